/* Finds where a string ends, when a quote may be missing, doubled, unescaped or of the wrong kind. */
import { COLON, COMMA, isOpener, TO_CLOSER } from "../text/codes.ts";
import { type Cursor, REACH } from "./cursor.ts";
import { NONE } from "./tokens.ts";

/** From each opening quote to those that can close it. */
export const CLOSING_QUOTES = new Map<string, string>([
  ['"', '"'],
  ["'", "'"],
  ["`", "`"],
  ...[..."“”„‟″＂"].map((quote): [string, string] => [quote, '”“‟″＂"']),
  ...[..."‘’‚´′＇"].map((quote): [string, string] => [quote, "’‘´′＇'"]),
  ["«", "»"],
  ["»", "«»"],
  ["「", "」"],
  ["『", "』"],
]);

export interface StringBounds {
  /** `from` to `contentFrom` is the opening quote, and `contentTo` to `to` the closing one. */
  from: number;
  contentFrom: number;
  contentTo: number;
  to: number;
  /** The text ends inside the string. */
  isCutOff?: boolean;
}

/** The quote opens nothing: it was typed by accident. */
export const STRAY = "stray";

const GAP = String.raw`[^\S\r\n]*`;
const SCALAR = String.raw`(?:-?\d[\d.eE+-]{0,400}|true|false|null|True|False|None)`;
const STOP = String.raw`${GAP}(?:[,\]}\r\n]|$)`;
const ANY_QUOTE = `["'“”‘’„«]`;
const sticky = (source: string): RegExp => new RegExp(source, "y");

const CLOSE = sticky(
  String.raw`${GAP}(?:[\]})］｝]+(?:[\s,:;)\]}"'，]|$)|[\r\n]|$|[;.]${GAP}(?:[\r\n]|$))|[^\S\r\n]+(?://|/\*|#\s)`,
);
const COLON_AHEAD = sticky(`${GAP}[:：=]`);
const COMMA_AHEAD = sticky(`${GAP}[,，、]${GAP}`);
const AFTER_COMMA = sticky(String.raw`[\r\n,:[\]{}()#]|"[\r\n]|$|/[/*]|\.\.\.`);
const KEY_AHEAD = sticky(
  String.raw`[ub]?${ANY_QUOTE}[^\r\n"]{0,200}?(?:["'”’“»]${GAP}(?:[:：=]|$)|$)|[^\s"':,]{1,200}["']?${GAP}[:：=]`,
);
const JSON_KEY_AHEAD = /"(?:[^"\\\r\n]|\\.){0,2000}"\s*:/y;
const ITEM_AHEAD = sticky(String.raw`[ub]?${ANY_QUOTE}|[^\s",]{1,200}${STOP}`);
/** What follows a string when the comma or colon after it is missing. */
const BARE_VALUE_AHEAD = sticky(
  String.raw`${GAP}(?:${SCALAR}(?:${STOP}|\s)|[[{+;]|/[/*])|[^\S\r\n]+[\w$]{1,200}${GAP}:`,
);
const LINE_REST = sticky(String.raw`${GAP},?${GAP}(?:[\r\n]|$)`);
const JSON_LINE = sticky(String.raw`\s*(?:$|[[\]{},]|${SCALAR}${STOP}|["'][^\r\n"]{0,200}["']${GAP}:)`);

/* What a string swallows when its closing quote is missing. */
const KEY_TAIL = new RegExp(String.raw`['’”]?\s*:\s*(?:${SCALAR}|[[{\s]*)[\]}\s]*,?[[{\s]*$`);
const VALUE_TAIL = /['’”]?[\]}]*,[[{\s]*$/;
const NO_TEXT = new RegExp(String.raw`^[\s:]*(${SCALAR})?[\s[\]{},]*$`);
const WINDOWS_PATH = /^(?:[A-Za-z]:\\|\\\\\w|\.{1,2}\\|%\w+%\\)/;

export function isWindowsPath(content: string): boolean {
  return WINDOWS_PATH.test(content);
}

/** Whether what follows a quote at `at - 1` shows beyond doubt that it ends a string. */
function endsString(cursor: Cursor, at: number, mayBeKey: boolean): boolean {
  if (cursor.sees(COLON_AHEAD, at)) return mayBeKey;
  const next = cursor.endOf(COMMA_AHEAD, at);
  if (next < 0) return cursor.sees(CLOSE, at);
  if (cursor.sees(AFTER_COMMA, next) || cursor.sees(KEY_AHEAD, next) || cursor.sees(JSON_KEY_AHEAD, next)) return true;
  return (!cursor.inObject || cursor.expectsKey) && cursor.sees(ITEM_AHEAD, next);
}

/** The end of the string that a quote at `at` would open, if that string ends well. Otherwise -1. */
function endOfStringAt(cursor: Cursor, at: number): number {
  const quotes = CLOSING_QUOTES.get(cursor.text[at]);
  if (!quotes) return -1;
  const limit = Math.min(cursor.lineEnd(at), at + REACH);
  const close = cursor.findQuote(quotes, at + 1, limit);
  if (close === at + REACH) return close;
  return close < limit && endsString(cursor, close + 1, true) ? close + 1 : -1;
}

/** Splits a string at the punctuation that `tail` finds at the end of `[contentFrom, end)`. */
function closeBefore(cursor: Cursor, start: StringBounds, end: number, tail: RegExp): StringBounds | undefined {
  const searchFrom = Math.max(start.contentFrom, end - 100);
  const found = tail.exec(cursor.text.slice(searchFrom, end));
  if (!found) return undefined;
  const contentTo = searchFrom + found.index;
  return { ...start, contentTo, to: contentTo + (/^['’”]/.test(found[0]) ? 1 : 0) };
}

/** `{"dir": "C:\temp\"}`: the last backslash of a path does not escape the quote. */
function closePath(cursor: Cursor, start: StringBounds, end: number): StringBounds | undefined {
  const content = cursor.text.slice(start.contentFrom, Math.min(end, start.contentFrom + REACH));
  const length = isWindowsPath(content) ? content.indexOf('\\"') + 1 : 0;
  const contentTo = start.contentFrom + length;
  return length > 0 && endsString(cursor, contentTo + 1, true) ? { ...start, contentTo, to: contentTo + 1 } : undefined;
}

function nesting(text: string): number {
  return (text.match(/[[{]/g)?.length ?? 0) - (text.match(/[\]}]/g)?.length ?? 0);
}

/** `"marked "wet" today"`: a later quote on the line is the real end. */
function closeLater(cursor: Cursor, start: StringBounds, first: number, quotes: string): StringBounds | undefined {
  const { text } = cursor;
  const limit = Math.min(cursor.lineEnd(first), first + REACH);
  const holdsJson = /^[[{]+$/.test(text.slice(start.contentFrom, Math.min(first, start.contentFrom + 9)).trim());
  let at = first;
  for (let tries = holdsJson ? 200 : 40; tries > 0; tries--) {
    at = cursor.findQuote(quotes, at + 1, limit);
    if (at === limit) break;
    const isNextKey = /,\s?$/.test(text.slice(at - 2, at)) && cursor.inObject && cursor.sees(KEY_AHEAD, at);
    if (isNextKey && !holdsJson && !cursor.sees(LINE_REST, at + 1)) break;
    if (!endsString(cursor, at + 1, cursor.expectsKey)) continue;
    if (!holdsJson || nesting(text.slice(start.contentFrom, at)) === 0) return { ...start, contentTo: at, to: at + 1 };
  }
  return undefined;
}

/** The first candidate, at `close`, is on the string's line but is not followed by the usual. */
function resolveDoubt(cursor: Cursor, start: StringBounds, close: number, quotes: string): StringBounds | typeof STRAY {
  const { text } = cursor;
  const plain = { ...start, contentTo: close, to: close + 1 };
  const path = closePath(cursor, start, close);
  if (path) return path;

  const nextEnd = endOfStringAt(cursor, close);
  if (nextEnd >= 0) {
    // `""a": 1`
    if (text.slice(start.contentFrom, close).trim() === "") return STRAY;
    // `"a: "b"` and `"one,"b": 2`
    const isKeyNext = cursor.sees(COLON_AHEAD, nextEnd);
    const mayBeKey = cursor.previous !== COLON;
    const split =
      (mayBeKey && closeBefore(cursor, start, close, KEY_TAIL)) ||
      ((isKeyNext || !cursor.inObject) && closeBefore(cursor, start, close, VALUE_TAIL));
    if (split) return split;
  }
  // `"a" 1`, `"a""b"` and `"a"",`
  let next = close + 1;
  while (text[next] === " " || text[next] === "\t") next++;
  if (cursor.sees(BARE_VALUE_AHEAD, close + 1) || endOfStringAt(cursor, next) >= 0) return plain;
  if (text[close + 1] === '"' && endsString(cursor, close + 2, true)) return plain;
  return closeLater(cursor, start, close, quotes) ?? closeWithOtherQuote(cursor, start, close) ?? plain;
}

/** `"one',` and `'one",` */
function closeWithOtherQuote(cursor: Cursor, start: StringBounds, end: number): StringBounds | undefined {
  const limit = Math.min(end, start.contentFrom + REACH);
  const others = cursor.text[start.contentFrom - 1] === '"' ? "'’”" : '"';
  for (let at = start.contentFrom - 1; ; ) {
    at = cursor.findQuote(others, at + 1, limit);
    if (at === limit) return undefined;
    if (endsString(cursor, at + 1, cursor.previous !== COLON)) return { ...start, contentTo: at, to: at + 1 };
    // A quotation inside the string has its own closing mark.
    if (/\s/.test(cursor.text[at - 1])) at = cursor.findQuote(others, at + 1, limit - 1);
  }
}

/** Whether a quote with only `content` after it on its line is an accident, as in `"a": "{`. */
function isStray(cursor: Cursor, start: StringBounds, content: string): boolean {
  const found = content.length < REACH ? NO_TEXT.exec(content) : null;
  if (!found) return false;
  if (/^[\s:]/.test(content) && /[^\s,]/.test(content)) return true;
  if (found[1]) return !(cursor.arePeersStrings(start.from) ?? /\d/.test(found[1]));
  if (/[[\]{}]/.test(content)) return true;
  // What is left is an empty string that lost a quote, if a value can stand here.
  return cursor.previous !== COLON && (!cursor.isLineStart || cursor.inObject);
}

/** Takes from the end of a line the comma and the closing brackets that are not the string's own. */
function trimLine(cursor: Cursor, from: number, lineEnd: number, isLastLine: boolean): number {
  const { text, open } = cursor;
  let end = from + text.slice(from, lineEnd).trimEnd().length;
  const isCloserNext = isLastLine || cursor.sees(/\s*[\]}]/y, lineEnd);
  const hasComma = end > from && text[end - 1] === ",";
  if (hasComma && !isCloserNext) end--;
  const closers = /[\]}\s]*$/.exec(text.slice(Math.max(from, end - 100), end))?.[0] ?? "";
  let surplus = -nesting(text.slice(from, end));
  let cut = end;
  for (let at = end - 1; at >= end - closers.length && surplus > 0; at--) {
    if (/\s/.test(text[at])) continue;
    cut = at;
    surplus--;
  }
  if (cut < end && text.charCodeAt(cut) === (open.at(-1) ?? 0) + TO_CLOSER)
    return from + text.slice(from, cut).trimEnd().length;
  return hasComma && !isCloserNext ? end : lineEnd;
}

/** No closing quote stands on the string's line. `close` is the first one after it. */
function resolveOpenLine(cursor: Cursor, start: StringBounds, close: number): StringBounds | typeof STRAY {
  const { text } = cursor;
  const lineEnd = cursor.lineEnd(start.contentFrom);
  const isLastLine = cursor.sees(/\s*$/y, lineEnd);
  const mended = closePath(cursor, start, lineEnd) ?? closeWithOtherQuote(cursor, start, lineEnd);
  if (mended) return mended;

  const content = text.slice(start.contentFrom, lineEnd);
  const endsWell = close < text.length && endsString(cursor, close + 1, false) && endOfStringAt(cursor, close) < 0;
  if (endsWell && (!cursor.sees(JSON_LINE, lineEnd) || content.endsWith("\\")))
    return { ...start, contentTo: close, to: close + 1 };
  if ((!isLastLine || /[\]}]/.test(content)) && isStray(cursor, start, content)) return STRAY;
  const key =
    cursor.previous !== COLON && (cursor.inObject || !isLastLine) && closeBefore(cursor, start, lineEnd, KEY_TAIL);
  if (key && (cursor.inObject || /[[{]\s*$/.test(content))) return key;
  const contentTo = trimLine(cursor, start.contentFrom, lineEnd, isLastLine);
  return { ...start, contentTo, to: contentTo, isCutOff: isLastLine && contentTo === lineEnd };
}

/** `from` is where the token starts, and `quoteAt` its quote, after any prefix such as `u`. */
export function findStringBounds(cursor: Cursor, from: number, quoteAt: number): StringBounds | typeof STRAY {
  const { text, tokens } = cursor;
  const quote = text[quoteAt];
  const triple = quote.repeat(3);
  if (text.startsWith(triple, quoteAt) && !cursor.sees(/.{3}[,:\]}]/y, quoteAt)) {
    const close = text.indexOf(triple, quoteAt + 3);
    if (close >= 0) return { from, contentFrom: quoteAt + 3, contentTo: close, to: close + 3 };
  }

  const quotes = CLOSING_QUOTES.get(quote) as string;
  const close = cursor.nextQuote(quotes, quoteAt + 1);
  const plain = { from, contentFrom: quoteAt + 1, contentTo: close, to: Math.min(close + 1, text.length) };
  if (cursor.isTrusting || (quote === "`" && close < text.length)) return plain;
  const isOnLine = close < cursor.lineEnd(quoteAt);
  if (isOnLine && endsString(cursor, close + 1, true)) return plain;

  // `12",` and `},` with a quote: one that touches the value before it opens nothing.
  const { previous } = cursor;
  const followsValue = previous !== NONE && previous !== COMMA && previous !== COLON && !isOpener(previous);
  const touches = followsValue && tokens.to(tokens.length - 1) === from;
  if (touches && endsString(cursor, quoteAt + 1, true)) return STRAY;
  return isOnLine ? resolveDoubt(cursor, plain, close, quotes) : resolveOpenLine(cursor, plain, close);
}

/** `name": 1` and `"a": one",`: the string that starts at `from`, if only its opening quote is missing. */
export function findUnopenedString(cursor: Cursor, from: number): StringBounds | undefined {
  const close = cursor.nextQuote('"', from);
  if (close - from > REACH || close >= cursor.lineEnd(from)) return undefined;
  // A quote after punctuation opens a string, unless nothing closes that.
  if (!endsString(cursor, close + 1, true) || endOfStringAt(cursor, close) >= 0) return undefined;

  const content = cursor.text.slice(from, close);
  const isKey = cursor.sees(COLON_AHEAD, close + 1);
  const ownsLine = cursor.previous === COLON || cursor.isLineStart;
  if (/^\/[/*]|[:,[{]\s*['“‘]/.test(content) || (isKey ? cursor.previous === COLON : cursor.expectsKey))
    return undefined;
  if (/[,[{]/.test(content) && (isKey || !ownsLine || !cursor.sees(LINE_REST, close + 1))) return undefined;
  const bare = isKey ? null : NO_TEXT.exec(content);
  if (bare && (bare[1] !== content || !(cursor.arePeersStrings(from) ?? /\d/.test(content)))) return undefined;
  // `{"a": [1], "b": ",` is a line whose last string is not closed.
  if (/(?:^|[^\w\s])\s*[,:[{]\s*$/.test(content) && /^[[{]/.test(content)) return undefined;
  return { from, contentFrom: from, contentTo: close, to: close + 1 };
}
