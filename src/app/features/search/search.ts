/* One search at a time, of a whole pane, run by the worker. */
import { create } from "zustand";
import type { Range } from "../../../engine/problem.ts";
import { unitOffsets } from "../../../engine/text/position.ts";
import { encodeText } from "../../../engine/text/utf8.ts";
import { Matcher } from "../../../engine/view/matcher.ts";
import type { Hit, View } from "../../../worker/explorer.ts";
import type { Pane } from "../../../worker/protocol.ts";
import { withActivity } from "../../document/activity.ts";
import { engine, explore } from "../../document/bridge.ts";
import { getState, notifyError, setState, subscribe } from "../../document/store.ts";

interface SearchState {
  view: View;
  query: string;
  matchCase: boolean;
  /** Highlights the hits that are on screen. */
  matcher: Matcher | undefined;
  count: number;
  /** The number of the current hit, from 0, or -1. */
  current: number;
  hit: Hit | undefined;
  status: "running" | "done" | "cancelled";
}

export const useSearch = create<SearchState>(() => ({
  view: "output",
  query: "",
  matchCase: false,
  matcher: undefined,
  count: 0,
  current: -1,
  hit: undefined,
  status: "done",
}));

let latest = 0;
/** The query has changed, and its first hit has not been shown yet. A job may come in between. */
let isFirstDue = false;

export function findHits(matcher: Matcher, text: string): Range[] {
  const bytes = encodeText(text);
  const edges: number[] = [];
  for (let at = matcher.find(bytes, 0, bytes.length); at >= 0; at = matcher.find(bytes, matcher.hitEnd, bytes.length)) {
    edges.push(at, matcher.hitEnd);
  }
  const units = unitOffsets(bytes, edges);
  const unitAt = (edge: number): number => units.get(edges[edge]) as number;
  return Array.from({ length: edges.length / 2 }, (_, hit) => ({ from: unitAt(2 * hit), to: unitAt(2 * hit + 1) }));
}

async function showHit(current: number): Promise<void> {
  const id = latest;
  useSearch.setState({ current });
  const hit = await explore("hit", current);
  const search = useSearch.getState();
  if (id !== latest || search.current !== current) return;
  useSearch.setState({ hit });
  if (hit && "from" in hit && search.view !== "tree")
    setState({ reveal: { pane: search.view, ...hit, takesFocus: false } });
}

export function stepHit(step: 1 | -1): void {
  const { count, current } = useSearch.getState();
  if (count > 0) showHit(current < 0 && step < 0 ? count - 1 : (current + step + count) % count).catch(notifyError);
}

/** After an edit the hits are counted again, but the view stays where it is. */
async function runSearch(): Promise<void> {
  const id = ++latest;
  const { view, query, matchCase } = useSearch.getState();
  const { phase, result } = getState();
  useSearch.setState({
    count: 0,
    current: -1,
    hit: undefined,
    status: query && phase === "running" ? "running" : "done",
  });
  if (!query) return engine.call((api) => api.cancel("search"));
  if (phase !== "done" || (view === "tree" && result?.report.verdict !== "valid")) return;

  const found = (count: number, status: SearchState["status"]): void => {
    if (id !== latest || useSearch.getState().status !== "running") return;
    useSearch.setState({ count, status });
    if (count > 0 && isFirstDue) showHit(0).catch(notifyError);
    if (count > 0) isFirstDue = false;
  };
  const cancel = (): void => {
    engine.interrupt("search");
    useSearch.setState({ status: "cancelled" });
  };
  useSearch.setState({ status: "running" });
  const cursor = view === "tree" ? { view, row: 0 } : { view, place: { line: 1, column: 1 } };
  const { count } = await withActivity(
    { label: "Searching", cancel, onProgress: ({ tally }) => found(tally?.count ?? 0, "running") },
    (progress) => engine.call((api) => api.search(cursor, query, matchCase, progress)),
  );
  found(count, "done");
}

function viewOf(pane: Pane): View {
  return pane === "output" && getState().tab === "tree" ? "tree" : pane;
}

export function changeSearch(pane: Pane, change: Partial<Pick<SearchState, "query" | "matchCase">>): void {
  const before = useSearch.getState();
  const isSamePane = (before.view === "input") === (pane === "input");
  const { query, matchCase } = { ...before, ...(!isSamePane && { query: "" }), ...change };
  useSearch.setState({
    view: viewOf(pane),
    query,
    matchCase,
    matcher: query ? new Matcher(query, matchCase) : undefined,
  });
  isFirstDue = true;
  runSearch().catch(notifyError);
}

export function focusSearch(focused: Pane): void {
  const { settings, tab } = getState();
  const pane = settings.mode === "validate" && tab === "text" ? "input" : focused;
  if (useSearch.getState().view !== viewOf(pane)) changeSearch(pane, {});
  const focus = (): void => {
    const field = document.querySelector<HTMLInputElement>(`[data-pane=${pane}] .search input`);
    field?.focus();
    field?.select();
  };
  // The Input pane's field is rendered only now.
  if (pane === "input") setTimeout(focus);
  else focus();
}

export function startSearch(): void {
  subscribe((state, before) => {
    const { view, query } = useSearch.getState();
    if (state.tab !== before.tab && view !== "input") changeSearch("output", {});
    else if (query && state.phase !== before.phase) runSearch().catch(notifyError);
  });
}
