/* From values in a document's pieces to their places in the text that the person wrote. */
import type { Document } from "../document.ts";
import type { Located } from "../pieces/piece.ts";
import type { Problem } from "../problem.ts";
import type { Spot } from "../scanner/state.ts";
import { COMMA } from "../text/codes.ts";
import { locate } from "../view/locate.ts";
import type { Work } from "../work.ts";

/** Byte offsets in the pieces' text. */
export type Span = [from: number, to: number];

export type Mark = Pick<Problem, "line" | "column" | "from" | "to">;

/** From its key, if it has one, to its end. Of a container only the opening bracket is marked. */
export function spanOf({ piece, node }: Located): Span {
  const { index } = piece;
  const to = index.isContainer(node) ? index.from[node] + 1 : index.to[node];
  return [piece.offsetOf(index.startOf(node)), piece.offsetOf(to)];
}

/** In CSV and YAML only the start of a value is known, so the mark ends with its first word. */
function endOfWord({ original }: Document, from: number): number {
  const bytes = original.read(from, from + 200);
  const end = bytes.findIndex((byte, at) => at > 0 && (byte <= 0x20 || ",:;|]}".includes(String.fromCharCode(byte))));
  return from + (end < 0 && bytes.length < 200 ? bytes.length : Math.max(end, 0));
}

/** A trailing comma is not in the normal form, so the way back from a value's end passes it. */
function endOfValue({ original }: Document, to: number): number {
  return original.read(to - 1, to)[0] === COMMA ? to - 1 : to;
}

/** In one pass over the text. */
export function* marksOf(document: Document, spans: Span[]): Work<Mark[]> {
  const { pieces, original, unitShift, translated } = document;
  const ascending = (offsets: number[]): number[] => [...new Set(offsets)].sort((a, b) => a - b);
  const offsets = ascending(translated ? spans.map(([from]) => from) : spans.flat());
  const originals = new Map(document.toOriginal(offsets).map((offset, at) => [offsets[at], offset]));
  const isAsWritten = pieces.source === original;
  const ranges = spans.map(([start, end]) => {
    const from = originals.get(start) as number;
    if (isAsWritten) return [start, end];
    return [
      from,
      translated ? endOfWord(document, from) : endOfValue(document, Math.max(originals.get(end) as number, from + 1)),
    ];
  });
  const spots = new Map((yield* locate(original, ascending(ranges.flat()))).map((spot) => [spot.byteOffset, spot]));
  return ranges.map((range) => {
    const [from, to] = range.map((offset) => spots.get(offset) as Spot);
    return { line: from.line, column: from.column, from: from.unitOffset + unitShift, to: to.unitOffset + unitShift };
  });
}
