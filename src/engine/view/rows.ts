/* A window on a text of any size. A line longer than the window's width is cut into several rows. */
import { KB } from "../limits.ts";
import { CR, isContinuation, isLineBreak, LF } from "../text/codes.ts";
import { advance, type Place } from "../text/position.ts";
import { decodeText } from "../text/utf8.ts";
import type { Fold } from "./folds.ts";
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
  /** In characters of the usual width. */
  width: number;
  /** In order, and apart. */
  folds?: Fold[];
}

export interface TextWindow {
  rows: Row[];
  /** The anchor's place in `rows`. */
  anchor: number;
  /** The last row is the last that is known. */
  reachesEnd: boolean;
}

/** A long line starts a row at each multiple of this many widths, so its rows are the same from wherever they are cut. */
const ROWS_PER_BLOCK = 16;

/** CJK takes two places, and an emoji a little more. Punctuation and symbols, from U+1E00 to U+22FF, take one. */
function placesOf(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead >= 0xf0) return 2.5;
  return lead > 0xe2 || (lead === 0xe2 && bytes[at + 1] > 0x8b) || (lead === 0xe1 && (bytes[at + 1] & 0xfc) === 0x84)
    ? 2
    : 1;
}

/** The start and end of each row in `bytes`, whose first character is in `column`. Without `isAtRow`, from the first sure start. */
function cutRows(
  bytes: Uint8Array,
  firstColumn: number,
  width: number,
  isAtRow: boolean,
): [from: number, to: number][] {
  const rows: [number, number][] = [];
  const block = ROWS_PER_BLOCK * width;
  let [from, filled, inBlock, isSure] = [0, 0, (firstColumn - 1) % block, isAtRow];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (isLineBreak(byte)) {
      if (isSure) rows.push([from, at]);
      if (byte === CR && bytes[at + 1] === LF) at++;
      [from, filled, inBlock, isSure] = [at + 1, 0, 0, true];
    } else if (!isContinuation(byte)) {
      const places = byte < 0xe1 ? 1 : placesOf(bytes, at);
      if (inBlock === block || (filled + places > width && at > from)) {
        if (isSure) rows.push([from, at]);
        [from, filled, inBlock, isSure] = [at, 0, inBlock % block, isSure || inBlock === block];
      }
      filled += places;
      inBlock++;
    }
  }
  if (isSure) rows.push([from, bytes.length]);
  return rows;
}

/** A window on the part of the text from `least` to `most`, between two folds. */
function readPart(
  text: MarkedText,
  least: number,
  most: number,
  offset: number,
  { before, after, width }: WindowRequest,
): TextWindow {
  for (let reach = 16 * KB; ; reach *= 4) {
    const from = Math.max(offset - reach, least);
    const to = Math.min(offset + reach, most);
    let position = text.positionAt(from);
    const bytes = text.source.read(from, to);
    // Bytes that are not UTF-8 can make a row of any length, so the reach has a bound.
    const isFarthest = reach >= (before + after + 2 * ROWS_PER_BLOCK) * (width + 1) * 8;
    const cuts = cutRows(bytes, position.column, width, from === least || isFarthest);
    // The last row of the read may be partial.
    if (to < most) cuts.pop();
    const anchor = cuts.findLastIndex(([start]) => from + start <= offset);
    const hasEnough = (from === least || anchor >= before) && (to === most || cuts.length - anchor > after + 1);
    if (!hasEnough && !isFarthest) continue;

    const first = Math.max(anchor - before, 0);
    let done = 0;
    const rows = cuts.slice(first, anchor + after + 1).map(([start, end]): Row => {
      position = advance(position, bytes, done, start);
      done = start;
      const { byteOffset, line, column, inString } = position;
      return { byteOffset, line, column, inString, text: decodeText(bytes, start, end) };
    });
    return { rows, anchor: Math.max(anchor - first, 0), reachesEnd: to === most && anchor + after + 1 >= cuts.length };
  }
}

export function readWindow(text: MarkedText, request: WindowRequest): TextWindow {
  const { at, before, after, folds = [] } = request;
  const { size } = text.source;
  // Only the start of the window needs a mark, so the first screen needs no scan at all.
  const offset = Math.min(typeof at === "number" ? at : text.offsetOf(at), text.end.byteOffset, size);
  const read = (part: number, wanted: number, counts: Partial<WindowRequest> = {}): TextWindow => {
    const [least, most] = [folds[part - 1]?.to ?? 0, folds[part]?.from ?? size];
    return readPart(text, least, most, Math.min(Math.max(wanted, least), most), { ...request, ...counts });
  };
  const own = folds.filter(({ to }) => to <= offset).length;
  let { rows, anchor, reachesEnd } = read(own, offset);
  for (let part = own - 1; part >= 0 && anchor < before; part--) {
    const earlier = read(part, size, { before: before - anchor - 1, after: 0 }).rows;
    [rows, anchor] = [[...earlier, ...rows], anchor + earlier.length];
  }
  for (let part = own + 1; part <= folds.length && reachesEnd; part++) {
    const left = after - (rows.length - anchor - 1);
    const later = left > 0 ? read(part, 0, { before: 0, after: left - 1 }) : { rows: [], reachesEnd: false };
    [rows, reachesEnd] = [[...rows, ...later.rows], later.reachesEnd];
  }
  return { rows, anchor, reachesEnd };
}
