/* Takes the syntax tree from jsonpath-rfc9535, and mends the two things that its parser loses. */
import parseJsonPath, { type JsonPathQuery } from "jsonpath-rfc9535/parser";
import { OptionError } from "../options/resolve.ts";
import { placeFinder } from "../text/position.ts";

export type Segment = JsonPathQuery["segments"][number];
export type Selector = Extract<Segment["node"], { type: "BracketedSelection" }>["selectors"][number];
export type Logical = Extract<Selector, { type: "FilterSelector" }>["value"];
export type Comparable = Extract<Logical, { type: "ComparisonExpr" }>["left"];
export type Call = Extract<Comparable, { type: "FunctionExpr" }>;
export type Argument = Call["arguments"][number];

export interface ParsedQuery {
  segments: Segment[];
  /** A compared number in the tree is a place in this list, which has its digits as written. */
  numbers: string[];
}

const TOKEN =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*|-?\d+(?:\.\d+)?(?:e[+-]?\d+)?|&&|\|\||[=!<>]=|\s+|./gis;
const COMPARISON = /^(?:[=!<>]=|[<>])$/;

export function badQuery(path: string, offset: number, reason: string): OptionError {
  const { column } = placeFinder(path.replace(/[\r\n]/g, " "))(Math.max(offset, 0));
  return new OptionError(`Bad JSONPath at position ${column} of ${path}: ${reason}.`);
}

function parseOrExplain(path: string): JsonPathQuery {
  try {
    return parseJsonPath(path);
  } catch (error) {
    if (error instanceof RangeError) throw badQuery(path, 0, "it is nested too deeply");
    const offset = (error as { location?: { start: { offset: number } } }).location?.start.offset;
    if (offset === undefined) throw error;
    if (offset === 0) throw badQuery(path, 0, "a path starts with $");
    if (offset >= path.length) throw badQuery(path, offset, "it ends too soon");
    const found = String.fromCodePoint(path.codePointAt(offset) as number);
    throw badQuery(path, offset, `unexpected ${found === " " ? "space" : found}`);
  }
}

/**
 * The parser rounds numbers to doubles, and reads `a && b && c` as `a && (b || c)`. So a valid
 * path is parsed again with its numbers set aside and its chains written as `a && (b && (c))`.
 */
export function parseQuery(path: string): ParsedQuery {
  parseOrExplain(path);
  const tokens = (path.match(TOKEN) ?? []).filter((token) => !/^[ \t\r\n]/.test(token));
  const numbers: string[] = [];
  const unclosed = [0];
  const mended = tokens.map((token, at) => {
    const isCompared = COMPARISON.test(tokens[at - 1] ?? "") || COMPARISON.test(tokens[at + 1] ?? "");
    if (isCompared && /^-?\d/.test(token)) return String(numbers.push(token) - 1);
    if (token === "(" || token === "[") unclosed.push(0);
    if (token === "&&") {
      unclosed[unclosed.length - 1]++;
      return "&&(";
    }
    if (!["||", ",", ")", "]"].includes(token)) return token;
    const closers = ")".repeat(unclosed.pop() as number);
    if (token === "||" || token === ",") unclosed.push(0);
    return closers + token;
  });
  return { segments: parseOrExplain(mended.join("")).segments, numbers };
}
