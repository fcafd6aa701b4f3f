/* Where the table's columns are, in pixels from the right edge of the row numbers. */
import { lastAtOrBefore } from "../../../engine/text/position.ts";
import type { Columns, TablePage } from "../../../worker/tabulator.ts";
import { CHARACTER_WIDTH } from "../../text/windowed/Scroller.tsx";
import type { Sort } from "./sorter.ts";

const PADDING = 18;
/** The room for the mark of a sorted column, in characters. */
const MARK_LENGTH = 2;
const [LEAST_WIDTH, MOST_WIDTH] = [40, 2000];
/** A column is no wider than this until it is made so. */
const USUAL_WIDTH = 280;

/** A column's _place_ is its position among those that are shown. */
export interface Layout {
  /** For each place, the column's own number. */
  shown: number[];
  /** For each place, and for the end. */
  starts: number[];
}

/** What the person has done to columns. They go by name, since an edit may give them other numbers. */
export interface Tweaks {
  sort?: Sort;
  widths: Map<string, number>;
  hidden: Set<string>;
}

/** If the columns differ in just one name, that column has been renamed, and keeps its sort and its width. */
export function followRename({ sort, widths }: Tweaks, before: string[], after: string[]): Partial<Tweaks> {
  const changed = before.flatMap((name, at) => (name === after[at] ? [] : { from: name, to: after[at] }));
  if (before.length !== after.length || changed.length !== 1) return {};
  const [{ from, to }] = changed;
  return {
    ...(sort?.name === from && { sort: { ...sort, name: to } }),
    widths: new Map([...widths].map(([name, width]) => [name === from ? to : name, width])),
  };
}

/** `columns` are those of which its rows have the cells. */
export type Page = TablePage & { columns: number[] };

/** A number that is cut short reads as another, so its column grows. Gives `columns` itself if none has to. */
export function withRoomForNumbers(columns: Columns, page: Page): Columns {
  let { lengths } = columns;
  for (const [at, column] of page.columns.entries()) {
    const numbers = page.rows.map(({ cells }) => (cells[at]?.type === "number" ? cells[at].text.length : 0));
    if (Math.max(...numbers) > lengths[column]) lengths = lengths.with(column, Math.max(...numbers));
  }
  return lengths === columns.lengths ? columns : { ...columns, lengths };
}

export function clampWidth(width: number): number {
  return Math.round(Math.min(Math.max(width, LEAST_WIDTH), MOST_WIDTH));
}

export function widthFor(name: string, length: number): number {
  return clampWidth(Math.max(name.length + MARK_LENGTH, length) * CHARACTER_WIDTH + PADDING);
}

export function gutterFor(rows: number): number {
  return Math.ceil(Math.max(String(rows).length, 2) * CHARACTER_WIDTH + PADDING);
}

export function layOut({ names, lengths }: Columns, { widths, hidden }: Tweaks): Layout {
  const layout: Layout = { shown: [], starts: [0] };
  for (const [column, name] of names.entries()) {
    if (hidden.has(name)) continue;
    const width = widths.get(name) ?? Math.min(widthFor(name, lengths[column]), USUAL_WIDTH);
    layout.starts.push(layout.starts[layout.shown.length] + width);
    layout.shown.push(column);
  }
  return layout;
}

export function widthAt({ starts }: Layout, place: number): number {
  return starts[place + 1] - starts[place];
}

export function placeAt({ shown, starts }: Layout, x: number): number {
  return Math.max(
    Math.min(
      lastAtOrBefore(starts, x, (start) => start),
      shown.length - 1,
    ),
    0,
  );
}

/** The places of the columns that have some part from `from` to `to`. */
export function placesBetween(layout: Layout, from: number, to: number): number[] {
  const first = placeAt(layout, from);
  return Array.from({ length: Math.min(placeAt(layout, to) + 1, layout.shown.length) - first }, (_, at) => first + at);
}
