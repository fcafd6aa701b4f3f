/*
 * The patterns of a schema are JavaScript's, with the `u` flag. Many in use break its rules in ways that have one
 * meaning, such as `\-` or a lone `{`, so they are first written as it wants them.
 */
import { JsonError } from "../problem.ts";
import { programOf } from "../text/linear-pattern.ts";

export interface Pattern {
  source: string;
  test(text: string): boolean;
}

const ESCAPE = String.raw`\\(?:[pP]\{[^}]*\}|u[dD][89abAB]\p{AHex}{2}\\u[dD][c-fC-F]\p{AHex}{2}|u\p{AHex}{4}|[ux]\{\p{AHex}+\}|x\p{AHex}{2}|c[A-Za-z]|k<[^>]*>|[1-9]\d*|.)`;
/** A class, an escape, the start of a group, a quantifier or a character. */
const TOKEN = new RegExp(
  String.raw`\[(?:\\.|[^\\\]])*\]|${ESCAPE}|\(\?(?:<?[=!]|P?<[^>]*>|:)|(?:[*+?]|\{\d+(?:,\d*)?\})\??|.`,
  "gsu",
);
const CLASS_TOKEN = new RegExp(`${ESCAPE}|.`, "gsu");
const SET = /^\\(?:[dsw]$|p\{)/i;
const NEEDS_BACKTRACKING = /^(?:\(\?<?[=!]|\\[1-9]|\\k<)/;
const CONTROLS: Record<string, string> = { 0: "\0", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
/** As other languages write them. */
const ANCHORS: Record<string, string> = { "\\A": "^", "\\z": "$", "\\Z": "$" };

/** What an escape stands for. One that means nothing is its own letter. */
function characterOf(escaped: string): string {
  const rest = escaped.slice(1);
  if (/^c./.test(rest)) return String.fromCharCode(rest.charCodeAt(1) % 32);
  if (!/^[ux]./.test(rest)) return CONTROLS[rest] ?? rest;
  const points = (rest.match(/\p{AHex}+/gu) as string[]).map((digits) => Number.parseInt(digits, 16));
  return String.fromCodePoint(...points);
}

function literal(text: string): string {
  return text.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&");
}

function tidyClass(token: string): string {
  const start = token[1] === "^" ? 2 : 1;
  const items = token.slice(start, -1).match(CLASS_TOKEN) ?? [];
  const tidied = items.map((item, at) => {
    // `[\w-.]` has no range.
    if (item === "-") return SET.test(items[at - 1] ?? "") || SET.test(items[at + 1] ?? "") ? "\\-" : item;
    return SET.test(item) ? item : literal(item[0] === "\\" ? characterOf(item) : item).replace("-", "\\-");
  });
  return `${token.slice(0, start)}${tidied.join("")}]`;
}

function tidy(token: string): string {
  if (token === ".") return "[^\\n\\r\u2028\u2029]";
  if (/^[{}\]]$/.test(token)) return literal(token);
  if (token.length > 1 && token[0] === "[") return tidyClass(token);
  if (token[0] !== "\\") return token.replace("(?P<", "(?<");
  if (token.length === 1 || SET.test(token) || NEEDS_BACKTRACKING.test(token) || /^\\b$/i.test(token)) return token;
  return ANCHORS[token] ?? literal(characterOf(token));
}

/** Whether a text matches does not depend on captures, or on how greedy a quantifier is. */
function simplify(token: string): string {
  return token.startsWith("(?") ? "(" : /^[*+?{].*\?$/.test(token) ? token.slice(0, -1) : token;
}

/** Undefined for one that is too large for RE2. */
function linear(tokens: string[], ignoresCase: boolean): Pick<Pattern, "test"> | undefined {
  try {
    return programOf(tokens.map(simplify).join(""), ignoresCase);
  } catch (error) {
    if (error instanceof JsonError) return undefined;
    throw error;
  }
}

/** It runs in linear time, unless it looks round or refers back. Throws the browser's own error for a bad pattern. */
export function compilePattern(source: string): Pattern {
  const ignoresCase = source.startsWith("(?i)");
  const tokens = (source.slice(ignoresCase ? 4 : 0).match(TOKEN) ?? []).map(tidy);
  const native = new RegExp(tokens.join(""), ignoresCase ? "iu" : "u");
  // Newer browsers take `(?i:a)`, which is left to them too.
  const isForNative = (token: string, at: number): boolean =>
    NEEDS_BACKTRACKING.test(token) || (token === "?" && tokens[at - 1] === "(");
  let program: Pick<Pattern, "test"> | undefined = tokens.some(isForNative) ? native : undefined;
  return {
    source,
    test(text) {
      program ??= linear(tokens, ignoresCase) ?? native;
      return program.test(text);
    },
  };
}
