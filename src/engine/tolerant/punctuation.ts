/* JSON's punctuation and quotes, and what stands for them in other languages and on other keyboards. */
import { CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT } from "../text/codes.ts";

export const PUNCTUATION = new Map<string, number>();
for (const [kind, characters] of [
  [OPEN_OBJECT, "{｛"],
  [CLOSE_OBJECT, "}｝"],
  [OPEN_ARRAY, "[(［【"],
  [CLOSE_ARRAY, "])］】"],
  [COMMA, ",;，、；،"],
  [COLON, ":=："],
] as const) {
  for (const character of characters) PUNCTUATION.set(character, kind);
}

/** From each opening quote to those that can close it. */
export const CLOSING_QUOTES = new Map<string, string>([
  ['"', '"'],
  ["'", "'"],
  ["`", "`"],
  ...[..."“”„‟″＂"].map((quote): [string, string] => [quote, '”“‟″＂"']),
  ...[..."‘’‚´′＇"].map((quote): [string, string] => [quote, "’‘´′＇'"]),
  ["«", "»"],
  ["»", "«»"],
  ["「", "」"],
  ["『", "』"],
]);
