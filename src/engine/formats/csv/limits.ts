import { formatBytes, formatCount, MB } from "../../limits.ts";

export const CSV_LIMITS = {
  /** A row is held whole, with its JSON. This also ends the search for a closing quote. */
  rowBytes: 16 * MB,
  /** Six times what a spreadsheet holds. Each takes about a kilobyte, for its name and its type. */
  columns: 100_000,
  /** Of one column's name under `nestKeys`. A name with more stays one key. */
  keyLevels: 100,
} as const;

export const CSV_LIMIT_MESSAGES = {
  rowBytes: `This row is over the limit of ${formatBytes(CSV_LIMITS.rowBytes)} for one row of CSV.`,
  quotedBytes: `This quote is not closed within the limit of ${formatBytes(CSV_LIMITS.rowBytes)} for one row of CSV.`,
  columns: `This row has more than the limit of ${formatCount(CSV_LIMITS.columns)} columns.`,
} as const;
