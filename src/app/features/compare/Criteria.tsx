/* The options of a comparison, all in view. */
import { EyeOff, KeyRound, X } from "lucide-react";
import { type FormEvent, type ReactElement, useState } from "react";
import { useStore } from "zustand";
import { Banner, Button } from "../../ui/controls.tsx";
import type { Comparison } from "./comparison.ts";

const FIELD = { type: "text", spellCheck: false, autoCapitalize: "off" };
const FLAGS = [
  { name: "ignoreOrder", label: "Ignore order", title: "The items of an array may be in any order" },
  { name: "exact", label: "Exact", title: "Key order and spelling count too: 1.0 differs from 1" },
] as const;

function MatchBy({ comparison }: { comparison: Comparison }): ReactElement {
  const matchBy = useStore(comparison.store, ({ criteria }) => criteria.matchBy);
  const keys = useStore(comparison.store, ({ result }) => result?.summary.keys.join(", "));
  return (
    <div
      className={`field match-by${matchBy === null ? "" : " is-on"}`}
      title="The key that pairs the records of two arrays"
    >
      <KeyRound aria-hidden />
      <input
        {...FIELD}
        aria-label="Match by"
        placeholder={keys ? "Match by" : "Match by: automatic"}
        value={matchBy ?? ""}
        onChange={({ target }) => comparison.setCriteria({ matchBy: target.value || null })}
      />
      {keys && keys !== matchBy && <span className="paired-by">paired by {keys}</span>}
    </div>
  );
}

export function Criteria({ comparison }: { comparison: Comparison }): ReactElement {
  const criteria = useStore(comparison.store, (state) => state.criteria);
  const [draft, setDraft] = useState({ path: "", error: "" });
  const add = (event: FormEvent): void => {
    const path = draft.path.trim();
    event.preventDefault();
    if (path)
      comparison.ignore(path).then(
        () => setDraft({ path: "", error: "" }),
        ({ message }: Error) => setDraft({ path, error: message }),
      );
  };
  return (
    <>
      <div className="bar criteria">
        {FLAGS.map(({ name, label, title }) => (
          <label key={name} className="check" title={title}>
            <input
              type="checkbox"
              checked={criteria[name]}
              onChange={({ target }) => comparison.setCriteria({ [name]: target.checked })}
            />
            {label}
          </label>
        ))}
        <MatchBy comparison={comparison} />
        <form className="field" onSubmit={add}>
          <EyeOff aria-hidden />
          <input
            {...FIELD}
            aria-label="Ignore"
            aria-invalid={draft.error !== ""}
            placeholder="Ignore a key or a path, such as $..updatedAt"
            value={draft.path}
            onChange={({ target }) => setDraft({ path: target.value, error: "" })}
          />
        </form>
        {criteria.ignore.map((path) => (
          <span key={path} className="ignored">
            <code title={path}>{path}</code>
            <Button label={`Stop ignoring ${path}`} icon={X} isIconOnly onClick={() => comparison.stopIgnoring(path)} />
          </span>
        ))}
      </div>
      {draft.error && <Banner tone="error" text={draft.error} />}
    </>
  );
}
