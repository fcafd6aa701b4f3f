/*
 * What the tree and the table share. Their rows stay on screen until those of a later text are ready, and the
 * selection then goes to wherever its value is. Keys, clicks and edits act in the order in which they came.
 */
import type { ValuePlace } from "../../worker/places.ts";
import { notifyError } from "../ui/notices.ts";
import { Turns } from "../ui/turns.ts";
import type { OpenDocument } from "./document.ts";
import { onFinishedJob } from "./finished-job.ts";
import { countEdit, hasRows } from "./state.ts";
import { type Target, type Targets, targetsOf } from "./targets.ts";

/** One fetching of rows. */
export interface Load {
  /** Throws once the rows would be out of date, or the view has been left. */
  check(): void;
  /** The value to select instead of the selected one. */
  goal: Target | Promise<Target> | undefined;
}

/** What an edit is meant for. */
export interface Aim {
  target: Promise<Target>;
  /** It adds or removes rows, so the keys after it wait to see which. */
  changesRows: boolean;
}

export abstract class RowView {
  readonly doc: OpenDocument;
  readonly targets: Targets;
  readonly actions = new Turns();
  isShown = false;
  /** How often the selected value has left the rows, so that the selection went to another. */
  losses = 0;
  /** How often the person has moved the selection. */
  protected moves = 0;
  /** Until the person selects or edits something, the selection is merely the first row. */
  hasChosen = false;
  private readonly loads = new Turns();
  private documentId = -1;
  /** Where the selected value starts in the data on screen, and for a cell, its row too. None until it is fetched. */
  private offsets: number[] = [];
  /** The same, while it is not among the rows at hand. */
  private kept: Promise<Target>[] = [];
  /** What was last found in other rows. */
  private located: Promise<Target>[] = [];
  private edits = 0;
  /** The edits up to this number were meant for a row that had gone by its click's turn. */
  private missed = 0;
  /** The end of the last edit that has had its turn among the actions. */
  private edited: Promise<unknown> | undefined;

  constructor(doc: OpenDocument) {
    this.doc = doc;
    this.targets = targetsOf(doc);
    doc.subscribe(({ phase }, before) => this.isShown && phase === "done" && before.phase !== "done" && this.refresh());
  }

  /** Fetches the rows round the screen and shows them. Returns whether the goal was among the data. */
  protected abstract load(load: Load): Promise<boolean>;

  /** Forgets the position and the selection, for another document. */
  protected abstract reset(): void;

  leave(): void {
    this.keepSelection();
    this.isShown = false;
    this.targets.setShown(false);
  }

  /** Resolves once the rows of the latest text are on screen, if it has any. */
  refresh(): Promise<unknown> {
    return this.loads.refresh(() => this.loadLatest(undefined));
  }

  /** As `refresh`, with `goal` selected. Returns false if that is not among the rows. */
  async follow(goal: Load["goal"]): Promise<boolean> {
    return (await this.loads.take(() => this.loadLatest(goal))) ?? false;
  }

  /**
   * An edit takes two turns: `aim` among the view's keys and clicks, and then `work` among the document's edits, Undo
   * and Redo. `work` gives the entry that it added, which is then selected.
   */
  queueEdit<Aimed extends Aim>(
    aim: () => Aimed | Promise<Aimed>,
    work: (aimed: Promise<Aimed>) => Promise<Target | undefined>,
  ): void {
    const { doc } = this;
    const { turns } = doc.changes;
    const number = ++this.edits;
    let settle = (_aimed: Promise<Aimed>): void => {};
    const aimed = new Promise<Aimed>((resolve) => {
      settle = resolve;
    });
    const aimNow = async (): Promise<Aimed> => {
      if (number <= this.missed) throw new Error("That value is no longer among the rows, so nothing was changed.");
      this.hasChosen = true;
      return aim();
    };
    // A change ends the notice on show, so a failure is told after the edits that are waiting.
    const tell = (error: unknown): undefined => void turns.take(() => notifyError(error));
    countEdit(doc, 1);
    const done = turns.take(() =>
      work(aimed)
        .catch(tell)
        .finally(() => countEdit(doc, -1)),
    );
    this.actions.take(async () => {
      settle(aimNow());
      const found = await aimed.catch(() => undefined);
      this.edited = done;
      if (!found?.changesRows) return;
      await this.follow(await done);
    });
  }

  /** As `askAboutRows`, after the keys and clicks that are waiting. */
  askInTurn<Reply>(ask: () => Reply | Promise<Reply>): Promise<Reply> {
    return new Promise((resolve, reject) => this.actions.take(() => this.askAboutRows(ask).then(resolve, reject)));
  }

  /**
   * For a click on the value at an offset. If the click must wait for its turn, its row may move meanwhile. The value
   * is then selected first, and `select` is told so.
   */
  protected click(byteOffset: number | undefined, select: (isFollowed: boolean) => unknown): void {
    if (this.actions.isIdle || byteOffset === undefined) {
      this.actions.takeSoon(() => select(false));
      return;
    }
    const target = this.targets.take(byteOffset);
    const earlier = this.actions.take(() => {});
    // It keeps its place among Undo and Redo too, which could take the value away and bring it back.
    const done = this.doc.changes.turns.take(async () => {
      await earlier;
      const isFound = await this.follow(target);
      this.missed = isFound ? 0 : this.edits;
      if (isFound) select(true);
    });
    this.actions.take(() => done);
  }

  /** For an action that gives the worker a row's number, which means something only in the rows of the latest text. */
  protected async askAboutRows<Reply>(ask: () => Reply | Promise<Reply>): Promise<Reply> {
    await this.edited;
    return onFinishedJob(this.doc, async (check) => {
      await this.refresh();
      if (!this.targets.isCurrent) throw new DOMException("There are no rows.", "AbortError");
      const reply = await ask();
      check();
      return reply;
    });
  }

  /** The person has selected another value. */
  protected noteMove(offsets: number[]): void {
    this.moves++;
    [this.offsets, this.kept, this.hasChosen] = [offsets, [], true];
  }

  protected forgetSelection(): void {
    [this.offsets, this.kept, this.hasChosen] = [[], [], false];
  }

  /** Rows have gone on screen. `offsets` are of what is selected in them, if that is among them. */
  protected noteRows(offsets: number[], haveMoved: boolean): void {
    this.targets.setShown(true);
    if (haveMoved || offsets.length > 0) [this.offsets, this.kept] = [offsets, offsets.length > 0 ? [] : this.located];
  }

  /** Where the goal is in the latest rows, or else the selection, if the rows `haveMoved`. */
  protected async locate<Spot>(
    { goal, check }: Load,
    haveMoved: boolean,
    ask: (place: ValuePlace) => Promise<Spot | undefined>,
  ): Promise<{ spot?: Spot; isGoal: boolean }> {
    const [selection, { moves }] = [haveMoved ? this.selection() : [], this];
    for (const candidate of goal ? [goal, ...selection] : selection) {
      const target = await Promise.resolve(candidate).catch(() => undefined);
      check();
      const place = target && this.targets.carry(target);
      const spot = place && (await ask(place));
      if (spot === undefined) continue;
      this.located = [Promise.resolve(candidate)];
      return { spot, isGoal: candidate === goal };
    }
    this.located = [];
    if (selection.length > 0 && moves === this.moves) this.losses++;
    return { isGoal: false };
  }

  private selection(): Promise<Target>[] {
    return this.hasChosen ? [...this.kept, ...this.offsets.map((offset) => this.targets.take(offset))] : [];
  }

  private keepSelection(): void {
    [this.kept, this.offsets] = [this.selection(), []];
  }

  private loadLatest(goal: Load["goal"]): Promise<boolean> {
    return onFinishedJob(this.doc, async (checkJob) => {
      const state = this.doc.getState();
      const check = (): void => {
        checkJob();
        if (!this.isShown) throw new DOMException("The view has been left.", "AbortError");
      };
      if (!this.isShown || !hasRows(state)) return false;
      if (state.input.documentId !== this.documentId) {
        this.documentId = state.input.documentId;
        this.forgetSelection();
        this.reset();
      }
      // The worker answers at once now. Later, each call waits while it reads the new rows.
      if (!this.targets.isCurrent) this.keepSelection();
      return this.load({ check, goal });
    });
  }
}
