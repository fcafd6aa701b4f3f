/* What a terminal adds: colour codes, and a line break wherever a line reaches its width. */
import type { Edit } from "../../problem.ts";
import { widthOf } from "../../text/characters.ts";
import { deletion } from "../../text/edits.ts";
import { isStrictWord } from "../words.ts";
import { type Line, linesOf, type Wrapping } from "./wrapping.ts";

const LEAST_WIDTH = 20;
const LONG_LINE = 60;
const USUAL_WIDTHS = [64, 72, 76, 79, 80, 100, 120, 132, 160];
/** A terminal counts columns, and `fold` or a logger counts characters. */
const MEASURES: ((line: string) => number)[] = [
  (line) => line.length,
  (line) => line.replace(/[\udc00-\udfff]/g, "").length,
  widthOf,
];

interface Break extends Line {
  isInString: boolean;
  /** It parts a number or a literal. */
  isInWord: boolean;
}

/** The lines of the document, or undefined if no break is out of place. */
function readLines(text: string): Break[] | undefined {
  const opener = text.search(/[[{]\s*["'[{\d\w-]/);
  if (opener < 0 || !/[\r\n]/.test(text)) return undefined;
  const lines: Break[] = [];
  let [quote, depth, at] = ["", 0, opener];
  for (const line of linesOf(text, text.lastIndexOf("\n", opener) + 1)) {
    for (at = Math.max(at, line.from); at < line.to; at++) {
      const character = text[at];
      if (quote && character === "\\") at = at + 1 === line.to ? line.next : at + 1;
      else if (quote) quote = character === quote ? "" : quote;
      else if (character === '"' || (character === "'" && depth > 0)) quote = character;
      else if (character === "[" || character === "{") depth++;
      else if (character === "]" || character === "}") depth--;
    }
    const isLast = line.next === text.length || (depth <= 0 && !/[[{]/.test(text.charAt(line.next)));
    const isInString = !isLast && quote !== "";
    lines.push({ ...line, isInString, isInWord: !isLast && !isInString && partsWord(text, line) });
    if (isLast) break;
  }
  return lines.some(({ isInString, isInWord }) => isInString || isInWord) ? lines : undefined;
}

/** The runs of `characters` on each side of the line's break. */
function around(text: string, { text: line, next }: Line, characters: RegExp): [string, string] {
  let [from, to] = [line.length, next];
  while (from > 0 && characters.test(line[from - 1])) from--;
  while (to < text.length && characters.test(text[to])) to++;
  return [line.slice(from), text.slice(next, to)];
}

function partsWord(text: string, line: Line): boolean {
  const [before, after] = around(text, line, /[\w.+-]/);
  // A bare list of long numbers has lost its commas.
  return before !== "" && after !== "" && before !== line.text && isStrictWord(before + after);
}

/** One break in a string may be the string's own, unless it parts a key, an address or a word. */
function isOutOfPlace(text: string, line: Break): boolean {
  if (line.isInWord || /^[\w@$./-]{0,60}" ?:/.test(text.slice(line.next, line.next + 70))) return true;
  const [before, after] = around(text, line, /[\w/.%=&@#:+-]/);
  if (before && after && (/\w\/\w/.test(before + after) || text.includes(before + after))) return true;
  const seam = line.text.slice(-1) + text[line.next];
  return (line.text.length >= LONG_LINE && /^(?: .|[\p{Ll}\p{Lo}]{2})/u.test(seam)) || /[^\\]\\n/.test(text);
}

function unwrap(text: string, lines: Break[], measure: (line: string) => number): Edit[] | undefined {
  const widths = lines.map((line) => measure(line.text));
  const width = widths.reduce((most, one) => Math.max(most, one));
  const edits: Edit[] = [];
  let isSure = false;
  for (const [at, line] of lines.slice(0, -1).entries()) {
    const isFull = widths[at] === width;
    if (!line.isInString && !line.isInWord) continue;
    // A row is one short if a wide character did not fit, or if copying dropped the space at its end.
    if (!isFull && (line.isInWord || widths[at] < width - 1)) return undefined;
    const isWideNext = widthOf(text[line.next]) > 1 || /[\ud800-\udbff]/.test(text[line.next]);
    edits.push({ from: line.to, to: line.next, insert: isFull || isWideNext ? "" : " " });
    isSure ||= isFull && (USUAL_WIDTHS.includes(width) || widths[at - 1] === width || widths[at + 1] === width);
  }
  const lone = lines.find((line) => line.to === edits[0]?.from) as Break;
  const isWrapped = isSure || edits.filter(({ insert }) => !insert).length > 1 || isOutOfPlace(text, lone);
  return width >= LEAST_WIDTH && isWrapped ? edits : undefined;
}

export const hardWraps: Wrapping = (text) => {
  const lines = readLines(text);
  if (!lines) return undefined;
  for (const measure of /[^\0-\x7f]/.test(text) ? MEASURES : MEASURES.slice(0, 1)) {
    const edits = unwrap(text, lines, measure);
    if (!edits) continue;
    const message =
      "The lines were broken at a fixed width, as a terminal does, and this break parts a value. Join them.";
    const done = "Joined the lines that were broken at a fixed width.";
    return [{ code: "control-character", from: edits[0].from, to: edits[0].to, message, done, edits, guess: true }];
  }
};

/** Inside a string of a document that has none outside, a code is the string's own. */
export const colours: Wrapping = (text) => {
  const first = text.indexOf("\x1b[");
  if (first < 0 || text.slice(0, first).split(/(?<!\\)"/).length % 2 === 0) return undefined;
  const edits = Array.from(text.matchAll(/\x1b\[[\d;]*[A-Za-z]/g), ({ 0: code, index }) =>
    deletion(index, index + code.length),
  );
  if (edits.length === 0) return undefined;
  const [{ from, to }] = edits;
  const message = "A terminal colour code is not JSON whitespace. Remove them all.";
  return [
    {
      code: "invisible-character",
      from,
      to,
      message,
      done: "Removed a terminal's colour codes.",
      edits,
      removes: true,
    },
  ];
};
