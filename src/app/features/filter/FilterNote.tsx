/* What the filter came to: the JSONPath that was made of it, and its matches or why it has none. */
import { type ReactElement, useEffect, useState } from "react";
import { useStore } from "zustand";
import { formatCount, plural } from "../../../engine/limits.ts";
import type { Stop } from "../../../engine/query/guide.ts";
import type { DocumentProps } from "../../document/document.ts";
import { Banner, Button } from "../../ui/controls.tsx";

const NAMED_KEYS = 12;

function describeStop({ reached, step, types, keys, items }: Stop): string {
  const named = keys
    .slice(0, NAMED_KEYS)
    .map((key) => (key.length > 40 ? `${key.slice(0, 40).toWellFormed()}…` : key || '""'));
  const rest = keys.length > NAMED_KEYS ? [`${formatCount(keys.length - NAMED_KEYS)} more`] : [];
  const start = `It stops at ${reached}`;
  if (step.includes("[?")) return `${start}, where nothing passes ${step}.`;
  if (step.startsWith("..")) return `${start}, with no ${step.slice(2)} anywhere below it.`;
  if (keys.length > 0)
    return `${start}, which has the ${keys.length > 1 ? "keys" : "key"} ${new Intl.ListFormat("en-GB").format([...named, ...rest])}.`;
  if (items > 0)
    return `${start}, which is an array${/^\[-?\d/.test(step) && items < 100_000 ? ` of ${plural(items, "item")}` : ""}.`;
  const [type = "hidden"] = types;
  return `${start}, which is ${type === "object" || type === "array" ? `an empty ${type}` : type === "null" || type === "hidden" ? type : `a ${type}`}.`;
}

export default function FilterNote({ doc }: DocumentProps): ReactElement | null {
  const result = useStore(doc, (state) => state.result);
  const jobId = useStore(doc, ({ phase, live }) => (phase === "done" ? live.jobId : 0));
  const [found, setFound] = useState<{ path: string; stop: Stop | undefined }>();
  const { verdict, matches, queryError, queryPath: path, queryHint: hint } = result?.report ?? {};
  useEffect(() => {
    let isCurrent = true;
    if (jobId && path && matches === 0)
      doc.engine
        .call((api) => api.explainFilter(path))
        .then(
          (stop) => isCurrent && setFound({ path, stop }),
          () => {},
        );
    return () => {
      isCurrent = false;
    };
  }, [doc, jobId, path, matches]);
  if (verdict !== "valid" || (queryError === undefined && matches === undefined)) return null;

  const stop = matches === 0 && found?.path === path ? found?.stop : undefined;
  const better =
    queryError !== undefined || matches === 0 ? (hint?.path ?? (queryError ? undefined : stop?.suggestion)) : undefined;
  const use = better && <Button label={`Use ${better}`} onClick={() => doc.changes.setQuery(better)} />;
  if (queryError !== undefined) {
    const meanwhile = `Meanwhile this shows ${path ?? "everything"}.`;
    return (
      <Banner tone="warning" text={[queryError, hint?.text, meanwhile].filter(Boolean).join(" ")}>
        {use}
      </Banner>
    );
  }
  const made = path === result?.options.query ? "" : ` Read as ${path}.`;
  const text = matches
    ? `${plural(matches, "match", "matches")}.${made} Copy and Download give only ${matches === 1 ? "this" : "these"}.`
    : `no matches.${made} ${hint?.text ?? (stop ? describeStop(stop) : "")}`;
  return <Banner text={`Filter on: ${text.trim()}`}>{use}</Banner>;
}
