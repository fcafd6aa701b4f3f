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
}
