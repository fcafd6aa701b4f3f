import { type Position, sizeAt, type TextSize } from "./text/position.ts";
import type { ValueType } from "./text/value-type.ts";

export interface Counts {
  objects: number;
  arrays: number;
  strings: number;
  numbers: number;
  booleans: number;
  nulls: number;
  keys: number;
  /** A scalar is 0 and `{"a":1}` is 1. */
  maxDepth: number;
}

export interface Stats extends Counts, TextSize {
  /** `records` for JSON Lines. */
  rootType: ValueType | "records";
  /** Every value. */
  nodes: number;
  /** Scalars. */
  leaves: number;
}

export function emptyCounts(): Counts {
  return { objects: 0, arrays: 0, strings: 0, numbers: 0, booleans: 0, nulls: 0, keys: 0, maxDepth: 0 };
}

/** `others` counts the values that JSON lacks. */
export function toStats(rootType: Stats["rootType"], counts: Counts, end: Position, others = 0): Stats {
  const leaves = counts.strings + counts.numbers + counts.booleans + counts.nulls + others;
  return { rootType, nodes: leaves + counts.objects + counts.arrays, leaves, ...counts, ...sizeAt(end) };
}
