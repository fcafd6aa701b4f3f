/* The first rows of a file as text, under one guess at its punctuation. */
import { isLineBreak } from "../../text/codes.ts";
import { type Punctuation, SPARE_BYTES, Splitter } from "./splitter.ts";

/** The start of a file. It may be cut anywhere. */
export interface Head {
  bytes: Uint8Array;
  isWhole: boolean;
}

export interface SampleRow {
  /** In the head's bytes. */
  from: number;
  to: number;
  cells: string[];
  /** The cells that are not blank, trimmed. */
  filled: string[];
  followsBlank: boolean;
  hasBadQuotes: boolean;
  /** Every cell after a delimiter starts with a space, as in `a, b`. */
  isPadded: boolean;
}

/** Enough for a preamble and a body that outweighs it. */
const SAMPLE_ROWS = 100;

/** Blank rows are left out. So is a row that the end of the head cuts, unless it is the only one. */
export function sampleRows(head: Head, punctuation: Punctuation): SampleRow[] {
  const { length } = head.bytes;
  const bytes = new Uint8Array(length + SPARE_BYTES);
  bytes.set(head.bytes);
  const row = new Splitter(punctuation);
  row.use(bytes, length, head.isWhole);
  const rows: SampleRow[] = [];
  let followsBlank = false;
  for (let at = 0; at < length && rows.length < SAMPLE_ROWS; at = row.nextStart) {
    const split = row.split(at);
    if (split === "cut" && rows.length > 0) break;
    if (split !== "whole") skipLine(row);
    const isBlank = split === "whole" && row.isBlank();
    if (!isBlank) rows.push(describe(row, followsBlank));
    if (split === "cut") break;
    followsBlank = isBlank;
  }
  return rows;
}

/** Ends a row that cannot be split at the end of its line, so that the rows after it are still seen. */
function skipLine(row: Splitter): void {
  row.rowEnd = Math.max(row.faultAt, row.rowStart);
  while (!isLineBreak(row.bytes[row.rowEnd])) row.rowEnd++;
  if (row.faultAt < 0) return;
  const last = row.count - 1;
  [row.starts[last], row.ends[last], row.quotes[last]] = [row.faultAt, row.rowEnd, 0];
}

function describe(row: Splitter, followsBlank: boolean): SampleRow {
  const cells = Array.from({ length: row.count }, (_, cell) => row.text(cell));
  const later = Array.from({ length: Math.max(row.extent() - 1, 0) }, (_, cell) => cell + 1);
  return {
    from: row.rowStart,
    to: row.rowEnd,
    cells,
    filled: cells.map((cell) => cell.trim()).filter((cell) => cell !== ""),
    followsBlank,
    hasBadQuotes: row.faultAt >= 0,
    isPadded: later.length > 0 && later.every((cell) => row.startsWithSpace(cell)),
  };
}

/** A number, a date, a time or an amount, in any spelling. */
export function isFigure(cell: string): boolean {
  return /^[-+$€£]?\d[\d.,:/ TZ+%-]*$/.test(cell.trim());
}

/** A figure or a boolean. A year is not one, since it is a common name for a column. */
export function isDatum(cell: string): boolean {
  return /^\s*(true|false)\s*$/i.test(cell) || (isFigure(cell) && !/^\s*(19|20)\d\d\s*$/.test(cell));
}
