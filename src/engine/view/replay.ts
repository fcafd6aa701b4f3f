import { KB } from "../limits.ts";
import { Recent } from "../pieces/recent.ts";
import { Scanner } from "../scanner/scanner.ts";
import { type Checkpoint, FIRST_CHECKPOINT, type ScanSettings } from "../scanner/state.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { isWhitespace } from "../text/codes.ts";
import { lastAtOrBefore } from "../text/position.ts";
import { type ByteSource, readPages } from "./byte-source.ts";

/** About a millisecond of scanning, for a checkpoint of a few hundred bytes. */
const PAGE_BYTES = 512 * KB;
/** The scanner may have acted on a few bytes past a checkpoint without taking them. */
const LOOK_AHEAD = 8;
const CACHED_PAGES = 6;

/** The scanner's output, never stored: a page of it is made again from the nearest checkpoint. */
export class ReplayedOutput implements ByteSource {
  private readonly source: ByteSource;
  private readonly settings: ScanSettings;
  private readonly pageBytes: number;
  private readonly checkpoints: Checkpoint[] = [FIRST_CHECKPOINT];
  /** The output offset of each checkpoint but the last, which only ends a page. */
  private readonly starts: number[] = [];
  private readonly cache = new Recent<number, Uint8Array>(CACHED_PAGES);

  constructor(source: ByteSource, settings: ScanSettings, pageBytes = PAGE_BYTES) {
    this.source = source;
    this.settings = settings;
    this.pageBytes = pageBytes;
  }

  /** As far as the scan has come. */
  get size(): number {
    return this.last.output.byteOffset;
  }

  private get last(): Checkpoint {
    return this.checkpoints[this.checkpoints.length - 1];
  }

  /** Call as the first scan goes along. Returns true if it left a checkpoint. */
  follow(scanner: Scanner, isLast = false): boolean {
    const { source, output } = this.last;
    const progress = Math.max(
      scanner.source.byteOffset - source.byteOffset,
      scanner.output.byteOffset - output.byteOffset,
    );
    if (progress < this.pageBytes && !isLast) return false;
    this.starts.push(output.byteOffset);
    this.checkpoints.push(scanner.checkpoint());
    return true;
  }

  read(from: number, to: number): Uint8Array {
    return readPages(this.starts, (at) => this.page(at), from, to);
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    const scanner = new Scanner(this.settings);
    // Another scanner may run while the consumer waits, so each piece leaves the shared buffer.
    const copy = new ByteBuffer();
    const keep = (piece: Uint8Array): Uint8Array => {
      copy.length = 0;
      copy.append(piece);
      return copy.view();
    };
    for await (const chunk of this.source.chunks()) for (const piece of scanner.write(chunk)) yield keep(piece);
    for (const piece of scanner.end()) yield keep(piece);
  }

  /** Only whitespace differs between the two, so the nth other byte is the same in both. */
  toSourceOffset(outputOffset: number): number {
    const number = Math.max(
      lastAtOrBefore(this.starts, outputOffset, (start) => start),
      0,
    );
    const before = this.page(number).subarray(0, outputOffset - this.starts[number]);
    let left = before.reduce((count, byte) => count + Number(!isWhitespace(byte)), 0);
    const bytes = this.sourceOf(number);
    let at = 0;
    for (; at < bytes.length; at++) if (!isWhitespace(bytes[at]) && left-- === 0) break;
    return this.checkpoints[number].source.byteOffset + at;
  }

  private sourceOf(number: number): Uint8Array {
    const [from, to] = [this.checkpoints[number], this.checkpoints[number + 1]];
    return this.source.read(from.source.byteOffset, to.source.byteOffset + LOOK_AHEAD);
  }

  private page(number: number): Uint8Array {
    const cached = this.cache.get(number);
    if (cached) return cached;
    const length = this.checkpoints[number + 1].output.byteOffset - this.starts[number];
    const page = new ByteBuffer(length);
    const scanner = new Scanner(this.settings, this.checkpoints[number]);
    for (const piece of scanner.write(this.sourceOf(number))) {
      page.append(piece, 0, Math.min(piece.length, length - page.length));
      if (page.length === length) break;
    }
    this.cache.set(number, page.view(), 1);
    return page.view();
  }
}
