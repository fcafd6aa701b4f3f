import { CLOSE, type Cursor, OPEN, PAUSE } from "../formats/cursor.ts";
import type { ShapePass } from "./pass.ts";
import { NO_COLUMN } from "./shape.ts";
import { Trail } from "./trail.ts";

/** Tells which steps through a row are cells, and of which column. The pass may still be under way. */
export class CellFinder {
  /** How many values it has left out since the pass had not made their columns. */
  missed = 0;
  private readonly trail: Trail;

  constructor(pass: ShapePass) {
    this.trail = new Trail(pass.root, pass.spreadsRows);
  }

  get isInRow(): boolean {
    return this.trail.depth > 0;
  }

  /**
   * Takes the cursor's last step, and returns a column or `NO_COLUMN`. After `CLOSE` the cell is an empty container.
   * After `OPEN` it is an array, which the caller must skip or read to its end.
   */
  take(cursor: Cursor, event: number): number {
    const { trail } = this;
    if (event === PAUSE) return NO_COLUMN;
    if (event === CLOSE) {
      const { column, members } = trail.pop();
      // Among other rows, `{}` is a row whose keys are all absent.
      return cursor.count === 0 && (trail.depth > 0 || members.length === 0) ? column : NO_COLUMN;
    }
    const shape = trail.find(cursor);
    if (shape && event === OPEN && trail.flattens(cursor)) {
      trail.push(shape);
      return NO_COLUMN;
    }
    if (shape && shape.column !== NO_COLUMN) return shape.column;
    this.missed++;
    if (event === OPEN) cursor.skip();
    return NO_COLUMN;
  }
}
