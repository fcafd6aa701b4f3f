import { CircleAlert, CircleCheck, TriangleAlert } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import { describeUnlisted } from "../../../engine/limits.ts";
import { isFix, type Problem } from "../../../engine/problem.ts";
import { shortPath } from "../../../engine/tree/paths.ts";
import type { DocumentProps } from "../../document/document.ts";
import { Button } from "../../ui/controls.tsx";

/** Rows are added in pages, since a thousand at once would make a long task. */
const PAGE = 50;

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
  const isDoubtful = isDone && isFix(problem) && (problem.guess || problem.removes);
  const Icon = isDoubtful || problem.severity === "warning" ? TriangleAlert : isDone ? CircleCheck : CircleAlert;
  return (
    <li className={`problem is-${isDone ? "done" : problem.severity}${isDoubtful ? " is-doubtful" : ""}`}>
      <button type="button" className="problem-link" onClick={() => doc.goTo(problem)}>
        <Icon aria-hidden />
        <span className="problem-place">
          {problem.line}:{problem.column}
        </span>
        <span>
          {problem.path && <code className="problem-path">{shortPath(problem.path)} </code>}
          {problem.message}
        </span>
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

export function List<Item extends Problem>({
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
