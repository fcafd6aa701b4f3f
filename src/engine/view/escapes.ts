/* Reads one escape of a format, such as `\n`, `\ud83d\ude00` or the `""` of CSV. */
import {
  APOSTROPHE,
  BACKSLASH,
  CASE_BIT,
  CLOSE_OBJECT,
  isDigit,
  isHexDigit,
  isHighSurrogate,
  isLowSurrogate,
  LOWER_A,
  LOWER_U,
  OPEN_OBJECT,
  QUOTE,
  ZERO,
} from "../text/codes.ts";
import { ESCAPED } from "../text/strings.ts";
import { CODE, type Quoting, SYNTAX } from "./quoting.ts";

/** `\ud83d\ude00` */
export const LONGEST_ESCAPE = 12;
export const NO_ESCAPE = -1;

interface Grammar {
  /** From the letter after a backslash to the character that it stands for. */
  letters: Record<string, string>;
  /** From such a letter to the number of hex digits after it. */
  digits: Record<string, number>;
  /** Between two of these, it is written twice to stand for itself. */
  doubled?: number;
}

const ALL_DIGITS = { x: 2, u: 4, U: 8 };
const YAML_LETTERS = { a: "\x07", e: "\x1b", N: "\x85", _: "\xa0", L: "\u2028", P: "\u2029", " ": " " };
const GRAMMARS: Record<Quoting["format"], Grammar> = {
  json: { letters: ESCAPED, digits: { u: 4 } },
  json5: { letters: { ...ESCAPED, 0: "\0", v: "\v", "'": "'", "`": "`" }, digits: ALL_DIGITS },
  yaml: { letters: { ...ESCAPED, 0: "\0", v: "\v", ...YAML_LETTERS }, digits: ALL_DIGITS, doubled: APOSTROPHE },
  csv: { letters: {}, digits: {}, doubled: QUOTE },
  text: { letters: {}, digits: {} },
};

function readHex(bytes: Uint8Array, from: number, to: number): number {
  let value = 0;
  for (let at = from; at < to; at++) {
    if (!isHexDigit(bytes[at])) return NO_ESCAPE;
    value = value * 16 + (isDigit(bytes[at]) ? bytes[at] - ZERO : (bytes[at] | CASE_BIT) - LOWER_A + 10);
  }
  return value;
}

export class Escapes {
  /** The end of the escape that `read` returned. */
  end = 0;
  private readonly format: Quoting["format"];
  private readonly doubled: number;
  private readonly points = new Int32Array(256).fill(NO_ESCAPE);
  private readonly digits = new Uint8Array(256);

  constructor(quoting: Quoting) {
    const { letters, digits, doubled = BACKSLASH } = GRAMMARS[quoting.format];
    const own = quoting.format === "csv" && quoting.hasBackslashes ? { '"': '"', "\\": "\\" } : letters;
    this.format = quoting.format;
    this.doubled = doubled;
    for (const [letter, character] of Object.entries(own)) this.points[letter.charCodeAt(0)] = character.charCodeAt(0);
    for (const [letter, count] of Object.entries(digits)) this.digits[letter.charCodeAt(0)] = count;
  }

  /** The first two bytes of each escape that may stand for the character. */
  startsFor(point: number): number[][] {
    const letters = [...this.points.keys()].filter(
      (letter) => this.digits[letter] > 0 || this.points[letter] === point,
    );
    return [...letters.map((letter) => [BACKSLASH, letter]), ...(point === this.doubled ? [[point, point]] : [])];
  }

  /** The character of the escape that starts at `at`, or `NO_ESCAPE`. With no `contexts`, all is taken for a string. */
  read(bytes: Uint8Array, contexts: Uint8Array | undefined, at: number): number {
    const byte = bytes[at];
    if (byte !== BACKSLASH && byte !== this.doubled) return NO_ESCAPE;
    const context = contexts ? contexts[at] : CODE;
    const letter = bytes[at + 1] ?? 0;
    this.end = at + 2;
    if (byte !== BACKSLASH) return context === byte && letter === byte ? byte : NO_ESCAPE;
    if (this.doubled === BACKSLASH ? context === SYNTAX : context !== QUOTE) return NO_ESCAPE;
    if (this.digits[letter] === 0) return this.points[letter];
    if (this.format === "json5" && letter === LOWER_U && bytes[at + 2] === OPEN_OBJECT)
      return this.readBraced(bytes, at);
    this.end += this.digits[letter];
    const unit = readHex(bytes, at + 2, this.end);
    if (!isHighSurrogate(unit) || bytes[this.end] !== BACKSLASH || bytes[this.end + 1] !== LOWER_U) return unit;
    const low = readHex(bytes, this.end + 2, this.end + 6);
    if (!isLowSurrogate(low)) return unit;
    this.end += 6;
    return 0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00);
  }

  /** `at` itself, or the end of the escape that it is inside. No escape may be open at `from`. */
  boundaryFrom(bytes: Uint8Array, contexts: Uint8Array | undefined, from: number, at: number): number {
    // In `\\\n` each backslash depends on the one before, so reading starts at one with no other close before it.
    let start = at;
    for (let back = at - 1; back >= from && back > start - LONGEST_ESCAPE; back--)
      if (bytes[back] === BACKSLASH || bytes[back] === this.doubled) start = back;
    while (start < at) start = this.read(bytes, contexts, start) === NO_ESCAPE ? start + 1 : this.end;
    return start;
  }

  /** `\u{1F600}` */
  private readBraced(bytes: Uint8Array, at: number): number {
    const length = bytes.subarray(at, at + LONGEST_ESCAPE).indexOf(CLOSE_OBJECT);
    this.end = at + length + 1;
    return length > 3 ? readHex(bytes, at + 3, at + length) : NO_ESCAPE;
  }
}
