import { encodeText } from "../text/utf8.ts";
import { compareKeys } from "./keys.ts";
import type { SpanIndex } from "./span-index.ts";

export interface Duplicate {
  member: number;
  first: number;
}

/** Random, so that no file can be made whose keys all collide. The result does not depend on it. */
const SEED = (Math.random() * 2 ** 32) | 0;

function hashBytes(bytes: Uint8Array, from: number, to: number, salt: number): number {
  let hash = SEED ^ salt;
  for (let at = from; at < to; at++) {
    hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

export function hashKey(index: SpanIndex, member: number, salt = 0): number {
  if (!index.keyHasEscape[member])
    return hashBytes(index.bytes, index.keyFrom[member] + 1, index.keyTo[member] - 1, salt);
  const decoded = encodeText(index.key(member));
  return hashBytes(decoded, 0, decoded.length, salt);
}

const FEW_MEMBERS = 12;
const sketches = new Int32Array(FEW_MEMBERS);

/** Most objects have a few keys that differ in their lengths or near their ends, and so need no table. */
function arePlainlyDistinct({ next, words, keyFrom, keyTo, keyHasEscape }: SpanIndex, object: number): boolean {
  for (let member = object + 1, count = 0; member < next[object]; member = next[member], count++) {
    if (count === FEW_MEMBERS || keyHasEscape[member] === 1) return false;
    const length = keyTo[member] - keyFrom[member];
    const end =
      length > 4 ? words.getInt32(keyTo[member] - 5, true) : words.getInt16(keyTo[member] - Math.min(length, 3), true);
    const sketch = end ^ (length << 24);
    for (let earlier = 0; earlier < count; earlier++) if (sketches[earlier] === sketch) return false;
    sketches[count] = sketch;
  }
  return true;
}

/** Each member whose key an earlier member of its object has, in document order, from node `first` on. */
export function findDuplicates(index: SpanIndex, first: number): Duplicate[] {
  const { next } = index;
  const found: Duplicate[] = [];
  let table = new Uint32Array(64);
  for (let object = first; object < index.size; object++) {
    if (!index.isObject(object) || arePlainlyDistinct(index, object)) continue;
    let count = 0;
    for (let member = object + 1; member < next[object]; member = next[member]) count++;
    const size = 2 << (32 - Math.clz32(count));
    if (size > table.length) table = new Uint32Array(size);
    else table.fill(0, 0, size);
    for (let member = object + 1; member < next[object]; member = next[member]) {
      let slot = hashKey(index, member) & (size - 1);
      while (table[slot] !== 0 && compareKeys(index, table[slot], member) !== 0) slot = (slot + 1) & (size - 1);
      if (table[slot] === 0) table[slot] = member;
      else found.push({ member, first: table[slot] });
    }
  }
  return found.sort((a, b) => a.member - b.member);
}
