/* The text of two values that differ, with the changed parts marked and long stretches that agree left out. */
import { diff } from "fast-myers-diff";
import { briefOf } from "../formats/brief.ts";
import { Cursor } from "../formats/cursor.ts";
import { MASK } from "../options/table.ts";
import type { Located } from "../pieces/piece.ts";
import type { Range } from "../problem.ts";
import { isContinuation, QUOTE } from "../text/codes.ts";
import { decodeText } from "../text/utf8.ts";
import type { Step } from "./listener.ts";
import type { Scene } from "./scene.ts";
import type { Side } from "./side.ts";

export interface Marked {
  text: string;
  marks: Range[];
}

export const MASKED_TEXT = `"${MASK}"`;
const BRIEF_BYTES = 200;
/** What is kept of an agreeing stretch beside a change, and the most that is read of the part that differs. */
const CONTEXT = 24;
const CHANGED_BYTES = 2000;
/** Shorter scalars are taken in at a glance. */
const LEAST_MARKED = 8;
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

/** The part of each that differs, with some context. A string may be hundreds of megabytes, so this goes by bytes. */
function cutToChange(a: Uint8Array, b: Uint8Array): string[] {
  const shortest = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shortest && a[head] === b[head]) head++;
  while (head + tail < shortest && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return [a, b].map((bytes) => {
    let from = Math.max(head - 8 * CONTEXT, 0);
    let to = Math.min(bytes.length - Math.max(tail - 8 * CONTEXT, 0), head + CHANGED_BYTES);
    while (isContinuation(bytes[from])) from--;
    while (to < bytes.length && isContinuation(bytes[to])) to++;
    return `${from > 0 ? "…" : ""}${decodeText(bytes, from, to)}${to < bytes.length ? "…" : ""}`;
  });
}

function shorten(tokens: string[], isFirst: boolean, isLast: boolean): string {
  const characters = [...tokens.join("")];
  const [head, tail] = [isFirst ? CONTEXT / 4 : CONTEXT, isLast ? CONTEXT / 4 : CONTEXT];
  if (characters.length <= head + tail + CONTEXT / 2) return characters.join("");
  return `${characters.slice(0, head).join("")}…${characters.slice(-tail).join("")}`;
}

function markChanges(texts: string[]): Marked[] {
  const tokens = texts.map((text): string[] => text.match(TOKEN) ?? []);
  const marked = texts.map((): Marked => ({ text: "", marks: [] }));
  let done = 0;
  const agreeUpTo = (end: number): void => {
    const text = shorten(tokens[0].slice(done, end), done === 0, end === tokens[0].length);
    for (const each of marked) each.text += text;
  };
  for (const change of diff(tokens[0], tokens[1])) {
    agreeUpTo(change[0]);
    for (const [side, each] of marked.entries()) {
      const from = each.text.length;
      each.text += tokens[side].slice(change[2 * side], change[2 * side + 1]).join("");
      // Changes that only a letter or two divide are read as one.
      const last = each.marks.at(-1);
      if (last && from - last.to <= 2) last.to = each.text.length;
      else if (each.text.length > from) each.marks.push({ from, to: each.text.length });
    }
    done = change[1];
  }
  agreeUpTo(tokens[0].length);
  return marked;
}

/** If either is masked, so is the other: it is the same secret, or the one that took its place. */
export function contrast(scene: Scene, left: Located, right: Located): Marked[] {
  if (scene.left.isMasked(left) || scene.right.isMasked(right))
    return [0, 1].map(() => ({ text: MASKED_TEXT, marks: [] }));
  const [a, b] = [bytesOf(left), bytesOf(right)];
  const isNumber = (bytes: Uint8Array): boolean => /[-\d]/.test(String.fromCharCode(bytes[0]));
  const isOfOneType = a[0] === QUOTE ? b[0] === QUOTE : isNumber(a) && isNumber(b);
  if (isOfOneType && Math.max(a.length, b.length) >= LEAST_MARKED) return markChanges(cutToChange(a, b));
  return [briefIn(scene.left, left), briefIn(scene.right, right)].map((text) => ({ text, marks: [] }));
}
