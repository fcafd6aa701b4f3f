/* The second pass: a table's JSON, of any size. Most of it is never stored: a page is made again from its rows. */
import { MB } from "../../limits.ts";
import { Recent } from "../../pieces/recent.ts";
import { JsonError, wholeInputProblem } from "../../problem.ts";
import { ByteBuffer } from "../../text/byte-buffer.ts";
import { CLOSE_ARRAY, COMMA, OPEN_ARRAY } from "../../text/codes.ts";
import { lastAtOrBefore } from "../../text/position.ts";
import { type ByteSource, readPages, readThrough } from "../../view/byte-source.ts";
import type { RowWriter, Trace } from "./row-writer.ts";
import type { ByteRange, CsvSizes, Rows } from "./rows.ts";

export interface Table {
  /** The byte offset that stands for the whole array. */
  start: number;
  /** The rows of data. */
  body: ByteRange;
  open(range: ByteRange): Rows;
  writer: RowWriter;
}

const CACHED_BYTES = 4 * MB;

export class Pages implements ByteSource {
  /** As far as the writing has come. */
  size = 0;
  /** The same, in the input. */
  reached = 0;
  private readonly table: Table;
  private readonly sizes: CsvSizes;
  /** For each page: where it starts in the JSON, and its rows in the input. */
  private readonly starts: number[] = [];
  private readonly ranges: ByteRange[] = [];
  /** The first pages. */
  private readonly held: Uint8Array[] = [];
  private readonly cache = new Recent<number, Uint8Array>(CACHED_BYTES);
  private readonly scratch = new ByteBuffer();

  constructor(table: Table, sizes: CsvSizes) {
    this.table = table;
    this.sizes = sizes;
  }

  /** Makes the first writing, a page at a time. Blank rows give an empty chunk. */
  *write(): Generator<Uint8Array> {
    const { body } = this.table;
    const rows = this.table.open(body);
    const out = new ByteBuffer();
    do {
      const from = rows.reached;
      this.fill(rows, out, this.size, this.sizes.pageBytes);
      if (out.length > 0) {
        this.starts.push(this.size);
        this.ranges.push({ from, to: rows.reached });
        this.size += out.length;
        if (this.size <= this.sizes.heldBytes) this.held.push(out.view().slice());
      }
      this.reached = rows.reached;
      yield out.view();
    } while (rows.reached < body.to);
  }

  read(from: number, to: number): Uint8Array {
    return from < this.size ? readPages(this.starts, (number) => this.page(number), from, to) : new Uint8Array(0);
  }

  chunks(from = 0): Generator<Uint8Array> {
    return readThrough(this, from);
  }

  /** A key leads to its cell, as the value does: its place in the header would not tell the row. */
  toOriginal(byteOffsets: number[]): number[] {
    let traced = -1;
    let places: [written: number, original: number][] = [];
    return byteOffsets.map((byteOffset) => {
      const number = lastAtOrBefore(this.starts, byteOffset, (start) => start);
      if (number < 0 || byteOffset === 0) return this.table.start;
      if (number !== traced) {
        [traced, places] = [number, []];
        this.remake(number, (written, original) => places.push([written, original]));
      }
      const at = lastAtOrBefore(places, byteOffset - this.starts[number], ([written]) => written);
      return places[at]?.[1] ?? this.ranges[number].from;
    });
  }

  private page(number: number): Uint8Array {
    const known = this.held[number] ?? this.cache.get(number);
    if (known) return known;
    const page = this.remake(number).slice();
    this.cache.set(number, page, page.length);
    return page;
  }

  /** The result is valid until the next call. The trace gets byte offsets in the input. */
  private remake(number: number, trace?: Trace): Uint8Array {
    const rows = this.table.open(this.ranges[number]);
    const shifted: Trace | undefined = trace && ((written, original) => trace(written, rows.base + original));
    this.fill(rows, this.scratch, this.starts[number], Number.POSITIVE_INFINITY, shifted);
    return this.scratch.view();
  }

  /** Makes the page that is at `start` in the JSON. It ends after `bytes` of input or output. */
  private fill(rows: Rows, out: ByteBuffer, start: number, bytes: number, trace?: Trace): void {
    const { writer, body } = this.table;
    const stop = rows.reached + bytes;
    out.length = 0;
    if (start === 0) out.push(OPEN_ARRAY);
    do {
      if (rows.next()) {
        if (start + out.length > 1) out.push(COMMA);
        writer.write(rows.row, out, trace);
      } else if (!rows.load()) break;
    } while (out.length < bytes && rows.reached < stop);
    // The first pass found every row sound.
    if (rows.failure) throw new JsonError([wholeInputProblem("csv", "The file changed while it was being read.")]);
    if (rows.reached >= body.to) out.push(CLOSE_ARRAY);
  }
}
