/* Finds where bare text ends: a number, a literal, a word, or a value in some language's own notation. */
import { COLON } from "../text/codes.ts";
import { type Cursor, REACH } from "./cursor.ts";
import type { ScriptFinder } from "./script.ts";
import { PLACEHOLDER } from "./words.ts";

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
    String.raw`[A-Za-z_$][\w$.]{0,200}(?:\[[^[\]\r\n]{1,200}\][\w$.]{0,200}){1,9}`, // items[0]
    String.raw`[\w$.!]{1,200} \? [^,\r\n]{1,200} : [^,}\r\n]{0,200}[^,}\s]`, // a ? 1 : 2
    String.raw`//[\w-]{1,200}\.[^\s,}]{1,2000}`, // //example.org/a.js
    String.raw`\d{1,3}(?:,\d{3}){1,9}(?:\.\d{1,99})?`, // 1,234.50
  ]
    .map((source) => String.raw`${source}(?=[ \t]*(?:[,}\r\n]|$))`)
    .join("|"),
  "y",
);

/** `{{host}}/v1` and `${HOME}`. */
const TEMPLATE = new RegExp(String.raw`(?:[\w./-]{0,200}(?:${PLACEHOLDER})){1,20}[\w./-]{0,200}(?=[\s,:\]}]|$)`, "y");
const OPERAND = /-?[\w$]{1,200}(?:\.[\w$]{1,200}){0,20}(?![\w$.])/y;
/** `3,25` and `1.234,50`, if a key or the object's end follows. */
const DECIMAL_COMMA =
  /-?(?:\d{1,3}(?:\.\d{3}){1,9}|\d{1,99}),\d{1,99}(?=\s*(?:\}|,\s*(?:\}|["']?[^\s"',:]{1,200}["']?\s*:))|\s+["'])/y;
/** `5(3)` and `(draft)` in bare text. */
const GROUP = /\([^()"'[\]{}\r\n]{0,200}\)/y;
/** More words after a comma, which no colon makes a key. */
const CLAUSE = /, ([^"'[\]{}(),:=\r\n]{1,200}?)(?=\s*[,}])/y;

/** Values that would otherwise end at a colon. */
const WITH_COLONS =
  /[a-z][a-z+]{1,15}:\/\/[^\s"',\]})]+|(?:\d{4}-\d\d-\d\d[T ])?\d\d?:\d\d(?::\d\d)?[\w.:+-]*|[A-Z]:\\[^"',\]})\r\n]*/y;
const CALL_HEAD = /(?:new\s+)?[A-Za-z_$][\w$.]{0,200}(?=\()/y;

export class WordFinder {
  private readonly cursor: Cursor;
  private readonly script: ScriptFinder;

  constructor(cursor: Cursor, script: ScriptFinder) {
    this.cursor = cursor;
    this.script = script;
  }

  /** The end of a value in another language's notation, such as `new Date(0)`, or -1. */
  endOfNotation(from: number): number {
    const { cursor } = this;
    if (cursor.expectsKey) return -1;
    for (const pattern of NOTATIONS) {
      const end = cursor.endOf(pattern, from);
      if (end >= 0) return end;
    }
    const end = this.script.endOfFunction(from, false);
    return end < 0 && cursor.sees(CALL_HEAD, from) ? this.script.endOfCode(from, true) : end;
  }

  /** The end of a placeholder, or of a member's value that is an expression, or -1. */
  endOfExpression(from: number): number {
    const { cursor, script } = this;
    let end = cursor.endOf(TEMPLATE, from);
    // `${HOST}:${PORT}` is one value.
    while (end >= 0 && cursor.previous === COLON && cursor.sees(/:[$\d{]/y, end)) {
      const next = Math.max(cursor.endOf(TEMPLATE, end + 1), cursor.endOf(/\d[\w./-]*/y, end + 1));
      if (next < 0) break;
      end = next;
    }
    if (end >= 0 || cursor.isTrusting || cursor.previous !== COLON) return end;
    const operandEnd = cursor.endOf(OPERAND, from);
    return operandEnd >= 0 && script.goesOn(operandEnd)
      ? script.endOfCode(from)
      : Math.max(cursor.endOf(EXPRESSIONS, from), cursor.endOf(DECIMAL_COMMA, from));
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
    const phraseEnd = this.endOfPhrase(end, isKey, JSON_SCALAR.test(word)) ?? end;
    const isText = cursor.previous === COLON && (phraseEnd > end || !JSON_SCALAR.test(word));
    return isText ? this.endOfClauses(phraseEnd) : phraseEnd;
  }

  /** `{note: Hello, world, n: 1}`. Where other strings have quotes, one word after a comma is a shorthand member. */
  private endOfClauses(from: number): number {
    const { text, author } = this.cursor;
    let end = from;
    CLAUSE.lastIndex = from;
    for (let clause = CLAUSE.exec(text); clause; clause = CLAUSE.exec(text)) {
      if (!author.hasNoQuotes && !clause[1].includes(" ")) break;
      end = CLAUSE.lastIndex;
    }
    return end;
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
      const groupEnd = hasText ? cursor.endOf(GROUP, from) : -1;
      const mayGoOn = (from > end || cursor.text[end - 1] === ")") && cursor.text[from] !== "#";
      const next = groupEnd < 0 && mayGoOn ? this.endOfRun(from) : groupEnd;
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
