/* What the keys and the pointer do in the table. */
import type { KeyboardEvent, MouseEvent, PointerEvent } from "react";
import { ROW_HEIGHT } from "../../text/windowed/Scroller.tsx";
import { notify } from "../../ui/notices.ts";
import { editCell, editRow } from "./edit.ts";
import type { Grid } from "./grid.ts";
import { gutterFor, placeAt, widthAt } from "./layout.ts";
import { HEADER, only, type Spot, spotAfter, wholeColumns, wholeRows } from "./selection.ts";
import { copyCells } from "./take.ts";

const RESIZE_STEP = 24;

/** Returns false for a key that does there what it does in the rows. */
function pressInHeader(grid: Grid, { key, shiftKey }: KeyboardEvent): boolean {
  const { cursor, layout, hidden } = grid.store.getState();
  const { place } = cursor;
  const change = shiftKey && { ArrowLeft: -RESIZE_STEP, ArrowRight: RESIZE_STEP }[key];
  if (change) grid.resize(place, widthAt(layout, place) + change);
  else if (key === "Enter" || key === " ") grid.cycleSort(place);
  else if (key === "Delete" || key === "Backspace") grid.hide([...hidden, grid.nameAt(place)]);
  else return false;
  return true;
}

function deleteSelected(grid: Grid): void {
  const { cursor, anchor, layout } = grid.store.getState();
  const width = Math.abs(cursor.place - anchor.place) + 1;
  if (cursor.row !== anchor.row || (width > 1 && width < layout.shown.length))
    notify("Select one cell or one whole row to delete.");
  else (width === 1 ? editCell : editRow)(grid, "delete");
}

export function onKeyDown(grid: Grid, event: KeyboardEvent): void {
  const { key, shiftKey } = event;
  const { cursor, anchor, layout } = grid.store.getState();
  const isCommand = event.ctrlKey || event.metaKey;
  const spot = spotAfter(cursor, key, isCommand, grid.screen.rows);
  if (event.altKey || layout.shown.length === 0) return;
  if (isCommand && key === "c") copyCells(grid);
  else if (isCommand && key === "a") grid.select(wholeColumns(0, Number.POSITIVE_INFINITY), true);
  else if (isCommand && key === " ") grid.select(wholeColumns(cursor.place, anchor.place), true);
  else if (cursor.row === HEADER && anchor.row === HEADER && pressInHeader(grid, event)) grid.select(only(cursor));
  else if (key === "F2" || key === "Enter") editCell(grid, shiftKey ? "key" : "value");
  else if (key === "Delete") deleteSelected(grid);
  else if (key === "Insert") editRow(grid, "after");
  else if (isCommand && key === "d") editRow(grid, "duplicate");
  else if (shiftKey && key === " ") grid.select(wholeRows(anchor.row, cursor.row), true);
  else if (key === "Escape") grid.select(only(cursor), true);
  else if (spot) grid.select({ cursor: spot, anchor: shiftKey ? anchor : spot });
  else return;
  event.preventDefault();
}

/** Calls `onMove` until the pointer is let go. What is under it may be drawn anew meanwhile, so the window listens. */
function drag(onMove: (event: globalThis.PointerEvent) => void): void {
  const listening = new AbortController();
  const { signal } = listening;
  window.addEventListener("pointermove", onMove, { signal });
  for (const type of ["pointerup", "pointercancel"]) window.addEventListener(type, () => listening.abort(), { signal });
}

export function startResizing(grid: Grid, place: number, { clientX: from }: PointerEvent): void {
  const width = widthAt(grid.store.getState().layout, place);
  drag(({ clientX }) => grid.resize(place, width + clientX - from));
}

/** The cell or row number that an event is on. A row number has no place. */
function spotOf({ target }: MouseEvent): Partial<Spot> {
  const { row, place } = (target as Element).closest<HTMLElement>("[data-row]")?.dataset ?? {};
  return { row: row ? Number(row) : undefined, place: place ? Number(place) : undefined };
}

/** Past an edge it gives a cell that is out of sight, so that a drag scrolls. */
function spotUnder(grid: Grid, area: HTMLElement, { clientX, clientY }: globalThis.PointerEvent): Spot {
  const { top, left, layout, page } = grid.store.getState();
  const header = (area.querySelector(".grid-head") as Element).getBoundingClientRect();
  return {
    row: Math.max(top + Math.floor((clientY - header.bottom) / ROW_HEIGHT), HEADER),
    place: placeAt(layout, clientX - area.getBoundingClientRect().left - gutterFor(page.total) + left),
  };
}

function selectAt(grid: Grid, event: MouseEvent): void {
  const { row, place } = spotOf(event);
  const { anchor } = grid.store.getState();
  if (row === undefined) return;
  if (place !== undefined)
    grid.select({ cursor: { row, place }, anchor: event.shiftKey ? anchor : { row, place } }, true);
  else if (row === HEADER) grid.select(wholeColumns(0, Number.POSITIVE_INFINITY), true);
  else grid.select(wholeRows(event.shiftKey ? anchor.row : row, row), true);
}

/** A finger scrolls, and selects only with a tap. */
export function onPointerDown(grid: Grid, event: PointerEvent<HTMLElement>): void {
  const { row = HEADER, place } = spotOf(event);
  const area = event.currentTarget;
  if (event.pointerType === "touch" || event.button !== 0 || row === HEADER) return;
  selectAt(grid, event);
  drag((move) => {
    const [spot, { cursor, anchor }] = [spotUnder(grid, area, move), grid.store.getState()];
    if (spot.row === cursor.row && (place === undefined || spot.place === cursor.place)) return;
    grid.select({ cursor: place === undefined ? { ...cursor, row: spot.row } : spot, anchor });
  });
}

export function onClick(grid: Grid, event: MouseEvent<HTMLElement>): void {
  const { row, place } = spotOf(event);
  event.currentTarget.focus({ preventScroll: true });
  if ((event.target as Element).closest(".grip")) return;
  selectAt(grid, event);
  if (row === HEADER && place !== undefined && !event.shiftKey) grid.cycleSort(place);
  else if (event.detail === 2 && row !== HEADER && place !== undefined) editCell(grid, "value");
}
