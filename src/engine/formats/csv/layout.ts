import type { ColumnContent, ColumnType } from "./column-types.ts";
import type { ByteRange } from "./rows.ts";
import type { Punctuation } from "./splitter.ts";

/** What an edit must know to write a cell as the file does. */
export interface CsvSpelling {
  /** From the header to the last row. */
  table: ByteRange;
  punctuation: Punctuation;
  nestKeys: boolean;
  /** For each column. Empty if types are not inferred. */
  contents: ColumnContent[];
}

/** What was detected or given. The page shows it and lets the user correct it. Plain data. */
export interface CsvLayout {
  delimiter: string;
  hasHeader: boolean;
  /** Skipped above the header. Blank rows and a `sep=` line do not count. */
  titleRows: number;
  /** Some column was read with `1,5` as 1.5. */
  hasDecimalCommas: boolean;
  /** Of data, so without the header. */
  rows: number;
  columns: number;
  types: ColumnType[];
  spelling: CsvSpelling;
}
