/* Edits to a cell, a row or a column's name of CSV. */
import type { CsvLayout } from "../formats/csv/layout.ts";
import { KB, plural } from "../limits.ts";
import { quoteString } from "../text/strings.ts";
import { encodeText } from "../text/utf8.ts";
import { HeldBytes } from "../view/byte-source.ts";
import { type ByteEdit, type Plan, Refusal, replacing } from "./command.ts";
import { type CsvRow, readRow, rowsIn } from "./csv-rows.ts";
import { spellCell, spellValue } from "./csv-text.ts";
import type { Surroundings } from "./surroundings.ts";

/** The habits of a column are taken from this much of the table's start. */
const SAMPLE_BYTES = 64 * KB;
const SAME_COLUMNS = "All rows of CSV have the same columns, so a cell cannot be added to one.";

export interface CsvSite {
  row: CsvRow;
  /** Undefined if the entry is the row itself. */
  column: number | undefined;
  layout: CsvLayout;
}

function sampleRows({ source }: Surroundings, { spelling, hasHeader }: CsvLayout): CsvRow[] {
  const { table, punctuation } = spelling;
  const rows: CsvRow[] = [];
  for (const row of rowsIn(source, table, punctuation))
    if (rows.push(row) > 2 && row.to > table.from + SAMPLE_BYTES) break;
  return rows.slice(Number(hasHeader));
}

/** With a `count`, it must have so many cells. */
function spellRow(text: Surroundings, { row, layout }: CsvSite, typed: string, count?: number): string {
  const { punctuation } = layout.spelling;
  const bytes = encodeText(typed);
  const [given, second] = rowsIn(new HeldBytes(bytes), { from: 0, to: bytes.length }, punctuation);
  const delimiter = quoteString(layout.delimiter);
  if (!given || second) throw new Refusal(`Type one row, with ${delimiter} between its cells and every quote closed.`);
  if (count !== undefined && (given.cells.length !== count || /^\s*\{\s*"/.test(typed)))
    throw new Refusal(`This row is a line of CSV, with ${plural(count, "cell")} and ${delimiter} between them.`);
  const sample = sampleRows(text, layout);
  const cells = given.cells.map((cell, column) => {
    if (cell.isQuoted) return spellCell(cell.text, true, punctuation);
    const others = sample.flatMap(({ cells }) => cells[column] ?? []);
    return spellValue(cell.text, { layout, column, like: row.cells[column], others });
  });
  return cells.join(layout.delimiter + (punctuation.isPadded ? " " : ""));
}

function setCell(text: Surroundings, { row, layout }: CsvSite, column: number, typed: string): ByteEdit {
  const like = row.cells[column];
  // A blank row is no record, so the next would take its place.
  const wouldBeBlank = typed.trim() === "" && row.cells.every((cell) => cell === like || cell.text.trim() === "");
  const isAllQuoted = typed === "" && row.cells.every(({ isQuoted }) => isQuoted);
  if (wouldBeBlank || isAllQuoted) return replacing(like.from, like.to, `"${typed}"`);
  const others = sampleRows(text, layout).flatMap(({ from, cells }) => (from !== row.from && cells[column]) || []);
  return replacing(like.from, like.to, spellValue(typed, { layout, column, like, others }));
}

function renameColumn({ source }: Surroundings, { spelling }: CsvLayout, column: number, key: string): ByteEdit {
  const cell = readRow(source, spelling.table.from, spelling).cells[column];
  if (!cell) throw new Refusal("Rename this column in the input's header.");
  const name = spelling.nestKeys ? key.replace(/[.\\]/g, "\\$&") : key;
  return replacing(cell.from, cell.to, spellCell(name, cell.isQuoted, spelling.punctuation));
}

export function editCsv(text: Surroundings, site: CsvSite, plan: Plan): ByteEdit[] {
  const { row, column, layout } = site;
  if (column === undefined) {
    if (plan.kind === "delete") return [replacing(row.from, row.to + text.after(row.to, /\r\n?|\n/).length)];
    if (plan.kind === "value") return [replacing(row.from, row.to, spellRow(text, site, plan.value, row.cells.length))];
    if (plan.kind !== "after") throw new Refusal(SAME_COLUMNS);
    const added = plan.value === undefined ? { from: row.from, to: row.to } : spellRow(text, site, plan.value);
    return [replacing(row.to, row.to, text.newline(row.to), added)];
  }
  if (plan.kind === "value") return [setCell(text, site, column, plan.value)];
  if (plan.kind === "delete") return [setCell(text, site, column, "")];
  if (plan.kind === "key") return [renameColumn(text, layout, column, plan.key)];
  throw new Refusal(SAME_COLUMNS);
}
