/* Reads a container's entries on demand, stepping over long values with the outline's help. */
import { KB } from "../limits.ts";
import {
  BACKSLASH,
  COLON,
  COMMA,
  isCloser,
  isOpener,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  RAW_MARKER,
  SPACE,
} from "../text/codes.ts";
import { lastAtOrBefore } from "../text/position.ts";
import { unescapeString } from "../text/strings.ts";
import { decodeText } from "../text/utf8.ts";
import type { ByteSource } from "../view/byte-source.ts";
import { type Outline, PENDING, RECORDS } from "./outline.ts";

const BLOCK_BYTES = 128 * KB;
const END = -1;

export interface Entry {
  /** Its place among its siblings. */
  index: number;
  /** The key with its quotes. For an item, both equal `from`. */
  keyFrom: number;
  keyTo: number;
  from: number;
  to: number;
  firstByte: number;
  /** A container's entries, as far as the outline has come. */
  count: number;
}

export class EntryReader {
  readonly source: ByteSource;
  readonly outline: Outline;
  private block: Uint8Array = new Uint8Array(0);
  private blockStart = 0;

  constructor(source: ByteSource, outline: Outline) {
    this.source = source;
    this.outline = outline;
  }

  root(): Entry {
    const from = this.outline.records ? RECORDS : this.skipBlank(0);
    return this.measure({ index: 0, keyFrom: from, keyTo: from, from, to: PENDING, firstByte: 0, count: 0 });
  }

  /** Sets the end and the count, which grow while the outline is made. */
  measure(entry: Entry): Entry {
    const { from } = entry;
    const first = from === RECORDS ? OPEN_ARRAY : this.byte(from);
    entry.firstByte = first;
    if (!isOpener(first)) {
      entry.to =
        first === QUOTE || first === RAW_MARKER
          ? this.skipString(first === QUOTE ? from : from + 1)
          : this.skipWord(from);
      return entry;
    }
    const span =
      this.outline.spans.get(from) ?? (from === RECORDS ? { to: PENDING, separators: -1 } : this.skipContainer(from));
    entry.to = span.to;
    // Bytes that are still being written may end just after the bracket.
    const next = span.separators === 0 ? this.byte(this.skipBlank(from + 1)) : COMMA;
    entry.count = isCloser(next) || next === END ? 0 : span.separators + 1;
    return entry;
  }

  /** The entries of `container` from number `first` on. */
  *entries(container: Entry, first = 0): Generator<Entry> {
    const marks = this.outline.spans.get(container.from)?.marks ?? [];
    const mark = marks[lastAtOrBefore(marks, first, ({ index }) => index)];
    let at = mark?.byteOffset ?? container.from + 1;
    for (let index = mark?.index ?? 0; index < container.count && at !== PENDING; index++) {
      const keyFrom = this.skipBlank(at);
      const keyTo = container.firstByte === OPEN_OBJECT ? this.skipString(keyFrom) : keyFrom;
      if (keyTo === PENDING) return;
      const entry = this.measure({
        index,
        keyFrom,
        keyTo,
        from: this.skipBlank(keyTo),
        to: PENDING,
        firstByte: 0,
        count: 0,
      });
      at = entry.to;
      if (index >= first) yield entry;
    }
  }

  /** The entries from the root down to the innermost one that holds `byteOffset`. */
  locate(byteOffset: number): Entry[] {
    const chain = [this.root()];
    for (let container = chain[0]; container.count > 0; ) {
      const marks = this.outline.spans.get(container.from)?.marks ?? [];
      const first = marks[lastAtOrBefore(marks, byteOffset, (mark) => mark.byteOffset)]?.index ?? 0;
      let holder: Entry | undefined;
      for (const entry of this.entries(container, first)) {
        if (entry.keyFrom > byteOffset) break;
        if (byteOffset < entry.to || entry.to === PENDING) holder = entry;
      }
      if (!holder) break;
      container = holder;
      chain.push(holder);
    }
    return chain;
  }

  /** Undefined for an item. */
  keyOf({ keyFrom, keyTo }: Entry): string | undefined {
    return keyTo > keyFrom ? unescapeString(this.text(keyFrom + 1, keyTo - 1)) : undefined;
  }

  text(from: number, to: number): string {
    const { block, blockStart } = this;
    if (from < blockStart || to > blockStart + block.length) return decodeText(this.source.read(from, to));
    return decodeText(block, from - blockStart, to - blockStart);
  }

  private byte(byteOffset: number): number {
    const at = byteOffset - this.blockStart;
    if (at >= 0 && at < this.block.length) return this.block[at];
    if (byteOffset >= this.source.size) return END;
    // A value is skipped and then read, so the block also covers a little of what came before.
    this.blockStart = Math.max(byteOffset - BLOCK_BYTES / 4, 0);
    this.block = this.source.read(this.blockStart, byteOffset + BLOCK_BYTES);
    return this.block[byteOffset - this.blockStart];
  }

  /** Skips whitespace, commas and colons. */
  private skipBlank(from: number): number {
    for (let at = from; ; at++) {
      const byte = this.byte(at);
      if (byte === END || (byte > SPACE && byte !== COMMA && byte !== COLON)) return at;
    }
  }

  private skipWord(from: number): number {
    for (let at = from + 1; ; at++) {
      const byte = this.byte(at);
      if (byte <= SPACE || byte === COMMA || isCloser(byte)) return at;
    }
  }

  private skipString(from: number): number {
    for (let at = from + 1; at - from <= this.outline.longBytes; at++) {
      const byte = this.byte(at);
      if (byte === QUOTE) return at + 1;
      if (byte === BACKSLASH) at++;
    }
    return this.outline.spans.get(from)?.to ?? PENDING;
  }

  /** For a container with no span: a short one, or one that the outline has not come to. */
  private skipContainer(from: number): { to: number; separators: number } {
    let depth = 0;
    let separators = 0;
    for (let at = from; at !== PENDING && at - from <= this.outline.longBytes; ) {
      const byte = this.byte(at);
      at = byte === QUOTE ? this.skipString(at) : at + 1;
      if (byte === COMMA && depth === 1) separators++;
      else if (isOpener(byte)) depth++;
      else if (isCloser(byte) && --depth === 0) return { to: at, separators };
    }
    return { to: PENDING, separators };
  }
}
