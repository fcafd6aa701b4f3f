/*
 * Goes through two arrays and holds the items that need aligning. Short arrays are held whole. Long ones are
 * read in step for as long as they agree, so the memory depends on how much differs and not on their length.
 */
import { mix } from "../exact/hash.ts";
import type { Located } from "../pieces/piece.ts";
import { limitError } from "../problem.ts";
import type { Task } from "../trampoline.ts";
import { Alignment } from "./alignment.ts";
import { Entries } from "./entries.ts";
import type { Held } from "./held.ts";
import type { Scene, Take } from "./scene.ts";
import { longOf } from "./side.ts";

/** Past so many items out of step, only one gram in 16 is noted. Both sides pick the same ones. */
const DENSE_GRAMS = 1024;
const SAMPLED_BITS = 15;

/** One side's items since the arrays fell out of step. A _gram_ is the hash of the last few, with enough nodes in all. */
class Stray {
  /** From a gram to the slot of its first item. */
  readonly grams = new Map<number, number>();
  private readonly entries: Entries;
  private readonly held: Held;
  private readonly first: number;
  private readonly weights: number[] = [];

  constructor(entries: Entries, held: Held) {
    this.entries = entries;
    this.held = held;
    this.first = held.size;
  }

  /** Holds the current item. Returns the slots at which both sides are in step, if `other` has had the same gram. */
  hold(hash: number, anchorNodes: number, other: Stray): [own: number, other: number] | undefined {
    const { entries, held, first, weights } = this;
    weights.push(longOf(entries) ? anchorNodes : entries.piece.index.next[entries.node] - entries.node);
    let [slot, gram, nodes] = [held.add(entries, hash) + 1, 0, 0];
    entries.advance();
    if (weights.length > DENSE_GRAMS && (hash & SAMPLED_BITS) !== 0) return undefined;
    while (nodes < anchorNodes && slot > first) {
      gram = mix(gram, held.hashes[--slot]);
      nodes += weights[slot - first];
    }
    if (nodes < anchorNodes) return undefined;
    if (!this.grams.has(gram)) this.grams.set(gram, slot);
    const partner = other.grams.get(gram);
    // Where neither has moved, the items are known to differ, and only their hashes agree.
    return partner === undefined || (slot === first && partner === other.first) ? undefined : [slot, partner];
  }

  goBackTo(slot: number): void {
    this.entries.seek(this.held.numbers[slot]);
    this.held.truncate(slot);
  }
}

function* hashOf(scene: Scene, item: Entries): Task<number> {
  return ((yield item.side.hashOfLong(item.entry)) as number) & scene.caps.hashMask;
}

/** Holds items until the arrays are in step again, both end, or the cap is reached. */
function* holdStrays(scene: Scene, alignment: Alignment, left: Entries, right: Entries): Task {
  const { anchorNodes, hashMask, held: most } = scene.caps;
  const strays = [new Stray(left, alignment.left), new Stray(right, alignment.right)];
  while (!left.isDone || !right.isDone) {
    for (let turn = 0; turn < 2; turn++) {
      const item = turn === 0 ? left : right;
      if (item.isDone) continue;
      const hash = longOf(item) ? yield* hashOf(scene, item) : item.side.hashOf(item.piece, item.node) & hashMask;
      const slots = strays[turn].hold(hash, anchorNodes, strays[1 - turn]);
      if (!slots) continue;
      strays[turn].goBackTo(slots[0]);
      strays[1 - turn].goBackTo(slots[1]);
      return;
    }
    if (Math.max(alignment.left.size, alignment.right.size) > most) return;
    if (scene.isDue()) yield;
  }
}

function* holdAll(scene: Scene, items: Entries, held: Held): Task {
  for (; !items.isDone; items.advance()) {
    held.add(items, items.side.hashOf(items.piece, items.node) & scene.caps.hashMask);
    if (scene.isDue()) yield;
  }
}

/** `take` gets items that are held with their hashes, but not yet paired. */
export function* alignItems(scene: Scene, leftArray: Located, rightArray: Located, take: Take): Task<boolean> {
  const [left, right] = [new Entries(scene.left, leftArray), new Entries(scene.right, rightArray)];
  let alignment = new Alignment(scene, leftArray, rightArray);
  if (!left.long && !right.long) {
    yield* holdAll(scene, left, alignment.left);
    yield* holdAll(scene, right, alignment.right);
  }
  while (!left.isDone || !right.isDone) {
    const isEqual =
      !left.isDone &&
      !right.isDone &&
      (scene.areEqual(left, right) ?? (yield scene.proveEqual(left.entry, right.entry)));
    if (isEqual) {
      alignment.addSame(left.number, right.number);
      left.advance();
      right.advance();
      if (scene.isDue()) yield;
      continue;
    }
    yield* holdStrays(scene, alignment, left, right);
    if (Math.max(alignment.left.size, alignment.right.size) <= scene.caps.held) continue;
    // An item may yet find its partner after the cut, so with the order ignored the verdict would be a guess.
    if (scene.criteria.ignoreOrder) throw limitError("unpaired");
    scene.summary.isCoarse = true;
    alignment.grow();
    if (yield* take(alignment)) return true;
    alignment = new Alignment(scene, leftArray, rightArray);
  }
  alignment.grow();
  return yield* take(alignment);
}
