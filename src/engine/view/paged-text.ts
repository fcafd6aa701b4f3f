/* A writer's output, of any size. Most of it is never stored: a page is written again from its bookmark. */
import { KB, MB } from "../limits.ts";
import type { Pieces } from "../pieces/pieces.ts";
import { Recent } from "../pieces/recent.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { lastAtOrBefore } from "../text/position.ts";
import { type ByteSource, readPages } from "./byte-source.ts";

/** One writing of a text, from its start or from where an earlier one left a bookmark. */
export interface Resumable<Bookmark> {
  /** How many containers are open. */
  readonly depth: number;
  chunks(from?: Bookmark): Generator<Uint8Array>;
  bookmark(): Bookmark | undefined;
}

export interface Paging {
  pageBytes: number;
  /** A page also ends once this much input has been read for it, as under a filter with few matches. */
  readBytes: number;
  /** This much of the output is stored. So is any page that is tiny for the work that it took. */
  heldBytes: number;
}

const PAGING: Paging = { pageBytes: 512 * KB, readBytes: 4 * MB, heldBytes: 32 * MB };
const TINY_SHARE = 1 / 16;
const CACHED_BYTES = 4 * MB;
/** A bookmark grows with the nesting, so a page must too. */
const PAGE_BYTES_PER_LEVEL = 1 / 128;

export class PagedText<Bookmark> implements ByteSource {
  /** As far as the writing has come. */
  size = 0;
  private readonly pieces: Pieces;
  private readonly newWriter: () => Resumable<Bookmark>;
  private readonly paging: Paging;
  /** For each page, and for the last, which is still growing. The first has no bookmark. */
  private readonly starts = [0];
  protected readonly bookmarks: (Bookmark | undefined)[] = [undefined];
  private readonly held = new Map<number, Uint8Array>();
  private readonly cache = new Recent<number, Uint8Array>(CACHED_BYTES);
  private readonly growing = new ByteBuffer();
  private readAtStart = 0;

  constructor(pieces: Pieces, newWriter: () => Resumable<Bookmark>, paging = PAGING) {
    this.pieces = pieces;
    this.newWriter = newWriter;
    this.paging = paging;
  }

  /** Call with each chunk of the first writing. */
  follow(writer: Resumable<Bookmark>, chunk: Uint8Array): void {
    const { growing, starts } = this;
    const { pageBytes, readBytes, heldBytes } = this.paging;
    const { bytesRead } = this.pieces;
    growing.append(chunk);
    this.size += chunk.length;
    const isFull = growing.length >= pageBytes * Math.max(writer.depth * PAGE_BYTES_PER_LEVEL, 1);
    const bookmark = isFull || bytesRead - this.readAtStart >= readBytes ? writer.bookmark() : undefined;
    if (!bookmark) return;
    if (this.size <= heldBytes || growing.length <= pageBytes * TINY_SHARE)
      this.held.set(starts.length - 1, growing.view().slice());
    starts.push(this.size);
    this.bookmarks.push(bookmark);
    this.readAtStart = bytesRead;
    growing.length = 0;
  }

  /** Makes the first writing itself. */
  *write(): Generator<Uint8Array> {
    const writer = this.newWriter();
    for (const chunk of writer.chunks()) {
      this.follow(writer, chunk);
      yield chunk;
    }
  }

  read(from: number, to: number): Uint8Array {
    return readPages(this.starts, (number) => this.page(number), from, to);
  }

  *chunks(from = 0): Generator<Uint8Array> {
    const { starts, size } = this;
    let number = this.pageAt(from);
    for (; this.held.has(number); number++) yield this.page(number).subarray(Math.max(from - starts[number], 0));
    let at = starts[number];
    const rest = number === starts.length - 1 ? [this.page(number)] : this.writeFrom(number);
    for (const chunk of rest) {
      yield chunk.subarray(Math.max(from - at, 0), size - at);
      at += chunk.length;
      if (at >= size) return;
    }
  }

  protected pageAt(byteOffset: number): number {
    return Math.max(
      lastAtOrBefore(this.starts, byteOffset, (start) => start),
      0,
    );
  }

  private writeFrom(page: number): Generator<Uint8Array> {
    return this.newWriter().chunks(this.bookmarks[page]);
  }

  private page(number: number): Uint8Array {
    if (number === this.starts.length - 1) return this.growing.view().slice();
    const known = this.held.get(number) ?? this.cache.get(number);
    if (known) return known;
    const length = this.starts[number + 1] - this.starts[number];
    const page = new ByteBuffer(length);
    for (const chunk of this.writeFrom(number)) {
      page.append(chunk, 0, Math.min(chunk.length, length - page.length));
      if (page.length === length) break;
    }
    this.cache.set(number, page.view(), length);
    return page.view();
  }
}
