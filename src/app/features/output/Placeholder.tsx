import { Braces, CircleAlert, CircleCheck } from "lucide-react";
import type { ReactElement } from "react";
import { useStore } from "zustand";
import { formatCount } from "../../../engine/limits.ts";
import { describeDialect } from "../../../engine/options/dialects.ts";
import { isHiding } from "../../../engine/options/resolve.ts";
import type { Stats } from "../../../engine/stats.ts";
import type { DocumentProps } from "../../document/document.ts";
import { hasOutput, isStopped } from "../../document/state.ts";
import { Button } from "../../ui/controls.tsx";
import { Message } from "../../ui/Message.tsx";

const COUNTS = ["objects", "arrays", "strings", "numbers", "booleans", "nulls"] as const;

function Counts({ stats }: { stats: Stats }): ReactElement {
  return (
    <dl className="counts">
      {COUNTS.map((name) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{formatCount(stats[name])}</dd>
        </div>
      ))}
    </dl>
  );
}

/** What the Output pane says when it has no text, tree or table to show. */
export function Placeholder({ doc }: DocumentProps): ReactElement {
  const report = useStore(doc, (state) => state.result?.report);
  const phase = useStore(doc, (state) => state.phase);
  const isAwaited = useStore(doc, hasOutput);
  const failure = useStore(doc, (state) => state.failure);
  const dialect = useStore(doc, (state) => state.input.dialect);
  const hidingPath = useStore(doc, ({ result }) => result?.options.rules.find(isHiding)?.path);
  if (isStopped({ phase })) {
    return (
      <Message
        icon={CircleAlert}
        tone={phase === "failed" ? "is-error" : ""}
        title={phase === "failed" ? "The check could not finish" : "The check was cancelled"}
      >
        {phase === "failed" && <p>{failure}</p>}
        <Button label="Run again" onClick={() => doc.jobs.runAgain()} />
      </Message>
    );
  }
  if ((!report || isAwaited) && phase === "running") return <div className="placeholder" />;
  if (!report || report.verdict === "empty") {
    return (
      <Message icon={Braces} title="The result appears here">
        <p>Only whitespace changes: numbers, escapes and key order stay as written. Nothing leaves this tab.</p>
      </Message>
    );
  }
  if (report.stats && !report.failure) {
    return (
      <Message icon={CircleCheck} tone="is-valid" title={`This is valid ${describeDialect(dialect)}`}>
        <Counts stats={report.stats} />
      </Message>
    );
  }
  // An error's message can quote the input, and with it a value that a rule masks.
  if (report.verdict === "invalid") {
    return (
      <Message icon={CircleAlert} tone="is-error" title={`This is not valid ${describeDialect(dialect)}`}>
        <p>The list under the input says what is wrong, and where.</p>
        {hidingPath && (
          <p>
            There is no best-effort view, since it could show what the rule for <code>{hidingPath}</code> hides. The
            rules are under Style.
          </p>
        )}
      </Message>
    );
  }
  return (
    <Message icon={CircleAlert} tone="is-error" title="There is no output">
      <p role="alert">{report.failure}</p>
    </Message>
  );
}
