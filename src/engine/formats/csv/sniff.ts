/* Whether to offer "This looks like CSV" for text that is not JSON. */
import { encodeText } from "../../text/utf8.ts";
import { guessDelimiter, type Reading, readSepLine } from "./delimiter.ts";
import { isFigure } from "./sample.ts";

/** The share of the rows that must be as wide as the first. */
const EVEN_SHARE = 0.6;
const MOST_WORDS_IN_NAME = 8;
const MOST_WORDS_IN_PADDED_NAME = 3;

/** `key: value`, `- item`, `x = 1`, `f(a`, a comment, a tag or a brace. */
const CODE = /^[\w"'.-]+:(\s|$)|^- |^---|^\/[/*]|^<\w|[={}]|\w\([^)]*$|\[[^\]]*$/;
/** A time among words, or a level. */
const LOG = /\d\d:\d\d:\d\d.* [a-z]{3}|^(\d+ +)?\[?(TRACE|DEBUG|INFO|WARN|WARNING|ERROR|FATAL)\b/;

/** `head` may be cut in the middle of a row, unless it `isWhole`. */
export function looksLikeCsv(head: string, isWhole: boolean): boolean {
  const text = head.replace(/^\ufeff/, "");
  if (readSepLine(text)) return true;
  if (/^\s*[[{]/.test(text)) return false;
  const reading = guessDelimiter({ bytes: encodeText(text), isWhole }, true);
  if (!isGrid(reading)) return false;
  const names = reading.rows[0].filled;
  if (reading.titles.some(({ cells }) => /[[{]|^---|:\s*$/.test(cells[0]))) return false;
  if (names.some((name) => LOG.test(name))) return false;
  // Cells from a spreadsheet may hold anything, and need no header.
  if (reading.delimiter === "\t") return !reading.rows.every(({ cells }) => /^[\w"'.-]+:$|^-$/.test(cells[0]));
  return !names.some((name) => CODE.test(name)) && !isProse(reading) && !endsAsJson(reading);
}

function isGrid({ delimiter, rows }: Reading): boolean {
  if (rows.length < (delimiter === "\t" ? 1 : 2) || rows[0].hasBadQuotes) return false;
  const even = rows.filter(({ cells }) => cells.length === rows[0].cells.length);
  // Indenting with tabs, or ending each line with a comma, fills only one cell of a row.
  const filled = rows.filter((row) => row.filled.length > 1);
  const isSparse = filled[0] === rows[0] && even.length === rows.length;
  const isFilled = isSparse || filled.length * 2 >= rows.length;
  return even.length >= rows.length * EVEN_SHARE && isFilled && rows[0].cells.length > 1;
}

function isProse({ rows }: Reading): boolean {
  const [{ filled: names, isPadded }, ...body] = rows;
  const mostWords = isPadded ? MOST_WORDS_IN_PADDED_NAME : MOST_WORDS_IN_NAME;
  const isWordy = names.filter((name) => name.split(" ").length > mostWords).length * 3 >= names.length;
  if (!isPadded) return isWordy;
  if (isWordy || /[.!?]$/.test(names[names.length - 1])) return true;
  const hasFigures = body.every(({ filled }) => filled.some(isFigure));
  return !hasFigures && names.length === 2 && names.some((name) => name.includes(" "));
}

/** The end of an array whose start was lost. */
function endsAsJson({ rows }: Reading): boolean {
  return /^[^[{]*[\]}]$/.test(rows[rows.length - 1].cells.join().trim());
}
