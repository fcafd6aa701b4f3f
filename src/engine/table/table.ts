/* Rows of the data under the columns that the shape pass has found so far. */
import { briefOf } from "../formats/brief.ts";
import { Cursor, OPEN } from "../formats/cursor.ts";
import { DEFAULTS } from "../options/resolve.ts";
import type { Located } from "../pieces/piece.ts";
import { Pieces } from "../pieces/pieces.ts";
import { Recent } from "../pieces/recent.ts";
import type { CompileQuery } from "../query/types.ts";
import { CellFinder } from "../shape/cells.ts";
import { ShapePass } from "../shape/pass.ts";
import { NO_COLUMN } from "../shape/shape.ts";
import { buildIndex } from "../spans/build.ts";
import { ROOT } from "../spans/span-index.ts";
import { QUOTE, ZERO } from "../text/codes.ts";
import { unescapeString } from "../text/strings.ts";
import { decodeText, endOfWholeCharacters } from "../text/utf8.ts";
import { typeOf, type ValueType } from "../text/value-type.ts";
import type { EntryReader } from "../tree/entries.ts";
import type { Work } from "../work.ts";
import { Plan } from "../writer/plan.ts";
import { type Order, type Pause, Rows, WAIT } from "./rows.ts";
import type { RowSource } from "./sources.ts";

const PREVIEW_BYTES = 300;
const CACHED_CELLS = 200_000;

/** A value in a row, or the row's key. */
export interface Cell extends Located {
  column: number;
  type: ValueType;
  /** In the piece's index. */
  from: number;
  to: number;
}

export interface ShownCell {
  type: ValueType;
  /** A string's own text, and otherwise JSON. A long one is cut. */
  text: string;
  byteOffset: number;
}

export interface ShownRow {
  byteOffset: number;
  /** Its size in the data. */
  bytes: number;
  cells: Map<number, ShownCell>;
}

/** The data has had its rules and its filter already, so a cursor needs no plan but this. */
function plainPlan(): Plan {
  const pieces = Pieces.of(buildIndex(Uint8Array.of(ZERO), 1, false));
  return new Plan(pieces, DEFAULTS, undefined as unknown as CompileQuery);
}

export class Table {
  readonly rows: Rows;
  readonly pass: ShapePass;
  /** 1 if the first column holds the keys of the rows. The pass's columns follow. */
  readonly keyColumns: number;
  /** How many rows the pass has taken. */
  passed = 0;
  /** How far the latest `eachRow` has come, from 0 to 1. */
  fraction = 0;
  private readonly plan = plainPlan();
  private readonly cursor = this.newCursor();
  private readonly previews = this.newCursor();
  private readonly finder: CellFinder;
  private readonly shown = new Recent<number, ShownRow>(CACHED_CELLS);

  constructor(reader: EntryReader, { container, holds }: RowSource, keysAreNames = false) {
    this.rows = new Rows(reader, container);
    this.pass = new ShapePass({ spreadsRows: holds === "arrays", keysAreNames });
    this.finder = new CellFinder(this.pass);
    this.keyColumns = Number(this.rows.isKeyed);
  }

  get columnCount(): number {
    return this.keyColumns + this.pass.columns.length;
  }

  names(): string[] {
    const names = this.pass.names();
    let key = "key";
    while (names.includes(key)) key = `(${key})`;
    return this.keyColumns > 0 ? [key, ...names] : names;
  }

  /** The keys that lead from a row to a column's cell. Undefined for the column of the rows' own keys. */
  keysOf(column: number): string[] | undefined {
    if (column < this.keyColumns) return undefined;
    const keys: string[] = [];
    for (let shape = this.pass.columns[column - this.keyColumns]; shape.parent; shape = shape.parent)
      keys.unshift(shape.key as string);
    return keys;
  }

  newCursor(): Cursor {
    return new Cursor(this.plan);
  }

  *findColumns(): Generator<Pause> {
    const { pass } = this;
    const cursor = this.newCursor();
    for (const piece of this.rows.runs()) {
      if (piece !== WAIT)
        for (let node = ROOT + 1; node < piece.index.size; node = piece.index.next[node], this.passed++)
          for (cursor.enter({ piece, node }, 0); !pass.take(cursor, cursor.next()); );
      yield piece === WAIT ? WAIT : undefined;
    }
    pass.end();
  }

  /** In the order of the text. With `only`, just the cell of that column. */
  eachCell(row: Located, visit: (cell: Cell) => void, only?: number): void {
    const { cursor, finder, keyColumns } = this;
    const { piece } = row;
    const { index } = piece;
    if (keyColumns > 0 && !only) {
      const [from, to] = [index.keyFrom[row.node], index.keyTo[row.node]];
      visit({ piece, node: row.node, column: 0, type: "string", from, to });
      if (only === 0) return;
    }
    cursor.enter(row, 0);
    do {
      const event = cursor.next();
      const found = finder.take(cursor, event);
      if (found === NO_COLUMN) continue;
      const [{ node }, column] = [cursor, found + keyColumns];
      if (event === OPEN) cursor.skip();
      if (only === undefined || only === column)
        visit({ piece, node, column, type: typeOf(index.firstByte[node]), from: index.from[node], to: index.to[node] });
    } while (finder.isInRow);
  }

  /** Visits the rows from the place `first` up to `end`, each with its place. */
  *eachRow(visit: (row: Located, place: number) => void, first = 0, end = this.rows.count, sorted?: Order): Work {
    let place = first;
    for (const row of this.rows.between(first, end, sorted)) {
      if (row) visit(row, place++);
      this.fraction = (place - first) / (end - first);
      if (!row || row.piece.index.next[row.node] === row.piece.index.size) yield;
    }
  }

  textOf(cell: Cell, mostBytes = PREVIEW_BYTES): string {
    const { piece, from, to } = cell;
    const { bytes } = piece.index;
    if (bytes[from] !== QUOTE) return briefOf(this.previews, cell, 0, mostBytes);
    if (to - from <= mostBytes) return unescapeString(decodeText(bytes, from + 1, to - 1));
    const start = decodeText(bytes, from + 1, from + endOfWholeCharacters(bytes.subarray(from, from + mostBytes)));
    // The cut may be in the middle of an escape.
    return `${unescapeString(start.replace(/(?<!\\)((?:\\\\)*)\\(?:u.{0,3})?$/, "$1")).toWellFormed()}…`;
  }

  /** A row that the pass has not come to may lack the cells of columns that are still unknown. */
  show(number: number): ShownRow {
    const known = this.shown.get(number);
    if (known) return known;
    const { piece, node } = this.rows.at(number);
    const [cells, missed] = [new Map<number, ShownCell>(), this.finder.missed];
    this.eachCell({ piece, node }, (cell) =>
      cells.set(cell.column, { type: cell.type, text: this.textOf(cell), byteOffset: piece.offsetOf(cell.from) }),
    );
    const [from, to] = [piece.index.from[node], piece.index.to[node]];
    const row = { byteOffset: piece.offsetOf(from), bytes: to - from, cells };
    if (this.finder.missed === missed) this.shown.set(number, row, cells.size + 1);
    return row;
  }
}
