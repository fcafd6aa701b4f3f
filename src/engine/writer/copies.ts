/* Finds the copies that still show of what a rule hides: YAML's aliases, and CSV's columns of the same name. */
import type { Copies } from "../formats/format.ts";
import type { Leak } from "../leak.ts";
import type { Located, Piece } from "../pieces/piece.ts";
import { ROOT } from "../spans/span-index.ts";
import { toJsonPath } from "../tree/paths.ts";
import type { Work } from "../work.ts";
import type { Plan } from "./plan.ts";
import { SHOWN } from "./ruling.ts";

/** In the place of a rule's number, for a value that shows. */
const NO_RULE = -1;

type OnCopy = (rule: number, copy: Located) => void;

/** For each node, the number of a rule that hides it. `outer` is the one that hides the container of the piece. */
function hidersIn(plan: Plan, piece: Piece, outer: number): Int32Array {
  const { index } = piece;
  const ruling = plan.ruling(piece);
  const hiders = new Int32Array(index.size).fill(outer);
  for (const [rule, { mask, omit, pick }] of plan.options.rules.entries()) {
    const members = ruling.picked[rule].flatMap((node) => (index.isObject(node) ? index.children(node) : []));
    const unpicked = members.filter((member) => !pick?.includes(index.key(member)));
    for (const node of [mask || omit ? ruling.matches[rule] : [], unpicked, ruling.closed[rule]].flat())
      if (hiders[node] === NO_RULE && ruling.stateOf(node) !== SHOWN) hiders.fill(rule, node, index.next[node]);
  }
  return hiders;
}

/** Visits each scalar and empty container in order, with a rule that hides it. */
function visitLeaves(plan: Plan, visit: (leaf: Located, hider: number) => void): Work {
  return plan.pieces.walk(NO_RULE, (piece, outer) => {
    const hiders = hidersIn(plan, piece, outer);
    for (let node = piece.parent ? ROOT + 1 : ROOT; node < hiders.length; node++)
      if (piece.index.next[node] === node + 1 && node !== piece.stub) visit({ piece, node }, hiders[node]);
    return hiders[piece.stub];
  });
}

/** It takes two passes, since the one that shows may come first. */
function* findAliased(plan: Plan, leafIds: () => Iterator<number>, onCopy: OnCopy): Work {
  const hiders: number[] = [];
  let ids = leafIds();
  yield* visitLeaves(plan, (_leaf, hider) => {
    const id = ids.next().value;
    if (hider !== NO_RULE) hiders[id] ??= hider;
  });
  if (hiders.length === 0) return;
  ids = leafIds();
  yield* visitLeaves(plan, (leaf, hider) => {
    const rule = hiders[ids.next().value];
    if (hider === NO_RULE && rule !== undefined) onCopy(rule, leaf);
  });
}

/** In each row, `pw` comes before `pw_2`. A `pick` that keeps only `pw_2` has named it, and so has missed nothing. */
function findRenamed(plan: Plan, firstKeys: Map<string, string>, onCopy: OnCopy): Work {
  const hiders = new Map([...firstKeys.values()].map((key) => [key, NO_RULE]));
  return visitLeaves(plan, (leaf, hider) => {
    const key = leaf.piece.index.key(leaf.node);
    if (hiders.has(key)) hiders.set(key, hider);
    const first = firstKeys.get(key);
    const rule = first === undefined ? NO_RULE : (hiders.get(first) as number);
    if (hider === NO_RULE && rule !== NO_RULE && !plan.options.rules[rule].pick) onCopy(rule, leaf);
  });
}

/** `plan` is for the pieces of the document that has these `copies`, with no strings expanded. */
export function* findCopies(plan: Plan, { leafIds, firstKeys }: Copies = {}): Work<Leak[]> {
  const leaks = new Map<number, Extract<Leak, { count: number }>>();
  const onCopy: OnCopy = (rule, copy) => {
    const kind = leafIds ? "aliased" : "renamed";
    const leak = leaks.get(rule) ?? { rule, kind, count: 0, firstPath: toJsonPath(plan.pieces.pathOf(copy)) };
    leak.count++;
    leaks.set(rule, leak);
  };
  if (leafIds) yield* findAliased(plan, leafIds, onCopy);
  if (firstKeys) yield* findRenamed(plan, firstKeys, onCopy);
  return [...leaks.values()];
}
