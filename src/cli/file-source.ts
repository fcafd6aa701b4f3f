import { readSync } from "node:fs";
import { type ByteSource, readThrough } from "../engine/view/byte-source.ts";

/** A range of an open file. It can be sent to another thread. */
export interface FileRange {
  descriptor: number;
  from: number;
  size: number;
}

export function changedWhileRead(): Error {
  return new Error("it changed while it was being read");
}

export class FileSource implements ByteSource {
  readonly size: number;
  private readonly range: FileRange;

  constructor(range: FileRange) {
    this.range = range;
    this.size = range.size;
  }

  read(from: number, to: number, room?: Uint8Array): Uint8Array {
    const length = Math.max(Math.min(to, this.size) - from, 0);
    const bytes = room?.subarray(0, length) ?? new Uint8Array(length);
    for (let at = 0; at < length; ) {
      const count = readSync(this.range.descriptor, bytes, at, length - at, this.range.from + from + at);
      if (count === 0) throw changedWhileRead();
      at += count;
    }
    return bytes;
  }

  chunks(from = 0): Generator<Uint8Array> {
    return readThrough(this, from);
  }
}
