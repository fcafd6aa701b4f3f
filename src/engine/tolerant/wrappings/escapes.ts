/* A whole document that was escaped to stand in a string, a page, a table or a URL. */
import type { Edit } from "../../problem.ts";
import { deletion } from "../../text/edits.ts";
import { unescapeString } from "../../text/strings.ts";
import { decodeEscapedBytes } from "../../text/utf8.ts";
import { isLogTag } from "../surroundings.ts";
import { respelling, type Wrapping } from "./wrapping.ts";

const ENTITIES: Record<string, string> = { quot: '"', amp: "&", lt: "<", gt: ">", apos: "'", nbsp: " " };

function decodeEntity(entity: string): string {
  const name = entity.slice(1, -1);
  if (name[0] !== "#") return ENTITIES[name];
  const point = Number(`0${name.slice(1)}`);
  return point <= 0x10ffff ? String.fromCodePoint(point) : entity;
}

function decodeBytes(run: string): string {
  return decodeEscapedBytes(run) ?? run;
}

/** `sign` tells the escaping from the document's first bracket, or a scalar's quote, on. */
const ESCAPINGS: { sign: RegExp; pattern: RegExp; decode: (found: string) => string; how: string }[] = [
  // {\"a\":1}
  {
    sign: /^(?:[[{\s\d,]|\\+[nrt])*\\+"/,
    pattern: /\\["\\/nrt]/g,
    decode: unescapeString,
    how: "backslashes, as inside a string",
  },
  // {&quot;a&quot;:1}
  {
    sign: /^[[{\s]*&(?:quot|#34|#x22);/,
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
    sign: /^(?:%[57]B|[[{]*%22)/i,
    pattern: /(?:%[\da-fA-F]{2}){1,999}/g,
    decode: decodeBytes,
    how: "percent signs, as in a URL",
  },
];

export const escaping: Wrapping = (text) => {
  const first = text.search(/\S/);
  const isScalar = /^\s*(?:\\+"|&quot;|%22)/.test(text) && /(?:\\"|&quot;|%22)$/.test(text.trimEnd());
  const from = isScalar ? first : text.search(/[[{](?:[[{\s\d,]|\\+[nrt]){0,200}(?:\\+"|["'&]|%22)|%[57]B/i);
  const kind = from < 0 ? undefined : ESCAPINGS.find(({ sign }) => sign.test(text.slice(from, from + 500)));
  // `{"a": "{\"b\":1}", ...` has a string that holds JSON, which is no wrapping.
  if (!kind || (first < from && /[[{]/.test(text[first]) && !isLogTag(text, first))) return undefined;
  const edits: Edit[] = [];
  for (const { 0: found, index } of text.slice(from).matchAll(kind.pattern)) {
    edits.push({ from: from + index, to: from + index + found.length, insert: kind.decode(found) });
  }
  if (edits.length === 0) return undefined;
  return respelling(
    edits,
    `The whole document is escaped with ${kind.how}. Unescape it.`,
    `Unescaped the document, which was written with ${kind.how}.`,
  );
};

/** `b'{"a":\n"\\n"}'`, as Python prints a response. In a shell's quotes the backslashes are the JSON's own. */
export const quoting: Wrapping = (text) => {
  if (!/^\s*b?'[[{]/.test(text) || !text.trimEnd().endsWith("'") || !/^\s*b|^\s*'.\\n|\\'|\\\\"[^,:\]}]/.test(text))
    return undefined;
  const edits = Array.from(text.matchAll(/(?:\\x[\da-f]{2}){1,999}|\\['\\nrt]/g), ({ 0: found, index }) => {
    const insert = found[1] === "x" ? decodeBytes(found) : found[1] === "'" ? "'" : unescapeString(found);
    return { from: index, to: index + found.length, insert };
  });
  if (edits.length === 0) return undefined;
  const last = text.lastIndexOf("'");
  return respelling(
    [
      deletion(text.search(/\S/), text.indexOf("'") + 1),
      ...edits.filter(({ to }) => to <= last),
      deletion(last, last + 1),
    ],
    "The whole document is inside a Python or JavaScript string. Unescape it.",
    "Took the document out of its Python or JavaScript string.",
  );
};

/** `-d '{"a":"it'\''s"}'`, as Copy as cURL writes an apostrophe. */
export const shellQuoting: Wrapping = (text) => {
  const from = text.search(/(?<![[{,:]\s?)'[[{]\s*["[{]/);
  const found = from < 0 ? [] : Array.from(text.slice(from).matchAll(/'\\''|'"'"'/g));
  const edits = found.map(({ 0: marks, index }) => deletion(from + index + 1, from + index + marks.length));
  if (edits.length === 0 || /^\s*[[{]/.test(text)) return undefined;
  return respelling(
    edits,
    "An apostrophe is escaped for a shell. Write it once.",
    "Unescaped the shell's apostrophes.",
  );
};
