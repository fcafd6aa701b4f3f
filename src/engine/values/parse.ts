/* From text to live values. Nothing is evaluated, and no prototype is touched. */

import { LIMITS } from "../limits.ts";
import type { ResolvedOptions } from "../options/types.ts";
import { JsonError } from "../problem.ts";
import { guarded, redactionOf } from "../redaction/library.ts";
import { type Input, MAX_STRING_LENGTH, Source } from "../source.ts";
import { ROOT, type SpanIndex } from "../spans/span-index.ts";
import * as codes from "../text/codes.ts";
import { decodeStrictly } from "../text/utf8.ts";
import { typeOf } from "../text/value-type.ts";
import { indexWhole } from "./whole-index.ts";

// Local constants, which the compiler folds into the loop.
const { BACKSLASH, CASE_BIT, CLOSE_OBJECT, LOWER_T, OPEN_OBJECT } = codes;

/** As for `JSON.parse`. `context.source` is a scalar's exact text, such as all 19 digits of an id. */
export type Reviver = (this: unknown, key: string, value: unknown, context: { source?: string }) => unknown;

type Holder = Record<string, unknown>;

/** Maps and sets inside each other are read by recursion, so there is a bound. */
const MAX_CONSTRUCTORS = 100;
/** Stops at a bracket or at a string with an escape. The count bounds the stack that the match takes. */
const BETWEEN_BRACKETS = /[^"[\]{}]*(?:"[^"\\]*"[^"[\]{}]*){0,64}/y;

/** Plain assignment to `__proto__`, or to a key with an inherited setter, would reach the prototype. */
function define(holder: Holder, key: string, value: unknown): void {
  if (key in holder)
    Object.defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true });
  else holder[key] = value;
}

function construct(name: string, argument: string, depth: number): unknown {
  const given = argument.trim() ? toValue(indexWhole(new Source(argument), "loose"), undefined, depth + 1) : [];
  if (name === "Date") return typeof given === "string" || typeof given === "number" ? new Date(given) : undefined;
  if (!Array.isArray(given)) return undefined;
  if (name === "Set") return new Set(given);
  return given.every(Array.isArray) ? new Map(given as [unknown, unknown][]) : undefined;
}

/** What cannot be built without running code, such as a function, comes back as its text. */
function fromRaw(text: string, depth: number): unknown {
  if (text === "undefined") return undefined;
  if (/^[+-]?nan$/i.test(text)) return Number.NaN;
  if (/^[+-]?inf(?:inity)?$/i.test(text)) return text[0] === "-" ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
  const regexp = /^\/(.*)\/([a-z]*)$/s.exec(text);
  const call = depth < MAX_CONSTRUCTORS ? /^new (Date|Map|Set)\((.*)\)$/s.exec(text) : null;
  try {
    if (regexp) return new RegExp(regexp[1], regexp[2]);
    return (call && construct(call[1], call[2], depth)) ?? text;
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof JsonError) return text;
    throw error;
  }
}

function create(index: SpanIndex, node: number, depth: number): unknown {
  switch (typeOf(index.firstByte[node])) {
    case "object":
      return {};
    case "array":
      return [];
    case "string":
      return index.string(node);
    case "number":
      return Number(index.text(node));
    case "boolean":
      return index.firstByte[node] === LOWER_T;
    case "null":
      return null;
    case "other":
      return fromRaw(index.raw(node), depth);
  }
}

function toValue(index: SpanIndex, reviver?: Reviver, depth = 0): unknown {
  const top: Holder = {};
  const open: { node: number; holder: Holder; key: string; value: Holder }[] = [];
  const revive = (holder: Holder, key: string, context: { source?: string }): void => {
    if (!reviver) return;
    const revived = reviver.call(holder, key, holder[key], context);
    if (revived === undefined) delete holder[key];
    else define(holder, key, revived);
  };

  for (let node = ROOT; node < index.size; node++) {
    const holder = open.at(-1)?.value ?? top;
    const key = node === ROOT ? "" : Array.isArray(holder) ? String(holder.length) : index.key(node);
    const value = create(index, node, depth);
    define(holder, key, value);
    if (index.isContainer(node)) open.push({ node, holder, key, value: value as Holder });
    else if (reviver)
      revive(holder, key, { source: typeOf(index.firstByte[node]) === "other" ? index.raw(node) : index.text(node) });
    for (let last = open.at(-1); last && index.next[last.node] === node + 1; last = open.at(-1)) {
      open.pop();
      revive(last.holder, last.key, {});
    }
  }
  return top[""];
}

/** Without its BOM. Undefined for an input that is too long, or that is not text. */
function textOf(input: Input): string | undefined {
  // A UTF-16 unit takes at most three bytes, so a string this short is within the limit without being encoded.
  if (typeof input === "string" && 3 * input.length <= LIMITS.indexedBytes)
    return input[0] === "\ufeff" ? input.slice(1) : input;
  const source = new Source(input);
  if (source.bytes.length > Math.min(LIMITS.indexedBytes, MAX_STRING_LENGTH)) return undefined;
  return typeof input === "string" ? source.text() : decodeStrictly(source.bytes);
}

/** The offset of the quote that ends the string which opens at `from`, or the length. */
function closingQuote(text: string, from: number): number {
  for (let at = text.indexOf('"', from + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let before = at - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((at - before) % 2 === 1) return at;
  }
  return text.length;
}

/** Whether there are more opening brackets than levels allowed, in strings or not. */
function hasManyOpeners(text: string): boolean {
  let count = 0;
  for (const opener of "{[") {
    for (let at = text.indexOf(opener); at >= 0; at = text.indexOf(opener, at + 1)) {
      if (++count > LIMITS.depth) return true;
    }
  }
  return false;
}

/** The value cannot tell, since a duplicate key may have replaced the deepest part. */
function isTooDeep(text: string): boolean {
  if (text.length <= LIMITS.depth || !hasManyOpeners(text)) return false;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at) | CASE_BIT;
    if (unit === OPEN_OBJECT) depth++;
    else if (unit === CLOSE_OBJECT) depth--;
    else {
      BETWEEN_BRACKETS.lastIndex = at;
      BETWEEN_BRACKETS.test(text);
      at = BETWEEN_BRACKETS.lastIndex > at ? BETWEEN_BRACKETS.lastIndex - 1 : closingQuote(text, at);
    }
    if (depth > LIMITS.depth) return true;
  }
  return false;
}

/** Undefined, which no JSON stands for, unless the text is strict JSON within the limit of nesting. */
function parseStrict(text: string): unknown {
  if (isTooDeep(text)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Undefined unless there are records, each of them strict JSON on a line of its own. */
function parseStrictLines(text: string): unknown[] | undefined {
  const records: unknown[] = [];
  for (const line of text.split(text.includes("\r") ? /[\r\n]/ : "\n")) {
    if (/^[ \t]*$/.test(line)) continue;
    const record = parseStrict(line);
    if (record === undefined) return undefined;
    records.push(record);
  }
  return records.length > 0 ? records : undefined;
}

/** `JSON.parse` is several times faster than the index, which takes all that it cannot, and words every error. */
export function parseSource(input: Input, options: ResolvedOptions, reviver?: Reviver): unknown {
  const { dialect } = options;
  const text = reviver ? undefined : textOf(input);
  if (text !== undefined) {
    const value = dialect === "jsonl" ? parseStrictLines(text) : parseStrict(text);
    if (value !== undefined) return value;
  }
  const source = new Source(input);
  const index = guarded(redactionOf(options), source, () => indexWhole(source, dialect));
  return toValue(index, reviver);
}
