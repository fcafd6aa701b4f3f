/* Reads one row from a cursor, and writes its cells in the order of the columns. */
import { LIMITS } from "../../limits.ts";
import { limitError } from "../../problem.ts";
import { CellFinder } from "../../shape/cells.ts";
import type { ShapePass } from "../../shape/pass.ts";
import { NO_COLUMN } from "../../shape/shape.ts";
import { ByteBuffer } from "../../text/byte-buffer.ts";
import { CLOSE, type Cursor, OPEN, SCALAR } from "../cursor.ts";
import { Minifier } from "../minified.ts";
import type { CellSpeller } from "./speller.ts";

const ABSENT = -1;
const NO_ARRAY = -1;

export class RowCells {
  readonly finder: CellFinder;
  private readonly speller: CellSpeller;
  /** For each column of the pass, its place in the row that is written, or `ABSENT`. */
  private readonly places: Int32Array;
  /** The cells as they came, each with a delimiter after it, and for each place the range of its own. */
  private readonly cells = new ByteBuffer();
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  /** The array that is being read as one cell: its text, its place and the cursor's depth at it. */
  private readonly array = new ByteBuffer();
  private readonly minifier = new Minifier();
  private arrayPlace = ABSENT;
  private arrayDepth = NO_ARRAY;

  /** It writes the columns that are `shown`, by their numbers and in that order, or else all that the pass has now. */
  constructor(pass: ShapePass, speller: CellSpeller, shown: number[] = [...pass.columns.keys()]) {
    this.finder = new CellFinder(pass);
    this.speller = speller;
    this.places = new Int32Array(pass.columns.length).fill(ABSENT);
    for (const [place, column] of shown.entries()) this.places[column] = place;
    this.starts = new Int32Array(shown.length).fill(ABSENT);
    this.ends = new Int32Array(shown.length);
  }

  get isInRow(): boolean {
    return this.arrayDepth !== NO_ARRAY || this.finder.isInRow;
  }

  /** Takes the cursor's last step, the first of which is at a row. Returns true if that ended the row. */
  take(cursor: Cursor, event: number): boolean {
    if (this.arrayDepth !== NO_ARRAY) this.extendArray(cursor, event);
    else {
      const column = this.finder.take(cursor, event);
      if (column !== NO_COLUMN) this.addCell(cursor, event, this.places[column] ?? ABSENT);
    }
    return !this.isInRow;
  }

  /** Appends the row that has ended, with no line break, and forgets it. */
  write(out: ByteBuffer): void {
    const { starts, ends, cells } = this;
    const { delimiter } = this.speller;
    for (let place = 0; place < starts.length; ) {
      const from = starts[place];
      if (from === ABSENT) {
        out.append(delimiter);
        place++;
        continue;
      }
      // Cells that came in the order of the columns are copied together.
      let to = from;
      for (; place < starts.length && starts[place] === to; place++) {
        to = ends[place];
        starts[place] = ABSENT;
      }
      out.append(cells.bytes, from, to);
    }
    if (starts.length > 0) out.length -= delimiter.length;
    cells.length = 0;
  }

  private addCell(cursor: Cursor, event: number, place: number): void {
    const { speller, cells } = this;
    if (place === ABSENT) {
      if (event === OPEN) cursor.skip();
    } else if (event === OPEN) {
      this.arrayPlace = place;
      this.arrayDepth = cursor.depth;
      this.array.length = 0;
      this.extendArray(cursor, event);
    } else {
      const from = cells.length;
      if (event === SCALAR) speller.writeScalar(cursor, cells);
      else speller.writeText(cursor.isObject ? "{}" : "[]", cells);
      this.endCell(place, from);
    }
  }

  private extendArray(cursor: Cursor, event: number): void {
    const { array, cells, minifier } = this;
    minifier.write(cursor, event, this.arrayDepth, array);
    if (array.length > LIMITS.writtenRowBytes) throw limitError("writtenRowBytes");
    if (event !== CLOSE || cursor.depth > this.arrayDepth) return;
    const from = cells.length;
    this.speller.writeBytes(array.bytes, 0, array.length, false, cells);
    this.speller.unwritable += minifier.others;
    minifier.others = 0;
    this.arrayDepth = NO_ARRAY;
    this.endCell(this.arrayPlace, from);
  }

  private endCell(place: number, from: number): void {
    const { cells } = this;
    const { delimiter } = this.speller;
    if (cells.length > LIMITS.writtenRowBytes) throw limitError("writtenRowBytes");
    if (delimiter.length === 1) cells.push(delimiter[0]);
    else cells.append(delimiter);
    this.starts[place] = from;
    this.ends[place] = cells.length;
  }
}
