/* One pass that merges rows into the keys, types and counts seen at each path. It can be fed a step at a time. */
import { CLOSE, type Cursor, END, OPEN, PAUSE } from "../formats/cursor.ts";
import { LIMITS } from "../limits.ts";
import { limitError } from "../problem.ts";
import { QUOTE } from "../text/codes.ts";
import type { Work } from "../work.ts";
import { nameColumns } from "./names.ts";
import { NO_COLUMN, Shape } from "./shape.ts";
import { Trail } from "./trail.ts";

export interface ShapeOptions {
  /** Also finds the shape of the items of arrays, which no column needs. */
  entersArrays?: boolean;
  /** A row that is an array has a column for each of its items, named from `0`. */
  spreadsRows?: boolean;
  /** The keys were read as the names of columns, so `No.` needs no escape. */
  keysAreNames?: boolean;
}

/** What each shape counts towards the limit on names, so that short names cannot make many millions of them. */
const SHAPE_BYTES = 64;
/** A document that is one piece has no pauses of its own. */
const STEPS_PER_PAUSE = 100_000;

/** Whether the cursor's step only opens or closes the array of rows. Any other root is one row. */
export function isAroundRows({ depth, isObject }: Cursor, event: number): boolean {
  return depth === 0 && !isObject && (event === OPEN || event === CLOSE);
}

export class ShapePass {
  /** Of the rows themselves, so its `count` is their number. */
  readonly root = new Shape(0);
  /** In the order first seen. It only ever grows at its end. */
  readonly columns: Shape[] = [];
  readonly spreadsRows: boolean;
  /** How many members had a key that their object had used before. */
  duplicates = 0;
  private readonly entersArrays: boolean;
  private readonly keysAreNames: boolean;
  private readonly trail: Trail;
  private readonly shapes = [this.root];
  /** By id: about the length of its name, and whether it is inside an array that is one cell. */
  private readonly nameLengths = [0];
  private readonly areInCells = [false];
  private nameBytes = 0;

  constructor({ entersArrays = false, spreadsRows = false, keysAreNames = false }: ShapeOptions = {}) {
    this.keysAreNames = keysAreNames;
    this.entersArrays = entersArrays;
    this.spreadsRows = spreadsRows;
    this.trail = new Trail(this.root, spreadsRows, (parent, key, use) => this.make(parent, key, use));
  }

  /** As in the header of CSV. One that was made up, such as `a_2`, changes if the data turns out to have that key. */
  names(): string[] {
    return nameColumns(this.shapes, this.columns, this.keysAreNames);
  }

  /** Takes the cursor's last step, the first of which is at a row. Returns true if that ended the row. */
  take(cursor: Cursor, event: number): boolean {
    const { trail } = this;
    if (event === PAUSE) return false;
    if (event === CLOSE) {
      const shape = trail.pop();
      if (cursor.count === 0 && trail.depth > 0) this.needCell(shape);
      return trail.depth === 0;
    }
    const shape = trail.find(cursor) as Shape;
    shape.add(cursor.placeholder === undefined ? cursor.index.firstByte[cursor.node] : QUOTE);
    if (shape.use > 1) this.duplicates++;
    const isFlattened = event === OPEN && trail.flattens(cursor);
    if (!isFlattened && shape.column === NO_COLUMN) this.needCell(shape);
    if (isFlattened || (event === OPEN && this.entersArrays)) trail.push(shape);
    else if (event === OPEN) cursor.skip();
    return trail.depth === 0;
  }

  /** Takes all the rows of a cursor that is before the root. */
  *takeAll(cursor: Cursor): Work {
    while (this.takeSome(cursor)) yield;
    this.end();
  }

  /** Call after the last row. Rows that are all `{}` then get a column. */
  end(): void {
    if (this.root.count > 0 && this.columns.length === 0) this.needCell(this.root);
  }

  /** Returns false at the end. */
  private takeSome(cursor: Cursor): boolean {
    for (let steps = 0; steps < STEPS_PER_PAUSE; steps++) {
      const event = cursor.next();
      if (event === END || event === PAUSE) return event === PAUSE;
      if (!isAroundRows(cursor, event)) this.take(cursor, event);
    }
    return true;
  }

  private needCell(shape: Shape): void {
    if (shape.column !== NO_COLUMN || this.areInCells[shape.id]) return;
    if (this.columns.length === LIMITS.columns) throw limitError("columns");
    shape.column = this.columns.push(shape) - 1;
  }

  private make(parent: Shape, key: string | undefined, use: number): Shape {
    const nameLength = this.nameLengths[parent.id] + (key?.length ?? 0) + 1;
    this.nameBytes += nameLength + SHAPE_BYTES;
    if (this.nameBytes > LIMITS.writtenRowBytes) throw limitError("columns");
    const shape = new Shape(this.shapes.length, parent, key, use);
    this.shapes.push(shape);
    this.nameLengths.push(nameLength);
    this.areInCells.push(key === undefined || this.areInCells[parent.id]);
    return shape;
  }
}
