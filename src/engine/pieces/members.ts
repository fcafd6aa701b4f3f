/* The members of one long object, as their keys and places alone, so that they can be read in another order. */
import { KB, LIMITS } from "../limits.ts";
import { limitError } from "../problem.ts";
import type { Keys } from "../spans/keys.ts";
import { ROOT } from "../spans/span-index.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { decodeString } from "../text/strings.ts";
import type { Work } from "../work.ts";
import type { Members, Piece } from "./piece.ts";
import type { Pieces } from "./pieces.ts";
import type { Long } from "./survey.ts";
import type { Workspace } from "./workspace.ts";

export interface Arrangement {
  /** The same for two arrangements only if they give the same order. */
  name: string;
  /** The members of a piece that are wanted. Undefined if all are. */
  keep: ((piece: Piece) => number[]) | undefined;
  arrange(keys: Keys, members: number[]): number[];
}

function* readMembers(pieces: Pieces, long: Long, { keep, arrange }: Arrangement, space?: Workspace): Work<Members> {
  const count = pieces.countOf(long);
  if (!keep && count > LIMITS.sortedKeys) throw limitError("sortedKeys");
  const room = Math.min(count, LIMITS.sortedKeys);
  const [from, length, nodes] = [new Float64Array(room), new Uint32Array(room), new Uint32Array(room)];
  const [keyEnds, keyHasEscape, text] = [new Uint32Array(room + 1), new Uint8Array(room), new ByteBuffer()];
  const numbers: number[] = [];
  for (const piece of pieces.within(long, space)) {
    const { index } = piece;
    for (const node of keep?.(piece) ?? index.children(ROOT)) {
      const number = numbers.push(numbers.length) - 1;
      if (number === room || text.length > LIMITS.sortedKeyBytes) throw limitError("sortedKeys");
      text.append(index.bytes, index.keyFrom[node], index.keyTo[node]);
      keyEnds[number + 1] = text.length;
      keyHasEscape[number] = index.keyHasEscape[node];
      from[number] = piece.long ? piece.long.place : piece.offsetOf(index.keyFrom[node]);
      length[number] = piece.long ? 0 : index.to[node] - index.keyFrom[node];
      nodes[number] = index.next[node] - node;
    }
    yield;
  }
  const bytes = text.view();
  const key = (member: number): string => decodeString(bytes, keyEnds[member], keyEnds[member + 1]);
  const keys = { bytes, keyFrom: keyEnds, keyTo: keyEnds.subarray(1), keyHasEscape, key };
  return { order: new Uint32Array(arrange(keys, numbers)), from, length, nodes };
}

/** The result is kept for a while, since a measure, a page, the tree or the next job may need it again. */
export function* arrangeMembers(
  pieces: Pieces,
  long: Long,
  arrangement: Arrangement,
  space?: Workspace,
): Work<Members> {
  const key = `${long.from} ${arrangement.name}`;
  const members = pieces.arranged.get(key) ?? (yield* readMembers(pieces, long, arrangement, space));
  pieces.arranged.set(key, members, 20 * members.from.length + 4 * KB);
  return members;
}
