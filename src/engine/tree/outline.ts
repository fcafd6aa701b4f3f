import { KB, LIMITS } from "../limits.ts";
import * as codes from "../text/codes.ts";
import { skipString } from "../text/strings.ts";

// Local constants, which the compiler folds into the loop.
const { CASE_BIT, CLOSE_OBJECT, COMMA, CR, LF, OPEN_OBJECT, QUOTE, SPACE } = codes;

/** The offset of the array that JSON Lines implies. */
export const RECORDS = -1;
/** The end of something that the pass has not come to the end of. */
export const PENDING = -1;

/** A container or a string that is too long to read through each time it is shown. */
export interface Span {
  to: number;
  /** The commas, or line breaks between records, that have been seen in it. */
  separators: number;
  /** Sparse places from which its entries can be read. */
  marks: { byteOffset: number; index: number }[];
}

/** One pass over normal form that notes only the long values, so its size is a sliver of the input's. */
export class Outline {
  readonly spans = new Map<number, Span>();
  readonly records: boolean;
  readonly longBytes: number;
  isComplete = false;
  /** How far the pass has come. */
  offset = 0;
  private depth = 0;
  /** For each depth: where the container opened, its separators, and its last mark. */
  private readonly starts = new Float64Array(LIMITS.depth + 3);
  private readonly separators = new Float64Array(LIMITS.depth + 3);
  private readonly lastMarks = new Float64Array(LIMITS.depth + 3);
  /** Containers up to this depth have a span. */
  private spanned = 0;
  private stringStart = -1;
  private skipsByte = false;
  private isLineStart = true;

  constructor(records: boolean, longBytes = 32 * KB) {
    this.records = records;
    this.longBytes = longBytes;
    this.starts[0] = RECORDS;
    this.separators[0] = -1;
  }

  /** The bytes need not be valid: the pass may run ahead of the verdict. */
  write(bytes: Uint8Array): void {
    const { starts, separators, lastMarks, longBytes, offset, records } = this;
    let { depth } = this;
    let at = this.stringStart < 0 ? 0 : this.resumeString(bytes);
    while (at < bytes.length) {
      const byte = bytes[at++];
      if (depth === 0 && records) this.countRecord(byte, offset + at - 1);
      if (byte === QUOTE) {
        const start = at - 1;
        at = skipString(bytes, start);
        if (at > bytes.length) this.pauseString(offset + start, at - bytes.length);
        else if (at - start >= longBytes) this.span(offset + start).to = offset + at;
      } else if (byte === COMMA) {
        separators[depth]++;
        if (offset + at - lastMarks[depth] >= longBytes) this.mark(depth, offset + at);
      } else if ((byte | CASE_BIT) === OPEN_OBJECT && depth <= LIMITS.depth) {
        depth++;
        starts[depth] = lastMarks[depth] = offset + at - 1;
        separators[depth] = 0;
      } else if ((byte | CASE_BIT) === CLOSE_OBJECT && depth > 0) {
        if (depth <= this.spanned || offset + at - starts[depth] >= longBytes) this.close(depth, offset + at);
        depth--;
      }
    }
    this.depth = this.spanned = depth;
    this.offset += bytes.length;
    // What is still open is shown with its count so far.
    for (let open = records ? 0 : 1; open <= depth; open++) this.span(starts[open]).separators = separators[open];
  }

  end(): void {
    if (this.records) this.span(RECORDS).to = this.offset;
    this.isComplete = true;
  }

  private span(from: number): Span {
    let span = this.spans.get(from);
    if (!span) {
      span = { to: PENDING, separators: 0, marks: [] };
      this.spans.set(from, span);
    }
    return span;
  }

  private mark(depth: number, byteOffset: number): void {
    this.lastMarks[depth] = byteOffset;
    this.span(this.starts[depth]).marks.push({ byteOffset, index: this.separators[depth] });
  }

  private close(depth: number, to: number): void {
    const span = this.span(this.starts[depth]);
    span.to = to;
    span.separators = this.separators[depth];
    this.spanned = Math.min(this.spanned, depth - 1);
  }

  private countRecord(byte: number, byteOffset: number): void {
    if (byte === LF || byte === CR) this.isLineStart = true;
    if (byte <= SPACE || !this.isLineStart) return;
    this.isLineStart = false;
    this.separators[0]++;
    if (byteOffset - this.lastMarks[0] >= this.longBytes) this.mark(0, byteOffset);
  }

  private pauseString(start: number, overshoot: number): void {
    this.stringStart = start;
    this.skipsByte = overshoot > 1;
    this.span(start);
  }

  private resumeString(bytes: Uint8Array): number {
    const at = skipString(bytes, this.skipsByte ? 0 : -1);
    if (at > bytes.length) this.skipsByte = at - bytes.length > 1;
    else {
      this.span(this.stringStart).to = this.offset + at;
      this.stringStart = -1;
    }
    return at;
  }
}
