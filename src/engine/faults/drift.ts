/*
 * Among lists of lists, a lost bracket is no fault until the list round them ends, which may be a
 * gigabyte later. In indented text it shows at once: from there on, each line's indent drifts from its depth.
 */
import type { Scanner } from "../scanner/scanner.ts";
import { isCloser, LF, SPACE, TAB } from "../text/codes.ts";
import { feed } from "./scanning.ts";

/** With fewer true lines before it, a drift may be how the text was written. */
const LEAST_TRUE_LINES = 20;
/** One wrong bracket is worth at most two levels. */
const MAX_LEVELS = 2;

/** The width of one level, if the text starts with a bracket on a line of its own. Otherwise 0. */
export function findIndentWidth(head: string): number {
  return /^[[{]\r?\n([ \t]+)/.exec(head)?.[1].length ?? 0;
}

/** In levels, of the line that starts at `from`, which the scanner has reached. Undefined if it is blank. */
export function driftOf(scanner: Scanner, bytes: Uint8Array, from: number, indentWidth: number): number | undefined {
  let at = from;
  while (bytes[at] === SPACE || bytes[at] === TAB) at++;
  if (!(bytes[at] > SPACE)) return undefined;
  return scanner.checkpoint().closers.length - Number(isCloser(bytes[at])) - (at - from) / indentWidth;
}

/** Where the last line with a true indent ends, if all after it in `bytes` drift as a wrong bracket would make them. */
export function findDrift(scanner: Scanner, bytes: Uint8Array, indentWidth: number): number | undefined {
  let [trueLines, trueUntil, drift] = [0, 0, 0];
  for (let done = 0, from = bytes.indexOf(LF) + 1; from > 0; ) {
    feed(scanner, bytes.subarray(done, from));
    if (drift === 0) trueUntil = from;
    drift = driftOf(scanner, bytes, from, indentWidth) ?? drift;
    if (drift === 0) trueLines++;
    [done, from] = [from, bytes.indexOf(LF, from) + 1];
  }
  const isByBracket = drift !== 0 && Number.isInteger(drift) && Math.abs(drift) <= MAX_LEVELS;
  return isByBracket && trueLines >= LEAST_TRUE_LINES ? trueUntil : undefined;
}
