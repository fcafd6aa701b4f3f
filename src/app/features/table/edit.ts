/* Edits the cursor's cell or its row in place. */
import type { Edit } from "../../document/editing.ts";
import type { Grid } from "./grid.ts";
import { partOf } from "./selection.ts";

type Part = "cell" | "row";

function selectedPart(grid: Grid, verb: string): Part {
  const state = grid.store.getState();
  const part = partOf(state, state.layout.shown.length);
  if (!part) throw new Error(`Select one cell or one whole row to ${verb}.`);
  return part;
}

/** Brings the cursor into sight. */
async function aim(grid: Grid, kind: Edit["kind"], isOn: Part): Promise<Edit> {
  await grid.reveal();
  const { cursor, layout, columns } = grid.store.getState();
  const offsets = grid.offsetsAt(cursor);
  if (!grid.isAtHand(cursor)) throw new Error("Choose a cell to edit.");
  const [keys, isAbsent] = [columns?.keys[layout.shown[cursor.place]], offsets.length === 1];
  if (isOn === "cell" && isAbsent && kind !== "value") throw new Error("This cell is absent from its row.");
  const target = grid.targets.take(offsets.at(isOn === "row" ? -1 : 0) as number);
  // A row that is a number or a string is its one cell.
  if (isOn === "row")
    return { kind, target, isOn: kind === "value" && keys?.length === 0 && !isAbsent ? "cell" : isOn };
  if (isAbsent) return { kind: "fill", target, isOn, keys };
  return { kind: kind === "value" && !keys ? "key" : kind, target, isOn };
}

export function editCell(grid: Grid, kind: "value" | "key" | "delete"): void {
  if (kind === "delete") grid.editing.run(() => aim(grid, kind, "cell"));
  else grid.editing.begin(() => aim(grid, kind, "cell"));
}

export function editRow(grid: Grid, kind: "duplicate" | "after" | "delete"): void {
  if (kind === "after") grid.editing.begin(() => aim(grid, kind, "row"), true);
  else grid.editing.run(() => aim(grid, kind, "row"));
}

export function deleteSelected(grid: Grid): void {
  grid.editing.run(() => aim(grid, "delete", selectedPart(grid, "delete")));
}

export function pasteOverSelected(grid: Grid, text: string): boolean {
  grid.editing.paste(() => aim(grid, "value", selectedPart(grid, "paste over")), text);
  return true;
}
