/*
 * Names the first error from the scanner's state alone. This is all that a stream or a very large
 * file gets; where the whole text is at hand, the tolerant reader explains it better.
 */
import { LIMIT_MESSAGES } from "../limit-messages.ts";
import { LIMITS } from "../limits.ts";
import type { Problem, ProblemCode } from "../problem.ts";
import { describeCharacter, isInvisible } from "../text/characters.ts";
import { BACKSLASH, CLOSE_OBJECT, COMMA, isCloser, isLineBreak, isOpener } from "../text/codes.ts";
import { describeBadByte } from "../text/encoding.ts";
import { characterLength, decodeText } from "../text/utf8.ts";
import {
  AFTER_VALUE,
  BEFORE_COLON,
  BEFORE_ITEM,
  BEFORE_KEY,
  BEFORE_ROOT,
  IN_KEY,
  IN_STRING,
  type Spot,
} from "./state.ts";

export interface Fault {
  problem: Problem;
  byteOffset: number;
}

interface Stop {
  state: number;
  depth: number;
  closer: number;
  /** The input from the byte that the scanner could not take. */
  rest: Uint8Array;
  here: Spot;
  lastTokenEnd: Spot;
}

type Finding = [code: ProblemCode, message: string, spot?: Spot];

export function describeFault(stop: Stop): Fault {
  const [code, message, { line, column, byteOffset, unitOffset } = stop.here] = classify(stop);
  const to = unitOffset + Math.min(stop.rest.length, 1);
  return { problem: { code, severity: "error", message, line, column, from: unitOffset, to }, byteOffset };
}

function classify(stop: Stop): Finding {
  const { state, rest } = stop;
  const length = rest.length > 0 ? characterLength(rest, 0) : 0;
  if (rest.length > 0 && length === 0) return ["encoding", describeBadByte(rest, "UTF-8")];
  const character = decodeText(rest, 0, length);
  if (state === IN_KEY || state === IN_STRING) return classifyInString(rest, character);
  if (state > IN_STRING) return ["bad-number", "This number lacks a digit after its point or exponent."];
  if (rest.length === 0) {
    if (state === BEFORE_ROOT) return ["empty", "The input is empty."];
    return ["unexpected-end", "The input ends before the document does. It may have been cut off.", stop.lastTokenEnd];
  }
  if (isLineBreak(rest[0])) return ["unexpected-end", "The line ends before its record does.", stop.lastTokenEnd];
  if (isInvisible(character)) {
    return ["invisible-character", `${describeCharacter(character)} is not JSON whitespace. Remove it.`];
  }
  if (character === "/" || character === "#") return ["comment", "JSON has no comments. Remove this one."];
  return state <= BEFORE_COLON ? classifyAfterToken(stop, character) : classifyBeforeToken(stop, character);
}

function classifyInString(rest: Uint8Array, character: string): Finding {
  if (rest.length === 0) return ["unterminated-string", "The input ends inside a string. It may have been cut off."];
  if (isLineBreak(rest[0])) {
    return ["unterminated-string", "A string is still open at the end of this line. Add its closing quote."];
  }
  if (rest[0] === BACKSLASH) return ["bad-escape", "This is not a JSON escape. Write a backslash as \\\\."];
  return ["control-character", `${describeCharacter(character)} must be escaped in a string.`];
}

function classifyAfterToken({ state, depth, closer, rest, here, lastTokenEnd }: Stop, character: string): Finding {
  if (state !== AFTER_VALUE) return ["missing-colon", "A colon is missing after this key.", lastTokenEnd];
  if (isCloser(rest[0])) {
    if (depth === 0) return ["extra-bracket", `This ${character} closes nothing. Remove it.`];
    return ["mismatched-bracket", `Expected ${String.fromCharCode(closer)} here, not ${character}.`];
  }
  if (/\d/.test(character) && here.byteOffset === lastTokenEnd.byteOffset) {
    return ["bad-number", "A digit cannot stand here. A number may not start with a zero."];
  }
  if (!/["[{\dtfn-]/.test(character)) return ["unexpected-character", `Unexpected ${character} after a value.`];
  if (depth === 0) return ["multiple-documents", "A second document starts here. JSON allows one."];
  return ["missing-comma", "A comma is missing here.", lastTokenEnd];
}

function classifyBeforeToken({ state, depth, closer, rest, lastTokenEnd }: Stop, character: string): Finding {
  const afterComma = state === BEFORE_KEY || state === BEFORE_ITEM;
  if (afterComma && rest[0] === closer) {
    const { line, column, byteOffset, unitOffset } = lastTokenEnd;
    const comma = { line, column: column - 1, byteOffset: byteOffset - 1, unitOffset: unitOffset - 1 };
    return ["trailing-comma", "JSON allows no comma after the last entry. Remove it.", comma];
  }
  if (character === "'") return ["single-quotes", "JSON strings take double quotes."];
  if (/[‘-‟]/.test(character)) return ["smart-quotes", "JSON strings take straight double quotes."];
  if (afterComma && rest[0] === COMMA) return ["extra-comma", "This comma separates nothing. Remove it."];
  if (afterComma && isCloser(rest[0]))
    return ["mismatched-bracket", `This ${character} does not match the open bracket.`];
  if (state === BEFORE_KEY && closer === CLOSE_OBJECT) return ["unquoted-key", "Expected a key in double quotes."];
  if (isOpener(rest[0]) && depth === LIMITS.depth) return ["limit", LIMIT_MESSAGES.depth];
  if (/[-+.]/.test(character)) return ["bad-number", "A number must start with a digit, after an optional minus."];
  if (depth === 0) return ["not-json", `This is not JSON: no value starts with ${character}.`];
  if (/\p{L}/u.test(character)) return ["bad-literal", "Expected true, false, null or a string in double quotes."];
  return ["missing-value", `Expected a value before this ${character}.`];
}
