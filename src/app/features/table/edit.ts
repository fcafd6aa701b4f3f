/* Edits the cursor's cell or its row in place. */
import { perDocument } from "../../document/document.ts";
import { Editing } from "../../document/editing.ts";
import { Turns } from "../../ui/turns.ts";
import type { Grid } from "./grid.ts";
import { HEADER } from "./selection.ts";

export type CellEdit = "value" | "key" | "delete";
export type RowEdit = "duplicate" | "after" | "delete";

export const editingOf = perDocument((doc) => new Editing(doc, () => {}));
/** A key that is held down must act on what the press before it left. */
const turnsOf = perDocument(() => new Turns());

async function edit(grid: Grid, kind: CellEdit | RowEdit, isOfRow: boolean): Promise<void> {
  await grid.settled();
  const { cursor, layout, page } = grid.store.getState();
  const [{ row }, column, editing] = [cursor, layout.shown[cursor.place], editingOf(grid.doc)];
  const shown = page.rows[row - page.first];
  if (row === HEADER || !shown) throw new Error("Choose a cell to edit.");
  const [cell, keys] = [grid.cellAt(row, column), await grid.ask("keysOf", column)];
  const pointer = { view: "table", row, column, byteOffset: (isOfRow ? shown : (cell ?? shown)).byteOffset } as const;
  if (!isOfRow && !cell) {
    if (kind !== "value") throw new Error("This cell is absent from its row.");
    return editing.begin("fill", pointer, keys);
  }
  if (kind === "delete" || kind === "duplicate") return editing.run(pointer, { kind });
  return editing.begin(kind === "value" && !keys ? "key" : kind, pointer);
}

export function editCell(grid: Grid, kind: CellEdit): void {
  turnsOf(grid.doc).take(() => edit(grid, kind, false));
}

export function editRow(grid: Grid, kind: RowEdit): void {
  turnsOf(grid.doc).take(() => edit(grid, kind, true));
}
