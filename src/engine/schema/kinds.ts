/* The types of JSON Schema, as bits. */
import { typeOf } from "../text/value-type.ts";

export const OBJECT = 1;
export const ARRAY = 2;
export const STRING = 4;
export const NUMBER = 8;
/** No value has this bit: it lets in those numbers that are whole. */
export const INTEGER = 128;
export const ANY = 255;

export const KINDS = {
  object: OBJECT,
  array: ARRAY,
  string: STRING,
  number: NUMBER,
  integer: INTEGER,
  boolean: 16,
  null: 32,
} as const;

/** By a value's first byte. One that JSON lacks, such as `NaN`, is of no type that a schema can name. */
export const KIND_OF_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => ({ ...KINDS, other: 64 })[typeOf(byte)]);
