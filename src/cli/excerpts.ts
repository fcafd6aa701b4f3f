/* Finds the text around a problem. */
import { KB, MB } from "../engine/limits.ts";
import type { Problem } from "../engine/problem.ts";
import { ByteBuffer } from "../engine/text/byte-buffer.ts";
import { type Position, START } from "../engine/text/position.ts";
import { HeldBytes } from "../engine/view/byte-source.ts";
import { MarkedText } from "../engine/view/marked-text.ts";
import { type Row, readWindow } from "../engine/view/rows.ts";

export type FindRows = (problem: Problem) => Row[];

/** `bytes` start at `start` of the input. */
export function excerptFinder(bytes: Uint8Array, start: Position = START): FindRows {
  const text = new MarkedText(new HeldBytes(bytes));
  let isMarked = false;
  return ({ line, column }) => {
    for (let at = 0; !isMarked && at < bytes.length; at += 16 * KB) text.extend(bytes.subarray(at, at + 16 * KB));
    isMarked = true;
    const shift = line === start.line ? start.column - 1 : 0;
    const at = { line: line - start.line + 1, column: column - shift };
    if (at.line < 1 || at.column < 1) return [];
    const { rows } = readWindow(text, { at, before: 1, after: 1, width: 60 });
    return rows.filter((row) => row.line === at.line).map((row) => ({ ...row, column: row.column + shift }));
  };
}

/** The last part of a stream, kept so that an error can be shown in its place. */
export class Tail {
  private previous: Position = START;
  private readonly kept = new ByteBuffer();
  private start: Position = START;

  /** `scanned` is how far the scanner had come before this chunk, which saves counting lines again. */
  add(chunk: Uint8Array, scanned: Position): void {
    const cut = this.previous;
    if (this.kept.length > MB) {
      const dropped = cut.byteOffset - this.start.byteOffset;
      this.kept.bytes.copyWithin(0, dropped, this.kept.length);
      this.kept.length -= dropped;
      this.start = cut;
    }
    this.previous = scanned;
    this.kept.append(chunk);
  }

  finder(): FindRows {
    return excerptFinder(this.kept.view(), this.start);
  }
}
