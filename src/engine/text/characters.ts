/* How characters show: the names of those that cannot be seen, and widths in a terminal. */
import { hex } from "./codes.ts";

const NAMES = new Map<number, string>([
  [0x00, "A null character"],
  [0x08, "A backspace"],
  [0x09, "A tab"],
  [0x0a, "A line break"],
  [0x0b, "A vertical tab"],
  [0x0c, "A form feed"],
  [0x0d, "A carriage return"],
  [0x1a, "An end-of-file mark"],
  [0x1b, "An escape character"],
  [0x1e, "A record separator"],
  [0xa0, "A no-break space"],
  [0xad, "A soft hyphen"],
  [0x2002, "An en space"],
  [0x2003, "An em space"],
  [0x2009, "A thin space"],
  [0x200b, "A zero-width space"],
  [0x200c, "A zero-width non-joiner"],
  [0x200d, "A zero-width joiner"],
  [0x200e, "A left-to-right mark"],
  [0x200f, "A right-to-left mark"],
  [0x2028, "A line separator"],
  [0x2029, "A paragraph separator"],
  [0x202f, "A narrow no-break space"],
  [0x2060, "A word joiner"],
  [0x3000, "An ideographic space"],
  [0xfeff, "A byte-order mark"],
]);

export function isInvisible(character: string): boolean {
  return /^[\p{Z}\p{Cc}\p{Cf}]$/u.test(character);
}

/** For example "A no-break space (U+00A0)". */
export function describeCharacter(character: string): string {
  const point = character.codePointAt(0) as number;
  const kind = /\p{Z}/u.test(character) ? "A special space" : "An invisible character";
  return `${NAMES.get(point) ?? kind} (U+${hex(point, 4).toUpperCase()})`;
}

/** Terminals give these two columns, and combining marks none. */
const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\u3000-\u303f\u30fc\uff01-\uff60]/gu;

export function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, "").replace(WIDE, "  ")].length;
}
