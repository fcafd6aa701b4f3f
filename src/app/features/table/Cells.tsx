/* The grid itself. Only the rows and the columns on screen are drawn. */
// biome-ignore-all lint/a11y/useSemanticElements: the cells are a few of very many, inside a scroll area that is no table
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid has the focus, and names its active cell
import { ArrowDown, ArrowUp } from "lucide-react";
import { type CSSProperties, type HTMLAttributes, type ReactElement, useEffect, useLayoutEffect, useRef } from "react";
import { useStore } from "zustand";
import type { ShownCell } from "../../../engine/table/table.ts";
import type { Matcher } from "../../../engine/view/matcher.ts";
import { usePaste } from "../../text/EntryEditor.tsx";
import { markHits } from "../../text/hits.ts";
import { Coloured } from "../../text/windowed/Coloured.tsx";
import { Scroller, useViewport } from "../../text/windowed/Scroller.tsx";
import { pasteOverSelected } from "./edit.ts";
import { onClick, onKeyDown, onMouseDown, startResizing } from "./gestures.ts";
import type { Grid } from "./grid.ts";
import { gutterFor, placesBetween, widthAt } from "./layout.ts";
import { cornersOf, HEADER } from "./selection.ts";

/** The header takes less than this many rows. */
const HEADER_ROWS = 2;
/** Drawn on each side of the screen, since the browser scrolls sideways before it tells. */
const OVERHANG = 200;
/** A shorter text needs no tooltip. */
const TITLED_LENGTH = 12;

type Attributes = HTMLAttributes<HTMLDivElement>;

/** A string that is empty shows its quotes, and its line breaks show as marks. */
export function spellCell({ type, text }: Pick<ShownCell, "type" | "text">): string {
  return type === "string" ? text.replace(/\r\n?|\n/g, "↵") || '""' : text;
}

function Cell({
  cell,
  matcher,
  ...attributes
}: Attributes & { cell: ShownCell | undefined | null; matcher?: Matcher }): ReactElement {
  if (!cell)
    return cell === null ? (
      <div role="gridcell" {...attributes} />
    ) : (
      <div role="gridcell" data-type="absent" title="absent" {...attributes} />
    );
  const text = spellCell(cell);
  const title = text.length > TITLED_LENGTH ? cell.text : undefined;
  return (
    <div role="gridcell" data-type={cell.text === "" ? "empty" : cell.type} title={title} {...attributes}>
      <Coloured text={text} colours={cell.text ? markHits(matcher, text) : []} />
    </div>
  );
}

function Header({ grid, place, ...attributes }: Attributes & { grid: Grid; place: number }): ReactElement {
  const name = grid.nameAt(place);
  const sort = useStore(grid.store, (state) => (state.sort?.name === name ? state.sort : undefined));
  const Arrow = sort?.isDescending ? ArrowDown : ArrowUp;
  return (
    <div
      role="columnheader"
      aria-sort={sort && (sort.isDescending ? "descending" : "ascending")}
      title={name}
      {...attributes}
    >
      <span className="name">
        <bdi>{name || '""'}</bdi>
      </span>
      {sort && <Arrow aria-hidden />}
      <span
        className="grip"
        aria-hidden
        title="Drag to resize, or double-click to fit"
        onPointerDown={(event) => startResizing(grid, place, event)}
        onDoubleClick={() => grid.fit(place)}
      />
    </div>
  );
}

export function Cells({ grid }: { grid: Grid }): ReactElement {
  const { doc } = grid;
  const element = useRef<HTMLDivElement>(null);
  const { rows: allRows, width } = useViewport(element);
  const visible = Math.max(allRows - HEADER_ROWS, 1);
  const state = useStore(grid.store);
  const { page, layout, top, left, shift, cursor, columns, opening } = state;
  const { matcher, hit } = useStore(doc, ({ found }) => (found?.view === "table" ? found : undefined)) ?? {};
  const hasColumns = columns !== undefined;

  useEffect(() => {
    if (width > 0) grid.show(visible, width);
  }, [grid, visible, width]);
  useEffect(() => () => grid.leave(), [grid]);
  usePaste(grid, element, (text) => pasteOverSelected(grid, text));
  useEffect(() => {
    if (hit && "row" in hit && hasColumns) grid.showHit({ row: hit.row, column: hit.column ?? 0 });
  }, [grid, hit, hasColumns]);
  useLayoutEffect(() => {
    if (hasColumns) element.current?.scrollTo({ left: shift.left });
  }, [shift, hasColumns]);

  // While a far page is on its way, the nearest rows at hand stay up.
  const start = Math.max(Math.min(top - page.first, page.rows.length - visible), 0);
  const rows = page.rows.slice(start, start + visible + HEADER_ROWS);
  const first = page.first + start;
  const places = placesBetween(layout, left - OVERHANG, left + width + OVERHANG);
  const [from, to] = cornersOf(state);
  const attributesAt = (row: number, place: number): Attributes & Record<`data-${string}`, number> => ({
    id: row === cursor.row && place === cursor.place ? "grid-cursor" : undefined,
    "data-row": row,
    "data-place": place,
    "aria-colindex": place + 2,
    "aria-selected": row >= from.row && row <= to.row && place >= from.place && place <= to.place,
    style: { width: widthAt(layout, place), marginLeft: place === places[0] ? layout.starts[place] : 0 },
  });
  const isRowDrawn = cursor.row === HEADER || (cursor.row >= first && cursor.row < first + rows.length);
  const hiddenRows = page.total - visible;
  return (
    <Scroller
      element={element}
      className="code grid"
      style={{ "--gutter": `${gutterFor(page.total)}px`, "--columns": `${layout.starts.at(-1)}px` } as CSSProperties}
      role="grid"
      aria-label="Table"
      aria-busy={!hasColumns}
      aria-multiselectable
      aria-rowcount={page.isComplete ? page.total + 1 : -1}
      aria-colcount={layout.shown.length + 1}
      aria-activedescendant={isRowDrawn && places.includes(cursor.place) ? "grid-cursor" : undefined}
      hiddenRows={hiddenRows}
      fraction={hiddenRows > 0 ? top / hiddenRows : 0}
      onSeek={(fraction) => grid.scrollTo({ top: Math.round(fraction * hiddenRows) })}
      onScrollRows={(count) => grid.scrollTo({ top: grid.store.getState().top + count })}
      onScrollCapture={({ currentTarget: { scrollLeft } }) =>
        hasColumns && scrollLeft !== left && grid.scrollTo({ left: scrollLeft })
      }
      onKeyDown={(event) => onKeyDown(grid, event)}
      onMouseDown={(event) => onMouseDown(grid, event)}
      onClick={(event) => onClick(grid, event)}
    >
      {hasColumns && (
        <div role="row" className="grid-row grid-head" aria-rowindex={1}>
          <div role="columnheader" className="grid-number" aria-colindex={1} data-row={HEADER} title="Select all">
            #
          </div>
          {places.map((place) => (
            <Header key={layout.shown[place]} grid={grid} place={place} {...attributesAt(HEADER, place)} />
          ))}
        </div>
      )}
      {rows.map(({ number }, at) => {
        const row = first + at;
        return (
          <div key={`${opening} ${number}`} role="row" className="grid-row" aria-rowindex={row + 2}>
            <div role="rowheader" className="grid-number" aria-colindex={1} data-row={row}>
              {number + 1}
            </div>
            {places.map((place) => {
              const column = layout.shown[place];
              return (
                <Cell key={column} cell={grid.cellAt(row, column)} matcher={matcher} {...attributesAt(row, place)} />
              );
            })}
          </div>
        );
      })}
    </Scroller>
  );
}
