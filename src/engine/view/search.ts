import { ByteBuffer } from "../text/byte-buffer.ts";
import { lastAtOrBefore } from "../text/position.ts";
import type { ByteSource } from "./byte-source.ts";
import { Matcher } from "./matcher.ts";
import { JSON_QUOTING, type Lexer, LOOK_AHEAD } from "./quoting.ts";

export interface ByteRange {
  from: number;
  to: number;
}

/** A lexer that has read the text up to `byteOffset`. */
interface Checkpoint {
  byteOffset: number;
  lexer: Lexer;
}

/** Counts hits in one pass. It stores only a count for each block, and finds a hit again when asked. */
export class Search {
  count = 0;
  private readonly source: ByteSource;
  private readonly matcher: Matcher;
  private readonly blocks: (ByteRange & { hitsBefore: number })[] = [];
  /** The bytes in which a hit may still start, from the source offset `base` on. */
  private readonly buffer = new ByteBuffer();
  private base = 0;
  private readonly lexer: Lexer | undefined;
  /** Of the buffer's bytes, as far as the lexer has read. */
  private readonly contexts = new ByteBuffer();
  private readonly checkpoints: Checkpoint[] = [];

  constructor(source: ByteSource, query: string, matchCase: boolean, quoting = JSON_QUOTING) {
    this.source = source;
    this.matcher = new Matcher(query, matchCase, quoting);
    this.lexer = this.matcher.newLexer();
  }

  write(chunk: Uint8Array, isLast = false): void {
    const { buffer, matcher, base } = this;
    buffer.append(chunk);
    const bytes = buffer.view();
    const limit = isLast ? bytes.length : bytes.length - matcher.reach - LOOK_AHEAD;
    if (limit <= 0) return;
    const contexts = this.lex(bytes, isLast ? limit : limit + matcher.reach);
    const hitsBefore = this.count;
    let at = 0;
    for (; matcher.find(bytes, at, limit, contexts) >= 0; at = matcher.hitEnd) this.count++;
    if (this.count > hitsBefore) this.blocks.push({ from: base, to: base + limit, hitsBefore });

    const done = matcher.escapes.boundaryFrom(bytes, contexts, at, Math.max(at, limit));
    for (const held of contexts ? [buffer, this.contexts] : [buffer]) {
      held.view().copyWithin(0, done);
      held.length -= done;
    }
    this.base += done;
  }

  /** The number of the first hit at or after `byteOffset`, if the search has come to one. */
  firstFrom(byteOffset: number): number | undefined {
    const block = this.blocks[lastAtOrBefore(this.blocks, byteOffset, ({ from }) => from)];
    let number = block?.hitsBefore ?? 0;
    for (const { from } of block ? this.hitsIn(block) : []) if (from < byteOffset) number++;
    return number < this.count ? number : undefined;
  }

  /** `number` counts from 0. */
  hit(number: number): ByteRange | undefined {
    if (number < 0 || number >= this.count) return undefined;
    const block = this.blocks[lastAtOrBefore(this.blocks, number, ({ hitsBefore }) => hitsBefore)];
    let passed = block.hitsBefore;
    for (const range of this.hitsIn(block)) if (passed++ === number) return range;
    return undefined;
  }

  private lex(bytes: Uint8Array, to: number): Uint8Array | undefined {
    const { lexer, contexts } = this;
    if (!lexer) return undefined;
    this.checkpoints.push({ byteOffset: this.base + contexts.length, lexer: lexer.copy() });
    contexts.reserve(to - contexts.length);
    lexer.read(bytes, contexts.bytes, contexts.length, to);
    contexts.length = to;
    return contexts.view();
  }

  private *hitsIn({ from, to }: ByteRange): Generator<ByteRange> {
    const { matcher, checkpoints } = this;
    const checkpoint = checkpoints[lastAtOrBefore(checkpoints, from, ({ byteOffset }) => byteOffset)];
    const base = checkpoint?.byteOffset ?? from;
    const bytes = this.source.read(base, to + matcher.reach + LOOK_AHEAD);
    const contexts = checkpoint?.lexer.copy().readAll(bytes);
    const next = (start: number): number => matcher.find(bytes, start, to - base, contexts);
    for (let at = next(from - base); at >= 0; at = next(matcher.hitEnd))
      yield { from: base + at, to: base + matcher.hitEnd };
  }
}
