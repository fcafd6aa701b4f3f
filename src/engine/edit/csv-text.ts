/* What was typed as a cell of CSV, in the manner of its column, and so that the column keeps its type. */
import { contentOfCells } from "../formats/csv/column-types.ts";
import type { CsvLayout } from "../formats/csv/layout.ts";
import type { Punctuation } from "../formats/csv/splitter.ts";
import { BOOLEAN, booleanLike } from "./booleans.ts";
import type { CsvCell } from "./csv-rows.ts";

const POINT_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/i;
/** `1.234,5` or `1.234`, as a file with decimal commas groups its thousands. */
const GROUPED = /^-?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$/;

/** The cells that a new one follows. */
export interface CsvManner {
  layout: CsvLayout;
  column: number;
  /** The one that it replaces, or comes under. */
  like: CsvCell | undefined;
  /** Some that stay in the column. */
  others: CsvCell[];
}

export function spellCell(value: string, isQuoted: boolean, { delimiter, hasBackslashes }: Punctuation): string {
  if (!isQuoted && !/["\r\n]|^ | $/.test(value) && !value.includes(delimiter)) return value;
  return `"${hasBackslashes ? value.replace(/["\\]/g, "\\$&") : value.replaceAll('"', '""')}"`;
}

function withDecimalComma(number: string, { like, others }: CsvManner): string {
  const rest = others.map(({ text }) => text);
  const isGrouped = GROUPED.test(number) && (like?.text ? [like.text] : rest).some((text) => GROUPED.test(text));
  const written = POINT_NUMBER.test(number) && !isGrouped ? number.replace(".", ",") : number;
  // `1,234` may be a thousand and more, so a column of only such numbers is text. `1,2340` settles it.
  const padded = written + (written.includes(",") ? "0" : ",0");
  const isNumeric = (cell: string): boolean => contentOfCells([...rest, cell]) !== "text";
  return !isNumeric(written) && isNumeric(like?.text ?? "") && isNumeric(padded) ? padded : written;
}

/** `1.7` among decimal commas is `1,7`, and `false` under `TRUE` is `FALSE`. What is of another type stays as typed. */
function inTypeOfColumn(typed: string, manner: CsvManner): string {
  const { layout, column, like, others } = manner;
  const [content = "text", trimmed] = [layout.spelling.contents[column], typed.trim()];
  if (content === "text") return typed;
  if (content === "booleans") {
    const model = [like, ...others].find((cell) => cell && BOOLEAN.test(cell.text));
    return BOOLEAN.test(trimmed) ? booleanLike(trimmed, model?.text ?? "") : typed;
  }
  if (content === "commas" || (content === "integers" && layout.hasDecimalCommas))
    return POINT_NUMBER.test(trimmed.replace(",", ".")) || GROUPED.test(trimmed)
      ? withDecimalComma(trimmed, manner)
      : typed;
  const hasDecimalComma = content === "points" && layout.delimiter !== "," && contentOfCells([trimmed]) === "commas";
  const number = hasDecimalComma ? trimmed.replaceAll(".", "").replace(",", ".") : trimmed;
  return POINT_NUMBER.test(number) ? number : typed;
}

export function spellValue(typed: string, manner: CsvManner): string {
  const { layout, like, others } = manner;
  // An empty cell may lack the quotes that its column has.
  const models = like && like.from < like.to ? [like] : others.filter(({ from, to }) => from < to);
  const isQuoted = models.length > 0 && models.every((cell) => cell.isQuoted);
  return spellCell(inTypeOfColumn(typed, manner), isQuoted && typed !== "", layout.spelling.punctuation);
}
