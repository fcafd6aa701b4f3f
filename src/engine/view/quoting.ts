/* How each format quotes its text, as far as Search and Replace must know to tell what a byte means. */
import type { Punctuation } from "../formats/csv/splitter.ts";

/** Plain data. `json5` stands for all with comments or other quotes, and `text` for what has been decoded already. */
export type Quoting = { format: "json" | "json5" | "yaml" | "text" } | ({ format: "csv" } & Punctuation);

export const JSON_QUOTING: Quoting = { format: "json" };

/*
 * What a byte stands in. Between quotes, that is the quote's own code. The quotes themselves are SYNTAX.
 * For `a: 'b' # c` in YAML it is BARE_START, SYNTAX three times, APOSTROPHE, and SYNTAX to the end.
 */
export const SYNTAX = 0;
/** Outside the strings and comments of JSON. Escapes count there too, since the text may start inside a string. */
export const CODE = 1;
/** In a cell of CSV or a scalar of YAML that has no quotes, after its first byte. */
export const BARE = 2;
export const BARE_START = 3;
/** The first byte of a bare scalar between brackets. */
export const FLOW_START = 4;

/** Goes through a text once, in parts. Its fields are plain values, so that a copy can go on from the same place. */
export abstract class Lexer {
  /** Fills `contexts` for the bytes in `[from, to)`. It looks at up to `LOOK_AHEAD` more. */
  abstract read(bytes: Uint8Array, contexts: Uint8Array, from: number, to: number): void;

  copy(): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this);
  }

  readAll(bytes: Uint8Array): Uint8Array {
    const contexts = new Uint8Array(bytes.length);
    this.read(bytes, contexts, 0, bytes.length);
    return contexts;
  }
}

export const LOOK_AHEAD = 3;

/** A table with 1 for each of `signs` and the line breaks. A lexer passes over all other bytes in a tight loop. */
export function stopsAt(signs: string): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(`${signs}\r\n`.includes(String.fromCharCode(byte))));
}
