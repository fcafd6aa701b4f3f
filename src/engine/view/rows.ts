/* A window on a text of any size. A line longer than the window's width is cut into several rows. */
import { KB } from "../limits.ts";
import { CR, isContinuation, isLineBreak, LF } from "../text/codes.ts";
import { advance, type Place } from "../text/position.ts";
import { decodeText } from "../text/utf8.ts";
import type { MarkedText } from "./marked-text.ts";

export interface Row extends Place {
  byteOffset: number;
  text: string;
  /** The row starts inside a string. */
  inString: boolean;
}

export interface WindowRequest {
  /** The row that holds this offset or place is the anchor. */
  at: number | Place;
  before: number;
  after: number;
  /** In code points. */
  width: number;
}

export interface TextWindow {
  rows: Row[];
  /** The anchor's place in `rows`. */
  anchor: number;
  /** The last row is the last that is known. */
  reachesEnd: boolean;
}

/**
 * The start and end of each row in `bytes`, whose first character is in `column`. Rows start at
 * multiples of the width, so they are the same from whichever point they are cut.
 */
function cutRows(bytes: Uint8Array, firstColumn: number, width: number): [from: number, to: number][] {
  const rows: [number, number][] = [];
  let from = 0;
  let filled = (firstColumn - 1) % width;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (isLineBreak(byte)) {
      rows.push([from, at]);
      if (byte === CR && bytes[at + 1] === LF) at++;
      from = at + 1;
      filled = 0;
    } else if (!isContinuation(byte) && filled++ === width) {
      rows.push([from, at]);
      from = at;
      filled = 1;
    }
  }
  rows.push([from, bytes.length]);
  return rows;
}

export function readWindow(text: MarkedText, { at, before, after, width }: WindowRequest): TextWindow {
  const size = text.source.size;
  // Only the start of the window needs a mark, so the first screen needs no scan at all.
  const offset = Math.min(typeof at === "number" ? at : text.offsetOf(at), text.end.byteOffset, size);
  for (let reach = 16 * KB; ; reach *= 4) {
    const from = Math.max(offset - reach, 0);
    const to = Math.min(offset + reach, size);
    let position = text.positionAt(from);
    const bytes = text.source.read(from, to);
    const cuts = cutRows(bytes, position.column, width);
    // A row at either edge of the read may be partial.
    if (from > 0) cuts.shift();
    if (to < size) cuts.pop();
    const anchor = cuts.findLastIndex(([start]) => from + start <= offset);
    const hasEnough = (from === 0 || anchor >= before) && (to === size || cuts.length - anchor > after + 1);
    // Bytes that are not UTF-8 can make a row of any length, so the reach has a bound.
    if (!hasEnough && reach < (before + after + 4) * (width + 1) * 8) continue;

    const first = Math.max(anchor - before, 0);
    let done = 0;
    const rows = cuts.slice(first, anchor + after + 1).map(([start, end]): Row => {
      position = advance(position, bytes, done, start);
      done = start;
      const { byteOffset, line, column, inString } = position;
      return { byteOffset, line, column, inString, text: decodeText(bytes, start, end) };
    });
    return { rows, anchor: Math.max(anchor - first, 0), reachesEnd: to === size && anchor + after + 1 >= cuts.length };
  }
}
