/* Respells strings, keys and numbers. No function here changes a value. */
import type { Style } from "../options/types.ts";
import { hex } from "../text/codes.ts";
import { isIdentifier, SHORT_ESCAPES, toSingleQuotes, unescapeString, unicodeEscape } from "../text/strings.ts";

const RESERVED = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends
  false finally for function if implements import in instanceof interface let new null package
  private protected public return static super switch this throw true try typeof var void while
  with yield`.split(/\s+/),
);

const MUST_ESCAPE = /[\0-\x1f"'\\\p{Cs}]/gu;
const NOT_PRINTABLE_ASCII = /[^\x20-\x7e]|["'\\]/g;
const RADIX_PREFIX = { 16: "0x", 8: "0o", 2: "0b" };

function count(text: string, character: string): number {
  return text.split(character).length - 1;
}

function numericEscape(unit: string, follower: string, { escapes }: Style): string {
  const code = unit.charCodeAt(0);
  if (code > 0xff || escapes === "minimal" || escapes === "unicode") return unicodeEscape(unit);
  if (escapes === "hex") return `\\x${hex(code, 2)}`;
  // `\5` before the digit 1 would be read as `\51`.
  const isPadded = escapes === "octal-padded" || /\d/.test(follower);
  return `\\${code.toString(8).padStart(isPadded ? 3 : 1, "0")}`;
}

function chooseQuote(value: string, { quotes }: Style): string {
  if (quotes === "fewest") return count(value, "'") > count(value, '"') ? '"' : "'";
  return quotes === "single" ? "'" : '"';
}

/** `token` is a JSON string with its quotes. */
export function spellString(token: string, style: Style): string {
  const content = token.slice(1, -1);
  const value = unescapeString(content);
  const quote = chooseQuote(value, style);
  if (style.escapes === "keep") {
    return quote === '"' ? token : toSingleQuotes(content);
  }
  const escaped = value.replace(
    style.escapes === "minimal" ? MUST_ESCAPE : NOT_PRINTABLE_ASCII,
    (found, at: number) => {
      if (found === quote || found === "\\") return `\\${found}`;
      if (found === '"' || found === "'") return found;
      return (style.shortEscapes && SHORT_ESCAPES.get(found)) || numericEscape(found, value.charAt(at + 1), style);
    },
  );
  return quote + escaped + quote;
}

export function spellKey(token: string, style: Style): string {
  if (style.quoteKeys === "needed") {
    const name = unescapeString(token.slice(1, -1));
    const mayBeBare = style.escapes === "keep" || style.escapes === "minimal" || /^[\w$]+$/.test(name);
    if (mayBeBare && isIdentifier(name) && !RESERVED.has(name)) return name;
  }
  return spellString(token, style);
}

export function spellNumber(text: string, { radix, exponent }: Style): string {
  if (radix !== 10 && /^-?\d+$/.test(text)) {
    const sign = text[0] === "-" ? "-" : "";
    return sign + RADIX_PREFIX[radix] + BigInt(text.slice(sign.length)).toString(radix);
  }
  return exponent === "keep" ? text : exponent === "upper" ? text.toUpperCase() : text.toLowerCase();
}
