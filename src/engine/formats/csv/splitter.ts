/*
 * The grammar of one row. Cells are found as ranges of bytes, with no string or array made for any:
 * a file is split twice, and its JSON is copied straight from these ranges. papaparse does not fit: it takes
 * 8 s for each gigabyte of short cells, reads one kind of line end per file, and does not say where a cell was.
 */
import { LIMITS } from "../../limits.ts";
import { BACKSLASH, CR, firstFlagged, isLineBreak, LF, QUOTE, SPACE, TAB } from "../../text/codes.ts";
import { decodeText, encodeText } from "../../text/utf8.ts";

export interface Punctuation {
  delimiter: string;
  /** Between quotes, `\"` is a quote and `\\` a backslash. */
  hasBackslashes: boolean;
  /** Spaces round a cell are not part of it, as in `a, b`. */
  isPadded: boolean;
}

/** With `cut`, more bytes are needed to tell. */
export type Split = "whole" | "cut" | "unclosed" | "too-wide";

/** The bytes that a buffer needs after its text: a line feed, and room to read a word from there. */
export const SPARE_BYTES = 8;

const NONE = -1;
const LONGEST_DELIMITER = 4;

export class Splitter {
  /** Ends in a line feed at `length`, which is not part of the text and stops every loop. */
  bytes: Uint8Array = new Uint8Array(0);
  words: DataView = new DataView(this.bytes.buffer);
  count = 0;
  /** The content of each cell, without its quotes. */
  starts: Int32Array = new Int32Array(64);
  ends: Int32Array = new Int32Array(64);
  /** 1 if the cell is quoted, so `starts[n] - quotes[n]` is where it was written. */
  quotes: Int32Array = new Int32Array(64);
  rowStart = 0;
  /** Before the line end. */
  rowEnd = 0;
  /** The opening quote of the cell that is unclosed or cut, or else of the first with a stray quote. Or -1. */
  faultAt = NONE;
  /** That cell has `\"` in it, which another reading of backslashes might explain. */
  isFaultEscaped = false;
  readonly punctuation: Punctuation;
  private length = 0;
  private isLast = false;
  private readonly delimiter: Uint8Array;
  private readonly space: number;
  private readonly escape: number;

  constructor(punctuation: Punctuation) {
    this.punctuation = punctuation;
    this.delimiter = encodeText(punctuation.delimiter);
    this.space = punctuation.delimiter === " " ? NONE : SPACE;
    this.escape = punctuation.hasBackslashes ? BACKSLASH : QUOTE;
  }

  /** `bytes` must have `SPARE_BYTES` after `length`. */
  use(bytes: Uint8Array, length: number, isLast: boolean): void {
    bytes[length] = LF;
    this.bytes = bytes;
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.length = length;
    this.isLast = isLast;
  }

  /** Reads the row that starts at `from`. CRLF, CR and LF each end one. */
  split(from: number): Split {
    const { bytes, words, space } = this;
    const lead = this.delimiter[0];
    const width = this.delimiter.length;
    const leads = Math.imul(lead, 0x01010101);
    const { isPadded } = this.punctuation;
    this.rowStart = from;
    this.faultAt = NONE;
    let at = from;
    for (let cell = 0; ; cell++) {
      if (cell === this.starts.length && !this.widen()) return "too-wide";
      this.count = cell + 1;
      const start = at;
      while (bytes[at] === space) at++;
      if (bytes[at] === QUOTE) {
        at = this.readQuoted(cell, at);
        if (at < 0) return this.isLast || ~at + LONGEST_DELIMITER < this.length ? "unclosed" : "cut";
      } else {
        this.starts[cell] = isPadded ? at : start;
        at = findStop(words, at, leads);
        while (!(width === 1 && bytes[at] === lead) && !this.isCellEnd(at)) at = findStop(words, at + 1, leads);
        let end = at;
        if (isPadded) while (end > this.starts[cell] && bytes[end - 1] === space) end--;
        this.ends[cell] = end;
        this.quotes[cell] = 0;
      }
      if (bytes[at] !== lead) break;
      at += width;
    }
    this.rowEnd = at;
    if (at < this.length || this.isLast) return "whole";
    this.faultAt = NONE;
    return "cut";
  }

  /** Where the row after a whole one starts. */
  get nextStart(): number {
    const { bytes, rowEnd } = this;
    return Math.min(rowEnd + (bytes[rowEnd] === CR && bytes[rowEnd + 1] === LF ? 2 : 1), this.length);
  }

  /** The row has only delimiters and white space. */
  isBlank(): boolean {
    const { bytes, starts, ends } = this;
    for (let cell = 0; cell < this.count; cell++) {
      if (this.quotes[cell]) return false;
      for (let at = starts[cell]; at < ends[cell]; at++) if (bytes[at] !== SPACE && bytes[at] !== TAB) return false;
    }
    return true;
  }

  /** The number of cells without the empty ones at the end. `""` is not empty in this sense. */
  extent(): number {
    let count = this.count;
    while (count > 0 && this.starts[count - 1] - this.quotes[count - 1] === this.ends[count - 1]) count--;
    return count;
  }

  /** For a row that was split with its padding kept. */
  startsWithSpace(cell: number): boolean {
    return this.bytes[this.starts[cell] - 2 * this.quotes[cell]] === this.space;
  }

  /** Between quotes, whether the byte at `at` only stands before the one that is meant. */
  isEscape(at: number): boolean {
    const byte = this.bytes[at];
    const next = this.bytes[at + 1];
    return (byte === QUOTE || byte === this.escape) && (next === QUOTE || next === byte);
  }

  text(cell: number): string {
    const text = decodeText(this.bytes, this.starts[cell], this.ends[cell]);
    if (!this.quotes[cell]) return text;
    return text.replace(this.punctuation.hasBackslashes ? /""|\\["\\]/g : /""/g, (pair) => pair[1]);
  }

  /** Returns the end of the cell. If it has none, returns the complement of where the search stopped. */
  private readQuoted(cell: number, open: number): number {
    const { bytes, length, escape: escapeByte } = this;
    let at = open + 1;
    for (; at < length; at++) {
      const byte = bytes[at];
      if (byte !== QUOTE && byte !== escapeByte) continue;
      if (this.isEscape(at)) at++;
      else if (byte === QUOTE) break;
    }
    if (at >= length) return this.giveUp(open, length);
    let end = at + 1;
    while (bytes[end] === this.space) end++;
    if (!this.isCellEnd(end)) return this.readStray(cell, open, end);
    this.starts[cell] = open + 1;
    this.ends[cell] = at;
    this.quotes[cell] = 1;
    return end;
  }

  /**
   * `"Big" Jim` and `"a 5" disk"` are taken as written, up to a delimiter that follows a quote or is
   * outside every pair. They must stay on one line: otherwise a lost quote would swallow rows.
   */
  private readStray(cell: number, open: number, searched: number): number {
    const { bytes } = this;
    let isInside = false;
    for (let at = open; ; at++) {
      if (at >= searched && (!isInside || bytes[at - 1] === QUOTE) && this.isCellEnd(at)) {
        if (this.faultAt === NONE) this.noteFault(open, at);
        this.starts[cell] = open;
        this.ends[cell] = at;
        this.quotes[cell] = 0;
        return at;
      }
      if (isLineBreak(bytes[at])) return this.giveUp(open, Math.max(at, searched));
      if (bytes[at] === QUOTE) isInside = !isInside;
    }
  }

  private giveUp(open: number, searched: number): number {
    this.noteFault(open, searched);
    return ~searched;
  }

  private noteFault(open: number, searched: number): void {
    this.faultAt = open;
    let at = open + 1;
    while (at < searched && (this.bytes[at] !== QUOTE || this.bytes[at - 1] !== BACKSLASH)) at++;
    this.isFaultEscaped = at < searched;
  }

  private isCellEnd(at: number): boolean {
    const { bytes, delimiter } = this;
    if (isLineBreak(bytes[at])) return true;
    for (let next = 0; next < delimiter.length; next++) if (bytes[at + next] !== delimiter[next]) return false;
    return true;
  }

  private widen(): boolean {
    const width = Math.min(this.starts.length * 4, LIMITS.columns);
    if (width === this.starts.length) return false;
    for (const name of ["starts", "ends", "quotes"] as const) {
      const wider = new Int32Array(width);
      wider.set(this[name]);
      this[name] = wider;
    }
    return true;
  }
}

/** The first byte from `from` that may end a cell: one that `leads` repeats, or one as low as a line break. */
function findStop(words: DataView, from: number, leads: number): number {
  for (let at = from; ; at += 4) {
    const word = words.getInt32(at, true);
    const other = word ^ leads;
    const flags = (((word - 0x0e0e0e0e) & ~word) | ((other - 0x01010101) & ~other)) & 0x80808080;
    if (flags !== 0) return at + firstFlagged(flags);
  }
}
