/* A rest is a point at which one reader can hand the input to another. Nearly always it is the end of a value. */
import * as states from "../scanner/state.ts";
import { CLOSE_ARRAY, CLOSE_OBJECT } from "../text/codes.ts";
import { type Place, placeAfter } from "../text/position.ts";

export interface Rest {
  byteOffset: number;
  /** The scanner's state. */
  state: number;
  /** The closer that each open container will get. Above it is the opener as written, if that is not JSON's. */
  open: readonly number[];
  /** Whether there has been a second document: one that the dialect allows, or that Repair wraps in an array. */
  sequence: "none" | "allowed" | "wrapped";
}

export const FIRST_REST: Rest = { byteOffset: 0, state: states.BEFORE_ROOT, open: [], sequence: "none" };

export function oddBracket(written: string, closer: number): number {
  return (written.charCodeAt(0) << 8) | closer;
}

export function closerOf(bracket: number): number {
  return bracket & 0xff;
}

export const TUPLE = oddBracket("(", CLOSE_ARRAY);

/** The entries after an odd bracket show what it stands for, as in `{0,0,` and `("":0,`. */
function opening(bracket: number): string {
  const isObject = closerOf(bracket) === CLOSE_OBJECT;
  if (bracket === closerOf(bracket)) return isObject ? "{" : "[";
  return String.fromCharCode(bracket >> 8) + (isObject ? '"":0,"":0,' : "0,0,");
}

const EARLIER_DOCUMENTS = { none: "", allowed: "[]\n", wrapped: "[]," };

/** For each state, the start of an entry that leads to it: in an array, and in an object. */
const ENTRIES: Record<number, [item: string, member: string]> = {
  [states.AFTER_VALUE]: ["[]", '"":[]'],
  [states.BEFORE_COLON]: ["", '""'],
  [states.BEFORE_VALUE]: ["", '"":'],
  [states.BEFORE_KEY]: ["", '"":0,'],
  [states.BEFORE_ITEM]: ["0,", ""],
  [states.BEFORE_FIRST]: ["", ""],
  [states.BEFORE_ROOT]: ["", ""],
  [states.IN_KEY]: ["", '"a'],
  [states.IN_STRING]: ['"a', '"":"a'],
  [states.IN_INTEGER]: ["1", '"":1'],
  [states.AFTER_INTEGER]: ["0", '"":0'],
  [states.IN_FRACTION]: ["0.0", '"":0.0'],
  [states.IN_EXPONENT]: ["0e0", '"":0e0'],
};

/** A short text that brings the tolerant reader to the state of `rest`. */
export function leadTo({ state, open, sequence }: Rest): string {
  const entry = (at: number, next: number): string => ENTRIES[next][Number(closerOf(open[at] ?? 0) === CLOSE_OBJECT)];
  const brackets = open.map((bracket, at) => entry(at - 1, states.BEFORE_VALUE) + opening(bracket));
  return EARLIER_DOCUMENTS[sequence] + brackets.join("") + entry(open.length - 1, state);
}

/** A place with its offset in UTF-16 units. */
export interface Mark extends Place {
  unitOffset: number;
}

export const FIRST_MARK: Mark = { line: 1, column: 1, unitOffset: 0 };

export function markAfter(start: Mark, inner: Mark): Mark {
  return { ...placeAfter(start, inner), unitOffset: start.unitOffset + inner.unitOffset };
}
