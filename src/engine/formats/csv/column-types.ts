/* What each column holds, judged by all of its cells. */
import { LIMITS } from "../../limits.ts";
import { about } from "../../redaction/cause.ts";
import { CASE_BIT, COMMA, DOT, isDigit, LOWER_E, MINUS, PLUS, ZERO } from "../../text/codes.ts";
import { encodeText } from "../../text/utf8.ts";
import { excerpt, type Finding, finding } from "./findings.ts";
import type { ByteRange } from "./rows.ts";
import type { Splitter } from "./splitter.ts";

export const TEXT = 0;
export const NUMBERS = 1;
export const COMMA_NUMBERS = 2;
export const BOOLEANS = 3;
export type ColumnType = typeof TEXT | typeof NUMBERS | typeof COMMA_NUMBERS | typeof BOOLEANS;

/** `points` and `commas` are numbers with that decimal sign. A column of `integers`, or of empty cells, shows neither. */
export type ColumnContent = "text" | "booleans" | "integers" | "points" | "commas";

/* The readings that a cell allows. A column keeps those that all of its cells allow. */
const AS_JSON = 1;
/** `1.234,5` */
const AS_CONTINENTAL = 2;
/** `1,234.5` */
const AS_ENGLISH = 4;
const AS_SOME_NUMBER = 8;
const AS_BOOLEAN = 16;
const AS_INTEGER = AS_JSON | AS_CONTINENTAL | AS_ENGLISH | AS_SOME_NUMBER;
const READINGS = AS_INTEGER | AS_BOOLEAN;

/* What a cell shows. A column keeps all that any of its cells shows. */
const NULL = 32;
const A_COMMA = 64;
/** `1.234` */
const A_DOUBTFUL_DOT = 128;
/** `1.234,5` or `1.234.567` */
const A_GROUPING_DOT = 256;

export class ColumnTypes {
  /** For each column, the readings that were ruled out and the signs that were seen. */
  private readonly evidence = new Uint16Array(LIMITS.columns);
  /** For each column, its first cell with a comma or a doubtful dot. */
  private readonly examples = new Map<number, ByteRange & { text: string }>();

  /** `base` is the byte offset of the row's bytes. */
  add(row: Splitter, base: number): void {
    const { evidence } = this;
    const { bytes, starts, ends, count } = row;
    for (let column = 0; column < count; column++) {
      const known = evidence[column];
      if ((known & READINGS) === READINGS || starts[column] === ends[column]) continue;
      const news = (classify(bytes, starts[column], ends[column]) ^ READINGS) & ~known;
      if (news === 0) continue;
      evidence[column] = known | news;
      if (news & (A_COMMA | A_DOUBTFUL_DOT) && !(known & A_COMMA))
        this.examples.set(column, { from: base + starts[column], to: base + ends[column], text: row.text(column) });
    }
  }

  decide(width: number, delimiter: string): { types: ColumnType[]; contents: ColumnContent[]; findings: Finding[] } {
    const allowsCommas = delimiter !== ",";
    const columns = Array.from(this.evidence.subarray(0, width), (evidence) => evidence ^ READINGS);
    const types = columns.map((column) => typeOf(column, allowsCommas));
    const against = caseAgainstPoints(columns, types, delimiter);
    const findings = [...this.examples].flatMap(([column, example]) => {
      const doubt = allowsCommas && describeDoubt(columns[column], types[column], against);
      return doubt ? [finding(example, about(excerpt(example.text), "This cell", doubt))] : [];
    });
    return { types, contents: columns.map((column) => contentOf(column, allowsCommas)), findings };
  }
}

/** What a column of just these cells would hold, in a file whose delimiter is no comma. */
export function contentOfCells(cells: string[]): ColumnContent {
  let evidence = 0;
  for (const bytes of cells.map(encodeText))
    if (bytes.length > 0) evidence |= classify(bytes, 0, bytes.length) ^ READINGS;
  return contentOf(evidence ^ READINGS, true);
}

function contentOf(column: number, allowsCommas: boolean): ColumnContent {
  if ((column & AS_INTEGER) === AS_INTEGER && !(column & A_DOUBTFUL_DOT)) return "integers";
  return (["text", "points", "commas", "booleans"] as const)[typeOf(column, allowsCommas)];
}

function typeOf(column: number, allowsCommas: boolean): ColumnType {
  if ((column & READINGS) === READINGS) return column & NULL ? NUMBERS : TEXT;
  if (column & AS_JSON) return NUMBERS;
  if (column & AS_BOOLEAN) return BOOLEANS;
  const isContinental = column & A_COMMA && column & AS_CONTINENTAL && !(column & AS_ENGLISH);
  const areDotsClear = column & A_GROUPING_DOT || !(column & A_DOUBTFUL_DOT);
  return allowsCommas && isContinental && areDotsClear ? COMMA_NUMBERS : TEXT;
}

/** Why `1.234` may be an integer in this file, if there is a reason. */
function caseAgainstPoints(columns: number[], types: ColumnType[], delimiter: string): string | undefined {
  if (types.includes(COMMA_NUMBERS)) return "Other columns have decimal commas";
  const hasClearPoints = columns.some((column, at) => types[at] === NUMBERS && isDecimalOnly(column));
  return delimiter === ";" && !hasClearPoints ? "Files with semicolons mostly have decimal commas" : undefined;
}

function isDecimalOnly(column: number): boolean {
  return (column & (AS_JSON | AS_CONTINENTAL)) === AS_JSON;
}

function describeDoubt(column: number, type: ColumnType, against: string | undefined): string | undefined {
  if (type === NUMBERS && against && column & AS_CONTINENTAL)
    return `was read with a decimal point. ${against}, so the dot may separate thousands. To keep it as text, turn types off.`;
  if (type !== TEXT || !(column & AS_SOME_NUMBER) || !(column & A_COMMA)) return undefined;
  if (!(column & AS_ENGLISH)) return "is in a column that mixes decimal commas and dots. The column was left as text.";
  const cause = column & AS_CONTINENTAL ? "may have a decimal comma or" : "seems to have";
  return `${cause} a thousands separator. Its column was left as text.`;
}

function classify(bytes: Uint8Array, from: number, to: number): number {
  const first = bytes[from] === MINUS ? from + 1 : from;
  const mark = skipDigits(bytes, first, to);
  if (mark === first) return classifyWord(bytes, from, to);
  if (bytes[first] === ZERO && mark > first + 1) return 0;
  if (isExponentOrEnd(bytes, mark, to)) return AS_INTEGER;
  const isDot = bytes[mark] === DOT;
  if (!isDot && bytes[mark] !== COMMA) return 0;
  const isDecimal = isFraction(bytes, mark, to);
  const end = mark - first <= 3 && bytes[first] !== ZERO ? skipGroups(bytes, mark, to) : mark;
  const isGrouped = end > mark && (end === to || (bytes[end] === (isDot ? COMMA : DOT) && isFraction(bytes, end, to)));
  if (!isDecimal && !isGrouped) return 0;
  if (!isDot) return AS_SOME_NUMBER | A_COMMA | (isDecimal ? AS_CONTINENTAL : 0) | (isGrouped ? AS_ENGLISH : 0);
  if (!isDecimal) return AS_SOME_NUMBER | AS_CONTINENTAL | A_GROUPING_DOT | (end < to ? A_COMMA : 0);
  return AS_SOME_NUMBER | AS_JSON | AS_ENGLISH | (isGrouped ? AS_CONTINENTAL | A_DOUBTFUL_DOT : 0);
}

function classifyWord(bytes: Uint8Array, from: number, to: number): number {
  if (isWord(bytes, from, to, "true", CASE_BIT) || isWord(bytes, from, to, "false", CASE_BIT)) return AS_BOOLEAN;
  return isWord(bytes, from, to, "null", 0) ? READINGS | NULL : 0;
}

function isWord(bytes: Uint8Array, from: number, to: number, word: string, caseBit: number): boolean {
  if (to - from !== word.length) return false;
  for (let at = from; at < to; at++) if ((bytes[at] | caseBit) !== word.charCodeAt(at - from)) return false;
  return true;
}

function skipDigits(bytes: Uint8Array, from: number, to: number): number {
  let at = from;
  while (at < to && isDigit(bytes[at])) at++;
  return at;
}

/** Passes `,234,567`, with whichever separator is at `mark`. */
function skipGroups(bytes: Uint8Array, mark: number, to: number): number {
  let at = mark;
  while (at < to && bytes[at] === bytes[mark] && skipDigits(bytes, at + 1, to) === at + 4) at += 4;
  return at;
}

function isFraction(bytes: Uint8Array, mark: number, to: number): boolean {
  const end = skipDigits(bytes, mark + 1, to);
  return end > mark + 1 && isExponentOrEnd(bytes, end, to);
}

function isExponentOrEnd(bytes: Uint8Array, at: number, to: number): boolean {
  if (at === to) return true;
  if ((bytes[at] | CASE_BIT) !== LOWER_E) return false;
  const digits = bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? at + 2 : at + 1;
  return digits < to && skipDigits(bytes, digits, to) === to;
}
