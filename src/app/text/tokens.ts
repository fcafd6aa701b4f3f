/*
 * Colours for a piece of visible text. It needs no parse of what came before, so it never falls
 * behind, it serves every dialect and broken text, and the editors and the windowed view share it.
 */
import type { Range } from "../../engine/problem.ts";

export interface Colour extends Range {
  className: string;
}

const STRING_REST = String.raw`[^"\\\n]*(?:\\.[^"\\\n]*)*"?`;
const TOKEN = new RegExp(
  String.raw`(?<comment>(?<!:)//.*|/\*[^]*?(?:\*/|$(?![^]))|^[ \t]*(?:\*|# ).*)` +
    String.raw`|(?<string>"${STRING_REST}|(?<!\w)'[^'\\\n]*(?:\\.[^'\\\n]*)*'?)` +
    String.raw`|(?<number>[-+]?\.?\d[\w.+-]*)|[\p{L}$_][\p{L}\d$_]*`,
  "gmu",
);
const OPEN_STRING = new RegExp(STRING_REST, "y");
const COLON_AHEAD = /[ \t]*:/y;
const LITERAL = /^(?:true|false|null|True|False|None|NaN|Infinity|undefined)$/;

export function colourText(text: string, startsInString: boolean): Colour[] {
  const colours: Colour[] = [];
  const add = (from: number, to: number, kind: string | undefined): void => {
    COLON_AHEAD.lastIndex = to;
    const name = kind !== "comment" && COLON_AHEAD.test(text) ? "key" : kind;
    if (name && to > from) colours.push({ from, to, className: `token-${name}` });
  };
  OPEN_STRING.lastIndex = 0;
  if (startsInString && OPEN_STRING.test(text)) add(0, OPEN_STRING.lastIndex, "string");
  TOKEN.lastIndex = OPEN_STRING.lastIndex;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { comment, string, number } = match.groups as Record<string, string | undefined>;
    const kind = comment
      ? "comment"
      : string
        ? "string"
        : number
          ? "number"
          : LITERAL.test(match[0])
            ? "literal"
            : undefined;
    add(match.index, TOKEN.lastIndex, kind);
  }
  return colours;
}

/** Whether the start of a line, up to some point, leaves a string open. */
export function endsInString(start: string): boolean {
  let inString = false;
  for (let at = 0; at < start.length; at++) {
    if (start[at] === "\\") at++;
    else if (start[at] === '"') inString = !inString;
  }
  return inString;
}
