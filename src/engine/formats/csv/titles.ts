/* Tells the lines above a table from its header. A wrong guess would drop data, so each needs evidence. */
import { isDatum, isFigure, type SampleRow } from "./sample.ts";

/** What speaks for a row as the header. */
interface Evidence {
  header: SampleRow;
  /** A blank line is above it. */
  isSetApart: boolean;
  /** It has a word above a column of numbers, dates or booleans. */
  namesFigures: boolean;
}

const MOST_TITLES = 30;
const NO_VALUE = /^\s*(?:#?n\/?a|nan|null|none|nil|unknown|tbd)\s*$/i;

/** The number of rows above the header. */
export function countTitles(rows: SampleRow[]): number {
  const width = usualWidth(rows);
  // A spreadsheet pads `Account,123` to the width of the table, so only filled cells count. A header may lack one name.
  const candidates = [
    rows.findIndex((row) => row.filled.length >= width && !isRemark(row)),
    rows.findIndex((row) => row.filled.length >= Math.max(width - 1, 2) && !isRemark(row)),
    rows.findIndex((row) => row.filled.length > 1),
    rows.findIndex((row) => row.followsBlank),
  ];
  return candidates.find((at) => at > 0 && at <= MOST_TITLES && isHeaderAt(rows, at)) ?? 0;
}

/** Whether the row below the header has no data, but a word above a column of figures. */
export function hasSecondHeader([, second, ...body]: SampleRow[]): boolean {
  if (body.length < 2 || second.filled.length < 2 || second.filled.some(isDatum)) return false;
  const names = second.cells.filter((_, column) => holdsData(body, column));
  return names.some((name) => /\p{L}/u.test(name) && !NO_VALUE.test(name));
}

/** `# note` or `Account:` */
function isRemark({ filled: [first = ""] }: SampleRow): boolean {
  return /^#.|:$/.test(first);
}

/** The commonest number of cells above one. Of equals, the larger. */
function usualWidth(rows: SampleRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 1;
}

function isHeaderAt(rows: SampleRow[], at: number): boolean {
  const header = rows[at];
  if (header.filled.length < 2) return false;
  const body = rows.slice(at + 1);
  // In a file with a blank line after every row, a blank line says nothing.
  const isSetApart = header.followsBlank && !(body.length > 0 && body.every((row) => row.followsBlank));
  const hasBody = body.length > 0 && body.filter((row) => row.cells.length > 1).length * 2 >= body.length;
  if (!hasBody && !(isSetApart && body.length === 0)) return false;
  // `Sales`, a blank line, then `region,2024-01,2024-02`.
  const mayHaveData = isSetApart && !isDatum(header.cells[0]) && rows[0].cells.length === 1 && hasWords(rows[0]);
  if (header.filled.some(isDatum) && !mayHaveData) return false;
  const namesFigures = header.cells.some((name, column) => !isFigure(name) && holdsData(body, column));
  const evidence = { header, isSetApart, namesFigures };
  return rows
    .slice(0, at)
    .every((row) => (row.filled.length > 1 ? isPreamble(row, rows[0], evidence) : isTitle(row, evidence)));
}

/** For a row with one filled cell. */
function isTitle(row: SampleRow, { header, isSetApart, namesFigures }: Evidence): boolean {
  if (isSetApart || namesFigures) return true;
  // `tags` above `a;b` and `Name` above `Lee, Ann` head one column, and `id,` above `x,y` lacks a name.
  if (row.cells.length === 1) return !header.isPadded && !/^[a-z_]\w*$/.test(row.cells[0]);
  return row.cells.length > 2 && row.cells[0] !== "" && hasWords(row);
}

/** For a row with several, which could also be a header above rows that are too long. */
function isPreamble(row: SampleRow, first: SampleRow, { header, isSetApart, namesFigures }: Evidence): boolean {
  const spare = header.filled.length - row.filled.length;
  const isProse = isRemark(row) || (row.isPadded && !header.isPadded);
  if (spare <= 0) return isProse && namesFigures && (isSetApart || row.filled[0].startsWith("# "));
  if (isProse) return isSetApart || namesFigures;
  return namesFigures && (isSetApart || spare > 1 || (first.filled.length === 1 && row.filled.some(isDatum)));
}

function hasWords({ filled }: SampleRow): boolean {
  return filled.some((cell) => cell.includes(" "));
}

function holdsData(body: SampleRow[], column: number): boolean {
  const cells = body.map((row) => row.cells[column]?.trim()).filter((cell) => cell);
  return cells.length > 0 && cells.filter((cell) => isFigure(cell) || isDatum(cell)).length >= cells.length * 0.8;
}
