/* Tells a document from the text around it: a log message, prose, a prompt, `var x =`. */
import type { Range } from "../problem.ts";
import { deletion } from "../text/edits.ts";
import { type Departure, type Departures, excerpt } from "./departures.ts";
import { CLOSING_QUOTES } from "./punctuation.ts";

const BLANK = String.raw`(?:[\s\p{Cf}]|\x1b\[[\d;]*m|\\[nrt])`;
const COMMENT = String.raw`//[^\r\n]*|/\*[\s\S]*?\*/`;
const LEAD = new RegExp(String.raw`${BLANK}{1,1000}|${COMMENT}|#[^\r\n]*`, "uy");
/** An opening bracket followed by what data, rather than prose or code, would put there. */
const DOCUMENT_START = new RegExp(
  String.raw`(?<!\x1b)\[?\s{0,200}[{｛]${BLANK}{0,200}(?:\\*["'“”‘„«]|&quot;|/[/*]|:?[\p{L}\d_$-]{1,100}\s?[:=])` +
    String.raw`|(?<![\w\]\x1b])\[[\s[(]{0,200}(?:\\*["'“‘]|(?:-?[\d.]{1,40}|true|false|null)\s{0,200}[,\]]|\{\s{0,200}\})` +
    String.raw`|(?<=[=(] ?|['"\x60](?=..['"\x60]))(?:\{\}|\[\])|(?<=\s)(?:\{\}|\[\])(?=[ \t]*(?:[\r\n]|$))`,
  "gu",
);
/** `[INFO]` and `[2024-05-01 10:00:00]`. */
const LOG_TAG = /\[[^[\]{}"'\r\n]{1,100}\](?![ \t]*(?:[,\]\r\n]|$))/y;
const HTML_PAGE = /<(?!\?php|ref \*|pre\b|code\b|script\b)[!?a-z]/iy;
const SCALAR_START =
  /(?:[+\-−.]?\.?\d[\w.+-]*|t(?:rue?)?|f(?:alse?)?|n(?:ull?)?|none|nil|nan|[+-]?infinity|undefined)(?=[ \t]*(?:[,\]\r\n]|\/[/*]|$)|[ \t]+[\d"[-]{1,400}(?:[\s,]|$))/iy;
/** Members whose opening brace, or first quote, was not copied. */
const MEMBERS = /[\w -]{1,200}"[ \t]*:|\w{1,200}:[ \t]*(?:"[^"\r\n]{0,2000}"|[\d.]{1,99}),\s*\w{1,200}:/y;
/** `a: {x: 1}, b: 2`. If the text ends with a bracket, its first word is a label. */
const MORE_MEMBERS = /\w{1,200}: ?[[{].{0,2000}[\]}],\s*\w{1,200}: ?(?:["'\w.-]{1,200}(?:,\s*\w{1,200}: ?)?){1,9}\s*$/y;
/** INI and TOML, and YAML: their lists look like JSON, but taking one out would lose all the rest. */
const OTHER_FORMAT =
  /\[[\w. -]{1,200}\]\s*\n[\w.-]{1,200}[ \t]*=|[\w-]{1,200}:[^\r\n[{]{0,500}\r?\n(?:[^\r\n[{]{1,500}\r?\n){0,200}[ \t-]*[a-z_][\w-]{0,200}: [[{]/y;
const KEY = String.raw`(?:"[^"\r\n]{0,200}"|'[^'\r\n]{0,200}')[ \t]*:`;
/** A member where one could stand, a line that is an item or ends a container, or the end of an item before a bracket. */
const DATA = new RegExp(
  String.raw`(?:^|[{,])[ \t]{0,200}${KEY}\s{0,200}(?:["'[{]|(?:-?[\d.]{1,40}|true|false|null)[ \t]*(?:[,}]|$))` +
    String.raw`|^[ \t]{0,200}(?:"[^"\r\n]{0,2000}"|-?[\d.]{1,40}|[\]}]),[ \t]*$|[\]}],\s{0,200}[[{](?![^])`,
  "m",
);
/** A shell that waits for its next command. */
export const IDLE_PROMPT =
  /(?<=\n)(?:(?:\(\w{1,40}\) )?\[?[\w.-]{1,40}@[^\n"]{1,200}[$%#]|PS [^\n"]{1,200}>|[A-Z]:\\[^\n"]{0,200}>|[$%❯➜](?: [^\n"]{0,200})?)\s*$/y;
const PROMPT = /^(?:\S{0,99}[$%#>❯] |\[\S{1,99} \S{1,99}\][$#] |PS .{0,200}> )[a-z.]/i;
const WRAPPED = /(?:[ub]?["'`]+|\()\s*[[{]/y;

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

function skipLead(text: string, from: number): number {
  let at = from;
  while (matchesAt(LEAD, text, at)) at = LEAD.lastIndex;
  return at;
}

/** Whether `text`, which is to be removed, has members or items. An example that a sentence holds whole is neither. */
export function looksLikeData(text: string): boolean {
  const example = /\{[^{}\r\n]{0,500}\}(?!,\s*[[{])/g;
  return DATA.test(text.replace(example, "").replace(example, ""));
}

/** The text from the start of the line up to `at`, and from there to its end, as far as either can matter. */
function lineAround(text: string, at: number): [string, string] {
  const before = text.slice(Math.max(0, at - 300), at);
  return [before.slice(before.lastIndexOf("\n") + 1), text.slice(at, at + 600).split(/[\r\n]/, 1)[0]];
}

/** `See [1] for more`: a short list in a sentence is part of the sentence. */
function isInSentence(text: string, at: number): boolean {
  const before = text.slice(Math.max(0, at - 20), at);
  const list = /^\[[^[\]{}]+\]/.exec(text.slice(at, at + 200))?.[0];
  if (list === undefined) return false;
  const endsLine = /^\s*(?:[\r\n]|$)|^[;)'"`]|^\.\s*$/.test(text.slice(at + list.length, at + list.length + 20));
  return !endsLine || (!/[,"']/.test(list) && !/(?:^|[\r\n:=(>'"`])\s*$/.test(before));
}

/** Beside a document on lines of its own, what stands in a sentence or a command is an example. */
function isExample(text: string, at: number): boolean {
  const [before, rest] = lineAround(text, at);
  if (rest.length === 600 || /[[{,]\s*$/.test(rest)) return false;
  const isSentence = /\p{L}/u.test(before) && !/\d:\d\d|^[ \t]*["'[{]/.test(before) && /[.:!?]\s*$/.test(rest);
  return isSentence || PROMPT.test(before) || (/^(?:\{\}|\[\])/.test(rest) && /\p{L} $/u.test(before));
}

/** Where the first document starts that has its lines to itself, or -1. */
export function findBlock(text: string): number {
  for (const { 0: start, index } of text.matchAll(/^[ \t]{0,200}[[{]/gm)) {
    const at = index + start.length - 1;
    const [, line] = lineAround(text, at);
    if (line.length < 600 && (isLogTag(text, at) || /[.:!?]\s*$/.test(line))) continue;
    DOCUMENT_START.lastIndex = 0;
    if (DOCUMENT_START.exec(text.slice(at, at + 1000))?.index === 0 || /^(?:\{\}|\[\])\s*$/.test(line)) return at;
  }
  return -1;
}

/** Where the next document starts in text that is not data, or the text's length. */
export function findDocument(text: string, from: number, hasBlock = false): number {
  DOCUMENT_START.lastIndex = from;
  for (let match = DOCUMENT_START.exec(text); match; match = DOCUMENT_START.exec(text)) {
    const at = match.index + match[0].search(/\S/);
    // `body { color: red; }` is a style sheet.
    const isRule = /^\{\s*[\w-]+\s*:[^,{}"']*;/.test(text.slice(at, at + 200));
    if (!isRule && !isInSentence(text, at) && !(hasBlock && isExample(text, at))) return at;
  }
  return text.length;
}

export function isLogTag(text: string, at: number): boolean {
  return matchesAt(LOG_TAG, text, at) && !/^\[[\d\s,.-]*\]\s*[[{]/.test(text.slice(at, LOG_TAG.lastIndex + 9));
}

/** The removal of text that is no part of the document. */
export function surrounding(text: string, { from, to }: Range): Departure {
  const removed = text.slice(from, to);
  const [start, end] = [from + Math.max(removed.search(/\S/), 0), from + removed.trimEnd().length];
  const message = `“${excerpt(text, start, end)}” is not part of the JSON. Remove it.`;
  return { code: "surrounding-text", from: start, to: end, message, edits: [deletion(from, to)], removes: true };
}

/** Reports the text in `range` for removal, unless that would leave a fragment. */
export function reportSurroundings(found: Departures, text: string, range: Range): void {
  const departure = surrounding(text, range);
  if (!looksLikeData(text.slice(range.from, range.to + 1))) found.add(departure);
  else {
    const message =
      "This text is outside the JSON, but it has members or items. It may be a piece from the middle of a document.";
    found.add({ code: "not-json", from: departure.from, to: departure.to, message, edits: [] });
  }
}

function isProseLine(line: string): boolean {
  return /[")] +\p{L}+ /u.test(line) && !/[[{,]\s*$/.test(line) && !looksLikeData(line);
}

/** The offset from which the text is data, or undefined if none of it is. Reports what comes before. */
export function findStart(found: Departures, text: string): number | undefined {
  const first = skipLead(text, 0);
  if (first === text.length) {
    found.refuse({ from: 0, to: 0 }, "empty", text.trim() ? "The input holds no value." : "The input is empty.");
    return undefined;
  }
  if (text.startsWith("[object Object]", first)) {
    const message =
      "This is not JSON: it is what JavaScript prints for an object that was not given to JSON.stringify.";
    found.refuse({ from: first, to: first + 1 }, "not-json", message);
    return undefined;
  }
  if (matchesAt(MEMBERS, text, first) || (matchesAt(MORE_MEMBERS, text, first) && !/[\]}]\W*$/.test(text.slice(-20))))
    return 0;
  if (matchesAt(OTHER_FORMAT, text, first)) {
    found.refuse(
      { from: first, to: first + 1 },
      "not-json",
      "This is not JSON. It looks like YAML, TOML or an INI file.",
    );
    return undefined;
  }
  const isMarkup = matchesAt(HTML_PAGE, text, first);
  const block = isMarkup ? -1 : findBlock(text);
  // `(1) Read this` and `"Sure", it said.` start like data, above the real thing.
  const isAboveBlock = block > first && !/[[{]/.test(text[first]) && isProseLine(lineAround(text, first)[1]);
  const isBracket = matchesAt(/[[{(｛［]|array ?\(|[\]}]\r?\n[ \t]/y, text, first) && !isLogTag(text, first);
  const isScalar =
    CLOSING_QUOTES.has(text[first]) || matchesAt(/[urb]["']/y, text, first) || matchesAt(SCALAR_START, text, first);
  const isWrapped =
    matchesAt(WRAPPED, text, first) && (text[first] !== "(" || /\(\s*\{/.test(text.slice(first, first + 99)));
  if ((isBracket || isScalar) && !isWrapped && !isAboveBlock && !text.startsWith("```", first)) return 0;

  const start = isMarkup ? text.length : findDocument(text, first, block >= 0);
  if (start < text.length) {
    reportSurroundings(found, text, { from: text.search(/\S/), to: start });
    return start;
  }
  // `[1, 2] and so on` is a list, and `[ERROR] No route` is not.
  if (matchesAt(/\[[^\]]{0,99},/y, text, first) || isWrapped) return 0;
  const message = isMarkup
    ? "This is HTML or XML, not JSON. If a server sent it, it is probably an error or login page."
    : `This is not JSON: it starts with “${excerpt(text, first)}”, and no JSON was found after that.`;
  found.refuse({ from: first, to: first + 1 }, "not-json", message);
  return undefined;
}
