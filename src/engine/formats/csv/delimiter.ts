/* Finds the delimiter. Each candidate splits the first rows, and the one that leaves the fewest misfits wins. */
import { decodeText, encodeText } from "../../text/utf8.ts";
import { type Head, type SampleRow, sampleRows } from "./sample.ts";
import { countTitles } from "./titles.ts";

/** How the head looks under one delimiter. */
export interface Reading {
  delimiter: string;
  titles: SampleRow[];
  /** From the header on. */
  rows: SampleRow[];
}

export interface Guess extends Reading {
  /** A warning, if the text could well be read in another way. */
  doubt?: string;
}

const NAMES: ReadonlyMap<string, string> = new Map([
  [",", "commas"],
  [";", "semicolons"],
  ["\t", "tabs"],
  ["|", "pipes"],
]);

/** These are not detected, since they are too common in text or too rare as delimiters. They are only pointed out. */
const RARE_DELIMITERS = [/:/g, /~/g, /\^/g, /¦/g, /\x1f/g, /(?<=\S) {2,}(?=\S)/g];
const CURE = "If that is wrong, set the delimiter.";

/** Excel's first line, which it may have quoted or padded when the file was saved again. */
export function readSepLine(text: string): { delimiter: string; byteLength: number } | undefined {
  const match = /^("?)sep=([^\r\n"])\1[,;\t|]*(?:\r\n?|\n|$)/iu.exec(text);
  return match ? { delimiter: match[2], byteLength: encodeText(match[0]).length } : undefined;
}

export function readWith(head: Head, delimiter: string, hasHeader: boolean): Reading {
  let rows = sampleRows(head, { delimiter, hasBackslashes: false, isPadded: false });
  if (countBadQuotes(rows) > 0) {
    const escaped = sampleRows(head, { delimiter, hasBackslashes: true, isPadded: false });
    if (countBadQuotes(escaped) < countBadQuotes(rows)) rows = escaped;
  }
  const titles = hasHeader ? countTitles(rows) : 0;
  return { delimiter, titles: rows.slice(0, titles), rows: rows.slice(titles) };
}

export function guessDelimiter(head: Head, hasHeader: boolean): Guess {
  const readings = [...NAMES.keys()].map((delimiter) => readWith(head, delimiter, hasHeader));
  const tables = readings.filter((reading) => isTable(reading, hasHeader));
  if (tables.length === 0) return readOneColumn(readings);
  const fewest = Math.min(...tables.map(countMisfits));
  const best = tables.filter((reading) => countMisfits(reading) === fewest);
  if (best.length === 1) return best[0];
  const text = decodeText(head.bytes, 0, best[0].rows.at(-1)?.to);
  // With another delimiter that fits as well, the commas of `1,5;2,5` are decimal.
  const rivals = /\D,|,\D/.test(text) ? best : best.filter(({ delimiter }) => delimiter !== ",");
  const [winner, second] = rivals.toSorted((a, b) => rank(b, text) - rank(a, text));
  if (!second) return winner;
  const [chosen, other] = [NAMES.get(winner.delimiter), NAMES.get(second.delimiter)];
  return { ...winner, doubt: `Both ${chosen} and ${other} could separate the cells. Split at ${chosen}. ${CURE}` };
}

function countBadQuotes(rows: SampleRow[]): number {
  return rows.filter((row) => row.hasBadQuotes).length;
}

function countSplit(rows: SampleRow[]): number {
  return rows.filter((row) => row.cells.length > 1).length;
}

function isTable({ rows }: Reading, hasHeader: boolean): boolean {
  return rows[0]?.cells.length > 1 || (!hasHeader && countSplit(rows) * 2 > rows.length);
}

/** Ragged rows are common under the right delimiter too, so all of them together weigh less than one that is not split. */
function countMisfits({ titles, rows }: Reading): number {
  const width = rows[0].cells.length;
  const ragged = rows.filter(({ cells }) => cells.length > 1 && cells.length !== width).length;
  // `Report, May` above `a;b` is a title, however many decimal commas follow.
  const falseStart = rows[1]?.cells.length === 1 ? 0.5 : 0;
  return titles.length + rows.length - countSplit(rows) + countBadQuotes(rows) + ragged / rows.length + falseStart;
}

/** Among equals: a tab is hardly ever text, a comma before a space nearly always is, and more columns say more. */
function rank({ delimiter, rows }: Reading, text: string): number {
  if (delimiter === "\t") return Number.MAX_SAFE_INTEGER;
  if (delimiter === "," && !/\D,[^ ]|,[^ \d]/.test(text)) return 0;
  return rows[0].cells.length;
}

/** The first row has no delimiter. One that no other row has either keeps `1,5` and `Smith, Ann` whole. */
function readOneColumn(readings: Reading[]): Guess {
  const whole = readings.find(({ rows }) => countSplit(rows) === 0) ?? readings[0];
  const lines = whole.rows.map(({ cells }) => cells[0]);
  if (whole !== readings[0]) {
    const isDecimal = lines.slice(1).every((line) => /^-?[\d.]+(,\d+)?$/.test(line));
    const doubt = `The first row has no delimiter, so the file was read as one column, commas included. ${CURE}`;
    return isDecimal ? whole : { ...whole, doubt };
  }
  const hasColumns = RARE_DELIMITERS.some((pattern) => {
    const counts = new Set(lines.map((line) => line.match(pattern)?.length ?? 0));
    return counts.size === 1 && !counts.has(0);
  });
  const hasOthers = readings.some(({ rows }) => countSplit(rows) * 2 > rows.length);
  if (lines.length < 2 || !(hasColumns || hasOthers)) return whole;
  return {
    ...whole,
    doubt: `The first row has no comma, semicolon, tab or pipe, so the file was read as one column. ${CURE}`,
  };
}
