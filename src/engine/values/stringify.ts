/* From live values to normal form, which the styled writer then lays out like any other input. */
import { piecesToString, type Warn, warnOfLeaks } from "../format.ts";
import type { Leak } from "../leak.ts";
import { LIMITS } from "../limits.ts";
import { OptionError } from "../options/resolve.ts";
import type { ResolvedOptions, Rule } from "../options/types.ts";
import { limitError } from "../problem.ts";
import type { CompileQuery } from "../query/types.ts";
import { buildIndex } from "../spans/build.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { RAW_MARKER } from "../text/codes.ts";
import { quoteString } from "../text/strings.ts";
import { findLeaks } from "../writer/leaks.ts";
import { Plan } from "../writer/plan.ts";
import { spellString } from "../writer/spelling.ts";
import { Writer } from "../writer/writer.ts";

// biome-ignore lint/suspicious/noExplicitAny: callers index the holder freely, as with JSON.stringify
type Holder = any;

export interface ValueOptions {
  /** As for `JSON.stringify`: a function, or the keys to keep. */
  replacer?: ((this: Holder, key: string, value: Holder) => unknown) | readonly (string | number)[] | null;
  /** Return false to leave a member or an item out. */
  filter?: (holder: Holder, key: string) => boolean;
  /** Replaces the written text of a member's or an item's value. */
  transform?: (holder: Holder, key: string, text: string) => string;
  /** Write functions, regular expressions, dates, `undefined`, `NaN`, Map and Set as JavaScript. */
  literals?: boolean;
}

interface Level {
  holder: Holder;
  /** Undefined for an array. */
  keys: string[] | undefined;
  next: number;
  isEmpty: boolean;
}

function reachesInside({ path }: Rule): boolean {
  return path.startsWith("$..");
}

function unbox(value: unknown): unknown {
  if (value instanceof Number) return Number(value);
  if (value instanceof String) return String(value);
  return value instanceof Boolean || value instanceof BigInt ? value.valueOf() : value;
}

function sourceOf(value: object): string {
  const source = Function.prototype.toString.call(value);
  if (/\{\s*\[native code\]\s*\}$/.test(source)) return "function () { /* native code */ }";
  // `name() {}` is no expression until it is a function.
  const method = /^(async\s*)?(\*\s*)?(?!function\b|async\s*\(|class\b)[\w$]+\s*\(/.exec(source);
  return method
    ? `${method[1] ? "async " : ""}function${method[2] ? "*" : ""} ${source.slice(source.indexOf("("))}`
    : source;
}

class Serializer {
  readonly out = new ByteBuffer();
  /** The holder and the key of each node, in the index's order. */
  readonly places: [Holder, string][] = [];
  nodes = 0;
  hasCollections = false;
  private depth = 0;
  private readonly given: ValueOptions;
  private readonly options: ResolvedOptions;
  private readonly compile: CompileQuery;
  private readonly ancestors: Set<unknown>;

  constructor(given: ValueOptions, options: ResolvedOptions, compile: CompileQuery, ancestors: Set<unknown>) {
    this.given = given;
    this.options = options;
    this.compile = compile;
    this.ancestors = ancestors;
  }

  /** Returns false for a value that has no JSON form, as `JSON.stringify` returns undefined. */
  run(root: unknown): boolean {
    const { out, given, ancestors } = this;
    const levels: Level[] = [];
    const top = { "": root };
    const first = this.resolve(top, "");
    if (this.isSkipped(first)) return false;
    this.write(top, "", first, levels);

    for (let level = levels.at(-1); level; level = levels.at(-1)) {
      const { holder, keys } = level;
      if (level.next >= (keys ?? holder).length) {
        out.pushText(keys ? "}" : "]");
        ancestors.delete(holder);
        levels.pop();
        continue;
      }
      const key = keys ? keys[level.next++] : String(level.next++);
      if (given.filter && !given.filter(holder, key)) continue;
      const value = this.resolve(holder, key);
      // With `literals`, undefined is a value, but a replacer still drops a member by returning it.
      const isDropped = value === undefined && (holder[key] !== undefined || !(key in holder));
      if (keys && (this.isSkipped(value) || isDropped)) continue;
      if (!level.isEmpty) out.pushText(",");
      level.isEmpty = false;
      if (keys) out.pushText(`${quoteString(key)}:`);
      this.write(holder, key, this.isSkipped(value) ? null : value, levels);
    }
    return true;
  }

  private resolve(holder: Holder, key: string): unknown {
    const { replacer, literals } = this.given;
    let value = holder[key];
    const mayConvert =
      (typeof value === "object" || typeof value === "function" || typeof value === "bigint") && value !== null;
    if (mayConvert && typeof value.toJSON === "function" && !(literals && value instanceof Date))
      value = value.toJSON(key);
    return unbox(typeof replacer === "function" ? replacer.call(holder, key, value) : value);
  }

  private isSkipped(value: unknown): boolean {
    return !this.given.literals && (value === undefined || typeof value === "function" || typeof value === "symbol");
  }

  private write(holder: Holder, key: string, value: unknown, levels: Level[]): void {
    const { out, given, ancestors } = this;
    this.nodes++;
    this.depth = levels.length;
    if (given.transform) this.places.push([holder, key]);
    const literal = given.literals && !ancestors.has(value) ? this.literal(value) : undefined;
    if (literal !== undefined) {
      out.push(RAW_MARKER);
      out.pushText(quoteString(literal));
    } else if (typeof value === "string") out.pushText(quoteString(value));
    else if (typeof value === "number" && !Number.isFinite(value)) out.pushText("null");
    else if (typeof value !== "object" || value === null)
      out.pushText(given.literals && Object.is(value, -0) ? "-0" : String(value));
    else if (ancestors.has(value)) out.pushText('"[Circular]"');
    else {
      if (ancestors.size >= LIMITS.depth) throw limitError("depth");
      const listed = Array.isArray(given.replacer) ? [...new Set(given.replacer.map(String))] : undefined;
      const keys = Array.isArray(value) ? undefined : (listed ?? Object.keys(value));
      out.pushText(keys ? "{" : "[");
      ancestors.add(value);
      levels.push({ holder: value, keys, next: 0, isEmpty: true });
    }
  }

  /** The JavaScript for a value that JSON lacks. */
  private literal(value: unknown): string | undefined {
    const quote = (text: string): string => spellString(quoteString(text), this.options);
    if (value === undefined || value instanceof RegExp) return String(value);
    if (typeof value === "number") return Number.isFinite(value) ? undefined : String(value);
    if (typeof value === "function") return sourceOf(value);
    if (typeof value === "symbol") return `Symbol(${value.description === undefined ? "" : quote(value.description)})`;
    if (value instanceof Date) return `new Date(${Number.isNaN(value.getTime()) ? "NaN" : quote(value.toISOString())})`;
    if (!(value instanceof Map || value instanceof Set)) return undefined;

    // The entries are a document of their own, on one line. Rules for any depth, such as masks, reach into it.
    const { rules, maxDepth } = this.options;
    const depthLeft = maxDepth === null ? null : Math.max(maxDepth - this.depth, 0);
    const inline = {
      ...this.options,
      ...ONE_LINE,
      rules: rules.filter(reachesInside),
      maxDepth: depthLeft,
    };
    this.hasCollections = true;
    this.ancestors.add(value);
    const entries = stringifyValue([...value], this.given, inline, this.compile, undefined, this.ancestors);
    this.ancestors.delete(value);
    return `new ${value instanceof Map ? "Map" : "Set"}(${entries})`;
  }
}

const ONE_LINE: Partial<ResolvedOptions> = {
  arrays: "inline",
  objects: "inline",
  query: null,
  finalNewline: false,
  unwrapRoot: false,
  jsonLines: false,
};

export function stringifyValue(
  value: unknown,
  given: ValueOptions,
  options: ResolvedOptions,
  compile: CompileQuery,
  warn?: Warn,
  ancestors = new Set<unknown>(),
): string | undefined {
  const serializer = new Serializer(given, options, compile, ancestors);
  if (!serializer.run(value)) return undefined;
  const { transform } = given;
  const plan = new Plan(buildIndex(serializer.out.view(), serializer.nodes, false), options, compile);
  if (warn) {
    // A rule for any depth has been into each Map and Set, where its matches are not counted.
    const hasReached = ({ rule }: Leak): boolean => serializer.hasCollections && reachesInside(options.rules[rule]);
    warnOfLeaks(
      findLeaks(plan, compile).filter((leak) => !hasReached(leak)),
      options,
      warn,
    );
  }
  const transformNode = (node: number, text: string): string => {
    const result = transform?.(...serializer.places[node], text);
    if (typeof result !== "string") throw new OptionError('Option "transform" must return a string.');
    return result;
  };
  const hooks = { transform: transform && transformNode };
  return piecesToString(new Writer(plan, hooks).pieces());
}
