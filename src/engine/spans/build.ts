import { LIMITS } from "../limits.ts";
import { emptyCounts, type Stats, toStats } from "../stats.ts";
import * as codes from "../text/codes.ts";
import type { Position } from "../text/position.ts";
import { skipString } from "../text/strings.ts";
import { typeOf } from "../text/value-type.ts";
import { CommentPlacer } from "./comment-placer.ts";
import { ROOT, SpanIndex } from "./span-index.ts";

// Local constants, which the compiler folds into the loop.
const { BACKSLASH, CASE_BIT, CLOSE_OBJECT, COLON, COMMA, COMMENT_MARKER, OPEN_ARRAY, OPEN_OBJECT } = codes;
const { QUOTE, RAW_MARKER, SPACE } = codes;

function skipWord(bytes: Uint8Array, from: number): number {
  let at = from + 1;
  for (; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte <= SPACE || byte === COMMA || (byte | CASE_BIT) === CLOSE_OBJECT || byte === COMMENT_MARKER) break;
  }
  return at;
}

/** Indexes valid bytes in normal form that hold at most `nodes` values. It checks nothing. */
export function buildIndex(bytes: Uint8Array, nodes: number, records: boolean): SpanIndex {
  const index = new SpanIndex(bytes, records, nodes + 2);
  const { firstByte, from, to, keyFrom, keyTo, keyHasEscape, next } = index;
  const comments = new CommentPlacer(index);
  const open = new Uint32Array(Math.min(nodes, LIMITS.depth) + 2);
  let depth = 0;
  let node = records ? 1 : 0;
  let lastDone = -1;
  let inObject = false;
  let isKeyNext = false;

  for (let at = 0; at < bytes.length; ) {
    const byte = bytes[at];
    if (byte <= SPACE || byte === COLON) {
      at++;
    } else if (byte === COMMA) {
      isKeyNext = inObject;
      at++;
    } else if (byte === QUOTE && isKeyNext) {
      keyFrom[node] = at++;
      for (; bytes[at] !== QUOTE; at++) {
        if (bytes[at] !== BACKSLASH) continue;
        keyHasEscape[node] = 1;
        at++;
      }
      keyTo[node] = ++at;
      isKeyNext = false;
    } else if ((byte | CASE_BIT) === CLOSE_OBJECT) {
      lastDone = open[depth--];
      to[lastDone] = ++at;
      next[lastDone] = node;
      inObject = depth > 0 && firstByte[open[depth]] === OPEN_OBJECT;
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
      if (byte === QUOTE) at = skipString(bytes, at);
      else at = byte === RAW_MARKER ? skipString(bytes, at + 1) : skipWord(bytes, at);
      to[node] = at;
      lastDone = node++;
      next[lastDone] = node;
    }
  }

  index.size = node;
  if (records) {
    firstByte[ROOT] = OPEN_ARRAY;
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
