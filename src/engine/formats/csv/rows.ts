import { KB, LIMITS, MB } from "../../limits.ts";
import type { ByteSource } from "../../view/byte-source.ts";
import { type Punctuation, SPARE_BYTES, type Split, Splitter } from "./splitter.ts";

export interface CsvSizes {
  /** Of input, for one read. */
  blockBytes: number;
  /** A page of JSON ends once it has this much, or has taken this much input. */
  pageBytes: number;
  /** This much of the JSON is stored. The rest is made again when it is read. */
  heldBytes: number;
  rowBytes: number;
}

export const SIZES: CsvSizes = {
  blockBytes: 256 * KB,
  pageBytes: 256 * KB,
  heldBytes: 8 * MB,
  rowBytes: LIMITS.rowBytes,
};

export interface ByteRange {
  from: number;
  to: number;
}

/** The rows of a range that are not blank, a block at a time: `while (rows.load()) while (rows.next()) …`. */
export class Rows {
  /** Valid until the next row. */
  readonly row: Splitter;
  /** The byte offset of `row.bytes` in the source. */
  base: number;
  /** Why the rows ended early. `row` is then the one at fault. */
  failure: Exclude<Split, "whole" | "cut"> | "too-long" | "too-long-quoted" | undefined;
  private readonly source: ByteSource;
  private readonly to: number;
  private readonly sizes: CsvSizes;
  private buffer = new Uint8Array(0);
  private length = 0;
  private at = 0;

  constructor(source: ByteSource, range: ByteRange, punctuation: Punctuation, sizes: CsvSizes) {
    this.row = new Splitter(punctuation);
    this.source = source;
    this.base = range.from;
    this.to = range.to;
    this.sizes = sizes;
  }

  /** The byte offset of the first row that has not been given. */
  get reached(): number {
    return this.base + this.at;
  }

  /** Adds a block to what is left of the last. The source is read only forwards, which a file does fastest. */
  load(): boolean {
    if (this.failure || this.base + this.length >= this.to) return false;
    const left = this.length - this.at;
    // A long row is split again from its start, so it doubles. One more byte than the limit holds its line end.
    const room = Math.min(left + Math.max(this.sizes.blockBytes, left), this.sizes.rowBytes + 1);
    const length = Math.min(room, this.to - this.reached);
    if (length + SPARE_BYTES > this.buffer.length) {
      const longer = new Uint8Array(length + (length >> 3) + SPARE_BYTES);
      longer.set(this.buffer.subarray(this.at, this.length));
      this.buffer = longer;
    } else this.buffer.copyWithin(0, this.at, this.length);
    this.base += this.at;
    const rest = this.buffer.subarray(left, length);
    const block = this.source.read(this.base + left, this.base + length, rest);
    if (block.buffer !== rest.buffer || block.byteOffset !== rest.byteOffset) rest.set(block);
    [this.at, this.length] = [0, length];
    this.row.use(this.buffer, length, this.base + length === this.to);
    return true;
  }

  /** False when the block has no more whole rows. */
  next(): boolean {
    const { row } = this;
    while (this.at < this.length) {
      const split = row.split(this.at);
      if (split !== "whole") return this.stop(split);
      if (row.rowEnd - row.rowStart > this.sizes.rowBytes) return this.stop("cut");
      this.at = row.nextStart;
      if (!row.isBlank()) return true;
    }
    return false;
  }

  private stop(split: Exclude<Split, "whole">): false {
    if (split !== "cut") this.failure = split;
    else if (this.length - this.at > this.sizes.rowBytes)
      this.failure = this.row.faultAt < 0 ? "too-long" : "too-long-quoted";
    return false;
  }
}
