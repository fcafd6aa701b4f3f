/* The position and the selection in the rows of a comparison, and what the keys and buttons do. The worker has the rows. */
import { createStore } from "zustand";
import type { Detail, SheetPage, ShownRow } from "../../../engine/compare/view/sheet.ts";
import { Turns } from "../../ui/turns.ts";
import { type Comparison, SIDES } from "./comparison.ts";

/** Rows fetched on each side of the screen, so that scrolling shows no gap. */
const MARGIN = 60;
const NO_PAGE: SheetPage = { first: 0, rows: [], total: 0 };

interface ViewerState {
  page: SheetPage;
  top: number;
  cursor: number;
  /** The difference that the cursor is on, or was on last. */
  current?: Detail & { number: number };
}

export class Viewer {
  readonly store = createStore<ViewerState>(() => ({ page: NO_PAGE, top: 0, cursor: 0 }));
  private readonly comparison: Comparison;
  /** The difference that was current in the last result that had one. */
  private last: { pair: string; number: number } | undefined;
  private visible = 0;
  private isStacked = false;
  private readonly turns = new Turns();

  constructor(comparison: Comparison) {
    this.comparison = comparison;
    comparison.store.subscribe(({ result }, before) => {
      if (result === before.result) return;
      const { current } = this.store.getState();
      if (current && before.result) this.last = { pair: before.result.pair, number: current.number };
      if (!result?.drawn) return this.store.setState({ page: NO_PAGE, top: 0, cursor: 0, current: undefined });
      // After an edit, a change of the options or a visit to another mode, the reader is at about the same place.
      const number = this.last?.pair === result.pair ? this.last.number : 0;
      this.act(() => this.showDifference(Math.min(number, result.drawn - 1)));
    });
  }

  act(action: () => unknown): void {
    this.turns.take(() => this.isDone && action());
  }

  resize(visible: number, isStacked: boolean): void {
    const isAnew = this.visible === 0 || isStacked !== this.isStacked;
    [this.visible, this.isStacked] = [visible, isStacked];
    if (isAnew) this.act(() => this.showDifference(this.store.getState().current?.number ?? 0));
    else this.refresh();
  }

  scrollTo(top: number): void {
    this.store.setState(({ page }) => ({ top: this.clampTop(top, page.total) }));
    this.refresh();
  }

  /** To the next or the previous difference from the cursor. */
  step(step: 1 | -1): void {
    const { comparison, store } = this;
    this.act(async () => {
      if (!comparison.store.getState().result?.drawn) return;
      await this.showDifference(await comparison.ask("neighbour", store.getState().cursor, step, this.isStacked));
    });
  }

  async select(wanted: number): Promise<void> {
    const { store, visible } = this;
    const { top, page } = store.getState();
    const cursor = Math.max(Math.min(wanted, page.total - 1), 0);
    store.setState({ cursor, top: Math.min(Math.max(top, cursor - visible + 1), cursor) });
    await this.load();
    const number = this.rowAt(cursor)?.difference;
    if (number !== undefined) await this.describe(number);
  }

  /** Opens a fold, and otherwise only selects. */
  async activate(row: number): Promise<void> {
    if (this.rowAt(row)?.fold) await this.comparison.ask("open", row, this.isStacked);
    await this.select(row);
  }

  pressKey(key: string): Promise<void> {
    const { cursor, page } = this.store.getState();
    const screen = this.visible - 1;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: screen, PageUp: -screen, Home: -cursor, End: page.total }[key];
    return step === undefined ? this.activate(cursor) : this.select(cursor + step);
  }

  async showInText(side: number): Promise<void> {
    const { comparison } = this;
    const { current } = this.store.getState();
    if (!current) return;
    const [start, end] = await comparison.ask("place", current.number, side);
    comparison.documents[SIDES[side]].goTo(start, end);
  }

  private rowAt(row: number): ShownRow | undefined {
    const { page } = this.store.getState();
    return page.rows[row - page.first];
  }

  private async describe(number: number): Promise<Detail> {
    const detail = await this.comparison.ask("detail", number, this.isStacked);
    this.store.setState({ current: { ...detail, number } });
    return detail;
  }

  private async showDifference(number: number): Promise<void> {
    const { store, visible } = this;
    if (visible === 0 || !this.comparison.store.getState().result?.drawn) return;
    const { row } = await this.describe(number);
    const { top } = store.getState();
    // With a few of the rows after it, since a value may take several.
    const isShown = row >= top && row < top + visible - Math.min(3, visible - 1);
    store.setState({ cursor: row, top: isShown ? top : Math.max(row - Math.floor(visible / 3), 0) });
    await this.load();
  }

  private clampTop(top: number, total: number): number {
    return Math.max(Math.min(top, total - this.visible), 0);
  }

  private get isDone(): boolean {
    return this.comparison.store.getState().phase === "done";
  }

  private refresh(): void {
    this.turns.refresh(() => this.isDone && this.load());
  }

  private async load(): Promise<void> {
    const { store, visible, isStacked } = this;
    const page = await this.comparison.ask("page", store.getState().top - MARGIN, visible + 2 * MARGIN, isStacked);
    store.setState(({ top }) => ({ page, top: this.clampTop(top, page.total) }));
  }
}
