import { MB } from "../limits.ts";
import type { Spot } from "../scanner/state.ts";
import { advanceToGap, measure, type Position, START } from "../text/position.ts";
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
