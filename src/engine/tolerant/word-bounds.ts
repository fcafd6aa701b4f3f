/* Finds where bare text ends: a number, a literal, a word, or a value in some language's own notation. */
import { COLON, isOpener } from "../text/codes.ts";
import { type Cursor, REACH } from "./cursor.ts";

const WORD_PART = String.raw`(?:[^\p{Z}\p{Cc}\p{Cf}"'\x60“”„‘’«»「」[\]{}(),:;=/，：；、｛｝［］]|/(?![/*])|(?<=[\p{L}*])/(?=\*[.*/])|(?<=\p{L})['’](?=\p{L})|(?<=\p{L})[\u200c\u200d])`;
const WORD = new RegExp(`${WORD_PART}{1,${REACH}}`, "uy");
const GAP = /[ \t]*/y;
const STOP = /[ \t]*(?:[,\]})\r\n]|$)/y;
const COLON_AHEAD = /[ \t]*[:=]/y;
const JSON_SCALAR = /^(?:[+-]?\.?\d[\w.+-]*|true|false|null|True|False|None|NaN|-?Infinity|undefined)$/;

/** Values that one pattern covers. */
const NOTATIONS = [
  // /a+[/]b/gi
  /\/(?![*/])(?:[^\\/[\r\n]|\\.|\[(?:[^\\\]\r\n]|\\.){0,200}\]){1,1000}\/[dgimsuvy]*(?![\w/.])/y,
  // [Object] and [Function: f], from Node.js
  /\[(?:Object|Array|object \w+|Getter|Setter|(?:Circular|(?:Async)?Function|class)\b[^\]\r\n]{0,200})\]/y,
  // <Foo object at 0x1> from Python, and #<Foo> from Ruby
  /#?<[A-Za-z](?:[^<>\r\n]|<[^<>\r\n]{0,200}>){0,500}>(?=[ \t]*(?:[,\]})\r\n]|$))/y,
];

/** Values that would otherwise be taken apart, each up to where a member's value ends. */
const EXPRESSIONS = new RegExp(
  [
    String.raw`[\w./-]{0,200}\$\{[^{}\r\n]{1,200}\}[\w./-]{0,200}`, // ${HOME}/bin
    String.raw`\{\{[^{}":\r\n]{1,200}\}\}`, // {{ value }}
    String.raw`[A-Za-z_$][\w$.]{0,200}(?:\[[^[\]\r\n]{1,200}\][\w$.]{0,200}){1,9}`, // items[0]
    String.raw`[\w$.!]{1,200} \? [^,\r\n]{1,200} : [^,}\r\n]{0,200}[^,}\s]`, // a ? 1 : 2
    String.raw`//[\w-]{1,200}\.[^\s,}]{1,2000}`, // //example.org/a.js
    String.raw`\d{1,3}(?:,\d{3}){1,9}(?:\.\d{1,99})?`, // 1,234.50
  ]
    .map((source) => String.raw`${source}(?=[ \t]*(?:[,}\r\n]|$))`)
    .join("|"),
  "y",
);

/** Values that would otherwise end at a colon. */
const WITH_COLONS =
  /[a-z][a-z+]{1,15}:\/\/[^\s"',\]})]+|(?:\d{4}-\d\d-\d\d[T ])?\d\d?:\d\d(?::\d\d)?[\w.:+-]*|[A-Z]:\\[^"',\]})\r\n]*/y;
const CALL_HEAD = /(?:new\s+)?[A-Za-z_$][\w$.]{0,200}(?=\()/y;
const FUNCTION_HEAD =
  /(?:async\s*)?(?:function\b|class\s+[\w$ .]{0,200}\{|(?:\([^()]{0,500}\)|[A-Za-z_$][\w$]{0,200})\s*=>)/y;

/** The end of code that starts at `from`: its first comma or closer outside brackets, or -1. */
function endOfCode(cursor: Cursor, from: number, stopsAtGroup: boolean): number {
  const { text } = cursor;
  let depth = 0;
  let end = from;
  for (let at = from; at < text.length; at++) {
    const character = text[at];
    if (/["'`]/.test(character)) at = cursor.nextQuote(character, at + 1);
    else if (character === "/" && text[at + 1] === "/" && depth > 0) at = cursor.lineEnd(at);
    else if (character === "(" || isOpener(text.charCodeAt(at))) depth++;
    else if (/[)\]}]/.test(character)) {
      if (depth-- === 0) return end;
      if (depth === 0 && stopsAtGroup) return at + 1;
    } else if (depth === 0 && /[,\r\n]/.test(character) && !text.endsWith("=>", end)) return end;
    if (!/\s/.test(character)) end = at + 1;
  }
  return depth === 0 && end <= text.length ? end : -1;
}

export class WordFinder {
  private readonly cursor: Cursor;
  /** Code once ran to the end of the text unclosed. Trying again would take quadratic time. */
  private hasOpenCode = false;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
  }

  /** The end of a value in another language's notation, such as `new Date(0)`, or -1. */
  endOfNotation(from: number): number {
    const { cursor } = this;
    if (cursor.expectsKey) return -1;
    for (const pattern of NOTATIONS) {
      const end = cursor.endOf(pattern, from);
      if (end >= 0) return end;
    }
    const isFunction = cursor.sees(FUNCTION_HEAD, from);
    if (this.hasOpenCode || (!isFunction && !cursor.sees(CALL_HEAD, from))) return -1;
    const end = endOfCode(cursor, from, !isFunction);
    this.hasOpenCode = end < 0;
    return end;
  }

  /** The end of a member's value that is a template or an expression, or -1. */
  endOfExpression(from: number): number {
    const { cursor } = this;
    return cursor.isTrusting || cursor.previous !== COLON ? -1 : cursor.endOf(EXPRESSIONS, from);
  }

  /** The end of the bare text at `from`, or -1 if there is none. */
  endOfWord(from: number): number {
    const { cursor } = this;
    const isKey = cursor.expectsKey;
    const withColons = cursor.isTrusting || isKey ? -1 : cursor.endOf(WITH_COLONS, from);
    const end = withColons >= 0 ? withColons : this.endOfRun(from);
    if (end < 0 || cursor.isTrusting) return end;
    const word = cursor.text.slice(from, end);
    if (/^-?[\d.]*\d\.\.\.$/.test(word)) return end - 3;
    // `true.` is a literal and a mistyped comma.
    if (/^(?:true|false|null|-?\d+\.\d+)\.$/.test(word)) return end - 1;
    if (/^-?\d+\.$/.test(word) && cursor.sees(/[\r\n]\s*[^\s,\]})]/y, end)) return end - 1;
    return this.endOfPhrase(end, isKey, JSON_SCALAR.test(word)) ?? end;
  }

  private endOfRun(from: number): number {
    let end = -1;
    for (let next = from; next >= 0; next = this.cursor.endOf(WORD, next)) if (next > from) end = next;
    return end;
  }

  /** `{first name: Ada Lovelace}`: more words belong to this one if the right thing ends them. */
  private endOfPhrase(firstEnd: number, isKey: boolean, startsWithScalar: boolean): number | undefined {
    const { cursor } = this;
    let end = firstEnd;
    let hasText = !startsWithScalar;
    for (let count = 0; count < 100; count++) {
      const from = cursor.endOf(GAP, end);
      const next = from > end && cursor.text[from] !== "#" ? this.endOfRun(from) : -1;
      if (next < 0) break;
      if (!isKey && cursor.sees(COLON_AHEAD, next)) return hasText && cursor.previous === COLON ? end : undefined;
      const isScalar = JSON_SCALAR.test(cursor.text.slice(from, next));
      // `[1 2 x]` lacks commas, while `"a": 2 apples` is text.
      if (!hasText && (isScalar || cursor.previous !== COLON)) return undefined;
      hasText = true;
      end = next;
    }
    return cursor.sees(isKey ? COLON_AHEAD : STOP, end) ? end : undefined;
  }
}
