/*
 * Runs patterns on RE2, which takes time linear in the text. They come in a plain part of JavaScript's syntax with
 * the `u` flag: no `(?`, no lazy quantifier, no back reference, and no character that is given by its number.
 */
import { RE2JS, RE2JSSyntaxException } from "re2js";
import { LIMITS, MB } from "../limits.ts";
import { limitError } from "../problem.ts";

/** Of the pattern in RE2's syntax, where each `\p{L}` is 12 KB of ranges. */
const MAX_SOURCE_LENGTH = 4 * MB;
/** RE2 refuses a greater count, and counts inside each other whose product is greater. */
const MAX_COUNT = 1000;
/** `match(@.id, @.format)` takes turns among a few patterns. Each may hold 8 MB of RE2's states. */
const KEPT_PATTERNS = 32;
const LAST_POINT = 0x10ffff;

/** Of a valid pattern: a class, a category, an escape, a count or a character. */
const TOKEN = /\[(?:\\.|[^\\\]])*\]|\\[pP]\{[\w=]+\}|\\.|\{[\d,]+\}|./gsu;
/** `\p{L}`, `\d`, `a` or `a-z`. */
const CLASS_ITEM = /(\\[pP]\{[\w=]+\}|\\[dDsSwW])|(\\?.)(?:-(\\?.))?/gsu;
const CONTROLS: Readonly<Record<string, string>> = { "\\n": "\n", "\\r": "\r", "\\t": "\t" };

/** A part of a pattern, in RE2's syntax. */
interface Fragment {
  source: string;
  characters: number;
  /** The greatest product of counts that are inside each other. */
  count: number;
}

const categories = new Map<string, string>();
const programs = new Map<string, RE2JS>();

export function checkSize(characters: number, sourceLength: number): void {
  if (characters > LIMITS.patternCharacters || sourceLength > MAX_SOURCE_LENGTH) throw limitError("patternCharacters");
}

function spellPoint(point: number): string {
  return `\\x{${point.toString(16)}}`;
}

/** For `a`, `\.` or `\n`. */
function spellCharacter(token: string): string {
  return spellPoint((CONTROLS[token] ?? token.replace(/^\\/, "")).codePointAt(0) as number);
}

/** As the ranges that JavaScript gives it, since RE2's tables may be of another version of Unicode. */
function spellCategory(category: string): string {
  let ranges = categories.get(category);
  if (ranges !== undefined) return ranges;
  ranges = "";
  const member = new RegExp(category, "u");
  // `\d`, `\s` and `\w` treat all the points from this one on alike.
  const last = category.length === 2 ? 0xff00 : LAST_POINT;
  for (let point = 0; point <= last; point++) {
    const first = point;
    while (point <= last && member.test(String.fromCodePoint(point))) point++;
    if (point > first) ranges += `${spellPoint(first)}-${spellPoint(point > last ? LAST_POINT : point - 1)}`;
  }
  categories.set(category, ranges);
  return ranges;
}

function spellClass(token: string): string {
  const isNegated = token[1] === "^";
  let ranges = "";
  for (const [, category, first, last] of token.slice(isNegated ? 2 : 1, -1).matchAll(CLASS_ITEM)) {
    ranges += category ? spellCategory(category) : `${spellCharacter(first)}-${spellCharacter(last ?? first)}`;
    checkSize(1, ranges.length);
  }
  // RE2 has no `[]` or `[^]`.
  if (!ranges) return `[${isNegated ? "" : "^"}\\x00-${spellPoint(LAST_POINT)}]`;
  return `[${isNegated ? "^" : ""}${ranges}]`;
}

function spellToken(token: string): string {
  if (["^", "$", "|", "\\b", "\\B"].includes(token)) return token;
  if (token === ".") return "[^\\n\\r]";
  if (token[0] === "[") return spellClass(token);
  return /^\\[pdsw]/i.test(token) ? `[${spellCategory(token)}]` : spellCharacter(token);
}

/** Cuts a count that RE2 would refuse into steps: `a{2500}` is `a{1000}a{1000}a{500}`. */
function repeat(item: Fragment, token: string): Fragment {
  const [low, high = low] = token.slice(1, -1).split(",");
  const least = Number(low);
  const most = high === "" ? least : Number(high);
  const step = Math.floor(MAX_COUNT / item.count);
  const characters = Math.max(item.characters, 1) * most;
  checkSize(characters, item.source.length * Math.ceil(most / step));

  const times = (count: number | string): string => `${item.source}{${count}}`;
  const steps = (count: number): number => Math.max(Math.ceil(count / step) - 1, 0);
  let source = times(step).repeat(steps(least)) + times(least - step * steps(least));
  if (high === "") source += `${item.source}*`;
  else if (most > least) {
    // Unlike `a{0,1000}a{0,500}`, `(a{0,999}|a{1000}a{0,500})` reads a text in one way only, which keeps states small.
    const choices = steps(most - least);
    source += `(?:${times(`0,${step - 1}`)}|${times(step)}`.repeat(choices);
    source += times(`0,${most - least - step * choices}`) + ")".repeat(choices);
  }
  return { source, characters: Math.max(characters, item.characters), count: item.count * Math.min(most || 1, step) };
}

function join(parts: Fragment[]): Fragment {
  const whole: Fragment = { source: "", characters: 0, count: 1 };
  for (const { source, characters, count } of parts) {
    whole.source += source;
    whole.characters += characters;
    whole.count = Math.max(whole.count, count);
    checkSize(whole.characters, whole.source.length);
  }
  return { ...whole, source: `(?:${whole.source})` };
}

/** Takes a valid pattern. */
function translate(pattern: string): string {
  const outer: Fragment[][] = [];
  let parts: Fragment[] = [];
  for (const [token] of pattern.matchAll(TOKEN)) {
    if (token === "(") {
      outer.push(parts);
      parts = [];
    } else if (token === ")") {
      const group = join(parts);
      parts = outer.pop() as Fragment[];
      parts.push(group);
    } else if (token[0] === "{") parts.push(repeat(parts.pop() as Fragment, token));
    else if ("*+?".includes(token)) parts[parts.length - 1].source += token;
    else parts.push({ source: spellToken(token), characters: 1, count: 1 });
  }
  // RE2 looks for a literal start with `indexOf`, which finds half of a surrogate pair. This start is no literal.
  return (/\p{Cs}/u.test(pattern) ? "(?:\\b|\\B)" : "") + join(parts).source;
}

/** Takes a valid pattern. Throws a `JsonError` for one that is too large. */
export function programOf(pattern: string, ignoresCase = false): RE2JS {
  const flags = ignoresCase ? "(?i)" : "";
  let program = programs.get(flags + pattern);
  if (program) return program;
  try {
    program = RE2JS.compile(flags + translate(pattern));
  } catch (error) {
    // The syntax is sound, so this is one of RE2's limits.
    throw error instanceof RE2JSSyntaxException ? limitError("patternCharacters") : error;
  }
  if (programs.size === KEPT_PATTERNS) programs.clear();
  programs.set(flags + pattern, program);
  return program;
}
