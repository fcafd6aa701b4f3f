import type { Edit } from "../problem.ts";
import { lastAtOrBefore } from "./position.ts";
import { encodeText } from "./utf8.ts";

/** Sorts in place. At one offset, insertions come first, in their order, then the longest edit. */
export function sortEdits(edits: Edit[]): Edit[] {
  return edits.sort((a, b) => a.from - b.from || Number(a.to > a.from) - Number(b.to > b.from) || b.to - a.to);
}

/** `edits` must be sorted. An edit that starts inside replaced text inserts nothing. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const parts: string[] = [];
  let at = 0;
  for (const { from, to, insert } of edits) {
    if (from >= at) parts.push(text.slice(at, from), insert);
    at = Math.max(at, to);
  }
  parts.push(text.slice(at));
  return parts.join("");
}

/** Returns a function from offsets after sorted `edits` to offsets before them. */
export function offsetRestorer(edits: readonly Edit[]): (offset: number) => number {
  const starts = new Float64Array(edits.length);
  let growth = 0;
  edits.forEach(({ from, to, insert }, at) => {
    starts[at] = from + growth;
    growth += insert.length - (to - from);
  });
  return (offset) => {
    const at = lastAtOrBefore(starts, offset, (start) => start);
    if (at < 0) return offset;
    const past = offset - starts[at] - edits[at].insert.length;
    return past < 0 ? edits[at].from : edits[at].to + past;
  };
}

/** Returns a function from ascending offsets before sorted `edits` to offsets after them. */
export function offsetMover(edits: readonly Edit[]): (offset: number) => number {
  let next = 0;
  let growth = 0;
  return (offset) => {
    for (; next < edits.length && edits[next].from < offset && edits[next].to <= offset; next++) {
      growth += edits[next].insert.length - (edits[next].to - edits[next].from);
    }
    return Math.max(Math.min(offset, edits[next]?.from ?? offset) + growth, 0);
  };
}

/** Returns a function from ascending offsets in `text` to offsets in its bytes. */
export function byteOffsetFinder(text: string): (offset: number) => number {
  let [done, byteOffset] = [0, 0];
  return (offset) => {
    if (offset > done) [done, byteOffset] = [offset, byteOffset + encodeText(text.slice(done, offset)).length];
    return byteOffset;
  };
}

export function insertion(at: number, insert: string): Edit {
  return { from: at, to: at, insert };
}

export function deletion(from: number, to: number): Edit {
  return { from, to, insert: "" };
}
