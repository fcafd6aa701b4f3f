/* Moves text into and out of CodeMirror in slices, so that no size makes a long task. */
import { Text } from "@codemirror/state";
import { LIMITS } from "../../engine/limits.ts";
import { isContinuation, isHighSurrogate } from "../../engine/text/codes.ts";
import { offsetOfColumn, type Place, placeFinder } from "../../engine/text/position.ts";
import { decodeText, encodeText } from "../../engine/text/utf8.ts";
import { type Lines, sliceLines } from "./line-breaks.ts";

const SLICE = 1 << 18;
const AT_ONCE = 4 * SLICE;
const TURN_MS = 25;

/** Calls `take` on each range of `[0, length)`, giving way to the page between them. */
async function inSlices(length: number, take: (from: number, to: number) => number): Promise<void> {
  let turnStart = performance.now();
  for (let from = 0; from < length; ) {
    from = take(from, Math.min(from + SLICE, length));
    if (from === length || performance.now() - turnStart < TURN_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    turnStart = performance.now();
  }
}

/** `piece` gives the text of a range, and where it really ended. */
async function build(length: number, piece: (from: number, to: number) => [text: string, end: number]): Promise<Text> {
  let doc = Text.empty;
  let followsReturn = false;
  await inSlices(length, (from, to) => {
    const [text, end] = piece(from, to);
    const slice = followsReturn && text[0] === "\n" ? text.slice(1) : text;
    followsReturn = text.endsWith("\r");
    const part = Text.of(slice.includes("\r") ? slice.split(/\r\n?|\n/) : slice.split("\n"));
    doc = from === 0 ? part : doc.append(part);
    return end;
  });
  return doc;
}

export function fromString(text: string): Promise<Text> {
  return build(text.length, (from, to) => [text.slice(from, to), to]);
}

export function fromBytes(bytes: Uint8Array): Promise<Text> {
  return build(bytes.length, (from, to) => {
    let end = to;
    while (end < bytes.length && isContinuation(bytes[end])) end++;
    return [decodeText(bytes, from, end), end];
  });
}

function encodeSlice(source: Lines | string, from: number, to: number): [bytes: Uint8Array, end: number] {
  const whole = typeof source === "string" ? source.slice(from, to) : sliceLines(source, from, to);
  const isCut = to < lengthOf(source) && isHighSurrogate(whole.charCodeAt(whole.length - 1));
  return isCut ? [encodeText(whole.slice(0, -1)), to - 1] : [encodeText(whole), to];
}

function lengthOf(source: Lines | string): number {
  return (typeof source === "string" ? source : source.text).length;
}

/** A short text's come at once, so that its job can start before the editor has drawn it. */
export function toParts(source: Lines | string): Uint8Array[] | Promise<Uint8Array[]> {
  const length = lengthOf(source);
  if (length <= AT_ONCE) return [encodeSlice(source, 0, length)[0]];
  const parts: Uint8Array[] = [];
  return inSlices(length, (from, to) => {
    const [bytes, end] = encodeSlice(source, from, to);
    parts.push(bytes);
    return end;
  }).then(() => parts);
}

export async function toBlob(...sources: (Lines | string)[]): Promise<Blob> {
  const blobs: Blob[] = [];
  for (const source of sources) {
    const parts = await toParts(source);
    await inSlices(parts.length, (at) => {
      blobs.push(new Blob([parts[at] as Uint8Array<ArrayBuffer>]));
      return at + 1;
    });
  }
  return new Blob(blobs);
}

export function hasLongLine(text: string): boolean {
  for (let start = 0; start + LIMITS.editableLineLength < text.length; ) {
    const window = text.slice(start, start + LIMITS.editableLineLength + 1);
    const last = window.lastIndexOf("\n") + 1 || window.lastIndexOf("\r") + 1;
    if (last === 0) return true;
    start += last;
  }
  return false;
}

export function offsetOfPlace(doc: Text, { line, column }: Place): number {
  const { from, text } = doc.line(Math.min(line, doc.lines));
  return from + offsetOfColumn(text, column);
}

export function placeOfOffset(doc: Text, offset: number): Place {
  const { from, number, text } = doc.lineAt(offset);
  return { line: number, column: placeFinder(text)(offset - from).column };
}
