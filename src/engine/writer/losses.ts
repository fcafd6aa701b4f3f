import type { Document } from "../document.ts";
import type { Loss } from "../loss.ts";
import type { Plan } from "./plan.ts";
import type { Writer } from "./writer.ts";

function ruleLosses(plan: Plan): Loss[] {
  const { index } = plan;
  return plan.options.rules.flatMap((given, rule) => {
    const losses = { omit: 0, mask: 0, pick: 0 };
    for (const node of plan.hiddenBy.get(rule) ?? []) {
      // A later rule may have taken the action back.
      const { omit, mask, pick } = plan.actionsOf(node) ?? {};
      if (omit) losses.omit += Number(given.omit === true);
      else if (mask) losses.mask += Number(given.mask === true);
      else if (pick && pick === given.pick && index.isObject(node))
        losses.pick += index.children(node).filter((member) => !pick.includes(index.key(member))).length;
    }
    return (["omit", "mask", "pick"] as const).map((kind) => ({ kind, count: losses[kind], rule }));
  });
}

function droppedComments(plan: Plan): number {
  let count = 0;
  for (const [node, comments] of plan.index.comments) {
    if (plan.options.comments === "drop" || plan.pen(node).minify) count += Object.values(comments).flat().length;
  }
  return count;
}

/** What `writer`, which has finished, left out of `document` or changed in it. */
export function findLosses(document: Document, plan: Plan, writer: Writer): Loss[] {
  const losses: Loss[] = [
    ...(writer.hasHidden ? ruleLosses(plan) : []),
    { kind: "depth", count: writer.cutContainers },
    { kind: "comments", count: droppedComments(plan) },
    { kind: "changed", count: document.cautions.length },
  ];
  const found = losses.filter(({ count }) => count > 0);
  return plan.matches ? [{ kind: "filter", count: plan.matches.length }, ...found] : found;
}
