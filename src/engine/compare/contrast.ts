/* The text of two values that differ, with the changed parts marked and long stretches that agree left out. */
import { diff } from "fast-myers-diff";
import { briefOf } from "../formats/brief.ts";
import { Cursor } from "../formats/cursor.ts";
import { formatBytes } from "../limits.ts";
import { MASK } from "../options/table.ts";
import type { Located } from "../pieces/piece.ts";
import type { Range } from "../problem.ts";
import { QUOTE } from "../text/codes.ts";
import { decodeText } from "../text/utf8.ts";
import { type Condensed, condense } from "./condense.ts";
import type { Step } from "./listener.ts";
import type { Scene } from "./scene.ts";
import type { Side } from "./side.ts";

export interface Marked {
  text: string;
  marks: Range[];
}

export const MASKED_TEXT = `"${MASK}"`;
const BRIEF_BYTES = 200;
/** What is kept of an agreeing stretch beside a change. A text that is no longer than the second figure is kept whole. */
const CONTEXT = 24;
const WHOLE_LENGTH = 200;
/** Shorter scalars are taken in at a glance, if they have only these characters. */
const LEAST_MARKED = 8;
const PLAIN = /^[!-~]*$/;
const INVISIBLE = /[\s\p{Cc}\p{Default_Ignorable_Code_Point}]/gu;
/** Words, escapes, and single characters of other kinds. Scripts without spaces go a character at a time. */
const TOKEN = /\\u.{4}|\\.|[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{M}]{1,16}|./gsu;

export function briefIn(side: Side, value: Located, mostBytes = BRIEF_BYTES): string {
  return side.isMasked(value) ? MASKED_TEXT : briefOf(new Cursor(side.shown), value, 0, mostBytes);
}

/** The start of a value that was added, removed or moved. */
export function brief(scene: Scene, { left, right }: Step): string {
  if (!left || !right) return left ? briefIn(scene.left, left) : briefIn(scene.right, right as Located);
  if (scene.left.isMasked(left)) return MASKED_TEXT;
  const text = briefIn(scene.right, right);
  // A rule may hide a part of it in its old place only.
  const isDoubtful = scene.left.hasMasks && right.piece.index.isContainer(right.node) && text !== MASKED_TEXT;
  return isDoubtful && text !== briefIn(scene.left, left) ? `${text[0]}…${text[0] === "{" ? "}" : "]"}` : text;
}

function bytesOf({ piece: { index }, node }: Located): Uint8Array {
  return index.bytes.subarray(index.from[node], index.to[node]);
}

/** Whole tokens from one end, up to about `length` characters. */
function takeUpTo(tokens: string[], length: number): string[] {
  let count = 0;
  for (let room = length; room > 0 && count < tokens.length; count++) room -= tokens[count].length;
  return tokens.slice(0, count);
}

function shorten(tokens: string[], isFirst: boolean, isLast: boolean): string {
  const head = takeUpTo(tokens, isFirst ? CONTEXT / 4 : CONTEXT).join("");
  const tail = takeUpTo(tokens.toReversed(), isLast ? CONTEXT / 4 : CONTEXT)
    .reverse()
    .join("");
  const text = tokens.join("");
  return text.length <= head.length + tail.length + CONTEXT / 2 ? text : `${head}…${tail}`;
}

/** Two parts that would look the same get their unusual characters spelt out, in a way that is no JSON escape. */
function tellApart(parts: string[]): string[] {
  const [a, b] = parts.map((part) => part.normalize("NFKC").replace(INVISIBLE, ""));
  const spell = (character: string): string =>
    `‹U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}›`;
  return a === b ? parts.map((part) => part.replace(/[^ -~]/gu, spell)) : parts;
}

function markChanges({ texts, unread }: Condensed): Marked[] {
  const tokens = texts.map((text): string[] => text.match(TOKEN) ?? []);
  const marked = texts.map((): Marked => ({ text: "", marks: [] }));
  const isShort = texts.every(({ length }) => length <= WHOLE_LENGTH);
  let done = 0;
  const agreeUpTo = (end: number): void => {
    const agreeing = tokens[0].slice(done, end);
    const text = isShort ? agreeing.join("") : shorten(agreeing, done === 0, end === tokens[0].length);
    for (const each of marked) each.text += text;
  };
  const addMarked = (each: Marked, part: string): void => {
    const [from, last] = [each.text.length, each.marks.at(-1)];
    each.text += part;
    // Changes that only a letter or two divide are read as one.
    if (last && from - last.to <= 2) last.to = each.text.length;
    else if (part) each.marks.push({ from, to: each.text.length });
  };
  for (const change of diff(tokens[0], tokens[1])) {
    agreeUpTo(change[0]);
    const parts = tellApart(tokens.map((own, side) => own.slice(change[2 * side], change[2 * side + 1]).join("")));
    for (const [side, each] of marked.entries()) addMarked(each, parts[side]);
    done = change[1];
  }
  agreeUpTo(tokens[0].length);
  for (const [side, each] of marked.entries()) {
    if (unread[side] > 0) addMarked(each, `‹${formatBytes(unread[side])} more, with further changes›`);
    if (unread[0] + unread[1] > 0 && each.text[0] === '"') each.text += '"';
  }
  return marked;
}

/** If either is masked, so is the other: it is the same secret, or the one that took its place. */
export function contrast(scene: Scene, left: Located, right: Located): Marked[] {
  if (scene.left.isMasked(left) || scene.right.isMasked(right))
    return [0, 1].map(() => ({ text: MASKED_TEXT, marks: [] }));
  const [a, b] = [bytesOf(left), bytesOf(right)];
  const isNumber = (bytes: Uint8Array): boolean => /[-\d]/.test(String.fromCharCode(bytes[0]));
  const isOfOneType = a[0] === QUOTE ? b[0] === QUOTE : isNumber(a) && isNumber(b);
  const isEvident = [a, b].every(
    (bytes) => bytes.length < LEAST_MARKED && PLAIN.test(decodeText(bytes, 0, bytes.length)),
  );
  if (isOfOneType && !isEvident) return markChanges(condense(a, b));
  return [briefIn(scene.left, left), briefIn(scene.right, right)].map((text) => ({ text, marks: [] }));
}
