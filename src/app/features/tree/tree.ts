/* The tree's position and selection, and what its keys and buttons do. The worker knows what is open. */
import { createStore } from "zustand";
import type { Command } from "../../../engine/edit/command.ts";
import { formatCount, LIMITS } from "../../../engine/limits.ts";
import { toJsonPath } from "../../../engine/tree/paths.ts";
import type { TreeRow } from "../../../engine/tree/values.ts";
import type { TreePage } from "../../../worker/explorer.ts";
import { perDocument } from "../../document/document.ts";
import { type Edit, Editing } from "../../document/editing.ts";
import { copyClip } from "../../document/pasted.ts";
import { type Load, RowView } from "../../document/row-view.ts";
import type { Target } from "../../document/targets.ts";
import { notify } from "../../ui/notices.ts";

/** Rows fetched on each side of the screen, so that scrolling shows no gap. */
const MARGIN = 40;
const POLL_MS = 250;
const NO_PAGE: TreePage = { first: 0, rows: [], total: 0, isComplete: true };

type Kind = Exclude<Command["kind"], "fill">;

interface TreeState {
  page: TreePage;
  /** The job that the rows are of. */
  jobId: number;
  top: number;
  selected: number;
  /** Actions that have not ended. */
  waiting: number;
  /** The row whose string is being read in full. */
  reading?: number;
}

export class Tree extends RowView {
  readonly store = createStore<TreeState>(() => ({ page: NO_PAGE, jobId: 0, top: 0, selected: 0, waiting: 0 }));
  readonly editing = new Editing(this);
  private visible = 0;
  private pollTimer: ReturnType<typeof setTimeout> | undefined;

  act(action: () => unknown): void {
    this.waitFor(this.actions.take(action));
  }

  rowAt(row: number): TreeRow | undefined {
    const { page } = this.store.getState();
    return page.rows[row - page.first];
  }

  /** Shows the current result, on a screen of `visible` rows. */
  show(visible: number): void {
    [this.visible, this.isShown] = [visible, true];
    this.refresh();
  }

  /** Rows from before a rule was added must not flash up when the tree is shown again. */
  override leave(): void {
    super.leave();
    this.editing.leave();
    clearTimeout(this.pollTimer);
    this.store.setState({ page: NO_PAGE, reading: undefined });
  }

  override refresh(): Promise<unknown> {
    return this.waitFor(super.refresh());
  }

  scrollTo(top: number): void {
    this.store.setState(({ page }) => ({ top: this.clampTop(top, page.total) }));
    this.refresh();
  }

  /** For a click on a row. */
  choose(row: number): void {
    this.click(this.rowAt(row)?.byteOffset, (isFollowed) => isFollowed || this.select(row));
  }

  /** For a row's number that the worker gave. It may have opened containers, so the rows on screen say nothing. */
  async goTo(row: number, centres = false): Promise<void> {
    this.moveTo(row, [], centres);
    await this.refresh();
  }

  /** Opens or closes the selected container, or shows the selected string in full. */
  async activate(): Promise<void> {
    await this.askAboutRows(async () => {
      const { selected } = this.store.getState();
      const shown = this.rowAt(selected);
      if (shown?.type === "string") this.store.setState({ reading: selected });
      else if (shown?.count) await this.doc.explore("setOpen", selected, !shown.isOpen);
    });
    await this.refresh();
  }

  async expandTo(depth: number): Promise<void> {
    if (!(await this.askAboutRows(() => this.doc.explore("expandTo", depth))))
      notify(
        `Expanded the first ${formatCount(LIMITS.expandedContainers)} containers, which is the limit for one command.`,
      );
    await this.goTo(0);
  }

  /** Adds a rule for the selected row's value. It belongs to the document, since its path means nothing in another. */
  hide(action: "mask" | "omit"): void {
    const { doc, targets } = this;
    const addRule = (path: string): string => {
      const { rules } = doc.getState().input;
      if (rules.some((rule) => rule.path === path && rule[action])) return path;
      doc.changes.setRules([...rules, { path, [action]: true }]);
      doc.changes.announce(`Added a rule to ${action} ${path} in this document.`);
      return path;
    };
    this.queueEdit(
      async () => ({ target: (await this.aim()).target, changesRows: true }),
      async (aimed) => {
        await targets.use(await (await aimed).target, async (place, check) => {
          const path = await doc.explore("inputPath", place);
          check();
          return path && addRule(toJsonPath(path));
        });
        return undefined;
      },
    );
  }

  /** Edits the selected row. With no `kind`, that is a scalar's value or a container's key. */
  edit(kind?: Kind): void {
    const aim = async (): Promise<Edit> => {
      const { target, row } = await this.aim();
      return { target, kind: kind ?? (row.count > 0 && row.key !== undefined ? "key" : "value") };
    };
    if (kind === "delete" || kind === "duplicate") this.editing.run(aim);
    else this.editing.begin(aim, kind === "after" || kind === "inside");
  }

  /** Returns false for the row of the whole document, where a paste begins another as it does anywhere. */
  paste(text: string): boolean {
    const isOnRoot = this.actions.isIdle && this.store.getState().selected === 0;
    if (isOnRoot && this.doc.getState().input.query.trim() === "") return false;
    this.editing.paste(async () => ({ kind: "value", target: (await this.aim()).target }), text);
    return true;
  }

  copyValue(): Promise<void> {
    const value = this.askInTurn(() =>
      this.doc.explore("value", { view: "tree", row: this.store.getState().selected }),
    );
    return copyClip(
      value.then((text) => ({ text, json: text })),
      () => notify("Copied the value."),
    );
  }

  /** The standard keys of an ARIA tree. */
  async pressKey(key: string): Promise<void> {
    const { doc, store, visible } = this;
    if (!this.rowAt(store.getState().selected)) await this.showSelected();
    const { selected } = store.getState();
    const { count = 0, isOpen = false } = this.rowAt(selected) ?? {};
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: visible - 1, PageUp: 1 - visible, Home: -selected }[key];
    if (step !== undefined) return this.select(selected + step);
    if (key === "End") return this.goTo(await this.askAboutRows(() => doc.explore("lastRow")));
    if (key === "Enter" || key === " ") return this.activate();
    if (key === "ArrowRight") return count === 0 ? undefined : isOpen ? this.select(selected + 1) : this.activate();
    if (key !== "ArrowLeft") return this.select(this.typeAhead(key.toLowerCase()) ?? selected);
    if (count > 0 && isOpen) return this.activate();
    return this.goTo(await this.askAboutRows(() => doc.explore("parentRow", store.getState().selected)));
  }

  protected reset(): void {
    this.store.setState({ top: 0, selected: 0 });
  }

  protected async load(load: Load): Promise<boolean> {
    const { doc, store, visible, moves } = this;
    const haveMoved = !this.targets.isCurrent;
    clearTimeout(this.pollTimer);
    const { spot, isGoal } = await this.locate(load, haveMoved, (place) => doc.explore("rowOf", place, visible));
    const follows = spot !== undefined && (isGoal || this.isInSight(store.getState().selected));
    const topNow = (): number => (follows ? this.topFor(spot) : store.getState().top);
    const page = await doc.explore("rows", topNow() - MARGIN, visible + 2 * MARGIN, visible);
    load.check();
    const row = spot ?? store.getState().selected;
    // After an edit to a large file, the place that the person was at has still to be read.
    const isUnread = !page.isComplete && haveMoved && Math.max(topNow(), row) > page.total;
    if (isUnread) await doc.explore("lastRow");
    const isOvertaken = moves !== this.moves && (haveMoved || row >= page.total);
    if (isUnread || isOvertaken) return this.load(load);
    const selected = Math.max(Math.min(row, page.total - 1), 0);
    const { pointer, live } = doc.getState();
    const hasMoved = haveMoved || selected !== store.getState().selected;
    store.setState({ page, jobId: live.jobId, top: this.clampTop(topNow(), page.total), selected });
    this.noteRows(this.offsetsOf(selected), hasMoved);
    if (isGoal || (hasMoved && (pointer ? pointer.view === "tree" : this.hasChosen))) this.point();
    if (!page.isComplete) this.pollTimer = setTimeout(() => this.refresh(), POLL_MS);
    return isGoal;
  }

  /** For the number of a row as it is on screen. It waits for rows only if that one is not at hand. */
  private async select(wanted: number): Promise<void> {
    const { total, isComplete } = this.store.getState().page;
    const row = Math.max(isComplete ? Math.min(wanted, total - 1) : wanted, 0);
    this.moveTo(row, this.offsetsOf(row));
    const loaded = this.refresh();
    if (!this.rowAt(row)) await loaded;
  }

  private moveTo(selected: number, offsets: number[], centres = false): void {
    this.store.setState({ selected, top: this.topFor(selected, centres) });
    this.noteMove(offsets);
    this.point();
  }

  private showSelected(): Promise<unknown> {
    this.store.setState(({ selected }) => ({ top: this.topFor(selected) }));
    return this.refresh();
  }

  private async aim(): Promise<{ target: Promise<Target>; row: TreeRow }> {
    const shown = this.showSelected();
    if (!this.rowAt(this.store.getState().selected)) await shown;
    const row = this.rowAt(this.store.getState().selected);
    if (!row) throw new Error("Choose a row to edit.");
    return { target: this.targets.take(row.byteOffset), row };
  }

  private offsetsOf(row: number): number[] {
    const shown = this.rowAt(row);
    return shown ? [shown.byteOffset] : [];
  }

  /** The next row near the screen whose key starts with `letter`. */
  private typeAhead(letter: string): number | undefined {
    const { page, selected } = this.store.getState();
    const rows = page.rows
      .map((row, at) => ({ key: row.key ?? "", row: page.first + at }))
      .filter(({ key }) => key.toLowerCase().startsWith(letter));
    return (rows.find(({ row }) => row > selected) ?? rows[0])?.row;
  }

  private point(): void {
    this.doc.setState({ pointer: { view: "tree", row: this.store.getState().selected } });
  }

  private isInSight(row: number): boolean {
    const { top } = this.store.getState();
    return row >= top && row < top + this.visible;
  }

  /** The nearest position at which `row` is in sight, or one that has it in the middle. */
  private topFor(row: number, centres = false): number {
    const [{ top }, { visible }] = [this.store.getState(), this];
    if (this.isInSight(row)) return top;
    return Math.max(centres ? row - Math.floor(visible / 2) : row < top ? row : row - visible + 1, 0);
  }

  private clampTop(top: number, total: number): number {
    return Math.max(Math.min(top, total - this.visible), 0);
  }

  private waitFor(turn: Promise<unknown>): Promise<unknown> {
    const count = (change: number): void => this.store.setState(({ waiting }) => ({ waiting: waiting + change }));
    count(1);
    return turn.then(() => count(-1));
  }
}

export const treeOf = perDocument((doc) => new Tree(doc));
