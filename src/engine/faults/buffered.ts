import { MB } from "../limits.ts";
import { Source } from "../source.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { isContinuation } from "../text/codes.ts";
import { decodeStrictly, decodeText, endOfWholeCharacters } from "../text/utf8.ts";
import type { ByteSource } from "../view/byte-source.ts";

/** A read has a cost of its own, whatever its length. */
const READ_BYTES = MB;
/** A pass steps back a little at each fault. */
const BACK_BYTES = MB / 8;

/** Bytes in memory or on disk, for a pass that reads short ranges near one another. */
export class Buffered {
  readonly size: number;
  readonly encoding: string;
  /** The bytes come from a JavaScript string, which may hold half a surrogate pair. */
  readonly allowsSurrogates: boolean;
  /** What the offsets of problems count before the text. */
  readonly bomUnits: number;
  private readonly given: Pick<ByteSource, "read" | "size"> | Source;
  private held: Uint8Array = new Uint8Array(0);
  private heldFrom = 0;

  constructor(
    given: Pick<ByteSource, "read" | "size"> | Source,
    encoding: string,
    { size, allowsSurrogates }: Partial<Buffered> = {},
  ) {
    const isSource = given instanceof Source;
    this.given = given;
    this.encoding = encoding;
    this.size = size ?? (isSource ? given.bytes.length : given.size);
    this.allowsSurrogates = allowsSurrogates ?? (isSource && given.isString);
    this.bomUnits = isSource ? given.bomUnits : 0;
    if (isSource) this.held = given.bytes;
  }

  /** It ends early at the end of the input. The bytes stay valid, and must not be changed. */
  read(from: number, wanted: number): Uint8Array {
    const to = Math.min(wanted, this.size);
    if (from >= to) return this.held.subarray(0, 0);
    const isHeld = from >= this.heldFrom && to <= this.heldFrom + this.held.length;
    if (!isHeld && !(this.given instanceof Source)) {
      this.heldFrom = Math.max(from - BACK_BYTES, 0);
      this.held = this.given.read(this.heldFrom, Math.min(Math.max(to, from + READ_BYTES), this.size));
    }
    return this.held.subarray(from - this.heldFrom, to - this.heldFrom);
  }

  /** As `read`, without the start of a character that `to` cuts. */
  readCharacters(from: number, to: number): Uint8Array {
    const bytes = this.read(from, to + 1);
    let end = Math.min(to - from, bytes.length);
    for (let back = 0; back < 3 && end > 0 && end < bytes.length && isContinuation(bytes[end]); back++) end--;
    return bytes.subarray(0, end);
  }

  /** Without the start of a character that the end cuts off. */
  withWholeCharacters(): Buffered {
    const tail = this.read(Math.max(this.size - 4, 0), this.size);
    const size = this.size - tail.length + endOfWholeCharacters(tail);
    return size < this.size ? new Buffered(this.given, this.encoding, { size }) : this;
  }

  /** Undefined when the bytes are not text. */
  decode(bytes: Uint8Array): string | undefined {
    return this.allowsSurrogates ? decodeText(bytes) : decodeStrictly(bytes);
  }

  *chunks(): Generator<Uint8Array> {
    for (let at = 0; at < this.size; at += READ_BYTES) yield this.read(at, at + READ_BYTES);
  }

  /** In memory. */
  whole(): Source {
    const { given } = this;
    if (given instanceof Source)
      return this.size < given.bytes.length ? new Source(given.bytes.subarray(0, this.size), this.encoding) : given;
    const all = new ByteBuffer(this.size);
    for (const chunk of this.chunks()) all.append(chunk);
    return new Source(all.view(), this.encoding);
  }
}
