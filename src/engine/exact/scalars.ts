/* Whether two values of different indexes are the same: by their spelling, or by what they mean. */
import type { SpanIndex } from "../spans/span-index.ts";
import { typeOf } from "../text/value-type.ts";
import { canonicalNumber, compareNumbers } from "./numbers.ts";

function haveSameBytes(a: SpanIndex, aFrom: number, aTo: number, b: SpanIndex, bFrom: number, bTo: number): boolean {
  if (aTo - aFrom !== bTo - bFrom) return false;
  const [aWords, bWords, shift] = [a.words, b.words, bFrom - aFrom];
  let at = aFrom;
  for (const last = aTo - 4; at <= last; at += 4)
    if (aWords.getInt32(at, true) !== bWords.getInt32(at + shift, true)) return false;
  for (; at < aTo; at++) if (a.bytes[at] !== b.bytes[at + shift]) return false;
  return true;
}

export function isSpeltAlike(a: SpanIndex, aNode: number, b: SpanIndex, bNode: number): boolean {
  return haveSameBytes(a, a.from[aNode], a.to[aNode], b, b.from[bNode], b.to[bNode]);
}

export function areKeysSpeltAlike(a: SpanIndex, aNode: number, b: SpanIndex, bNode: number): boolean {
  return haveSameBytes(a, a.keyFrom[aNode], a.keyTo[aNode], b, b.keyFrom[bNode], b.keyTo[bNode]);
}

export function areKeysEqual(a: SpanIndex, aNode: number, b: SpanIndex, bNode: number): boolean {
  const hasEscape = a.keyHasEscape[aNode] | b.keyHasEscape[bNode];
  return hasEscape ? a.key(aNode) === b.key(bNode) : areKeysSpeltAlike(a, aNode, b, bNode);
}

/** For scalars that are spelt differently: `1.0` is `1`, and `"\u00e9"` is `"é"`. */
export function meanTheSame(a: SpanIndex, aNode: number, b: SpanIndex, bNode: number): boolean {
  const type = typeOf(a.firstByte[aNode]);
  if (type !== typeOf(b.firstByte[bNode])) return false;
  if (type === "number") return compareNumbers(a.text(aNode), b.text(bNode)) === 0;
  return type === "string" && a.string(aNode) === b.string(bNode);
}

/** Equal for two scalars if and only if they mean the same. */
export function canonicalScalar(index: SpanIndex, node: number): string {
  const type = typeOf(index.firstByte[node]);
  if (type === "string") return `"${index.string(node)}`;
  return type === "number" ? canonicalNumber(index.text(node)) : index.text(node);
}
