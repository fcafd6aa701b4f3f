/* A layer is something that was done to a whole document, such as escaping it for a log line. */
import type { Edit } from "../problem.ts";
import { deletion } from "../text/edits.ts";
import { unescapeString } from "../text/strings.ts";
import { decodeStrictly } from "../text/utf8.ts";
import type { Departure } from "./departures.ts";
import { isLogTag } from "./surroundings.ts";

const ENTITIES: Record<string, string> = { quot: '"', amp: "&", lt: "<", gt: ">", apos: "'", nbsp: " " };

function decodeEntity(entity: string): string {
  const name = entity.slice(1, -1);
  if (name[0] !== "#") return ENTITIES[name];
  const point = Number(`0${name.slice(1)}`);
  return point <= 0x10ffff ? String.fromCodePoint(point) : entity;
}

/** `%C3%A9` and `\xc3\xa9`. */
function decodeBytes(run: string): string {
  return decodeStrictly(Uint8Array.from(run.split(/%|\\x/).slice(1), (byte) => Number.parseInt(byte, 16))) ?? run;
}

/** `sign` tells the layer from the document's first bracket on. */
const ESCAPINGS: { sign: RegExp; pattern: RegExp; decode: (found: string) => string; how: string }[] = [
  // {\"a\":1}
  {
    sign: /^(?:[[{\s\d,]|\\+[nrt])+\\+"/,
    pattern: /\\["\\/nrt]/g,
    decode: unescapeString,
    how: "backslashes, as inside a string",
  },
  // {&quot;a&quot;:1}
  {
    sign: /^[[{\s]+&(?:quot|#34|#x22);/,
    pattern: /&(?:quot|amp|lt|gt|apos|nbsp|#\d{1,7}|#x[\da-fA-F]{1,6});/g,
    decode: decodeEntity,
    how: "HTML entities",
  },
  // "{""a"":1}"
  {
    sign: /^[[{\s]+""[^"\s:,\]]+[^"]*""\s*[:,\]]/,
    pattern: /""/g,
    decode: () => '"',
    how: "doubled quotes, as in a CSV file",
  },
  // %7B%22a%22%3A1%7D
  {
    sign: /^(?:%[57]B|[[{]+%22)/i,
    pattern: /(?:%[\da-fA-F]{2}){1,999}/g,
    decode: decodeBytes,
    how: "percent signs, as in a URL",
  },
];

function findEscaping(text: string): Departure | undefined {
  const from = text.search(/[[{](?:[[{\s\d,]|\\+[nrt]){0,200}(?:\\+"|["'&]|%22)|%[57]B/i);
  const escaping = from < 0 ? undefined : ESCAPINGS.find(({ sign }) => sign.test(text.slice(from, from + 500)));
  // `{"a": "{\"b\":1}", ...` has a string that holds JSON, which is no layer.
  const first = text.search(/\S/);
  if (!escaping || (first < from && /[[{]/.test(text[first]) && !isLogTag(text, first))) return undefined;
  const edits: Edit[] = [];
  for (const { 0: found, index } of text.slice(from).matchAll(escaping.pattern)) {
    edits.push({ from: from + index, to: from + index + found.length, insert: escaping.decode(found) });
  }
  const message = `The whole document is escaped with ${escaping.how}. Unescape it.`;
  return edits.length > 0
    ? { code: "escaped-document", from: edits[0].from, to: edits[0].to, message, edits }
    : undefined;
}

/** `b'{"a":\n"\\n"}'`, as Python prints a response. In a shell's quotes the backslashes are the JSON's own. */
function findQuoting(text: string): Departure | undefined {
  if (!/^\s*b?'[[{]/.test(text) || !text.trimEnd().endsWith("'") || !/^\s*b|^\s*'.\\n|\\'|\\\\"[^,:\]}]/.test(text))
    return undefined;
  const edits = Array.from(text.matchAll(/(?:\\x[\da-f]{2}){1,999}|\\['\\nrt]/g), ({ 0: found, index }) => {
    const insert = found[1] === "x" ? decodeBytes(found) : found[1] === "'" ? "'" : unescapeString(found);
    return { from: index, to: index + found.length, insert };
  });
  if (edits.length === 0) return undefined;
  const [from, last] = [text.search(/\S/), text.lastIndexOf("'")];
  const quote = deletion(from, text.indexOf("'") + 1);
  const message = "The whole document is inside a Python or JavaScript string. Unescape it.";
  return {
    code: "escaped-document",
    from,
    to: quote.to,
    message,
    edits: [quote, ...edits.filter(({ to }) => to <= last), deletion(last, last + 1)],
  };
}

const MARGINS: [pattern: RegExp, what: string][] = [
  [/^[ \t]*>+ ?/, "a quotation mark (>)"],
  [/^\+/, "a diff's plus sign"],
  [/^[ \t]*\d+(?:[:\t]| ?[|│]| |$)/, "a line number"],
];

function findMargin(text: string): Departure | undefined {
  const [pattern, what] = MARGINS.find(([start]) => new RegExp(String.raw`${start.source}\s*[[{]`).test(text)) ?? [];
  if (!pattern) return undefined;
  const edits: Edit[] = [];
  let number: number | undefined;
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    const margin = pattern.exec(line)?.[0];
    if (margin === undefined) return undefined;
    const own = Number.parseInt(margin, 10);
    if (number !== undefined && !Number.isNaN(own) && own !== number + 1) return undefined;
    number = own;
    edits.push(deletion(index, index + margin.length));
  }
  const message = `Each line starts with ${what} that is not part of the JSON. Remove them.`;
  return edits.length > 1
    ? { code: "surrounding-text", from: 0, to: edits[0].to, message, edits, removes: true }
    : undefined;
}

/** The outermost layer, with sorted edits that take it off. */
export function findLayer(text: string): Departure | undefined {
  return findMargin(text) ?? findQuoting(text) ?? findEscaping(text);
}
