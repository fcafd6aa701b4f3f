import type { Located, Piece } from "../../pieces/piece.ts";
import { ROOT } from "../../spans/span-index.ts";
import { type Entry, keyOf, longOf, type Side } from "../side.ts";

/** The entries of a container, long or not, by their numbers. Those that are ignored have numbers too. */
export class Contents {
  readonly side: Side;
  readonly count: number;
  private readonly container: Located;
  private piece: Piece | undefined;
  private nodes: number[] = [];
  private byKey: Map<string | undefined, number> | undefined;

  constructor(side: Side, container: Located) {
    const long = longOf(container);
    this.side = side;
    this.container = container;
    if (!long) this.nodes = container.piece.index.children(container.node);
    this.count = long ? side.pieces.countOf(long) : this.nodes.length;
  }

  /** In a long container, it is valid until the side reads another piece. */
  at(number: number): Entry | undefined {
    const { side, container } = this;
    const long = longOf(container);
    if (number >= this.count) return undefined;
    if (!long) return { piece: container.piece, node: this.nodes[number], number };
    const piece = side.pieceAt(long, side.pieces.placeOf(long, number));
    if (piece !== this.piece) [this.piece, this.nodes] = [piece, piece.index.children(ROOT)];
    return { piece, node: this.nodes[number - piece.first], number };
  }

  /** The entry with `key`, which is likely to be at `number`. A long object is not searched. */
  find(key: string | undefined, number: number): Entry | undefined {
    const likely = this.at(number);
    if (key === undefined || (likely && keyOf(likely) === key)) return likely;
    if (longOf(this.container)) return undefined;
    this.byKey ??= new Map(this.nodes.map((node, at) => [this.container.piece.index.key(node), at]));
    return this.at(this.byKey.get(key) ?? this.count);
  }
}
