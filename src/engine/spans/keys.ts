/* Compares the keys of members, always by their decoded text. */
import { encodeText } from "../text/utf8.ts";
import type { SpanIndex } from "./span-index.ts";

/** The keys of numbered members, each with its quotes. */
export type Keys = Pick<SpanIndex, "bytes" | "keyFrom" | "keyTo" | "keyHasEscape" | "key">;

/** By code point. Plain `<` goes by UTF-16 unit, which puts U+10000 before U+FFFF. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    if (a.charCodeAt(at) !== b.charCodeAt(at)) return (a.codePointAt(at) as number) - (b.codePointAt(at) as number);
  }
  return a.length - b.length;
}

/** The order of UTF-8 bytes is the order of code points, so most keys need no decoding. */
export function compareKeys(index: Keys, a: number, b: number): number {
  const { bytes, keyFrom, keyTo, keyHasEscape } = index;
  if (keyHasEscape[a] | keyHasEscape[b]) return compareText(index.key(a), index.key(b));
  const endA = keyTo[a] - 1;
  const endB = keyTo[b] - 1;
  let atA = keyFrom[a] + 1;
  let atB = keyFrom[b] + 1;
  for (; atA < endA && atB < endB; atA++, atB++) {
    if (bytes[atA] !== bytes[atB]) return bytes[atA] - bytes[atB];
  }
  return endA - atA - (endB - atB);
}

/** Returns a test for whether a member's key is `name`. */
export function keyMatcher(name: string): (index: Keys, member: number) => boolean {
  const wanted = encodeText(name);
  return (index, member) => {
    if (index.keyHasEscape[member]) return index.key(member) === name;
    const from = index.keyFrom[member] + 1;
    if (index.keyTo[member] - 1 - from !== wanted.length) return false;
    for (let at = 0; at < wanted.length; at++) if (index.bytes[from + at] !== wanted[at]) return false;
    return true;
  };
}
