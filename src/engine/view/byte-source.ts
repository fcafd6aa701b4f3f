import { MB } from "../limits.ts";
import { concatBytes } from "../text/byte-buffer.ts";
import { lastAtOrBefore } from "../text/position.ts";

/** Bytes that may be far too many to hold: a file on disk, or output that is made on demand. */
export interface ByteSource {
  readonly size: number;
  /** A short range. It ends early at the end of the source. */
  read(from: number, to: number): Uint8Array;
  /** One pass to the end. Each chunk is valid until the next is asked for. */
  chunks(from?: number): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** Reads a range that may span pages. `page(n)` gives the bytes that start at `starts[n]`. */
export function readPages(
  starts: number[],
  page: (number: number) => Uint8Array,
  from: number,
  to: number,
): Uint8Array {
  const parts: Uint8Array[] = [];
  for (
    let at = Math.max(
      lastAtOrBefore(starts, from, (start) => start),
      0,
    );
    starts[at] < to;
    at++
  ) {
    parts.push(page(at).subarray(Math.max(from - starts[at], 0), to - starts[at]));
  }
  return concatBytes(parts);
}

/** Bytes in memory, in pieces, so that growing never copies. */
export class HeldBytes implements ByteSource {
  size = 0;
  private readonly pieces: Uint8Array[] = [];
  private readonly starts: number[] = [];

  constructor(bytes?: Uint8Array) {
    if (bytes) this.add(bytes);
  }

  /** Keeps `piece` itself, not a copy. */
  add(piece: Uint8Array): void {
    this.pieces.push(piece);
    this.starts.push(this.size);
    this.size += piece.length;
  }

  read(from: number, to: number): Uint8Array {
    return readPages(this.starts, (at) => this.pieces[at], from, to);
  }

  *chunks(from = 0): Generator<Uint8Array> {
    for (let at = from; at < this.size; at += MB / 4) yield this.read(at, at + MB / 4);
  }
}
