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
}

export function only(spot: Spot): Selection {
  return { cursor: spot, anchor: spot };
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
  return { cursor: { row, place: 0 }, anchor: { row: anchorRow, place: Number.POSITIVE_INFINITY } };
}

/**
 * The selection once its cursor's cell is at `to`. `lastPlace` is that of the columns before.
 * A whole row stays one. Any other range would have other cells in it, so it ends.
 */
export function movedTo({ cursor, anchor }: Selection, to: Spot, lastPlace: number): Selection {
  const width = Math.abs(cursor.place - anchor.place);
  if (cursor.row === anchor.row && width > 0 && width === lastPlace) return wholeRows(to.row, to.row);
  return to.row === cursor.row && to.place === cursor.place ? { cursor, anchor } : only(to);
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
