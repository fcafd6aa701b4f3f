/* The values of an `enum` or a `const`. */
import { hashOfScalar } from "../exact/hash.ts";
import { isSpeltAlike, meanTheSame } from "../exact/scalars.ts";
import type { Located, Piece } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import { isEqual, operandOf } from "../query/compare.ts";
import { KIND_OF_BYTE } from "./kinds.ts";

export class Literals {
  readonly keyword: "enum" | "const";
  readonly values: Located[];
  readonly kinds: number = 0;
  private readonly scalars = new Map<number, Located[]>();
  private readonly containers: Located[] = [];

  constructor(keyword: "enum" | "const", values: Located[]) {
    this.keyword = keyword;
    this.values = values;
    for (const value of values) {
      const { index } = value.piece;
      this.kinds |= KIND_OF_BYTE[index.firstByte[value.node]];
      if (index.isContainer(value.node)) {
        this.containers.push(value);
        continue;
      }
      const hash = hashOfScalar(index, value.node, false) >> 1;
      if (!this.scalars.get(hash)?.push(value)) this.scalars.set(hash, [value]);
    }
  }

  has(pieces: Pieces, piece: Piece, node: number): boolean {
    const { index } = piece;
    if (index.isContainer(node))
      return this.containers.some((own) => isEqual({ pieces }, operandOf(own), operandOf({ piece, node })));
    for (const own of this.scalars.get(hashOfScalar(index, node, false) >> 1) ?? []) {
      const other = own.piece.index;
      if (isSpeltAlike(index, node, other, own.node) || meanTheSame(index, node, other, own.node)) return true;
    }
    return false;
  }
}
