/* The tree's position and selection, and what its keys and buttons do. The worker knows what is open. */
import { createStore } from "zustand";
import type { Command } from "../../../engine/edit/command.ts";
import { formatCount, LIMITS } from "../../../engine/limits.ts";
import { toJsonPath } from "../../../engine/tree/paths.ts";
import type { TreeRow } from "../../../engine/tree/values.ts";
import type { TreePage } from "../../../worker/explorer.ts";
import { type OpenDocument, perDocument } from "../../document/document.ts";
import { Editing } from "../../document/editing.ts";
import { copyText } from "../../ui/clipboard.ts";
import { notify } from "../../ui/notices.ts";
import { Turns } from "../../ui/turns.ts";

/** Rows fetched on each side of the screen, so that scrolling shows no gap. */
const MARGIN = 40;
const POLL_MS = 250;
const NO_PAGE: TreePage = { first: 0, rows: [], total: 0, isComplete: true };

type Edit = Exclude<Command["kind"], "fill">;

interface TreeState {
  page: TreePage;
  top: number;
  selected: number;
  /** Actions that have not ended. */
  waiting: number;
  /** The row whose string is being read in full. */
  reading?: number;
}

export class Tree {
  readonly store = createStore<TreeState>(() => ({ page: NO_PAGE, top: 0, selected: 0, waiting: 0 }));
  readonly editing: Editing;
  private readonly doc: OpenDocument;
  /** For the edit under way: the row of the container, and the place in it of what is added. */
  private target = { container: 0, place: 0 };
  private documentId = -1;
  private visible = 0;
  private readonly turns = new Turns();
  private pollTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(doc: OpenDocument) {
    this.doc = doc;
    this.editing = new Editing(doc, (kind, key) => this.act(() => this.showEdited(kind, key)));
  }

  act(action: () => unknown): void {
    this.waitFor(this.turns.take(action));
  }

  rowAt(row: number): TreeRow | undefined {
    const { page } = this.store.getState();
    return page.rows[row - page.first];
  }

  /** Shows the current result, on a screen of `visible` rows. */
  show(visible: number): void {
    const { documentId } = this.doc.getState().input;
    if (documentId !== this.documentId) this.store.setState({ top: 0, selected: 0 });
    [this.documentId, this.visible] = [documentId, visible];
    this.refresh();
    // Another value may be in the selected row now.
    this.act(() => this.doc.getState().pointer?.view === "tree" && this.point());
  }

  /** Rows from before a rule was added must not flash up when the tree is shown again. */
  leave(): void {
    clearTimeout(this.pollTimer);
    this.store.setState({ page: NO_PAGE, reading: undefined });
  }

  scrollTo(top: number): void {
    this.store.setState(({ page }) => ({ top: this.clampTop(top, page.total) }));
    this.refresh();
  }

  async select(row: number, centres = false): Promise<void> {
    const { visible, store } = this;
    const { top } = store.getState();
    const isShown = row >= top && row < top + visible;
    const nearest = row < top ? row : row - visible + 1;
    const moved = Math.max(centres ? row - Math.floor(visible / 2) : nearest, 0);
    store.setState({ selected: row, top: isShown ? top : moved });
    await this.load();
    this.point();
  }

  /** Opens or closes a container, or shows a string in full. */
  async activate(row: number): Promise<void> {
    const shown = this.rowAt(row);
    if (shown?.type === "string") this.store.setState({ reading: row });
    else if (shown?.count) await this.doc.explore("setOpen", row, !shown.isOpen);
    await this.select(row);
  }

  async expandTo(depth: number): Promise<void> {
    if (!(await this.doc.explore("expandTo", depth)))
      notify(
        `Expanded the first ${formatCount(LIMITS.expandedContainers)} containers, which is the limit for one command.`,
      );
    await this.select(0);
  }

  /** Adds a rule for the selected row's value. It belongs to the document, since its path means nothing in another. */
  async hide(action: "mask" | "omit"): Promise<void> {
    const { doc } = this;
    const { input } = await doc.jobs.idle();
    const path = toJsonPath(await doc.explore("inputPath", this.store.getState().selected));
    const { id, rules } = doc.getState().input;
    if (id !== input.id || rules.some((rule) => rule.path === path && rule[action])) return;
    doc.changes.setRules([...rules, { path, [action]: true }]);
    doc.changes.announce(`Added a rule to ${action} ${path} in this document.`);
  }

  /** Edits the selected row. With no `kind`, that is a scalar's value or a container's key. */
  edit(kind?: Edit): void {
    const turn = this.turns.take(() => this.beginEdit(kind));
    if (kind !== "delete" && kind !== "duplicate") this.editing.held.holdUntil(turn);
    this.waitFor(turn);
  }

  private async beginEdit(given: Edit | undefined): Promise<void> {
    const { doc, store, editing } = this;
    await doc.jobs.idle();
    await this.select(store.getState().selected);
    const { selected } = store.getState();
    const { key, count = 0, index = 0 } = this.rowAt(selected) ?? {};
    const kind = given ?? (count > 0 && key !== undefined ? "key" : "value");
    const pointer = { view: "tree", row: selected } as const;
    this.target =
      kind === "inside"
        ? { container: selected, place: count }
        : { container: await doc.explore("parentRow", selected), place: index + 1 };
    await (kind === "delete" || kind === "duplicate" ? editing.run(pointer, { kind }) : editing.begin(kind, pointer));
  }

  private async showEdited(kind: Command["kind"], key: string | undefined): Promise<void> {
    const { doc, store, target } = this;
    if ((await doc.jobs.idle()).result?.report.verdict !== "valid") return;
    const isMoved = kind !== "value" && kind !== "delete";
    const row = isMoved ? await doc.explore("entryRow", target.container, key, target.place) : undefined;
    await this.select(row ?? store.getState().selected);
  }

  copyValue(): Promise<void> {
    const value = this.doc.explore("value", { view: "tree", row: this.store.getState().selected });
    return copyText(value, () => notify("Copied the value."));
  }

  /** The standard keys of an ARIA tree. */
  async pressKey(key: string): Promise<void> {
    const { doc, store, visible } = this;
    if (!this.rowAt(store.getState().selected)) await this.select(store.getState().selected);
    const { selected } = store.getState();
    const { count = 0, isOpen = false } = this.rowAt(selected) ?? {};
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: visible - 1, PageUp: 1 - visible, Home: -selected }[key];
    if (step !== undefined) return this.select(Math.max(selected + step, 0));
    if (key === "End") return this.select(await doc.explore("lastRow"));
    if (key === "Enter" || key === " ") return this.activate(selected);
    if (key === "ArrowRight")
      return count === 0 ? undefined : isOpen ? this.select(selected + 1) : this.activate(selected);
    if (key === "ArrowLeft")
      return count > 0 && isOpen ? this.activate(selected) : this.select(await doc.explore("parentRow", selected));
    return this.select(this.typeAhead(key.toLowerCase()) ?? selected);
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

  private clampTop(top: number, total: number): number {
    return Math.max(Math.min(top, total - this.visible), 0);
  }

  private waitFor(turn: Promise<unknown>): void {
    const count = (change: number): void => this.store.setState(({ waiting }) => ({ waiting: waiting + change }));
    count(1);
    turn.then(() => count(-1));
  }

  private refresh(): void {
    this.waitFor(this.turns.refresh(() => this.load()));
  }

  private async load(): Promise<void> {
    const page = await this.doc.explore(
      "rows",
      this.store.getState().top - MARGIN,
      this.visible + 2 * MARGIN,
      this.visible,
    );
    // After an edit to a large file, the place that the person was at has still to be read.
    if (!page.isComplete && this.store.getState().top > page.total) {
      await this.doc.explore("lastRow");
      return this.load();
    }
    this.store.setState(({ top, selected }) => ({
      page,
      top: this.clampTop(top, page.total),
      selected: Math.max(Math.min(selected, page.total - 1), 0),
    }));
    clearTimeout(this.pollTimer);
    if (!page.isComplete) this.pollTimer = setTimeout(() => this.refresh(), POLL_MS);
  }
}

export const treeOf = perDocument((doc) => new Tree(doc));
