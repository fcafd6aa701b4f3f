/* The two sides, row by row. Only those on screen are drawn. */
// biome-ignore-all lint/a11y/useSemanticElements: the rows are a few of very many, inside a scroll area that is no table
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid has the focus, and names its active row
import { UnfoldVertical } from "lucide-react";
import { type CSSProperties, type KeyboardEvent, type MouseEvent, type ReactElement, useEffect, useRef } from "react";
import { useStore } from "zustand";
import type { ShownRow } from "../../../engine/compare/view/sheet.ts";
import { colourText } from "../../text/tokens.ts";
import { Coloured } from "../../text/windowed/Coloured.tsx";
import { Scroller, useViewport } from "../../text/windowed/Scroller.tsx";
import type { Viewer } from "./viewer.ts";

export const SIGNS = { added: "+", removed: "−", changed: "~", moved: "↕", same: "" };
/** A narrower view has one column. */
const STACKED_WIDTH = 700;
/** Rows on screen are indented by at most this many levels, however deep they are. */
const MAX_INDENT = 12;
const MOVES = /^(?:Arrow(?:Up|Down)|Page(?:Up|Down)|Home|End|Enter| )$/;

interface CellProps {
  row: ShownRow;
  isStacked: boolean;
}

function Cell({ row, side, isStacked }: CellProps & { side: "left" | "right" }): ReactElement {
  const { kind, note, [side]: line } = row;
  if (!line) return <div role="gridcell" className="side is-absent" />;
  const marks = line.marks.map((mark) => ({ ...mark, className: "changed-part" }));
  // In one column, the side of a change is not told by its place.
  const sign = kind === "changed" && isStacked ? `~${SIGNS[side === "left" ? "removed" : "added"]}` : SIGNS[kind];
  const name = kind === "changed" ? `changed ${side === "left" ? "from" : "to"}` : kind;
  return (
    <div role="gridcell" className={`side is-${side}`}>
      <span className="sign" {...(kind !== "same" && { role: "img", "aria-label": name })}>
        {sign}
      </span>
      <span className="line">
        <span>
          <Coloured text={line.text} colours={[...colourText(line.text, false), ...marks]} />
        </span>
      </span>
      {note && (side === "right" || !row.right) && <span className="note">{note}</span>}
    </div>
  );
}

function Cells({ row, isStacked }: CellProps): ReactElement {
  const { left, right, fold, note } = row;
  if (!left && !right)
    return (
      <div role="gridcell" className="across">
        {fold ? (
          <button type="button" tabIndex={-1}>
            <UnfoldVertical aria-hidden />
            {fold.words} <span className="note">{fold.path}</span>
          </button>
        ) : (
          note
        )}
      </div>
    );
  if (isStacked) return <Cell row={row} side={right ? "right" : "left"} isStacked />;
  return (
    <>
      <Cell row={row} side="left" isStacked={false} />
      <Cell row={row} side="right" isStacked={false} />
    </>
  );
}

function onClick(viewer: Viewer, { target, currentTarget, detail }: MouseEvent<HTMLElement>): void {
  const row = (target as Element).closest<HTMLElement>("[data-row]")?.dataset.row;
  currentTarget.focus({ preventScroll: true });
  // After the first click of a double one, another row is in that place.
  if (row && detail < 2) viewer.act(() => viewer.activate(Number(row)));
}

function onKeyDown(viewer: Viewer, event: KeyboardEvent): void {
  const { key, altKey, ctrlKey, metaKey } = event;
  if (altKey || ((ctrlKey || metaKey) && key.length === 1)) return;
  if (key === "n" || key === "p") viewer.step(key === "n" ? 1 : -1);
  else if (MOVES.test(key)) viewer.act(() => viewer.pressKey(key));
  else return;
  event.preventDefault();
}

/** Scrolls sideways until the first changed part of the current difference is in sight. */
function revealMark(scroller: HTMLElement): void {
  const mark = scroller.querySelector(".is-current .changed-part");
  const line = mark?.closest(".line")?.getBoundingClientRect();
  const from = mark && line ? mark.getBoundingClientRect().left - line.left + scroller.scrollLeft : 0;
  scroller.scrollLeft = line && from > line.width * 0.85 ? from - line.width / 2 : 0;
}

export function Rows({ viewer }: { viewer: Viewer }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const { rows: visible, width } = useViewport(element);
  const isStacked = width < STACKED_WIDTH;
  const { page, top, cursor, current } = useStore(viewer.store);
  useEffect(() => {
    if (width > 0) viewer.resize(visible, isStacked);
  }, [viewer, visible, width, isStacked]);

  // While a far page is on its way, the nearest rows at hand stay up.
  const start = Math.max(Math.min(top - page.first, page.rows.length - visible), 0);
  const rows = page.rows.slice(start, start + visible + 1);
  const first = page.first + start;
  const inSight = rows.some(({ difference }) => difference === current?.number) ? current : undefined;
  useEffect(() => {
    if (inSight) revealMark(element.current as HTMLElement);
  }, [inSight]);

  const outdent = Math.max(...rows.map(({ depth }) => depth - MAX_INDENT), 0);
  const indentOf = ({ depth }: ShownRow): number => 2 * Math.max(depth - outdent, 0);
  const lengths = rows.flatMap((row) => [row.left, row.right].map((line) => indentOf(row) + (line?.text.length ?? 0)));
  const hiddenRows = page.total - visible;
  return (
    <Scroller
      element={element}
      className={`code sheet${isStacked ? " is-stacked" : ""}`}
      style={{ "--longest": `${Math.max(...lengths, 0)}ch` } as CSSProperties}
      role="grid"
      aria-label="Both documents, row by row"
      aria-busy={rows.length === 0}
      aria-rowcount={page.total}
      aria-activedescendant={cursor >= first && cursor < first + rows.length ? `sheet-${cursor}` : undefined}
      hiddenRows={hiddenRows}
      fraction={hiddenRows > 0 ? top / hiddenRows : 0}
      onSeek={(fraction) => viewer.scrollTo(Math.round(fraction * hiddenRows))}
      onScrollRows={(count) => viewer.scrollTo(viewer.store.getState().top + count)}
      onScrollCapture={({ currentTarget: { style, scrollLeft } }) => style.setProperty("--shift", `${scrollLeft}px`)}
      onKeyDown={(event) => onKeyDown(viewer, event)}
      onClick={(event) => onClick(viewer, event)}
    >
      {rows.map((row, at) => {
        const number = first + at;
        const isCurrent = row.difference !== undefined && row.difference === current?.number;
        return (
          <div
            key={number}
            id={`sheet-${number}`}
            role="row"
            className={`sheet-row is-${row.kind}${isCurrent ? " is-current" : ""}`}
            style={{ "--indent": `${indentOf(row)}ch` } as CSSProperties}
            data-row={number}
            aria-rowindex={number + 1}
            aria-selected={number === cursor}
          >
            <Cells row={row} isStacked={isStacked} />
          </div>
        );
      })}
    </Scroller>
  );
}
