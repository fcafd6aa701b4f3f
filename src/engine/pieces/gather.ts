/* Makes pieces of the members of a long object in a new order, from wherever they lie in the file. */
import { KB, MB } from "../limits.ts";
import { buildIndex } from "../spans/build.ts";
import { COMMA, OPEN_OBJECT } from "../text/codes.ts";
import { lastAtOrBefore } from "../text/position.ts";
import type { Work } from "../work.ts";
import type { Members, Piece } from "./piece.ts";
import type { Pieces } from "./pieces.ts";
import type { Long } from "./survey.ts";
import type { Workspace } from "./workspace.ts";

/** The more members are fetched at once, the fewer and longer the reads. */
const SHELF_BYTES = 48 * MB;
const READ_BYTES = MB;
/** More than the members on any shelf, so that one double can hold a member's number and its place there. */
const PLACES = 2 ** 26;

/** The members `order[first, end)`, each followed by a comma. */
interface Shelf {
  first: number;
  end: number;
  bytes: Uint8Array;
  starts: Uint32Array;
}

/** The end of the members from `first` on that fill `bytes`, or that come before a long one. */
function endAfter({ order, length }: Members, first: number, bytes: number, stopsAtLong: boolean): number {
  let end = first;
  for (let size = 0; end < order.length && size < bytes; size += length[order[end++]] + 1)
    if (stopsAtLong && length[order[end]] === 0) break;
  return end;
}

function* fetch(
  pieces: Pieces,
  { order, from, length }: Members,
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

function pieceOf(
  parent: Long,
  { order, from, nodes }: Members,
  shelf: Shelf,
  first: number,
  end: number,
  space?: Workspace,
): Piece {
  const starts = shelf.starts.subarray(first - shelf.first, end - shelf.first + 1);
  let count = 0;
  for (let at = first; at < end; at++) count += nodes[order[at]];
  const index = buildIndex(
    shelf.bytes.subarray(starts[0], starts[end - first]),
    count,
    true,
    OPEN_OBJECT,
    space?.zeros,
  );
  const offsetOf = (byteOffset: number): number => {
    const at = lastAtOrBefore(starts, starts[0] + byteOffset, (start) => start);
    return from[order[first + at]] + starts[0] + byteOffset - starts[at];
  };
  return { index, parent, first, stub: -1, long: undefined, offsetOf };
}

/** Each piece with its place in the order. Started again from such a place, it gives the same pieces. */
export function* gather(
  pieces: Pieces,
  long: Long,
  members: Members,
  start: number,
  space?: Workspace,
): Generator<[Piece, number] | undefined, void> {
  const { runBytes } = pieces.survey.grain;
  let shelf: Shelf | undefined;
  // A page of output needs a few runs, and only a pass that goes on is worth fetching far ahead for.
  let shelfBytes = 4 * runBytes;
  for (let at = start; at < members.order.length; ) {
    const end = endAfter(members, at, runBytes, true);
    if (end === at) {
      yield [pieces.at(long, members.from[members.order[at]]) as Piece, at++];
      continue;
    }
    if (!shelf || shelf.end < end) {
      shelf = yield* fetch(pieces, members, at, endAfter(members, at, shelfBytes, false), space);
      shelfBytes = Math.min(4 * shelfBytes, SHELF_BYTES);
    }
    yield [pieceOf(long, members, shelf, at, end, space), at];
    at = end;
  }
}
