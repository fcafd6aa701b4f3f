import type { Loss } from "../loss.ts";
import type { RuleTally } from "./audit.ts";
import type { Plan } from "./plan.ts";
import type { Writer } from "./writer.ts";

/** A document with comments is one piece. */
function droppedComments(plan: Plan): number {
  const ruling = plan.ruling(plan.pieces.top);
  const { comments, size } = ruling.piece.index;
  let count = 0;
  for (let node = 0; node < size && comments.size > 0; node++) {
    if (plan.options.comments === "drop" || ruling.pen(node).minify) count += comments.count(node);
  }
  return count;
}

/** What `writer`, which has finished, left out. `changed` is the number of values that the dialect changed. */
export function findLosses(plan: Plan, writer: Writer, tallies: RuleTally[], changed: number): Loss[] {
  const byRule = tallies.flatMap((tally, rule) =>
    (["omit", "mask", "pick"] as const).map((kind) => ({ kind, count: tally[kind], rule })),
  );
  const losses: Loss[] = [
    ...(plan.hasHidden ? byRule : []),
    { kind: "depth", count: writer.cutContainers },
    { kind: "comments", count: droppedComments(plan) },
    { kind: "changed", count: changed },
  ];
  const found = losses.filter(({ count }) => count > 0);
  return plan.filter ? [{ kind: "filter", count: writer.matches }, ...found] : found;
}
