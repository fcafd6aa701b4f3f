import type { KeyboardEvent, PointerEvent, ReactElement } from "react";
import { SPLIT_RANGE } from "../settings/record.ts";
import { changeSettings, useSettings } from "../settings/store.ts";

const [LEAST, MOST] = SPLIT_RANGE;

function setSplit(percent: number): void {
  changeSettings({ split: Math.round(Math.min(Math.max(percent, LEAST), MOST) * 10) / 10 });
}

function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent<HTMLElement>): void {
  if (!currentTarget.hasPointerCapture(pointerId)) return;
  const { left, top, width, height } = (currentTarget.parentElement as HTMLElement).getBoundingClientRect();
  const isStacked = currentTarget.offsetWidth > currentTarget.offsetHeight;
  setSplit(100 * (isStacked ? (clientY - top) / height : (clientX - left) / width));
}

export function Divider(): ReactElement {
  const split = useSettings((settings) => settings.split);
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = {
      ArrowLeft: split - 5,
      ArrowUp: split - 5,
      ArrowRight: split + 5,
      ArrowDown: split + 5,
      Home: LEAST,
      End: MOST,
      Enter: 50,
    }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    setSplit(next);
  };
  return (
    <hr
      className="divider"
      tabIndex={0}
      aria-label="Pane sizes"
      aria-orientation="vertical"
      aria-valuenow={Math.round(split)}
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onDoubleClick={() => setSplit(50)}
      onKeyDown={onKeyDown}
    />
  );
}
