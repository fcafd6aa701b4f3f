/* Keeps the comparison of the two documents in step with their texts and its options. */
import { createStore } from "zustand";
import { type Criteria, DEFAULT_CRITERIA } from "../../../engine/compare/options.ts";
import { describeSummary } from "../../../engine/compare/words.ts";
import { isHiding } from "../../../engine/options/resolve.ts";
import type { Rule } from "../../../engine/options/types.ts";
import { anywhere } from "../../../engine/tree/paths.ts";
import type { Ask } from "../../../worker/api.ts";
import type { Compared, Comparer } from "../../../worker/comparer.ts";
import type { JobRequest } from "../../../worker/protocol.ts";
import { handOver, requestOf } from "../../document/content.ts";
import type { Documents, OpenDocument } from "../../document/document.ts";
import { Follower } from "../../document/follower.ts";
import { ROLES, type Role } from "../../document/roles.ts";
import { currentOptions, type Headline, rulesOf, standingOf } from "../../document/state.ts";
import type { Connect } from "../../document/workers.ts";
import { isAborted } from "../../ui/notices.ts";

export const SIDES: Role[] = ["input", "other"];

export interface ComparisonState {
  criteria: Criteria;
  /** `waiting` while a document is empty, invalid or being checked. */
  phase: "waiting" | "running" | "done" | "cancelled" | "failed";
  failure: string;
  /** The document that it waits for, if that has a fault or is empty. */
  obstacle?: { role: Role; isEmpty: boolean };
  /** While an edit is being compared, this is still the last one. `pair` changes when another document begins. */
  result?: Compared & { pair: string; criteria: Criteria };
}

export function headlineOf({ phase, failure, obstacle, result }: ComparisonState): Headline {
  if (obstacle?.isEmpty)
    return { text: `Paste, type or drop JSON in ${ROLES[obstacle.role].title} to compare.`, tone: "pending" };
  if (obstacle) return { about: obstacle.role };
  if (phase === "failed") return { text: `Stopped. ${failure}`, tone: "invalid" };
  if (phase === "cancelled") return { text: "Cancelled before the comparison was done.", tone: "pending" };
  if (phase !== "done" || !result) return { text: "Comparing…", tone: "pending", isBusy: true };
  const { summary, criteria } = result;
  return { text: describeSummary(summary, criteria), tone: summary.total === 0 ? "valid" : "different" };
}

export class Comparison extends Follower {
  readonly store = createStore<ComparisonState>(() => ({ criteria: DEFAULT_CRITERIA, phase: "waiting", failure: "" }));
  readonly ask = ((method, ...args) => this.worker.call((api) => api.compare(method, ...args))) as Ask<Comparer>;
  /** A text keeps its number through Swap and undo, so that the worker need not read it again. */
  private readonly contentIds = new WeakMap<object, number>();
  private lastContentId = 0;

  constructor(documents: Documents, connect: Connect) {
    super(documents, connect);
    // Swap changes both in one task, and the moment between is of no interest.
    for (const role of SIDES) documents[role].subscribe(() => queueMicrotask(() => this.follow()));
    this.follow();
  }

  setCriteria(change: Partial<Criteria>): void {
    this.store.setState(({ criteria }) => ({ criteria: { ...criteria, ...change } }));
    this.follow();
  }

  /** A bare key stands for that key at any depth. Rejects with what is wrong with a path. */
  async ignore(given: string): Promise<void> {
    const path = /^[\p{L}_][\p{L}\p{N}_-]*$/u.test(given) ? anywhere(given) : given;
    await this.ask("checkPath", path);
    this.setCriteria({ ignore: [...new Set([...this.store.getState().criteria.ignore, path])] });
  }

  stopIgnoring(path: string): void {
    this.setCriteria({ ignore: this.store.getState().criteria.ignore.filter((each) => each !== path) });
  }

  /** Resolves with the state once nothing is under way. */
  async settled(): Promise<ComparisonState> {
    await Promise.all(SIDES.map((role) => this.documents[role].jobs.settled()));
    this.follow();
    while (this.store.getState().phase === "running")
      await new Promise((resolve) => {
        const unsubscribe = this.store.subscribe(() => resolve(unsubscribe()));
      });
    return this.store.getState();
  }

  /** A secret of one side is likely to be a secret on the other too. */
  get masks(): Rule[] {
    const { input, other } = this.documents;
    return [...rulesOf(input.getState()), ...other.getState().input.rules].filter(isHiding);
  }

  protected isRunning(): boolean {
    return this.store.getState().phase === "running";
  }

  protected follow(): void {
    const { store, documents, masks } = this;
    const states = SIDES.map((role) => documents[role].getState());
    const standings = states.map(standingOf);
    const isOn = states[0].mode === "compare";
    const sides = states.map((state) => [state.input.id, currentOptions(state)]);
    if (!this.isNew(isOn && [standings, sides, store.getState().criteria, masks])) return;
    this.worker.interrupt("job", "save");
    // What the worker holds of two large files is of no use in another mode.
    if (!isOn) this.worker.end();

    const pair = states.map(({ input }) => input.documentId).join();
    const at = standings.includes("faulty") ? standings.indexOf("faulty") : standings.indexOf("empty");
    const obstacle = at < 0 ? undefined : { role: SIDES[at], isEmpty: standings[at] === "empty" };
    const { result } = store.getState();
    const isReady = isOn && standings.every((standing) => standing === "valid");
    const keepsResult = isOn && !obstacle && result?.pair === pair;
    store.setState({ phase: isReady ? "running" : "waiting", obstacle, result: keepsResult ? result : undefined });
    if (isReady) this.run(pair);
  }

  protected stop(phase: "cancelled" | "failed", failure = ""): void {
    this.latest++;
    this.worker.interrupt("job");
    this.store.setState({ phase, failure, result: undefined });
  }

  private requestFor(doc: OpenDocument): Promise<JobRequest> {
    const state = doc.getState();
    const { input } = state;
    const text = input.large?.blob ?? input.text;
    const contentId = this.contentIds.get(text) ?? ++this.lastContentId;
    this.contentIds.set(text, contentId);
    return requestOf(state, contentId);
  }

  private async run(pair: string): Promise<void> {
    const { store, documents, latest, masks: rules } = this;
    const { criteria } = store.getState();
    try {
      const sides = await Promise.all(SIDES.map((role) => this.requestFor(documents[role])));
      if (latest !== this.latest) return;
      const names = SIDES.map((role) => ROLES[role].title);
      const request = handOver({ sides, criteria, rules, names }, ...sides.map(({ content }) => content));
      const activity = { label: "Comparing", cancel: () => this.stop("cancelled") };
      const compared = await documents.input.track(activity, (progress) => this.ask("run", request, progress));
      if (latest === this.latest) store.setState({ phase: "done", result: { ...compared, pair, criteria } });
    } catch (error) {
      if (latest === this.latest && !isAborted(error)) this.stop("failed", (error as Error).message);
    }
  }
}
