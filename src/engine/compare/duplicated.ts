import { hashOfKey } from "../exact/hash.ts";
import type { Located, Piece } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import type { Long } from "../pieces/survey.ts";
import { Workspace } from "../pieces/workspace.ts";
import { findDuplicates, hashKey } from "../spans/duplicates.ts";
import { ROOT } from "../spans/span-index.ts";
import type { Work } from "../work.ts";
import { longOf } from "./side.ts";

/** Of 52 bits. Two keys that collide only make a patch replace more than it had to. */
function hashOf({ piece: { index }, node }: Located): number {
  return (hashKey(index, node) >>> 12) * 2 ** 32 + (hashOfKey(index, node) >>> 0);
}

/** Tells whether an object has a key more than once. Each object is searched once. */
export class DuplicatedKeys {
  private readonly pieces: Pieces;
  private readonly inPieces = new WeakMap<Piece, Set<string>>();
  private readonly inLongs = new Map<Long, Set<number>>();

  constructor(pieces: Pieces) {
    this.pieces = pieces;
  }

  /** `member` may be of the other document. */
  *has(object: Located, member: Located): Work<boolean> {
    const long = longOf(object);
    if (long) return (this.inLongs.get(long) ?? (yield* this.searchLong(long))).has(hashOf(member));
    const { piece } = object;
    const { index } = piece;
    const found =
      this.inPieces.get(piece) ??
      new Set(findDuplicates(index, ROOT).map((each) => `${index.parent(each.member)} ${index.key(each.member)}`));
    this.inPieces.set(piece, found);
    return found.size > 0 && found.has(`${object.node} ${member.piece.index.key(member.node)}`);
  }

  private *searchLong(long: Long): Work<Set<number>> {
    const hashes = new Float64Array(this.pieces.countOf(long));
    let count = 0;
    for (const piece of this.pieces.within(long, new Workspace())) {
      for (const node of piece.index.children(ROOT)) hashes[count++] = hashOf({ piece, node });
      yield;
    }
    const found = new Set(hashes.sort().filter((hash, at) => hash === hashes[at - 1]));
    this.inLongs.set(long, found);
    return found;
  }
}
