/* Makes pieces of the members of a long object in a new order, from wherever they lie in the file. */
import { buildIndex } from "../spans/build.ts";
import { OPEN_OBJECT } from "../text/codes.ts";
import { lastAtOrBefore } from "../text/position.ts";
import type { Members, Piece } from "./piece.ts";
import type { Pieces } from "./pieces.ts";
import { endAfter, fetchShelf, SHELF_BYTES, type Shelf } from "./shelf.ts";
import type { Long } from "./survey.ts";
import type { Workspace } from "./workspace.ts";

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
      shelf = yield* fetchShelf(pieces, members, at, endAfter(members, at, shelfBytes, false), space);
      shelfBytes = Math.min(4 * shelfBytes, SHELF_BYTES);
    }
    yield [pieceOf(long, members, shelf, at, end, space), at];
    at = end;
  }
}
