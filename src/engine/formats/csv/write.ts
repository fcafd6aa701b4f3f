/* Writes the data as CSV. One pass finds the columns of all rows, and a second writes the rows. */
import type { Loss } from "../../loss.ts";
import { Workspace } from "../../pieces/workspace.ts";
import { hasColumnNames } from "../../shape/names.ts";
import { isAroundRows, ShapePass } from "../../shape/pass.ts";
import type { ByteBuffer } from "../../text/byte-buffer.ts";
import type { Work } from "../../work.ts";
import type { Plan } from "../../writer/plan.ts";
import { Cursor, END, PAUSE } from "../cursor.ts";
import type { Scribe } from "../format.ts";
import { RowCells } from "./row-cells.ts";
import { CellSpeller } from "./speller.ts";

export function* prepareCsv(plan: Plan): Work<Scribe> {
  const pass = new ShapePass({ spreadsRows: !plan.options.header, keysAreNames: hasColumnNames(plan.options) });
  yield* pass.takeAll(new Cursor(plan, new Workspace()));
  return new CsvScribe(plan, pass);
}

class CsvScribe implements Scribe {
  private readonly plan: Plan;
  private readonly pass: ShapePass;
  private readonly speller: CellSpeller;
  private readonly row: RowCells;
  private isFirstRow = false;

  constructor(plan: Plan, pass: ShapePass) {
    const { delimiter, guardFormulas } = plan.options;
    this.plan = plan;
    this.pass = pass;
    this.speller = new CellSpeller(delimiter ?? ",", guardFormulas);
    this.row = new RowCells(pass, this.speller);
  }

  get losses(): Loss[] {
    const { duplicates, root, spreadsRows } = this.pass;
    const areArrays = !spreadsRows && root.countOf("array") === root.count;
    const own: Loss[] = [
      { kind: "lumped", count: areArrays ? root.count : 0 },
      { kind: "duplicates", count: spreadsRows ? 0 : duplicates },
    ];
    return [...own.filter(({ count }) => count > 0), ...this.speller.losses];
  }

  get isAtRest(): boolean {
    return !this.row.isInRow;
  }

  fresh(): Scribe {
    return new CsvScribe(this.plan, this.pass);
  }

  fill(cursor: Cursor, out: ByteBuffer, bytes: number): boolean {
    const { row } = this;
    const start = out.length;
    do {
      const event = cursor.next();
      if (event === END) return out.length > start;
      if (event === PAUSE) return true;
      if (isAroundRows(cursor, event)) continue;
      if (!row.isInRow) this.isFirstRow = cursor.count === 0;
      if (row.take(cursor, event)) this.writeRow(out);
    } while (out.length < bytes);
    return true;
  }

  /** The header waits for the first row, so that a root that is too long for one row gives no output at all. */
  private writeRow(out: ByteBuffer): void {
    const { header, newline } = this.plan.options;
    if (this.row.finder.missed > 0) throw new Error("The file changed while it was being read.");
    if (this.isFirstRow && header) this.writeHeader(out);
    if (!this.isFirstRow || header) out.pushText(newline);
    this.row.write(out);
  }

  private writeHeader(out: ByteBuffer): void {
    for (const [column, name] of this.pass.names().entries()) {
      if (column > 0) out.append(this.speller.delimiter);
      this.speller.writeText(name, out);
    }
  }
}
