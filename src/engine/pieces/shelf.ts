/* Fetches entries of a long container in any order, with few reads. */
import { KB, MB } from "../limits.ts";
import { COMMA } from "../text/codes.ts";
import type { Work } from "../work.ts";
import type { Pieces } from "./pieces.ts";
import type { Workspace } from "./workspace.ts";

/** Where entries lie, numbered in the order of the text, and the order in which they are wanted. A long one has no length. */
export type Wanted = Record<"order" | "from" | "length", ArrayLike<number>>;

/** The more members are fetched at once, the fewer and longer the reads. */
export const SHELF_BYTES = 48 * MB;
const READ_BYTES = MB;
/** More than the members on any shelf, so that one double can hold a member's number and its place there. */
const PLACES = 2 ** 26;

/** The members `order[first, end)`, each followed by a comma. */
export interface Shelf {
  first: number;
  end: number;
  bytes: Uint8Array;
  starts: Uint32Array;
}

/** The end of the members from `first` on that fill `bytes`, or that come before a long one. */
export function endAfter({ order, length }: Wanted, first: number, bytes: number, stopsAtLong: boolean): number {
  let end = first;
  for (let size = 0; end < order.length && size < bytes; size += length[order[end++]] + 1)
    if (stopsAtLong && length[order[end]] === 0) break;
  return end;
}

export function* fetchShelf(
  pieces: Pieces,
  { order, from, length }: Wanted,
  first: number,
  end: number,
  space?: Workspace,
): Work<Shelf> {
  const starts = new Uint32Array(end - first + 1);
  for (let at = first; at < end; at++) starts[at - first + 1] = starts[at - first] + length[order[at]] + 1;
  const bytes = new Uint8Array(starts[end - first]).fill(COMMA);
  const inFileOrder = new Float64Array(end - first);
  let count = 0;
  for (let at = first; at < end; at++)
    if (length[order[at]] > 0) inFileOrder[count++] = order[at] * PLACES + at - first;
  inFileOrder.subarray(0, count).sort();

  const memberAt = (at: number): number => Math.floor(inFileOrder[at] / PLACES);
  const gap = pieces.source.seekBytes ?? 4 * KB;
  for (let at = 0; at < count; ) {
    const start = from[memberAt(at)];
    let [stop, past] = [start, at];
    for (; past < count && from[memberAt(past)] - stop <= gap && stop - start < READ_BYTES; past++)
      stop = from[memberAt(past)] + length[memberAt(past)];
    const read = pieces.read(start, stop, space);
    for (; at < past; at++) {
      const offset = from[memberAt(at)] - start;
      bytes.set(read.subarray(offset, offset + length[memberAt(at)]), starts[inFileOrder[at] % PLACES]);
    }
    yield;
  }
  return { first, end, bytes, starts };
}
