import { ByteBuffer } from "../text/byte-buffer.ts";
import { lastAtOrBefore } from "../text/position.ts";
import type { ByteSource } from "./byte-source.ts";
import { Matcher } from "./matcher.ts";

/** Kept before each block, so that the matcher can see a run of backslashes. */
const LOOK_BEHIND = 64;

export interface ByteRange {
  from: number;
  to: number;
}

/** Counts hits in one pass. It stores only a count for each block, and finds a hit again when asked. */
export class Search {
  count = 0;
  private readonly source: ByteSource;
  private readonly matcher: Matcher;
  private readonly blocks: (ByteRange & { hitsBefore: number })[] = [];
  private readonly buffer = new ByteBuffer();
  /** The source offset of the buffer, and the offset in it from which to go on. */
  private base = 0;
  private resume = 0;

  constructor(source: ByteSource, query: string, matchCase: boolean) {
    this.source = source;
    this.matcher = new Matcher(query, matchCase);
  }

  write(chunk: Uint8Array, isLast = false): void {
    const { buffer, matcher } = this;
    buffer.append(chunk);
    const bytes = buffer.view();
    const limit = isLast ? bytes.length : bytes.length - matcher.reach;
    const hitsBefore = this.count;
    let at = this.resume;
    for (; matcher.find(bytes, at, limit) >= 0; at = matcher.hitEnd) this.count++;
    if (this.count > hitsBefore) this.blocks.push({ from: this.base + this.resume, to: this.base + limit, hitsBefore });

    const next = Math.max(at, limit);
    const dropped = Math.max(next - LOOK_BEHIND, 0);
    bytes.copyWithin(0, dropped);
    buffer.length -= dropped;
    this.base += dropped;
    this.resume = next - dropped;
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

  private *hitsIn({ from, to }: ByteRange): Generator<ByteRange> {
    const { matcher } = this;
    const base = Math.max(from - LOOK_BEHIND, 0);
    const bytes = this.source.read(base, to + matcher.reach);
    const limit = to - base;
    for (let at = matcher.find(bytes, from - base, limit); at >= 0; at = matcher.find(bytes, matcher.hitEnd, limit))
      yield { from: base + at, to: base + matcher.hitEnd };
  }
}
