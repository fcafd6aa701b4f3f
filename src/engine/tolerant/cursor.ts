import { COLON, isLineBreak, OPEN_OBJECT } from "../text/codes.ts";
import { type Author, findAuthor } from "./author.ts";
import { Tokens } from "./tokens.ts";

/** How far a guess may look. Bounding every look keeps the reader linear. */
export const REACH = 2000;

/** Says that the text is a window on a longer one. */
export interface Part {
  /** The text before this is made up, to open the brackets that the window is in. */
  from: number;
  /** The next window should start at the end of a value before this. */
  cutBy: number;
  /** Tokens are read up to here, as evidence. The text after it is only looked at. */
  readTo: number;
  /** The text after the window has shown that a bracket in it is wrong. */
  isUnpaired: boolean;
  /** A window is too short to show the habits of the whole text. */
  author: () => Author;
}

/** The text, the tokens so far, and what they suggest about the next one. */
export class Cursor {
  readonly text: string;
  readonly tokens = new Tokens();
  /** Take the text at its word: no guesses about slips. */
  readonly isTrusting: boolean;
  /** The open brackets, counted with no regard for slips. */
  readonly open: number[] = [];
  /** No token has been read on this line yet. */
  isLineStart = true;
  readonly part: Part | undefined;
  /** A search for the end of a comment, a string or code has failed, which more text might change. */
  hasMetEnd = false;
  private lineEndFrom = 0;
  private lineEndAt = -1;
  private readonly quoteSearches = new Map<string, { from: number; at: number }>();
  private readonly absentFrom = new Map<string, number>();
  private readonly start: number;
  private knownAuthor: Author | undefined;

  constructor(text: string, start: number, isTrusting: boolean, part?: Part) {
    this.part = part;
    this.start = start;
    this.text = text;
    this.isTrusting = isTrusting;
  }

  get author(): Author {
    this.knownAuthor ??= this.part?.author() ?? findAuthor(this.text, this.start);
    return this.knownAuthor;
  }

  get previous(): number {
    return this.tokens.kind(this.tokens.length - 1);
  }

  get inObject(): boolean {
    return this.open[this.open.length - 1] === OPEN_OBJECT;
  }

  get expectsKey(): boolean {
    return this.inObject && this.previous !== COLON;
  }

  /** The end of the match of a sticky `pattern` at `at`, or -1. */
  endOf(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : -1;
  }

  sees(pattern: RegExp, at: number): boolean {
    return this.endOf(pattern, at) >= 0;
  }

  lineEnd(from: number): number {
    if (from < this.lineEndFrom || from > this.lineEndAt) {
      let at = from;
      while (at < this.text.length && !isLineBreak(this.text.charCodeAt(at))) at++;
      this.lineEndFrom = from;
      this.lineEndAt = at;
    }
    return this.lineEndAt;
  }

  /** The first of `quotes` at or after `from` that no backslash escapes, or the text's length. */
  nextQuote(quotes: string, from: number): number {
    const last = this.quoteSearches.get(quotes);
    if (last && from >= last.from && from <= last.at) return last.at;
    const at = this.findQuote(quotes, from, this.text.length);
    this.quoteSearches.set(quotes, { from, at });
    return at;
  }

  /** As `nextQuote`, but it gives up at `limit` and returns that. */
  findQuote(quotes: string, from: number, limit: number): number {
    const { text } = this;
    for (let at = from; at < limit; at++) {
      const character = text[at];
      if (character === "\\") at++;
      else if (quotes.length === 1 ? character === quotes : quotes.includes(character)) return at;
    }
    return limit;
  }

  /** The end of a string in three quotes that starts at `at`, or -1. */
  endOfTripleQuotes(at: number): number {
    const { text } = this;
    if (text[at + 1] !== text[at] || text[at + 2] !== text[at] || this.sees(/.{3}[,:\]}]/y, at)) return -1;
    const close = this.nextOf(text[at].repeat(3), at + 3);
    return close < text.length ? close + 3 : -1;
  }

  /** A block comment that is never closed is taken to end with its line, so that it swallows no data. */
  endOfComment(at: number): number {
    const close = this.text.startsWith("/*", at) ? this.nextOf("*/", at + 2) : this.text.length;
    return close < this.text.length ? close + 2 : this.lineEnd(at);
  }

  /** As `indexOf`, with the text's length for none. A search that fails is not made again. */
  private nextOf(mark: string, from: number): number {
    const at = from < (this.absentFrom.get(mark) ?? this.text.length) ? this.text.indexOf(mark, from) : -1;
    if (at < 0) this.absentFrom.set(mark, Math.min(from, this.absentFrom.get(mark) ?? from));
    this.hasMetEnd ||= at < 0;
    return at < 0 ? this.text.length : at;
  }
}
