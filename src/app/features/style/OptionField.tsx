/* A control for any option, made from its entry in the table. */

import { type ReactElement, useId, useState } from "react";
import { describeAllowed, isAllowed, type OptionSpec } from "../../../engine/options/table.ts";
import { wordsFor } from "../../../engine/options/words.ts";
import { capitalised } from "../../ui/words.ts";

interface Props {
  name: string;
  spec: OptionSpec;
  value: unknown;
  onChange: (value: unknown) => void;
}

const CHOICE_NAMES = new Map<unknown, string>([
  [false, "As written"],
  ["\n", "LF"],
  ["\r\n", "CRLF"],
]);

/** A tab is typed as `\t`, and keys are separated by commas, with `\,` for a comma in one. */
function toDraft(value: unknown): string {
  if (Array.isArray(value)) return value.map((key: string) => key.replaceAll(",", "\\,")).join(", ");
  return value === null ? "" : String(value).replaceAll("\t", "\\t");
}

function fromDraft(spec: OptionSpec, draft: string): unknown {
  if (draft === "") return spec.default;
  if (spec.keys)
    return draft
      .split(/(?<!\\),/)
      .map((key) => key.trim().replaceAll("\\,", ","))
      .filter(Boolean);
  return spec.range && /^\d+$/.test(draft) ? Number(draft) : draft.replaceAll("\\t", "\t");
}

/** Keeps what is being typed, and passes it on whenever it is an allowed value. */
function TextField({ id, name, spec, value, onChange }: Props & { id: string }): ReactElement {
  const [draft, setDraft] = useState<string>();
  const isBad = draft !== undefined && !isAllowed(spec, fromDraft(spec, draft));
  return (
    <>
      <input
        id={id}
        type="text"
        spellCheck={false}
        placeholder={spec.keys ? "id, name" : toDraft(spec.default) || "none"}
        aria-invalid={isBad}
        value={draft ?? toDraft(value)}
        onChange={({ target }) => {
          setDraft(target.value);
          if (isAllowed(spec, fromDraft(spec, target.value))) onChange(fromDraft(spec, target.value));
        }}
        onBlur={() => setDraft(undefined)}
      />
      {isBad && (
        <p className="field-error" role="alert">
          {wordsFor(name).label} must be {describeAllowed(spec)}.
        </p>
      )}
    </>
  );
}

export function OptionField(props: Props): ReactElement {
  const { spec, value, onChange } = props;
  const { label, help } = wordsFor(props.name);
  const id = useId();
  let control = <TextField {...props} id={id} />;
  if (spec.choices.length > 0 && spec.choices.every((choice) => typeof choice === "boolean")) {
    control = (
      <input id={id} type="checkbox" checked={value === true} onChange={({ target }) => onChange(target.checked)} />
    );
  } else if (spec.choices.length > 1) {
    control = (
      <select
        id={id}
        value={spec.choices.indexOf(value)}
        onChange={({ target }) => onChange(spec.choices[Number(target.value)])}
      >
        {spec.choices.map((choice, at) => (
          <option key={String(choice)} value={at}>
            {CHOICE_NAMES.get(choice) ?? capitalised(String(choice))}
          </option>
        ))}
      </select>
    );
  }
  return (
    <div className="option" title={help}>
      <label htmlFor={id}>{label}</label>
      {control}
    </div>
  );
}
