import type { Located } from "../pieces/piece.ts";
import { Held } from "./held.ts";
import type { Side } from "./side.ts";

export const UNPAIRED = -1;

/** Neighbouring entries that are equal on both sides, and so were never held. */
export interface SameRun {
  /** How many held entries come before it. */
  leftSlot: number;
  rightSlot: number;
  /** The numbers of its first entries. */
  left: number;
  right: number;
  count: number;
}

/** Which entries of two containers belong together. For long ones, it may cover only a stretch of them. */
export class Alignment {
  readonly left: Held;
  readonly right: Held;
  readonly runs: SameRun[] = [];
  /** For each slot, the slot of its partner. */
  readonly ofLeft: number[] = [];
  readonly ofRight: number[] = [];
  /** For each slot on the right: 1 if the pair is known to be equal. */
  readonly isEqual: number[] = [];

  constructor(sides: Record<"left" | "right", Side>, left: Located, right: Located) {
    this.left = new Held(sides.left, left);
    this.right = new Held(sides.right, right);
  }

  /** Call when entries have been held, before any of them is paired. */
  grow(): void {
    while (this.ofLeft.length < this.left.size) this.ofLeft.push(UNPAIRED);
    while (this.ofRight.length < this.right.size) {
      this.ofRight.push(UNPAIRED);
      this.isEqual.push(0);
    }
  }

  pair(left: number, right: number, isEqual = false): void {
    this.ofLeft[left] = right;
    this.ofRight[right] = left;
    this.isEqual[right] = Number(isEqual);
  }

  addSame(left: number, right: number): void {
    const [last, leftSlot, rightSlot] = [this.runs.at(-1), this.left.size, this.right.size];
    if (last && last.left + last.count === left && last.right + last.count === right) last.count++;
    else this.runs.push({ leftSlot, rightSlot, left, right, count: 1 });
  }

  /** The slots that have no partner yet. */
  unpaired(): [left: number[], right: number[]] {
    return [unpairedOf(this.ofLeft), unpairedOf(this.ofRight)];
  }
}

function unpairedOf(partners: number[]): number[] {
  const slots: number[] = [];
  for (let slot = 0; slot < partners.length; slot++) if (partners[slot] === UNPAIRED) slots.push(slot);
  return slots;
}

/** Slots by some key, each key's in the order in which they came. */
export class Queues<Key> {
  /** The last of each key. The slots of one key form a ring, so the one after the last is the first. */
  private readonly last = new Map<Key, number>();
  private readonly after: number[] = [];

  get size(): number {
    return this.last.size;
  }

  has(key: Key): boolean {
    return this.last.has(key);
  }

  add(key: Key, slot: number): void {
    const { after } = this;
    const last = this.last.get(key) ?? slot;
    while (after.length <= slot) after.push(after.length);
    after[slot] = after[last];
    after[last] = slot;
    this.last.set(key, slot);
  }

  take(key: Key): number {
    const last = this.last.get(key);
    if (last === undefined) return UNPAIRED;
    const first = this.after[last];
    if (first === last) this.last.delete(key);
    else this.after[last] = this.after[first];
    return first;
  }
}
