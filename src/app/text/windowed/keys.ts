/* The keys that move a windowed view, and that select in it. */
import type { KeyboardEvent } from "react";
import { FIRST, LAST } from "./selecting.ts";
import { END, type WindowModel } from "./use-window.ts";

/** Returns false for any other key. */
export function navigate(model: WindowModel, { key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  const page = Math.max(model.visible - 1, 1);
  const isCommand = ctrlKey || metaKey;
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, " ": shiftKey ? -page : page }[key];
  const edge =
    key === "Home" || (isCommand && key === "ArrowUp")
      ? FIRST
      : key === "End" || (isCommand && key === "ArrowDown")
        ? LAST
        : undefined;
  const start = model.cursor ?? model.rows[0] ?? FIRST;
  const [anchor, head] = model.selection ?? [start, start];
  if (isCommand && key === "a") model.select([FIRST, LAST]);
  else if (key === "Escape" && model.selection) model.select([head, head]);
  else if (edge) {
    model.jump(edge === FIRST ? 0 : END);
    if (shiftKey) model.select([anchor, edge]);
  } else if (step && shiftKey && key !== " ") {
    const moved = model.placeAfter(head, step);
    model.select([anchor, moved]);
    model.follow(moved);
  } else if (step) model.scrollBy(step);
  else return false;
  return true;
}
