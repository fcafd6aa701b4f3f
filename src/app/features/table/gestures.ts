/* What the keys and the pointer do in the table. */
import type { KeyboardEvent, MouseEvent, PointerEvent } from "react";
import { ROW_HEIGHT } from "../../text/windowed/Scroller.tsx";
import { deleteSelected, editCell, editRow } from "./edit.ts";
import type { Grid } from "./grid.ts";
import { gutterFor, placeAt, widthAt } from "./layout.ts";
import { HEADER, only, type Selection, type Spot, spotAfter, wholeColumns, wholeRows } from "./selection.ts";
import { copyCells } from "./take.ts";

const RESIZE_STEP = 24;

type Key = Pick<KeyboardEvent, "key" | "shiftKey"> & { isCommand: boolean };

/** Returns false for a key that does there what it does in the rows. */
function pressInHeader(grid: Grid, { key, shiftKey }: Key): boolean {
  const { cursor, layout, hidden } = grid.store.getState();
  const { place } = cursor;
  const change = shiftKey && { ArrowLeft: -RESIZE_STEP, ArrowRight: RESIZE_STEP }[key];
  if (change) grid.resize(place, widthAt(layout, place) + change);
  else if (key === "Enter" || key === " ") grid.cycleSort(place);
  else if (key === "Delete" || key === "Backspace") grid.hide([...hidden, grid.nameAt(place)]);
  else return false;
  return true;
}

/** What a key makes of the selection, and whether the table stays where it is. Undefined for any other key. */
function selectionAfter(grid: Grid, { key, shiftKey, isCommand }: Key): [Selection, staysPut: boolean] | undefined {
  const { cursor, anchor } = grid.store.getState();
  const spot = spotAfter(cursor, key, isCommand, grid.screen.rows);
  if (isCommand && key === "a") return [wholeColumns(0, Number.POSITIVE_INFINITY), true];
  if (isCommand && key === " ") return [wholeColumns(cursor.place, anchor.place), true];
  if (shiftKey && key === " ") return [wholeRows(anchor.row, cursor.row), true];
  if (key === "Escape") return [only(cursor), true];
  return spot && [{ cursor: spot, anchor: shiftKey ? anchor : spot }, false];
}

/** Returns false for a key that is not the table's. */
export function pressKey(grid: Grid, pressed: Key): boolean {
  const { key, shiftKey, isCommand } = pressed;
  const { cursor, anchor, layout } = grid.store.getState();
  const isInHeader = cursor.row === HEADER && anchor.row === HEADER && grid.actions.isIdle;
  if (layout.shown.length === 0) return false;
  if (isCommand && key === "c") copyCells(grid);
  else if (isInHeader && !(isCommand && key === " ") && pressInHeader(grid, pressed)) grid.select(only(cursor));
  else if (key === "F2" || key === "Enter") editCell(grid, shiftKey ? "key" : "value");
  else if (key === "Delete") deleteSelected(grid);
  else if (key === "Insert") editRow(grid, "after");
  else if (isCommand && key === "d") editRow(grid, "duplicate");
  else if (!selectionAfter(grid, pressed)) return false;
  else grid.actions.take(() => grid.select(...(selectionAfter(grid, pressed) as [Selection, boolean])));
  return true;
}

export function onKeyDown(grid: Grid, event: KeyboardEvent): void {
  const { key, shiftKey, altKey, ctrlKey, metaKey } = event;
  if (!altKey && pressKey(grid, { key, shiftKey, isCommand: ctrlKey || metaKey })) event.preventDefault();
}

/** Calls `onMove` until the pointer is let go. What is under it may be drawn anew meanwhile, so the window listens. */
function drag(device: "mouse" | "pointer", onMove: (event: globalThis.MouseEvent) => void): void {
  const listening = new AbortController();
  const { signal } = listening;
  window.addEventListener(`${device}move`, onMove, { signal });
  for (const type of [`${device}up`, "pointercancel"])
    window.addEventListener(type, () => listening.abort(), { signal });
}

export function startResizing(grid: Grid, place: number, { clientX: from }: PointerEvent): void {
  const width = widthAt(grid.store.getState().layout, place);
  drag("pointer", ({ clientX }) => grid.resize(place, width + clientX - from));
}

/** The cell or row number that an event is on. A row number has no place. */
function spotOf({ target }: MouseEvent): Partial<Spot> {
  const { row, place } = (target as Element).closest<HTMLElement>("[data-row]")?.dataset ?? {};
  return { row: row ? Number(row) : undefined, place: place ? Number(place) : undefined };
}

/** Past an edge it gives a cell that is out of sight, so that a drag scrolls. */
function spotUnder(grid: Grid, area: HTMLElement, { clientX, clientY }: Pick<MouseEvent, "clientX" | "clientY">): Spot {
  const { top, left, layout, page } = grid.store.getState();
  const header = (area.querySelector(".grid-head") as Element).getBoundingClientRect();
  return {
    row: Math.max(top + Math.floor((clientY - header.bottom) / ROW_HEIGHT), HEADER),
    place: placeAt(layout, clientX - area.getBoundingClientRect().left - gutterFor(page.total) + left),
  };
}

function selectAt(grid: Grid, event: MouseEvent): void {
  const [{ row, place }, { shiftKey }] = [spotOf(event), event];
  if (row === undefined) return;
  grid.choose(row, place, (spot) => {
    const anchor = shiftKey ? grid.store.getState().anchor : spot;
    if (place !== undefined) return { cursor: spot, anchor };
    return row === HEADER ? wholeColumns(0, Number.POSITIVE_INFINITY) : wholeRows(anchor.row, spot.row);
  });
}

/** A cell is selected as the button goes down, since that may also apply an edit, which may move the rows. */
export function onMouseDown(grid: Grid, event: MouseEvent<HTMLElement>): void {
  const { row = HEADER, place } = spotOf(event);
  const area = event.currentTarget;
  if (event.button !== 0 || row === HEADER) return;
  // By the second press of a double click, another row may be under the pointer.
  if (event.detail > 1) {
    event.preventDefault();
    if (event.detail === 2 && place !== undefined) editCell(grid, "value");
    return;
  }
  selectAt(grid, event);
  let last = spotUnder(grid, area, event);
  drag("mouse", (move) => {
    const spot = spotUnder(grid, area, move);
    if (spot.row === last.row && (place === undefined || spot.place === last.place)) return;
    const { cursor, anchor } = grid.store.getState();
    last = spot;
    grid.select({ cursor: place === undefined ? { ...cursor, row: spot.row } : spot, anchor });
  });
}

export function onClick(grid: Grid, event: MouseEvent<HTMLElement>): void {
  const { row, place } = spotOf(event);
  // A screen reader clicks without a press.
  if ((row !== HEADER && event.detail > 0) || (event.target as Element).closest(".grip")) return;
  event.currentTarget.focus({ preventScroll: true });
  selectAt(grid, event);
  if (row === HEADER && place !== undefined && !event.shiftKey) grid.cycleSort(place);
}
