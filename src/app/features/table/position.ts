/* Where the table's cursor and scrolling go: to bring a cell into sight, and when other rows arrive. */
import type { Columns, TableSpot } from "../../../worker/tabulator.ts";
import { gutterFor, type Layout, type Page } from "./layout.ts";
import { HEADER, movedTo, only, type Selection, type Spot } from "./selection.ts";

export interface Scrolling {
  top: number;
  left: number;
  /** A request to scroll sideways. Each request is a new object. */
  shift: { left: number };
}

/** In rows and in pixels. */
export interface Screen {
  rows: number;
  width: number;
}

type Shown = Selection & Scrolling & { layout: Layout; page: Page };

/** The least scrolling that brings the cursor into sight. */
export function scrollingTo({ cursor, layout, page, top, left: before }: Shown, screen: Screen): Partial<Scrolling> {
  const { row, place } = cursor;
  const [start = 0, end = start] = layout.starts.slice(place, place + 2);
  const left = Math.min(Math.max(before, end - (screen.width - gutterFor(page.total))), start);
  return {
    ...(left !== before && { left, shift: { left } }),
    ...(row !== HEADER && { top: Math.min(Math.max(top, row - screen.rows + 1), row) }),
  };
}

/** Undefined for a column that is hidden or gone. */
export function placeNamed(name: string | undefined, columns: Columns | undefined, layout: Layout): number | undefined {
  const place = layout.shown.findIndex((column) => columns?.names[column] === name);
  return place < 0 ? undefined : place;
}

/** Other rows, and where the cursor's value is in them. Without a `spot`, the cursor keeps its row's number. */
export interface Arrival {
  columns: Columns;
  layout: Layout;
  spot: TableSpot | undefined;
  /** The spot is that of another value, which is to be selected. */
  isGoal: boolean;
  /** The column to stay in, if the spot has none. */
  name: string | undefined;
}

/** A cursor that was in sight stays there. */
export function positionAfter(before: Shown, arrival: Arrival, screen: Screen): Selection & Partial<Scrolling> {
  const [{ cursor, top }, { columns, layout, spot, isGoal, name }] = [before, arrival];
  const own = layout.shown.indexOf(spot?.column ?? -1);
  const place = own >= 0 ? own : (placeNamed(name, columns, layout) ?? cursor.place);
  const to: Spot = { row: spot?.row ?? cursor.row, place };
  const selection = isGoal && own >= 0 ? only(to) : movedTo(before, to, before.layout.shown.length);
  const wasInSight = cursor.row >= top && cursor.row < top + screen.rows;
  const follows = isGoal || (wasInSight && (to.row !== cursor.row || to.place !== cursor.place));
  return { ...selection, ...(follows && scrollingTo({ ...before, ...selection, layout }, screen)) };
}
