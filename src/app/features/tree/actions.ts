/* The tree's position and selection, and what its keys and buttons do. The worker knows what is open. */
import { create } from "zustand";
import { formatCount, LIMITS } from "../../../engine/limits.ts";
import { toJsonPath } from "../../../engine/tree/paths.ts";
import type { TreeRow } from "../../../engine/tree/values.ts";
import type { TreePage } from "../../../worker/explorer.ts";
import { explore } from "../../document/bridge.ts";
import { changeStyle, getState, notify, notifyError, setState } from "../../document/store.ts";

/** Rows fetched on each side of the screen, so that scrolling shows no gap. */
const MARGIN = 40;
const POLL_MS = 250;

interface TreeState {
  page: TreePage;
  top: number;
  visible: number;
  selected: number;
  /** The row whose string is being read in full. */
  reading: number | undefined;
}

export const NO_PAGE: TreePage = { first: 0, rows: [], total: 0, isComplete: true };

export const useTree = create<TreeState>(() => ({
  page: NO_PAGE,
  top: 0,
  visible: 0,
  selected: 0,
  reading: undefined,
}));
const { getState: getTree, setState: setTree } = useTree;

let queue: Promise<void> = Promise.resolve();
let isRefreshQueued = false;
let pollTimer: ReturnType<typeof setTimeout> | undefined;

/** Actions run in turn, so that each key acts on the rows that the one before it left. */
export function act(action: () => unknown): void {
  queue = queue.then(action).then(() => {}, notifyError);
}

export function rowAt(row: number): TreeRow | undefined {
  const { page } = getTree();
  return page.rows[row - page.first];
}

function clampTop(top: number, total: number): number {
  return Math.max(Math.min(top, total - getTree().visible), 0);
}

async function load(): Promise<void> {
  const { top, visible } = getTree();
  const page = await explore("rows", top - MARGIN, visible + 2 * MARGIN);
  setTree((tree) => ({
    page,
    top: clampTop(tree.top, page.total),
    selected: Math.max(Math.min(tree.selected, page.total - 1), 0),
  }));
  clearTimeout(pollTimer);
  if (!page.isComplete) pollTimer = setTimeout(refresh, POLL_MS);
}

export function refresh(): void {
  if (isRefreshQueued) return;
  isRefreshQueued = true;
  act(() => {
    isRefreshQueued = false;
    return load();
  });
}

export function scrollTo(top: number): void {
  setTree({ top: clampTop(top, getTree().page.total) });
  refresh();
}

export async function select(row: number, centres = false): Promise<void> {
  const { top, visible } = getTree();
  const isShown = row >= top && row < top + visible;
  const nearest = row < top ? row : row - visible + 1;
  setTree({ selected: row, top: isShown ? top : Math.max(centres ? row - Math.floor(visible / 2) : nearest, 0) });
  await load();
  setState({ pointer: { view: "tree", row: getTree().selected } });
}

/** Opens or closes a container, or shows a string in full. */
export async function activate(row: number): Promise<void> {
  const shown = rowAt(row);
  if (shown?.type === "string") setTree({ reading: row });
  else if (shown?.count) await explore("setOpen", row, !shown.isOpen);
  await select(row);
}

export async function expandTo(depth: number): Promise<void> {
  if (!(await explore("expandTo", depth)))
    notify(
      `Expanded the first ${formatCount(LIMITS.expandedContainers)} containers, which is the limit for one command.`,
    );
  await select(0);
}

/** Adds a rule for the selected row's value. */
export async function hide(action: "mask" | "omit"): Promise<void> {
  const path = toJsonPath(await explore("inputPath", getTree().selected));
  const { rules = [] } = getState().settings.style;
  changeStyle({ rules: [...rules, { path, [action]: true }] });
  notify(`Added a rule to ${action} ${path}.`, { label: "Undo", run: () => changeStyle({ rules }) });
}

/** The next row near the screen whose key starts with `letter`. */
function typeAhead(letter: string): number | undefined {
  const { page, selected } = getTree();
  const rows = page.rows
    .map((row, at) => ({ key: row.key ?? "", row: page.first + at }))
    .filter(({ key }) => key.toLowerCase().startsWith(letter));
  return (rows.find(({ row }) => row > selected) ?? rows[0])?.row;
}

/** The standard keys of an ARIA tree. */
export async function pressKey(key: string): Promise<void> {
  if (!rowAt(getTree().selected)) await select(getTree().selected);
  const { selected, visible } = getTree();
  const { count = 0, isOpen = false } = rowAt(selected) ?? {};
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: visible - 1, PageUp: 1 - visible, Home: -selected }[key];
  if (step !== undefined) return select(Math.max(selected + step, 0));
  if (key === "End") return select(await explore("lastRow"));
  if (key === "Enter" || key === " ") return activate(selected);
  if (key === "ArrowRight") return count === 0 ? undefined : isOpen ? select(selected + 1) : activate(selected);
  if (key === "ArrowLeft")
    return count > 0 && isOpen ? activate(selected) : select(await explore("parentRow", selected));
  return select(typeAhead(key.toLowerCase()) ?? selected);
}
