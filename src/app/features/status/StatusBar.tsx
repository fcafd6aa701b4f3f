import type { ReactElement, ReactNode } from "react";
import { formatCount, plural } from "../../../engine/limits.ts";
import type { Dialect } from "../../../engine/options/types.ts";
import type { Report } from "../../../worker/protocol.ts";
import { cancelActivity } from "../../document/activity.ts";
import { describeDialect } from "../../document/dialects.ts";
import { isEmpty, useStore } from "../../document/store.ts";
import { Button } from "../../ui/controls.tsx";
import { goTo } from "../problems/ProblemsPanel.tsx";
import "./status.css";

const HINT = "Paste, type or drop JSON to begin.";

function describe({ verdict, problems, unlisted, failure }: Report, dialect: Dialect): ReactNode {
  const [first] = problems;
  if (verdict === "empty") return HINT;
  if (verdict === "refused") return `Over a limit. ${failure}`;
  if (verdict === "valid")
    return `Valid ${describeDialect(dialect)}${first ? `, with ${plural(problems.length + unlisted, "warning")}` : ""}`;
  return (
    <button type="button" title="Go to this error" onClick={() => goTo(first)}>
      Invalid {describeDialect(dialect)} at{" "}
      <u>
        line {first.line}, column {first.column}
      </u>
      : {first.message}
    </button>
  );
}

function Verdict(): ReactElement {
  const phase = useStore((state) => state.phase);
  const failure = useStore((state) => state.failure);
  const hasInput = useStore((state) => !isEmpty(state.input));
  const report = useStore((state) => state.result?.report);
  const dialect = useStore((state) => state.dialect);
  let text: ReactNode = HINT;
  if (phase === "failed") text = `Stopped. ${failure}`;
  else if (phase === "cancelled") text = "Cancelled before the whole input was checked.";
  else if (phase === "running" && hasInput) text = "Checking…";
  else if (report && hasInput) text = describe(report, dialect);
  const tone = phase === "failed" ? "invalid" : phase === "done" ? report?.verdict : "pending";
  return (
    <div className={`verdict is-${tone}`} role="status" aria-label="Result" aria-busy={phase === "running"}>
      {text}
    </div>
  );
}

export function StatusBar(): ReactElement {
  const stats = useStore((state) => state.result?.report.stats);
  const activity = useStore((state) => state.activity);
  return (
    <footer className="bar status-bar">
      <Verdict />
      {activity && (
        <div className="activity">
          <span>{activity.label}</span>
          <progress aria-label={activity.label} value={activity.fraction || undefined} />
          <Button label="Cancel" onClick={cancelActivity} />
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
