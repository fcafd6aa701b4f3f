import { foldService } from "@codemirror/language";
import type { Line, Text } from "@codemirror/state";

/** Where the lines that are indented further than `opening` end: before their closing bracket, if one follows. */
function endOfBlock(doc: Text, opening: Line, indent: number): number {
  let from = opening.to + 1;
  for (const line of doc.iterLines(opening.number + 1)) {
    // Nearly every line is indented further, which one character shows.
    const own = line.charCodeAt(indent) <= 0x20 && line.charCodeAt(0) <= 0x20 ? -1 : line.search(/\S/);
    if (own >= 0 && own <= indent) return /[\]}]/.test(line[own]) ? from + own : from - 1;
    from += line.length + 1;
  }
  return doc.length;
}

/**
 * Folds by indentation, which needs no syntax tree, and so works at any size and in any dialect.
 * The gutter asks about every visible line, so a fold's end is looked for only when it is used.
 */
export const indentFolding = foldService.of(({ doc }, lineStart) => {
  const line = doc.lineAt(lineStart);
  if (line.number === doc.lines || !/[[{][ \t]*$/.test(line.text.slice(-40))) return null;
  const indent = line.text.search(/\S/);
  const next = doc.sliceString(line.to, line.to + indent + 200);
  if ((/\n([ \t]*)(?:\S|$)/.exec(next)?.[1].length ?? 0) <= indent) return null;
  let to: number | undefined;
  return {
    from: line.to,
    get to(): number {
      to ??= endOfBlock(doc, line, indent);
      return to;
    },
  };
});
