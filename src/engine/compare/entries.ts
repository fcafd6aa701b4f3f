import type { Located, Piece } from "../pieces/piece.ts";
import type { Long } from "../pieces/survey.ts";
import { ROOT } from "../spans/span-index.ts";
import { type Entry, longOf, type Side } from "./side.ts";

/** Goes through the entries of a container, long or not, that are not ignored. It is itself the current one. */
export class Entries implements Entry {
  node = ROOT;
  number = -1;
  isDone = false;
  readonly side: Side;
  readonly long: Long | undefined;
  private readonly container: Located;
  private place = -1;
  /** The node of the next entry, and the end of those in this piece. */
  private following = 0;
  private end = 0;

  /** It starts at the first entry from number `first` on. */
  constructor(side: Side, container: Located, first = 0) {
    this.side = side;
    this.container = container;
    this.long = longOf(container);
    this.seek(first);
  }

  /** Other work may have used the memory of a long container's piece, so that is never kept. */
  get piece(): Piece {
    return this.long ? this.side.pieceAt(this.long, this.place) : this.container.piece;
  }

  /** The current entry, which stays what it is when this moves on. */
  get entry(): Entry {
    return { piece: this.piece, node: this.node, number: this.number };
  }

  seek(number: number): void {
    const { long, side, container } = this;
    this.place = long ? side.pieces.placeOf(long, number) : 0;
    this.number = (long?.parts[this.place].first ?? 0) - 1;
    const { next } = this.piece.index;
    const parent = long ? ROOT : container.node;
    [this.following, this.end, this.isDone] = [parent + 1, next[parent], false];
    for (; this.number + 1 < number && this.following < this.end; this.number++) this.following = next[this.following];
    this.advance();
  }

  advance(): void {
    for (;;) {
      this.number++;
      if (this.following === this.end && !this.takePiece()) break;
      const { piece } = this;
      this.node = this.following;
      this.following = piece.index.next[this.node];
      if (!this.side.isIgnored(piece, this.node)) return;
      if (this.long) this.side.thinned.add(this.long);
    }
    this.isDone = true;
  }

  private takePiece(): boolean {
    while (this.long && this.place + 1 < this.long.parts.length) {
      this.place++;
      [this.following, this.end] = [ROOT + 1, this.piece.index.size];
      if (this.following < this.end) return true;
    }
    return false;
  }
}
