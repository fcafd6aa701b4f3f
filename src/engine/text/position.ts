/* The one module that converts between bytes, UTF-16 units, code points and lines. */
import { BACKSLASH, CR, isContinuation, isHighSurrogate, isLineBreak, isLowSurrogate, LF, QUOTE } from "./codes.ts";

/** Both count from 1; the column is in code points. */
export interface Place {
  line: number;
  column: number;
}

export interface TextSize {
  bytes: number;
  /** Code points. */
  characters: number;
  lines: number;
}

/** A point in UTF-8 text, with all that is needed to read on from it. */
export interface Position extends Place {
  byteOffset: number;
  /** Code points before this one. */
  characterOffset: number;
  inString: boolean;
  /** A backslash or CR just before this point, which changes the meaning of the next byte. */
  pending: number;
}

export const START: Position = {
  byteOffset: 0,
  characterOffset: 0,
  line: 1,
  column: 1,
  inString: false,
  pending: 0,
};

/** The position after `bytes[from, to)`, which begin at `start`. */
export function advance(start: Position, bytes: Uint8Array, from = 0, to = bytes.length): Position {
  let { line, inString } = start;
  let escapedAt = start.pending === BACKSLASH ? from : -1;
  let afterReturnAt = start.pending === CR ? from : -1;
  let continuations = 0;
  let lineStart = -1;
  for (let at = from; at < to; at++) {
    const byte = bytes[at];
    if (byte > BACKSLASH) {
      if (isContinuation(byte)) continuations++;
    } else if (byte === QUOTE) {
      if (at !== escapedAt) inString = !inString;
    } else if (byte === BACKSLASH) {
      if (at !== escapedAt) escapedAt = at + 1;
    } else if (byte === LF || byte === CR) {
      if (byte === CR || at !== afterReturnAt) line++;
      if (byte === CR) afterReturnAt = at + 1;
      lineStart = at + 1 - from - continuations;
      inString = false;
    }
  }
  const characters = to - from - continuations;
  return {
    byteOffset: start.byteOffset + to - from,
    characterOffset: start.characterOffset + characters,
    line,
    column: lineStart < 0 ? start.column + characters : characters - lineStart + 1,
    inString,
    pending: escapedAt === to ? BACKSLASH : afterReturnAt === to ? CR : 0,
  };
}

/** The end of `bytes`, as a place in them. It takes four bytes at a time, and so cannot follow strings. */
export function measure(bytes: Uint8Array): Place & { unitOffset: number; characters: number } {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [line, lineStart, continuations, astrals] = [1, 0, 0, 0];
  for (let at = 0; at < bytes.length; ) {
    const word = at + 4 <= bytes.length ? words.getInt32(at, true) : 0;
    // No byte is as low as a line break.
    if (((word - 0x0e0e0e0e) & ~word & 0x80808080) === 0) {
      continuations += countHighBits(word & ~(word << 1));
      astrals += countHighBits(word & (word << 1) & (word << 2) & (word << 3));
      at += 4;
      continue;
    }
    const byte = bytes[at++];
    if (byte >= 0xf0) astrals++;
    else if (isContinuation(byte)) continuations++;
    else if (isLineBreak(byte)) {
      if (byte === CR || at === 1 || bytes[at - 2] !== CR) line++;
      lineStart = at - continuations;
    }
  }
  const characters = bytes.length - continuations;
  return { line, column: characters - lineStart + 1, unitOffset: characters + astrals, characters };
}

function countHighBits(word: number): number {
  return Math.imul((word >>> 7) & 0x01010101, 0x01010101) >>> 24;
}

/** Where `inner` is, a place in a text that begins at `start`. */
export function placeAfter(start: Place, inner: Place): Place {
  return { line: start.line + inner.line - 1, column: inner.line > 1 ? inner.column : start.column + inner.column - 1 };
}

/** `advance`, several times faster, for bytes that end outside any string, or where strings do not matter. */
export function advanceToGap(start: Position, bytes: Uint8Array): Position {
  if (bytes.length === 0) return start;
  const extent = measure(bytes);
  const { line, column } = placeAfter(start, extent);
  return {
    byteOffset: start.byteOffset + bytes.length,
    characterOffset: start.characterOffset + extent.characters,
    line: line - Number(start.pending === CR && bytes[0] === LF),
    column,
    inString: false,
    pending: bytes[bytes.length - 1] === CR ? CR : 0,
  };
}

/** The size of a text that ends at `end`. */
export function sizeAt(end: Position): TextSize {
  return { bytes: end.byteOffset, characters: end.characterOffset, lines: end.line };
}

export function countCharacters(bytes: Uint8Array, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < to; at++) if (!isContinuation(bytes[at])) count++;
  return count;
}

/** The UTF-16 length of `bytes[from, to)`. */
export function countUnits(bytes: Uint8Array, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < to; at++) {
    if (!isContinuation(bytes[at])) count += bytes[at] >= 0xf0 ? 2 : 1;
  }
  return count;
}

/** The UTF-16 offset of a column in the text of one line. */
export function offsetOfColumn(line: string, column: number): number {
  let at = 0;
  for (let count = 1; count < column && at < line.length; count++) {
    at += (line.codePointAt(at) as number) > 0xffff ? 2 : 1;
  }
  return at;
}

/** Returns a function from UTF-16 offset to place, linear overall while the offsets ascend. */
export function placeFinder(text: string): (offset: number) => Place {
  let at = 0;
  let line = 1;
  let column = 1;
  return (offset) => {
    if (offset < at) [at, line, column] = [0, 1, 1];
    for (; at < offset; at++) {
      const unit = text.charCodeAt(at);
      if (unit === LF || (unit === CR && text.charCodeAt(at + 1) !== LF)) {
        line++;
        column = 1;
      } else if (!isLowSurrogate(unit) || !isHighSurrogate(text.charCodeAt(at - 1))) {
        if (unit !== CR) column++;
      }
    }
    return { line, column };
  };
}

/** Maps each of many byte offsets to its UTF-16 offset in one pass. */
export function unitOffsets(bytes: Uint8Array, byteOffsets: number[]): Map<number, number> {
  const units = new Map<number, number>();
  let at = 0;
  let count = 0;
  for (const byteOffset of byteOffsets.toSorted((a, b) => a - b)) {
    count += countUnits(bytes, at, byteOffset);
    at = byteOffset;
    units.set(byteOffset, count);
  }
  return units;
}

/** The index of the last item whose measure is at most `target`, or -1. Measures must ascend. */
export function lastAtOrBefore<Item>(items: ArrayLike<Item>, target: number, measure: (item: Item) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (measure(items[middle]) <= target) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
