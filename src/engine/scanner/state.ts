import { type Place, type Position, START } from "../text/position.ts";

/* What the scanner expects next. The order matters: the hot loop compares ranges. */
export const AFTER_VALUE = 0;
export const BEFORE_COLON = 1;
export const BEFORE_VALUE = 2;
export const BEFORE_KEY = 3;
export const BEFORE_ITEM = 4;
export const BEFORE_FIRST = 5;
export const BEFORE_ROOT = 6;
export const IN_KEY = 7;
export const IN_STRING = 8;
export const IN_INTEGER = 9;
export const AFTER_INTEGER = 10;
export const IN_FRACTION = 11;
export const IN_EXPONENT = 12;

export const MAX_INDENT_WIDTH = 40;

/** The layouts that the scanner writes by itself. */
export interface PlainLayout {
  minify: boolean;
  /** One level of indent is `indentWidth` times the byte `indentByte`. */
  indentByte: number;
  indentWidth: number;
  crlf: boolean;
}

export interface ScanSettings extends PlainLayout {
  /** JSON Lines: any number of roots, each on a line of its own. */
  records: boolean;
  /** The bytes come from a JavaScript string, which may hold half a surrogate pair. */
  allowSurrogates: boolean;
}

/** All that a scanner needs to go on from a point. */
export interface Checkpoint {
  state: number;
  /** The closing bracket of each open container. */
  closers: Uint8Array;
  roots: number;
  source: Position;
  output: Position;
}

export const FIRST_CHECKPOINT: Checkpoint = {
  state: BEFORE_ROOT,
  closers: new Uint8Array(0),
  roots: 0,
  source: START,
  output: START,
};

/** A place with both of its offsets. */
export interface Spot extends Place {
  byteOffset: number;
  unitOffset: number;
}
