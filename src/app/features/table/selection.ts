/* The cursor and the selected cells, and where the keys of an ARIA grid take them. */

export const HEADER = -1;

/** A row of the view, or the header, and the place of a column. */
export interface Spot {
  row: number;
  place: number;
}

/** The cells between the two are selected. */
export interface Selection {
  cursor: Spot;
  anchor: Spot;
  /** It was made of whole rows. With one column, nothing else tells a row from its cell. */
  isOfRows?: boolean;
}

export function only(spot: Spot): Selection {
  return { cursor: spot, anchor: spot, isOfRows: false };
}

export function cornersOf({ cursor, anchor }: Selection): [first: Spot, last: Spot] {
  const corner = (pick: typeof Math.min): Spot => ({
    row: pick(cursor.row, anchor.row),
    place: pick(cursor.place, anchor.place),
  });
  return [corner(Math.min), corner(Math.max)];
}

/** `last` is the table's last cell. */
export function clampSpot({ row, place }: Spot, last: Spot): Spot {
  return { row: Math.max(Math.min(row, last.row), HEADER), place: Math.max(Math.min(place, last.place), 0) };
}

export function wholeRows(anchorRow: number, row: number): Selection {
  return { cursor: { row, place: 0 }, anchor: { row: anchorRow, place: Number.POSITIVE_INFINITY }, isOfRows: true };
}

/** What is selected, if that is one cell or one whole row. */
export function partOf({ cursor, anchor, isOfRows }: Selection, columnCount: number): "cell" | "row" | undefined {
  const width = Math.abs(cursor.place - anchor.place) + 1;
  if (cursor.row !== anchor.row) return undefined;
  if (isOfRows || (width > 1 && width === columnCount)) return "row";
  return width === 1 ? "cell" : undefined;
}

/** The selection once its cursor's cell is at `to`. A whole row stays one. Any other range would have other cells in it. */
export function movedTo(selection: Selection, to: Spot, columnCount: number): Selection {
  const { cursor, anchor, isOfRows } = selection;
  if (partOf(selection, columnCount) === "row") return wholeRows(to.row, to.row);
  return to.row === cursor.row && to.place === cursor.place ? { cursor, anchor, isOfRows } : only(to);
}

/** With their headers. */
export function wholeColumns(place: number, anchorPlace: number): Selection {
  return { cursor: { row: HEADER, place }, anchor: { row: Number.POSITIVE_INFINITY, place: anchorPlace } };
}

/** Undefined for a key that is not one for moving. The spot may be outside the table. */
export function spotAfter({ row, place }: Spot, key: string, isCommand: boolean, screenRows: number): Spot | undefined {
  const far = Number.POSITIVE_INFINITY;
  const step = isCommand ? far : 1;
  return {
    ArrowLeft: { row, place: place - step },
    ArrowRight: { row, place: place + step },
    // Only a single step goes up into the header.
    ArrowUp: { row: isCommand ? Math.min(row, 0) : row - 1, place },
    ArrowDown: { row: row + step, place },
    PageUp: { row: Math.max(row - screenRows, Math.min(row, 0)), place },
    PageDown: { row: row + screenRows, place },
    Home: { row: isCommand ? 0 : row, place: 0 },
    End: { row: isCommand ? far : row, place: far },
  }[key];
}
