/* The table's position, selection and columns. The worker has the rows and their order. */
import { createStore } from "zustand";
import { KB } from "../../../engine/limits.ts";
import type { CellPlace } from "../../../engine/table/hits.ts";
import type { ShownCell } from "../../../engine/table/table.ts";
import type { AskTable } from "../../../worker/api.ts";
import type { Columns } from "../../../worker/tabulator.ts";
import { type OpenDocument, perDocument } from "../../document/document.ts";
import { Turns } from "../../ui/turns.ts";
import {
  clampWidth,
  gutterFor,
  type Layout,
  layOut,
  type Page,
  placesBetween,
  type Tweaks,
  widthFor,
  withRoomForNumbers,
} from "./layout.ts";
import { clampSpot, HEADER, only, type Selection } from "./selection.ts";
import { type Sort, Sorter } from "./sorter.ts";

/** Rows, and pixels of columns, that are fetched on each side of the screen, so that scrolling shows no gap. */
const MARGIN_ROWS = 40;
const MARGIN_WIDTH = 800;
const POLL_MS = 250;
/** Where rows are long, an empty table shows those in so many bytes before it fetches the rest. */
const FIRST_BYTES = 256 * KB;

export interface GridState extends Tweaks, Selection {
  /** The path of the rows that the person has chosen. */
  wanted?: string;
  sort?: Sort;
  /** Undefined until the worker has found the rows. */
  columns?: Columns;
  layout: Layout;
  page: Page;
  top: number;
  left: number;
  /** A request to scroll sideways. Each request is a new object. */
  shift: { left: number };
  hasSummary: boolean;
  /** Changes with the rows that the worker has open. */
  opening: number;
}

const NOTHING_READ = {
  columns: undefined,
  layout: { shown: [], starts: [0] },
  page: { first: 0, rows: [], total: 0, columnCount: 0, isComplete: false, columns: [] },
} satisfies Partial<GridState>;

function afresh(wanted?: string): Omit<GridState, keyof typeof NOTHING_READ | "hasSummary" | "opening"> {
  const place = { top: 0, left: 0, shift: { left: 0 }, ...only({ row: 0, place: 0 }) };
  return { ...place, wanted, sort: undefined, widths: new Map(), hidden: new Set() };
}

export class Grid {
  /** Sorts that the person has asked for. When one ends, another record may be under the cursor. */
  sortsUnderWay = 0;
  readonly store = createStore<GridState>(() => ({ ...afresh(), ...NOTHING_READ, hasSummary: false, opening: 0 }));
  readonly doc: OpenDocument;
  readonly ask = ((method, ...args) => this.doc.engine.call((api) => api.table(method, ...args))) as AskTable;
  /** In rows and in pixels. */
  screen = { rows: 0, width: 0 };
  private readonly turns = new Turns();
  private documentId = -1;
  /** The job whose rows the worker has open, or 0. */
  private openJobId = 0;
  private isShown = false;
  private sorter: Sorter | undefined;
  private pollTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(doc: OpenDocument) {
    this.doc = doc;
  }

  /** Shows the current result. */
  show(rows: number, width: number): void {
    const { documentId } = this.doc.getState().input;
    if (documentId !== this.documentId) this.store.setState(afresh());
    [this.documentId, this.screen, this.isShown] = [documentId, { rows, width }, true];
    this.refresh();
  }

  /** Rows from before a rule was added must not flash up when the table is shown again. */
  leave(): void {
    clearTimeout(this.pollTimer);
    this.isShown = false;
    this.store.setState(({ left }) => ({ ...NOTHING_READ, shift: { left } }));
    if (this.doc.getState().pointer?.view === "table") this.doc.setState({ pointer: undefined });
  }

  /** Resolves once the worker has the rows that are on show. A sort may still be under way. */
  async opened(): Promise<void> {
    await this.doc.jobs.idle();
    await this.refresh();
  }

  /** Resolves once the worker has the table as it is asked for. */
  async settled(): Promise<void> {
    await this.opened();
    await this.sorter?.done;
  }

  takeRows(path: string): void {
    this.turns.take(() => {
      this.openJobId = 0;
      this.store.setState(afresh(path));
      return this.load();
    });
  }

  scrollTo(change: Partial<Pick<GridState, "top" | "left">>): void {
    this.store.setState(change);
    this.clamp();
    this.refresh();
  }

  nameAt(place: number): string {
    const { columns, layout } = this.store.getState();
    return columns?.names[layout.shown[place]] ?? "";
  }

  /** Undefined if the cell is absent, and null if it has not been fetched. */
  cellAt(row: number, column: number): ShownCell | undefined | null {
    const { first, rows, columns } = this.store.getState().page;
    const [cells, at] = [rows[row - first]?.cells, columns.indexOf(column)];
    return cells && at >= 0 ? cells[at] : null;
  }

  /** Brings the cursor into sight, unless `staysPut`. */
  select(selection: Selection, staysPut = false): void {
    this.store.setState(selection);
    this.clamp();
    if (!staysPut) this.reveal();
    this.refresh().then(() => this.point());
  }

  showHit({ row, column }: CellPlace): void {
    const { top, layout } = this.store.getState();
    const { rows } = this.screen;
    if (row < top || row >= top + rows) this.store.setState({ top: row - Math.floor(rows / 2) });
    this.select(only({ row, place: layout.shown.indexOf(column) }));
  }

  /** Ascending, descending, and then as in the data again. */
  cycleSort(place: number): void {
    const [name, { sort }] = [this.nameAt(place), this.store.getState()];
    const isAgain = sort?.name === name;
    this.store.setState({ sort: isAgain && sort.isDescending ? undefined : { name, isDescending: isAgain }, top: 0 });
    this.sortsUnderWay++;
    this.refresh()
      .then(() => this.sorter?.done)
      .finally(() => this.sortsUnderWay--);
  }

  resize(place: number, width: number): void {
    this.arrange({ widths: new Map(this.store.getState().widths).set(this.nameAt(place), clampWidth(width)) });
    this.refresh();
  }

  /** To the longest text in the rows at hand. */
  fit(place: number): void {
    const { page, layout } = this.store.getState();
    const lengths = page.rows.map((_, at) => this.cellAt(page.first + at, layout.shown[place])?.text.length ?? 0);
    this.resize(place, widthFor(this.nameAt(place), Math.max(...lengths, 0)));
  }

  hide(hidden: Iterable<string>): void {
    this.arrange({ hidden: new Set(hidden) });
    this.store.setState(({ cursor }) => only(cursor));
    this.turns.take(() => this.sendHidden());
    this.refresh();
  }

  private arrange(change: Partial<GridState>): void {
    const state = { ...this.store.getState(), ...change };
    this.store.setState({ ...change, ...(state.columns && { layout: layOut(state.columns, state) }) });
    this.clamp();
  }

  private clamp(): void {
    const { columns, page, layout, top, cursor, anchor } = this.store.getState();
    if (!columns) return;
    const last = { row: page.total - 1, place: layout.shown.length - 1 };
    this.store.setState({
      top: Math.max(Math.min(top, page.total - this.screen.rows), 0),
      cursor: clampSpot(cursor, last),
      anchor: clampSpot(anchor, last),
    });
  }

  private reveal(): void {
    const { top, left: before, cursor, layout, page } = this.store.getState();
    const { rows, width } = this.screen;
    const [start, end = start] = layout.starts.slice(cursor.place, cursor.place + 2);
    const left = Math.min(Math.max(before, end - (width - gutterFor(page.total))), start);
    if (left !== before) this.store.setState({ left, shift: { left } });
    if (cursor.row !== HEADER) this.store.setState({ top: Math.min(Math.max(top, cursor.row - rows + 1), cursor.row) });
  }

  /** Tells the path bar and the search of the cursor. An absent cell stands for its row. */
  private point(): void {
    const { cursor, layout, page } = this.store.getState();
    const [{ row }, column] = [cursor, layout.shown[cursor.place]];
    const cell = this.cellAt(row, column);
    const byteOffset = cell === null ? undefined : (cell ?? page.rows[row - page.first]).byteOffset;
    this.doc.setState({ pointer: byteOffset === undefined ? undefined : { view: "table", row, column, byteOffset } });
  }

  private refresh(): Promise<unknown> {
    return this.turns.refresh(() => this.load());
  }

  private async load(): Promise<void> {
    const { store, doc } = this;
    const { phase, live } = doc.getState();
    clearTimeout(this.pollTimer);
    if (!this.isShown || phase !== "done") return;
    const isNew = live.jobId !== this.openJobId;
    if (isNew) {
      await this.ask("open", store.getState().wanted);
      this.openJobId = live.jobId;
      this.sorter = new Sorter(doc, this.ask, {
        onSorted: () => this.showSorted(),
        onFailed: (sort) => store.setState({ sort }),
      });
    }
    // The size comes first, so that the columns that follow are no older than it.
    const { columns: known, page: before } = store.getState();
    const size = isNew || !known || !before.isComplete ? await this.ask("page", 0, 0, []) : undefined;
    // After an edit to a large file, the place that the person was at has still to be read.
    if (isNew && size && !size.isComplete && store.getState().top > size.total) {
      this.pollTimer = setTimeout(() => this.refresh(), POLL_MS);
      this.openJobId = 0;
      return;
    }
    const hasGrown = size && (isNew || size.columnCount !== known?.names.length || size.isComplete);
    const columns = hasGrown ? await this.ask("columns") : (known as Columns);
    const { top, left, ...state } = store.getState();
    const layout = hasGrown ? layOut(columns, state) : state.layout;
    const places = placesBetween(layout, left - MARGIN_WIDTH, left + this.screen.width + MARGIN_WIDTH);
    const wanted = places.map((place) => layout.shown[place]);
    const count = this.screen.rows + 2 * MARGIN_ROWS;
    const mostBytes = top === 0 && before.rows.length === 0 ? FIRST_BYTES : undefined;
    const rows = await this.ask("page", top - MARGIN_ROWS, count, wanted, mostBytes);
    if (!this.isShown) return;
    const page = { ...rows, columns: wanted, isComplete: (size ?? rows).isComplete };
    const widened = withRoomForNumbers(columns, page);
    if (widened !== known) this.arrange({ columns: widened, page, opening: state.opening + Number(isNew) });
    else store.setState({ page });
    if (isNew || (hasGrown && state.hidden.size > 0)) await this.sendHidden();
    const view = doc.getState().pointer?.view;
    if ((isNew && view === "table") || view === "tree" || (isNew && store.getState().cursor.row > 0)) this.point();
    this.sorter?.follow(store.getState().sort, columns.names);
    if (rows.rows.length < Math.min(count, rows.total)) return this.load();
    if (!page.isComplete) this.pollTimer = setTimeout(() => this.refresh(), POLL_MS);
  }

  private async sendHidden(): Promise<void> {
    const { columns, hidden } = this.store.getState();
    await this.ask("hide", columns?.names.flatMap((name, column) => (hidden.has(name) ? column : [])) ?? []);
    this.announce();
  }

  private announce(): void {
    this.doc.setState(({ tableId }) => ({ tableId: tableId + 1 }));
  }

  private async showSorted(): Promise<void> {
    await this.refresh();
    if (this.doc.getState().pointer?.view === "table") this.point();
    this.announce();
  }
}

export const gridOf = perDocument((doc) => new Grid(doc));
