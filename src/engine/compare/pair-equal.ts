/* Pairs the items that are equal. Where values repeat, it prefers the partners that keep the most in order. */
import { diff_core as diffCore } from "fast-myers-diff";
import type { Task } from "../trampoline.ts";
import { type Alignment, Queues, UNPAIRED } from "./alignment.ts";
import { Fetch } from "./held.ts";
import type { Scene } from "./scene.ts";

const LEAST_STEPS = 200_000;

class OverCap extends Error {}

/** Pairs a longest common subsequence of two lists of slots, or gives up. */
function pairInOrder({ caps, summary }: Scene, alignment: Alignment, lefts: number[], rights: number[]): void {
  const a = lefts.map((slot) => alignment.left.hashes[slot]);
  const b = rights.map((slot) => alignment.right.hashes[slot]);
  let steps = Math.min(LEAST_STEPS + caps.stepsPerEntry * (a.length + b.length), caps.steps);
  const isSame = (left: number, right: number): boolean => {
    if (--steps < 0) throw new OverCap();
    return a[left] === b[right];
  };
  let [left, right] = [0, 0];
  const pairUpTo = (end: number): void => {
    while (left < end) alignment.pair(lefts[left++], rights[right++]);
  };
  try {
    for (const [from, leftTo, , rightTo] of diffCore(0, a.length, 0, b.length, isSame)) {
      pairUpTo(from);
      [left, right] = [leftTo, rightTo];
    }
    pairUpTo(a.length);
  } catch (error) {
    if (!(error instanceof OverCap)) throw error;
    summary.isCoarse = true;
  }
}

function pairEnds(alignment: Alignment): void {
  const [a, b] = [alignment.left.hashes, alignment.right.hashes];
  let first = 0;
  for (; first < a.length && a[first] === b[first]; first++) alignment.pair(first, first);
  for (let left = a.length - 1, right = b.length - 1; left >= first && right >= first && a[left] === b[right]; )
    alignment.pair(left--, right--);
}

function countHashes(hashes: number[], slots: number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const slot of slots) counts.set(hashes[slot], (counts.get(hashes[slot]) ?? 0) + 1);
  return counts;
}

/** Among distinct values there is no choice to make. One in a thousand may be a collision, and is not worth the search. */
function pairRepeats(scene: Scene, alignment: Alignment): void {
  const [[lefts, rights], a, b] = [alignment.unpaired(), alignment.left.hashes, alignment.right.hashes];
  if (lefts.length === 0 || rights.length === 0) return;
  const [inLeft, inRight] = [countHashes(a, lefts), countHashes(b, rights)];
  const repeats = lefts.length - inLeft.size + rights.length - inRight.size;
  if (repeats <= (lefts.length + rights.length) / 1000) return;
  pairInOrder(
    scene,
    alignment,
    lefts.filter((slot) => inRight.has(a[slot])),
    rights.filter((slot) => inLeft.has(b[slot])),
  );
}

function pairByHash(alignment: Alignment): void {
  const [lefts, rights] = alignment.unpaired();
  if (lefts.length === 0 || rights.length === 0) return;
  const queues = new Queues<number>();
  for (const slot of lefts) queues.add(alignment.left.hashes[slot], slot);
  for (const slot of rights) {
    const partner = queues.take(alignment.right.hashes[slot]);
    if (partner !== UNPAIRED) alignment.pair(partner, slot);
  }
}

/** Pairs those of the candidates that are equal, unless one of the two has an equal partner by then. */
function* confirm(scene: Scene, alignment: Alignment, lefts: number[], rights: number[]): Task<number[]> {
  const [left, right] = [new Fetch(alignment.left, lefts), new Fetch(alignment.right, rights)];
  const failed: number[] = [];
  for (let at = 0; at < rights.length; at++) {
    if (alignment.ofLeft[lefts[at]] !== UNPAIRED || alignment.ofRight[rights[at]] !== UNPAIRED) continue;
    if (!left.has(at)) yield* left.load(at);
    if (!right.has(at)) yield* right.load(at);
    const [a, b] = [left.get(at), right.get(at)];
    if (scene.areEqual(a, b) ?? (yield scene.proveEqual(a, b))) alignment.pair(lefts[at], rights[at], true);
    else failed.push(rights[at]);
    if (scene.isDue()) yield;
  }
  return failed;
}

/** Where hashes have collided, each item is tried against every other of its hash. */
function* retry(scene: Scene, alignment: Alignment, hashes: Set<number>): Task {
  const [lefts, rights] = alignment.unpaired();
  const groups = new Map([...hashes].map((hash): [number, number[]] => [hash, []]));
  for (const slot of lefts) groups.get(alignment.left.hashes[slot])?.push(slot);
  for (const slot of rights) {
    const group = groups.get(alignment.right.hashes[slot])?.filter((each) => alignment.ofLeft[each] === UNPAIRED);
    if (group)
      yield* confirm(
        scene,
        alignment,
        group,
        group.map(() => slot),
      );
  }
}

export function* pairEqual(scene: Scene, alignment: Alignment): Task {
  pairEnds(alignment);
  if (!scene.criteria.ignoreOrder) pairRepeats(scene, alignment);
  yield;
  pairByHash(alignment);
  const { ofLeft, ofRight } = alignment;
  const rights = alignment.right.slots().filter((slot) => ofRight[slot] !== UNPAIRED);
  const lefts = rights.map((slot) => ofRight[slot]);
  ofLeft.fill(UNPAIRED);
  ofRight.fill(UNPAIRED);
  const failed = yield* confirm(scene, alignment, lefts, rights);
  if (failed.length > 0) yield* retry(scene, alignment, new Set(failed.map((slot) => alignment.right.hashes[slot])));
}
