import { CR, isContinuation, isLineBreak, LF } from "../text/codes.ts";
import { advance, lastAtOrBefore, type Place, type Position, START } from "../text/position.ts";
import type { ByteSource } from "./byte-source.ts";

/** A text of any size, with sparse marks from which any line or offset is a short read away. */
export class MarkedText {
  readonly source: ByteSource;
  private readonly marks: Position[] = [START];

  constructor(source: ByteSource) {
    this.source = source;
  }

  /** How far the text is known. */
  get end(): Position {
    return this.marks[this.marks.length - 1];
  }

  /** Takes a position that a scan has found anyway. */
  mark(position: Position): void {
    if (position.byteOffset > this.end.byteOffset) this.marks.push(position);
  }

  /** Takes the bytes that follow `end`. */
  extend(bytes: Uint8Array): void {
    this.mark(advance(this.end, bytes));
  }

  positionAt(byteOffset: number): Position {
    const mark = this.marks[lastAtOrBefore(this.marks, byteOffset, (each) => each.byteOffset)];
    return advance(mark, this.source.read(mark.byteOffset, byteOffset));
  }

  /** A place past the end of its line, or of the known text, gives that end. */
  offsetOf(place: Place): number {
    const { marks } = this;
    const order = (mark: Position): number => mark.line - place.line || mark.column - place.column;
    const number = Math.max(lastAtOrBefore(marks, 0, order), 0);
    const mark = marks[number];
    const bytes = this.source.read(mark.byteOffset, marks[number + 1]?.byteOffset ?? mark.byteOffset + 4);
    let { line, column } = mark;
    let at = mark.pending === CR && bytes[0] === LF ? 1 : 0;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (isContinuation(byte)) continue;
      if (line === place.line && (column === place.column || isLineBreak(byte))) break;
      column++;
      if (!isLineBreak(byte)) continue;
      if (byte === CR && bytes[at + 1] === LF) at++;
      line++;
      column = 1;
    }
    return mark.byteOffset + at;
  }
}
