/* Gives bare text its JSON spelling, once the grammar has said whether it is a key or a value. */
import type { Range } from "../problem.ts";
import { RAW_MARKER } from "../text/codes.ts";
import { isIdentifier, quoteString, unescapeString } from "../text/strings.ts";
import { type Departures, excerpt, JSON5, LOOSE, NEVER } from "./departures.ts";

const STRICT_WORD = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)$/;
const DECIMAL = /^(\d*)(?:\.(\d*))?(?:([eE][+-]?)(\d*))?$/;
const PREFIXED = /^0(?:x[\da-f]+|o[0-7]+|b[01]+)$/i;
const NOT_FINITE = /^[+-]?(?:nan|inf|infinity)$/i;
/** `ObjectId("5f")`, `Decimal('1.5')` and `NumberLong(7)` stand for their one argument. */
const WRAPPER =
  /^(?:new\s+)?(?!\w*Array\()[\w$.]+\(\s*(?:"([^"\\\0-\x1f]*)"|'([^'"\\\0-\x1f]*)'|(-?(?:0|[1-9]\d*)(?:\.\d+)?))\s*\)$/;
const CODE = /^\/.*\/[a-z]*$|^#?<.*>$|^\[.*\]$|^(?:new\s+)?[\w$.]+\(|^(?:async\s*)?(?:function\b|class\s)|=>/s;

/** `{{name}}`, `${NAME}` and `<%= name %>`, as request tools, templates and shells have them. */
export const PLACEHOLDER = String.raw`<%[^%\r\n]{1,200}%>|\$\{(?:[^{}\r\n]{1,200}|\{[^{}\r\n]{1,200}\})\}|\{\{\{?(?!\s*["'])[^{}:,\r\n]{1,200}\}\}(?:\}(?<=\{\{\{[^{}]*\}\}\}))?`;
const HAS_PLACEHOLDER = new RegExp(PLACEHOLDER);

const LITERALS = new Map([
  ["true", "true"],
  ["false", "false"],
  ["null", "null"],
  ["none", "null"],
  ["nil", "null"],
]);

export function isStrictWord(word: string): boolean {
  return STRICT_WORD.test(word);
}

interface Respelled {
  text: string;
  level: number;
  reason: string;
  guess?: boolean;
  warning?: string;
}

function respellDecimal(digits: string, found: Departures): Respelled | undefined {
  const match = DECIMAL.exec(digits);
  if (!match) return undefined;
  const [, whole, fraction, marker = "", power = ""] = match;
  if (whole === "" && fraction === undefined) return undefined;
  const text =
    (whole.replace(/^0+(?=\d)/, "") || "0") +
    (fraction === undefined ? "" : `.${fraction || "0"}`) +
    (power && marker + power);
  if (marker && !power) return { text, level: NEVER, reason: "its exponent has no digits", guess: true };
  if (/^0\d/.test(whole)) {
    const reason = "it starts with a zero";
    if (!found.allows(LOOSE) || !/^0[0-7]+$/.test(digits)) return { text, level: LOOSE, reason, guess: true };
    const octal = BigInt(`0o${digits}`).toString();
    return {
      text: octal,
      level: LOOSE,
      reason,
      warning: `${excerpt(digits)} starts with a zero, so it is read as octal: ${excerpt(octal)}.`,
    };
  }
  const level = whole === "" && !fraction ? LOOSE : JSON5;
  return { text, level, reason: text === digits ? "it has a plus sign" : "it needs a digit on each side of the point" };
}

function respellNumber(word: string, found: Departures): Respelled | undefined {
  // Word processors and other keyboards give full-width digits and several kinds of minus.
  const comma = /^(-?[\d.]+),(\d+)$/.exec(word);
  // `1,234` may be either, so it stays text.
  if (comma && !/^-?[1-9]\d{0,2},\d{3}$/.test(word)) {
    const text = `${comma[1].replaceAll(".", "")}.${comma[2]}`;
    return isStrictWord(text) ? { text, level: NEVER, reason: "it has a decimal comma", guess: true } : undefined;
  }
  const plain = word.normalize("NFKC").replace(/[−–—‐]/g, "-");
  const sign = plain[0] === "-" ? "-" : "";
  const unsigned = plain.replace(/^[+-]/, "");
  const digits = unsigned.replace(/(?<=[\da-f])_(?=[\da-f])/gi, "").replace(/(?<=^\d+|^0[xob][\da-f]+)[nL]$/, "");
  const number = PREFIXED.test(digits)
    ? { text: BigInt(digits).toString(), level: /x/i.test(digits) ? JSON5 : LOOSE, reason: "it is not decimal" }
    : respellDecimal(digits, found);
  if (!number) return undefined;
  const text = sign + number.text;
  if (plain !== word) return { ...number, text, level: NEVER, reason: "it has look-alike characters" };
  // `2L` may be two litres, and `+4930` a telephone number.
  const guess = number.guess || /[nL]$/.test(unsigned) || /^\+\d{4}/.test(plain);
  if (digits === unsigned) return { ...number, text, guess };
  return { ...number, text, guess, level: Math.max(number.level, LOOSE), reason: "it has a separator or a suffix" };
}

/** `tru` and `flase`. A shorter start of a literal counts only where the text was cut off. */
function misspelledLiteral(word: string, isLast: boolean): string | undefined {
  const letters = (text: string): string => [...text].sort().join("");
  const lower = word.toLowerCase();
  return ["true", "false", "null"].find((literal) => {
    if (literal.startsWith(lower)) return isLast || lower.length >= 3;
    return lower.length === literal.length && lower[0] === literal[0] && letters(lower) === letters(literal);
  });
}

function reportNonJson(found: Departures, range: Range, word: string, level: number, standIn: string): void {
  const insert = found.allows(level) ? String.fromCharCode(RAW_MARKER) + quoteString(word) : standIn;
  const message = `JSON has no value like ${excerpt(word)}. Write ${excerpt(standIn)} instead.`;
  const removes = word !== "undefined" && standIn !== quoteString(word);
  found.replace(range, insert, { code: "non-json-value", message, level, guess: true, removes });
}

/** Returns true if the word is plain text, which nothing marks as data. */
export function reportValueWord(found: Departures, range: Range, word: string, isLast: boolean): boolean {
  if (isStrictWord(word)) return false;
  const number = respellNumber(word, found);
  const literal = LITERALS.get(word.toLowerCase());
  if (number) {
    const { text, reason, ...rest } = number;
    const message = `${excerpt(word)} is not a JSON number: ${reason}. Write ${excerpt(text)}.`;
    found.replace(range, text, { code: "bad-number", message, ...rest });
  } else if (literal) {
    found.replace(range, literal, { code: "bad-literal", message: `JSON spells ${word} as ${literal}.`, level: LOOSE });
  } else if (NOT_FINITE.test(word)) {
    reportNonJson(found, range, word, /^[+-]?(?:NaN|Infinity)$/.test(word) ? JSON5 : LOOSE, quoteString(word));
  } else if (word === "undefined") {
    reportNonJson(found, range, word, LOOSE, "null");
  } else if (HAS_PLACEHOLDER.test(word) && !/^["'`]/.test(word)) {
    reportNonJson(found, range, word, LOOSE, quoteString(word));
  } else if (CODE.test(word)) {
    const [, double, single, argument] = WRAPPER.exec(word) ?? [];
    reportNonJson(found, range, word, LOOSE, argument ?? quoteString(double ?? single ?? word));
  } else {
    return reportText(found, range, word, isLast);
  }
  return false;
}

function reportText(found: Departures, range: Range, word: string, isLast: boolean): boolean {
  const level = /^[\p{L}$_][\p{L}\p{N}\p{M}$_.-]*$/u.test(word) ? LOOSE : NEVER;
  const meant = found.allows(level) ? undefined : misspelledLiteral(word, isLast);
  if (meant) {
    found.replace(range, meant, {
      code: "bad-literal",
      message: `${word} is not a JSON value. Write ${meant}.`,
      guess: true,
    });
    return false;
  }
  const isNumeric = /^[+-]?[\d.]/.test(word);
  const message = `${excerpt(word)} is not a JSON ${isNumeric ? "number" : "value"}. If it is text, put it in double quotes.`;
  found.replace(range, quoteString(withoutSymbolMark(word)), {
    code: isNumeric ? "bad-number" : "bad-literal",
    message,
    level,
    guess: true,
  });
  return true;
}

/** Ruby writes a symbol as `:name`. */
function withoutSymbolMark(word: string): string {
  return word[0] === ":" ? word.slice(1) : word;
}

export function reportKeyWord(found: Departures, range: Range, word: string): void {
  const name = /^(?:[^\\]|\\u[\da-fA-F]{4})*$/.test(word.slice(0, 1000)) ? unescapeString(word) : "";
  const isName = isIdentifier(name);
  const quoted = isName ? `"${word}"` : quoteString(withoutSymbolMark(word));
  const level = isName ? JSON5 : /^:|\s/.test(word) ? NEVER : LOOSE;
  found.replace(range, quoted, {
    code: "unquoted-key",
    message: `The key ${excerpt(word)} needs double quotes. Add them.`,
    guess: /^[[(]/.test(word),
    level,
  });
}
