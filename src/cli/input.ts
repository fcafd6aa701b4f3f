/* A file or standard input, as chunks of UTF-8. */
import { createReadStream, type Stats, statSync } from "node:fs";
import { KB, LIMITS } from "../engine/limits.ts";
import { limitError } from "../engine/problem.ts";
import { isGzip } from "../engine/text/encoding.ts";
import { type Chunks, peek, tee } from "./chunks.ts";
import { type Decoder, type Decoding, decode } from "./encodings.ts";
import { unpack } from "./gzip.ts";
import type { Progress } from "./progress.ts";

const CHUNK_BYTES = 256 * KB;

export function nameOf(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

export class InputFile {
  readonly path: string;
  readonly name: string;
  /** Known for a regular file, which can also be read twice. */
  readonly stats: Stats | undefined;
  isPacked = false;
  private decoder: Decoder | undefined;
  private readonly decoding: Decoding;
  private readonly progress: Progress;

  constructor(path: string, decoding: Decoding, progress: Progress) {
    const stats = path === "-" ? undefined : statSync(path);
    this.path = path;
    this.name = nameOf(path);
    this.stats = stats?.isFile() ? stats : undefined;
    this.decoding = decoding;
    this.progress = progress;
    if ((this.size ?? 0) > LIMITS.inputBytes) throw limitError("inputBytes");
  }

  get size(): number | undefined {
    return this.stats?.size;
  }

  get encoding(): string {
    return this.decoder?.encoding ?? "UTF-8";
  }

  get utf8Share(): Decoder["utf8Share"] {
    return this.decoder?.utf8Share;
  }

  /** Resolves once it is known whether the input is packed. `onUnpacked` sees the bytes in their own encoding. */
  async open(onUnpacked?: (chunk: Uint8Array) => void): Promise<Chunks> {
    const stream = this.path === "-" ? process.stdin : createReadStream(this.path, { highWaterMark: CHUNK_BYTES });
    const { head, all } = await peek(this.progress.reading(stream, this.size), 2);
    this.isPacked = isGzip(head);
    const unpacked = this.isPacked ? unpack(all) : all;
    return decode(onUnpacked ? tee(unpacked, onUnpacked) : unpacked, this.decoding, (decoder) => {
      this.decoder = decoder;
    });
  }
}
