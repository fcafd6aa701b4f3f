/* A few hashes that stand for what a container or a string holds, so that the likeness of two can be judged without either. */
import { hashOfKey, mix } from "../exact/hash.ts";
import type { Located } from "../pieces/piece.ts";
import type { SpanIndex } from "../spans/span-index.ts";
import { CASE_BIT, LOWER_A, LOWER_Z, NINE, QUOTE, ZERO } from "../text/codes.ts";
import { Entries } from "./entries.ts";
import type { Side } from "./side.ts";

const SKETCH_SIZE = 32;
/** Only so much of it is read, or deep nesting would take quadratic time. */
const READ_NODES = 2000;
const READ_LEVELS = 6;
const READ_STRING_BYTES = 400;

export interface Sketch {
  /** The opening bracket, or 0 for a scalar. */
  opener: number;
  /** The least of the hashes of its scalars with their keys, or of its words, ascending. */
  features: number[];
  /** The same for the keys of an object. */
  keys: number[];
}

const SCALAR: Sketch = { opener: 0, features: [], keys: [] };

function leastOf(hashes: number[]): number[] {
  return [...new Set(hashes)].sort((a, b) => a - b).slice(0, SKETCH_SIZE);
}

/** Unrelated records agree on most of their nulls, flags, zeros and empty strings. */
function isCommon({ firstByte, from, to }: SpanIndex, node: number): boolean {
  const first = firstByte[node];
  return first > NINE || to[node] - from[node] === (first === QUOTE ? 2 : first === ZERO ? 1 : 0);
}

/** A word is a run of ASCII letters and digits. Other characters go in pairs, since some scripts have no spaces. */
function wordsOf({ bytes, from, to }: SpanIndex, node: number): number[] {
  const words: number[] = [];
  const end = Math.min(to[node], from[node] + READ_STRING_BYTES);
  for (let at = from[node] + 1, word = 0; at < end; at++) {
    const byte = bytes[at];
    const lower = byte | CASE_BIT;
    if ((byte >= ZERO && byte <= NINE) || (lower >= LOWER_A && lower <= LOWER_Z)) word = mix(word, byte);
    else {
      if (word !== 0) words.push(word);
      if (byte >= 0xc0) words.push(bytes.subarray(at, at + 6).reduce((hash, each) => mix(hash, each), 0));
      word = 0;
    }
  }
  return words;
}

export function sketchOf(side: Side, value: Located): Sketch {
  const opener = value.piece.index.firstByte[value.node];
  if (opener === QUOTE) return { ...SCALAR, features: leastOf(wordsOf(value.piece.index, value.node)) };
  if (!value.piece.index.isContainer(value.node)) return SCALAR;
  const [telling, common, keys]: number[][] = [[], [], []];
  const open = [new Entries(side, value)];
  for (let budget = READ_NODES; open.length > 0 && budget > 0; budget--) {
    const entries = open[open.length - 1];
    if (entries.isDone) {
      open.pop();
      open.at(-1)?.advance();
      continue;
    }
    const { piece, node } = entries;
    const { index } = piece;
    const key = index.keyTo[node] > 0 ? hashOfKey(index, node) : 0;
    if (open.length === 1 && key !== 0) keys.push(key);
    if (!index.isContainer(node)) (isCommon(index, node) ? common : telling).push(mix(key, side.hashOf(piece, node)));
    if (index.isContainer(node) && open.length < READ_LEVELS) open.push(new Entries(side, { piece, node }));
    else entries.advance();
  }
  return { opener, features: leastOf(telling.length > 1 ? telling : [...telling, ...common]), keys: leastOf(keys) };
}

/** From 0 to 1: the share of two ascending lists that is in both. Lists that were cut are compared as far as both go. */
export function likenessOf(a: number[], b: number[]): number {
  let [left, right, shared] = [0, 0, 0];
  while (left < a.length && right < b.length) {
    const order = a[left] - b[right];
    if (order <= 0) left++;
    if (order >= 0) right++;
    if (order === 0) shared++;
  }
  const isCut = left === SKETCH_SIZE || right === SKETCH_SIZE;
  return shared === 0 ? 0 : (2 * shared) / (isCut ? left + right : a.length + b.length);
}
