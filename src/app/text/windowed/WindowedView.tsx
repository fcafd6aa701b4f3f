/* A read-only view of a text of any size, with the editor's look. Only the rows on screen exist. */

import { type KeyboardEvent, type ReactElement, useEffect, useLayoutEffect, useRef, useState } from "react";
import { useStore } from "zustand";
import { offsetOfColumn, type Place, START } from "../../../engine/text/position.ts";
import type { Row } from "../../../engine/view/rows.ts";
import type { Pane } from "../../../worker/protocol.ts";
import { type DocumentProps, perDocument } from "../../document/document.ts";
import { ROLES } from "../../document/roles.ts";
import { currentMarks } from "../../document/state.ts";
import { useSettings } from "../../settings/store.ts";
import { notifyError } from "../../ui/notices.ts";
import { colourAs, notationOf } from "../colouring.ts";
import { provideCursor } from "../cursors.ts";
import { markHits } from "../hits.ts";
import type { Colour } from "../tokens.ts";
import { Coloured } from "./Coloured.tsx";
import { comparePlaces, openerOf } from "./folding.ts";
import { GoToLine } from "./GoToLine.tsx";
import { navigate } from "./keys.ts";
import { CHARACTER_WIDTH, Scroller, useViewport } from "./Scroller.tsx";
import { copySelection, showSelection, startSelecting } from "./selecting.ts";
import { useWindow } from "./use-window.ts";

/** With wrapping off, a line is still cut at this many characters. */
const UNWRAPPED_WIDTH = 1000;

const ROWS_PER_FRAME = 12;

/** The top row of each pane, which outlives the view. */
const placesOf = perDocument((): Partial<Record<Pane, Place & { documentId: number }>> => ({}));

interface Mark {
  from: Place;
  to: Place;
  className: string;
}

/** The part of `mark` that is on `row`. */
function markOn(row: Row, { from, to, className }: Mark, isRowEnd: boolean): Colour[] {
  if (row.line < from.line || row.line > to.line) return [];
  const offsetOf = (place: Place): number => offsetOfColumn(row.text, place.column - row.column + 1);
  const [start, end] = [from.line < row.line ? 0 : offsetOf(from), to.line > row.line ? row.text.length : offsetOf(to)];
  // What is missing at the end of a line is marked on the character before it.
  const isAtEnd = start === row.text.length && isRowEnd && from.line === row.line;
  if (isAtEnd && from.column <= row.column + row.text.length)
    return [{ from: Math.max(start - 1, 0), to: start, className }];
  return start < end ? [{ from: start, to: end, className }] : [];
}

/** The first layout of a text can wait on a font for each new character, so the first screen is spread over a few frames. */
function useGrowingCount(total: number): number {
  const [count, setCount] = useState(ROWS_PER_FRAME);
  useEffect(() => {
    if (count >= total) return;
    const frame = requestAnimationFrame(() => setCount(count + ROWS_PER_FRAME));
    return () => cancelAnimationFrame(frame);
  }, [count, total]);
  return count;
}

export default function WindowedView({ doc, pane }: DocumentProps & { pane: Pane }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const viewport = useViewport(element);
  const model = useWindow(doc, pane);
  const places = placesOf(doc);
  const { bytes, lines } = useStore(doc, (state) => state.extents[pane]) ?? { bytes: 0, lines: 1 };
  const live = useStore(doc, (state) => (state.live.inputId === state.input.id ? state.live : undefined));
  const problems = useStore(doc, (state) => (pane === "input" ? currentMarks(state) : undefined));
  const reveal = useStore(doc, (state) => (state.reveal?.pane === pane ? state.reveal : undefined));
  const pointedLine = useStore(doc, ({ pointer }) => (pointer?.view === pane ? pointer.place.line : 0));
  const wraps = useSettings((settings) => settings.wrap) || bytes === 0 || bytes / lines > UNWRAPPED_WIDTH;
  const found = useStore(doc, (state) => (state.found?.view === pane ? state.found : undefined));
  const notation = useStore(doc, (state) => notationOf(state, pane));

  const digits = Math.max(String(lines).length, 3);
  const width = wraps ? Math.max(Math.floor(viewport.width / CHARACTER_WIDTH) - digits - 6, 20) : UNWRAPPED_WIDTH;
  const textId = pane === "input" ? live?.inputId : live?.jobId;
  const left = useRef(places[pane]);
  const shown = useRef({ textId, width: 0, rows: 0, reveal: doc.getState().reveal });
  useEffect(() => {
    if (textId === undefined || viewport.rows === 0) return;
    const last = shown.current;
    [model.visible, model.width] = [viewport.rows, width];
    if (textId !== last.textId) {
      left.current = places[pane];
      model.reset();
    }
    // The place from before a change of tab or indent, once the scan has come that far.
    const place = left.current?.documentId === doc.getState().input.documentId ? left.current : undefined;
    if (place && place.line < lines) {
      model.jump(place);
      left.current = undefined;
    } else if (textId !== last.textId) model.jump(0);
    else if (model.cursor && viewport.rows < last.rows) model.show(model.cursor);
    else if (model.needsMore || width !== last.width || viewport.rows !== last.rows || bytes === 0) model.refresh();
    if (reveal && reveal !== last.reveal) {
      model.show(reveal.from);
      if (reveal.takesFocus) element.current?.focus();
      doc.setState({ pointer: { view: pane, place: reveal.from } });
    }
    shown.current = { textId, width, rows: viewport.rows, reveal };
  }, [doc, places, model, pane, textId, width, viewport.rows, bytes, lines, reveal]);

  // An error deep in a large text would be hard to find, so the view goes to it.
  const { line: errorLine, column: errorColumn } = problems?.find(({ severity }) => severity === "error") ?? {
    line: 0,
    column: 0,
  };
  useEffect(() => {
    if (errorLine > 0)
      doc.setState({ reveal: { pane, from: { line: errorLine, column: errorColumn }, takesFocus: false } });
  }, [doc, pane, errorLine, errorColumn]);

  const { rows } = model;
  const drawnRows = useGrowingCount(rows.length);
  const { line: topLine, column: topColumn } = rows[0] ?? { line: 0, column: 0 };
  useEffect(() => {
    if (topLine > 0) places[pane] = { documentId: doc.getState().input.documentId, line: topLine, column: topColumn };
  }, [doc, places, pane, topLine, topColumn]);

  const marks: Mark[] = (problems ?? [])
    .filter(({ line }) => line >= rows[0]?.line && line <= rows[rows.length - 1].line)
    .map(({ line, column, from, to, severity }) => ({
      from: { line, column },
      to: { line, column: column + Math.max(to - from, 1) },
      className: `mark-${severity}`,
    }));
  const faultLines = new Set(marks.map(({ from }) => from.line));
  // A line may fill many rows, so the place that was asked for is marked too.
  if (reveal?.takesFocus && model.cursor === reveal.from && reveal.from.column > 1)
    marks.unshift({
      from: reveal.from,
      to: { ...reveal.from, column: reveal.from.column + 1 },
      className: "hit-current",
    });
  if (found?.hit && "from" in found.hit) marks.push({ ...found.hit, className: "hit-current" });

  // A long line is wider than the view, so what was asked for may be off to the side.
  const markedKey =
    reveal && rows.length > 0 && drawnRows >= rows.length
      ? `${rows[0].byteOffset} ${reveal.from.line} ${reveal.from.column}`
      : "";
  useEffect(() => {
    const area = element.current;
    const mark = markedKey ? area?.querySelector<HTMLElement>(".hit-current, .mark-error") : undefined;
    if (area && mark)
      area.scrollLeft = mark.offsetLeft > area.clientWidth - 80 ? mark.offsetLeft - area.clientWidth / 2 : 0;
  }, [markedKey]);

  useLayoutEffect(() => showSelection(element.current as HTMLElement, model));

  const { folding } = model;
  const toggleFold = async (row: Row): Promise<void> => {
    const fold = folding.after(row);
    if (fold) folding.open((each) => each === fold);
    else if (openerOf(row, notation) >= 0) await folding.add(doc, pane, row, notation).catch(notifyError);
    model.refresh();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const isCommand = event.ctrlKey || event.metaKey;
    const wantsFold = isCommand && { BracketLeft: true, BracketRight: false }[event.code];
    if (isCommand && wantsFold !== undefined && (event.shiftKey || event.altKey)) {
      const place = model.selection?.[1] ?? model.cursor;
      const row = (place && rows.findLast((each) => comparePlaces(each, place) <= 0)) ?? rows[0];
      if (row && wantsFold === !folding.after(row)) toggleFold(row);
    } else if (isCommand && event.key === "c") copySelection(doc, pane, model);
    else if (!navigate(model, event)) return;
    event.preventDefault();
  };
  const point = (place: Place): void => {
    model.cursor = place;
    doc.setState({ pointer: { view: pane, place } });
  };
  const shownBytes = Math.max(bytes - folding.hiddenBytes, 1);
  useEffect(() => {
    const cursor = (): Place => {
      const { line, column } = model.cursor ?? model.rows[0] ?? START;
      return { line, column };
    };
    return provideCursor(doc, pane, cursor);
  }, [doc, pane, model]);

  return (
    <>
      <Scroller
        element={element}
        className="code windowed"
        role="document"
        aria-label={pane === "input" ? `${ROLES[doc.role].label}, read-only` : "Formatted JSON"}
        hiddenRows={
          model.isAtEnd && rows[0]?.byteOffset === 0
            ? 0
            : Math.max(lines - folding.hiddenLines + shownBytes / width - viewport.rows, 10)
        }
        fraction={model.isAtEnd && rows[0]?.byteOffset > 0 ? 1 : folding.toShown(rows[0]?.byteOffset ?? 0) / shownBytes}
        onSeek={(fraction) => model.jump(folding.fromShown(Math.round(fraction * shownBytes)))}
        onScrollRows={(count) => model.scrollBy(count)}
        onKeyDown={onKeyDown}
        onCopy={(event) => copySelection(doc, pane, model) && event.preventDefault()}
        onMouseDown={(event) => startSelecting(model, event, point)}
        onTouchStart={() => model.select(undefined)}
      >
        {rows.slice(0, drawnRows).map((row, at) => {
          const colours = [
            // Where a cell starts is known only from the start of its line.
            ...(notation === "json" || row.column === 1 ? colourAs(notation, row.text, row.inString) : []),
            ...markHits(found?.matcher, row.text),
            ...marks.flatMap((mark) => markOn(row, mark, rows[at + 1]?.line !== row.line)),
          ];
          const hasFault = faultLines.has(row.line) && colours.some(({ className }) => className === "mark-error");
          const isFolded = folding.after(row) !== undefined;
          const twisty = (className: string, text: string): ReactElement => (
            <button
              type="button"
              className={className}
              tabIndex={-1}
              aria-label={`${isFolded ? "Unfold" : "Fold"} line ${row.line}`}
              title={isFolded ? "Unfold line" : "Fold line"}
              data-text={text}
              onMouseDown={(event) => event.stopPropagation()}
              onClick={() => toggleFold(row).then(() => element.current?.focus({ preventScroll: true }))}
            />
          );
          return (
            <div key={row.byteOffset} className={`row${row.line === pointedLine && lines > 1 ? " is-active" : ""}`}>
              <span className={`row-number${hasFault ? " has-fault" : ""}`} style={{ width: `${digits + 3}ch` }}>
                {row.column === 1 || at === 0 ? row.line : ""}
                {(isFolded || openerOf(row, notation) >= 0) && twisty("row-twisty", isFolded ? "▸" : "▾")}
              </span>
              <span className="row-text" data-line={row.line} data-column={row.column}>
                <Coloured text={row.text} colours={colours} />
              </span>
              {isFolded && twisty("row-fold", "…")}
            </div>
          );
        })}
      </Scroller>
      <GoToLine
        lines={lines}
        onGo={(line) => doc.setState({ reveal: { pane, from: { line, column: 1 }, takesFocus: true } })}
      />
    </>
  );
}
