/* Tells the lines above a table from its header. A wrong guess would drop data, so each needs evidence. */
import { isDatum, isFigure, type SampleRow } from "./sample.ts";

const MOST_TITLES = 30;

/** The number of rows above the header. */
export function countTitles(rows: SampleRow[]): number {
  const width = usualWidth(rows);
  const firstWide = rows.findIndex((row) => row.filled.length > 1 && row.cells.length >= width && isFull(row));
  const firstSplit = rows.findIndex((row) => row.filled.length > 1);
  return [firstWide, firstSplit].find((at) => at > 0 && at <= MOST_TITLES && isHeaderAt(rows, at)) ?? 0;
}

/** A spreadsheet pads `Account:,123` to the width of the table, so the count of cells does not tell. */
function isFull({ cells, filled }: SampleRow): boolean {
  return filled.length >= cells.length - 1 && !filled[0].endsWith(":");
}

/** The commonest number of cells above one. Of equals, the larger. */
function usualWidth(rows: SampleRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 1;
}

function isHeaderAt(rows: SampleRow[], at: number): boolean {
  const header = rows[at];
  const body = rows.slice(at + 1);
  // In a file with a blank line after every row, a blank line says nothing.
  const isSetApart = header.followsBlank && !(body.length > 0 && body.every((row) => row.followsBlank));
  const hasBody = body.length > 0 && body.filter((row) => row.cells.length > 1).length * 2 >= body.length;
  if (!hasBody && !(isSetApart && body.length === 0)) return false;
  // `Sales`, a blank line, then `region,2024-01,2024-02`.
  const mayHaveData = isSetApart && !isDatum(header.cells[0]) && rows[0].cells.length === 1 && hasWords(rows[0]);
  if (header.filled.some(isDatum) && !mayHaveData) return false;
  const namesFigures = header.cells.some((name, column) => !isFigure(name) && holdsData(body, column));
  return rows.slice(0, at).every((row) => isTitle(row, header, isSetApart, namesFigures));
}

function isTitle(row: SampleRow, header: SampleRow, isSetApart: boolean, namesFigures: boolean): boolean {
  const [first = ""] = row.filled;
  if (row.filled.length > 1) {
    const spare = header.filled.length - row.filled.length;
    const isRemark = /^#.|:$/.test(first) || (row.isPadded && !header.isPadded);
    return spare > 0 && (isRemark ? isSetApart || namesFigures : namesFigures && (isSetApart || spare > 1));
  }
  if (isSetApart || namesFigures) return true;
  // `name` above `Smith, Ann` is the header of one column, and `id,` above `x,y` lacks a name.
  if (row.cells.length === 1) return !header.isPadded;
  return row.cells.length > 2 && row.cells[0] !== "" && hasWords(row);
}

function hasWords({ filled }: SampleRow): boolean {
  return filled.some((cell) => cell.includes(" "));
}

function holdsData(body: SampleRow[], column: number): boolean {
  const cells = body.map((row) => row.cells[column]?.trim()).filter((cell) => cell);
  return cells.length > 0 && cells.filter((cell) => isFigure(cell) || isDatum(cell)).length >= cells.length * 0.8;
}
