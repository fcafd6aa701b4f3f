/* From an index to live values. Nothing is evaluated, and no prototype is touched. */
import { Document } from "../document.ts";
import { JsonError } from "../problem.ts";
import { Source } from "../source.ts";
import { ROOT, type SpanIndex } from "../spans/span-index.ts";
import { LOWER_T } from "../text/codes.ts";
import { typeOf } from "../text/value-type.ts";

/** As for `JSON.parse`. `context.source` is a scalar's exact text, such as all 19 digits of an id. */
export type Reviver = (this: unknown, key: string, value: unknown, context: { source?: string }) => unknown;

type Holder = Record<string, unknown>;

/** Maps and sets inside each other are read by recursion, so there is a bound. */
const MAX_CONSTRUCTORS = 100;

/** Plain assignment to `__proto__`, or to a key with an inherited setter, would reach the prototype. */
function define(holder: Holder, key: string, value: unknown): void {
  if (key in holder)
    Object.defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true });
  else holder[key] = value;
}

function construct(name: string, argument: string, depth: number): unknown {
  const given = argument.trim() ? toValue(new Document(new Source(argument), "loose").index, undefined, depth + 1) : [];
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

export function toValue(index: SpanIndex, reviver?: Reviver, depth = 0): unknown {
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
