/* Indentation from the brackets nearby. It needs no syntax tree, so it works at any size and in any dialect. */
import { indentService, indentUnit } from "@codemirror/language";
import type { Extension, Line, Text } from "@codemirror/state";
import { colourText, endsInString } from "../tokens.ts";

/** How far back an opening bracket is looked for, so that a key never makes a long task. */
const REACH = 50_000;
const SAMPLED_LINES = 50;

/** The line of the innermost bracket that is open at `at`, if it is within `REACH`. */
function findOpener(text: Text, at: number): Line | undefined {
  let depth = 0;
  for (let end = at; end > Math.max(at - REACH, 0); ) {
    const line = text.lineAt(end);
    const start = Math.max(end - REACH, line.from);
    const piece = text.sliceString(start, end);
    const tokens = colourText(piece, endsInString(text.sliceString(line.from, start)));
    for (let offset = piece.length - 1; offset >= 0; offset--) {
      if (offset < (tokens.at(-1)?.to ?? 0)) offset = tokens.pop()?.from ?? 0;
      else if ("]}".includes(piece[offset])) depth++;
      else if ("[{".includes(piece[offset]) && --depth < 0) return line;
    }
    end = line.from - 1;
  }
  return undefined;
}

/** The line of the last text before `at`. */
function lineBefore(text: Text, at: number): Line {
  const start = Math.max(at - REACH, 0);
  return text.lineAt(start + text.sliceString(start, at).trimEnd().length);
}

/** The text's own: that of its first indented line. */
function unitOf(text: Text): string {
  for (const line of text.iterLines(1, Math.min(SAMPLED_LINES, text.lines) + 1)) {
    const unit = /^(?:\t| {2,8}(?! ))(?=\s*\S)/.exec(line)?.[0];
    if (unit) return unit;
  }
  return "  ";
}

export const indentation: Extension = [
  indentUnit.compute(["doc"], ({ doc }) => unitOf(doc)),
  indentService.of((context, at) => {
    const { doc } = context.state;
    const indentOf = ({ text }: Line): number => context.countColumn(text, Math.max(text.search(/\S/), 0));
    const [opener, previous] = [findOpener(doc, at), lineBefore(doc, at)];
    if (/^\s*[\]}]/.test(context.textAfterPos(at)))
      return opener ? indentOf(opener) : Math.max(indentOf(previous) - context.unit, 0);
    return indentOf(previous) + (opener?.number === previous.number ? context.unit : 0);
  }),
];
