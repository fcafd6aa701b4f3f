/* Edits to a cell, a row or a column's name of CSV. The reader gives only where a cell or a row starts. */
import type { CsvLayout } from "../formats/csv/layout.ts";
import { LIMITS } from "../limits.ts";
import { CR, isLineBreak, LF, QUOTE } from "../text/codes.ts";
import { quoteString } from "../text/strings.ts";
import { encodeText } from "../text/utf8.ts";
import { type ByteEdit, type ByteRange, type Plan, Refusal, replacing } from "./command.ts";
import type { Surroundings } from "./surroundings.ts";

export class CsvRow {
  readonly cells: ByteRange[] = [];
  readonly from: number;
  readonly to: number;
  /** After its line break. */
  readonly end: number;

  constructor({ source }: Surroundings, from: number, delimiter: string) {
    const [bytes, divider] = [source.read(from, from + LIMITS.rowBytes + 2), encodeText(delimiter)];
    let [start, at, isQuoted] = [0, 0, false];
    for (; at < bytes.length && (isQuoted || !isLineBreak(bytes[at])); at++) {
      if (bytes[at] === QUOTE && bytes[start] === QUOTE) isQuoted = !isQuoted;
      if (isQuoted || !divider.every((byte, place) => bytes[at + place] === byte)) continue;
      this.cells.push({ from: from + start, to: from + at });
      start = at + divider.length;
    }
    this.cells.push({ from: from + start, to: from + at });
    this.from = from;
    this.to = from + at;
    this.end = this.to + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : Number(at < bytes.length));
  }

  columnAt(byteOffset: number): number {
    return this.cells.findLastIndex(({ from }) => from <= byteOffset);
  }
}

export function cellText(text: Surroundings, { from, to }: ByteRange): string {
  const written = text.decoded(from, to);
  return /^".*"$/s.test(written) ? written.slice(1, -1).replaceAll('""', '"') : written;
}

function writeCell(text: Surroundings, cell: ByteRange, value: string, delimiter: string): ByteEdit[] {
  const needsQuotes =
    /["\r\n]/.test(value) || value.includes(delimiter) || (value !== "" && text.after(cell.from, /"/));
  return [replacing(cell.from, cell.to, needsQuotes ? `"${value.replaceAll('"', '""')}"` : value)];
}

export interface CsvSite {
  row: CsvRow;
  /** Undefined if the entry is the row itself. */
  column: number | undefined;
  /** Where the first row of data starts. */
  bodyFrom: number;
  layout: CsvLayout;
}

export function editCsv(text: Surroundings, { row, column, bodyFrom, layout }: CsvSite, plan: Plan): ByteEdit[] {
  const { delimiter } = layout;
  if (column === undefined) {
    if (plan.kind === "delete") return [replacing(row.from, row.end)];
    if (
      plan.kind === "after" &&
      plan.value !== undefined &&
      (/[\r\n]/.test(plan.value) || plan.value.replaceAll(delimiter, "").trim() === "")
    )
      throw new Refusal(`Type one row, with ${quoteString(delimiter)} between its cells.`);
    if (plan.kind === "after") return [replacing(row.to, row.to, text.newline(row.to), plan.value ?? row)];
    throw new Refusal("A row of CSV is changed a cell at a time.");
  }
  if (plan.kind === "value" || plan.kind === "delete") {
    const [cell, value] = [row.cells[column], plan.kind === "value" ? plan.value : ""];
    // A blank row is no record, so the next would take its place.
    const wouldBeBlank =
      value.trim() === "" && row.cells.every((each) => each === cell || cellText(text, each).trim() === "");
    return wouldBeBlank ? [replacing(cell.from, cell.to, `"${value}"`)] : writeCell(text, cell, value, delimiter);
  }
  if (plan.kind !== "key")
    throw new Refusal("All rows of CSV have the same columns, so a cell cannot be added to one.");
  const headerEnd = bodyFrom - text.before(bodyFrom, /[\r\n]/).length;
  const header = new CsvRow(text, headerEnd - text.before(headerEnd, /[^\r\n]/).length, delimiter);
  if (header.to !== headerEnd || header.cells.length <= column)
    throw new Refusal("Rename this column in the input's header.");
  return writeCell(text, header.cells[column], plan.key, delimiter);
}
