/* The hashes of a document's values, long or not. That of each container is made once. */
import type { Located, Piece } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import type { Long, Part } from "../pieces/survey.ts";
import { Workspace } from "../pieces/workspace.ts";
import { ROOT, type SpanIndex } from "../spans/span-index.ts";
import type { Task } from "../trampoline.ts";
import { addEntry, hashOfKey, hashOfScalar, mix } from "./hash.ts";

/** Whether spelling counts, and whether arrays are multisets. */
type Criteria = Record<"exact" | "ignoreOrder", boolean>;

/** The outermost containers in `value` that have a hash. A descent asks for the deepest first, and then at each level up. */
function findHashed(next: SpanIndex["next"], hashes: Int32Array, value: number): number[] {
  const found: number[] = [];
  for (let node = value + 1; node < next[value]; node = hashes[node] === 0 ? node + 1 : next[node])
    if (hashes[node] !== 0) found.push(node);
  return found;
}

export class Hasher {
  readonly pieces: Pieces;
  private readonly criteria: Criteria;
  private readonly seed: number;
  private readonly space = new Workspace();
  private last: { part: Part; piece: Piece } | undefined;
  /** For each node, or 0 until it is asked for. */
  private readonly hashes = new WeakMap<Piece, Int32Array>();
  private readonly longHashes = new Map<Long, number>();

  /** Values whose hashes collide under one `seed` hardly ever do under another. */
  constructor(pieces: Pieces, criteria: Criteria, seed = 0) {
    this.pieces = pieces;
    this.criteria = criteria;
    this.seed = seed;
  }

  /** A run of small entries is valid until another is asked for. */
  pieceAt(long: Long, place: number): Piece {
    const part = long.parts[place];
    if (part === this.last?.part) return this.last.piece;
    const piece = this.pieces.at(long, place, this.space) as Piece;
    if (!part.long) this.last = { part, piece };
    return piece;
  }

  isIgnored(_piece: Piece, _node: number): boolean {
    return false;
  }

  /** For a value that is not long. */
  hashOf(piece: Piece, value: number): number {
    const { index } = piece;
    const { exact, ignoreOrder } = this.criteria;
    const { seed } = this;
    if (!index.isContainer(value)) return hashOfScalar(index, value, exact, seed);
    const hashes = this.hashes.get(piece) ?? new Int32Array(index.size);
    if (hashes[value] !== 0) return hashes[value];
    this.hashes.set(piece, hashes);
    const { next, firstByte } = index;
    const hashed = findHashed(next, hashes, value);
    for (let node = next[value] - 1; node >= value; node--) {
      if (hashed.length > 0 && next[hashed[hashed.length - 1]] === node + 1) {
        node = hashed.pop() as number;
        continue;
      }
      const isObject = index.isObject(node);
      let hash = index.isContainer(node) ? firstByte[node] : hashOfScalar(index, node, exact, seed);
      for (let child = node + 1; child < next[node]; child = next[child]) {
        if (this.isIgnored(piece, child)) continue;
        const entry = isObject ? mix(hashOfKey(index, child, seed), hashes[child]) : hashes[child];
        hash = addEntry(hash, entry, !isObject && !ignoreOrder);
      }
      hashes[node] = hash;
    }
    return hashes[value];
  }

  /** The same hash as the value would have if it were short. */
  *hashOfLong({ piece: holder, node: stub }: Located): Task<number> {
    const long = holder.long as Long;
    let hash = this.longHashes.get(long);
    if (hash !== undefined) return hash;
    hash = holder.index.firstByte[stub];
    for (let place = 0; place < long.parts.length; place++) {
      const piece = this.pieceAt(long, place);
      const { index } = piece;
      for (let node = ROOT + 1; node < index.size; node = index.next[node]) {
        if (this.isIgnored(piece, node)) continue;
        const own = piece.long ? ((yield this.hashOfLong({ piece, node })) as number) : this.hashOf(piece, node);
        const entry = long.isObject ? mix(hashOfKey(index, node, this.seed), own) : own;
        hash = addEntry(hash, entry, !long.isObject && !this.criteria.ignoreOrder);
      }
      yield;
    }
    this.longHashes.set(long, hash);
    return hash;
  }
}
