/* Finds text in JSON's bytes, both as it is written and as it reads once escapes are decoded. */
import { BACKSLASH, isHighSurrogate, isLowSurrogate, LOWER_U } from "../text/codes.ts";
import { ESCAPED, SHORT_ESCAPES } from "../text/strings.ts";
import { decodeText, encodeText } from "../text/utf8.ts";

/** `\ud83d\ude00` */
const LONGEST_CHARACTER = 12;

function spellings(character: string, matchCase: boolean): Uint8Array[] {
  const lower = character.toLowerCase();
  // Σ has a second lower-case form.
  const cases = matchCase
    ? [character]
    : [character, lower, character.toUpperCase(), ...(/[σς]/.test(lower) ? ["σ", "ς"] : [])];
  return cases.map(encodeText);
}

function unitAt(bytes: Uint8Array, at: number): number {
  if (bytes[at] !== BACKSLASH || bytes[at + 1] !== LOWER_U) return -1;
  const digits = decodeText(bytes, at + 2, Math.min(at + 6, bytes.length));
  return /^[\da-f]{4}$/i.test(digits) ? Number.parseInt(digits, 16) : -1;
}

export class Matcher {
  /** The most bytes that one hit can take. */
  readonly reach: number;
  /** The end of the hit that `find` returned. */
  hitEnd = 0;
  private readonly matchCase: boolean;
  private readonly folded = new Map<number, number>();
  private readonly points: number[];
  /** For each pair of bytes, 1 if a hit can start with it. It rules out nearly every offset. */
  private readonly pairs = new Uint8Array(0x10000);

  constructor(query: string, matchCase: boolean) {
    this.matchCase = matchCase;
    const [first, second] = query;
    this.points = Array.from(query, (character) => this.fold(character.codePointAt(0) as number));
    this.reach = this.points.length * LONGEST_CHARACTER;
    const followers = second
      ? [BACKSLASH, ...spellings(second, matchCase).map((bytes) => bytes[0])]
      : Array.from({ length: 256 }, (_, byte) => byte);
    const escapes = ["\\u", SHORT_ESCAPES.get(first) ?? "\\u"].map(encodeText);
    for (const bytes of [...spellings(first, matchCase), ...escapes]) {
      for (const next of bytes.length > 1 ? [bytes[1]] : followers) this.pairs[bytes[0] | (next << 8)] = 1;
    }
  }

  /** The first hit that starts in `[from, limit)`, or -1. */
  find(bytes: Uint8Array, from: number, limit: number): number {
    const { pairs } = this;
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const fastLimit = Math.min(limit, bytes.length - 5);
    for (let at = from; at < limit; at++) {
      for (; at < fastLimit; at += 4) {
        const word = words.getInt32(at, true);
        const last = (word >>> 24) | (bytes[at + 4] << 8);
        if (pairs[word & 0xffff] | pairs[(word >>> 8) & 0xffff] | pairs[word >>> 16] | pairs[last]) break;
      }
      for (const end = Math.min(at + 4, limit); at < end; at++) {
        if (pairs[bytes[at] | ((at + 1 < bytes.length ? bytes[at + 1] : 0) << 8)] === 0) continue;
        if (this.matches(bytes, at, true) || this.matches(bytes, at, false)) return at;
      }
      at--;
    }
    return -1;
  }

  private fold(point: number): number {
    if (this.matchCase) return point;
    if (point < 0x80) return point >= 0x41 && point <= 0x5a ? point + 0x20 : point;
    let folded = this.folded.get(point);
    if (folded === undefined) {
      folded =
        point > 0x10ffff
          ? point
          : (String.fromCodePoint(point).toLowerCase().replace("ς", "σ").codePointAt(0) as number);
      this.folded.set(point, folded);
    }
    return folded;
  }

  private matches(bytes: Uint8Array, start: number, decodesEscapes: boolean): boolean {
    // In `\\n`, the second backslash starts no escape.
    if (decodesEscapes && bytes[start] === BACKSLASH) {
      let before = start;
      while (before > Math.max(start - 64, 0) && bytes[before - 1] === BACKSLASH) before--;
      if ((start - before) % 2 === 1) return false;
    }
    this.hitEnd = start;
    for (const wanted of this.points) {
      if (this.hitEnd >= bytes.length || this.fold(this.readPoint(bytes, decodesEscapes)) !== wanted) return false;
    }
    return true;
  }

  /** Reads one character at `hitEnd`, and moves past it. */
  private readPoint(bytes: Uint8Array, decodesEscapes: boolean): number {
    const at = this.hitEnd++;
    const lead = bytes[at];
    if (lead >= 0xc0) {
      const trailing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
      let point = lead & (0x3f >> trailing);
      for (let count = 0; count < trailing; count++) point = (point << 6) | (bytes[this.hitEnd++] & 0x3f);
      return point;
    }
    if (lead !== BACKSLASH || !decodesEscapes) return lead;
    const unit = unitAt(bytes, at);
    if (unit < 0) {
      const escaped = ESCAPED[String.fromCharCode(bytes[at + 1])];
      if (escaped) this.hitEnd++;
      return escaped ? escaped.charCodeAt(0) : lead;
    }
    const low = isHighSurrogate(unit) ? unitAt(bytes, at + 6) : -1;
    this.hitEnd = at + (isLowSurrogate(low) ? 12 : 6);
    return isLowSurrogate(low) ? (String.fromCharCode(unit, low).codePointAt(0) as number) : unit;
  }
}
