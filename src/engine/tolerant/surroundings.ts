/* Tells a document from the text around it: a log prefix, a chat answer, a code fence, `var x =`. */
import type { Range } from "../problem.ts";
import { type Departures, excerpt } from "./departures.ts";
import { CLOSING_QUOTES } from "./string-bounds.ts";

const BLANK = String.raw`(?:[\s\p{Cf}]|\x1b\[[\d;]*m)`;
const COMMENT = String.raw`//[^\r\n]*|/\*[\s\S]*?\*/`;
const LEAD = new RegExp(String.raw`${BLANK}{1,1000}|${COMMENT}|#[^\r\n]*`, "uy");
/** An opening bracket followed by what data, rather than prose or code, would put there. */
const DOCUMENT_START = new RegExp(
  String.raw`(?<!\x1b)\[?\s{0,200}[{｛]${BLANK}{0,200}(?:\\*["'“”‘„«]|&quot;|/[/*]|:?[\p{L}\d_$-]{1,100}\s?[:=])` +
    String.raw`|(?<![\w\]\x1b])\[[\s[(]{0,200}(?:\\*["'“‘]|(?:-?[\d.]{1,40}|true|false|null)\s{0,200}[,\]]|\{\s{0,200}\})` +
    String.raw`|(?<=[=(] ?)(?:\{\}|\[\])`,
  "gu",
);
/** `[INFO]` and `[2024-05-01 10:00:00]`. */
const LOG_TAG = /\[[^[\]{}"'\r\n]{1,100}\](?![ \t]*(?:[,\]\r\n]|$))/y;
const FENCE = /^[ \t]*(?:```|~~~)[\w ]*\r?\n/m;
const HTML_PAGE = /<(?!ref \*|pre\b|code\b|script\b)[!?a-z]/iy;
const SCALAR_START =
  /(?:[+\-−.]?\.?\d[\w.+-]*|t(?:rue?)?|f(?:alse?)?|n(?:ull?)?|none|nil|nan|[+-]?infinity|undefined)(?=[ \t]*(?:[,\]\r\n]|\/[/*]|$)|[ \t]+[\d"[-]{1,400}(?:[\s,]|$))/iy;
/** Members whose opening brace, or first quote, was not copied. */
const MEMBERS = /[\w -]{1,200}"[ \t]*:|\w{1,200}:[ \t]*(?:"[^"\r\n]{0,2000}"|[\d.]{1,99}),\s*\w{1,200}:/y;
/** INI and TOML, and YAML: their lists look like JSON, but taking one out would lose all the rest. */
const OTHER_FORMAT =
  /\[[\w. -]{1,200}\]\s*\n[\w.-]{1,200}[ \t]*=|[\w-]{1,200}:[^\r\n[{]{0,500}\r?\n(?:[^\r\n[{]{1,500}\r?\n){0,200}[ \t-]*[a-z_][\w-]{0,200}: [[{]/y;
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

/** `See [1] for more`: a short list in a sentence is part of the sentence. */
function isInSentence(text: string, at: number): boolean {
  const before = text.slice(Math.max(0, at - 20), at);
  const list = /^\[[^[\]{}]*\]/.exec(text.slice(at, at + 200))?.[0];
  if (list === undefined) return false;
  const endsLine = /^\s*(?:[\r\n]|$)|^[;)'"`]|^\.\s*$/.test(text.slice(at + list.length, at + list.length + 20));
  return !endsLine || (!/[,"']/.test(list) && !/(?:^|[\r\n:=(>'"`])\s*$/.test(before));
}

/** Where the next document starts in text that is not data, or the text's length. */
export function findDocument(text: string, from: number): number {
  DOCUMENT_START.lastIndex = from;
  for (let match = DOCUMENT_START.exec(text); match; match = DOCUMENT_START.exec(text)) {
    const at = match.index + match[0].search(/\S/);
    // `body { color: red; }` is a style sheet.
    const isRule = /^\{\s*[\w-]+\s*:[^,{}"']*;/.test(text.slice(at, at + 200));
    if (!isRule && !isInSentence(text, at)) return at;
  }
  return text.length;
}

export function isLogTag(text: string, at: number): boolean {
  return matchesAt(LOG_TAG, text, at) && !/^\[[\d\s,.-]*\]\s*[[{]/.test(text.slice(at, LOG_TAG.lastIndex + 9));
}

export function reportSurroundings(found: Departures, text: string, { from, to }: Range): void {
  const end = from + text.slice(from, to).trimEnd().length;
  const message = `“${excerpt(text, from, end)}” is not part of the JSON. Remove it.`;
  found.add({ code: "surrounding-text", from, to: end, message, edits: [{ from, to, insert: "" }], removes: true });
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
  if (matchesAt(MEMBERS, text, first)) return 0;
  if (matchesAt(OTHER_FORMAT, text, first)) {
    found.refuse(
      { from: first, to: first + 1 },
      "not-json",
      "This is not JSON. It looks like YAML, TOML or an INI file.",
    );
    return undefined;
  }
  const isBracket = matchesAt(/[[{(｛［]|array ?\(|[\]}]\r?\n[ \t]/y, text, first) && !isLogTag(text, first);
  const isScalar =
    CLOSING_QUOTES.has(text[first]) || matchesAt(/[urb]["']/y, text, first) || matchesAt(SCALAR_START, text, first);
  const isWrapped =
    matchesAt(WRAPPED, text, first) && (text[first] !== "(" || /\(\s*\{/.test(text.slice(first, first + 99)));
  if ((isBracket || isScalar) && !isWrapped && !text.startsWith("```", first)) return 0;

  const isMarkup = matchesAt(HTML_PAGE, text, first);
  const fence = FENCE.exec(text);
  const fenced = fence ? skipLead(text, fence.index + fence[0].length) : -1;
  const isFencedData = fence && (/[[{"]/.test(text.charAt(fenced)) || matchesAt(SCALAR_START, text, fenced));
  const start = isMarkup ? text.length : isFencedData ? fence.index + fence[0].length : findDocument(text, first);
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
