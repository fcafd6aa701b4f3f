/* What one column holds. */
import { hashOfKey, hashOfScalar } from "../exact/hash.ts";
import { canonicalNumber, compareNumbers } from "../exact/numbers.ts";
import { decodeText } from "../text/utf8.ts";
import type { ValueType } from "../text/value-type.ts";
import type { Work } from "../work.ts";
import { compareWords } from "./sort.ts";
import type { Cell, Table } from "./table.ts";

/** Past so many, values that have not been seen before are not counted. */
const COUNTED_VALUES = 100_000;
const COMMONEST = 8;
const SHOWN_BYTES = 200;

export interface Counted {
  type: ValueType;
  text: string;
  count: number;
}

export interface ColumnSummary {
  rows: number;
  types: Partial<Record<ValueType, number>>;
  absent: number;
  /** Of the strings. */
  empty: number;
  /** The least and the greatest: of the numbers if there are any, and otherwise of the strings that are not empty. */
  range?: [least: string, greatest: string];
  distinct: number;
  /** There are more distinct values than were counted. */
  isPartial: boolean;
  commonest: Counted[];
}

function widen(range: ColumnSummary["range"], text: string, compare: typeof compareWords): [string, string] {
  if (!range) return [text, text];
  if (compare(text, range[0]) < 0) range[0] = text;
  else if (compare(text, range[1]) > 0) range[1] = text;
  return range;
}

/** A text that was cut is told from others with the same start by a hash of all of it. */
function nameOf({ piece: { index }, node, type, from, to }: Cell, text: string): string {
  if (type === "number") return canonicalNumber(text);
  if (to - from <= SHOWN_BYTES) return `${type} ${text}`;
  return `${text} ${from === index.from[node] ? hashOfScalar(index, node, true) : hashOfKey(index, node)}`;
}

export function* summarise(table: Table, column: number): Work<ColumnSummary> {
  const rows = table.rows.count;
  const summary = { rows, types: {} as ColumnSummary["types"], absent: rows, empty: 0, isPartial: false };
  const ranges: Record<string, ColumnSummary["range"]> = {};
  const counted = new Map<string, Counted>();
  const add = (cell: Cell): void => {
    const { type, piece, from, to } = cell;
    const text = type === "number" ? decodeText(piece.index.bytes, from, to) : table.textOf(cell, SHOWN_BYTES);
    summary.types[type] = (summary.types[type] ?? 0) + 1;
    summary.absent--;
    if (text === "") summary.empty++;
    else if (type === "number") ranges.number = widen(ranges.number, text, compareNumbers);
    else if (type === "string" && !ranges.number) ranges.string = widen(ranges.string, text, compareWords);
    const name = nameOf(cell, text);
    const known = counted.get(name);
    if (known) known.count++;
    else if (counted.size < COUNTED_VALUES) counted.set(name, { type, text, count: 1 });
    else summary.isPartial = true;
  };
  yield* table.eachRow((row) => table.eachCell(row, add, column));
  const commonest = [...counted.values()].sort((a, b) => b.count - a.count).slice(0, COMMONEST);
  return { ...summary, range: ranges.number ?? ranges.string, distinct: counted.size, commonest };
}
