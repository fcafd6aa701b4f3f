import { CircleAlert, CircleCheck, TriangleAlert, X } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import { useStore } from "zustand";
import { describeUnlisted, formatBytes, LIMITS, plural } from "../../../engine/limits.ts";
import { describeDialect } from "../../../engine/options/dialects.ts";
import { type Fix, isFix, type Problem } from "../../../engine/problem.ts";
import type { DocumentProps } from "../../document/document.ts";
import { applyFix } from "../../document/rewrites.ts";
import type { DocumentState } from "../../document/state.ts";
import { Banner, Button } from "../../ui/controls.tsx";
import "./problems.css";

/** Rows are added in pages, since a thousand at once would make a long task. */
const PAGE = 50;

function describeEdit({ edits: [{ from, to, insert }, ...others] }: Fix): string {
  const shown = insert.length > 24 ? `${insert.slice(0, 24).toWellFormed()}…` : insert;
  if (others.length > 0) return `${others.length + 1} edits`;
  return insert === "" ? "removed" : `${from === to ? "added" : "now"} ${shown.trim() || "a space"}`;
}

function ProblemRow({
  doc,
  problem,
  isDone,
  children,
}: DocumentProps & {
  problem: Problem;
  isDone: boolean;
  children: ReactNode;
}): ReactElement {
  const Icon = isDone ? CircleCheck : problem.severity === "error" ? CircleAlert : TriangleAlert;
  return (
    <li className={`problem is-${isDone ? "done" : problem.severity}`}>
      <button type="button" className="problem-link" onClick={() => doc.goTo(problem)}>
        <Icon aria-hidden />
        <span className="problem-place">
          {problem.line}:{problem.column}
        </span>
        <span>{problem.message}</span>
      </button>
      {children}
    </li>
  );
}

interface ListProps<Item> extends DocumentProps {
  label: string;
  items: Item[];
  unlisted: number;
  isDone?: boolean;
  extra: (item: Item) => ReactNode;
}

function List<Item extends Problem>({
  doc,
  label,
  items,
  unlisted,
  isDone = false,
  extra,
}: ListProps<Item>): ReactElement {
  const [shown, setShown] = useState(PAGE);
  return (
    <ul aria-label={label}>
      {items.slice(0, shown).map((item, at) => (
        <ProblemRow doc={doc} key={at} problem={item} isDone={isDone}>
          {extra(item)}
        </ProblemRow>
      ))}
      {items.length > shown && (
        <li className="problem-more">
          <Button label={`Show more (${items.length - shown} left)`} onClick={() => setShown(shown + 2 * PAGE)} />
        </li>
      )}
      {unlisted > 0 && <li className="problem-more">… {describeUnlisted(unlisted)}.</li>}
    </ul>
  );
}

function Changes({
  doc,
  repaired: { fixes, unlisted },
}: DocumentProps & { repaired: NonNullable<DocumentState["repaired"]> }): ReactElement {
  const guesses = fixes.filter(({ guess }) => guess).length;
  const flags = (fix: Fix): ReactElement => (
    <>
      <code>{describeEdit(fix)}</code>
      {fix.guess && <span className="tag">guess</span>}
      {fix.removes && <span className="tag">content removed</span>}
    </>
  );
  return (
    <div className="problems">
      <div className="problems-head">
        <h3 aria-live="polite">
          Repaired with {plural(fixes.length + unlisted, "change")}
          {guesses > 0 && `. Check the ${plural(guesses, "guess", "guesses")}.`}
        </h3>
        <Button label="Close the list" icon={X} isIconOnly onClick={() => doc.setState({ repaired: undefined })} />
      </div>
      <List doc={doc} label="Changes" items={fixes} unlisted={unlisted} isDone extra={flags} />
    </div>
  );
}

export default function ProblemsPanel({ doc }: DocumentProps): ReactElement | null {
  const report = useStore(doc, (state) => state.result?.report);
  const repaired = useStore(doc, (state) => (state.repaired?.inputId === state.input.id ? state.repaired : undefined));
  const large = useStore(doc, (state) => state.input.large);
  if (repaired) return <Changes doc={doc} repaired={repaired} />;
  if (!report || report.problems.length === 0) return null;

  const { problems, unlisted, offer, isPartial } = report;
  const isFirstOnly = isPartial && (large?.blob.size ?? 0) > LIMITS.repairBytes;
  const count = plural(problems.length + unlisted, problems[0].severity);
  const fixButton = (problem: Problem): ReactNode =>
    !large &&
    isFix(problem) && (
      <Button
        label="Fix"
        title={`${describeEdit(problem)}${problem.guess ? " (a guess)" : ""}`}
        onClick={() => applyFix(doc, problem)}
      />
    );
  return (
    <div className="problems">
      {offer && (
        <Banner
          text={
            isPartial
              ? "This looks like JSON Lines."
              : `This is valid ${describeDialect(offer)}${offer === "loose" ? ", such as a JavaScript or Python literal" : ""}.`
          }
        >
          <Button label={`Read as ${describeDialect(offer)}`} onClick={() => doc.changes.setDialect(offer)} />
        </Banner>
      )}
      <div className="problems-head">
        <h3>Problems</h3>
        <span>
          {isFirstOnly
            ? `Above ${formatBytes(LIMITS.repairBytes)}, only the first error is reported.`
            : isPartial
              ? "Looking for more…"
              : count}
        </span>
      </div>
      <List doc={doc} label="Problems" items={problems} unlisted={unlisted} extra={fixButton} />
    </div>
  );
}
