import type { ReactElement, ReactNode } from "react";
import { useStore } from "zustand";
import { formatCount, plural } from "../../../engine/limits.ts";
import { describeDialect } from "../../../engine/options/dialects.ts";
import type { ProblemList } from "../../../engine/problem-list.ts";
import type { Documents, OpenDocument } from "../../document/document.ts";
import { ROLES } from "../../document/roles.ts";
import { type Activity, type Headline, listedProblems, type Result } from "../../document/state.ts";
import { isEmpty } from "../../document/version.ts";
import { Button } from "../../ui/controls.tsx";
import "./status.css";

const HINT = "Paste, type or drop JSON to begin.";

function describe(doc: OpenDocument, result: Result, listed: ProblemList, where: string): ReactNode {
  const { verdict, failure } = result.report;
  const { problems, unlisted } = listed;
  const [first] = problems;
  const dialect = describeDialect(result.options.dialect);
  if (verdict === "empty") return HINT;
  if (verdict === "refused") return `Over a limit${where}. ${failure}`;
  if (first?.severity !== "error") {
    const warnings = first ? `, with ${plural(problems.length + unlisted, "warning")}` : "";
    return `Valid ${dialect}${doc.getState().review ? " that matches the schema" : ""}${warnings}`;
  }
  const subject = verdict === "invalid" ? dialect + where : doc.role === "schema" ? "schema" : "by the schema";
  return (
    <button type="button" title="Go to this error" onClick={() => doc.goTo(first)}>
      Invalid {subject} at{" "}
      <u>
        line {first.line}, column {first.column}
      </u>
      : {first.message}
    </button>
  );
}

function useVerdict(doc: OpenDocument, isNamed: boolean): { text: ReactNode; tone: string; isBusy: boolean } {
  const phase = useStore(doc, (state) => state.phase);
  const failure = useStore(doc, (state) => state.failure);
  const hasInput = useStore(doc, (state) => !isEmpty(state.input));
  const result = useStore(doc, (state) => state.result);
  const listed = useStore(doc, listedProblems);
  let text: ReactNode = HINT;
  if (phase === "failed") text = `Stopped. ${failure}`;
  else if (phase === "cancelled")
    text = `Cancelled before the whole ${doc.role === "schema" ? "schema" : "input"} was checked.`;
  else if (phase === "running" && hasInput) text = "Checking…";
  else if (result && hasInput) text = describe(doc, result, listed, isNamed ? ` in ${ROLES[doc.role].title}` : "");
  const verdict = listed.problems[0]?.severity === "error" ? "invalid" : result?.report.verdict;
  const tone = phase === "failed" ? "invalid" : phase === "done" ? verdict : "pending";
  return { text, tone: tone ?? "empty", isBusy: phase === "running" };
}

/** Of any of the documents. */
function useActivity({ input, other, schema }: Documents): Activity | undefined {
  const activities = [
    useStore(input, (state) => state.activity),
    useStore(other, (state) => state.activity),
    useStore(schema, (state) => state.activity),
  ];
  return activities.find(Boolean);
}

/** It tells of the input, unless the mode has a `headline` of its own. */
export function StatusBar({ documents, headline }: { documents: Documents; headline?: Headline }): ReactElement {
  const own = useVerdict(documents[headline?.about ?? "input"], headline !== undefined);
  const { text, tone, isBusy } = headline && !headline.about ? headline : own;
  const stats = useStore(documents.input, (state) =>
    state.mode === "compare" ? undefined : state.result?.report.stats,
  );
  const activity = useActivity(documents);
  return (
    <footer className="bar status-bar">
      <div className={`verdict is-${tone}`} role="status" aria-label="Result" aria-busy={isBusy}>
        {text}
      </div>
      {activity && (
        <div className="activity">
          <span>{activity.label}</span>
          <progress aria-label={activity.label} value={activity.fraction || undefined} />
          <Button label="Cancel" onClick={activity.cancel} />
        </div>
      )}
      {stats && !activity && (
        <div className="stats">
          <span>Root {stats.rootType}</span>
          <span>Depth {formatCount(stats.maxDepth)}</span>
          <span>{plural(stats.nodes, "node")}</span>
          <span>{plural(stats.keys, "key")}</span>
          <span>{plural(stats.leaves, "leaf", "leaves")}</span>
        </div>
      )}
    </footer>
  );
}
