/* The lane's reading of single tokens. Each `read` method returns the offset after its token, or SNAG. */
import * as codes from "../text/codes.ts";
import { escapeString, isIdentifier } from "../text/strings.ts";
import { characterLength, decodeText } from "../text/utf8.ts";
import type { Author } from "../tolerant/author.ts";
import { Departures, JSON5, JSONC, LOOSE, NEVER } from "../tolerant/departures.ts";
import { WINDOWS_PATH } from "../tolerant/strings/escapes.ts";
import { reportValueWord } from "../tolerant/words.ts";
import { FlatEdits } from "./flat-edits.ts";

// Local constants, which the compiler folds into the loops.
const { APOSTROPHE, BACKSLASH, CASE_BIT, COLON, COMMA, CR, DOT, LF, LOWER_E, LOWER_U, MINUS, PLUS } = codes;
const { QUOTE, SLASH, SPACE, TAB, ZERO, isCloser, isDigit, isHexDigit, isLineBreak } = codes;
const [HASH, STAR, BACKTICK, LOWER_X, OPEN_PAREN, CLOSE_PAREN] = [0x23, 0x2a, 0x60, 0x78, 0x28, 0x29];

export const SNAG = -1;

/* The tag of an edit is the level of the fault that it starts, if it starts one, with these bits. */
export const LEVEL_BITS = 7;
export const MISSING_COMMA = 8;
export const MARKER = 16;

const FIXED_INSERTS = ["", '"', '\\"', ",", "[", "]", '#"', '#"//', "true", "false", "null"];
export const [NOTHING, A_QUOTE, AN_ESCAPED_QUOTE, A_COMMA, AN_OPENER, A_CLOSER] = FIXED_INSERTS.keys();
const [A_COMMENT, A_HASH_COMMENT] = ['#"', '#"//'].map((text) => FIXED_INSERTS.indexOf(text));
/** JSON's three, then Python's. */
const LITERALS = ["true", "false", "null", "True", "False", "None"].map((word, at) => ({
  bytes: new TextEncoder().encode(word),
  insert: at < 3 ? NOTHING : FIXED_INSERTS.indexOf("true") + at - 3,
}));
const LITERAL_BY_START = Array.from({ length: 256 }, (_, byte) => LITERALS.find(({ bytes }) => bytes[0] === byte));

function tableOf(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
}

const IS_PLAIN = tableOf(/[^\0-\x1f"'`\\\x80-\xff]/);
const IS_NAME = tableOf(/[\w$]/);
const IS_WORD = tableOf(/[\w$.+-]/);
const IS_ARGUMENT = tableOf(/[\w .,:=+"'-]/);
const IS_SHORT_ESCAPE = tableOf(/["\\/bfnrt]/);
/** `Decimal('1.5')` and `date(2020, 1, 2)`. `set()` and PHP's `array(1)` are lists. */
const CALL = /^(?!array\(|set\(|function|async|class)(?:new )?[A-Za-z_$][\w$.]*\((?:"[^"']*"|'[^"']*'|[^"'])*\)$/;
const MAX_WORD = 200;

export interface Manner {
  level: number;
  /** Edit what the dialect allows, to its normal form. Otherwise, mend what it does not. */
  converts: boolean;
  isLines: boolean;
  /** The lines are to become the items of an array. */
  wrapsLines: boolean;
  allowsSurrogates: boolean;
  author: Author;
  /** Whether faults of each kind need only be counted, since the list has no room for them. */
  countsSure: boolean;
  countsDoubtful: boolean;
  /** The commas between documents need not be listed as edits. */
  joinsDocuments: boolean;
}

export class LaneTokens {
  readonly edits = new FlatEdits();
  /** Zeros follow the input, and no token takes one, so no loop tests for the end. */
  bytes: Uint8Array = new Uint8Array(0);
  /** A fault was met that the lane may not take. */
  isStuck = false;
  /** The last gap had a line break. */
  hasBreak = false;
  /** Each line has an author of its own, whom the last key shows. */
  private hasSingleQuotedKey = false;
  private readonly manner: Manner;

  constructor(manner: Manner) {
    this.manner = manner;
    for (const text of FIXED_INSERTS) this.edits.insertOf(text);
  }

  clear(): void {
    this.edits.clear(FIXED_INSERTS.length);
    this.isStuck = false;
  }

  /** Whether to edit a departure of `level`. */
  takes(level: number, isDoubtful: boolean): boolean {
    const { manner } = this;
    if (level <= manner.level) return manner.converts;
    if (manner.converts || !(isDoubtful ? manner.countsDoubtful : manner.countsSure)) this.isStuck = true;
    return true;
  }

  /** Whitespace and comments. After a colon, `#fff` and `//example.org` may be values. */
  readGap(from: number, isAfterColon: boolean): number {
    const { bytes } = this;
    this.hasBreak = false;
    for (let at = from; at !== SNAG; ) {
      const byte = bytes[at];
      if (byte > SLASH) return at;
      if (byte === SPACE || byte === TAB) at++;
      else if (byte === LF || byte === CR) {
        this.hasBreak = true;
        at++;
      } else if (byte !== SLASH && byte !== HASH) return at;
      else if (this.manner.isLines || (isAfterColon && bytes[at + 1] !== STAR)) return SNAG;
      else at = this.readComment(at);
    }
    return SNAG;
  }

  private readComment(from: number): number {
    const { bytes } = this;
    const isHash = bytes[from] === HASH;
    const isBlock = !isHash && bytes[from + 1] === STAR;
    if (isHash ? bytes[from + 1] !== SPACE : !isBlock && bytes[from + 1] !== SLASH) return SNAG;
    let to = from + 2;
    while (isBlock ? bytes[to] !== STAR || bytes[to + 1] !== SLASH : !isLineBreak(bytes[to])) {
      const byte = bytes[to];
      const length = byte < 0x80 ? Number(byte >= SPACE || codes.isWhitespace(byte)) : this.lengthAt(to);
      // JSON5 ends a line at U+2028 too, and a space of any kind is trimmed from the end.
      if (length === 0 || (length > 1 && !isBlock && this.mayEndLine(to, length))) return SNAG;
      to += length;
    }
    if (isBlock) to += 2;
    const level = isHash ? LOOSE : JSONC;
    if (!this.takes(level, true)) return to;
    if (this.manner.converts) this.markComment(from, to, level);
    else this.removeComment(from, to, level);
    return to;
  }

  private mayEndLine(at: number, length: number): boolean {
    const { bytes } = this;
    if (bytes[at] === 0xe2 && bytes[at + 1] === 0x80 && (bytes[at + 2] | 1) === 0xa9) return true;
    return bytes[at + length] <= SPACE && /\s/.test(decodeText(bytes, at, at + length));
  }

  private markComment(from: number, to: number, level: number): void {
    const { bytes, edits } = this;
    const isHash = level === LOOSE;
    let end = to;
    while (bytes[end - 1] <= SPACE) end--;
    edits.add(from, from + Number(isHash), isHash ? A_HASH_COMMENT : A_COMMENT, level | MARKER);
    for (let at = from; at < end; at++) {
      const byte = bytes[at];
      if (byte < SPACE || byte === QUOTE || byte === BACKSLASH) this.respell(at, at + 1, byte, 0);
      // Half a surrogate pair would need an escape.
      else if (byte === 0xed && bytes[at + 1] >= 0xa0) this.isStuck = true;
    }
    edits.add(end, to, A_QUOTE, 0);
  }

  /** At the end of a line, the spaces before it go too, and so does the line if that leaves nothing. */
  private removeComment(commentFrom: number, commentTo: number, level: number): void {
    const { bytes } = this;
    let [from, to] = [commentFrom, commentTo];
    if (isLineBreak(bytes[to])) {
      while (from > 0 && (bytes[from - 1] === SPACE || bytes[from - 1] === TAB)) from--;
      if (from > 0 && isLineBreak(bytes[from - 1])) to += bytes[to] === CR && bytes[to + 1] === LF ? 2 : 1;
    }
    this.edits.add(from, to, NOTHING, level);
  }

  private respell(from: number, to: number, unit: number, tag: number): void {
    this.edits.add(from, to, this.edits.insertOf(escapeString(String.fromCharCode(unit))), tag);
  }

  private lengthAt(at: number): number {
    const { bytes } = this;
    return characterLength(bytes, at) || (this.manner.allowsSurrogates && bytes[at] === 0xed && bytes[at + 2] ? 3 : 0);
  }

  startsString(at: number): boolean {
    const byte = this.bytes[at];
    return (
      byte === QUOTE ||
      byte === APOSTROPHE ||
      byte === BACKTICK ||
      (byte === LOWER_U && this.bytes[at + 1] === APOSTROPHE)
    );
  }

  /** The opening quote of a string that `isJoined` to the one before it has been edited away. */
  readString(from: number, isJoined: boolean): number {
    const { bytes, edits } = this;
    const contentFrom = from + (bytes[from] === LOWER_U ? 2 : 1);
    const quote = bytes[contentFrom - 1];
    const level = bytes[from] === APOSTROPHE ? JSON5 : LOOSE;
    const isRequoted = quote !== QUOTE && this.takes(level, false);
    if (isRequoted) edits.add(isJoined ? contentFrom : from, contentFrom, isJoined ? NOTHING : A_QUOTE, level);
    let escapeTag = JSON5;
    for (let at = contentFrom; at !== SNAG; ) {
      while (IS_PLAIN[bytes[at]] === 1) at++;
      const byte = bytes[at];
      if (byte === quote) {
        if (isRequoted) edits.add(at, at + 1, A_QUOTE, 0);
        return at + 1;
      }
      if (byte >= 0x80) {
        const length = this.lengthAt(at);
        at = length > 0 ? at + length : SNAG;
      } else if (byte === BACKSLASH && bytes[at + 1] === LOWER_X) {
        at = this.readHexEscape(at, contentFrom, escapeTag);
        escapeTag = 0;
      } else if (byte === BACKSLASH) at = this.readEscape(at, quote, isRequoted);
      else if (byte < SPACE) return SNAG;
      else {
        if (byte === QUOTE && isRequoted) edits.add(at, at + 1, AN_ESCAPED_QUOTE, 0);
        at++;
      }
    }
    return SNAG;
  }

  private readEscape(at: number, quote: number, isRequoted: boolean): number {
    const { bytes, manner } = this;
    const letter = bytes[at + 1];
    if (manner.level < JSON5 && manner.author.hasRawBackslashes && !manner.converts) return SNAG;
    if (IS_SHORT_ESCAPE[letter] === 1) return at + 2;
    if (letter === quote) {
      if (isRequoted) this.edits.add(at, at + 1, NOTHING, 0);
      return at + 2;
    }
    return letter === LOWER_U && this.hasHexPair(at + 2) && this.hasHexPair(at + 4) ? at + 6 : SNAG;
  }

  private hasHexPair(at: number): boolean {
    return isHexDigit(this.bytes[at]) && isHexDigit(this.bytes[at + 1]);
  }

  /** `\xe9`. In JSON's own strings, and in `C:\x64`, its meaning is a guess. */
  private readHexEscape(at: number, contentFrom: number, tag: number): number {
    const { bytes } = this;
    const { level, author, isLines } = this.manner;
    if (!this.hasHexPair(at + 2)) return SNAG;
    if (level < JSON5) {
      const isJson = bytes[contentFrom - 1] === QUOTE && (isLines ? !this.hasSingleQuotedKey : author.writesJson);
      const start = tag ? decodeText(bytes, contentFrom, Math.min(at + 2, contentFrom + MAX_WORD)) : "";
      if (isJson || author.hasRawBackslashes || WINDOWS_PATH.test(start)) return SNAG;
    }
    if (this.takes(JSON5, false)) this.respell(at, at + 4, Number.parseInt(decodeText(bytes, at + 2, at + 4), 16), tag);
    return at + 4;
  }

  /** A string, a name, or a whole number as in Python's `{1: 2}`. */
  readKey(from: number): number {
    const { bytes } = this;
    this.hasSingleQuotedKey = bytes[from] === APOSTROPHE;
    if (this.startsString(from)) return this.readString(from, false);
    let to = from;
    while (IS_NAME[bytes[to]] === 1) to++;
    if (bytes[to] >= 0x80) {
      while (IS_NAME[bytes[to]] === 1 || bytes[to] >= 0x80) to++;
      if (!isIdentifier(decodeText(bytes, from, to))) return SNAG;
    }
    if (to === from || bytes[bytes[to] === SPACE ? to + 1 : to] !== COLON) return SNAG;
    const level = isDigit(bytes[from]) ? LOOSE : JSON5;
    if (this.takes(level, false)) {
      this.edits.add(from, from, A_QUOTE, level);
      this.edits.add(to, to, A_QUOTE, 0);
    }
    return to;
  }

  /** A number, a literal, or a value in another language's spelling. */
  readWord(from: number, isAfterColon: boolean): number {
    const { bytes } = this;
    const literal = LITERAL_BY_START[bytes[from]];
    const to = literal ? this.endOfLiteral(from, literal.bytes) : this.endOfNumber(from);
    if (to === SNAG || IS_WORD[bytes[to]] === 1) return this.readOtherWord(from, isAfterColon);
    if (literal && literal.insert !== NOTHING && this.takes(LOOSE, false))
      this.edits.add(from, to, literal.insert, LOOSE);
    return to;
  }

  private endOfLiteral(from: number, word: Uint8Array): number {
    for (let at = 1; at < word.length; at++) if (this.bytes[from + at] !== word[at]) return SNAG;
    return from + word.length;
  }

  private endOfNumber(from: number): number {
    const { bytes } = this;
    let at = bytes[from] === MINUS ? from + 1 : from;
    at = bytes[at] === ZERO ? at + 1 : this.endOfDigits(at);
    if (at !== SNAG && bytes[at] === DOT) at = this.endOfDigits(at + 1);
    if (at === SNAG || (bytes[at] | CASE_BIT) !== LOWER_E) return at;
    return this.endOfDigits(bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? at + 2 : at + 1);
  }

  private endOfDigits(from: number): number {
    const { bytes } = this;
    let at = from;
    while (isDigit(bytes[at])) at++;
    return at > from ? at : SNAG;
  }

  /** The tolerant reader spells it, where nothing but the word itself can bear on that. */
  private readOtherWord(from: number, isAfterColon: boolean): number {
    const { bytes, manner } = this;
    const to = this.endOfOtherWord(from);
    if (to === SNAG) return SNAG;
    const word = decodeText(bytes, from, to);
    const found = new Departures(manner.level);
    const isText = reportValueWord(found, { from, to }, word, false);
    const [error] = found.errors;
    if (found.warnings.length > 0 || (isText && (error || !isAfterColon))) return SNAG;
    // `0123` and `ture` bear on which dialect is offered.
    if (error?.guess && error.code !== "non-json-value") return SNAG;
    const level = Math.min(found.neededLevel, NEVER);
    if (!this.takes(level, Boolean(error?.guess || error?.removes))) return to;
    const [{ insert }] = error?.edits ?? found.conversions;
    this.edits.add(from, to, this.edits.insertOf(insert), insert[0] === "=" ? level | MARKER : level);
    return to;
  }

  private endOfOtherWord(from: number): number {
    const { bytes } = this;
    let to = from;
    while (IS_WORD[bytes[to]] === 1) to++;
    if (to === from + 3 && bytes[to] === SPACE && decodeText(bytes, from, to) === "new")
      for (to++; IS_WORD[bytes[to]] === 1; ) to++;
    const isCall = bytes[to] === OPEN_PAREN;
    if (isCall) {
      for (to++; IS_ARGUMENT[bytes[to]] === 1; ) to++;
      if (bytes[to++] !== CLOSE_PAREN) return SNAG;
    }
    if (to === from || to - from > MAX_WORD || (isCall && !CALL.test(decodeText(bytes, from, to)))) return SNAG;
    let next = to;
    while (codes.isWhitespace(bytes[next])) next++;
    const isLast = bytes[next] === COMMA || isCloser(bytes[next]) || bytes[next] === CLOSE_PAREN;
    // `5.` at the end of a line may be a number and a mistyped comma.
    return isLast || (isLineBreak(bytes[to]) && bytes[to - 1] !== DOT && bytes[next] !== DOT) ? to : SNAG;
  }
}
