/* Rows of CSV as an edit needs them: where each cell is written, and what it says. */
import type { CsvSpelling } from "../formats/csv/layout.ts";
import { Rows, SIZES } from "../formats/csv/rows.ts";
import type { Punctuation } from "../formats/csv/splitter.ts";
import type { ByteSource } from "../view/byte-source.ts";
import type { ByteRange } from "./command.ts";

/** The range has its quotes, and not its padding. */
export interface CsvCell extends ByteRange {
  text: string;
  isQuoted: boolean;
}

export interface CsvRow extends ByteRange {
  cells: CsvCell[];
}

/** Those that are not blank. They end before a quote that is not closed. */
export function* rowsIn(source: ByteSource, range: ByteRange, punctuation: Punctuation): Generator<CsvRow> {
  const rows = new Rows(source, range, punctuation, SIZES);
  while (rows.load())
    while (rows.next()) {
      const { row, base } = rows;
      const cells = Array.from({ length: row.count }, (_, cell) => ({
        from: base + row.starts[cell] - row.quotes[cell],
        to: base + row.ends[cell] + row.quotes[cell],
        text: row.text(cell),
        isQuoted: row.quotes[cell] > 0,
      }));
      yield { from: base + row.rowStart, to: base + row.rowEnd, cells };
    }
}

export function readRow(source: ByteSource, from: number, { table, punctuation }: CsvSpelling): CsvRow {
  const [row] = rowsIn(source, { from, to: table.to }, punctuation);
  return row;
}
