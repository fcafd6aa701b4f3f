/* Compares and sorts the keys of members, always by their decoded text. */
import type { SortOrder } from "../options/types.ts";
import { encodeText } from "../text/utf8.ts";
import type { SpanIndex } from "./span-index.ts";

/** Below this, insertion sort beats the set-up of the built-in one. */
const FEW_MEMBERS = 12;

/** By code point. Plain `<` goes by UTF-16 unit, which puts U+10000 before U+FFFF. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    if (a.charCodeAt(at) !== b.charCodeAt(at)) return (a.codePointAt(at) as number) - (b.codePointAt(at) as number);
  }
  return a.length - b.length;
}

/** The order of UTF-8 bytes is the order of code points, so most keys need no decoding. */
export function compareKeys(index: SpanIndex, a: number, b: number): number {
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
export function keyMatcher(index: SpanIndex, name: string): (member: number) => boolean {
  const wanted = encodeText(name);
  const { bytes, keyFrom, keyTo, keyHasEscape } = index;
  return (member) => {
    if (keyHasEscape[member]) return index.key(member) === name;
    const from = keyFrom[member] + 1;
    if (keyTo[member] - 1 - from !== wanted.length) return false;
    for (let at = 0; at < wanted.length; at++) if (bytes[from + at] !== wanted[at]) return false;
    return true;
  };
}

/** Text whose order by code point is the natural order: each digit run is led by its length. */
function naturalForm(key: string): string {
  return key.toLowerCase().replace(/\d+/g, (run) => {
    const digits = run.replace(/^0+(?=\d)/, "");
    return String(digits.length).padStart(10, "0") + digits;
  });
}

function sortNaturally(index: SpanIndex, members: number[]): number[] {
  return members
    .map((member) => ({ member, form: naturalForm(index.key(member)) }))
    .sort((a, b) => compareText(a.form, b.form) || compareKeys(index, a.member, b.member))
    .map(({ member }) => member);
}

/** Stable in each order. It may reuse `members`. */
export function sortMembers(index: SpanIndex, members: number[], order: SortOrder): number[] {
  if (order === "natural") return sortNaturally(index, members);
  const sign = order === "ascending" ? 1 : -1;
  if (members.length > FEW_MEMBERS) return members.sort((a, b) => sign * compareKeys(index, a, b));
  for (let done = 1; done < members.length; done++) {
    const member = members[done];
    let at = done;
    for (; at > 0 && sign * compareKeys(index, members[at - 1], member) > 0; at--) members[at] = members[at - 1];
    members[at] = member;
  }
  return members;
}
