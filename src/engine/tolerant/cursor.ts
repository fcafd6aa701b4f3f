import { COLON, isLineBreak, OPEN_OBJECT } from "../text/codes.ts";
import { STRING, Tokens } from "./tokens.ts";

/** How far a guess may look. Bounding every look keeps the reader linear. */
export const REACH = 2000;

const PRECEDENT_REACH = 50_000;
const PRECEDENT_SEARCHES = 200;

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
  private lineEndFrom = 0;
  private lineEndAt = -1;
  private readonly quoteSearches = new Map<string, { from: number; at: number }>();
  private searchesLeft = PRECEDENT_SEARCHES;

  constructor(text: string, isTrusting: boolean) {
    this.text = text;
    this.isTrusting = isTrusting;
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

  /**
   * Whether the coming value's peers are strings: the same key nearby, or the item before. It tells
   * `"id": 12",` that lost a quote from one that gained one. Undefined when there is no peer.
   */
  arePeersStrings(at: number): boolean | undefined {
    const { tokens, text } = this;
    const before = tokens.length - 2;
    if (this.previous !== COLON) {
      if (this.previous !== this.open.at(-1) && before >= 0) return tokens.kind(before) === STRING;
      const nextLine = /^\s*(["\d-])/.exec(text.slice(this.lineEnd(at), this.lineEnd(at) + REACH));
      return nextLine ? nextLine[1] === '"' : undefined;
    }
    if (before < 0 || this.searchesLeft-- <= 0) return undefined;
    const key = text.slice(tokens.from(before), tokens.to(before + 1));
    const earlier = text
      .slice(Math.max(0, at - PRECEDENT_REACH), tokens.from(before))
      .split(key)
      .slice(1)
      .reverse();
    const later = text
      .slice(at, at + PRECEDENT_REACH)
      .split(key)
      .slice(1);
    const peer = [...earlier, ...later].map((rest) => rest.trimStart()[0]).find((first) => first && first !== "n");
    return peer === undefined ? undefined : peer === '"';
  }
}
