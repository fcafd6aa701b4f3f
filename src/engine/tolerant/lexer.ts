/* Cuts any text into tokens, and reports what is wrong inside and between them. */
import { describeCharacter } from "../text/characters.ts";
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  COMMENT_MARKER,
  isCloser,
  isLineBreak,
  isOpener,
  OPEN_ARRAY,
  OPEN_OBJECT,
  SPACE,
  TAB,
} from "../text/codes.ts";
import { deletion } from "../text/edits.ts";
import { quoteString } from "../text/strings.ts";
import { Cursor } from "./cursor.ts";
import { type Departure, type Departures, excerpt, JSON5, JSONC, LOOSE, NEVER } from "./departures.ts";
import { CLOSING_QUOTES, findStringBounds, findUnopenedString, STRAY, type StringBounds } from "./string-bounds.ts";
import { reportString } from "./string-content.ts";
import { findDocument, isLogTag, reportSurroundings } from "./surroundings.ts";
import { JUNK, MID_LINE, NONE, STRING, type Tokens, WORD } from "./tokens.ts";
import { WordFinder } from "./word-bounds.ts";

/** JSON's punctuation, and what stands for it in other languages and on other keyboards. */
const PUNCTUATION = new Map<string, number>();
for (const [kind, characters] of [
  [OPEN_OBJECT, "{｛"],
  [CLOSE_OBJECT, "}｝"],
  [OPEN_ARRAY, "[(［【"],
  [CLOSE_ARRAY, "])］】"],
  [COMMA, ",;，、；،"],
  [COLON, ":=："],
] as const) {
  for (const character of characters) PUNCTUATION.set(character, kind);
}

/** Nearly every token of a real text is one of these, with nothing to report or to doubt. */
const PLAIN_STRING = /"[^"\\\0-\x1f]*"(?=: |,?[\r\n]|:["[{\d]|,"[\w-]+":)/y;
const PLAIN_WORD = /(?:-?\d+(?:\.\d+)?|true|false|null)(?=[,\]}\r\n])/y;

const INVISIBLE = /(?:\x1b\[[\d;]*[A-Za-z]|(?![ \t\r\n])[\p{Z}\p{Cc}\p{Cf}] *){1,1000}/uy;
const ESCAPED_BLANKS = /(?:\\[nrt]|\\(?=[\r\n])){1,1000}/y;
const STRING_PREFIX = /(?:[uUbBrR]|[bB][rR]|@)(?=["'])/y;
/** `Object {`, `Array(2) [`, `(2) [`, `%{` and `array(`: consoles name a container's type before it. */
const TYPE_TAG =
  /(?:[A-Z][\w.]{0,99}(?:\(\d+\))?|\(\d+\)|\[Object: null prototype\]) (?=[[{])|[A-Z]\w{0,99}(?=\{)|[%@](?=[[{])|array ?(?=\((?!\[))/y;
const ELLIPSIS = /(?:\.\.\.|…)(?: \d+ more \w+| ?[([]truncated[)\]])?(?![\w$])/y;
const JSON5_LINE = /.*/y;
/** A sentence after a blank line: a chat answer goes on, although its JSON was cut off. */
const PARAGRAPH = /(?<=\n\r?\n)\p{Lu}[\p{L}']*,?(?: [\p{L}']+,?){2}/uy;
/** pprint wraps a long string as `('one '` and `'two')` on the next line. */
const WRAPPED_STRING = /\((?:(?:'(?:[^'\\\n]|\\.){0,500}'|"(?:[^"\\\n]|\\.){0,500}")\s*){2,500}\)/y;
const SYMBOL = /:[A-Za-z_]\w*/y;
const CONCATENATION = /\s*\+\s*(?=["'])/y;
/** After the last bracket has closed, these show that it closed too soon, or that more data follows. */
const MORE_DATA =
  /[,:\]}]|\/[/*]|(?:"(?:[^"\\\r\n]|\\.){0,2000}"|'[^'\r\n]{0,2000}'|-?\d[\d.eE+-]{0,400}(?!\d*:)|true|false|null)[ \t]*(?:[,:\]}\r\n]|$)/y;

export interface Lexed {
  tokens: Tokens;
  /** The departure of a string that the end of the text cut off. */
  cutOff: Departure | undefined;
}

export function lex(found: Departures, text: string, from: number, isTrusting: boolean): Lexed {
  return new Lexer(found, new Cursor(text, isTrusting)).run(from);
}

class Lexer {
  private readonly found: Departures;
  private readonly cursor: Cursor;
  private readonly words: WordFinder;
  private readonly text: string;
  private readonly lastCommentEnd: number;
  /** The `)` after strings that Python joins. */
  private joinedUntil = -1;
  private lineStart = 0;
  private hasClosedRoot = false;
  private cutOff: Departure | undefined;

  constructor(found: Departures, cursor: Cursor) {
    this.found = found;
    this.cursor = cursor;
    this.words = new WordFinder(cursor);
    this.text = cursor.text;
    this.lastCommentEnd = this.text.lastIndexOf("*/");
  }

  run(from: number): Lexed {
    const { text, cursor } = this;
    this.lineStart = from;
    for (let at = from; at < text.length; ) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === TAB) at++;
      else if (isLineBreak(code)) {
        this.lineStart = ++at;
        cursor.isLineStart = true;
      } else at = this.read(at);
      // A trusting reading is of use only if it finds no error.
      if (cursor.isTrusting && this.found.errors.length > 0) break;
    }
    return { tokens: cursor.tokens, cutOff: this.cutOff };
  }

  /** Each `read` method returns the offset after what it took, or -1 if it took nothing. */
  private read(at: number): number {
    const { cursor } = this;
    const character = this.text[at];
    if (at === this.joinedUntil) return at + 1;
    let end = cursor.open.length === 0 || at === this.lineStart || character === "`" ? this.readSurroundings(at) : -1;
    if (end >= 0) return end;
    if (character === '"') {
      end = cursor.endOf(PLAIN_STRING, at);
      return end >= 0 && this.text[end + 2] !== "+" ? this.push(STRING, at, end) : this.readString(at, at);
    }
    if (CLOSING_QUOTES.has(character)) return this.readString(at, at);
    if (",]}".includes(character)) return this.readPunctuation(at);

    const { previous } = cursor;
    const mayStartValue = cursor.isLineStart || previous === COLON || previous === COMMA || isOpener(previous);
    const unopened = mayStartValue && !cursor.isTrusting && findUnopenedString(cursor, at);
    if (unopened) return this.pushString(unopened);
    end = this.words.endOfExpression(at);
    if (end >= 0) return this.push(WORD, at, end);
    if (character === "{" || (character === ":" && previous === STRING)) return this.readPunctuation(at);
    end = cursor.endOf(PLAIN_WORD, at);
    if (end >= 0) return this.push(WORD, at, end);
    end = this.readComment(at);
    if (end < 0) end = this.readBlank(at);
    return end >= 0 ? end : this.readOther(at);
  }

  private readOther(at: number): number {
    const { cursor, words, text } = this;
    const quoteAt = cursor.endOf(STRING_PREFIX, at);
    if (quoteAt >= 0) return this.readString(at, quoteAt);
    let end = cursor.isTrusting || cursor.expectsKey ? -1 : cursor.endOf(TYPE_TAG, at);
    if (end >= 0 && !cursor.sees(/True|False|None|NaN|Infinity/y, at)) {
      const message = `${excerpt(text, at, end).trim()} names a type, which JSON does not do. Remove it.`;
      this.found.replace({ from: at, to: end }, "", { code: "unexpected-character", message, removes: true });
      return end;
    }
    end = cursor.isTrusting ? -1 : cursor.endOf(WRAPPED_STRING, at);
    if (end >= 0) {
      this.joinedUntil = end - 1;
      const edits = [deletion(at, at + 1), deletion(end - 1, end)];
      this.found.add({
        code: "unexpected-character",
        from: at,
        to: at + 1,
        message: "These parentheses hold one string in pieces. Remove them.",
        edits,
        guess: true,
      });
      return at + 1;
    }
    end = cursor.endOf(ELLIPSIS, at);
    if (end >= 0) return this.push(JUNK, at, end);
    end = words.endOfNotation(at);
    if (end < 0 && this.isSymbol(at)) end = cursor.endOf(SYMBOL, at);
    if (end >= 0) return this.push(WORD, at, end);
    if (PUNCTUATION.has(text[at])) return this.readPunctuation(at);

    end = words.endOfWord(at);
    if (end < 0) return this.push(JUNK, at, at + 1);
    const word = text.slice(at, end);
    // A lone point is 0.0 in the loose dialect, and elsewhere the key next to the comma.
    const isText = /[\p{L}\p{N}\p{Extended_Pictographic}$_]/u.test(word) || (word === "." && cursor.isTrusting);
    return this.push(isText ? WORD : JUNK, at, end);
  }

  /** `{:a => :b}` */
  private isSymbol(at: number): boolean {
    const { cursor, text } = this;
    const end = cursor.endOf(SYMBOL, at);
    if (end < 0) return false;
    const { previous, tokens } = cursor;
    return cursor.sees(/\s*=>/y, end) || (previous === COLON && text[tokens.from(tokens.length - 1)] === "=");
  }

  private push(kind: number, from: number, to: number): number {
    const { cursor } = this;
    cursor.tokens.push(kind, from, to, cursor.isLineStart ? from - this.lineStart : MID_LINE);
    cursor.isLineStart = false;
    return to;
  }

  private readPunctuation(at: number): number {
    const { open } = this.cursor;
    const kind = PUNCTUATION.get(this.text[at]) as number;
    if (isOpener(kind)) open.push(kind);
    else if (isCloser(kind)) {
      open.pop();
      this.hasClosedRoot ||= open.length === 0;
    }
    return this.push(kind, at, at + (this.text.startsWith("=>", at) ? 2 : 1));
  }

  private readString(from: number, quoteAt: number): number {
    const bounds = findStringBounds(this.cursor, from, quoteAt);
    return bounds === STRAY ? this.push(JUNK, from, quoteAt + 1) : this.pushString(bounds);
  }

  private pushString(first: StringBounds): number {
    const { cursor, text, found } = this;
    const isKey = cursor.expectsKey;
    let bounds = first;
    // "one" + "two"
    const joint = first.from < this.joinedUntil ? /\s*(?=["'])/y : CONCATENATION;
    for (let next = cursor.endOf(joint, bounds.to); next >= 0; next = cursor.endOf(joint, bounds.to)) {
      const part = findStringBounds(cursor, next, next);
      if (part === STRAY) break;
      reportString(found, text, bounds, isKey);
      const message = "JSON cannot join strings. Write them as one string.";
      found.add({
        code: "unexpected-character",
        from: bounds.to,
        to: next,
        message,
        edits: [deletion(bounds.contentTo, part.contentFrom)],
      });
      bounds = part;
    }
    const departure = reportString(found, text, bounds, isKey);
    if (bounds.isCutOff) this.cutOff = departure;
    return this.push(STRING, first.from, bounds.to);
  }

  private readSurroundings(at: number): number {
    const { cursor, text } = this;
    const isFence = cursor.isLineStart && text.startsWith("```", at);
    if (!isFence && (cursor.isTrusting || cursor.previous === NONE || !cursor.sees(PARAGRAPH, at))) {
      if (!this.hasClosedRoot || cursor.open.length > 0 || cursor.previous === COLON) return -1;
      if (cursor.sees(MORE_DATA, at) || cursor.sees(INVISIBLE, at)) return -1;
      if ((/[[{]/.test(text[at]) && !isLogTag(text, at)) || text[at] === "#") return -1;
      if (cursor.sees(/[\w$]{1,200}: /y, at) && cursor.previous === COMMA && /\}\s*$/.test(text.slice(-99))) return -1;
    }
    const end = findDocument(text, at + 1);
    reportSurroundings(this.found, text, { from: at, to: end });
    return end;
  }

  private readComment(from: number): number {
    const { cursor, text, found } = this;
    // After a colon, `#fff` is a colour.
    const isHash = text[from] === "#" && !cursor.sees(cursor.previous === COLON ? /#\S/y : /#</y, from);
    const isBlock = text.startsWith("/*", from);
    if (!isHash && !isBlock && !text.startsWith("//", from)) return -1;
    if (!cursor.isTrusting && cursor.previous === COLON && cursor.sees(/\/\/[\w-]+\.\w/y, from)) return -1;
    const close = isBlock && from + 2 <= this.lastCommentEnd ? text.indexOf("*/", from + 2) : -1;
    const isOpen = isBlock && close < 0;
    // A comment that is never closed is taken to end with its line, so that it swallows no data.
    let to = close >= 0 ? close + 2 : cursor.lineEnd(from);
    if (!isBlock && found.allows(JSON5)) to = cursor.endOf(JSON5_LINE, from);
    const level = isOpen ? NEVER : isHash ? LOOSE : JSONC;

    let edit = deletion(from, to);
    if (found.allows(level)) {
      const comment = isHash ? `//${text.slice(from + 1, to)}` : text.slice(from, to);
      edit.insert = String.fromCharCode(COMMENT_MARKER) + quoteString(comment.trimEnd());
    } else if (cursor.sees(/[\r\n]|$/y, to)) {
      // The spaces before it go too, and so does its line if that leaves nothing.
      while (text[edit.from - 1] === " " || text[edit.from - 1] === "\t") edit.from--;
      if (edit.from === this.lineStart) edit = deletion(edit.from, cursor.endOf(/\r?\n?/y, to));
    }
    const message = isOpen
      ? "This comment is never closed. Add */, or remove it."
      : "JSON has no comments. Remove this one.";
    found.add({ code: "comment", from, to, message, level, edits: [edit], removes: true, guess: isOpen });
    return to;
  }

  private readBlank(from: number): number {
    const { cursor, text, found } = this;
    let to = cursor.endOf(ESCAPED_BLANKS, from);
    if (to >= 0) {
      const message = `${excerpt(text, from, to)} is an escape, which has no meaning outside a string. Remove it.`;
      found.replace({ from, to }, "", { code: "unexpected-character", message });
      return to;
    }
    to = cursor.endOf(INVISIBLE, from);
    if (to < 0) return -1;
    const blank = text.slice(from, to);
    const name = blank.startsWith("\x1b[") ? "A terminal colour code" : describeCharacter(blank);
    const insert = blank.replace(/\P{Zs}/gu, "").replace(/./g, " ");
    const message = `${name} is not JSON whitespace. ${insert ? "Replace it with a plain space" : "Remove it"}.`;
    const level = /^[\p{Z}\v\f\ufeff]+$/u.test(blank) ? JSON5 : NEVER;
    found.replace({ from, to }, cursor.previous === NONE && from === 0 ? "" : insert, {
      code: "invisible-character",
      message,
      level,
    });
    return to;
  }
}
