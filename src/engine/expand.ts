/* `expandStrings`: a string that holds a JSON object or array is read as that value, at any depth. */
import { KB, LIMITS, MB } from "./limits.ts";
import { Pieces } from "./pieces/pieces.ts";
import { Recent } from "./pieces/recent.ts";
import { Survey } from "./pieces/survey.ts";
import { limitError } from "./problem.ts";
import { MINIFIED, Scanner } from "./scanner/scanner.ts";
import { buildIndex } from "./spans/build.ts";
import { ByteBuffer } from "./text/byte-buffer.ts";
import { COMMA, isCloser, isOpener, QUOTE } from "./text/codes.ts";
import { findHeldJson, type Held, stretchesOf } from "./text/held-json.ts";
import { lastAtOrBefore } from "./text/position.ts";
import { skipString } from "./text/strings.ts";
import { type ByteSource, readPages, readThrough } from "./view/byte-source.ts";
import type { Work } from "./work.ts";

const PAGE_BYTES = 256 * KB;
const KEPT_BYTES = 32 * MB;

export interface Expansion {
  pieces: Pieces;
  /** How many strings became values, those inside others too. */
  count: number;
  /** Where an offset was before. Anything `isInside` an expanded value leads to the start of its string. */
  toSource(byteOffset: number): { byteOffset: number; isInside: boolean };
}

/** The expanded text. Most of it is never stored: a page is made again from its stretch of the source. */
class Expanded implements ByteSource {
  size = 0;
  count = 0;
  private readonly source: ByteSource;
  /** For each page, where it starts here and in the source. The last of those is the source's end. */
  private readonly starts: number[] = [];
  private readonly origins = [0];
  private readonly pages = new Recent<number, Uint8Array>(KEPT_BYTES);

  constructor(source: ByteSource) {
    this.source = source;
  }

  *write(pageBytes: number): Generator<Uint8Array> {
    for (const stretch of stretchesOf(this.source, pageBytes)) {
      const out = new ByteBuffer(stretch.length);
      this.count += expand(stretch, out);
      this.pages.set(this.starts.push(this.size) - 1, out.view(), stretch.length);
      this.origins.push((this.origins.at(-1) as number) + stretch.length);
      this.size += out.length;
      yield out.view();
    }
  }

  read(from: number, to: number): Uint8Array {
    return readPages(this.starts, (number) => this.page(number), from, to);
  }

  chunks(from = 0): Generator<Uint8Array> {
    return readThrough(this, from);
  }

  toSource(byteOffset: number): ReturnType<Expansion["toSource"]> {
    const number = Math.max(
      lastAtOrBefore(this.starts, byteOffset, (start) => start),
      0,
    );
    const [wanted, origin, out] = [byteOffset - this.starts[number], this.origins[number], new ByteBuffer()];
    let found = { byteOffset: origin + wanted, isInside: false };
    expand(this.stretch(number), out, ({ from, to }, start) => {
      if (wanted >= out.length) found = { byteOffset: origin + to + wanted - out.length, isInside: false };
      else if (wanted >= start) found = { byteOffset: origin + from, isInside: wanted > start };
    });
    return found;
  }

  private stretch(number: number): Uint8Array {
    return this.source.read(this.origins[number], this.origins[number + 1]);
  }

  private page(number: number): Uint8Array {
    const known = this.pages.get(number);
    if (known) return known;
    const stretch = this.stretch(number);
    const out = new ByteBuffer(stretch.length);
    expand(stretch, out);
    this.pages.set(number, out.view(), stretch.length);
    return out.view();
  }
}

/** Returns how many strings it expanded. Each level doubles the backslashes, so it cannot recurse far. */
function expand(bytes: Uint8Array, out: ByteBuffer, onExpanded?: (held: Held, start: number) => void): number {
  let [done, count] = [0, 0];
  for (const held of findHeldJson(bytes)) {
    out.append(bytes, done, held.from);
    const start = out.length;
    count += 1 + expand(held.json, out);
    onExpanded?.(held, start);
    done = held.to;
  }
  out.append(bytes, done);
  return count;
}

export function* expandStrings(pieces: Pieces, pageBytes = PAGE_BYTES): Work<Expansion> {
  const { records, grain, isComplete } = pieces.survey;
  const text = new Expanded(pieces.source);
  const expansion = (made: Pieces): Expansion => ({
    pieces: made,
    count: text.count,
    toSource: (at) => text.toSource(at),
  });
  // A document with comments has had no scan, and stays one piece.
  if (!isComplete) {
    const [whole] = text.write(pieces.source.size);
    if (text.count === 0) return expansion(pieces);
    const { nodes, depth } = measure(whole);
    if (depth > LIMITS.depth) throw limitError("depth");
    return expansion(Pieces.of(buildIndex(whole, nodes + pieces.top.index.size, records)));
  }
  const [survey, scanner] = [new Survey(records, grain), new Scanner({ ...MINIFIED, records, allowSurrogates: true })];
  scanner.onStep = survey.follow;
  for (const page of text.write(pageBytes)) {
    for (const _output of scanner.write(page));
    yield;
  }
  for (const _output of scanner.end());
  // Each part was valid, so only their depth together can be at fault.
  if (scanner.fault) throw limitError("depth");
  survey.end();
  return expansion(text.count === 0 ? pieces : new Pieces(text, survey));
}

/** No fewer than its values, and its deepest nesting. */
function measure(bytes: Uint8Array): { nodes: number; depth: number } {
  let [nodes, open, depth] = [1, 0, 0];
  for (let at = 0; at < bytes.length; at = bytes[at] === QUOTE ? skipString(bytes, at) : at + 1) {
    if (isOpener(bytes[at])) depth = Math.max(depth, ++open);
    else if (isCloser(bytes[at])) open--;
    if (isOpener(bytes[at]) || bytes[at] === COMMA) nodes++;
  }
  return { nodes, depth };
}
