/* The table of one job: which rows it has, their order, and the passes over them. */
import { formatBytes, KB, LIMITS, MB } from "../engine/limits.ts";
import type { Loss } from "../engine/loss.ts";
import { type Extract, writeExtract } from "../engine/table/export.ts";
import { type CellPlace, Hits } from "../engine/table/hits.ts";
import type { Order } from "../engine/table/rows.ts";
import { sortRows } from "../engine/table/sort.ts";
import { findSources, type RowSource, sourceOf } from "../engine/table/sources.ts";
import { type ColumnSummary, summarise } from "../engine/table/summary.ts";
import type { ShownCell, Table } from "../engine/table/table.ts";
import { ByteBuffer } from "../engine/text/byte-buffer.ts";
import { isOpener, OPEN_ARRAY } from "../engine/text/codes.ts";
import { decodeText, encodeText } from "../engine/text/utf8.ts";
import { PENDING } from "../engine/tree/outline.ts";
import { toJsonPath } from "../engine/tree/paths.ts";
import { pathOf } from "../engine/tree/values.ts";
import { Matcher } from "../engine/view/matcher.ts";
import type { Data } from "./data.ts";
import { type Destination, deliver } from "./deliver.ts";
import type { Job } from "./job.ts";
import { Pacer, sleep } from "./pace.ts";
import { Places, type ValuePlace } from "./places.ts";
import type { Begin, OnProgress, Tally } from "./protocol.ts";
import { Sitting } from "./sitting.ts";

/** The outline of less than this is waited for, so that the largest array is known for sure. */
const BRIEF_BYTES = 64 * MB;
/** The columns get their widths from so many rows, or from those that start within so many bytes. */
const MEASURED_ROWS = 30;
const MEASURED_BYTES = 256 * KB;

export interface Offered {
  path: string;
  /** As far as it is known. */
  count: number;
}

export interface Columns {
  /** The rows that it took, if the data has any, and the others that it could take. */
  path: string | undefined;
  offered: Offered[];
  /** Where the container of the rows starts in the data. */
  byteOffset: number | undefined;
  names: string[];
  /** Those that lead from a row to each column's cell. Undefined for the column of the rows' own keys. */
  keys: (string[] | undefined)[];
  /** Of the longest text in the first rows, in UTF-16 units. */
  lengths: number[];
}

export interface TableRow {
  /** In the data, whatever the order. */
  number: number;
  byteOffset: number;
  /** For the columns that were asked for. */
  cells: (ShownCell | undefined)[];
}

export interface TablePage {
  first: number;
  rows: TableRow[];
  total: number;
  columnCount: number;
  /** All rows have been read, or `failure` says why not. */
  isComplete: boolean;
  failure?: string;
  /** Changes with the order of the rows. */
  orderId: number;
}

/** Where a value is in the table, while the rows are in one order. A row itself has no column. */
export interface TableSpot {
  row: number;
  column: number | undefined;
  orderId: number;
}

export class Tabulator {
  hits: Hits | undefined;
  private readonly job: Job;
  private readonly data: Data;
  private readonly begin: Begin;
  private sitting: Sitting | undefined;
  private sources: RowSource[] = [];
  private areSourcesFinal = false;
  private hidden = new Set<number>();

  constructor(job: Job, data: Data, begin: Begin) {
    this.job = job;
    this.data = data;
    this.begin = begin;
  }

  /** Takes the rows at `place`, or else at `path`, or else the likeliest. Resolves once there is something to show. */
  async open(path: string | undefined, place?: ValuePlace): Promise<void> {
    const source = (place && (await this.sourceAt(place))) ?? (await this.findSource(path));
    if (!source || toJsonPath(source.path) === this.sitting?.path) return;
    this.sitting?.ending.abort();
    const sitting = new Sitting(source, this.data, this.job);
    [this.sitting, this.hits] = [sitting, undefined];
    while (sitting.table.passed === 0 && !sitting.isComplete) await Promise.race([sleep(), sitting.passed]);
  }

  columns(): Columns {
    const { sitting } = this;
    const sources = this.data.reader.outline.isComplete ? this.refreshSources() : this.sources;
    const offered = sources.map(({ path, container }) => ({
      path: toJsonPath(path),
      count: container.count,
    }));
    if (sitting && !offered.some(({ path }) => path === sitting.path))
      offered.push({ path: sitting.path, count: sitting.count });
    const names = sitting?.table.names() ?? [];
    const lengths = names.map(() => 0);
    for (let row = 0, bytes = 0; sitting && row < Math.min(sitting.table.passed, MEASURED_ROWS); row++) {
      const shown = sitting.table.show(row);
      for (const [column, { text }] of shown.cells) lengths[column] = Math.max(lengths[column], text.length);
      bytes += shown.bytes;
      if (bytes > MEASURED_BYTES) break;
    }
    const keys = names.map((_, column) => sitting?.table.keysOf(column));
    return { path: sitting?.path, offered, byteOffset: sitting?.from, names, keys, lengths };
  }

  /** It stops after the row with which it has `mostBytes` of the data. */
  page(first: number, count: number, columns: number[], mostBytes = Number.POSITIVE_INFINITY): TablePage {
    if (!this.sitting) return { first: 0, rows: [], total: 0, columnCount: 0, isComplete: true, orderId: 0 };
    const { table, sorted, isComplete, failure, orderId, count: total } = this.sitting;
    const start = Math.max(Math.min(first, total - count), 0);
    const rows: TableRow[] = [];
    for (let place = start, room = mostBytes; place < Math.min(start + count, total) && room > 0; place++) {
      const number = sorted?.order[place] ?? place;
      const { byteOffset, bytes, cells } = table.show(number);
      rows.push({ number, byteOffset, cells: columns.map((column) => cells.get(column)) });
      room -= bytes;
    }
    return { first: start, rows, total, columnCount: table.columnCount, isComplete, failure, orderId };
  }

  /** With no column, the rows are in the order of the data again. */
  async sort(by: { column: number; isDescending: boolean } | undefined, onProgress: OnProgress): Promise<void> {
    const [sitting, signal] = [this.need(), this.begin("sort")];
    sitting.sorted =
      by && (await this.pass(signal, onProgress, (table) => sortRows(table, by.column, by.isDescending)));
    sitting.orderId++;
  }

  summarise(column: number, onProgress: OnProgress): Promise<ColumnSummary> {
    return this.pass(this.begin("summary"), onProgress, (table) => summarise(table, column));
  }

  /** Undefined if the value is in none of the rows. */
  async spotOf(place: ValuePlace): Promise<TableSpot | undefined> {
    const sitting = this.need();
    const { table } = sitting;
    const chain = (await new Places(this.job).chainTo(this.data, place)) ?? [];
    const [row, ...inner] = chain.slice(chain.findIndex(({ from }) => from === sitting.from) + 1 || chain.length);
    if (!row) return undefined;
    while (table.passed <= row.index && !sitting.isComplete) await Promise.race([sleep(), sitting.passed]);
    if (row.index >= sitting.count) return undefined;
    const cell = [...table.show(row.index).cells].find(([, { byteOffset }]) => byteOffset === inner.at(-1)?.from);
    return { row: sitting.sorted?.order.indexOf(row.index) ?? row.index, column: cell?.[0], orderId: sitting.orderId };
  }

  hide(columns: number[]): void {
    this.hidden = new Set(columns);
  }

  async search(
    cursor: CellPlace,
    query: string,
    matchCase: boolean,
    signal: AbortSignal,
    onProgress: OnProgress,
  ): Promise<Tally> {
    const hits = new Hits();
    this.hits = hits;
    if (!this.sitting) return { count: 0, first: undefined };
    const tally = (): Tally => ({ count: hits.count, first: hits.firstFrom(cursor), isCut: hits.isCut });
    await this.pass(
      signal,
      ({ fraction }) => onProgress({ fraction, tally: tally() }),
      (table, sorted) => hits.find(table, new Matcher(query, matchCase), this.hidden, sorted),
    );
    return { ...tally(), first: tally().first ?? (hits.count > 0 ? 0 : undefined) };
  }

  async copy(extract: Extract, onProgress: OnProgress): Promise<{ text: string; losses: Loss[] }> {
    const all = new ByteBuffer();
    const losses = await this.write(extract, onProgress, (chunk) => {
      all.append(chunk);
      if (all.length > LIMITS.clipboardBytes)
        throw new Error(
          `These cells are over the clipboard limit of ${formatBytes(LIMITS.clipboardBytes)}. Download the table as CSV instead.`,
        );
    });
    return { text: decodeText(all.view()), losses };
  }

  /** All rows, and all columns that are not hidden, as a file that Excel reads as UTF-8. */
  async save(
    spelling: Pick<Extract, "delimiter" | "newline">,
    destination: Destination,
    onProgress: OnProgress,
  ): Promise<{ blob: Blob | undefined; losses: Loss[] }> {
    const { table } = await this.whole(this.begin("save"), onProgress);
    const columns = table.names().flatMap((_, column) => (this.hidden.has(column) ? [] : column));
    const extract = { ...spelling, first: 0, end: table.rows.count, columns, hasHeader: true };
    let losses: Loss[] = [];
    const blob = await deliver(this.data.reader.source.size, destination, async (take) => {
      await take(encodeText("\ufeff"));
      losses = await this.write(extract, onProgress, take);
      await take(encodeText(spelling.newline));
    });
    return { blob, losses };
  }

  /** In the order that the rows have now, even if a sort ends first. */
  private write(extract: Extract, onProgress: OnProgress, take: (chunk: Uint8Array) => unknown): Promise<Loss[]> {
    const { sorted } = this.need();
    return this.pass(this.begin("save"), onProgress, (table) => writeExtract(table, extract, sorted), take);
  }

  /** Waits until all columns are known. */
  private async whole(signal: AbortSignal, onProgress: OnProgress): Promise<Sitting> {
    const sitting = this.need();
    for (const { table } = sitting; !sitting.isComplete; await Promise.race([sleep(), sitting.passed])) {
      signal.throwIfAborted();
      onProgress({ fraction: table.rows.isComplete ? table.passed / table.rows.count : 0 });
    }
    sitting.ending.signal.throwIfAborted();
    if (sitting.failure !== undefined) throw new Error(sitting.failure);
    return sitting;
  }

  private async pass<Step, Result>(
    signal: AbortSignal,
    onProgress: OnProgress,
    work: (table: Table, sorted: Order | undefined) => Generator<Step, Result>,
    take?: (step: Step) => unknown,
  ): Promise<Result> {
    const { table, sorted, ending } = await this.whole(signal, onProgress);
    const { file } = this.job;
    return new Pacer(signal, () => onProgress({ fraction: table.fraction })).finish(work(table, sorted), (step) => {
      ending.signal.throwIfAborted();
      const wait = take?.(step);
      return wait instanceof Promise ? wait.then(() => file?.keepAhead()) : file?.keepAhead();
    });
  }

  private need(): Sitting {
    if (!this.sitting) throw new DOMException("The table has been superseded.", "AbortError");
    return this.sitting;
  }

  private refreshSources(): RowSource[] {
    const { reader } = this.data;
    if (!this.areSourcesFinal) this.sources = reader.source.size > 0 ? findSources(reader) : [];
    this.areSourcesFinal = reader.outline.isComplete;
    return this.sources;
  }

  private async sourceAt(place: ValuePlace): Promise<RowSource | undefined> {
    const { reader, started } = this.data;
    await started;
    const chain = (await new Places(this.job).chainTo(this.data, place)) ?? [];
    const container = chain.at(-1);
    return container && isOpener(container.firstByte) ? sourceOf(reader, container, pathOf(reader, chain)) : undefined;
  }

  /** In a large file, a list that is still going on is taken for the largest without waiting for its end. */
  private async findSource(path: string | undefined): Promise<RowSource | undefined> {
    const { started, finished } = this.data;
    const isLarge = this.job.input.source.size > BRIEF_BYTES;
    for (await started; ; await Promise.race([finished, sleep()])) {
      const sources = this.refreshSources();
      const [likeliest] = sources;
      const named = sources.find((source) => toJsonPath(source.path) === path);
      if (named || this.areSourcesFinal) return named ?? likeliest;
      if (path !== undefined || likeliest?.container.to !== PENDING || likeliest.container.count < 2) continue;
      const isRootArray = likeliest.path.length === 0 && likeliest.container.firstByte === OPEN_ARRAY;
      if (isRootArray || (isLarge && likeliest.holds !== "values")) return likeliest;
    }
  }
}
