/* Sorts many texts three bytes at a time, as numbers, which is several times faster than comparing them in pairs. */

/** Numbered texts in UTF-8, whose order by bytes is their order by code point. */
export interface Texts {
  bytes: Uint8Array;
  from: Uint32Array;
  to: Uint32Array;
}

/** A double holds three symbols, each a byte or the end of the text, above a number less than this. */
export const MAX_TEXTS = 2 ** 26;
const SYMBOLS = 3;
const BASE = 257;

/** The numbers of the texts, in order. Equal texts keep theirs, unless `breakTie` gives one. */
export function sortTexts(
  { bytes, from, to }: Texts,
  isDescending: boolean,
  breakTie?: (a: number, b: number) => number,
): Float64Array {
  const order = new Float64Array(from.length);
  for (let at = 0; at < order.length; at++) order[at] = at;
  const packedAt = (text: number, depth: number): number => {
    let packed = 0;
    for (let at = from[text] + depth, end = at + SYMBOLS; at < end; at++)
      packed = packed * BASE + (at < to[text] ? bytes[at] + 1 : 0);
    return isDescending ? BASE ** SYMBOLS - packed : packed;
  };
  // Each group is a start, an end, and how many bytes its texts share.
  for (const groups = [0, order.length, 0]; groups.length > 0; ) {
    const [start, end, depth] = [groups[groups.length - 3], groups[groups.length - 2], groups[groups.length - 1]];
    groups.length -= 3;
    let isSorted = true;
    for (let at = start; at < end; at++) {
      order[at] += packedAt(order[at], depth) * MAX_TEXTS;
      isSorted &&= at === start || order[at] > order[at - 1];
    }
    if (!isSorted) order.subarray(start, end).sort();
    for (let first = start, past = start; first < end; first = past) {
      const base = Math.floor(order[first] / MAX_TEXTS) * MAX_TEXTS;
      for (; past < end && order[past] < base + MAX_TEXTS; past++) order[past] -= base;
      if (past - first < 2) continue;
      if (from[order[first]] + depth + SYMBOLS <= to[order[first]]) groups.push(first, past, depth + SYMBOLS);
      else if (breakTie) order.subarray(first, past).sort((a, b) => breakTie(a, b) || a - b);
    }
  }
  return order;
}
