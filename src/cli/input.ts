/* A file or standard input, as chunks of UTF-8. */
import { closeSync, createReadStream, fstatSync, openSync, type ReadStream, type Stats, statSync } from "node:fs";
import { KB, LIMITS } from "../engine/limits.ts";
import { limitError } from "../engine/problem.ts";
import { isGzip, SNIFF_BYTES, sniff } from "../engine/text/encoding.ts";
import { type Chunks, peek, tee } from "./chunks.ts";
import { type Decoder, type Decoding, decode } from "./encodings.ts";
import { changedWhileRead, type FileRange, FileSource } from "./file-source.ts";
import { unpack } from "./gzip.ts";
import type { Progress } from "./progress.ts";
import { Spool } from "./spool.ts";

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
  private stream: ReadStream | undefined;
  private descriptor: number | undefined;
  private isWatched = false;
  private readonly spool = new Spool();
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
    this.stream?.destroy();
    this.stream = this.path === "-" ? undefined : createReadStream(this.path, { highWaterMark: CHUNK_BYTES });
    this.isWatched = onUnpacked !== undefined;
    const stream = this.stream ?? process.stdin;
    const { head, all } = await peek(this.progress.reading(stream, this.size), 2);
    this.isPacked = isGzip(head);
    const unpacked = this.isPacked ? unpack(all) : all;
    return decode(onUnpacked ? tee(unpacked, onUnpacked) : unpacked, this.decoding, (decoder) => {
      this.decoder = decoder;
    });
  }

  /** `chunks` as a file: the input itself if they are its own bytes, which `areSifted` ones are not, or else a copy. */
  async asFile(chunks: Chunks, areSifted: boolean): Promise<FileRange> {
    const { size } = this;
    if (size === undefined || this.isPacked || this.encoding !== "UTF-8" || areSifted) return this.spool.fill(chunks);
    if (this.isWatched) for await (const _chunk of chunks);
    const descriptor = openSync(this.path, "r");
    this.descriptor = descriptor;
    const from = sniff(new FileSource({ descriptor, from: 0, size }).read(0, SNIFF_BYTES)).bomLength;
    return { descriptor, from, size: size - from };
  }

  /** Two readings of a file that was rewritten between them do not fit together. A log that has only grown is fine. */
  checkUnchanged(): void {
    const [before, now] = [this.stats, this.descriptor === undefined ? undefined : fstatSync(this.descriptor)];
    if (before && now && now.mtimeMs !== before.mtimeMs && now.size <= before.size) throw changedWhileRead();
  }

  close(): void {
    this.stream?.destroy();
    this.spool.close();
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }
}
