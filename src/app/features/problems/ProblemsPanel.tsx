import type { ReactElement, ReactNode } from "react";
import { useStore } from "zustand";
import { plural } from "../../../engine/limits.ts";
import type { Offer } from "../../../engine/offer.ts";
import { describeDialect } from "../../../engine/options/dialects.ts";
import { type Fix, isFix, type Problem } from "../../../engine/problem.ts";
import { ENCODED } from "../../../engine/tolerant/encoded.ts";
import type { DocumentProps } from "../../document/document.ts";
import { applyFix, repair } from "../../document/rewrites.ts";
import { currentRepair, listedProblems } from "../../document/state.ts";
import { Banner, Button } from "../../ui/controls.tsx";
import { Changes } from "./Changes.tsx";
import { List } from "./List.tsx";
import "./problems.css";

function describeEdit({ edits: [{ from, to, insert }, ...others] }: Fix): string {
  const shown = insert.length > 24 ? `${insert.slice(0, 24).toWellFormed()}…` : insert;
  if (others.length > 0) return `${others.length + 1} edits`;
  return insert === "" ? "removed" : `${from === to ? "added" : "now"} ${shown.trim() || "a space"}`;
}

function describeOffer({ dialect, isValid }: Offer): string {
  if (!isValid) return `This looks like ${describeDialect(dialect)}.`;
  const example = dialect === "loose" ? ", such as a JavaScript or Python literal or a template" : "";
  return `This is valid ${describeDialect(dialect)}${example}.`;
}

function describeCount(problems: Problem[], unlisted: number): string {
  const [{ severity }] = problems;
  const others = problems.filter((problem) => problem.severity !== severity).length;
  return plural(problems.length - others + unlisted, severity) + (others > 0 ? `, ${plural(others, "warning")}` : "");
}

function Listed({ doc }: DocumentProps): ReactElement | null {
  const report = useStore(doc, (state) => state.result?.report);
  const large = useStore(doc, (state) => state.input.large);
  const { problems, unlisted } = useStore(doc, listedProblems);
  const showRule = useStore(doc, (state) => state.review?.showRule);
  if (!report || problems.length === 0) return null;

  const { offer, isPartial, hasGivenUp } = report;
  const count = describeCount(problems, unlisted);
  const encoded = Object.values(ENCODED).find(({ message }) => problems.some((problem) => problem.message === message));
  const fixButton = (problem: Problem): ReactNode =>
    !large &&
    !encoded &&
    isFix(problem) && (
      <Button
        label="Fix"
        title={`${describeEdit(problem)}${problem.guess ? " (a guess)" : ""}`}
        onClick={() => applyFix(doc, problem)}
      />
    );
  const extra = (problem: Problem): ReactNode =>
    problem.keyword && showRule ? (
      <button type="button" className="link keyword" title="Show it in the schema" onClick={() => showRule(problem)}>
        {problem.keyword}
      </button>
    ) : (
      fixButton(problem)
    );
  return (
    <div className="problems">
      {offer && (
        <Banner text={describeOffer(offer)}>
          <Button
            label={`Read as ${describeDialect(offer.dialect)}`}
            onClick={() => doc.changes.setDialect(offer.dialect)}
          />
        </Banner>
      )}
      {encoded && (
        <Banner text={encoded.offer}>
          <Button label="Decode" onClick={() => repair(doc)} />
        </Banner>
      )}
      <div className="problems-head">
        <h3>Problems</h3>
        <span>
          {isPartial ? "Looking for more…" : hasGivenUp ? `${count} so far, and too many to find them all` : count}
        </span>
      </div>
      <List doc={doc} label="Problems" items={problems} unlisted={unlisted} extra={extra} />
    </div>
  );
}

/** What Repair did stands in for the problems, unless a schema finds fault with its result. */
export default function ProblemsPanel({ doc }: DocumentProps): ReactElement {
  const repaired = useStore(doc, currentRepair);
  const isFaulted = useStore(doc, (state) => listedProblems(state).problems[0]?.code === "schema");
  return (
    <>
      {repaired && <Changes doc={doc} repaired={repaired} />}
      {(!repaired || isFaulted) && <Listed doc={doc} />}
    </>
  );
}
