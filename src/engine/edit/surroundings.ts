/* The text round an offset, for patterns. Each byte is one character, so their lengths are offsets too. */
import { KB } from "../limits.ts";
import { decodeText } from "../text/utf8.ts";
import type { ByteSource } from "../view/byte-source.ts";

const NEAR = 256;
const REACH = 16 * KB;
const BLOCK_BYTES = 256 * KB;

export class Surroundings {
  readonly source: ByteSource;
  /** A read of a file is slow however short. */
  private block: Uint8Array = new Uint8Array(0);
  private blockStart = 0;

  constructor(source: ByteSource) {
    this.source = source;
  }

  between(from: number, to: number): string {
    const [start, end] = [Math.max(from, 0), Math.min(to, from + REACH, this.source.size)];
    if (start < this.blockStart || end > this.blockStart + this.block.length) {
      this.blockStart = Math.max(start - REACH, 0);
      this.block = this.source.read(this.blockStart, start + BLOCK_BYTES).slice();
    }
    return String.fromCharCode(...this.block.subarray(start - this.blockStart, Math.max(end - this.blockStart, 0)));
  }

  decoded(from: number, to: number): string {
    return decodeText(this.source.read(from, to));
  }

  /** What `pattern` matches from `at` on, or nothing. */
  after(at: number, pattern: RegExp): string {
    const sticky = new RegExp(pattern.source, "y");
    const near = sticky.exec(this.between(at, at + NEAR))?.[0];
    // YAML is gone through line by line, and most lines are short.
    if (near !== undefined && near.length < NEAR / 2) return near;
    sticky.lastIndex = 0;
    return sticky.exec(this.between(at, at + REACH))?.[0] ?? "";
  }

  /** The run of `character`s that ends at `at`. */
  before(at: number, character: RegExp): string {
    const text = this.between(Math.max(at - REACH, 0), at);
    let start = text.length;
    while (start > 0 && character.test(text[start - 1])) start--;
    return text.slice(start);
  }

  /** The line break that is used near `at`. */
  newline(at: number): string {
    return /\r\n?|\n/.exec(this.between(at, at + REACH) + this.between(Math.max(at - REACH, 0), at))?.[0] ?? "\n";
  }
}
