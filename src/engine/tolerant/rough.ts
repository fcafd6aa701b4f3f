/* An indented view of invalid text. Only whitespace changes, and no two tokens are joined. */
import type { Range } from "../problem.ts";
import { COLON, COMMA, isCloser, isOpener } from "../text/codes.ts";
import { Departures, STRICT } from "./departures.ts";
import { lex } from "./lexer.ts";
import { findStart } from "./surroundings.ts";
import { NONE } from "./tokens.ts";

/** Unclosed brackets must not push the text out of sight, or the size out of bounds. */
const MAX_LEVELS = 60;

/** Pieces are joined this many at a time, since a string that grows by each keeps an object for each. */
const BATCH = 8192;

/** The view needs only the tokens. */
class Unheard extends Departures {
  override add(): void {}
}

export interface RoughView {
  text: string;
  /** Where the start of each mark has gone. */
  offsets: number[];
}

/** `marks` must ascend. Undefined when the text is not JSON at all. */
export function roughView(text: string, indent: string, marks: Range[]): RoughView | undefined {
  const found = new Unheard(STRICT);
  const start = findStart(found, text);
  if (start === undefined) return undefined;
  const { tokens } = lex(found, text, start, false);
  const margins = Array.from({ length: MAX_LEVELS + 1 }, (_, level) => `\n${indent.repeat(level)}`);
  const view: RoughView = { text: "", offsets: [] };
  let pieces: string[] = [];
  let [depth, length] = [0, 0];

  const write = (separator: string, from: number, to: number): void => {
    if (length > 0) {
      pieces.push(separator);
      length += separator.length;
    }
    // An empty mark, for something that is missing, belongs to the text before it.
    for (let next = view.offsets.length; marks[next]?.from < to || marks[next]?.to <= to; next++) {
      view.offsets.push(length + Math.max(marks[next].from - from, 0));
    }
    length += to - from;
    if (pieces.push(text.slice(from, to)) < BATCH) return;
    view.text += pieces.join("");
    pieces = [];
  };
  const margin = (): string => margins[Math.min(depth, MAX_LEVELS)];
  /** Comments and other text between tokens get a line of their own. */
  const writeGap = (from: number, to: number): boolean => {
    let [first, end] = [from, to];
    while (first < end && " \t\r\n".includes(text[first])) first++;
    while (first < end && " \t\r\n".includes(text[end - 1])) end--;
    if (first < end) write(margin(), first, end);
    return first < end;
  };

  for (let token = 0; token < tokens.length; token++) {
    const kind = tokens.kind(token);
    const hasGap = writeGap(token > 0 ? tokens.to(token - 1) : 0, tokens.from(token));
    const previous = hasGap ? NONE : tokens.kind(token - 1);
    if (isCloser(kind)) depth = Math.max(depth - 1, 0);
    const touches = kind === COMMA || kind === COLON || (isCloser(kind) && isOpener(previous));
    const separator = touches && !hasGap ? "" : previous === COLON && !isCloser(kind) ? " " : margin();
    write(separator, tokens.from(token), tokens.to(token));
    if (isOpener(kind)) depth++;
  }
  writeGap(tokens.length > 0 ? tokens.to(tokens.length - 1) : 0, text.length);
  view.text += pieces.join("");
  return view;
}
