/* The table's cells on the clipboard, and the whole of it as CSV. */
import { plural } from "../../../engine/limits.ts";
import { isDueToFormat, type Loss } from "../../../engine/loss.ts";
import { extensionOf } from "../../document/file-names.ts";
import { type Clip, copyClip } from "../../document/pasted.ts";
import { type Saving, saveFile } from "../../document/saving.ts";
import { lossesOf, reportLosses } from "../../document/taken.ts";
import type { Grid } from "./grid.ts";
import { cornersOf, HEADER, partOf } from "./selection.ts";

/** Of the one cell or the one whole row that is selected. */
async function selectedValue(grid: Grid): Promise<Omit<Clip, "text">> {
  const { doc, targets } = grid;
  const { columns, layout, ...selection } = grid.store.getState();
  const [{ cursor }, part] = [selection, partOf(selection, layout.shown.length)];
  const [offsets, column] = [grid.offsetsAt(cursor), layout.shown[cursor.place]];
  const byteOffset = part === "row" ? offsets.at(-1) : part && columns?.keys[column] && offsets.at(-2);
  if (byteOffset === undefined) return {};
  const isLine = part === "row" && doc.getState().input.dialect === "csv";
  const written = isLine ? await doc.explore("editable", (await targets.take(byteOffset)).place) : undefined;
  const json = await doc.explore("value", { view: "table", row: cursor.row, column, byteOffset });
  return { json, line: written?.text };
}

export function copyCells(grid: Grid): Promise<void> {
  const { doc, store, ask } = grid;
  const activity = { label: "Copying", cancel: () => doc.engine.interrupt("save") };
  const copied = grid
    .askInTurn(async () => [...cornersOf(store.getState()), await selectedValue(grid).catch(() => ({}))] as const)
    .then(async ([first, last, value]) => {
      const columns = store.getState().layout.shown.slice(first.place, last.place + 1);
      const rows = { first: Math.max(first.row, 0), end: last.row + 1, hasHeader: first.row === HEADER };
      const extract = { ...rows, columns, delimiter: "\t", newline: "\n" };
      const count = (last.row - first.row + 1) * columns.length;
      return { count, ...value, ...(await doc.track(activity, (progress) => ask("copy", extract, progress))) };
    });
  return copyClip(copied, async () => {
    const { losses, count } = await copied;
    reportLosses(doc.getState(), losses, `Copied ${plural(count, "cell")}.`);
  });
}

export async function saveTable(grid: Grid, picked?: FileSystemFileHandle): Promise<void> {
  const { doc, store, ask } = grid;
  await doc.jobs.settled();
  await grid.settled();
  const state = doc.getState();
  const { result, style, outputDelimiter: delimiter } = state;
  const losses: Loss[] = lossesOf(state).filter((loss) => result && !isDueToFormat(loss, result.options));
  const saving: Saving = {
    name: `formatted.${extensionOf("csv", delimiter)}`,
    async prepare(destination, progress) {
      const saved = await ask("save", { delimiter, newline: style.newline ?? "\n" }, destination, progress);
      losses.push(...saved.losses);
      return saved.blob;
    },
    onSaved(done, isQuiet) {
      const { columns, layout } = store.getState();
      const count = (columns?.names.length ?? 0) - layout.shown.length;
      reportLosses(state, count > 0 ? [{ kind: "columns", count }, ...losses] : losses, done, isQuiet);
    },
    onPicked: (handle) => saveTable(grid, handle),
  };
  return saveFile(doc, saving, picked);
}
