/* The ways to pair the items of two arrays, from the surest to the least sure. */

import type { Task } from "../trampoline.ts";
import { type Alignment, UNPAIRED } from "./alignment.ts";
import { findStaying } from "./order.ts";
import { pairAlike } from "./pair-alike.ts";
import { pairEqual } from "./pair-equal.ts";
import { pairByIds } from "./pair-ids.ts";
import type { Scene } from "./scene.ts";

/** In a list such as `[0,1,0,0,1]`, a few values that were overwritten can look like many that moved. */
function preferPlaces(alignment: Alignment): void {
  const { left, right, ofLeft, ofRight, isEqual, runs } = alignment;
  if (left.size !== right.size || runs.some(({ leftSlot, rightSlot }) => leftSlot !== rightSlot)) return;
  if (ofRight.every((partner, slot) => partner === slot)) return;
  const isScalar = ({ long, nodes, length, container }: typeof left, slot: number): boolean =>
    long ? nodes[slot] === 1 && length[slot] > 0 : !container.piece.index.isContainer(nodes[slot]);
  const unequal = right.slots().filter((slot) => left.hashes[slot] !== right.hashes[slot]);
  if (!unequal.every((slot) => isScalar(left, slot) && isScalar(right, slot))) return;
  const stays = findStaying(alignment);
  const differences =
    ofLeft.filter((partner) => partner === UNPAIRED).length +
    stays.filter((stay, slot) => !stay || !isEqual[slot]).length;
  // At the same cost, distinct values have changed places and values that repeat were overwritten.
  const isCheaper = unequal.length < differences + Number(new Set(left.hashes).size < left.size);
  if (isCheaper) for (let slot = 0; slot < right.size; slot++) alignment.pair(slot, slot);
}

export function* pairItems(scene: Scene, alignment: Alignment): Task {
  yield* pairEqual(scene, alignment);
  yield* pairAlike(scene, alignment, ...(yield* pairByIds(scene, alignment)));
  if (!scene.criteria.ignoreOrder) preferPlaces(alignment);
}
