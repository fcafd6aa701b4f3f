/* An alignment as steps, in the order in which a person reads them and a patch applies them. */
import { type Alignment, UNPAIRED } from "./alignment.ts";
import { findStaying } from "./order.ts";

/** A run of equal entries, and a pair that is where it belongs. */
export const RUN = 0;
export const STAY = 1;
export const REMOVE = 2;
export const ADD = 3;
/** A move has two steps, in either order: at its old place and at its new one. */
export const DEPART = 4;
export const ARRIVE = 5;

/** How an array that is being patched has come to differ from the left one. It outlives an alignment. */
export interface Drift {
  inserted: number;
  removed: number;
  /** The number on the left of the first entry that no step has passed. */
  passed: number;
}

export class Script {
  readonly actions: number[] = [];
  /** The slots of the steps that have an entry on that side, in order. A run has neither. */
  readonly lefts: number[] = [];
  readonly rights: number[] = [];
  /** Where the order does not count: some pair was out of order. */
  isReordered = false;
  private readonly alignment: Alignment;

  constructor(alignment: Alignment, isOrdered: boolean) {
    const { runs, ofLeft, ofRight } = alignment;
    const stays = findStaying(alignment);
    this.alignment = alignment;
    for (let gap = 0, left = 0, right = 0; gap <= runs.length; gap++) {
      const [leftTo, rightTo] = [runs[gap]?.leftSlot ?? ofLeft.length, runs[gap]?.rightSlot ?? ofRight.length];
      while (left < leftTo || right < rightTo) {
        if (left < leftTo && ofLeft[left] === UNPAIRED) this.add(REMOVE, left++, UNPAIRED);
        else if (left < leftTo && !stays[ofLeft[left]]) {
          if (isOrdered) this.add(DEPART, left, UNPAIRED);
          else this.isReordered = true;
          left++;
        } else if (ofRight[right] === UNPAIRED) this.add(ADD, UNPAIRED, right++);
        else if (!stays[right]) this.add(isOrdered ? ARRIVE : STAY, ofRight[right], right++);
        else this.add(STAY, left++, right++);
      }
      if (gap < runs.length) this.actions.push(RUN);
    }
  }

  /**
   * For each step, the index in the array at which it acts when the steps before it have been applied, and for a
   * move the index that it takes from. Where the order does not count, what is added goes to the end.
   */
  indexes(drift: Drift, isOrdered: boolean): { at: number[]; from: number[] } {
    const { numbers } = this.alignment.left;
    const [gone, base] = [new Int32Array(numbers.length + 1), drift.removed];
    const goneBefore = (slot: number): number => {
      let count = base;
      for (let node = slot; node > 0; node &= node - 1) count += gone[node];
      return count;
    };
    // An item that has departed but not yet arrived lies before whatever has been inserted since.
    const insertedBefore = new Map<number, number>();
    const [at, from]: number[][] = [[], []];
    let [left, run, passedSlots] = [0, 0, 0];
    for (const action of this.actions) {
      const slot = action === RUN || action === ADD ? UNPAIRED : this.lefts[left++];
      const index =
        slot === UNPAIRED ? 0 : numbers[slot] - goneBefore(slot) + (insertedBefore.get(slot) ?? drift.inserted);
      if (action === RUN) {
        const { left: first, count } = this.alignment.runs[run++];
        drift.passed = first + count;
      } else if (action !== ADD && action !== ARRIVE) [drift.passed, passedSlots] = [numbers[slot] + 1, slot + 1];
      if (action === DEPART) insertedBefore.set(slot, drift.inserted);
      if (action === REMOVE || action === ARRIVE) {
        for (let node = slot + 1; node < gone.length; node += node & -node) gone[node]++;
        drift.removed++;
      }
      const inserts = isOrdered && (action === ADD || action === ARRIVE);
      at.push(inserts ? drift.passed - goneBefore(passedSlots) + drift.inserted++ : index);
      from.push(index);
    }
    return { at, from };
  }

  private add(action: number, left: number, right: number): void {
    this.actions.push(action);
    if (left !== UNPAIRED) this.lefts.push(left);
    if (right !== UNPAIRED) this.rights.push(right);
  }
}
