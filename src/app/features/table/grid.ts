/* The table's position, selection and columns. The worker has the rows and their order. */
import { createStore } from "zustand";
import { KB } from "../../../engine/limits.ts";
import type { CellPlace } from "../../../engine/table/hits.ts";
import type { ShownCell } from "../../../engine/table/table.ts";
import type { AskTable } from "../../../worker/api.ts";
import type { Columns } from "../../../worker/tabulator.ts";
import { perDocument } from "../../document/document.ts";
import { Editing } from "../../document/editing.ts";
import { type Load, RowView } from "../../document/row-view.ts";
import type { Target } from "../../document/targets.ts";
import { notifyError } from "../../ui/notices.ts";
import {
  clampWidth,
  followRename,
  type Layout,
  layOut,
  type Page,
  placesBetween,
  type Tweaks,
  widthFor,
  withRoomForNumbers,
} from "./layout.ts";
import { placeNamed, positionAfter, type Screen, type Scrolling, scrollingTo } from "./position.ts";
import { clampSpot, HEADER, only, type Selection, type Spot } from "./selection.ts";
import { Sorter } from "./sorter.ts";

/** Rows, and pixels of columns, that are fetched on each side of the screen, so that scrolling shows no gap. */
const MARGIN_ROWS = 40;
const MARGIN_WIDTH = 800;
const POLL_MS = 250;
/** Between two looks at how far the rows have been read. */
const WAIT_MS = 30;
/** Where rows are long, an empty table shows those in so many bytes before it fetches the rest. */
const FIRST_BYTES = 256 * KB;

export interface GridState extends Tweaks, Selection, Scrolling {
  /** The path of the rows that the person has chosen. */
  wanted?: string;
  /** Undefined until the worker has found the rows. */
  columns?: Columns;
  layout: Layout;
  page: Page;
  hasSummary: boolean;
  /** Changes with the rows that the worker has open. */
  opening: number;
}

const NOTHING_READ = {
  columns: undefined,
  layout: { shown: [], starts: [0] },
  page: { first: 0, rows: [], total: 0, columnCount: 0, isComplete: false, orderId: 0, columns: [] },
} satisfies Partial<GridState>;

function afresh(wanted?: string): Omit<GridState, keyof typeof NOTHING_READ | "hasSummary" | "opening"> {
  const place = { top: 0, left: 0, shift: { left: 0 }, ...only({ row: 0, place: 0 }) };
  return { ...place, wanted, sort: undefined, widths: new Map(), hidden: new Set() };
}

export class Grid extends RowView {
  readonly store = createStore<GridState>(() => ({ ...afresh(), ...NOTHING_READ, hasSummary: false, opening: 0 }));
  readonly ask = ((method, ...args) => this.doc.engine.call((api) => api.table(method, ...args))) as AskTable;
  readonly editing = new Editing(this);
  screen: Screen = { rows: 0, width: 0 };
  /** The job whose rows the worker has open, or 0. */
  private openJobId = 0;
  private openings = 0;
  /** The filter under which the rows on screen were found. */
  private query = "";
  /** The list that the person is working in. An edit can make another the largest, or move this one. */
  private list: { target: Promise<Target>; path: string | undefined; query: string } | undefined;
  private sorter: Sorter | undefined;
  private pollTimer: ReturnType<typeof setTimeout> | undefined;

  /** Shows the current result. */
  show(rows: number, width: number): void {
    [this.screen, this.isShown] = [{ rows, width }, true];
    this.refresh();
  }

  /** Rows from before a rule was added must not flash up when the table is shown again. */
  override leave(): void {
    this.keepList();
    super.leave();
    this.editing.leave();
    clearTimeout(this.pollTimer);
    this.store.setState(({ left }) => ({ ...NOTHING_READ, shift: { left } }));
    if (this.doc.getState().pointer?.view === "table") this.doc.setState({ pointer: undefined });
  }

  /** Resolves once the worker has the table as it is asked for, and so has the screen. */
  async settled(): Promise<void> {
    await this.refresh();
    await this.sorter?.done;
    await this.refresh();
  }

  takeRows(path: string): void {
    this.actions.take(async () => {
      await this.refresh();
      this.forgetSelection();
      this.reset(path);
      await this.refresh();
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

  isAtHand({ row, place }: Spot): boolean {
    return this.cellAt(row, this.store.getState().layout.shown[place]) !== null;
  }

  /** Where a cell starts in the data, and then its row, as far as they are there and have been fetched. */
  offsetsAt({ row, place }: Spot): number[] {
    const { page, layout } = this.store.getState();
    const found = [this.cellAt(row, layout.shown[place]), page.rows[row - page.first]];
    return found.flatMap((each) => each?.byteOffset ?? []);
  }

  /** Brings the cursor into sight, unless `staysPut`. */
  async select(selection: Selection, staysPut = false): Promise<void> {
    this.store.setState({ isOfRows: false, ...selection });
    this.clamp();
    const { cursor } = this.store.getState();
    this.noteMove(this.offsetsAt(cursor));
    if (staysPut) this.refresh();
    else if (this.isAtHand(cursor)) this.reveal();
    else await this.reveal();
    this.point();
  }

  /** Brings the cursor into sight. It waits for rows only if the cursor's is not at hand. */
  async reveal(): Promise<void> {
    const state = this.store.getState();
    if (state.columns) this.store.setState(scrollingTo(state, this.screen));
    const loaded = this.refresh();
    if (state.cursor.row !== HEADER && !this.isAtHand(state.cursor)) await loaded;
  }

  /** For a click on a cell, or with no place on a row. `selectionAt` is given where that is by the click's turn. */
  choose(row: number, place: number | undefined, selectionAt: (spot: Spot) => Selection): void {
    const { cursor, layout, columns } = this.store.getState();
    const spot = { row, place: place ?? cursor.place };
    const [name, offsets] = [this.nameAt(spot.place), this.offsetsAt(spot)];
    // A value inside its row is followed to whatever column it is in. Any other cell is found by its row.
    const isInside = place !== undefined && offsets.length > 1 && Boolean(columns?.keys[layout.shown[place]]?.length);
    this.click(offsets.at(isInside ? 0 : -1), (isFollowed) => {
      const { cursor: now, ...after } = this.store.getState();
      const followed = isInside
        ? now
        : { row: now.row, place: placeNamed(name, after.columns, after.layout) ?? now.place };
      return this.select(selectionAt(isFollowed ? followed : spot), true);
    });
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
    this.refresh();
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
    this.select(only(this.store.getState().cursor), true);
    this.askInTurn(() => this.sendHidden()).catch(notifyError);
  }

  protected reset(wanted?: string): void {
    [this.list, this.openJobId] = [undefined, 0];
    this.store.setState(afresh(wanted));
  }

  protected async load(load: Load, hasNewOrder = false): Promise<boolean> {
    const { store, doc } = this;
    clearTimeout(this.pollTimer);
    if (doc.getState().live.jobId !== this.openJobId) await this.open(load);
    const { columns: known, page: before, opening } = store.getState();
    const isNew = opening !== this.openings || !known;
    // The size comes first, so that the columns that follow are no older than it.
    const [size, fresh] = await Promise.all([
      isNew || !before.isComplete ? this.ask("page", 0, 0, []) : undefined,
      isNew ? this.ask("columns") : undefined,
    ]);
    const hasGrown = size && (isNew || size.columnCount !== known.names.length || size.isComplete);
    const columns = fresh ?? (hasGrown ? await this.ask("columns") : (known as Columns));
    const [{ moves }, haveMoved] = [this, isNew || hasNewOrder];
    const { spot, isGoal } = await this.locate(load, haveMoved, (place) => this.ask("spotOf", place));
    const layout = hasGrown ? layOut(columns, store.getState()) : store.getState().layout;
    const name = this.hasChosen && known ? this.nameAt(store.getState().cursor.place) : undefined;
    const arrival = { columns, layout, spot, isGoal, name };
    const moved = haveMoved || isGoal ? positionAfter(store.getState(), arrival, this.screen) : {};
    const { top, left } = { ...store.getState(), ...moved };
    const places = placesBetween(layout, left - MARGIN_WIDTH, left + this.screen.width + MARGIN_WIDTH);
    const wanted = places.map((place) => layout.shown[place]);
    const count = this.screen.rows + 2 * MARGIN_ROWS;
    const mostBytes = top === 0 && before.rows.length === 0 ? FIRST_BYTES : undefined;
    const rows = await this.ask("page", top - MARGIN_ROWS, count, wanted, mostBytes);
    load.check();
    // A sort may have ended meanwhile, or the person may have selected something else.
    const isReordered = rows.orderId !== (haveMoved ? (spot ?? rows) : before).orderId;
    if (isReordered || (haveMoved && moves !== this.moves)) return this.load(load, true);

    const page = { ...rows, columns: wanted, isComplete: (size ?? rows).isComplete };
    const widened = withRoomForNumbers(columns, page);
    this.arrange({ ...moved, page, opening: this.openings, ...(widened !== known && { columns: widened }) });
    this.query = doc.getState().input.query;
    this.noteRows(this.offsetsAt(store.getState().cursor), haveMoved || isGoal);
    const view = doc.getState().pointer?.view;
    if (isGoal || view === "tree" || (haveMoved && (view ? view === "table" : this.hasChosen))) this.point();
    if (isNew || (hasGrown && store.getState().hidden.size > 0)) await this.sendHidden();
    else if (haveMoved) this.announce();
    this.sorter?.follow(store.getState().sort, columns.names);
    if (rows.rows.length < Math.min(count, rows.total)) await this.load({ ...load, goal: undefined });
    else if (!page.isComplete) this.pollTimer = setTimeout(() => this.refresh(), POLL_MS);
    return isGoal;
  }

  /** Rows that are on screen stay there until those that take their place have been read, and sorted too. */
  private async open({ check }: Load): Promise<void> {
    const { store, doc } = this;
    const { jobId } = doc.getState().live;
    this.keepList();
    const [{ list }, target] = [this, await this.list?.target.catch(() => undefined)];
    check();
    const path = store.getState().wanted ?? (list?.query === doc.getState().input.query ? list.path : undefined);
    await this.ask("open", path, target && this.targets.carry(target));
    const sorter = new Sorter(doc, this.ask, {
      onSorted: () => this.refresh(),
      onFailed: (sort) => store.setState({ sort }),
    });
    for (;;) {
      const { page, top, cursor, sort } = store.getState();
      const [{ total, isComplete }, isFirst] = [await this.ask("page", 0, 0, []), page.rows.length === 0];
      const reach = Math.max(isFirst || !this.hasChosen ? top : page.first + page.rows.length, cursor.row);
      check();
      if (isComplete || (total > reach && (isFirst || !sort))) break;
      await new Promise((resolve) => setTimeout(resolve, WAIT_MS));
    }
    const { columns: before, page, sort, widths } = store.getState();
    if (before && page.rows.length > 0 && (sort || widths.size > 0)) {
      const { names } = await this.ask("columns");
      check();
      store.setState(followRename(store.getState(), before.names, names));
      sorter.follow(store.getState().sort, names);
      await sorter.done;
      check();
    }
    [this.openJobId, this.sorter] = [jobId, sorter];
    this.openings++;
  }

  private keepList(): void {
    const { columns, wanted } = this.store.getState();
    // After a reset, the rows that are still on screen are of another list.
    if (columns?.byteOffset === undefined || this.openJobId === 0 || !(this.hasChosen || wanted)) return;
    this.list = { target: this.targets.take(columns.byteOffset), path: columns.path, query: this.query };
  }

  private arrange(change: Partial<GridState>): void {
    const state = { ...this.store.getState(), ...change };
    const isLaidOut = !(change.columns || change.widths || change.hidden);
    this.store.setState({ ...change, ...(state.columns && !isLaidOut && { layout: layOut(state.columns, state) }) });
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

  /** Tells the path bar and the search of the cursor. An absent cell stands for its row. */
  private point(): void {
    const { cursor, layout } = this.store.getState();
    const [{ row }, column, [byteOffset]] = [cursor, layout.shown[cursor.place], this.offsetsAt(cursor)];
    this.doc.setState({ pointer: byteOffset === undefined ? undefined : { view: "table", row, column, byteOffset } });
  }

  private async sendHidden(): Promise<void> {
    const { columns, hidden } = this.store.getState();
    await this.ask("hide", columns?.names.flatMap((name, column) => (hidden.has(name) ? column : [])) ?? []);
    this.announce();
  }

  private announce(): void {
    this.doc.setState(({ tableId }) => ({ tableId: tableId + 1 }));
  }
}

export const gridOf = perDocument((doc) => new Grid(doc));
