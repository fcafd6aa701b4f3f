/* Members and values that JavaScript or Python can write, and that would otherwise be taken apart. */
import { COLON, COMMA, isOpener, OPEN_OBJECT } from "../text/codes.ts";
import type { Cursor } from "./cursor.ts";

const NAME = String.raw`[A-Za-z_$][\w$]{0,200}`;
/** `[key]: 1` and `(1, 2): 3`. */
export const CODE_KEY =
  /(?:\[[^[\]\r\n]{1,200}\]|\((?:[^()\r\n]|\([^()\r\n]{0,200}\)){0,200}\)|[\w.]{1,99}\([^()\r\n]{0,200}\))(?=[ \t]*:)/y;
const METHOD = new RegExp(String.raw`(?:(?:async|get|set) +)?\*? ?(${NAME}) ?\([^()]{0,500}\)\s*\{`, "dy");
const SHORTHAND = new RegExp(
  String.raw`(?!(?:true|false|null|True|False|None)\b)((?:\.\.\.)?${NAME})(?=\s*[,}])`,
  "dy",
);
const FUNCTION_HEAD =
  /(?:async\s*)?(?:function\b|class\s+[\w$ .]{0,200}\{|(?:\([^()]{0,500}\)|[A-Za-z_$][\w$]{0,200})\s*=>)/y;
const SPREAD = /\.\.\.(?=[A-Za-z_$(])/y;
const OPERATOR = String.raw`[ \t]+(?:[-+*/%]|\*\*|[=!]==?|[<>]=?|\|\||&&|\?\?)\s+`;
/** What makes the operand before it the start of an expression. */
const GOES_ON = new RegExp(String.raw`${OPERATOR}[\w$("'\x60[{]|\s*\+\s*[A-Za-z_$("'\x60]|\??\.[A-Za-z_$]`, "y");

/** A member that is written with no colon. Its key is `[keyFrom, keyTo)`, and its value all of its text. */
export interface WholeMember {
  keyFrom: number;
  keyTo: number;
  to: number;
}

export class ScriptFinder {
  private readonly cursor: Cursor;
  /** Code once ran to the end of the text unclosed. Trying again would take quadratic time. */
  private hasOpenCode = false;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
  }

  /** The end of code that starts at `from`: its first comma or closer outside brackets, or -1. */
  endOfCode(from: number, stopsAtGroup = false): number {
    if (this.hasOpenCode) return -1;
    const { cursor } = this;
    const { text } = cursor;
    let depth = 0;
    let end = from;
    for (let at = from; at < text.length; at++) {
      const character = text[at];
      if (/["'`]/.test(character)) at = cursor.nextQuote(character, at + 1);
      else if (character === "/" && text[at + 1] === "/") {
        if (depth === 0) return end;
        at = cursor.lineEnd(at);
      } else if (character === "(" || isOpener(text.charCodeAt(at))) depth++;
      else if (/[)\]}]/.test(character)) {
        if (depth-- === 0) return end;
        if (depth === 0 && stopsAtGroup && !this.goesOn(at + 1)) return at + 1;
      } else if (depth === 0 && /[,\r\n]/.test(character) && !/(?:=>|[+|&?])$/.test(text.slice(end - 2, end)))
        return end;
      if (!/\s/.test(character)) end = at + 1;
    }
    this.hasOpenCode = depth > 0 || end > text.length;
    cursor.hasMetEnd ||= this.hasOpenCode;
    return this.hasOpenCode ? -1 : end;
  }

  /** The end of a function, or in a key's place of a method, or -1. */
  endOfFunction(from: number, isKey: boolean): number {
    if (isKey) return this.cursor.sees(METHOD, from) ? this.endOfCode(METHOD.lastIndex - 1, true) : -1;
    return this.cursor.sees(FUNCTION_HEAD, from) ? this.endOfCode(from) : -1;
  }

  /** Whether the operand that ends at `at` is followed by more of an expression, as in `'x' + y`. */
  goesOn(at: number): boolean {
    return this.cursor.sees(GOES_ON, at);
  }

  private get isAtKey(): boolean {
    const { previous, inObject, isTrusting } = this.cursor;
    return !isTrusting && inObject && (previous === OPEN_OBJECT || previous === COMMA);
  }

  endOfKey(from: number): number {
    return this.isAtKey ? this.cursor.endOf(CODE_KEY, from) : -1;
  }

  /** `{a, b: 1}`, `{...rest}` and `{run() {}}`. Among quoted keys, a lone word is more likely a slip. */
  findMember(from: number, allowsSets: boolean): WholeMember | undefined {
    const { cursor } = this;
    if (!this.isAtKey || cursor.author.isPython) return undefined;
    if (cursor.sees(SPREAD, from)) {
      const to = this.endOfCode(from);
      return to < 0 ? undefined : { keyFrom: from, keyTo: to, to };
    }
    METHOD.lastIndex = SHORTHAND.lastIndex = from;
    const method = METHOD.exec(cursor.text);
    const isSet =
      allowsSets && cursor.tokens.kind(cursor.tokens.length - 3) !== COLON && !cursor.sees(/[^{}:]{0,200}:/y, from);
    const isSlip = cursor.sees(/[\w$]+,\s*(?:["'[{\d-]|true|false|null)(?![^"'\r\n]{0,200}["']\s*:)/y, from);
    const match = method ?? (isSet || isSlip ? null : SHORTHAND.exec(cursor.text));
    if (!match?.indices) return undefined;
    const [keyFrom, keyTo] = match.indices[1] as [number, number];
    const to = method ? this.endOfCode(METHOD.lastIndex - 1, true) : keyTo;
    return to < 0 ? undefined : { keyFrom, keyTo, to };
  }
}
