/* Edits the cursor's cell or its row in place. */
import type { Command } from "../../../engine/edit/command.ts";
import { perDocument } from "../../document/document.ts";
import { Editing } from "../../document/editing.ts";
import { notify } from "../../ui/notices.ts";
import { Turns } from "../../ui/turns.ts";
import { type Grid, gridOf } from "./grid.ts";
import { HEADER, only, type Spot } from "./selection.ts";

export type CellEdit = "value" | "key" | "delete";
export type RowEdit = "duplicate" | "after" | "delete";

/** The number in the data of the row that is being edited, and how often the cursor has followed such a row. */
const editedOf = perDocument(() => ({ number: 0, follows: 0 }));

/** Under a sort an edit may move its row, and the cursor goes with it. */
async function follow(grid: Grid, kind: Command["kind"]): Promise<void> {
  const isAdded = kind === "duplicate" || kind === "after";
  if (kind === "delete" || !(isAdded || grid.store.getState().sort)) return;
  await grid.settled();
  const row = await grid.ask("placeOf", editedOf(grid.doc).number + Number(isAdded)).catch(() => -1);
  if (row < 0) return;
  editedOf(grid.doc).follows++;
  grid.select(only({ ...grid.store.getState().cursor, row }));
}

export const editingOf = perDocument(
  (doc) => new Editing(doc, (kind) => turnsOf(doc).take(() => follow(gridOf(doc), kind))),
);
/** A key that is held down must act on what the press before it left. */
const turnsOf = perDocument(() => new Turns());

async function edit(grid: Grid, kind: CellEdit | RowEdit, isOfRow: boolean, spot: () => Spot): Promise<void> {
  await grid.settled();
  const [cursor, { layout, page }] = [spot(), grid.store.getState()];
  // An earlier edit may have deleted the last row. A count that is still growing says nothing of that.
  const row = page.isComplete ? Math.min(cursor.row, page.total - 1) : cursor.row;
  const [column, editing] = [layout.shown[cursor.place], editingOf(grid.doc)];
  const shown = page.rows[row - page.first];
  if (row === HEADER || !shown) throw new Error("Choose a cell to edit.");
  editedOf(grid.doc).number = shown.number;
  const [cell, keys] = [grid.cellAt(row, column), await grid.ask("keysOf", column)];
  const pointer = { view: "table", row, column, byteOffset: (isOfRow ? shown : (cell ?? shown)).byteOffset } as const;
  if (!isOfRow && !cell) {
    if (kind !== "value") throw new Error("This cell is absent from its row.");
    return editing.begin("fill", pointer, keys);
  }
  if (kind === "delete" || kind === "duplicate") return editing.run(pointer, { kind });
  return editing.begin(kind === "value" && !keys ? "key" : kind, pointer);
}

function start(grid: Grid, kind: CellEdit | RowEdit, isOfRow: boolean): void {
  if (grid.sortsUnderWay > 0) {
    notify("The rows are being sorted. Choose the cell once they are in order.");
    return;
  }
  const [{ cursor }, { follows }] = [grid.store.getState(), editedOf(grid.doc)];
  // Keys move the cursor while the edit waits for its turn. Only a move that an earlier edit made counts.
  const spot = (): Spot => (follows === editedOf(grid.doc).follows ? cursor : grid.store.getState().cursor);
  const turn = turnsOf(grid.doc).take(() => edit(grid, kind, isOfRow, spot));
  if (kind !== "delete" && kind !== "duplicate") editingOf(grid.doc).held.holdUntil(turn);
}

export function editCell(grid: Grid, kind: CellEdit): void {
  start(grid, kind, false);
}

export function editRow(grid: Grid, kind: RowEdit): void {
  start(grid, kind, true);
}
