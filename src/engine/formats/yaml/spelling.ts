/* How a scalar is written, so that readers of YAML 1.1 and 1.2 both take it for what it is. */
import { BACKSLASH, CASE_BIT, COLON, HASH, isDigit, LOWER_E, SPACE } from "../../text/codes.ts";
import { SHORT_ESCAPES, unicodeEscape } from "../../text/strings.ts";
import { decodeText } from "../../text/utf8.ts";

const DELETE = 0x7f;

/** What some reader resolves to another type. Each pattern errs on the side of quotes. */
const OTHER_TYPES = [
  /(?:y|n|yes|no|on|off|true|false|null|~|<<|=|[-+]?\.(?:inf|nan))$/, // `NO`, `.inf`
  /[-+]?(?:[\d.][\d._,:]*|_[\d_]*)(?:e[-+]?[\d_]+)?$/, // `1_000`, `1:30`, `1.2.3`, `1e3`
  /[-+]?e[-+]?\d+$/, // `e5`, a float with no digits to one 1.1 reader
  /[-+]?0[box][\da-f_]+$/, // `0o7`
  /\d{4}-\d\d?-\d\d?(?:$|(?:t| +)\d\d?:)/, // `2001-01-01`
];
const OTHER_TYPE = new RegExp(`^(?:${OTHER_TYPES.map(({ source }) => source).join("|")})`, "i");
/** What would be syntax, or be trimmed. A dash may start an option such as `--force`. */
const SYNTAX = /^(?:$|[\s?:,[\]{}#&*!|>'"%@`]|-(?!-?[a-z])|\.\.\.)|:\s| #|[\s:]$/i;
/** What only an escape can hold, besides a tab and a line feed. To 1.1, U+0085, U+2028 and U+2029 are line breaks. */
const UNPRINTABLE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\p{Cs}]/u;
const ESCAPED = new RegExp(`["\\\\\\t\\n]|${UNPRINTABLE.source}`, "gu");
/** A block takes its indent from its first line and keeps one last break. Editors strip blanks from the ends of lines. */
const UNFIT_FOR_BLOCK = /^\s|[ \t](?:\n|$)|\n\n$/;

/** The first letters of the words in `OTHER_TYPES`, of which `false` is the longest. */
const WORD_STARTS = new Set(Array.from("ynotf", (letter) => letter.charCodeAt(0)));
const LONGEST_WORD = 5;

/** The content of a JSON string can be copied as it is, with or without its quotes, or must be decoded first. */
export type Copy = "plain" | "quoted" | undefined;

/** The same choice as `spellString` makes, on the bytes between the quotes. */
export function chooseCopy(bytes: Uint8Array, from: number, to: number): Copy {
  let isSimple = from < to && startsWord(bytes, from, to) && bytes[to - 1] !== SPACE && bytes[to - 1] < DELETE;
  for (let at = from; at < to; at++) {
    const byte = bytes[at];
    if (byte === BACKSLASH || (byte >= DELETE && mayBeUnprintable(byte, bytes[at + 1]))) return undefined;
    if (byte === HASH || (byte === COLON && (at + 1 === to || !isVisibleAscii(bytes[at + 1])))) isSimple = false;
  }
  return isSimple || isSafeAsPlain(decodeText(bytes, from, to)) ? "plain" : "quoted";
}

/** It starts with a letter, and not as a value of another type could. */
function startsWord(bytes: Uint8Array, from: number, to: number): boolean {
  const letter = bytes[from] | CASE_BIT;
  if (letter < 0x61 || letter > 0x7a) return false;
  if (letter === LOWER_E) return bytes[from + 1] > COLON;
  return to - from > LONGEST_WORD || !WORD_STARTS.has(letter) || isDigit(bytes[to - 1]);
}

function isVisibleAscii(byte: number): boolean {
  return byte > SPACE && byte < DELETE;
}

function mayBeUnprintable(lead: number, second: number): boolean {
  if (lead === 0xc2) return second < 0xa0;
  if (lead === 0xe2) return second === 0x80;
  if (lead === 0xed) return second >= 0xa0;
  return lead === DELETE || (lead === 0xef && (second === 0xbb || second === 0xbf));
}

function isSafeAsPlain(value: string): boolean {
  return !SYNTAX.test(value) && !OTHER_TYPE.test(value);
}

/** With no quotes, some reader takes it for a boolean, a number, a date or null. */
export function mayBeOtherType(plain: string): boolean {
  return OTHER_TYPE.test(plain);
}

export function needsEscapes(value: string): boolean {
  return UNPRINTABLE.test(value);
}

export function inDoubleQuotes(value: string): string {
  return `"${value.replace(ESCAPED, (found) => SHORT_ESCAPES.get(found) ?? unicodeEscape(found))}"`;
}

/** On one line: plain where that is safe, and else in double quotes. */
export function spellString(value: string): string {
  return !/[\t\n]/.test(value) && !UNPRINTABLE.test(value) && isSafeAsPlain(value) ? value : inDoubleQuotes(value);
}

/** It has several lines, and a literal block holds it exactly. */
export function fitsBlock(value: string): boolean {
  const firstBreak = value.indexOf("\n");
  return firstBreak >= 0 && firstBreak < value.length - 1 && !UNFIT_FOR_BLOCK.test(value) && !UNPRINTABLE.test(value);
}

/** To 1.1, an exponent needs a point before it and a sign: `1e5` is a string, and `1.0e+5` a number. */
export function spellExponent(number: string): string {
  const [mantissa, letter, exponent] = number.split(/([eE])/);
  return `${mantissa}${mantissa.includes(".") ? "" : ".0"}${letter}${isDigit(exponent.charCodeAt(0)) ? "+" : ""}${exponent}`;
}

/** For a value that JSON lacks. Undefined if YAML lacks it too. */
export function spellNonFinite(raw: string): string | undefined {
  if (/^[-+]?NaN$/.test(raw)) return ".nan";
  if (/^[-+]?Infinity$/.test(raw)) return raw[0] === "-" ? "-.inf" : ".inf";
  return undefined;
}
