import type { Loss } from "../loss.ts";
import { infersType } from "../options/resolve.ts";
import { lossOfReading } from "../reading-loss.ts";
import type { RuleTally } from "./audit.ts";
import type { Plan } from "./plan.ts";
import type { Writer } from "./writer.ts";

type Written = Pick<Writer, "cutContainers" | "matches">;

/** A document with comments is one piece. */
function droppedComments(plan: Plan): number {
  const ruling = plan.ruling(plan.pieces.top);
  const { comments, size } = ruling.piece.index;
  let count = 0;
  for (let node = 0; node < size && comments.size > 0; node++) {
    if (plan.options.comments === "drop" || plan.options.to !== "json" || ruling.pen(node).minify)
      count += comments.count(node);
  }
  return count;
}

/** What `writer`, which has finished, left out. `cautions` is the number of warnings from reading the dialect. */
export function findLosses(plan: Plan, writer: Written, tallies: RuleTally[], cautions: number): Loss[] {
  const byRule = tallies.flatMap((tally, rule) =>
    (["omit", "mask", "pick"] as const).map((kind) => ({ kind, count: tally[kind], rule })),
  );
  const losses: Loss[] = [
    ...(plan.hasHidden ? byRule : []),
    { kind: "depth", count: writer.cutContainers },
    { kind: "comments", count: infersType(plan.options) ? 0 : droppedComments(plan) },
    ...lossOfReading(cautions, plan.options),
  ];
  const found = losses.filter(({ count }) => count > 0);
  return plan.filter ? [{ kind: "filter", count: writer.matches }, ...found] : found;
}
