/* Finds the text around a problem. */
import { KB, MB } from "../engine/limits.ts";
import type { Problem } from "../engine/problem.ts";
import type { Excerpt, Redaction } from "../engine/redaction/redaction.ts";
import { ByteBuffer } from "../engine/text/byte-buffer.ts";
import { isContinuation, isLineBreak } from "../engine/text/codes.ts";
import { type Position, START } from "../engine/text/position.ts";
import { decodeText } from "../engine/text/utf8.ts";
import { type ByteSource, HeldBytes } from "../engine/view/byte-source.ts";
import { MarkedText } from "../engine/view/marked-text.ts";

/** More than a message shows on either side, however long the characters. */
const REACH = 256;
const MARK_BYTES = 64 * KB;

export type FindExcerpt = (problem: Problem) => Excerpt | undefined;

function excerptAt(source: ByteSource, byteOffset: number): Excerpt {
  const [before, after] = [
    source.read(Math.max(byteOffset - REACH, 0), byteOffset),
    source.read(byteOffset, byteOffset + REACH),
  ];
  let from = before.findLastIndex(isLineBreak) + 1;
  while (from < 3 && before.length === REACH && isContinuation(before[from])) from++;
  const to = after.findIndex(isLineBreak);
  return { before: decodeText(before, from), after: decodeText(after, 0, to < 0 ? after.length : to) };
}

export function excerptsAt(source: ByteSource, problems: Problem[], byteOffsets: number[]): FindExcerpt {
  return (problem) => excerptAt(source, byteOffsets[problems.indexOf(problem)]);
}

/** For problems that have only a line and a column. `source` starts at `start` of the input. */
export function excerptFinder(source: ByteSource, start: Position = START): FindExcerpt {
  const text = new MarkedText(source);
  return (problem) => {
    const line = problem.line - start.line + 1;
    const column = problem.column - (line === 1 ? start.column - 1 : 0);
    if (line < 1 || column < 1) return undefined;
    for (
      let { end } = text;
      end.byteOffset < source.size && (end.line - line || end.column - column) <= 0;
      end = text.end
    )
      text.extend(source.read(end.byteOffset, end.byteOffset + MARK_BYTES));
    return excerptAt(source, text.offsetOf({ line, column }));
  };
}

export function redacted(find: FindExcerpt, redaction: Redaction | undefined): FindExcerpt {
  return redaction ? (problem) => redaction.excerpt(problem, find(problem)) : find;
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

  finder(): FindExcerpt {
    return excerptFinder(new HeldBytes(this.kept.view()), this.start);
  }
}
