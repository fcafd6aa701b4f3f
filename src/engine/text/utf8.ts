/*
 * A JavaScript string may hold half a surrogate pair, which TextEncoder would replace. These two
 * functions carry it through bytes and back (the encoding known as WTF-8), so no text changes.
 */
import { ByteBuffer } from "./byte-buffer.ts";
import { isContinuation } from "./codes.ts";

const encoder = new TextEncoder();
const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const lenientDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
const SURROGATE_LEAD = 0xed;
/** Below this length a loop beats a call into TextDecoder. */
const SHORT_TEXT = 24;

export function encodeText(text: string): Uint8Array {
  if (text.isWellFormed()) return encoder.encode(text);
  const buffer = new ByteBuffer(text.length);
  buffer.pushText(text);
  return buffer.view();
}

/** For bytes that were checked, or that are only to be shown: a bad byte becomes U+FFFD. */
export function decodeText(bytes: Uint8Array, from = 0, to = bytes.length): string {
  if (to - from <= SHORT_TEXT) {
    let text = "";
    let at = from;
    while (at < to && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at === to) return text;
  }
  const span = bytes.subarray(from, to);
  return decodeStrictly(span) ?? decodeWithSurrogates(span);
}

/** Undefined when the bytes are not UTF-8. */
export function decodeStrictly(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder.decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

function decodeWithSurrogates(bytes: Uint8Array): string {
  let text = "";
  let from = 0;
  for (let at = 0; at + 2 < bytes.length; at++) {
    if (bytes[at] !== SURROGATE_LEAD || (bytes[at + 1] & 0xe0) !== 0xa0) continue;
    const unit = 0xd000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f);
    text += lenientDecoder.decode(bytes.subarray(from, at)) + String.fromCharCode(unit);
    from = at + 3;
  }
  return text + lenientDecoder.decode(bytes.subarray(from));
}

/** The length of the well-formed character at `at`, or 0. */
export function characterLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates and points past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === SURROGATE_LEAD ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[at + 1] >= lowest && bytes[at + 1] <= highest)) return 0;
  for (let next = 2; next < length; next++) if (!isContinuation(bytes[at + next])) return 0;
  return length;
}

/** The offset of the first byte that is not UTF-8, or the length. */
export function findInvalidByte(bytes: Uint8Array): number {
  let at = 0;
  while (at < bytes.length) {
    const length = characterLength(bytes, at);
    if (length === 0) break;
    at += length;
  }
  return at;
}

/** `%C3%A9` and `\xc3\xa9`. Undefined if the bytes are not UTF-8. */
export function decodeEscapedBytes(run: string): string | undefined {
  return decodeStrictly(Uint8Array.from(run.split(/%|\\x/).slice(1), (byte) => Number.parseInt(byte, 16)));
}

/** The length without the start of a character that the end of the bytes cuts off. */
export function endOfWholeCharacters(bytes: Uint8Array): number {
  let at = bytes.length - 1;
  while (at > 0 && at > bytes.length - 4 && isContinuation(bytes[at])) at--;
  const length = bytes[at] >= 0xf0 ? 4 : bytes[at] >= 0xe0 ? 3 : bytes[at] >= 0xc2 ? 2 : 0;
  return at + length > bytes.length ? at : bytes.length;
}
