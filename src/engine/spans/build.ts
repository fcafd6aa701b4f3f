import { LIMITS } from "../limits.ts";
import { emptyCounts, type Stats, toStats } from "../stats.ts";
import * as codes from "../text/codes.ts";
import type { Position } from "../text/position.ts";
import { skipString } from "../text/strings.ts";
import { typeOf } from "../text/value-type.ts";
import { CommentPlacer } from "./comment-placer.ts";
import { ROOT, SpanIndex, type Zeros } from "./span-index.ts";

// Local constants, which the compiler folds into the loop.
const { BACKSLASH, CASE_BIT, CLOSE_OBJECT, COLON, COMMA, COMMENT_MARKER, OPEN_ARRAY, OPEN_OBJECT } = codes;
const { QUOTE, RAW_MARKER, SPACE, firstFlagged } = codes;

/** The open containers. No two builds run at once. */
const open = new Uint32Array(LIMITS.depth + 2);

/** The first quote or backslash from `from` on, or the end. */
function findSpecial(bytes: Uint8Array, words: DataView, from: number): number {
  let at = from;
  for (const last = bytes.length - 4; at <= last; at += 4) {
    const word = words.getInt32(at, true);
    const flags = (((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & 0x80808080;
    if (flags !== 0) return at + firstFlagged(flags);
  }
  while (at < bytes.length && bytes[at] !== QUOTE && bytes[at] !== BACKSLASH) at++;
  return at;
}

function skipWord(bytes: Uint8Array, words: DataView, from: number): number {
  let at = from + 1;
  for (const last = bytes.length - 4; at <= last; at += 4) {
    // Flags each byte that is not from `-` to `9`, as nearly all of a number is.
    const word = words.getInt32(at, true);
    const flags = ((word + 0x46464646) | (word - 0x2d2d2d2d)) & 0x80808080;
    if (flags === 0) continue;
    at += firstFlagged(flags);
    break;
  }
  for (; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte <= SPACE || byte === COMMA || (byte | CASE_BIT) === CLOSE_OBJECT || byte === COMMENT_MARKER) break;
  }
  return at;
}

/**
 * Indexes valid bytes in normal form that hold at most `nodes` values. With `records`, they are the
 * entries of a container that `opener` would open.
 */
export function buildIndex(
  bytes: Uint8Array,
  nodes: number,
  records: boolean,
  opener = OPEN_ARRAY,
  zeros?: Zeros,
): SpanIndex {
  const index = new SpanIndex(bytes, records, nodes + 2, zeros);
  const { words, firstByte, from, to, keyFrom, keyTo, keyHasEscape, next } = index;
  const comments = new CommentPlacer(index);
  let depth = 0;
  let node = records ? 1 : 0;
  let lastDone = -1;
  let inObject = opener === OPEN_OBJECT;
  let isKeyNext = inObject;
  firstByte[ROOT] = opener;

  for (let at = 0; at < bytes.length; ) {
    const byte = bytes[at];
    if (byte <= SPACE || byte === COLON) {
      at++;
    } else if (byte === COMMA) {
      isKeyNext = inObject;
      at++;
    } else if (byte === QUOTE && isKeyNext) {
      keyFrom[node] = at;
      for (at = findSpecial(bytes, words, at + 1); bytes[at] === BACKSLASH; at = findSpecial(bytes, words, at + 2))
        keyHasEscape[node] = 1;
      keyTo[node] = ++at;
      isKeyNext = false;
    } else if ((byte | CASE_BIT) === CLOSE_OBJECT) {
      lastDone = open[depth--];
      to[lastDone] = ++at;
      next[lastDone] = node;
      inObject = firstByte[open[depth]] === OPEN_OBJECT;
      isKeyNext = false;
      if (comments.isWaiting) comments.close(lastDone);
    } else if (byte === COMMENT_MARKER) {
      at = comments.read(at, lastDone, node);
    } else {
      firstByte[node] = byte;
      from[node] = at;
      if (comments.isWaiting) comments.attach(node);
      if ((byte | CASE_BIT) === OPEN_OBJECT) {
        open[++depth] = node++;
        inObject = isKeyNext = byte === OPEN_OBJECT;
        lastDone = -1;
        at++;
        continue;
      }
      if (byte === QUOTE) {
        at = findSpecial(bytes, words, at + 1);
        while (bytes[at++] === BACKSLASH) at = findSpecial(bytes, words, at + 1);
      } else at = byte === RAW_MARKER ? skipString(bytes, at + 1) : skipWord(bytes, words, at);
      to[node] = at;
      lastDone = node++;
      next[lastDone] = node;
    }
  }

  // The bytes were valid when they were scanned. An index of others could send its readers round in circles.
  if (depth !== 0 || node > nodes + 2) throw new Error("The file changed while it was being read.");
  index.size = node;
  if (records) {
    to[ROOT] = bytes.length;
    next[ROOT] = node;
  }
  if (comments.isWaiting) comments.finish(lastDone);
  return index;
}

/** The stats that the scanner would give, for a document that it cannot read. */
export function statsOfIndex(index: SpanIndex, end: Position): Stats {
  const counts = emptyCounts();
  const openUntil: number[] = [];
  let others = 0;
  for (let node = index.records ? 1 : 0; node < index.size; node++) {
    while (openUntil.length > 0 && openUntil[openUntil.length - 1] <= node) openUntil.pop();
    const type = typeOf(index.firstByte[node]);
    if (type === "other") others++;
    else counts[`${type}s`]++;
    if (index.keyTo[node] > 0) counts.keys++;
    if (index.isContainer(node)) counts.maxDepth = Math.max(counts.maxDepth, openUntil.push(index.next[node]));
  }
  return toStats(index.records ? "records" : typeOf(index.firstByte[ROOT]), counts, end, others);
}
