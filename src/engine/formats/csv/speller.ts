/* Spells one cell: quotes by RFC 4180, the guard against formulas, and the counts of what a reader should be told. */
import type { Loss } from "../../loss.ts";
import type { SpanIndex } from "../../spans/span-index.ts";
import { ByteBuffer } from "../../text/byte-buffer.ts";
import * as codes from "../../text/codes.ts";
import { ESCAPED, unicodeEscape } from "../../text/strings.ts";
import { encodeText } from "../../text/utf8.ts";
import type { Cursor } from "../cursor.ts";
import { Hazards } from "./hazards.ts";

// Local constants, which the compiler folds into the loops.
const { APOSTROPHE, BACKSLASH, CR, LF, LOWER_U, QUOTE, RAW_MARKER, SPACE } = codes;
const { firstFlagged } = codes;

const WORD = 4;
const STARTS_FORMULA = flagsOf(encodeText("=+-@\t\r"));
const UNESCAPED = Uint8Array.from({ length: 128 }, (_, code) => ESCAPED[String.fromCharCode(code)]?.charCodeAt(0) ?? 0);

function flagsOf(bytes: Iterable<number>): Uint8Array {
  const flags = new Uint8Array(256);
  for (const byte of bytes) flags[byte] = 1;
  return flags;
}

function readUnit(bytes: Uint8Array, escapeAt: number): number {
  let unit = 0;
  for (let at = escapeAt + 2; at < escapeAt + 6; at++) unit = 16 * unit + (bytes[at] & 15) + 9 * (bytes[at] >> 6);
  return unit;
}

export class CellSpeller {
  readonly delimiter: Uint8Array;
  private guarded = 0;
  private readonly hazards: Hazards;
  /** Values that JSON lacks, and strings with half a surrogate pair, which no file can hold. */
  unwritable = 0;
  private readonly guards: boolean;
  /** The bytes that may call for quotes. */
  private readonly stops: Uint8Array;
  /** The delimiter's first byte, four times. */
  private readonly delimiterWord: number;
  private target: Uint8Array = new Uint8Array(0);
  private targetWords: DataView = new DataView(this.target.buffer);
  private readonly decoded = new ByteBuffer();

  constructor(delimiter: string, guardsFormulas: boolean) {
    this.delimiter = encodeText(delimiter);
    this.guards = guardsFormulas;
    this.hazards = new Hazards(delimiter);
    this.stops = flagsOf([QUOTE, CR, LF, this.delimiter[0]]);
    this.delimiterWord = Math.imul(this.delimiter[0], 0x01010101);
  }

  /** Of all the cells so far. */
  get losses(): Loss[] {
    const counts: Loss[] = [
      { kind: "unwritable", count: this.unwritable },
      { kind: "guarded", count: this.guarded },
      ...this.hazards.losses,
    ];
    return counts.filter(({ count }) => count > 0);
  }

  /** After `SCALAR`. */
  writeScalar({ index, node, placeholder }: Cursor, out: ByteBuffer): void {
    const first = index.firstByte[node];
    if (placeholder !== undefined) this.writeText(placeholder, out);
    else if (first === QUOTE) this.writeString(index, index.from[node] + 1, index.to[node] - 1, out);
    else if (first !== RAW_MARKER) this.writeWord(index, index.from[node], index.to[node], out);
    else {
      this.unwritable++;
      this.writeText(index.raw(node), out);
    }
  }

  /** A header, or any other text. */
  writeText(text: string, out: ByteBuffer): void {
    const escaped = text.replace(/\p{Cs}/gu, unicodeEscape);
    if (escaped !== text) this.unwritable++;
    const bytes = encodeText(escaped);
    this.writeBytes(bytes, 0, bytes.length, true, out);
  }

  /** UTF-8 with no escapes. Only what `isText` is guarded. */
  writeBytes(bytes: Uint8Array, from: number, to: number, isText: boolean, out: ByteBuffer): void {
    const isGuarded = isText && this.guards && from < to && STARTS_FORMULA[bytes[from]] === 1;
    const isQuoted = this.needsQuotes(bytes, from, to) || (isGuarded && this.delimiter[0] === APOSTROPHE);
    out.reserve(2 * (to - from) + 3);
    const target = out.bytes;
    let end = out.length;
    if (isQuoted) target[end++] = QUOTE;
    if (isGuarded) {
      target[end++] = APOSTROPHE;
      this.guarded++;
    }
    for (let at = from; at < to; at++) {
      const byte = bytes[at];
      target[end++] = byte;
      if (byte === QUOTE) target[end++] = QUOTE;
    }
    if (isQuoted) target[end++] = QUOTE;
    out.length = end;
  }

  /** Spaces at an end are quoted too, since some readers would drop them. */
  private needsQuotes(bytes: Uint8Array, from: number, to: number): boolean {
    const { stops, delimiter } = this;
    if (from === to || bytes[from] === SPACE || bytes[to - 1] === SPACE) return true;
    for (let at = from; at < to; at++) {
      const byte = bytes[at];
      if (stops[byte] === 1 && (byte !== delimiter[0] || startsWith(bytes, at, delimiter))) return true;
    }
    return false;
  }

  /** A number, a boolean or null. */
  private writeWord(index: SpanIndex, from: number, to: number, out: ByteBuffer): void {
    const { bytes } = index;
    this.hazards.addWord(bytes, from, to);
    if (!this.copy(index, from, to, out)) this.writeBytes(bytes, from, to, false, out);
  }

  /** Takes what is between the quotes of a JSON string. */
  private writeString(index: SpanIndex, from: number, to: number, out: ByteBuffer): void {
    const { bytes } = index;
    this.hazards.addText(bytes, from, to);
    const isOrdinary =
      from < to && STARTS_FORMULA[bytes[from]] === 0 && bytes[from] !== SPACE && bytes[to - 1] !== SPACE;
    if (isOrdinary && this.copy(index, from, to, out)) return;
    this.decode(bytes, from, to);
    this.writeBytes(this.decoded.bytes, 0, this.decoded.length, true, out);
  }

  /**
   * Copies part of a JSON token, a word at a time. Returns false, with nothing written, if it may have an escape or
   * the delimiter. Only an escape can stand for a quote or a line break.
   */
  private copy({ words }: SpanIndex, from: number, to: number, out: ByteBuffer): boolean {
    if (to + WORD > words.byteLength) return false;
    out.reserve(to - from + WORD);
    if (out.bytes !== this.target)
      [this.target, this.targetWords] = [out.bytes, new DataView(out.bytes.buffer, out.bytes.byteOffset)];
    const { targetWords, delimiterWord } = this;
    for (let at = from, end = out.length; at < to; at += WORD, end += WORD) {
      const word = words.getInt32(at, true);
      const backslashes = word ^ 0x5c5c5c5c;
      const delimiters = word ^ delimiterWord;
      const flags =
        (((backslashes - 0x01010101) & ~backslashes) | ((delimiters - 0x01010101) & ~delimiters)) & 0x80808080;
      if (flags !== 0 && at + firstFlagged(flags) < to) return false;
      targetWords.setInt32(end, word, true);
    }
    out.length += to - from;
    return true;
  }

  /** Half a surrogate pair stays the escape that it is. */
  private decode(bytes: Uint8Array, from: number, to: number): void {
    const { decoded } = this;
    decoded.length = 0;
    // No escape is shorter than what it stands for.
    decoded.reserve(to - from);
    const target = decoded.bytes;
    let end = 0;
    let hasHalf = false;
    for (let at = from; at < to; ) {
      const byte = bytes[at++];
      if (byte !== BACKSLASH) target[end++] = byte;
      else if (bytes[at] !== LOWER_U) target[end++] = UNESCAPED[bytes[at++]];
      else {
        const point = readPoint(bytes, at - 1);
        decoded.length = end;
        if (point >= 0) decoded.pushCodePoint(point);
        else decoded.append(bytes, at - 1, at + 5);
        hasHalf ||= point < 0;
        end = decoded.length;
        at += point > 0xffff ? 11 : 5;
      }
    }
    decoded.length = end;
    if (hasHalf) this.unwritable++;
  }
}

/** The code point of the `\u` escape at `escapeAt`, with the next if they are a pair. Half a pair gives -1. */
function readPoint(bytes: Uint8Array, escapeAt: number): number {
  const unit = readUnit(bytes, escapeAt);
  if (!codes.isHighSurrogate(unit)) return codes.isLowSurrogate(unit) ? -1 : unit;
  const isEscape = bytes[escapeAt + 6] === BACKSLASH && bytes[escapeAt + 7] === LOWER_U;
  const low = isEscape ? readUnit(bytes, escapeAt + 6) : 0;
  return codes.isLowSurrogate(low) ? 0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff) : -1;
}

function startsWith(bytes: Uint8Array, from: number, prefix: Uint8Array): boolean {
  for (let at = 1; at < prefix.length; at++) if (bytes[from + at] !== prefix[at]) return false;
  return true;
}
