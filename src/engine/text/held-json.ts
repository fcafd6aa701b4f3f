/* Finds the strings that hold a JSON object or array, as logs and queue messages have them, in text in normal form. */
import { LIMITS, MB } from "../limits.ts";
import { limitError } from "../problem.ts";
import type { ByteSource } from "../view/byte-source.ts";
import type { Work } from "../work.ts";
import { ByteBuffer } from "./byte-buffer.ts";
import { BACKSLASH, COLON, COMMENT_MARKER, isLineBreak, isOpener, QUOTE, RAW_MARKER, SPACE } from "./codes.ts";
import { isJson } from "./is-json.ts";
import { ESCAPED, skipString, unescapeString } from "./strings.ts";
import { decodeText } from "./utf8.ts";

export interface Held {
  /** The string with its quotes. */
  from: number;
  to: number;
  /** What it holds, with no line break, since it may be in a record of JSON Lines. */
  json: Uint8Array;
}

/** The next byte that is neither blank nor part of a comment. */
function nextToken(bytes: Uint8Array, from: number): number {
  let at = from;
  while (bytes[at] <= SPACE || bytes[at] === COMMENT_MARKER)
    at = bytes[at] <= SPACE ? at + 1 : skipString(bytes, at + 1);
  return at;
}

const UNESCAPED = Uint8Array.from(
  { length: 128 },
  (_, letter) => ESCAPED[String.fromCharCode(letter)]?.charCodeAt(0) ?? 0,
);

/** In bytes, which is many times faster than through a string. Half a surrogate pair stays an escape, as no file can hold it. */
function unescapeInto(out: ByteBuffer, bytes: Uint8Array, from: number, to: number): void {
  out.length = 0;
  out.reserve(to - from);
  const target = out.bytes;
  let length = 0;
  for (let at = from; at < to; at++) {
    if (bytes[at] !== BACKSLASH) target[length++] = bytes[at];
    else if (UNESCAPED[bytes[++at]] !== 0) target[length++] = UNESCAPED[bytes[at]];
    else {
      const [escapes] = /^\\ud[89ab]..\\ud[c-f]..|^....../i.exec(
        String.fromCharCode(...bytes.subarray(at - 1, at + 11)),
      ) as string[];
      const character = unescapeString(escapes);
      out.length = length;
      out.pushText(character.isWellFormed() ? character : escapes);
      [length, at] = [out.length, at + escapes.length - 2];
    }
  }
  out.length = length;
}

/** By the start of the string at `from`: a bracket, after any blanks and the quotes of further layers. */
export function mayHoldJson(bytes: Uint8Array, from: number): boolean {
  let at = from + 1;
  while (bytes[at] === SPACE || (bytes[at] === BACKSLASH && UNESCAPED[bytes[at + 1]] !== 0))
    at += bytes[at] === SPACE ? 1 : 2;
  // Any of them may be written as `\u007b` is, with the backslash doubled for each layer.
  return isOpener(bytes[at]) || bytes[at] === BACKSLASH || (at > from + 1 && bytes[at - 1] === BACKSLASH);
}

/** For JSON that was stringified twice or more: `text`, which is in `room`, is itself one string. */
function jsonInInnerString(text: string, room: ByteBuffer): Uint8Array | undefined {
  if (!isJson(text)) return undefined;
  const inner = room.view().slice();
  return jsonIn(inner, inner.indexOf(QUOTE), inner.lastIndexOf(QUOTE) + 1, room);
}

function jsonIn(bytes: Uint8Array, from: number, to: number, room: ByteBuffer): Uint8Array | undefined {
  if (!mayHoldJson(bytes, from)) return undefined;
  const isMarked = bytes[from - 1] === RAW_MARKER || bytes[from - 1] === COMMENT_MARKER;
  if (isMarked || bytes[nextToken(bytes, to)] === COLON) return undefined;
  unescapeInto(room, bytes, from + 1, to - 1);
  const text = decodeText(room.bytes, 0, room.length);
  if (/^\s*"/.test(text)) return jsonInInnerString(text, room);
  // What looks like JSON only at its start, such as `[INFO] ready`, is common and costs an exception below.
  if (!/^\s*(?:\{\s*["}]|\[\s*[-\d"[\]{tfn])/.test(text) || !/[\]}]/.test(text.trimEnd().slice(-1))) return undefined;
  if (!isJson(text)) return undefined;
  let [start, end] = [0, room.length];
  while (room.bytes[start] <= SPACE) start++;
  while (room.bytes[end - 1] <= SPACE) end--;
  const json = room.bytes.subarray(start, end);
  return /[\r\n]/.test(text) ? json.map((byte) => (isLineBreak(byte) ? SPACE : byte)) : json;
}

function nextQuote(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] !== QUOTE) at++;
  return at;
}

/** `bytes` start and end outside any string. Each is valid until the next. */
export function* findHeldJson(bytes: Uint8Array): Generator<Held> {
  const room = new ByteBuffer(0);
  for (let from = nextQuote(bytes, 0); from < bytes.length; ) {
    const to = skipString(bytes, from);
    const json = jsonIn(bytes, from, to, room);
    if (json !== undefined) yield { from, to, json };
    from = nextQuote(bytes, to);
  }
}

/** Before the last string, if what follows it is not known. */
function safeEnd(bytes: Uint8Array): number {
  for (let from = nextQuote(bytes, 0); from < bytes.length; ) {
    const to = skipString(bytes, from);
    if (nextToken(bytes, to) >= bytes.length) return from;
    from = nextQuote(bytes, to);
  }
  return bytes.length;
}

/** All of `source`, in stretches of about `length` that `findHeldJson` can take. */
export function* stretchesOf(source: ByteSource, length: number): Generator<Uint8Array> {
  for (let [at, reach] = [0, length]; at < source.size; ) {
    const bytes = source.read(at, at + reach);
    const end = at + bytes.length >= source.size ? bytes.length : safeEnd(bytes);
    if (end > 0) yield bytes.subarray(0, end);
    else if (reach >= LIMITS.valueBytes) throw limitError("valueBytes");
    [at, reach] = [at + end, end > 0 ? length : Math.min(4 * reach, LIMITS.valueBytes)];
  }
}

/** `"[]"` alone is not worth an offer. */
export function holdsJson(bytes: Uint8Array, end = safeEnd(bytes)): boolean {
  for (const { json } of findHeldJson(bytes.subarray(0, end))) if (json.length > 2) return true;
  return false;
}

/** In about the first `mostBytes`. It stops at a string that is longer than a stretch may be. */
export function* searchForJson(source: ByteSource, mostBytes: number): Work<boolean> {
  for (let at = 0; at < Math.min(source.size, mostBytes); ) {
    const bytes = source.read(at, at + 4 * MB);
    const end = at + bytes.length === source.size ? bytes.length : safeEnd(bytes);
    if (holdsJson(bytes, end)) return true;
    if (end === 0) break;
    at += end;
    yield;
  }
  return false;
}
