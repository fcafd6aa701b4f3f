import { foldService } from "@codemirror/language";
import type { Text } from "@codemirror/state";
import type { Range } from "../../../engine/problem.ts";

/** The gutter asks about every visible line, so each search for a closing line has a bound. */
const MAX_LINES = 250_000;

const known = new WeakMap<Text, Map<number, Range | null>>();

function findFold(doc: Text, lineStart: number): Range | null {
  const { text, to, number } = doc.lineAt(lineStart);
  if (number === doc.lines || !/[[{][ \t]*$/.test(text.slice(-40))) return null;
  const indent = text.search(/\S/);
  let from = to + 1;
  for (const line of doc.iterLines(number + 1, Math.min(number + MAX_LINES, doc.lines) + 1)) {
    // Nearly every line is indented further, which one character shows.
    const own = line.charCodeAt(indent) <= 0x20 && line.charCodeAt(0) <= 0x20 ? -1 : line.search(/\S/);
    if (own >= 0 && own <= indent)
      return /[\]}]/.test(line[own]) && from > to + 1 ? { from: to, to: from + own } : null;
    from += line.length + 1;
  }
  const tail = doc.sliceString(Math.max(doc.length - 40, to));
  const closer = tail.search(/(?<=\n)[\]}]\s*$/);
  return number === 1 && closer >= 0 ? { from: to, to: doc.length - tail.length + closer } : null;
}

/** Folds by indentation, which needs no syntax tree, and so works at any size and in any dialect. */
export const indentFolding = foldService.of(({ doc }, lineStart) => {
  const folds = known.get(doc) ?? new Map<number, Range | null>();
  known.set(doc, folds);
  if (!folds.has(lineStart)) folds.set(lineStart, findFold(doc, lineStart));
  return folds.get(lineStart) ?? null;
});
