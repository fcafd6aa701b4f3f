import { CircleAlert, CircleCheck, TriangleAlert, X } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import { describeUnlisted, formatBytes, LIMITS, plural } from "../../../engine/limits.ts";
import { type Fix, isFix, type Problem } from "../../../engine/problem.ts";
import type { Place } from "../../../engine/text/position.ts";
import { describeDialect } from "../../document/dialects.ts";
import { type State, setState, useStore } from "../../document/store.ts";
import { Banner, Button } from "../../ui/controls.tsx";
import { undoReplacement } from "../input/open.ts";
import { applyFix } from "../input/rewrite.ts";
import "./problems.css";

/** Rows are added in pages, since a thousand at once would make a long task. */
const PAGE = 50;

export function goTo({ line, column }: Place): void {
  setState({ reveal: { pane: "input", from: { line, column }, takesFocus: true } });
}

function describeEdit({ edits: [{ from, to, insert }, ...others] }: Fix): string {
  const shown = insert.length > 24 ? `${insert.slice(0, 24).toWellFormed()}…` : insert;
  if (others.length > 0) return `${others.length + 1} edits`;
  return insert === "" ? "removed" : `${from === to ? "added" : "now"} ${shown.trim() || "a space"}`;
}

function ProblemRow({
  problem,
  isDone,
  children,
}: {
  problem: Problem;
  isDone: boolean;
  children: ReactNode;
}): ReactElement {
  const Icon = isDone ? CircleCheck : problem.severity === "error" ? CircleAlert : TriangleAlert;
  return (
    <li className={`problem is-${isDone ? "done" : problem.severity}`}>
      <button type="button" className="problem-link" onClick={() => goTo(problem)}>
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

interface ListProps<Item> {
  label: string;
  items: Item[];
  unlisted: number;
  isDone?: boolean;
  extra: (item: Item) => ReactNode;
}

function List<Item extends Problem>({ label, items, unlisted, isDone = false, extra }: ListProps<Item>): ReactElement {
  const [shown, setShown] = useState(PAGE);
  return (
    <ul aria-label={label}>
      {items.slice(0, shown).map((item, at) => (
        <ProblemRow key={at} problem={item} isDone={isDone}>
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

function Changes({ repaired: { fixes, unlisted } }: { repaired: NonNullable<State["repaired"]> }): ReactElement {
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
        <Button label="Undo" onClick={undoReplacement} />
        <Button label="Close the list" icon={X} isIconOnly onClick={() => setState({ repaired: undefined })} />
      </div>
      <List label="Changes" items={fixes} unlisted={unlisted} isDone extra={flags} />
    </div>
  );
}

export function ProblemsPanel(): ReactElement | null {
  const report = useStore((state) => state.result?.report);
  const repaired = useStore((state) => (state.repaired?.inputId === state.input.id ? state.repaired : undefined));
  const large = useStore((state) => state.input.large);
  if (repaired) return <Changes repaired={repaired} />;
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
        onClick={() => applyFix(problem)}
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
          <Button label={`Read as ${describeDialect(offer)}`} onClick={() => setState({ dialect: offer })} />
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
      <List label="Problems" items={problems} unlisted={unlisted} extra={fixButton} />
    </div>
  );
}
