/* The cells that have a text in them, in the order of the view. Keys, hidden columns and what is outside the rows do not count. */
import { LIMITS } from "../limits.ts";
import type { Piece } from "../pieces/piece.ts";
import { lastAtOrBefore } from "../text/position.ts";
import type { Matcher } from "../view/matcher.ts";
import type { Work } from "../work.ts";
import type { Order } from "./rows.ts";
import type { Table } from "./table.ts";

/** More than there are columns, so that one double holds a row and a column. */
const COLUMNS = 2 ** 17;

/** The row's place in the view, and the column's own number. */
export interface CellPlace {
  row: number;
  column: number;
}

export class Hits {
  /** It stopped at the limit. */
  isCut = false;
  private keys: number[] | Float64Array = [];
  private isInOrder = false;

  get count(): number {
    return this.keys.length;
  }

  *find(table: Table, matcher: Matcher, hidden: Set<number>, sorted: Order | undefined): Work {
    const keys: number[] = [];
    const places = sorted && new Uint32Array(sorted.order.length);
    for (const [place, row] of sorted?.order.entries() ?? []) (places as Uint32Array)[row] = place;
    [this.keys, this.isInOrder] = [keys, !sorted];
    let [searched, next] = [undefined as Piece | undefined, -1];
    /** The first hit in the piece from `from` on, or its end. */
    const nextFrom = (piece: Piece, from: number): number => {
      const { bytes } = piece.index;
      if (piece !== searched || next < from) next = matcher.find(bytes, from, bytes.length);
      if (next < 0) next = bytes.length;
      searched = piece;
      return next;
    };
    const steps = table.eachRow((row, number) => {
      const { piece, node } = row;
      if (nextFrom(piece, piece.index.startOf(node)) >= piece.index.to[node]) return;
      const columns: number[] = [];
      table.eachCell(row, ({ column, type, from, to }) => {
        const quote = Number(type === "string");
        const isHit = nextFrom(piece, from + quote) < to && matcher.hitEnd <= to - quote;
        if (isHit && !hidden.has(column)) columns.push(column);
      });
      for (const column of columns.sort((a, b) => a - b)) keys.push((places?.[number] ?? number) * COLUMNS + column);
    });
    for (const _step of steps) {
      this.isCut = keys.length >= LIMITS.sortedRows;
      if (this.isCut) break;
      yield;
    }
    [this.keys, this.isInOrder] = [Float64Array.from(keys).sort(), true];
  }

  /** The number of the first hit at or after a cell, if that is known by now. */
  firstFrom({ row, column }: CellPlace): number | undefined {
    const number = lastAtOrBefore(this.keys, row * COLUMNS + column - 1, (key) => key) + 1;
    return this.isInOrder && number < this.count ? number : undefined;
  }

  hit(number: number): CellPlace | undefined {
    const key = this.keys[number];
    return key === undefined ? undefined : { row: Math.floor(key / COLUMNS), column: key % COLUMNS };
  }
}
