/* Moves text into and out of CodeMirror in slices, so that no size makes a long task. */
import { Text } from "@codemirror/state";
import { LIMITS } from "../../engine/limits.ts";
import { isHighSurrogate } from "../../engine/text/codes.ts";
import { offsetOfColumn, type Place, placeFinder } from "../../engine/text/position.ts";

const SLICE = 1 << 19;
const TURN_MS = 15;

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

/** Keeps CRLF and surrogate pairs in one slice. */
function safeEnd(text: string, to: number): number {
  return to < text.length && (text[to - 1] === "\r" || isHighSurrogate(text.charCodeAt(to - 1))) ? to - 1 : to;
}

export async function fromString(text: string): Promise<Text> {
  let doc = Text.empty;
  await inSlices(text.length, (from, end) => {
    const to = safeEnd(text, end);
    const slice = text.slice(from, to);
    const part = Text.of(slice.includes("\r") ? slice.split(/\r\n?|\n/) : slice.split("\n"));
    doc = from === 0 ? part : doc.append(part);
    return to;
  });
  return doc;
}

export async function toParts(doc: Text): Promise<string[]> {
  const parts: string[] = [];
  await inSlices(doc.length, (from, to) => {
    const part = doc.sliceString(from, to);
    // Reading a character makes the engine join the string now, not all at once when it is sent.
    part.charCodeAt(0);
    parts.push(part);
    return to;
  });
  return parts;
}

export async function toBlob(texts: string[]): Promise<Blob> {
  const parts: Blob[] = [];
  let carried = "";
  for (const text of texts) {
    await inSlices(text.length, (from, to) => {
      const slice = carried + text.slice(from, to);
      carried = isHighSurrogate(slice.charCodeAt(slice.length - 1)) ? slice.slice(-1) : "";
      parts.push(new Blob([carried ? slice.slice(0, -1) : slice]));
      return to;
    });
  }
  return new Blob([...parts, carried]);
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
