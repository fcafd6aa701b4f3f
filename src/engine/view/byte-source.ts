import { MB } from "../limits.ts";
import { concatBytes } from "../text/byte-buffer.ts";
import { lastAtOrBefore } from "../text/position.ts";

/** Bytes that may be far too many to hold: a file on disk, or output that is made on demand. */
export interface ByteSource {
  readonly size: number;
  /** Reading this many more bytes costs about as much as another read. */
  readonly seekBytes?: number;
  /** A short range. It ends early at the end of the source. It may be put in `room`, which must be long enough. */
  read(from: number, to: number, room?: Uint8Array): Uint8Array;
  /** One pass to the end. Each chunk is valid until the next is asked for. */
  chunks(from?: number): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** A range of a source that is kept, or new bytes. */
export type Splice = { from: number; to: number } | Uint8Array;

/** Reads a range that may span the parts that begin at `starts`. `read` gets offsets in a part, which may pass its end. */
function readRanges(
  starts: number[],
  from: number,
  to: number,
  read: (number: number, from: number, to: number) => Uint8Array,
): Uint8Array {
  const parts: Uint8Array[] = [];
  const first = lastAtOrBefore(starts, from, (start) => start);
  for (let at = Math.max(first, 0); starts[at] < to; at++)
    parts.push(read(at, Math.max(from - starts[at], 0), to - starts[at]));
  return concatBytes(parts);
}

/** `page(n)` gives the bytes that start at `starts[n]`. */
export function readPages(
  starts: number[],
  page: (number: number) => Uint8Array,
  from: number,
  to: number,
): Uint8Array {
  return readRanges(starts, from, to, (number, start, end) => page(number).subarray(start, end));
}

/** One pass, for a source that has no faster way than `read`. */
export function* readThrough(source: ByteSource, from: number): Generator<Uint8Array> {
  for (let at = from; at < source.size; at += MB / 4) yield source.read(at, at + MB / 4);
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

  chunks(from = 0): Generator<Uint8Array> {
    return readThrough(this, from);
  }
}

/** Ranges of another source, with new bytes between them. */
export class SplicedBytes implements ByteSource {
  size = 0;
  readonly seekBytes: number | undefined;
  private readonly source: Pick<ByteSource, "read" | "seekBytes">;
  private readonly parts: Splice[];
  private readonly starts: number[] = [];

  constructor(source: Pick<ByteSource, "read" | "seekBytes">, parts: Splice[]) {
    this.source = source;
    this.seekBytes = source.seekBytes;
    this.parts = parts;
    for (const part of parts) {
      this.starts.push(this.size);
      this.size += part instanceof Uint8Array ? part.length : part.to - part.from;
    }
  }

  read(from: number, to: number, room?: Uint8Array): Uint8Array {
    return readRanges(this.starts, from, to, (number, start, end) => {
      const part = this.parts[number];
      if (part instanceof Uint8Array) return part.subarray(start, end);
      const isAlone = end - start === to - from && part.from + end <= part.to;
      return this.source.read(
        Math.min(part.from + start, part.to),
        Math.min(part.from + end, part.to),
        isAlone ? room : undefined,
      );
    });
  }

  chunks(from = 0): Generator<Uint8Array> {
    return readThrough(this, from);
  }
}
