/* Cuts any text into tokens, and reports what is wrong inside and between them. */
import { describeCharacter } from "../text/characters.ts";
import { COLON, COMMA, COMMENT_MARKER, isCloser, isLineBreak, isOpener, SPACE, TAB } from "../text/codes.ts";
import { deletion } from "../text/edits.ts";
import { quoteString } from "../text/strings.ts";
import { Cursor, type Part, REACH } from "./cursor.ts";
import { type Departure, type Departures, excerpt, JSON5, JSONC, LOOSE, NEVER } from "./departures.ts";
import { CLOSING_QUOTES, PUNCTUATION } from "./punctuation.ts";
import { ScriptFinder, type WholeMember } from "./script.ts";
import { StringFinder } from "./strings/bounds.ts";
import { reportString } from "./strings/content.ts";
import { findJoint } from "./strings/joints.ts";
import { findBlock, findDocument, IDLE_PROMPT, isLogTag, looksLikeData, reportSurroundings } from "./surroundings.ts";
import { JUNK, MID_LINE, NONE, STRING, type StringBounds, type Tokens, WORD } from "./tokens.ts";
import { WordFinder } from "./word-bounds.ts";

/** Nearly every token of a real text is one of these, with nothing to report or to doubt. */
const PLAIN_KEY = /"[^"\\\0-\x1f]*"(?=:)/y;
const PLAIN_VALUE = /"[^"\\\0-\x1f]*"(?=,[\r\n]|, ?"[\w-]+":)/y;
const PLAIN_WORD = /(?:-?\d+(?:\.\d+)?|true|false|null)(?=[,\]}\r\n])/y;

const INVISIBLE = /(?:\x1b\[[\d;]*[A-Za-z]|(?![ \t\r\n])[\p{Z}\p{Cc}\p{Cf}] *){1,1000}/uy;
const ESCAPED_BLANKS = /(?:\\[nrt]|\\(?=[\r\n])){1,1000}/y;
const STRING_PREFIX = /(?:[uUbBrR]|[bB][rR]|@)(?=["'])/y;
/** `Object {`, `Array(2) [`, `(2) [`, `%{` and `array(`: consoles name a container's type before it. */
const TYPE_TAG =
  /(?:[A-Z][\w.]{0,99}(?:\(\d+\))?|\(\d+\)|\[Object: null prototype\]) (?=[[{])|[A-Z]\w{0,99}(?=\{)|[%@](?=[[{])|array ?(?=\()|(?:OrderedDict|Counter|frozenset|deque|mappingproxy|Object\.freeze)(?=\((?:\{|\[[^(]))|set(?=\(\))/y;
const ELLIPSIS = /(?:\.\.\.|…)(?: \d+ more \w+| ?[([]truncated[)\]])?(?![\w$])/y;
const JSON5_LINE = /.*/y;
/** A sentence after a blank line: a chat answer goes on, although its JSON was cut off. */
const PARAGRAPH = /(?<=\n\r?\n)\p{Lu}[\p{L}']*,?(?: [\p{L}']+,?){2}/uy;
const NUMBER = /[\d.eE+-]+/y;
const SYMBOL = /:[A-Za-z_]\w*/y;
/** After the last bracket has closed, these show that it closed too soon, or that more data follows. */
const MORE_DATA =
  /[,:\]}]|\/[/*]|(?:"(?:[^"\\\r\n]|\\.){0,2000}"|'[^'\r\n]{0,2000}'|-?\d[\d.eE+-]{0,400}(?!\d*:)|true|false|null)[ \t]*(?:[,:\]}\r\n]|$)/y;

const BARE_MEMBER = /[\w$]{1,200}: ?(?:["'[{]|(?:-?[\d.]{1,40}|true|false|null)[ \t]*(?:[,}\r\n]|$))/y;

/** The grammar judges a fault by the tokens after it, so a window has this many past its cut, however long they are. */
const EVIDENCE = 40;

export interface Lexed {
  tokens: Tokens;
  /** The departure of a string that the end of the text cut off. */
  cutOff: Departure | undefined;
  cursor: Cursor;
  /** Where the lexer stopped. In a window, that is before the end of the text. */
  to: number;
}

export function lex(found: Departures, text: string, from: number, isTrusting: boolean, part?: Part): Lexed {
  return new Lexer(found, new Cursor(text, from, isTrusting, part)).run(from);
}

class Lexer {
  private readonly found: Departures;
  private readonly cursor: Cursor;
  private readonly words: WordFinder;
  private readonly text: string;
  private readonly strings: StringFinder;
  private readonly script: ScriptFinder;
  private lineStart = 0;
  private hasBlock: boolean | undefined;
  private nextDocument = 0;
  private hasClosedRoot = false;
  private cutOff: Departure | undefined;

  constructor(found: Departures, cursor: Cursor) {
    this.found = found;
    this.cursor = cursor;
    this.strings = new StringFinder(cursor);
    this.script = new ScriptFinder(cursor);
    this.words = new WordFinder(cursor, this.script);
    this.text = cursor.text;
  }

  run(from: number): Lexed {
    const { text, cursor } = this;
    this.lineStart = from;
    const readTo = cursor.part?.readTo ?? text.length;
    let at = from;
    while (at < text.length && (at < readTo || !this.hasEvidence())) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === TAB) at++;
      else if (isLineBreak(code)) {
        this.lineStart = ++at;
        cursor.isLineStart = true;
      } else at = this.read(at);
      // A trusting reading is of use only if it finds no error.
      if (cursor.isTrusting && this.found.errors.length > 0) break;
    }
    return { tokens: cursor.tokens, cutOff: this.cutOff, cursor, to: at };
  }

  private hasEvidence(): boolean {
    const { tokens, part } = this.cursor;
    return tokens.length > EVIDENCE && tokens.from(tokens.length - EVIDENCE) >= (part as Part).cutBy;
  }

  /** Each `read` method returns the offset after what it took, or -1 if it took nothing. */
  private read(at: number): number {
    const { cursor } = this;
    const character = this.text[at];
    if (at < (cursor.part?.from ?? 0) && character !== '"') return this.readMadeUp(at);
    let end = cursor.open.length === 0 || at === this.lineStart || character === "`" ? this.readSurroundings(at) : -1;
    if (end >= 0) return end;
    if (character === '"') {
      end = cursor.endOf(cursor.expectsKey ? PLAIN_KEY : PLAIN_VALUE, at);
      return end >= 0 ? this.push(STRING, at, end) : this.readString(at, at);
    }
    if (CLOSING_QUOTES.has(character)) return this.readString(at, at);
    if (",]}".includes(character)) return this.readPunctuation(at);

    const { previous } = cursor;
    const mayStartValue = cursor.isLineStart || previous === COLON || previous === COMMA || isOpener(previous);
    const unopened = mayStartValue && !cursor.isTrusting && this.strings.findUnopened(at);
    if (unopened) return this.pushString(unopened);
    const member = this.script.findMember(at, this.found.allows(LOOSE));
    if (member) return this.pushMember(at, member);
    end = Math.max(this.script.endOfKey(at), this.words.endOfExpression(at));
    if (end >= 0) return this.push(WORD, at, end);
    if (character === "{" || (character === ":" && previous === STRING)) return this.readPunctuation(at);
    end = cursor.endOf(PLAIN_WORD, at);
    if (end >= 0) return this.push(WORD, at, end);
    end = this.readComment(at);
    if (end < 0) end = this.readBlank(at);
    return end >= 0 ? end : this.readOther(at);
  }

  /** What leads to a window means what it says. */
  private readMadeUp(at: number): number {
    return PUNCTUATION.has(this.text[at])
      ? this.readPunctuation(at)
      : this.push(WORD, at, this.cursor.endOf(NUMBER, at));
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
    const bounds = this.strings.find(from, quoteAt);
    return bounds ? this.pushString(bounds) : this.push(JUNK, from, quoteAt + 1);
  }

  /** With the pieces that are joined to it. If something else is, as in `'x' + y`, the whole is code. */
  private pushString(first: StringBounds): number {
    const { cursor, found, script } = this;
    const isKey = cursor.expectsKey;
    const pieces = [first];
    const joints: Departure[] = [];
    let last = first;
    for (let joint = findJoint(cursor, last); joint && !cursor.isTrusting; joint = findJoint(cursor, last)) {
      const piece = this.strings.find(joint.to, cursor.endOf(/[ub]?/y, joint.to));
      if (!piece || (joint.guess && cursor.sees(/\s*:/y, piece.to))) break;
      joints.push({ ...joint, edits: [deletion(last.contentTo, piece.contentFrom)] });
      pieces.push(piece);
      last = piece;
    }
    const codeEnd = !isKey && !cursor.isTrusting && script.goesOn(last.to) ? script.endOfCode(first.from) : -1;
    if (codeEnd > last.to) return this.push(WORD, first.from, codeEnd);
    for (const [at, piece] of pieces.entries()) {
      const departure = reportString(found, cursor, piece, isKey);
      if (piece.isCutOff) this.cutOff = departure;
      if (at < joints.length) found.add(joints[at]);
    }
    return this.push(STRING, first.from, last.to);
  }

  /** The grammar gets a key, a colon and a value, of which the first two take no room. */
  private pushMember(from: number, { keyFrom, keyTo, to }: WholeMember): number {
    const [key, value] = [this.text.slice(keyFrom, keyTo), this.text.slice(from, to)];
    const insert = `${quoteString(key)}: ${quoteString(value)}`;
    const message = `JSON has no member like ${excerpt(value)}. Write a key, and its text as the value.`;
    this.found.replace({ from, to }, insert, { code: "non-json-value", message, guess: true });
    this.push(STRING, from, from);
    this.push(COLON, from, from);
    return this.push(STRING, from, to);
  }

  private readSurroundings(at: number): number {
    const { cursor, text } = this;
    const isFence = text.startsWith("```", at);
    const mayBeCutOff = !cursor.isTrusting && cursor.previous !== NONE;
    if (!isFence && !(mayBeCutOff && (cursor.sees(PARAGRAPH, at) || cursor.sees(IDLE_PROMPT, at)))) {
      if (!this.hasClosedRoot || cursor.open.length > 0 || cursor.previous === COLON) return -1;
      if (cursor.sees(MORE_DATA, at) || cursor.sees(INVISIBLE, at)) return -1;
      if ((/[[{]/.test(text[at]) && !isLogTag(text, at)) || text[at] === "#") return -1;
      if (cursor.sees(BARE_MEMBER, at) && (cursor.previous === COMMA || cursor.sees(/[^{]{1,2000}\}\s*$/y, at)))
        return -1;
      if (cursor.sees(/[\w$]{1,200}: /y, at) && cursor.previous === COMMA && /\}\s*$/.test(text.slice(-99))) return -1;
    }
    this.hasBlock ??= findBlock(text) >= 0;
    if (this.nextDocument <= at) this.nextDocument = findDocument(text, at + 1, this.hasBlock);
    const end = this.nextDocument;
    // The bracket closed too soon. Only a word can start prose.
    const followsComma = cursor.previous === COMMA && text[at] === '"';
    if (
      !isFence &&
      !/\p{L}/u.test(text[at]) &&
      (followsComma || looksLikeData(text.slice(at, Math.min(end + 1, at + REACH))))
    )
      return -1;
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
    let to = cursor.endOfComment(from);
    const isOpen = isBlock && (to < from + 4 || !text.endsWith("*/", to));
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
