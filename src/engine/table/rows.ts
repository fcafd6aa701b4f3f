/* The entries of one container of the data, indexed a run at a time. It can start before the outline is complete. */
import { KB, LIMITS, MB } from "../limits.ts";
import type { Located, Piece } from "../pieces/piece.ts";
import { Pieces } from "../pieces/pieces.ts";
import { endAfter, fetchShelf, SHELF_BYTES } from "../pieces/shelf.ts";
import { Survey } from "../pieces/survey.ts";
import { Workspace } from "../pieces/workspace.ts";
import { limitError } from "../problem.ts";
import { buildIndex } from "../spans/build.ts";
import { ROOT } from "../spans/span-index.ts";
import { OPEN_OBJECT } from "../text/codes.ts";
import { lastAtOrBefore } from "../text/position.ts";
import type { Entry, EntryReader } from "../tree/entries.ts";
import { PENDING, RECORDS } from "../tree/outline.ts";

const RUN_BYTES = 256 * KB;
const FIRST_ROW = ROOT + 1;

/** The outline must get further before there is more to read. */
export const WAIT = "wait";
export type Pause = typeof WAIT | undefined;

/** Rows in another order, with the places of all of them by their own numbers. */
export interface Order {
  order: Uint32Array;
  from: Float64Array;
  length: Uint32Array;
}

export class Rows {
  readonly isKeyed: boolean;
  private readonly reader: EntryReader;
  private readonly container: Entry;
  private readonly pieces: Pieces;

  constructor(reader: EntryReader, container: Entry) {
    this.reader = reader;
    this.container = container;
    this.isKeyed = container.firstByte === OPEN_OBJECT;
    this.pieces = new Pieces(reader.source, new Survey(false));
  }

  /** Of those that the outline has passed. */
  get count(): number {
    const { to, count } = this.measure();
    return to === PENDING ? Math.max(count - 1, 0) : count;
  }

  get isComplete(): boolean {
    return this.measure().to !== PENDING;
  }

  at(number: number): Located {
    const { keyFrom, to } = this.reader.entries(this.container, number).next().value as Entry;
    return { piece: this.read(keyFrom, to, number), node: FIRST_ROW };
  }

  /** From the run that has row `first`. Each is valid until the next. */
  *runs(first = 0): Generator<Piece | typeof WAIT> {
    const { container, reader } = this;
    const space = new Workspace();
    const marksNow = (): { byteOffset: number; index: number }[] =>
      reader.outline.spans.get(container.from)?.marks ?? [];
    let place = lastAtOrBefore(marksNow(), first, ({ index }) => index);
    for (let start = marksNow()[place] ?? { byteOffset: container.from + 1, index: 0 }; ; ) {
      const marks = marksNow();
      if (place + 1 < marks.length) {
        do place++;
        while (marks[place + 1]?.byteOffset - start.byteOffset < RUN_BYTES);
        yield this.read(start.byteOffset, marks[place].byteOffset, start.index, space);
        start = marks[place];
      } else if (!this.isComplete) yield WAIT;
      else
        return yield this.read(start.byteOffset, container.to - Number(container.from !== RECORDS), start.index, space);
    }
  }

  /** Those from the place `first` up to `end`, once the outline is complete. Each is valid until the next. */
  *between(first: number, end: number, sorted: Order | undefined): Generator<Located | undefined> {
    if (sorted) return yield* this.fetch({ ...sorted, order: sorted.order.subarray(first, end) });
    for (const piece of this.runs(first) as Generator<Piece>) {
      const { next, size } = piece.index;
      for (let node = FIRST_ROW, number = piece.first; node < size; node = next[node], number++) {
        if (number >= end) return;
        if (number >= first) yield { piece, node };
      }
    }
  }

  private measure(): Entry {
    return this.container.to === PENDING ? this.reader.measure(this.container) : this.container;
  }

  private *fetch(wanted: Order): Generator<Located | undefined> {
    const space = new Workspace();
    for (let at = 0; at < wanted.order.length; ) {
      const end = endAfter(wanted, at, SHELF_BYTES, false);
      const { bytes, starts, first } = yield* fetchShelf(this.pieces, wanted, at, end, space);
      for (; at < end; at++) {
        const number = wanted.order[at];
        const row = bytes.subarray(starts[at - first], starts[at - first + 1]);
        yield { piece: this.index(row, wanted.from[number], number, space), node: FIRST_ROW };
      }
    }
  }

  private read(from: number, to: number, first: number, space?: Workspace): Piece {
    if (to - from > LIMITS.rowBytes + RUN_BYTES) throw limitError("tableRowBytes");
    return this.index(this.pieces.read(from, to, space), from, first, space);
  }

  private index(bytes: Uint8Array, from: number, first: number, space?: Workspace): Piece {
    // A value and its comma take two bytes at least. Fresh memory that is never touched costs nothing.
    const zeros = bytes.length < MB ? space?.zeros : undefined;
    const index = buildIndex(bytes, (bytes.length >> 1) + 1, true, this.container.firstByte, zeros);
    return { index, parent: undefined, first, stub: -1, long: undefined, offsetOf: (byteOffset) => from + byteOffset };
  }
}
