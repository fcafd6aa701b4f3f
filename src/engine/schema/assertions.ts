/* The keywords about one number or one string, each with its words. */
import { compareNumbers, isDigitsAlone, isWhole, multiplesOf } from "../exact/numbers.ts";
import { plural } from "../limits.ts";
import type { SpanIndex } from "../spans/span-index.ts";
import { BACKSLASH, DOT, MINUS, NINE, ZERO } from "../text/codes.ts";
import { countCharacters } from "../text/position.ts";
import { FORMATS } from "./formats.ts";
import { INTEGER, KIND_OF_BYTE, NUMBER, STRING } from "./kinds.ts";
import type { Pattern } from "./pattern.ts";
import { type Assertion, DOUBTED, FAILS, type Schema } from "./schema.ts";
import { clipped, spell } from "./words.ts";

/** With no more digits than this, a number's digits and its power of ten are both exact doubles. */
const EXACT_DIGITS = 15;

/** The nearest double. */
function doubleOf(index: SpanIndex, node: number): number {
  const { bytes } = index;
  const isNegative = index.firstByte[node] === MINUS;
  const from = index.from[node] + Number(isNegative);
  const to = index.to[node];
  if (to - from > EXACT_DIGITS) return Number(index.text(node));
  let digits = 0;
  let scale = 0;
  for (let at = from; at < to; at++) {
    const byte = bytes[at];
    if (byte > NINE) return Number(index.text(node));
    scale = byte === DOT ? 1 : 10 * scale;
    if (byte !== DOT) digits = 10 * digits + byte - ZERO;
  }
  return (isNegative ? -digits : digits) / (scale || 1);
}

export function hasType({ kinds, goesBySpelling }: Schema, index: SpanIndex, node: number): boolean {
  const kind = KIND_OF_BYTE[index.firstByte[node]];
  if ((kinds & kind) !== 0) return true;
  if (kind !== NUMBER || (kinds & INTEGER) === 0) return false;
  return isDigitsAlone(index, node) || (!goesBySpelling && isWhole(index.text(node)));
}

function assertion(keyword: string, kinds: number, expected: string, holds: Assertion["holds"]): Assertion {
  return { keyword, kinds, holds, otherwise: FAILS, expected, found: undefined };
}

export function bound(keyword: string, limit: string, isLower: boolean, isExclusive: boolean): Assertion {
  const words = isLower ? (isExclusive ? "more than" : "at least") : isExclusive ? "less than" : "at most";
  const [rough, sign] = [Number(limit), isLower ? 1 : -1];
  return assertion(keyword, NUMBER, `${words} ${clipped(limit)}`, (index, node) => {
    const order = sign * (doubleOf(index, node) - rough || compareNumbers(index.text(node), limit));
    return isExclusive ? order > 0 : order >= 0;
  });
}

export function multiple(divisor: string): Assertion {
  const isMultiple = multiplesOf(divisor);
  const expected = `a multiple of ${clipped(divisor)}`;
  return assertion("multipleOf", NUMBER, expected, (index, node) => isMultiple(index.text(node)));
}

/** In code points. */
function lengthOf(index: SpanIndex, node: number): number {
  const [from, to] = [index.from[node] + 1, index.to[node] - 1];
  if (!index.bytes.subarray(from, to).includes(BACKSLASH)) return countCharacters(index.bytes, from, to);
  let length = 0;
  for (const _character of index.string(node)) length++;
  return length;
}

/** A character takes from 1 byte to the 12 of an escaped pair, so the bytes often settle it. */
export function length(keyword: string, limit: number, isLower: boolean): Assertion {
  const expected = `${isLower ? "at least" : "at most"} ${plural(limit, "character")}`;
  const holds: Assertion["holds"] = (index, node) => {
    const bytes = index.to[node] - index.from[node] - 2;
    if (isLower) return bytes > 12 * (limit - 1) || lengthOf(index, node) >= limit;
    return bytes <= limit || lengthOf(index, node) <= limit;
  };
  const found: Assertion["found"] = (index, node) =>
    lengthOf(index, node) === 0 ? "an empty string" : `${lengthOf(index, node)} in ${spell(index, node)}`;
  return { ...assertion(keyword, STRING, expected, holds), found };
}

export const PATTERN_WORDS = "text that matches the pattern";

export function matching(pattern: Pattern): Assertion {
  const expected = `${PATTERN_WORDS} ${clipped(pattern.source, 120)}`;
  return assertion("pattern", STRING, expected, (index, node) => pattern.test(index.string(node)));
}

export function formatted(name: string): Assertion | undefined {
  const [expected, test] = FORMATS.get(name) ?? [];
  if (!expected || !test) return undefined;
  return { ...assertion("format", STRING, expected, (index, node) => test(index.string(node))), otherwise: DOUBTED };
}
