/* The tree, the table, paths, search and edits in place of one job. */
import type { Command } from "../engine/edit/command.ts";
import { formatBytes, LIMITS } from "../engine/limits.ts";
import { isStreamed } from "../engine/options/resolve.ts";
import type { Rule } from "../engine/options/types.ts";
import type { CellPlace } from "../engine/table/hits.ts";
import type { Place } from "../engine/text/position.ts";
import { unescapeString } from "../engine/text/strings.ts";
import type { Entry } from "../engine/tree/entries.ts";
import { type OpenState, TreeModel } from "../engine/tree/model.ts";
import { type Path, toJsonPath } from "../engine/tree/paths.ts";
import {
  describeRow,
  pathOf,
  readStringPart,
  type StringPart,
  type TreeRow,
  valueText,
} from "../engine/tree/values.ts";
import type { MarkedText } from "../engine/view/marked-text.ts";
import { Search } from "../engine/view/search.ts";
import type { Amended, Amender, Editable } from "./amender.ts";
import { type Data, dataOf, type Outlined, outline } from "./data.ts";
import type { Job } from "./job.ts";
import { loadOnce } from "./load-once.ts";
import { Pacer } from "./pace.ts";
import type { Begin, OnProgress, Pane, Tally } from "./protocol.ts";
import type { Tabulator } from "./tabulator.ts";

const loadTabulator = loadOnce(() => import("./tabulator.ts"));
const loadAmender = loadOnce(() => import("./amender.ts"));

/** Sorting may put a new key anywhere, and a container may have millions. */
const NEARBY_ENTRIES = 50_000;

export type View = Pane | "tree" | "table";

/** A tree row, a cell with the offset of its value in the data, or a cursor in one of the texts. */
export type Pointer =
  { view: "tree"; row: number } | ({ view: "table"; byteOffset: number } & CellPlace) | { view: Pane; place: Place };

export interface TreePage {
  first: number;
  rows: TreeRow[];
  total: number;
  /** The document has been read to its end, so the counts are final. */
  isComplete: boolean;
}

export type Hit = { row: number; column?: number } | { from: Place; to: Place };

export interface TreeMemory {
  documentId: number;
  query: string | null;
  open: OpenState;
}

export class Explorer {
  private readonly job: Job;
  /** What was open in the last version of this document that had a tree. */
  private readonly inherited: OpenState | undefined;
  private isUntouched: boolean;
  private data: Data | undefined;
  private inputOutline: Outlined | undefined;
  private modelPromise: Promise<TreeModel> | undefined;
  private model: TreeModel | undefined;
  private searching: { search: Search; view: Pane | "tree" } | { view: "table" } | undefined;
  private readonly begin: Begin;
  private tabulator: Tabulator | undefined;

  constructor(job: Job, memory: TreeMemory | undefined, begin: Begin) {
    this.job = job;
    this.begin = begin;
    this.inherited = memory?.documentId === job.request.documentId ? memory.open : undefined;
    this.isUntouched = !this.inherited || memory?.query !== job.request.options.query;
  }

  get memory(): TreeMemory | undefined {
    return (
      this.model && {
        documentId: this.job.request.documentId,
        query: this.job.request.options.query,
        open: this.model.state,
      }
    );
  }

  /** The code comes first, since the outline's pass would hold up its loading. */
  async table(): Promise<Tabulator> {
    const { Tabulator } = await loadTabulator();
    this.tabulator ??= new Tabulator(this.job, this.needData(), this.begin);
    return this.tabulator;
  }

  /** A tree that is new opens as far as fills a `screen` of rows. */
  async rows(first: number, count: number, screen = 0): Promise<TreePage> {
    const model = await this.tree();
    const { reader } = model;
    if (this.isUntouched && reader.source.size > 0) model.fill(screen);
    this.isUntouched = false;
    const total = reader.source.size > 0 ? model.rowCount : 0;
    const start = Math.max(Math.min(first, total - count), 0);
    const placed = total > 0 ? model.rows(start, count) : [];
    const rows = placed.map((each) => describeRow(reader, each));
    const matches = [...placed.keys()].filter((at) => placed[at].level === 2);
    const paths = matches.length > 0 ? this.needData().matchPaths?.(matches.map((at) => placed[at].entry.from)) : [];
    for (const [at, path] of paths?.entries() ?? []) rows[matches[at]].path = toJsonPath(path);
    return { first: start, rows, total, isComplete: reader.outline.isComplete };
  }

  /** The row of the entry of a container that has `key`, looked for from near `place` on, or else that is at `place`. */
  async entryRow(row: number, key: string | undefined, place: number): Promise<number | undefined> {
    const model = await this.wholeTree();
    const chain = model.chain(row);
    const container = chain.at(-1);
    const first = key === undefined ? place : Math.max(place - NEARBY_ENTRIES, 0);
    for (const entry of container ? model.reader.entries(container, first) : []) {
      if (model.reader.keyOf(entry) === key) return model.reveal([...chain, entry]);
      if (entry.index > place + NEARBY_ENTRIES) break;
    }
    return undefined;
  }

  async editable(pointer: Pointer): Promise<Editable> {
    return (await this.amender(pointer)).editable();
  }

  async amend(pointer: Pointer, command: Command, rules: Rule[]): Promise<Amended> {
    return (await this.amender(pointer)).amend(command, rules);
  }

  async setOpen(row: number, isOpen: boolean): Promise<void> {
    (await this.tree()).setOpen(row, isOpen);
  }

  /** Returns false if it stopped at the limit. */
  async expandTo(depth: number): Promise<boolean> {
    return (await this.wholeTree()).expandTo(depth);
  }

  async parentRow(row: number): Promise<number> {
    const model = await this.tree();
    return model.reveal(model.chain(row).slice(0, -1));
  }

  async lastRow(): Promise<number> {
    return (await this.wholeTree()).rowCount - 1;
  }

  /** Under a filter, that of the value in the input. */
  async path(pointer: Pointer): Promise<Path | undefined> {
    const found = await this.find(pointer);
    const entry = found?.chain.slice(1).at(-1);
    const data = pointer.view === "input" ? undefined : this.data;
    return entry && data?.matchPaths ? data.inputPath(entry.keyFrom) : found && pathOf(found.reader, found.chain);
  }

  /** The path that a rule needs to match the row's value. */
  async inputPath(row: number): Promise<Path> {
    const model = await this.tree();
    const chain = model.chain(row);
    return this.needData().inputPath(chain[chain.length - 1].keyFrom) ?? pathOf(model.reader, chain);
  }

  async value(pointer: Pointer): Promise<string> {
    await this.needData().finished;
    const found = await this.find(pointer);
    const entry = found?.chain.at(-1);
    if (!found || !entry) throw new Error("There is no value here.");
    if (entry.to - entry.from > LIMITS.clipboardBytes) {
      throw new Error(
        `This value is over the clipboard limit of ${formatBytes(LIMITS.clipboardBytes)}. Filter by its path, then use Download.`,
      );
    }
    return valueText(found.reader, entry);
  }

  async stringPart(row: number, from: number | undefined): Promise<StringPart> {
    const model = await this.wholeTree();
    return readStringPart(model.reader, model.chain(row).at(-1) as Entry, from);
  }

  async wholeString(row: number): Promise<string> {
    return unescapeString((await this.value({ view: "tree", row })).slice(1, -1));
  }

  async inputPlace(pointer: Pointer): Promise<Place | undefined> {
    const entry = (await this.find(pointer))?.chain.at(-1);
    return entry && this.placeAt(this.job.input, this.needData().toInput(entry.keyFrom));
  }

  /** Searches the view that `cursor` is in. With no hit after the cursor, the first is the text's first. */
  async search(
    cursor: Pointer,
    query: string,
    matchCase: boolean,
    signal: AbortSignal,
    onProgress: OnProgress,
  ): Promise<Tally> {
    if (cursor.view === "table") {
      this.searching = { view: "table" };
      return (await this.table()).search(cursor, query, matchCase, signal, onProgress);
    }
    const { view } = cursor;
    const source = view === "tree" ? this.needData().reader.source : this.job[view]?.source;
    if (!source) return { count: 0, first: undefined };
    if (view === "tree") await this.needData().written;
    const from = await this.offsetOf(cursor);
    signal.throwIfAborted();
    const search = new Search(source, query, matchCase);
    this.searching = { search, view };
    let read = 0;
    let first: number | undefined;
    const tally = (): Tally => {
      if (read >= from) first ??= search.firstFrom(from);
      return { count: search.count, first };
    };
    await new Pacer(signal, () => onProgress({ fraction: read / source.size, tally: tally() })).each(
      source.chunks(),
      (chunk) => {
        search.write(chunk);
        read += chunk.length;
      },
    );
    search.write(new Uint8Array(0), true);
    return { count: search.count, first: tally().first ?? (search.count > 0 ? 0 : undefined) };
  }

  /** The number of the first hit at or after `cursor`. */
  async hitFrom(cursor: Pointer): Promise<number | undefined> {
    const { searching } = this;
    if (cursor.view === "table") return (await this.table()).hits?.firstFrom(cursor);
    return searching?.view === cursor.view ? searching.search.firstFrom(await this.offsetOf(cursor)) : undefined;
  }

  /** In the tree, this opens the containers around the hit. */
  async hit(number: number): Promise<Hit | undefined> {
    if (this.searching?.view === "table") return (await this.table()).hits?.hit(number);
    const range = this.searching?.search.hit(number);
    if (!range || !this.searching) return undefined;
    const { view } = this.searching;
    if (view !== "tree") {
      const text = this.job[view] as MarkedText;
      return { from: await this.placeAt(text, range.from), to: await this.placeAt(text, range.to) };
    }
    const model = await this.wholeTree();
    return { row: model.reveal(model.reader.locate(range.from)) };
  }

  private async offsetOf(cursor: Exclude<Pointer, { view: "table" }>): Promise<number> {
    if (cursor.view !== "tree") return this.job[cursor.view]?.offsetOf(cursor.place) ?? 0;
    const model = await this.tree();
    return cursor.row > 0 && cursor.row < model.rowCount ? (model.chain(cursor.row).at(-1) as Entry).keyFrom : 0;
  }

  private async placeAt(text: MarkedText, byteOffset: number): Promise<Place> {
    if (byteOffset > text.end.byteOffset) await this.job.finishMarks(text, new Pacer(this.job.signal));
    const { line, column } = text.positionAt(byteOffset);
    return { line, column };
  }

  private async amender(pointer: Pointer): Promise<Amender> {
    const [{ Amender }, found] = await Promise.all([loadAmender(), this.find(pointer)]);
    return new Amender(this.job, this.needData(), found?.chain ?? []);
  }

  private needData(): Data {
    this.data ??= dataOf(this.job);
    if (!this.data) throw new DOMException("The job has no data to explore.", "AbortError");
    return this.data;
  }

  private async tree(): Promise<TreeModel> {
    const { reader, started, finished } = this.needData();
    const { inherited } = this;
    this.modelPromise ??= (inherited?.branches.length ? finished : started).then(() => {
      this.model = new TreeModel(reader);
      if (inherited) this.model.restore(inherited);
      return this.model;
    });
    return this.modelPromise;
  }

  private async wholeTree(): Promise<TreeModel> {
    await this.needData().finished;
    return this.tree();
  }

  private async find(pointer: Pointer): Promise<{ reader: Outlined["reader"]; chain: Entry[] } | undefined> {
    const { job } = this;
    if (pointer.view === "tree") {
      const model = await this.tree();
      return { reader: model.reader, chain: model.chain(pointer.row) };
    }
    if (pointer.view === "table") {
      const { reader } = this.needData();
      return { reader, chain: reader.locate(pointer.byteOffset) };
    }
    const { dialect, to } = job.request.options;
    const text = job[pointer.view];
    if (!text || (pointer.view === "input" ? !isStreamed(dialect) : to !== "json")) return undefined;
    if (pointer.view === "input" && !job.replay)
      this.inputOutline ??= outline(job.input.source, dialect === "jsonl", job.signal);
    const { reader, finished } = (pointer.view === "input" && this.inputOutline) || this.needData();
    await finished;
    const byteOffset = nearestToken(text, text.offsetOf(pointer.place));
    const inData = pointer.view === "input" ? byteOffset : this.needData().fromOutput(byteOffset);
    return inData === undefined ? undefined : { reader, chain: reader.locate(inData) };
  }
}

/** A cursor in a line's indent means the line's first token; one after a value or its comma, that value. */
function nearestToken({ source }: MarkedText, byteOffset: number): number {
  const from = Math.max(byteOffset - 4, 0);
  const around = String.fromCharCode(...source.read(from, byteOffset + 1000));
  const [before, after] = [around.slice(0, byteOffset - from), around.slice(byteOffset - from)];
  if (/^(?:,|[ \t]*(?:[\r\n]|$))/.test(after)) return Math.max(byteOffset - (before.endsWith(",") ? 2 : 1), 0);
  return byteOffset + after.search(/[^ \t]/);
}
