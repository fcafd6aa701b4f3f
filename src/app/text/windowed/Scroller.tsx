/*
 * A scroll area for any number of rows. Browsers stop measuring height near 17 million pixels, so
 * the scrollbar is scaled, the rows stay in place, and wheel and touch move by rows.
 */
import {
  type HTMLAttributes,
  type ReactElement,
  type RefObject,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import "./windowed.css";

/** Equal to --row in the style sheet. */
export const ROW_HEIGHT = 20;
/** The advance of a 13 px monospace font, rounded up. */
export const CHARACTER_WIDTH = 7.85;
const MAX_HEIGHT = 4_000_000;
/** While the thumb is dragged, the view follows it and not the other way round. */
const DRAG_MS = 250;

export interface Viewport {
  rows: number;
  width: number;
}

export function useViewport(element: RefObject<HTMLElement | null>): Viewport {
  const [viewport, setViewport] = useState<Viewport>({ rows: 0, width: 0 });
  useLayoutEffect(() => {
    const target = element.current as HTMLElement;
    const measure = (): void =>
      setViewport({ rows: Math.max(Math.floor(target.clientHeight / ROW_HEIGHT), 1), width: target.clientWidth });
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return viewport;
}

interface Props extends HTMLAttributes<HTMLDivElement> {
  element: RefObject<HTMLDivElement | null>;
  /** The rows that are out of sight, or an estimate. */
  hiddenRows: number;
  /** Where the view is, from 0 to 1. */
  fraction: number;
  onSeek: (fraction: number) => void;
  onScrollRows: (rows: number) => void;
}

export function Scroller({
  element,
  hiddenRows,
  fraction,
  onSeek,
  onScrollRows,
  children,
  className,
  ...attributes
}: Props): ReactElement {
  const expectedTop = useRef(0);
  const draggedAt = useRef(-DRAG_MS);
  const scrollRows = useRef(onScrollRows);
  scrollRows.current = onScrollRows;
  const height = Math.min(Math.max(hiddenRows, 0) * ROW_HEIGHT, MAX_HEIGHT);

  useLayoutEffect(() => {
    const target = element.current as HTMLElement;
    if (performance.now() - draggedAt.current < DRAG_MS) return;
    target.scrollTop = fraction * height;
    expectedTop.current = target.scrollTop;
  }, [element, fraction, height]);

  useEffect(() => {
    const target = element.current as HTMLElement;
    let pixels = 0;
    let touchY = 0;
    const move = (delta: number): void => {
      pixels += delta;
      const rows = Math.trunc(pixels / ROW_HEIGHT);
      pixels -= rows * ROW_HEIGHT;
      draggedAt.current = -DRAG_MS;
      if (rows !== 0) scrollRows.current(rows);
    };
    const onWheel = (event: WheelEvent): void => {
      if (event.ctrlKey || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
      event.preventDefault();
      move(event.deltaY * [1, ROW_HEIGHT, target.clientHeight][event.deltaMode]);
    };
    const onTouch = ({ type, touches }: TouchEvent): void => {
      if (type === "touchmove" && touches.length === 1) move(touchY - touches[0].clientY);
      touchY = touches[0].clientY;
    };
    const listening = new AbortController();
    const { signal } = listening;
    target.addEventListener("wheel", onWheel, { passive: false, signal });
    target.addEventListener("touchstart", onTouch, { passive: true, signal });
    target.addEventListener("touchmove", onTouch, { passive: true, signal });
    return () => listening.abort();
  }, [element]);

  const onScroll = (): void => {
    const { scrollTop, scrollHeight, clientHeight } = element.current as HTMLElement;
    if (Math.abs(scrollTop - expectedTop.current) < 1) return;
    expectedTop.current = scrollTop;
    draggedAt.current = performance.now();
    const range = scrollHeight - clientHeight;
    onSeek(scrollTop >= range - 1 ? 1 : scrollTop / range);
  };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scroll area must be reachable by keyboard
    <div {...attributes} className={`scroller ${className}`} ref={element} tabIndex={0} onScroll={onScroll}>
      <div className="scroller-rows" role="none">
        {children}
      </div>
      <div role="none" style={{ height }} />
    </div>
  );
}
