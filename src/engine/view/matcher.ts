/*
 * Finds text in the bytes of a format, both as it reads once escapes are decoded and as it is written.
 * A hit never takes a part of an escape: `n` is not found in `\n`.
 */
import { BACKSLASH } from "../text/codes.ts";
import { encodeText } from "../text/utf8.ts";
import { Escapes, LONGEST_ESCAPE, NO_ESCAPE } from "./escapes.ts";
import { lexerFor } from "./lexers.ts";
import { JSON_QUOTING, type Lexer, type Quoting } from "./quoting.ts";

export interface Match {
  from: number;
  to: number;
  /** The query spells out an escape of the text, as `\n` does. */
  isAsWritten: boolean;
}

function spellings(character: string, matchCase: boolean): Uint8Array[] {
  const lower = character.toLowerCase();
  // Σ has a second lower-case form.
  const cases = matchCase
    ? [character]
    : [character, lower, character.toUpperCase(), ...(/[σς]/.test(lower) ? ["σ", "ς"] : [])];
  return cases.map(encodeText);
}

/** In strict JSON every backslash starts an escape, and the escapes of CSV give only quotes and backslashes. */
function needsContexts({ format }: Quoting, query: string): boolean {
  return format === "csv" ? /["\\]/.test(query) : format === "json5" || format === "yaml";
}

export class Matcher {
  /** The most bytes that are looked at from the start of a hit. */
  readonly reach: number;
  readonly escapes: Escapes;
  /** The end of the hit that `find` returned. */
  hitEnd = 0;
  private isAsWritten = false;
  private readonly lexer: Lexer | undefined;
  private readonly matchCase: boolean;
  private readonly folded = new Map<number, number>();
  private readonly points: number[];
  /** For each pair of bytes, 1 if a hit can start with it. It rules out nearly every offset. */
  private readonly pairs = new Uint8Array(0x10000);

  constructor(query: string, matchCase: boolean, quoting = JSON_QUOTING) {
    const [first, second] = query;
    this.matchCase = matchCase;
    this.escapes = new Escapes(quoting);
    this.lexer = needsContexts(quoting, query) ? lexerFor(quoting) : undefined;
    this.points = Array.from(query, (character) => this.fold(character.codePointAt(0) as number));
    this.reach = (this.points.length + 1) * LONGEST_ESCAPE;
    const followers = second
      ? [BACKSLASH, ...spellings(second, matchCase).map((bytes) => bytes[0])]
      : Array.from({ length: 256 }, (_, byte) => byte);
    for (const bytes of [...spellings(first, matchCase), ...this.escapes.startsFor(this.points[0])]) {
      for (const next of bytes.length > 1 ? [bytes[1]] : followers) this.pairs[bytes[0] | (next << 8)] = 1;
    }
  }

  /** One at the start of a text, if `find` needs to be given the contexts. */
  newLexer(): Lexer | undefined {
    return this.lexer?.copy();
  }

  /** The first hit that starts in `[from, limit)`, or -1. `from` must not be inside an escape. */
  find(bytes: Uint8Array, from: number, limit: number, contexts?: Uint8Array): number {
    const { pairs, escapes } = this;
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const fastLimit = Math.min(limit, bytes.length - 5);
    let boundary = from;
    for (let at = from; at < limit; at++) {
      for (; at < fastLimit; at += 4) {
        const word = words.getInt32(at, true);
        const last = (word >>> 24) | (bytes[at + 4] << 8);
        if (pairs[word & 0xffff] | pairs[(word >>> 8) & 0xffff] | pairs[word >>> 16] | pairs[last]) break;
      }
      for (const end = Math.min(at + 4, limit); at < end; at++) {
        if (pairs[bytes[at] | ((at + 1 < bytes.length ? bytes[at + 1] : 0) << 8)] === 0) continue;
        if (at < boundary || !this.matches(bytes, contexts, at)) continue;
        boundary = escapes.boundaryFrom(bytes, contexts, boundary, at);
        if (
          boundary === at &&
          (!this.isAsWritten || escapes.boundaryFrom(bytes, contexts, at, this.hitEnd) === this.hitEnd)
        )
          return at;
      }
      at--;
    }
    return -1;
  }

  /** In a text that is at hand as a whole. */
  *findAll(bytes: Uint8Array, contexts = this.newLexer()?.readAll(bytes)): Generator<Match> {
    const next = (from: number): number => this.find(bytes, from, bytes.length, contexts);
    for (let from = next(0); from >= 0; from = next(this.hitEnd))
      yield { from, to: this.hitEnd, isAsWritten: this.isAsWritten };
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

  private matches(bytes: Uint8Array, contexts: Uint8Array | undefined, start: number): boolean {
    this.isAsWritten = false;
    if (this.readsAsQuery(bytes, contexts, start)) return true;
    this.isAsWritten = true;
    return this.readsAsQuery(bytes, contexts, start);
  }

  private readsAsQuery(bytes: Uint8Array, contexts: Uint8Array | undefined, start: number): boolean {
    this.hitEnd = start;
    for (const wanted of this.points) {
      if (this.hitEnd >= bytes.length || this.fold(this.readPoint(bytes, contexts)) !== wanted) return false;
    }
    return true;
  }

  /** Reads one character at `hitEnd`, and moves past it. */
  private readPoint(bytes: Uint8Array, contexts: Uint8Array | undefined): number {
    const at = this.hitEnd++;
    const lead = bytes[at];
    if (lead >= 0xc0) {
      const trailing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
      let point = lead & (0x3f >> trailing);
      for (let count = 0; count < trailing; count++) point = (point << 6) | (bytes[this.hitEnd++] & 0x3f);
      return point;
    }
    const point = this.isAsWritten ? NO_ESCAPE : this.escapes.read(bytes, contexts, at);
    if (point === NO_ESCAPE) return lead;
    this.hitEnd = this.escapes.end;
    return point;
  }
}
