/* Sorts the members of an object by their decoded keys. */
import type { SortOrder } from "../options/types.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { compareKeys, type Keys } from "./keys.ts";

/** Below this, insertion sort beats the set-up of the built-in one. */
const FEW_MEMBERS = 8;
const MAX_REMEMBERED = 1024;

/** How objects were put in order before, by a rough sign of their shape. Records mostly have the keys of their siblings. */
const permutations: (number[] | undefined)[] = new Array(256).fill(undefined);

/** Text whose order by code point is the natural order: each digit run is led by its length. */
function naturalForm(key: string): string {
  return key.toLowerCase().replace(/\d+/g, (run) => {
    const digits = run.replace(/^0+(?=\d)/, "");
    return String(digits.length).padStart(10, "0") + digits;
  });
}

function sortNaturally(keys: Keys, members: number[]): number[] {
  // As bytes in one buffer, since millions of strings would fill the heap.
  const text = new ByteBuffer();
  const ends = [0];
  for (const member of members) {
    text.pushText(naturalForm(keys.key(member)));
    ends.push(text.length);
  }
  const { bytes } = text;
  const compareForms = (a: number, b: number): number => {
    let [atA, atB] = [ends[a], ends[b]];
    for (; atA < ends[a + 1] && atB < ends[b + 1]; atA++, atB++)
      if (bytes[atA] !== bytes[atB]) return bytes[atA] - bytes[atB];
    return ends[a + 1] - atA - (ends[b + 1] - atB);
  };
  return members
    .map((_, at) => at)
    .sort((a, b) => compareForms(a, b) || compareKeys(keys, members[a], members[b]))
    .map((at) => members[at]);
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
  if (order === "natural") return sortNaturally(keys, members);
  const sign = order === "ascending" ? 1 : -1;
  const { length } = members;
  if (length <= FEW_MEMBERS) return sortByInsertion(keys, members, sign);
  if (length > MAX_REMEMBERED) return members.sort((a, b) => sign * compareKeys(keys, a, b));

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
