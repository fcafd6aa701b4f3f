import { MB } from "../limits.ts";
import type { Spot } from "../scanner/state.ts";
import { isContinuation } from "../text/codes.ts";
import { advanceToGap, countUnits, measure, type Position, START } from "../text/position.ts";
import type { ByteSource } from "./byte-source.ts";

/** The places of ascending byte offsets, in one pass. */
export function* locate(source: ByteSource, byteOffsets: number[]): Generator<undefined, Spot[]> {
  const spots: Spot[] = [];
  let [position, unitOffset] = [START, 0];
  for (const byteOffset of byteOffsets) {
    while (position.byteOffset < byteOffset) {
      const bytes = source.read(position.byteOffset, Math.min(position.byteOffset + MB, byteOffset));
      if (bytes.length === 0) break;
      const next = advanceToGap(position, bytes);
      const isAscii = next.characterOffset - position.characterOffset === bytes.length;
      unitOffset += isAscii ? bytes.length : measure(bytes).unitOffset;
      position = next;
      yield;
    }
    spots.push({ line: position.line, column: position.column, byteOffset, unitOffset });
  }
  return spots;
}

export function* endOf(source: ByteSource): Generator<undefined, Position> {
  let position = START;
  for (let at = 0; at < source.size; at += MB) {
    position = advanceToGap(position, source.read(at, at + MB));
    yield;
  }
  return position;
}

/** From offsets in UTF-16 units, in any order, to those in bytes. `firstUnit` is what they count before the text. */
export function* byteOffsetsOf(
  source: ByteSource,
  unitOffsets: number[],
  firstUnit: number,
): Generator<undefined, Map<number, number>> {
  const found = new Map<number, number>();
  let [byteOffset, units] = [0, firstUnit];
  for (const wanted of unitOffsets.toSorted((a, b) => a - b)) {
    // A unit takes at least a byte, so reading as many bytes as there are units to go does not pass the place.
    while (units < wanted && byteOffset < source.size) {
      const bytes = source.read(byteOffset, byteOffset + Math.min(wanted - units, MB));
      units += countUnits(bytes, 0, bytes.length);
      byteOffset += bytes.length;
      if (bytes.length === MB) yield;
    }
    while (isContinuation(source.read(byteOffset, byteOffset + 1)[0])) byteOffset++;
    found.set(wanted, byteOffset);
  }
  return found;
}
