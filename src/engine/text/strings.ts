/* The spelling of JSON strings, in both directions. */
import { BACKSLASH, hex, QUOTE } from "./codes.ts";
import { decodeText } from "./utf8.ts";

/** From the letter after the backslash to the character that it stands for. */
export const ESCAPED: Readonly<Record<string, string>> = {
  '"': '"',
  "\\": "\\",
  "/": "/",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};

export const SHORT_ESCAPES: ReadonlyMap<string, string> = new Map(
  Object.entries(ESCAPED).map(([letter, character]) => [character, `\\${letter}`]),
);

/** Decodes what stands between the quotes of a valid JSON string. */
export function unescapeString(content: string): string {
  if (!content.includes("\\")) return content;
  return content.replace(/\\(?:u(.{4})|(.))/g, (whole, digits: string | undefined, letter: string) =>
    digits ? String.fromCharCode(Number.parseInt(digits, 16)) : (ESCAPED[letter] ?? whole),
  );
}

/** Decodes the string token `bytes[from, to)`, quotes included. */
export function decodeString(bytes: Uint8Array, from: number, to: number): string {
  return unescapeString(decodeText(bytes, from + 1, to - 1));
}

export function unicodeEscape(units: string): string {
  let escaped = "";
  for (let at = 0; at < units.length; at++) escaped += `\\u${hex(units.charCodeAt(at), 4)}`;
  return escaped;
}

/** Escapes only what JSON requires, and lone surrogates, which no file can hold. */
export function escapeString(value: string): string {
  return value.replace(/[\0-\x1f"\\\p{Cs}]/gu, (found) => SHORT_ESCAPES.get(found) ?? unicodeEscape(found));
}

export function quoteString(value: string): string {
  return `"${escapeString(value)}"`;
}

/** Puts single quotes around what stood between double ones, changing only the escapes that must. */
export function toSingleQuotes(content: string): string {
  return `'${content.replace(/\\.|'/g, (found) => (found === "'" ? "\\'" : found === '\\"' ? '"' : found))}'`;
}

/**
 * The offset after the string whose opening quote is at `at`. If the bytes end first, it is one
 * past their end, or two if an escape is cut in half.
 */
export function skipString(bytes: Uint8Array, at: number): number {
  const length = bytes.length;
  let next = at + 1;
  while (next < length) {
    const byte = bytes[next++];
    if (byte === QUOTE) return next;
    if (byte === BACKSLASH) next++;
  }
  return next + 1;
}

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u;

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}
