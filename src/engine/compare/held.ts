/* Entries that are set aside until their partners are known. Of a long container's, only the places are kept. */
import type { Located, Piece } from "../pieces/piece.ts";
import { endAfter, fetchShelf, SHELF_BYTES, type Shelf } from "../pieces/shelf.ts";
import type { Long } from "../pieces/survey.ts";
import { Workspace } from "../pieces/workspace.ts";
import { buildIndex } from "../spans/build.ts";
import { ROOT } from "../spans/span-index.ts";
import { OPEN_ARRAY, OPEN_OBJECT } from "../text/codes.ts";
import { lastAtOrBefore } from "../text/position.ts";
import type { Work } from "../work.ts";
import { type Entry, longOf, type Side } from "./side.ts";

/** An entry's _slot_ is its place in these lists, which are in the order of the text. */
export class Held {
  readonly side: Side;
  readonly container: Located;
  readonly long: Long | undefined;
  readonly numbers: number[] = [];
  readonly hashes: number[] = [];
  /** In a short container, the node. In a long one, how many nodes it has. */
  readonly nodes: number[] = [];
  /** In a long container. A long entry has no length. */
  readonly from: number[] = [];
  readonly length: number[] = [];

  constructor(side: Side, container: Located) {
    this.side = side;
    this.container = container;
    this.long = longOf(container);
  }

  get size(): number {
    return this.numbers.length;
  }

  /** Returns its slot. */
  add({ piece, node, number }: Entry, hash?: number): number {
    const { index } = piece;
    if (hash !== undefined) this.hashes.push(hash);
    this.nodes.push(this.long ? index.next[node] - node : node);
    if (this.long) {
      this.from.push(piece.offsetOf(index.startOf(node)));
      this.length.push(piece.long ? 0 : index.to[node] - index.startOf(node));
    }
    return this.numbers.push(number) - 1;
  }

  truncate(size: number): void {
    for (const list of [this.numbers, this.hashes, this.nodes, this.from, this.length])
      list.length = Math.min(list.length, size);
  }

  slots(): number[] {
    return this.numbers.map((_, slot) => slot);
  }
}

/** Reads held entries again, in an order that is known in advance. Use: `if (!has(at)) yield* load(at); get(at)`. */
export class Fetch {
  private readonly held: Held;
  private readonly order: number[];
  private space: Workspace | undefined;
  private shelf: Shelf | undefined;
  private shelfBytes = 0;
  /** Entries that are neighbours both in the order and in the text share a piece. */
  private run: { piece: Piece; at: number; node: number; end: number } | undefined;

  constructor(held: Held, order: number[]) {
    this.held = held;
    this.order = order;
  }

  has(at: number): boolean {
    return !this.held.long || at < (this.shelf?.end ?? 0);
  }

  *load(at: number): Work {
    const { side, from, length } = this.held;
    const wanted = { order: this.order, from, length };
    this.shelfBytes = Math.min(4 * (this.shelfBytes || side.pieces.survey.grain.runBytes), SHELF_BYTES);
    this.space ??= new Workspace();
    this.shelf = undefined;
    this.shelf = yield* fetchShelf(side.pieces, wanted, at, endAfter(wanted, at, this.shelfBytes, false), this.space);
  }

  /** `at` never goes back. The entry is valid until the next is asked for. */
  get(at: number): Entry {
    const { long, side, container, numbers, nodes, length } = this.held;
    const slot = this.order[at];
    const number = numbers[slot];
    if (!long) return { piece: container.piece, node: nodes[slot], number };
    if (length[slot] === 0)
      return { piece: side.pieceAt(long, side.pieces.placeOf(long, number)), node: ROOT + 1, number };
    const run = this.run && at < this.run.end ? this.run : this.startRun(long, at);
    for (; run.at < at; run.at++) run.node = run.piece.index.next[run.node];
    return { piece: run.piece, node: run.node, number };
  }

  private startRun(parent: Long, at: number): NonNullable<Fetch["run"]> {
    const { order, held } = this;
    const { numbers, nodes, from, length } = held;
    const { first, end: last, bytes, starts } = this.shelf as Shelf;
    const { runBytes } = held.side.pieces.survey.grain;
    const start = starts[at - first];
    let [end, count] = [at + 1, nodes[order[at]]];
    for (; end < last && starts[end - first] - start < runBytes; count += nodes[order[end++]])
      if (length[order[end]] === 0 || numbers[order[end]] !== numbers[order[end - 1]] + 1) break;
    const opener = parent.isObject ? OPEN_OBJECT : OPEN_ARRAY;
    const index = buildIndex(bytes.subarray(start, starts[end - first]), count, true, opener, this.space?.zeros);
    const offsetOf = (byteOffset: number): number => {
      const passed = lastAtOrBefore(starts, start + byteOffset, (each) => each);
      return from[order[first + passed]] + start + byteOffset - starts[passed];
    };
    const piece = { index, parent, first: numbers[order[at]], stub: -1, long: undefined, offsetOf };
    this.run = { piece, at, node: ROOT + 1, end };
    return this.run;
  }
}
