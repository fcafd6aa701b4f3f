/* Finds the strings that hold a JSON object or array, as logs and queue messages have them, in text in normal form. */
import { LIMITS, MB } from "../limits.ts";
import { limitError } from "../problem.ts";
import type { ByteSource } from "../view/byte-source.ts";
import type { Work } from "../work.ts";
import { BACKSLASH, COLON, COMMENT_MARKER, isCloser, isOpener, QUOTE, RAW_MARKER, SPACE } from "./codes.ts";
import { decodeString, skipString, unicodeEscape } from "./strings.ts";

export interface Held {
  /** The string with its quotes. */
  from: number;
  to: number;
  /** What it holds, with no line break, since it may be in a record of JSON Lines. */
  json: string;
}

/** The next byte that is neither blank nor part of a comment. */
function nextToken(bytes: Uint8Array, from: number): number {
  let at = from;
  while (bytes[at] <= SPACE || bytes[at] === COMMENT_MARKER)
    at = bytes[at] <= SPACE ? at + 1 : skipString(bytes, at + 1);
  return at;
}

function jsonIn(bytes: Uint8Array, from: number, to: number): string | undefined {
  const first = bytes[from + 1];
  if (!isOpener(first) && first !== SPACE && first !== BACKSLASH) return undefined;
  if (bytes[from - 1] === RAW_MARKER || bytes[from - 1] === COMMENT_MARKER || bytes[nextToken(bytes, to)] === COLON)
    return undefined;
  const text = decodeString(bytes, from, to);
  // What looks like JSON only at its start, such as `[INFO] ready`, is common and costs an exception below.
  if (
    !/^\s*(?:\{\s*["}]|\[\s*[-\d"[\]{tfn])/.test(text) ||
    !isCloser(text.trimEnd().charCodeAt(text.trimEnd().length - 1))
  )
    return undefined;
  try {
    // Only its verdict is used. A scanner would cost more to make than most such strings do to read.
    JSON.parse(text);
  } catch {
    return undefined;
  }
  return text
    .replace(/[\r\n]/g, " ")
    .trim()
    .replace(/\p{Cs}/gu, unicodeEscape);
}

/** `bytes` start and end outside any string. */
export function* findHeldJson(bytes: Uint8Array): Generator<Held> {
  for (let from = bytes.indexOf(QUOTE); from >= 0; ) {
    const to = skipString(bytes, from);
    const json = jsonIn(bytes, from, to);
    if (json !== undefined) yield { from, to, json };
    from = bytes.indexOf(QUOTE, to);
  }
}

/** Before the last string, if what follows it is not known. */
function safeEnd(bytes: Uint8Array): number {
  for (let from = bytes.indexOf(QUOTE); from >= 0; ) {
    const to = skipString(bytes, from);
    if (nextToken(bytes, to) >= bytes.length) return from;
    from = bytes.indexOf(QUOTE, to);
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
