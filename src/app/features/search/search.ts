/* One search at a time in a document, of a whole pane. The worker counts and finds; the views mark what is on screen. */
import { createStore } from "zustand";
import type { Pane, Tally } from "../../../worker/protocol.ts";
import type { ReplaceOptions } from "../../../worker/rewrite.ts";
import type { Hit } from "../../../worker/searcher.ts";
import type { Pointer, View } from "../../../worker/views.ts";
import { type OpenDocument, perDocument } from "../../document/document.ts";
import { inEditor } from "../../document/line-breaks.ts";
import { Rewrite, replaceAll } from "../../document/rewrites.ts";
import { placeOfOffset } from "../../document/slices.ts";
import { cursorIn } from "../../text/cursors.ts";
import { notifyError } from "../../ui/notices.ts";

interface SearchState {
  /** The Input pane's field is shown only while this is "input". */
  pane: Pane;
  query: string;
  matchCase: boolean;
  replacement: string;
  count: number;
  /** The number of the current hit, from 0, or -1. */
  current: number;
  /** `stopped` by Cancel, or at a limit. */
  status: "running" | "done" | "stopped";
  /** A request for a field to take the focus. Each request is a new object. */
  focus?: { field: "search" | "replace" };
}

function isText(view: View): view is Pane {
  return view === "input" || view === "output";
}

export class Search {
  readonly store = createStore<SearchState>(() => ({
    pane: "output",
    query: "",
    matchCase: false,
    replacement: "",
    count: 0,
    current: -1,
    status: "done",
  }));
  private readonly doc: OpenDocument;
  private latest = 0;
  /** The first hit from the cursor is to be shown as soon as it is known. A job may come in between. */
  private isFirstDue = false;
  /** Presses of Replace that came while the next hit was being looked for. */
  private replacesDue = 0;

  constructor(doc: OpenDocument) {
    this.doc = doc;
    this.store.subscribe(
      ({ status }, before) => status !== before.status && doc.setState({ isSearching: status === "running" }),
    );
    let { phase, tab, tableId } = doc.getState();
    doc.subscribe((state) => {
      const { pane, query } = this.store.getState();
      const [isNewPhase, isNewTab] = [state.phase !== phase, state.tab !== tab];
      const isNewTable = state.tableId !== tableId && this.view === "table";
      ({ phase, tab, tableId } = state);
      if (isNewTab && pane === "output") this.change(pane, {});
      else if ((isNewPhase || isNewTable) && query) this.run().catch(notifyError);
    });
  }

  change(pane: Pane, change: Partial<Pick<SearchState, "query" | "matchCase">>): void {
    const before = this.store.getState();
    const { query, matchCase } = { ...before, ...(pane !== before.pane && { query: "" }), ...change };
    this.store.setState({ pane, query, matchCase });
    if (!query) this.doc.setState({ found: undefined });
    this.isFirstDue = true;
    this.replacesDue = 0;
    this.run().catch(notifyError);
  }

  /** Goes to a pane's field, with `selected` as the query if there is any. */
  open(focused: Pane, selected: string, field: "search" | "replace" = "search"): void {
    const { mode, tab, review } = this.doc.getState();
    const pane = mode === "compare" || (mode === "validate" && (tab === "text" || review)) ? "input" : focused;
    if (selected || pane !== this.store.getState().pane) this.change(pane, selected ? { query: selected } : {});
    this.store.setState(({ query }) => ({ focus: { field: query ? field : "search" } }));
  }

  /** To the next or the previous hit: from the current one, or from the cursor if that has left it. */
  async step(step: 1 | -1): Promise<void> {
    const { count, current, status } = this.store.getState();
    if (count === 0) {
      this.isFirstDue ||= status === "running";
      return;
    }
    const { cursor, hit, latest } = this;
    const hasLeft =
      hit &&
      "from" in hit &&
      "place" in cursor &&
      (hit.from.line !== cursor.place.line || hit.from.column !== cursor.place.column);
    try {
      const from =
        current < 0 || hasLeft ? ((await this.doc.explore("hitFrom", cursor)) ?? count) - Number(step > 0) : current;
      if (latest === this.latest) await this.show((from + step + count) % count);
    } catch (error) {
      notifyError(error);
    }
  }

  /** Replaces the current hit and goes on to the next. With none current, it only goes there. */
  replace(): void {
    const { status, current } = this.store.getState();
    if (this.hit)
      this.replaceHit(current).catch((error) => {
        notifyError(error);
        this.replacesDue = 0;
        this.store.setState({ current: -1 });
      });
    else if (status === "running" || current >= 0) this.replacesDue++;
    else this.step(1);
  }

  async replaceAll(): Promise<void> {
    const { query, matchCase, replacement } = this.store.getState();
    await this.doc.jobs.settled();
    return replaceAll(this.doc, query, matchCase, replacement, await this.replaceOptions());
  }

  private async replaceHit(only: number): Promise<void> {
    const { doc } = this;
    const { query, matchCase, replacement } = this.store.getState();
    const rewrite = new Rewrite(doc);
    this.mark(undefined);
    const options = { ...(await this.replaceOptions()), only };
    const { change, end = 0 } = await rewrite.run("Replacing", "replace", query, matchCase, replacement, options);
    await rewrite.apply(change, { isByHand: true });
    const { input } = doc.getState();
    const [{ to }] = inEditor(input, [{ from: end, to: end }]);
    doc.setState({ reveal: { pane: "input", from: placeOfOffset(input.text, to), takesFocus: false } });
    this.isFirstDue = true;
  }

  private async replaceOptions(): Promise<ReplaceOptions> {
    return (await import("./matching.ts")).replaceOptionsOf(this.doc.getState());
  }

  private get view(): View {
    const { pane } = this.store.getState();
    const { tab } = this.doc.getState();
    return pane === "output" && tab !== "text" ? tab : pane;
  }

  private get hit(): Hit | undefined {
    return this.doc.getState().found?.hit;
  }

  private get cursor(): Pointer {
    const { view, doc } = this;
    if (isText(view)) return { view, place: cursorIn(doc, view) };
    const { pointer } = doc.getState();
    return pointer?.view === view ? pointer : { view, row: 0, column: 0, byteOffset: 0 };
  }

  private mark(hit: Hit | undefined): void {
    const { found } = this.doc.getState();
    if (found && found.hit !== hit) this.doc.setState({ found: { ...found, hit } });
  }

  private async show(current: number): Promise<void> {
    const { latest, view } = this;
    this.store.setState({ current });
    this.mark(undefined);
    const hit = await this.doc.explore("hit", current);
    if (latest !== this.latest || this.store.getState().current !== current) return;
    this.mark(hit);
    if (hit && "from" in hit && isText(view)) this.doc.setState({ reveal: { pane: view, ...hit, takesFocus: false } });
    if (this.replacesDue === 0) return;
    this.replacesDue--;
    this.replace();
  }

  /** After an edit the hits are counted again, but the view stays where it is. */
  private async run(): Promise<void> {
    const { doc, store, view } = this;
    const id = ++this.latest;
    const { query, matchCase } = store.getState();
    const { phase, result } = doc.getState();
    const canRun = phase === "done" && (isText(view) || result?.report.verdict === "valid");
    store.setState({ count: 0, current: -1, status: query && (canRun || phase === "running") ? "running" : "done" });
    this.mark(undefined);
    if (!query) return doc.engine.call((api) => api.cancel("search"));
    const { Matcher, quotingOf } = await import("./matching.ts");
    if (id !== this.latest) return;
    const quoting = quotingOf(doc.getState(), view);
    doc.setState({ found: { view, matcher: new Matcher(query, matchCase, quoting) } });
    if (!canRun) return;

    const take = ({ count, first }: Tally, status: SearchState["status"]): void => {
      if (id !== this.latest || store.getState().status !== "running") return;
      store.setState({ count, status });
      if (status === "done" && count === 0) this.replacesDue = 0;
      if (first === undefined || !this.isFirstDue) return;
      this.isFirstDue = false;
      this.show(first).catch(notifyError);
    };
    const cancel = (): void => {
      doc.engine.interrupt("search");
      store.setState({ status: "stopped" });
    };
    const tally = await doc.track(
      { label: "Searching", cancel, onProgress: ({ tally }) => tally && take(tally, "running") },
      (progress) => doc.engine.call((api) => api.search(this.cursor, query, matchCase, quoting, progress)),
    );
    take(tally, tally.isCut ? "stopped" : "done");
  }
}

export const searchOf = perDocument((doc) => new Search(doc));
