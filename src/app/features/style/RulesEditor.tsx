import { ArrowDown, ArrowUp, Plus, Trash2, X } from "lucide-react";
import type { ReactElement } from "react";
import { useStore } from "zustand";
import { plural } from "../../../engine/limits.ts";
import { type OptionSpec, RULE_OPTIONS } from "../../../engine/options/table.ts";
import type { Rule } from "../../../engine/options/types.ts";
import { wordsFor } from "../../../engine/options/words.ts";
import type { DocumentProps } from "../../document/document.ts";
import { changeStyle, useSettings } from "../../settings/store.ts";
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
          <OptionField
            name={name}
            spec={SPECS[name]}
            value={value}
            onChange={(next) => replace({ ...rules[at], [name]: next })}
          />
          <Button label={`Remove ${wordsFor(name).label}`} icon={X} isIconOnly onClick={() => replace(without(name))} />
        </div>
      ))}
      <select aria-label="Add an action or option" value="" onChange={({ target }) => add(target.value)}>
        <option value="" disabled>
          Add an action or option…
        </option>
        {Object.keys(SPECS).map((name) => (
          <option key={name} value={name} disabled={name in options}>
            {wordsFor(name).label}
          </option>
        ))}
      </select>
    </fieldset>
  );
}

/** The rules that Mask and Omit made. */
function DocumentRules({ doc }: DocumentProps): ReactElement | null {
  const rules = useStore(doc, ({ input }) => input.rules);
  const remove = (at: number): void => doc.changes.removeRule(rules[at]);
  const save = (at: number): void => {
    changeStyle({ rules: [...(useSettings.getState().style.rules ?? []), rules[at]] });
    remove(at);
  };
  if (rules.length === 0) return null;
  return (
    <div className="style-group">
      <h3>Rules for this document</h3>
      <p className="hint">They end with it. A saved rule holds for every document, and is exported.</p>
      {rules.map(({ path, mask }, at) => (
        <fieldset key={at} className="rule-head" aria-label={path}>
          <span>
            {mask ? "Mask" : "Omit"} <code>{path}</code>
          </span>
          <Button label="Save" onClick={() => save(at)} />
          <Button label="Remove rule" icon={Trash2} isIconOnly onClick={() => remove(at)} />
        </fieldset>
      ))}
    </div>
  );
}

export function RulesEditor({ doc }: DocumentProps): ReactElement {
  const rules = useSettings(({ style }) => style.rules) ?? [];
  const outcomes = useStore(doc, (state) => state.result?.report.rules);
  // Rules with no path yet are not sent to the worker.
  const outcomeOf = (at: number): CardProps["outcome"] =>
    rules[at].path ? outcomes?.[rules.slice(0, at).filter(({ path }) => path).length] : undefined;
  return (
    <>
      <DocumentRules doc={doc} />
      <div className="style-group">
        <h3>Rules</h3>
        <p className="hint">A rule changes the values that its path matches. A later rule wins.</p>
        {rules.map((_, at) => (
          <RuleCard key={at} rules={rules} at={at} outcome={outcomeOf(at)} />
        ))}
        <Button label="Add rule" icon={Plus} onClick={() => changeStyle({ rules: [...rules, { path: "" }] })} />
      </div>
    </>
  );
}
