/* Sorts the members of an object by their decoded keys. */

import { LIMITS } from "../limits.ts";
import type { SortOrder } from "../options/types.ts";
import { limitError } from "../problem.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { compareKeys, compareText, type Keys } from "./keys.ts";
import { MAX_TEXTS, sortTexts, type Texts } from "./sort-many.ts";

/** Below this, insertion sort beats the set-up of the built-in one. */
const FEW_MEMBERS = 8;
const MANY_MEMBERS = 1024;

/** How objects were put in order before, by a rough sign of their shape. Records mostly have the keys of their siblings. */
const permutations: (number[] | undefined)[] = new Array(256).fill(undefined);

/** Text whose order by code point is the natural order: each digit run is led by its length. */
function naturalForm(key: string): string {
  return key.toLowerCase().replace(/\d+/g, (run) => {
    const digits = run.replace(/^0+(?=\d)/, "");
    return String(digits.length).padStart(10, "0") + digits;
  });
}

/** As bytes in one buffer, since millions of strings would fill the heap. */
function textsOf(keys: Keys, members: number[], isNatural: boolean): Texts {
  const [from, to] = [new Uint32Array(members.length), new Uint32Array(members.length)];
  const text = isNatural || members.some((member) => keys.keyHasEscape[member]) ? new ByteBuffer() : undefined;
  for (let at = 0; at < members.length; at++) {
    from[at] = text ? text.length : keys.keyFrom[members[at]] + 1;
    text?.pushText(isNatural ? naturalForm(keys.key(members[at])) : keys.key(members[at]));
    to[at] = text ? text.length : keys.keyTo[members[at]] - 1;
  }
  return { bytes: text?.bytes ?? keys.bytes, from, to };
}

function signOf(order: SortOrder): number {
  return order === "ascending" || order === "natural" ? 1 : -1;
}

function sortMany(keys: Keys, members: number[], order: SortOrder): number[] {
  if (members.length > Math.min(LIMITS.sortedKeys, MAX_TEXTS)) throw limitError("sortedKeys");
  const [isNatural, sign] = [order.startsWith("natural"), signOf(order)];
  const breakTie = isNatural ? (a: number, b: number) => sign * compareKeys(keys, members[a], members[b]) : undefined;
  const places = sortTexts(textsOf(keys, members, isNatural), sign < 0, breakTie);
  for (let at = 0; at < places.length; at++) places[at] = members[places[at]];
  for (let at = 0; at < places.length; at++) members[at] = places[at] | 0;
  return members;
}

function sortNaturally(keys: Keys, members: number[], sign: number): number[] {
  return members
    .map((member) => ({ member, form: naturalForm(keys.key(member)) }))
    .sort((a, b) => sign * (compareText(a.form, b.form) || compareKeys(keys, a.member, b.member)))
    .map(({ member }) => member);
}

function sortByInsertion(keys: Keys, members: number[], sign: number): number[] {
  for (let done = 1; done < members.length; done++) {
    const member = members[done];
    let at = done;
    for (; at > 0 && sign * compareKeys(keys, members[at - 1], member) > 0; at--) members[at] = members[at - 1];
    members[at] = member;
  }
  return members;
}

/** Undefined unless that puts them in order, which takes one comparison for each to check. */
function permuted(keys: Keys, members: number[], permutation: number[], sign: number): number[] | undefined {
  const sorted = permutation.slice();
  for (let at = 0; at < sorted.length; at++) {
    sorted[at] = members[permutation[at]];
    if (at > 0 && (sign * compareKeys(keys, sorted[at - 1], sorted[at]) || sorted[at - 1] - sorted[at]) > 0)
      return undefined;
  }
  return sorted;
}

/** Stable in each order. `members` must ascend, and may be reused. */
export function sortMembers(keys: Keys, members: number[], order: SortOrder): number[] {
  if (members.length > MANY_MEMBERS) return sortMany(keys, members, order);
  const sign = signOf(order);
  if (order === "natural" || order === "natural-descending") return sortNaturally(keys, members, sign);
  const { length } = members;
  if (length <= FEW_MEMBERS) return sortByInsertion(keys, members, sign);

  let shape = length;
  for (const member of members) shape = (Math.imul(shape, 31) + keys.keyTo[member] - keys.keyFrom[member]) | 0;
  const slot = Math.imul(shape, 0x9e3779b1) >>> 24;
  const known = permutations[slot];
  const sorted = known?.length === length && permuted(keys, members, known, sign);
  if (sorted) return sorted;
  const permutation = members.map((_, at) => at).sort((a, b) => sign * compareKeys(keys, members[a], members[b]));
  permutations[slot] = permutation;
  return permutation.map((at) => members[at]);
}
