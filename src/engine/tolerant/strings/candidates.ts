/* Each way in which a string may start, go on or end, with what that assumes. */
import { BACKSLASH, CASE_BIT, CLOSE_OBJECT, isLineBreak, OPEN_OBJECT } from "../../text/codes.ts";
import { type Cursor, REACH } from "../cursor.ts";
import { Peers } from "../peers.ts";
import { CLOSING_QUOTES } from "../punctuation.ts";
import type { StringBounds } from "../tokens.ts";
import { FAULTS } from "./costs.ts";
import type { OpenString, Sketch } from "./sketch.ts";

const [OPEN_PAREN, CLOSE_PAREN] = [0x28, 0x29];
const SCALAR = String.raw`(?:-?\d[\d.eE+-]*|true|false|null|True|False|None)`;
const IS_SCALAR = new RegExp(`^${SCALAR}$`);
/** Punctuation, scalars and a bare key at the end of a string's text: what it takes in if its quote is missing. */
const TAIL_PART = new RegExp(String.raw`(?<=([,:\]}[{]|\s+|(?<=[\s,:[])${SCALAR})|((?<=[\s,{])\w+)(?=:))`, "y");
const MAX_TAIL = 80;
/** A long string is read in steps, so that readings of it meet and only the cheapest goes on. */
const STRIDE = 256;
/** What may follow a string. */
const STOP = /[ \t]*(?:[,:\]})\r\n]|$)/y;
const NEXT_STRING = /[ \t]*(?:[,:\]}\r\n]|$)|[ \t]+["']/y;
const NEXT_MEMBER = /[ \t]*:|[\s\]}]*,[\s[{]*["'][^"'\r\n]{0,200}["'] ?:|,?[\r\n]\s*["'][^"'\r\n]{0,200}["'] ?:/y;
const DOUBLED = /(?<!\w)""[^\s",:\]}][^"\r\n]{0,500}""/y;
const BARE_KEYS = /[,{] ?[\w$]+: /g;
const JSON_LINE = /\s*(?:["'][^"'\r\n]{0,200}["'](?: ?:|,?[\r\n])|[[\]{}][\s[\]{},]*(?:[\r\n]|$))/y;

function unpairedBrackets(text: string): number {
  return Math.abs((text.match(/[[{(]/g)?.length ?? 0) - (text.match(/[\]})]/g)?.length ?? 0));
}

export class Candidates {
  private readonly cursor: Cursor;
  private readonly text: string;
  private readonly peers: Peers;
  private readonly offer: (sketch: Sketch) => void;

  constructor(cursor: Cursor, offer: (sketch: Sketch) => void) {
    this.cursor = cursor;
    this.text = cursor.text;
    this.peers = new Peers(cursor.text);
    this.offer = offer;
  }

  /** At a quote, which opens a string or was typed by accident. */
  open(sketch: Sketch): void {
    const { at } = sketch;
    const stray = sketch.fork().pay(FAULTS.strayQuote);
    stray.choices = { at, bounds: undefined, earlier: sketch.choices };
    stray.at++;
    this.offer(stray);

    // Python joins strings that stand side by side.
    if (sketch.expects === "comma" && sketch.choices?.bounds && this.cursor.author.isPython) {
      const gap = this.text.slice(sketch.choices.bounds.to, at);
      if (/^\s+$/.test(gap) && !this.cursor.sees(/.[^"'\r\n]{0,200}["']:/y, at)) sketch.expects = "value";
    }
    const quotes = CLOSING_QUOTES.get(this.text[sketch.at++]) as string;
    const flags = { hasOpenQuotation: false, hasQuote: false, hasBreak: false, hasPassedEnd: false };
    sketch.string = { from: at, partFrom: at + 1, quotes, depth: 0, unpairedClosers: 0, ...flags };
    this.goOn(sketch);
  }

  /** The closing quote of a string that starts at `from` with none, or -1. */
  findLoneCloser(from: number): number {
    const { cursor } = this;
    const close = cursor.nextQuote('"', from);
    return close - from <= REACH && close < cursor.lineEnd(from) && cursor.sees(STOP, close + 1) ? close : -1;
  }

  /** `name": 1` and `"a": one",` */
  openUnquoted(sketch: Sketch): void {
    const from = sketch.at;
    const close = this.findLoneCloser(from);
    if (close < 0) return;
    const other = sketch.fork();
    this.payForMissingQuote(other, from, close);
    // `1, ""` is an item and the start of the next.
    other.pay(FAULTS.likeBoundary, Number(/[,:[{]\s*$/.test(this.text.slice(from, close))));
    this.close(other, { from, contentFrom: from, contentTo: close, to: close + 1 });
  }

  /** Inside a string: goes to its next quote or line break, with every end that is possible on the way. */
  goOn(sketch: Sketch): void {
    const { text } = this;
    const string = { ...(sketch.string as OpenString) };
    const from = sketch.at;
    const pause = from - (from % STRIDE) + STRIDE;
    let at = from;
    for (; at < text.length && !string.quotes.includes(text[at]); at++) {
      const code = text.charCodeAt(at);
      if (isLineBreak(code)) break;
      if (at >= pause) {
        this.pass(sketch, string, at, string.partFrom);
        return;
      }
      if (code === BACKSLASH) this.endAtBackslash(sketch, string, at++);
      else if ((code | CASE_BIT) === OPEN_OBJECT || code === OPEN_PAREN) string.depth++;
      else if ((code | CASE_BIT) === CLOSE_OBJECT || code === CLOSE_PAREN) {
        if (string.depth > 0) string.depth--;
        else string.unpairedClosers++;
      } else if (!string.hasQuote && at - string.from < REACH) this.endAtOtherQuote(sketch, string, at);
    }
    at = Math.min(at, text.length);
    if (string.hasPassedEnd) sketch.pay(FAULTS.likeBoundary, text.slice(from, at).match(BARE_KEYS)?.length ?? 0);
    const isAtQuote = at < text.length && !isLineBreak(text.charCodeAt(at));
    if (!isAtQuote || !(string.hasQuote || string.hasBreak)) this.endBeforeTail(sketch, string, string.partFrom, at);
    if (isAtQuote) {
      this.end(sketch.fork(), string, at, at + 1);
      this.passDoubled(sketch, string, at);
      this.passQuote(sketch, string, at);
    } else if (at === text.length) this.cutOff(sketch, string);
    else this.passBreak(sketch, string, at);
  }

  /** A text seldom ends by chance just after a bracket that would close it, or inside a key that holds a colon. */
  private cutOff(sketch: Sketch, string: OpenString): void {
    const { length } = this.text;
    const content = this.text.slice(Math.max(string.from + 1, length - REACH));
    sketch.pay(FAULTS.cutOff, Number(!sketch.nest)).pay(FAULTS.likeBoundary, Number(string.hasPassedEnd));
    sketch.pay(FAULTS.unpairedBracket, Math.min(string.unpairedClosers * (/[\]}]\s*$/.test(content) ? 2 : 1), 3));
    sketch.pay(FAULTS.oddKey, Number(sketch.expectsKey && content.includes(": ")));
    this.close(sketch, {
      from: string.from,
      contentFrom: string.from + 1,
      contentTo: length,
      to: length,
      isCutOff: true,
    });
  }

  private close(sketch: Sketch, bounds: StringBounds): void {
    sketch.choices = { at: bounds.from, bounds, earlier: sketch.choices };
    sketch.string = undefined;
    sketch.at = bounds.to;
    this.offer(sketch.takeScalar());
  }

  /** Ends the string at a quote. A string that is sound as it stands may hold anything. */
  private end(sketch: Sketch, string: OpenString, contentTo: number, to: number): void {
    if (string.hasQuote) {
      sketch.pay(FAULTS.unpairedBracket, Math.min(string.depth + string.unpairedClosers, 3));
      sketch.pay(FAULTS.unclosedQuotation, Number(string.hasOpenQuotation));
    }
    this.close(sketch, { from: string.from, contentFrom: string.from + 1, contentTo, to });
  }

  private endAtBackslash(sketch: Sketch, string: OpenString, at: number): void {
    if (!string.quotes.includes(this.text[at + 1]) || !this.cursor.sees(STOP, at + 2)) return;
    const isPath = /\\[^"\\]|^[A-Za-z]:$/.test(this.text.slice(Math.max(string.from + 1, at - 200), at));
    const other = sketch.fork().pay(FAULTS.lastBackslash);
    this.end(other.pay(FAULTS.unlikeItsPeers, isPath ? 0 : 3), string, at + 1, at + 2);
  }

  private endAtOtherQuote(sketch: Sketch, string: OpenString, at: number): void {
    const quote = this.text[at];
    if ((quote !== '"' && quote !== "'" && quote < "´") || !/["'’”“´‘]/.test(quote)) return;
    if (!this.cursor.sees(STOP, at + 1)) return;
    // A quotation in the string has a closing mark of its own.
    const marks = this.text.slice(Math.max(string.from + 1, at - 200), at).match(/(?<![\p{L}\p{N}\\])["'‘“]/gu);
    this.end(
      sketch
        .fork()
        .pay(FAULTS.otherQuote)
        .pay(FAULTS.unlikeItsPeers, marks ? 2 : 0),
      string,
      at,
      at + 1,
    );
  }

  private payForMissingQuote(sketch: Sketch, from: number, to: number): void {
    const content = this.text.slice(from, Math.min(to, from + REACH));
    sketch.pay(FAULTS.missingQuote).pay(FAULTS.unpairedBracket, Math.min(unpairedBrackets(content), 3));
    if (IS_SCALAR.test(content) && !sketch.expectsKey) {
      const peer = this.peers.startOfPeer(from, to);
      if (peer ? peer === '"' : /\d/.test(content)) sketch.cost -= FAULTS.swallowed.first;
      else sketch.pay(FAULTS.unlikeItsPeers);
    } else if (/^[\s,:]|^[[\]{}\s,]+$/.test(content)) sketch.pay(FAULTS.unlikeItsPeers);
    if (sketch.expectsKey && /[,[{]|: /.test(content)) sketch.pay(FAULTS.oddKey);
    sketch.pay(FAULTS.likeBoundary, content.match(/["'] ?:|[:,] ?["']/g)?.length ?? 0);
  }

  /** The closing quote is missing, so the string ends before some of the punctuation that leads up to `end`. */
  private endBeforeTail(sketch: Sketch, string: OpenString, from: number, end: number): void {
    const { text } = this;
    const ends = isLineBreak(text.charCodeAt(end)) ? [end] : [];
    for (let at = end; at > from && end - at < MAX_TAIL; ) {
      TAIL_PART.lastIndex = at;
      const part = TAIL_PART.exec(text);
      at -= (part?.[1] ?? part?.[2])?.length ?? 0;
      if (!part || at < from) break;
      if (/[,:\]}]/.test(text[at])) ends.push(at);
    }
    for (const [count, at] of ends.reverse().entries()) {
      const to = at === end ? at : from + text.slice(from, at).trimEnd().length;
      const other = sketch.fork().pay(FAULTS.swallowed, count).pay(FAULTS.unclosedQuotation, Number(string.hasQuote));
      this.payForMissingQuote(other, string.from + 1, to);
      this.close(other, { from: string.from, contentFrom: string.from + 1, contentTo: to, to });
    }
  }

  /** `"said ""hi"" twice"`, as CSV and SQL escape a quote. */
  private passDoubled(sketch: Sketch, string: OpenString, at: number): void {
    if (!this.cursor.sees(DOUBLED, at) || string.hasOpenQuotation) return;
    this.pass(sketch.fork().pay(FAULTS.quotation), { ...string, hasQuote: true }, DOUBLED.lastIndex);
  }

  private passQuote(sketch: Sketch, string: OpenString, at: number): void {
    const { text, cursor } = this;
    const before = text.slice(Math.max(string.from + 1, at - 6), at);
    const isNested = string.depth > 0 && !string.hasPassedEnd && !sketch.expectsKey;
    if (text[at] !== '"' && /\p{L}$/u.test(before) && /\p{L}/u.test(text.charAt(at + 1))) sketch.pay(FAULTS.apostrophe);
    else if (string.hasOpenQuotation) {
      string.hasOpenQuotation = false;
      const looksOpening = /[\s:,([{=]$/.test(before) && /\w/.test(text.charAt(at + 1));
      sketch.pay(FAULTS.likeBoundary, Number(looksOpening || (!isNested && cursor.sees(NEXT_MEMBER, at + 1))));
    } else if (
      /(?:^|\D)\d{1,3}$/.test(before) &&
      !/[A-Za-z]\d+$/.test(before) &&
      !cursor.sees(/\s*(?:[':]|"(?!\s*[,\]}]))/y, at + 1)
    ) {
      string.hasPassedEnd ||= cursor.sees(STOP, at + 1);
      sketch.pay(FAULTS.inches).pay(FAULTS.likeBoundary, Number(cursor.sees(NEXT_MEMBER, at + 1)));
    } else if (/[A-Za-z\d.!?)\]}]$/.test(before) && cursor.sees(/[\s,:\]}"']|$/y, at + 1)) {
      string.hasPassedEnd = true;
      sketch.pay(FAULTS.unpairedQuote).pay(FAULTS.likeBoundary, Number(cursor.sees(NEXT_MEMBER, at + 1)));
    } else {
      const isLikeEnd = !isNested && cursor.sees(NEXT_STRING, at + 1);
      string.hasOpenQuotation = true;
      string.hasPassedEnd ||= isLikeEnd;
      sketch.pay(isNested && string.hasQuote ? FAULTS.nestedQuotation : FAULTS.quotation);
      sketch.pay(FAULTS.likeBoundary, Number(isLikeEnd));
    }
    if (sketch.expectsKey && !string.hasQuote) sketch.pay(FAULTS.oddKey);
    string.hasQuote = true;
    this.pass(sketch, string, at + 1);
  }

  private passBreak(sketch: Sketch, string: OpenString, at: number): void {
    if (string.quotes !== "`") {
      if (!string.hasBreak) sketch.pay(FAULTS.lineBreak).pay(FAULTS.oddKey, Number(sketch.expectsKey));
      const isNested = string.depth > 0 && !string.hasPassedEnd && !sketch.expectsKey;
      if (!isNested && this.cursor.sees(JSON_LINE, at)) sketch.pay(FAULTS.likeBoundary, 2);
    }
    string.hasBreak = true;
    this.pass(sketch, string, this.cursor.endOf(/\s+/y, at));
  }

  private pass(sketch: Sketch, string: OpenString, to: number, partFrom = to): void {
    string.partFrom = partFrom;
    sketch.string = string;
    sketch.at = to;
    this.offer(sketch);
  }
}
