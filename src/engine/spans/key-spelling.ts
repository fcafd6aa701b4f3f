/* Tells a key that has been seen before by its bytes, with no decoding. */
import type { SpanIndex } from "./span-index.ts";

const WORD = 4;

/** Four bytes of a key from `at`, or as many as it has before its quote at `end`. A colon and a value follow that. */
function wordAt(words: DataView, at: number, end: number): number {
  const word = words.getInt32(at, true);
  return end - at < WORD ? word & ((1 << (8 * (end - at))) - 1) : word;
}

/** No key has a zero byte, so its words tell its length too. */
export function spellingOf({ words, keyFrom, keyTo }: SpanIndex, node: number): number[] {
  const spelling: number[] = [];
  for (let at = keyFrom[node] + 1, end = keyTo[node] - 1; at < end; at += WORD) spelling.push(wordAt(words, at, end));
  return spelling;
}

export function isSpelt(spelling: number[] | undefined, { words, keyFrom, keyTo }: SpanIndex, node: number): boolean {
  const from = keyFrom[node] + 1;
  const end = keyTo[node] - 1;
  if (spelling === undefined || (end - from + WORD - 1) >> 2 !== spelling.length) return false;
  for (let at = 0; at < spelling.length; at++) if (wordAt(words, from + WORD * at, end) !== spelling[at]) return false;
  return true;
}
