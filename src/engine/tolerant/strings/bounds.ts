/* Tells the lexer where each string ends: at once where the text leaves no doubt, and otherwise by a search. */
import { COLON, COMMA, isOpener, OPEN_OBJECT } from "../../text/codes.ts";
import type { Cursor } from "../cursor.ts";
import { CLOSING_QUOTES } from "../punctuation.ts";
import { NONE, type StringBounds } from "../tokens.ts";
import { Search } from "./search.ts";
import { type Expectation, Sketch } from "./sketch.ts";

/** A search needs to know only this many of the open brackets. */
const MAX_NEST = 40;
/** The lexer knows notations that a search does not, so it may ask again about the same text. This bounds that. */
const MAX_PASSES = 8;
const UNTESTED = 2;

const KEY = String.raw`(?:u?"[^"\r\n]{0,200}"|u?'[^'\r\n]{0,200}'|[\w$]{1,200}) ?:`;
const END = String.raw`(?:\s*[\]})]){0,40}(?:,?[ \t]*[\r\n]\s*(?:[\]})]|${KEY})|\s*$| \+\s|,[\s[{]{0,200}${KEY})`;
/** What follows a quote that surely ends a key, a member's value, or an item. */
const AFTER_KEY = / ?(?::|=>)/y;
const AFTER_VALUE = new RegExp(END, "y");
const AFTER_ITEM = new RegExp(String.raw`${END}|,\s*u?(?:"[^"\r\n]{0,2000}"|'[^'\r\n]{0,2000}')\s*[,\])]`, "y");

export class StringFinder {
  private readonly cursor: Cursor;
  private readonly search: Search;
  /** The last search's choices, by where they start. Undefined is a stray quote. */
  private readonly choices = new Map<number, StringBounds | undefined>();
  private settledUntil = 0;
  private habits = 0;
  private budget: number;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
    this.search = new Search(cursor);
    this.budget = MAX_PASSES * cursor.text.length;
  }

  /** The string that the quote at `quoteAt` opens, if it opens one. `from` is before any prefix, such as `u`. */
  find(from: number, quoteAt: number): StringBounds | undefined {
    const { cursor } = this;
    const { text } = cursor;
    const tripleEnd = cursor.endOfTripleQuotes(quoteAt);
    if (tripleEnd >= 0) return { from, contentFrom: quoteAt + 3, contentTo: tripleEnd - 3, to: tripleEnd };

    const close = cursor.nextQuote(CLOSING_QUOTES.get(text[quoteAt]) as string, quoteAt + 1);
    const plain = { from, contentFrom: quoteAt + 1, contentTo: close, to: Math.min(close + 1, text.length) };
    if (cursor.isTrusting) return plain;
    if (!this.choices.has(quoteAt)) {
      const isKey =
        cursor.expectsKey || (cursor.open.length === 0 && cursor.previous !== COLON && text[close + 1] === ":");
      const after = isKey ? AFTER_KEY : cursor.previous === COLON ? AFTER_VALUE : AFTER_ITEM;
      if (close < cursor.lineEnd(quoteAt) && cursor.sees(after, close + 1)) return plain;
      if (!this.settle(quoteAt)) return plain;
    }
    const chosen = this.choices.get(quoteAt);
    return chosen && { ...chosen, from };
  }

  /** `name": 1` and `"a": one",`: the string that starts at `from`, if only its opening quote is missing. */
  findUnopened(from: number): StringBounds | undefined {
    if (from >= this.settledUntil && this.search.candidates.findLoneCloser(from) >= 0) this.settle(from);
    return this.choices.get(from);
  }

  private settle(from: number): boolean {
    if (this.budget <= 0) return false;
    const best = this.search.run(this.sketchAt(from));
    this.choices.clear();
    let { choices } = best;
    this.settledUntil = best.at;
    // Nothing has put the last choices to the test yet.
    for (let count = 0; count < UNTESTED && best.at < this.cursor.text.length && choices && choices.at > from; count++)
      [this.settledUntil, choices] = [choices.at, choices.earlier];
    for (; choices; choices = choices.earlier) this.choices.set(choices.at, choices.bounds);
    this.budget -= best.at - from;
    this.habits = best.habits;
    return true;
  }

  private sketchAt(at: number): Sketch {
    const { open, previous, tokens } = this.cursor;
    const sketch = new Sketch();
    for (const opener of open.slice(-MAX_NEST)) sketch.open(opener);
    if (open.length === 0 && previous === COLON) sketch.open(OPEN_OBJECT);
    const last = tokens.length - 1;
    const isAfterKey =
      this.cursor.inObject && tokens.kind(last - 1) !== COLON && !/[\]})]/.test(this.cursor.text[tokens.to(last) - 1]);
    let expects: Expectation = isAfterKey ? "colon" : "comma";
    if (previous === COLON || previous === COMMA) expects = previous === COLON ? "value" : "next";
    else if (previous === NONE || isOpener(previous)) expects = "entry";
    return Object.assign(sketch, { at, expects, habits: this.habits });
  }
}
