/* Pairs the items that are left: by how much they have in common, and then by standing in the same place. */

import type { Task } from "../trampoline.ts";
import { type Alignment, UNPAIRED } from "./alignment.ts";
import { Fetch, type Held } from "./held.ts";
import { findGaps } from "./order.ts";
import type { Scene } from "./scene.ts";
import { likenessOf, type Sketch, sketchOf } from "./sketch.ts";

/** The least likeness of a pair in one gap, and of a pair that would have to have moved. */
const NEAR = 0.3;
const FAR = 0.6;
/** The same for two strings, which are paired only in one gap. */
const NEAR_STRINGS = 0.5;
/** A feature of more items than this does not tell which of them is meant. */
const MOST_SHARERS = 16;
/** In its gap, an item is also tried against so many on each side of its own place. */
const NEIGHBOURS = 4;
const KEPT_CANDIDATES = 3;

/** The free items of one side. */
interface Pool {
  slots: number[];
  gaps: number[];
  sketches: Sketch[];
  /** For each gap, the places in `slots` of the items in it. */
  byGap: Map<number, number[]>;
}

function groupBy(keys: number[]): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const [at, key] of keys.entries()) groups.get(key)?.push(at) ?? groups.set(key, [at]);
  return groups;
}

function* poolOf(scene: Scene, held: Held, slots: number[], gapOfSlot: number[], isSketched: boolean): Task<Pool> {
  const items = new Fetch(held, slots);
  const sketches: Sketch[] = [];
  for (let at = 0; isSketched && at < slots.length; at++) {
    if (!items.has(at)) yield* items.load(at);
    sketches.push(sketchOf(held.side, items.get(at)));
    if (scene.isDue()) yield;
  }
  const gaps = slots.map((slot) => gapOfSlot[slot]);
  return { slots, gaps, sketches, byGap: groupBy(gaps) };
}

function indexFeatures({ sketches }: Pool): Map<number, number[]> {
  const sharers = new Map<number, number[]>();
  for (const [at, { features }] of sketches.entries()) {
    for (const feature of features) {
      const list = sharers.get(feature);
      if (!list) sharers.set(feature, [at]);
      else if (list.length <= MOST_SHARERS) list.push(at);
    }
  }
  return sharers;
}

interface Candidate {
  left: number;
  right: number;
  score: number;
}

function* pairByLikeness(scene: Scene, alignment: Alignment, lefts: Pool, rights: Pool): Task {
  const sharers = indexFeatures(lefts);
  const candidates: Candidate[] = [];
  for (const [gap, members] of rights.byGap) {
    const near = lefts.byGap.get(gap) ?? [];
    for (const [rank, right] of members.entries()) {
      const { opener, features } = rights.sketches[right];
      // Where as many scalars went as came, their places tell enough.
      if (opener === 0 && near.length === members.length) continue;
      const [leastNear, leastFar] = opener === 0 ? [NEAR_STRINGS, Number.POSITIVE_INFINITY] : [NEAR, FAR];
      const tried = new Set(near.slice(Math.max(rank - NEIGHBOURS, 0), rank + NEIGHBOURS + 1));
      for (const feature of features) {
        const list = sharers.get(feature) ?? [];
        if (list.length <= MOST_SHARERS) for (const left of list) tried.add(left);
      }
      const found: Candidate[] = [];
      for (const left of tried) {
        const likeness =
          lefts.sketches[left].opener === opener ? likenessOf(lefts.sketches[left].features, features) : 0;
        const isNear = lefts.gaps[left] === gap;
        // Of two that are as alike, the nearer wins.
        const bonus = isNear ? 0.01 / (1 + Math.abs(left - near[0] - rank)) : 0;
        if (likeness >= (isNear ? leastNear : leastFar)) found.push({ left, right, score: likeness + bonus });
      }
      candidates.push(...found.sort((a, b) => b.score - a.score).slice(0, KEPT_CANDIDATES));
      if (scene.isDue()) yield;
    }
  }
  for (const { left, right } of candidates.sort((a, b) => b.score - a.score)) {
    const [leftSlot, rightSlot] = [lefts.slots[left], rights.slots[right]];
    if (alignment.ofLeft[leftSlot] === UNPAIRED && alignment.ofRight[rightSlot] === UNPAIRED)
      alignment.pair(leftSlot, rightSlot);
  }
}

/**
 * Scalars in one place have changed. So have containers, if as many went as came and they have the same shape.
 * With no sketches, nothing is known but the places.
 */
function pairByPlace(alignment: Alignment, lefts: Pool, rights: Pool): void {
  for (const [gap, members] of rights.byGap) {
    const others = lefts.byGap.get(gap) ?? [];
    for (let rank = 0; rank < Math.min(members.length, others.length); rank++) {
      const [a, b] = [lefts.sketches[others[rank]], rights.sketches[members[rank]]];
      const isUnlike = a?.opener === b?.opener && a?.keys.length && b.keys.length && likenessOf(a.keys, b.keys) < 0.5;
      if (!a || (members.length === others.length ? !isUnlike : a.opener + b.opener === 0))
        alignment.pair(lefts.slots[others[rank]], rights.slots[members[rank]]);
    }
  }
}

/** `pool` with only the items that are still free, in the gaps as they are now. */
function narrow({ slots, sketches }: Pool, partners: number[], gapOfSlot: number[]): Pool {
  const isFree = (_: unknown, at: number): boolean => partners[slots[at]] === UNPAIRED;
  const gaps = slots.filter(isFree).map((slot) => gapOfSlot[slot]);
  return { slots: slots.filter(isFree), gaps, sketches: sketches.filter(isFree), byGap: groupBy(gaps) };
}

export function* pairAlike(scene: Scene, alignment: Alignment, leftSlots: number[], rightSlots: number[]): Task {
  if (leftSlots.length === 0 || rightSlots.length === 0) return;
  const gapsNow = (): number[][] => findGaps(alignment, scene.criteria.ignoreOrder);
  const isSketched = Math.max(leftSlots.length, rightSlots.length) <= scene.caps.likened;
  let gaps = gapsNow();
  let lefts = yield* poolOf(scene, alignment.left, leftSlots, gaps[0], isSketched);
  let rights = yield* poolOf(scene, alignment.right, rightSlots, gaps[1], isSketched);
  if (!isSketched) scene.summary.isCoarse = true;
  else if (lefts.sketches.some(({ features }) => features.length > 0)) {
    yield* pairByLikeness(scene, alignment, lefts, rights);
    gaps = gapsNow();
    [lefts, rights] = [narrow(lefts, alignment.ofLeft, gaps[0]), narrow(rights, alignment.ofRight, gaps[1])];
  }
  pairByPlace(alignment, lefts, rights);
}
