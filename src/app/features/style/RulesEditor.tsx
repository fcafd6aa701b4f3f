import { ArrowDown, ArrowUp, Plus, Trash2, X } from "lucide-react";
import type { ReactElement } from "react";
import { plural } from "../../../engine/limits.ts";
import { type OptionSpec, RULE_OPTIONS } from "../../../engine/options/table.ts";
import type { Rule } from "../../../engine/options/types.ts";
import { changeStyle, useStore } from "../../document/store.ts";
import { Button } from "../../ui/controls.tsx";
import { OptionField } from "./OptionField.tsx";

const SPECS: Record<string, OptionSpec> = RULE_OPTIONS;

interface CardProps {
  rules: Rule[];
  at: number;
  /** The number of matches, or what is wrong with the path. */
  outcome: number | string | undefined;
}

function RuleCard({ rules, at, outcome }: CardProps): ReactElement {
  const { path, ...options } = rules[at];
  const replace = (rule: Rule): void => changeStyle({ rules: rules.with(at, rule) });
  const move = (step: number): void =>
    changeStyle({ rules: rules.with(at, rules[at + step]).with(at + step, rules[at]) });
  const without = (name: string): Rule => ({
    path,
    ...Object.fromEntries(Object.entries(options).filter(([other]) => other !== name)),
  });
  // A choice is added with its second value, since adding the default would change nothing.
  const add = (name: string): void => replace({ ...rules[at], [name]: SPECS[name].choices[1] ?? SPECS[name].default });
  const isBad = typeof outcome === "string";
  return (
    <fieldset className="rule" aria-label={`Rule ${at + 1}`}>
      <div className="rule-head">
        <input
          type="text"
          aria-label="Path"
          aria-invalid={isBad}
          placeholder="$..password"
          spellCheck={false}
          value={path}
          onChange={({ target }) => replace({ ...options, path: target.value })}
        />
        <Button label="Move up" icon={ArrowUp} isIconOnly disabled={at === 0} onClick={() => move(-1)} />
        <Button
          label="Move down"
          icon={ArrowDown}
          isIconOnly
          disabled={at === rules.length - 1}
          onClick={() => move(1)}
        />
        <Button
          label="Remove rule"
          icon={Trash2}
          isIconOnly
          onClick={() => changeStyle({ rules: rules.toSpliced(at, 1) })}
        />
      </div>
      <p className={isBad ? "field-error" : "hint"} aria-live="polite">
        {path === ""
          ? "Type a JSONPath."
          : typeof outcome === "number"
            ? `Matches ${plural(outcome, "node")}`
            : outcome}
      </p>
      {Object.entries(options).map(([name, value]) => (
        <div key={name} className="rule-option">
          <OptionField spec={SPECS[name]} value={value} onChange={(next) => replace({ ...rules[at], [name]: next })} />
          <Button label={`Remove ${SPECS[name].label}`} icon={X} isIconOnly onClick={() => replace(without(name))} />
        </div>
      ))}
      <select aria-label="Add an action or option" value="" onChange={({ target }) => add(target.value)}>
        <option value="" disabled>
          Add an action or option…
        </option>
        {Object.entries(SPECS).map(([name, { label }]) => (
          <option key={name} value={name} disabled={name in options}>
            {label}
          </option>
        ))}
      </select>
    </fieldset>
  );
}

export function RulesEditor(): ReactElement {
  const rules = useStore((state) => state.settings.style.rules) ?? [];
  const outcomes = useStore((state) => state.result?.report.rules);
  // Rules with no path yet are not sent to the worker.
  const outcomeOf = (at: number): CardProps["outcome"] =>
    rules[at].path ? outcomes?.[rules.slice(0, at).filter(({ path }) => path).length] : undefined;
  return (
    <div className="style-group">
      <h3>Rules</h3>
      <p className="hint">A rule changes the values that its path matches. A later rule wins.</p>
      {rules.map((_, at) => (
        <RuleCard key={at} rules={rules} at={at} outcome={outcomeOf(at)} />
      ))}
      <Button label="Add rule" icon={Plus} onClick={() => changeStyle({ rules: [...rules, { path: "" }] })} />
    </div>
  );
}
