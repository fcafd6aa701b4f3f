/* Values, types and lists, as they read in a message. */
import { formatCount, plural } from "../limits.ts";
import type { Located } from "../pieces/piece.ts";
import type { SpanIndex } from "../spans/span-index.ts";
import { nearMiss } from "../text/near-miss.ts";
import { quoteString } from "../text/strings.ts";
import { decodeText, endOfWholeCharacters } from "../text/utf8.ts";
import { typeOf } from "../text/value-type.ts";
import { INTEGER, KINDS, NUMBER, STRING } from "./kinds.ts";
import type { Bounds } from "./schema.ts";

const SHOWN_CHARACTERS = 60;
/** Before the place where two long texts part. */
const SHARED_CHARACTERS = 12;
const SHOWN_ALTERNATIVES = 8;
const NUMERAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

const ADD_QUOTES = " Put it in quotes.";
const REMOVE_QUOTES = " Remove the quotes.";

export function clipped(text: string, most = SHOWN_CHARACTERS): string {
  return text.length > most ? `${text.slice(0, most).toWellFormed()}…` : text;
}

export function quoted(text: string): string {
  return quoteString(clipped(text));
}

/** The start of a value as it is written, on one line. */
export function spell(index: SpanIndex, node: number): string {
  if (typeOf(index.firstByte[node]) === "other") return clipped(index.raw(node));
  const start = index.bytes.subarray(index.from[node], Math.min(index.to[node], index.from[node] + 1000));
  const text = decodeText(start, 0, endOfWholeCharacters(start));
  const shown = clipped(index.isContainer(node) ? text.replace(/\s*\n\s*/g, " ") : text);
  return text[0] === '"' && shown !== text ? `${shown}"` : shown;
}

/** With `isTyped`, as in `the string "5"`, where the type is the point. */
export function describeValue({ piece: { index }, node }: Located, isTyped = false): string {
  const type = typeOf(index.firstByte[node]);
  if (index.isContainer(node)) return `an ${type}`;
  if (type === "other") return `${spell(index, node)}, which JSON lacks`;
  return `${isTyped && (type === "string" || type === "number") ? `the ${type} ` : ""}${spell(index, node)}`;
}

export function listed(items: string[], word: "and" | "or"): string {
  const rest = items.length - SHOWN_ALTERNATIVES;
  const others = `${word === "or" ? "one of " : ""}${formatCount(rest)} more`;
  const shown = rest > 1 ? [...items.slice(0, SHOWN_ALTERNATIVES), others] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${word} ${shown.at(-1)}`;
}

export function describeKinds(kinds: number): string[] {
  const named = Object.entries(KINDS).filter(([, bit]) => kinds & bit && !(bit === INTEGER && kinds & NUMBER));
  return named.map(([name]) => (name === "null" ? name : `${/^[aeiou]/.test(name) ? "an" : "a"} ${name}`));
}

export function describeKeys(keys: string[]): string {
  return `the ${keys.length === 1 ? "key" : "keys"} ${listed(keys.map(quoted), "and")}`;
}

/** What `count` should have been. */
export function describeBounds({ least, most }: Bounds, count: number, noun: string): string {
  if (most === 0) return `no ${noun}s`;
  if (least === most) return `exactly ${plural(least, noun)}`;
  return count < least ? `at least ${plural(least, noun)}` : `at most ${plural(most, noun)}`;
}

export function mismatch(expected: string, found: string, hint = ""): string {
  return `Expected ${expected}, but found ${found}.${hint}`;
}

export function didYouMean(near: string | undefined): string {
  return near === undefined ? "" : ` Did you mean ${quoted(near)}?`;
}

/** A short scalar without its quotes. */
export function contentOf({ piece: { index }, node }: Located): string | undefined {
  if (index.isContainer(node) || index.to[node] - index.from[node] > 1000) return undefined;
  return typeOf(index.firstByte[node]) === "string" ? index.string(node) : index.text(node);
}

/** For a long text that is the same as an allowed one for as far as either is shown. */
export function hintAtDifference(value: Located, allowed: Located[]): string {
  const content = contentOf(value) ?? "";
  let [nearest, shared] = ["", 0];
  for (const text of allowed.flatMap((own) => contentOf(own) ?? [])) {
    let length = 0;
    while (length < text.length && text[length] === content[length]) length++;
    if (length > shared && text !== content) [nearest, shared] = [text, length];
  }
  // The opening quote is one of the characters shown.
  if (shared < SHOWN_CHARACTERS - 1) return "";
  const rest = (text: string): string => quoted(`…${text.slice(shared - SHARED_CHARACTERS).toWellFormed()}`);
  return ` It has ${rest(content)} in place of ${rest(nearest)}.`;
}

/** The allowed value that `value` is a slip for: a word that is nearly the same, or the same with or without quotes. */
export function hintAtLiteral(value: Located, allowed: Located[]): string {
  const content = contentOf(value);
  if (content === undefined) return "";
  const isText = ({ piece, node }: Located): boolean => typeOf(piece.index.firstByte[node]) === "string";
  const words =
    isText(value) && !NUMERAL.test(content) ? allowed.filter(isText).flatMap((own) => contentOf(own) ?? []) : [];
  const [same, near] = [allowed.find((own) => contentOf(own) === content), nearMiss(content, words)];
  return same
    ? ` Did you mean ${spell(same.piece.index, same.node)}?`
    : hintAtDifference(value, allowed) || didYouMean(near);
}

/** For `"5"` where a number is wanted, and for `5` where a string is. */
export function hintAtQuotes(value: Located, kinds: number): string {
  const [content = "", type] = [contentOf(value), typeOf(value.piece.index.firstByte[value.node])];
  if (type !== "string") return kinds & STRING && type === "number" ? ADD_QUOTES : "";
  const numbers = content.includes(".") ? NUMBER : NUMBER | INTEGER;
  const bare = /^(?:true|false)$/.test(content) ? KINDS.boolean : content === "null" ? KINDS.null : 0;
  return kinds & (NUMERAL.test(content) ? numbers : bare) ? REMOVE_QUOTES : "";
}

/** In CSV, quotes say nothing of a cell's type. */
export function forCsv(message: string): string {
  if (message.endsWith(ADD_QUOTES))
    return `${message.slice(0, -ADD_QUOTES.length)} Every cell of its column is a number; turn off inferring types to read them as text.`;
  if (!message.endsWith(REMOVE_QUOTES)) return message;
  return `${message.slice(0, -REMOVE_QUOTES.length)} Its column is read as text, as it is if any one cell is text.`;
}
