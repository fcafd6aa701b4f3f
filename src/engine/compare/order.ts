/* Which pairs stay where they are. The others have moved, and are as few as can be. */
import { type Alignment, UNPAIRED } from "./alignment.ts";

/** The right slots of a heaviest chain of `rights` whose partners ascend. It is a Fenwick tree of the best chain so far. */
function heaviestChain(alignment: Alignment, rights: number[], leftFrom: number, leftTo: number): number[] {
  const { left, right, ofRight, isEqual } = alignment;
  if (rights.every((slot, at) => at === 0 || ofRight[slot] > ofRight[rights[at - 1]])) return rights;
  const best = new Int32Array(leftTo - leftFrom + 1).fill(UNPAIRED);
  const [weights, before] = [new Float64Array(rights.length), new Int32Array(rights.length)];
  const heavier = (a: number, b: number): number =>
    b !== UNPAIRED && (a === UNPAIRED || weights[b] > weights[a]) ? b : a;
  let last = UNPAIRED;
  for (let at = 0; at < rights.length; at++) {
    const rank = ofRight[rights[at]] - leftFrom;
    let previous = UNPAIRED;
    for (let node = rank; node > 0; node &= node - 1) previous = heavier(previous, best[node]);
    before[at] = previous;
    // Of two chains of one length, the one stays whose items are untouched, and then have kept their numbers.
    const bonus = 2 * isEqual[rights[at]] + Number(left.numbers[leftFrom + rank] === right.numbers[rights[at]]);
    weights[at] = (previous === UNPAIRED ? 0 : weights[previous]) + 3 * rights.length + bonus;
    for (let node = rank + 1; node < best.length; node += node & -node) best[node] = heavier(best[node], at);
    last = heavier(last, at);
  }
  const chain: number[] = [];
  for (let at = last; at !== UNPAIRED; at = before[at]) chain.push(rights[at]);
  return chain.reverse();
}

/** For each slot on the right, 1 if it has a partner and stays. No pair stays that crosses a run of equal entries. */
export function findStaying(alignment: Alignment): number[] {
  const { runs, ofLeft, ofRight } = alignment;
  const stays = ofRight.map(() => 0);
  for (let gap = 0, leftFrom = 0, rightFrom = 0; gap <= runs.length; gap++) {
    const [leftTo, rightTo] = [runs[gap]?.leftSlot ?? ofLeft.length, runs[gap]?.rightSlot ?? ofRight.length];
    const rights: number[] = [];
    for (let slot = rightFrom; slot < rightTo; slot++)
      if (ofRight[slot] >= leftFrom && ofRight[slot] < leftTo) rights.push(slot);
    for (const slot of heaviestChain(alignment, rights, leftFrom, leftTo)) stays[slot] = 1;
    [leftFrom, rightFrom] = [leftTo, rightTo];
  }
  return stays;
}

/** For each slot of each side, how many staying pairs and runs come before it. Slots with one number share a _gap_. */
export function findGaps(alignment: Alignment, isUnordered: boolean): [left: number[], right: number[]] {
  const { runs, ofLeft, ofRight } = alignment;
  if (isUnordered) return [ofLeft.map(() => 0), ofRight.map(() => 0)];
  const stays = findStaying(alignment);
  const number = (partners: number[], isLeft: boolean): number[] => {
    let [run, passed] = [0, 0];
    return partners.map((partner, slot) => {
      while (run < runs.length && (isLeft ? runs[run].leftSlot : runs[run].rightSlot) <= slot) run++;
      if (partner !== UNPAIRED) passed += stays[isLeft ? partner : slot];
      return run + passed;
    });
  };
  return [number(ofLeft, true), number(ofRight, false)];
}
