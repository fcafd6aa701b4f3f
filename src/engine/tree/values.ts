/* What the tree shows of an entry. */
import { KB } from "../limits.ts";
import { BACKSLASH, isContinuation } from "../text/codes.ts";
import { unescapeString } from "../text/strings.ts";
import { decodeText } from "../text/utf8.ts";
import { typeOf, type ValueType } from "../text/value-type.ts";
import type { Entry, EntryReader } from "./entries.ts";
import type { Placed } from "./model.ts";
import { PENDING } from "./outline.ts";
import type { Path } from "./paths.ts";

const SHOWN_BYTES = 400;
/** Of a closed container: its preview, each key or value in that, and how far into the container it goes. */
const PREVIEW_LENGTH = 120;
const PREVIEWED_BYTES = 40;
const PREVIEW_REACH = 16 * KB;
const PART_BYTES = 32 * KB;

export interface TreeRow {
  /** Where its entry starts in the data. */
  byteOffset: number;
  level: number;
  index: number;
  siblings: number;
  /** As written, without its quotes. Undefined for an item and for the root. */
  key: string | undefined;
  type: ValueType;
  /** A scalar as written, or the start of a long one. */
  text: string;
  count: number;
  /** Undefined while the container is still being read. */
  bytes: number | undefined;
  /** Its part of its container's bytes, from 0 to 1, once both are known. */
  share: number | undefined;
  isOpen: boolean;
  /** The first entries of a closed container. */
  preview: string;
  /** For a match of the filter, its JSONPath in the input. */
  path?: string;
}

export interface StringPart {
  text: string;
  /** The offset of the next part, if there is one. */
  next: number | undefined;
}

function startOf(reader: EntryReader, from: number, to: number, mostBytes = SHOWN_BYTES): string {
  if (to !== PENDING && to - from <= mostBytes) return reader.text(from, to);
  return `${reader.text(from, from + mostBytes).replace(/\ufffd+$/, "")}…`;
}

/** Takes the markers of normal form off the values that JSON lacks. */
function fromNormalForm(text: string): string {
  if (!text.includes('="')) return text;
  return text.replace(/=?"[^"\\]*(?:\\.[^"\\]*)*"?/g, (token) =>
    token[0] === "=" ? unescapeString(token.slice(2).replace(/"$/, "")) : token,
  );
}

function sizeOf({ from, to }: Entry): number | undefined {
  return to === PENDING ? undefined : to - Math.max(from, 0);
}

function previewOf(reader: EntryReader, container: Entry): string {
  let text = "";
  for (const entry of reader.entries(container)) {
    if (text.length > PREVIEW_LENGTH) return `${text}, …`;
    const { keyFrom, keyTo, from, to, firstByte, count, index } = entry;
    const brackets = { object: count > 0 ? "{…}" : "{}", array: count > 0 ? "[…]" : "[]" }[typeOf(firstByte) as string];
    const value = brackets ?? fromNormalForm(startOf(reader, from, to, PREVIEWED_BYTES));
    const key = keyTo > keyFrom ? `${startOf(reader, keyFrom + 1, keyTo - 1, PREVIEWED_BYTES)}: ` : "";
    text += `${index > 0 ? ", " : ""}${key}${value}`;
    // Stepping over an entry may mean reading it, so a preview does not go far.
    if (to - container.from > PREVIEW_REACH && index + 1 < container.count) return `${text}, …`;
  }
  return text;
}

export function describeRow(reader: EntryReader, { entry, level, container, isOpen }: Placed): TreeRow {
  const { index, keyFrom, keyTo, from, to, count } = entry;
  const [bytes, whole] = [sizeOf(entry), container && sizeOf(container)];
  const type = typeOf(entry.firstByte);
  const key = keyTo > keyFrom ? startOf(reader, keyFrom + 1, keyTo - 1) : undefined;
  const text = type === "object" || type === "array" ? "" : fromNormalForm(startOf(reader, from, to));
  return {
    byteOffset: keyFrom,
    level,
    index,
    siblings: container?.count ?? 1,
    key,
    type,
    text,
    count,
    bytes,
    share: bytes && whole && bytes / whole,
    isOpen,
    preview: count > 0 && !isOpen ? previewOf(reader, entry) : "",
  };
}

export function pathOf(reader: EntryReader, chain: Entry[]): Path {
  return chain.slice(1).map((entry) => reader.keyOf(entry) ?? entry.index);
}

export function valueText(reader: EntryReader, { from, to }: Entry): string {
  return fromNormalForm(reader.text(Math.max(from, 0), to));
}

/** A string's decoded text, in parts that are cut between characters. */
export function readStringPart(reader: EntryReader, entry: Entry, from = entry.from + 1): StringPart {
  const end = entry.to - 1;
  const bytes = reader.source.read(from, Math.min(from + PART_BYTES + 16, end));
  let at = 0;
  while (at < bytes.length && (at < PART_BYTES || isContinuation(bytes[at]))) {
    if (bytes[at] !== BACKSLASH) at++;
    else
      at +=
        /^\\ud[89ab]..\\ud[c-f]..|^\\u....|^/i.exec(decodeText(bytes, at, Math.min(at + 12, bytes.length)))?.[0]
          .length || 2;
  }
  return { text: unescapeString(decodeText(bytes, 0, at)), next: from + at < end ? from + at : undefined };
}
