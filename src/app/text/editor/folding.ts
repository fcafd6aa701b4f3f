import { foldService } from "@codemirror/language";
import type { Line, Text } from "@codemirror/state";
import type { Range } from "../../../engine/problem.ts";
import { BracketScan, endsBlock, findUnclosed, opensBlock } from "../../../engine/text/brackets.ts";
import { notationField } from "./highlight.ts";

/** A longer line would be read again at each key. */
const FOLDED_LINE_LENGTH = 100_000;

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

/** The bracket that closes the one at `opener`, or the end of the text. */
function endOfBrackets(doc: Text, opener: number): number {
  const scan = new BracketScan();
  let at = opener;
  for (const chunk of doc.iterRange(opener)) {
    const closer = scan.take(chunk);
    if (closer >= 0) return at + closer;
    at += chunk.length;
  }
  return at;
}

function endOfYamlBlock(doc: Text, opening: Line): number {
  const column = opening.text.search(/[^ -]|-\S/);
  let [at, end] = [opening.to, opening.to];
  for (const line of doc.iterLines(opening.number + 1)) {
    if (endsBlock(line, column)) break;
    at += line.length + 1;
    if (/^\s*[^\s#]/.test(line)) end = at;
  }
  return end;
}

/** The gutter asks about every visible line, so a fold's end is looked for only when it is used. */
function lazily(from: number, findEnd: () => number): Range {
  let to: number | undefined;
  return {
    from,
    get to(): number {
      to ??= findEnd();
      return to;
    },
  };
}

/** It needs no syntax tree, so it works at any size and in any dialect. Where the indentation shows a block, that is fastest. */
export const containerFolding = foldService.of((state, lineStart) => {
  const { doc } = state;
  const [line, notation] = [doc.lineAt(lineStart), state.field(notationField)];
  if (line.number === doc.lines || line.length > FOLDED_LINE_LENGTH || notation.startsWith("csv")) return null;
  const next = /\n([ \t]*)(\S.?|$)/.exec(doc.sliceString(line.to, line.to + line.length + 200));
  if (notation === "yaml") {
    const hasBlock = opensBlock(line.text) && next && !endsBlock(next[1] + next[2], line.text.search(/[^ -]|-\S/));
    return hasBlock ? lazily(line.to, () => endOfYamlBlock(doc, line)) : null;
  }
  const [opener, indent] = [findUnclosed(line.text), line.text.search(/\S/)];
  if (opener < 0) return null;
  const isBlock = opener === line.text.trimEnd().length - 1 && (next?.[1].length ?? 0) > indent;
  return isBlock
    ? lazily(line.to, () => endOfBlock(doc, line, indent))
    : lazily(line.from + opener + 1, () => endOfBrackets(doc, line.from + opener));
});
