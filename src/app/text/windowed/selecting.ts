/*
 * A selection that may reach past the screen. It is two places; the browser's own selection only shows the part of
 * it that is drawn. A double click and a finger make the browser's, which is then read.
 */
import type { MouseEvent as ReactMouseEvent } from "react";
import { offsetOfColumn, type Place } from "../../../engine/text/position.ts";
import type { Pane } from "../../../worker/protocol.ts";
import type { OpenDocument } from "../../document/document.ts";
import { reportTaken } from "../../document/taken.ts";
import { copyText } from "../../ui/clipboard.ts";
import { notify } from "../../ui/notices.ts";
import { comparePlaces } from "./folding.ts";
import { ROW_HEIGHT } from "./Scroller.tsx";
import type { WindowModel } from "./use-window.ts";

export const FIRST: Place = { line: 1, column: 1 };
export const LAST: Place = { line: Number.MAX_SAFE_INTEGER, column: 1 };
const SCROLL_MS = 50;

function rowsIn(area: HTMLElement): HTMLElement[] {
  return [...area.querySelectorAll<HTMLElement>(".row-text")];
}

function startOf({ dataset }: HTMLElement): Place {
  return { line: Number(dataset.line), column: Number(dataset.column) };
}

function placeIn(row: HTMLElement, units: number): Place {
  const { line, column } = startOf(row);
  return { line, column: column + [...row.textContent.slice(0, units)].length };
}

/** The text node and the offset in it that are so many UTF-16 units into a row. */
function pointIn(row: HTMLElement, units: number): [Node, number] {
  const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
  let left = units;
  for (let node = walker.nextNode() as Text | null; node; node = walker.nextNode() as Text | null) {
    if (left <= node.length) return [node, left];
    left -= node.length;
  }
  return [row, row.childNodes.length];
}

function placeOfPoint(node: Node | null, offset: number): Place | undefined {
  const row = (node instanceof Element ? node : node?.parentElement)
    ?.closest(".row")
    ?.querySelector<HTMLElement>(".row-text");
  if (!row || !node) return undefined;
  const before = new Range();
  before.setStart(row, 0);
  before.setEnd(node, offset);
  return placeIn(row, row.contains(node) ? before.toString().length : 0);
}

/** Outside the view, that on its nearest row. */
function placeUnder(area: HTMLElement, x: number, y: number): Place | undefined {
  const rows = rowsIn(area);
  const { top, height } = area.getBoundingClientRect();
  const row = rows[Math.min(Math.max(Math.floor(Math.min(y - top, height - 1) / ROW_HEIGHT), 0), rows.length - 1)];
  if (!row) return undefined;
  const range = new Range();
  let [low, high] = [0, row.textContent.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    range.setStart(...pointIn(row, middle));
    range.setEnd(...pointIn(row, middle + 1));
    const { left, right } = range.getBoundingClientRect();
    if ((left + right) / 2 < x) low = middle + 1;
    else high = middle;
  }
  return placeIn(row, low);
}

function rangeOf({ selection }: WindowModel): Place[] | undefined {
  const own = getSelection();
  const ends: (Place | undefined)[] =
    selection ??
    (own ? [placeOfPoint(own.anchorNode, own.anchorOffset), placeOfPoint(own.focusNode, own.focusOffset)] : []);
  const [from, to] = ends.filter((end) => end !== undefined).toSorted(comparePlaces);
  return to && comparePlaces(from, to) < 0 ? [from, to] : undefined;
}

/** Call after each drawing. */
export function showSelection(area: HTMLElement, model: WindowModel): void {
  const rows = rowsIn(area);
  if (!model.selection || rows.length === 0 || !area.contains(document.activeElement)) return;
  const [anchor, head] = model.selection.map((place): [Node, number] => {
    const row = rows.findLast((each) => comparePlaces(startOf(each), place) <= 0);
    if (!row) return [rows[0], 0];
    const { line, column } = startOf(row);
    return pointIn(
      row,
      line < place.line ? row.textContent.length : offsetOfColumn(row.textContent, place.column - column + 1),
    );
  });
  getSelection()?.setBaseAndExtent(...anchor, ...head);
}

/** A drag past an edge scrolls, faster the further it goes. Shift extends what there is. */
export function startSelecting(
  model: WindowModel,
  event: ReactMouseEvent<HTMLElement>,
  onPlace: (place: Place) => void,
): void {
  const area = event.currentTarget;
  if (event.button !== 0 || !(event.target as Element).closest(".scroller-rows")) return;
  const place = placeUnder(area, event.clientX, event.clientY);
  if (!place || event.detail > 1) {
    model.select(undefined);
    return;
  }
  event.preventDefault();
  area.focus({ preventScroll: true });
  const anchor = (event.shiftKey && model.selection?.[0]) || place;
  model.select([anchor, place]);
  onPlace(place);

  let { clientX: x, clientY: y } = event;
  const follow = (): void => model.select([anchor, placeUnder(area, x, y) ?? place]);
  const timer = setInterval(() => {
    const { top, bottom, left, right } = area.getBoundingClientRect();
    const [down, sideways] = [
      Math.min(y - top, 0) + Math.max(y - bottom, 0),
      Math.min(x - left, 0) + Math.max(x - right, 0),
    ];
    if (down !== 0) model.scrollBy(Math.sign(down) * Math.ceil(Math.abs(down) / 8));
    area.scrollLeft += sideways;
    if (down !== 0 || sideways !== 0) follow();
  }, SCROLL_MS);
  const listening = new AbortController();
  const { signal } = listening;
  signal.addEventListener("abort", () => clearInterval(timer));
  window.addEventListener(
    "mousemove",
    ({ clientX, clientY }) => {
      [x, y] = [clientX, clientY];
      follow();
    },
    { signal },
  );
  for (const type of ["mouseup", "blur"]) window.addEventListener(type, () => listening.abort(), { signal });
}

/** From the text itself, so it has what is folded or out of sight, and its own line breaks. Returns false with nothing selected. */
export function copySelection(doc: OpenDocument, pane: Pane, model: WindowModel): boolean {
  const [from, to] = rangeOf(model) ?? [];
  if (!to) return false;
  const isWhole = to === LAST && comparePlaces(from, FIRST) === 0;
  copyText(
    doc.jobs.settled().then(() => doc.engine.call((api) => api.textBetween(pane, from, to))),
    () => {
      if (isWhole && pane === "output") return reportTaken(doc, doc.getState(), "Copied the output.");
      if (isWhole) doc.changes.markTaken(doc.getState().input);
      if (to.line - from.line > model.visible) notify("Copied the selection.");
    },
  );
  return true;
}
