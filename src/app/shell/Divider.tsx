import type { KeyboardEvent, PointerEvent, ReactElement } from "react";
import { SPLIT_RANGE } from "../settings/record.ts";

const [LEAST, MOST] = SPLIT_RANGE;

interface Props {
  label: string;
  orientation: "vertical" | "horizontal";
  /** Of what comes before it, in percent: now, and after a double click. */
  share: number;
  usual: number;
  onChange: (share: number) => void;
}

export function Divider({ label, orientation, share, usual, onChange }: Props): ReactElement {
  const setShare = (percent: number): void => onChange(Math.round(Math.min(Math.max(percent, LEAST), MOST) * 10) / 10);
  const drag = ({ currentTarget, pointerId, clientX, clientY }: PointerEvent<HTMLElement>): void => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = (currentTarget.parentElement as HTMLElement).getBoundingClientRect();
    const isStacked = currentTarget.offsetWidth > currentTarget.offsetHeight;
    setShare(100 * (isStacked ? (clientY - top) / height : (clientX - left) / width));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = {
      ArrowLeft: share - 5,
      ArrowUp: share - 5,
      ArrowRight: share + 5,
      ArrowDown: share + 5,
      Home: LEAST,
      End: MOST,
      Enter: usual,
    }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    setShare(next);
  };
  return (
    <hr
      className="divider"
      tabIndex={0}
      aria-label={label}
      aria-orientation={orientation}
      aria-valuenow={Math.round(share)}
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onDoubleClick={() => setShare(usual)}
      onKeyDown={onKeyDown}
    />
  );
}
