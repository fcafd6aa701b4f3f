/* The usual case of `inlineLimit`, with no rule and no respelling: a short container is simply tried on one line. */
import type { SpanIndex } from "../spans/span-index.ts";
import { COLON, COMMA, isOpener, OPEN_OBJECT, RAW_MARKER, SPACE, TO_CLOSER } from "../text/codes.ts";
import { countCharacters } from "../text/position.ts";
import type { Pen } from "./pens.ts";
import type { Printer } from "./printer.ts";

/** A try that fails is wasted, at each level of nesting. That is cheap only while a line is short. */
const MAX_LIMIT = 256;
const LONGEST_CHARACTER = 4;

const WRITTEN = 0;
const TOO_WIDE = 1;
const UNUSUAL = 2;

export function mayTryOneLine(pen: Pen): boolean {
  const isRespelled = pen.respellsStrings || pen.respellsNumbers || pen.quoteKeys !== "always";
  return pen.inlineLimit > 0 && pen.inlineLimit <= MAX_LIMIT && !isRespelled && !pen.indexComments;
}

function writeContainer(out: Printer, index: SpanIndex, node: number, pen: Pen, end: number): number {
  const { firstByte, from, to, keyFrom, keyTo, next } = index;
  const isObject = firstByte[node] === OPEN_OBJECT;
  const isPadded = isObject ? pen.padObjects : pen.padArrays;
  if (isObject && pen.sortKeys) return UNUSUAL;
  out.push(firstByte[node]);
  for (let child = node + 1; child < next[node]; child = next[child]) {
    const isScalar = !isOpener(firstByte[child]);
    if (firstByte[child] === RAW_MARKER) return UNUSUAL;
    if (out.length + keyTo[child] - keyFrom[child] + (isScalar ? to[child] - from[child] : 0) > end) return TOO_WIDE;
    if (child > node + 1) out.push(COMMA);
    if (child > node + 1 ? pen.spaceAfterComma : isPadded) out.push(SPACE);
    if (isObject) {
      out.copy(index, keyFrom[child], keyTo[child]);
      if (pen.spaceBeforeColon) out.push(SPACE);
      out.push(COLON);
      if (pen.spaceAfterColon) out.push(SPACE);
    }
    if (isScalar) out.copy(index, from[child], to[child]);
    const result = isScalar ? WRITTEN : writeContainer(out, index, child, pen, end);
    if (result !== WRITTEN) return result;
  }
  if (isPadded) out.push(SPACE);
  out.push(firstByte[node] + TO_CLOSER);
  return WRITTEN;
}

/** True if it fits, and has been written. False if it does not. Undefined if only measuring can tell. */
export function tryOneLine(out: Printer, index: SpanIndex, node: number, pen: Pen): boolean | undefined {
  const start = out.length;
  const result = writeContainer(out, index, node, pen, start + LONGEST_CHARACTER * pen.inlineLimit);
  const fits =
    result === WRITTEN &&
    (out.length - start <= pen.inlineLimit || countCharacters(out.bytes, start, out.length) <= pen.inlineLimit);
  if (!fits) out.length = start;
  return result === UNUSUAL ? undefined : fits;
}
