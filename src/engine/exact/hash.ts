/* Hashes on which equal values agree, however they are spelt. They only find candidates, which are then confirmed. */
import type { SpanIndex } from "../spans/span-index.ts";
import { BACKSLASH, CASE_BIT, DOT, LOWER_E, MINUS, NINE, QUOTE, ZERO } from "../text/codes.ts";
import { encodeText } from "../text/utf8.ts";

const ODD = 0x9e3779b1;
/** Whether the bytes that were hashed last had a backslash. */
let hadEscape = false;

export function mix(hash: number, value: number): number {
  const mixed = Math.imul(((hash << 13) | (hash >>> 19)) ^ value, ODD);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) + 0x27d4eb2f) | 0;
}

function hashBytes(bytes: Uint8Array, words: DataView, from: number, to: number, seed: number): number {
  let [hash, flags, at] = [(to - from) ^ seed, 0, from];
  for (const last = to - 4; at <= last; at += 4) {
    const word = words.getInt32(at, true);
    flags |= ((word ^ 0x5c5c5c5c) - 0x01010101) & ~word;
    hash = Math.imul(hash ^ word, ODD);
    hash ^= hash >>> 15;
  }
  hadEscape = (flags & 0x80808080) !== 0;
  let rest = 0;
  for (; at < to; at++) {
    hadEscape ||= bytes[at] === BACKSLASH;
    rest = (rest << 8) | bytes[at];
  }
  return mix(hash, rest);
}

export function hashText(text: string, seed = 0): number {
  const bytes = encodeText(text);
  return hashBytes(bytes, new DataView(bytes.buffer, bytes.byteOffset, bytes.length), 0, bytes.length, seed);
}

/** Of the digits with no zero at either end, and the power of ten, which may wrap round. */
function hashNumber(bytes: Uint8Array, from: number, to: number, seed: number): number {
  const isNegative = bytes[from] === MINUS;
  let [hash, zeros, power, hasDigit, isFraction] = [Number(isNegative) ^ seed, 0, 0, false, false];
  let at = from + Number(isNegative);
  for (; at < to && (bytes[at] | CASE_BIT) !== LOWER_E; at++) {
    const byte = bytes[at];
    if (byte === DOT) isFraction = true;
    else if (isFraction) power--;
    if (byte === ZERO && hasDigit) zeros++;
    if (byte <= ZERO) continue;
    hash = Math.imul(hash ^ (hash >>> 15) ^ (byte + 64 * zeros), ODD);
    [zeros, hasDigit] = [0, true];
  }
  let exponent = 0;
  const sign = bytes[at + 1] === MINUS ? -1 : 1;
  for (at++; at < to; at++) if (bytes[at] >= ZERO) exponent = (Math.imul(exponent, 10) + bytes[at] - ZERO) | 0;
  return hasDigit ? mix(hash, (power + zeros + sign * exponent) | 0) : ZERO;
}

export function hashOfKey(index: SpanIndex, member: number, seed = 0): number {
  if (index.keyHasEscape[member]) return hashText(index.key(member), seed);
  return hashBytes(index.bytes, index.words, index.keyFrom[member] + 1, index.keyTo[member] - 1, seed);
}

/** With `bySpelling`, `1.0` and `1` differ. */
export function hashOfScalar(index: SpanIndex, node: number, bySpelling: boolean, seed = 0): number {
  const { bytes, words } = index;
  const [first, from, to] = [index.firstByte[node], index.from[node], index.to[node]];
  if (bySpelling || first > NINE) return ~hashBytes(bytes, words, from, to, seed);
  if (first !== QUOTE) return hashNumber(bytes, from, to, seed);
  const hash = hashBytes(bytes, words, from + 1, to - 1, seed);
  return hadEscape ? hashText(index.string(node), seed) : hash;
}

/** A container's hash starts as its opening bracket, and takes its entries through this. */
export function addEntry(hash: number, entry: number, isOrdered: boolean): number {
  return isOrdered ? mix(hash, entry) : (hash + mix(entry, entry)) | 0;
}
