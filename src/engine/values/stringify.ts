/* From live values to normal form, which the styled writer then lays out like any other input. */
import { ALL_STAGES } from "../all-stages.ts";
import { chunksToString, type Warn, warnOfLeaks, warnOfLosses } from "../format.ts";
import type { Leak } from "../leak.ts";
import { LIMITS } from "../limits.ts";
import { hidesData, OptionError } from "../options/resolve.ts";
import type { ResolvedOptions, Rule } from "../options/types.ts";
import { Pieces } from "../pieces/pieces.ts";
import { limitError } from "../problem.ts";
import type { CompileQuery } from "../query/types.ts";
import { buildIndex } from "../spans/build.ts";
import { Styling } from "../styling.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { RAW_MARKER } from "../text/codes.ts";
import { quoteString } from "../text/strings.ts";
import { finish } from "../work.ts";
import { auditRules, lastNameOf } from "../writer/audit.ts";
import { findLeaks } from "../writer/leaks.ts";
import type { Plan } from "../writer/plan.ts";
import { spellString } from "../writer/spelling.ts";
import { StandIns } from "./stand-ins.ts";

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

type Collection = Map<unknown, unknown> | Set<unknown>;

/** Yields each document inside its own and is given that one's text, so that nesting does not use the call stack. */
type Nested<Result> = Generator<Nested<string | undefined>, Result, string | undefined>;

/** What the documents of one call share. */
interface Call {
  given: ValueOptions;
  compile: CompileQuery;
  ancestors: Set<unknown>;
}

/** Where a document is. A Map or Set is one level of nesting, as an object or an array is. */
interface Outside {
  nesting: number;
  /** The levels of the document that only spell its collection: two in `new Map([[1, 2]])`. */
  wrappers: number;
}

const ONE_LINE: Partial<ResolvedOptions> = {
  arrays: "inline",
  objects: "inline",
  query: null,
  finalNewline: false,
  unwrapRoot: false,
  jsonLines: false,
  to: "json",
};

/** `$..pw` or `$..['p w']`, and not `$..user.pw`. */
const ONE_STEP_AT_ANY_DEPTH = /^\$\.\.(?:[^.[]+|\[[^\]]*\])$/;

function reachesInside({ path }: Rule): boolean {
  return path.startsWith("$..");
}

/**
 * Whether a rule can find all its matches among the entries. A Map's keys are only items there, and the entries know
 * nothing of the way to them, so `$..users[*].pw` misses a Set under `users`.
 */
function fitsEntries({ path, pick }: Rule, collection: Collection): boolean {
  const name = !pick && ONE_STEP_AT_ANY_DEPTH.test(path) ? lastNameOf(path) : undefined;
  return name !== undefined && !(collection instanceof Map && collection.has(name));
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

/** Writes one document: the whole value, or the entries of a Map or Set in it. */
class Serializer {
  private readonly out = new ByteBuffer();
  /** The holder and the key of each node, in the index's order. */
  private readonly places: [Holder, string][] = [];
  private readonly levels: Level[] = [];
  private nodes = 0;
  private hasCollections = false;
  /** For the text of each Map and Set, the rules that have hidden all they should in it. */
  private readonly applied = new Map<string, Rule[]>();
  /** Once this document is written, the rules that met nothing in it that they could not look inside. */
  private thorough: Rule[] = [];
  private readonly call: Call;
  private readonly options: ResolvedOptions;
  private readonly outside: Outside;
  private readonly standIns: StandIns;

  constructor(call: Call, options: ResolvedOptions, outside: Outside) {
    this.call = call;
    this.options = options;
    this.outside = outside;
    this.standIns = new StandIns(options);
  }

  /** Undefined for a value that has no JSON form, as with `JSON.stringify`. */
  *text(root: unknown, warn?: Warn): Nested<string | undefined> {
    const top = { "": root };
    const first = this.resolve(top, "");
    if (this.isSkipped(first)) return undefined;
    for (let met = this.write(top, "", first) ?? this.advance(); met; met = this.advance())
      yield* this.writeCollection(met);
    return this.standIns.expand(this.layOut(warn));
  }

  /** Writes up to the next Map or Set, which it returns, or to the end. */
  private advance(): Collection | undefined {
    const { out, levels } = this;
    const { given, ancestors } = this.call;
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
      const collection = this.write(holder, key, this.isSkipped(value) ? null : value);
      if (collection) return collection;
    }
    return undefined;
  }

  private resolve(holder: Holder, key: string): unknown {
    const { replacer, literals } = this.call.given;
    let value = holder[key];
    const mayConvert =
      (typeof value === "object" || typeof value === "function" || typeof value === "bigint") && value !== null;
    if (mayConvert && typeof value.toJSON === "function" && !(literals && value instanceof Date))
      value = value.toJSON(key);
    return unbox(typeof replacer === "function" ? replacer.call(holder, key, value) : value);
  }

  private isSkipped(value: unknown): boolean {
    return (
      !this.call.given.literals && (value === undefined || typeof value === "function" || typeof value === "symbol")
    );
  }

  /** Returns a Map or Set that is left to write as a literal. */
  private write(holder: Holder, key: string, value: unknown): Collection | undefined {
    const { out, levels } = this;
    const { given, ancestors } = this.call;
    this.nodes++;
    if (given.transform) this.places.push([holder, key]);
    const literal = given.literals && !ancestors.has(value) ? this.literal(value) : undefined;
    if (literal !== undefined) this.writeRaw(literal);
    else if (typeof value === "string") out.pushText(quoteString(value));
    else if (typeof value === "number" && !Number.isFinite(value)) out.pushText("null");
    else if (typeof value !== "object" || value === null)
      out.pushText(given.literals && Object.is(value, -0) ? "-0" : String(value));
    else if (ancestors.has(value)) out.pushText('"[Circular]"');
    else if (given.literals && (value instanceof Map || value instanceof Set)) return value;
    else {
      if (this.nesting(1) > LIMITS.depth) throw limitError("depth");
      const listed = Array.isArray(given.replacer) ? [...new Set(given.replacer.map(String))] : undefined;
      const keys = Array.isArray(value) ? undefined : (listed ?? Object.keys(value));
      out.pushText(keys ? "{" : "[");
      ancestors.add(value);
      levels.push({ holder: value, keys, next: 0, isEmpty: true });
    }
    return undefined;
  }

  /** The JavaScript for a value that JSON lacks, other than a Map or Set. */
  private literal(value: unknown): string | undefined {
    const quote = (text: string): string => spellString(quoteString(text), this.options);
    if (value === undefined || value instanceof RegExp) return String(value);
    if (typeof value === "number") return Number.isFinite(value) ? undefined : String(value);
    if (typeof value === "function") return sourceOf(value);
    if (typeof value === "symbol") return `Symbol(${value.description === undefined ? "" : quote(value.description)})`;
    if (value instanceof Date) return `new Date(${Number.isNaN(value.getTime()) ? "NaN" : quote(value.toISOString())})`;
    return undefined;
  }

  /** The entries are a document of their own, on one line. Rules for any depth, such as masks, reach into it. */
  private *writeCollection(collection: Collection): Nested<void> {
    const { call, options, levels } = this;
    const nesting = this.nesting() + 1;
    if (nesting > LIMITS.depth) throw limitError("depth");
    const isMap = collection instanceof Map;
    const inline = {
      ...options,
      ...ONE_LINE,
      rules: options.rules.filter(reachesInside),
      maxDepth: options.maxDepth === null ? null : Math.max(options.maxDepth - levels.length, 0),
    };
    this.hasCollections = true;
    call.ancestors.add(collection);
    const inner = new Serializer(call, inline, { nesting, wrappers: isMap ? 2 : 1 });
    const entries = yield inner.text([...collection]);
    call.ancestors.delete(collection);
    const text = `new ${isMap ? "Map" : "Set"}(${entries})`;
    // The outermost document is written once, so it has nothing to gain.
    const raw = this.outside.nesting > 0 ? this.standIns.shorten(text) : text;
    const applied = inner.thorough.filter((rule) => fitsEntries(rule, collection));
    if (applied.length > 0) this.applied.set(raw, applied);
    this.writeRaw(raw);
  }

  private writeRaw(text: string): void {
    this.out.push(RAW_MARKER);
    this.out.pushText(quoteString(text));
  }

  /** How many of the caller's containers are open, with `more` levels of this document. */
  private nesting(more = 0): number {
    return this.outside.nesting + Math.max(this.levels.length + more - this.outside.wrappers, 0);
  }

  private transformNode(node: number, text: string): string {
    const { standIns } = this;
    const result = this.call.given.transform?.(...this.places[node], standIns.expand(text));
    if (typeof result !== "string") throw new OptionError('Option "transform" must return a string.');
    return standIns.isInUse ? standIns.shorten(result) : result;
  }

  private audit(plan: Plan, warn: Warn | undefined): void {
    const { options, applied } = this;
    const tallies = finish(auditRules(plan, (rule, raw) => applied.get(raw)?.includes(rule) === true));
    this.thorough = options.rules.filter((_, at) => tallies[at].opaque === 0);
    if (!warn) return;
    // A rule for any depth has been into each Map and Set, where its matches are not counted.
    const isSure = ({ rule, kind }: Leak): boolean =>
      kind === "opaque" || !(this.hasCollections && reachesInside(options.rules[rule]));
    warnOfLeaks(finish(findLeaks(plan, tallies, this.call.compile)).filter(isSure), options, warn);
  }

  private layOut(warn: Warn | undefined): string {
    const { options } = this;
    const { given, compile } = this.call;
    const hooks = { transform: given.transform && this.transformNode.bind(this) };
    const own = Pieces.of(buildIndex(this.out.view(), this.nodes, false));
    const pieces = options.expandStrings ? finish(ALL_STAGES.expandStrings(own)).pieces : own;
    const styling = new Styling(pieces, options, compile, hooks);
    if (hidesData(options.rules)) this.audit(styling.plan, warn);
    const text = chunksToString(styling.write(ALL_STAGES));
    if (warn && styling.transcriber) warnOfLosses(styling.transcriber.scribe.losses, options, warn);
    return text;
  }
}

export function stringifyValue(
  value: unknown,
  given: ValueOptions,
  options: ResolvedOptions,
  compile: CompileQuery,
  warn?: Warn,
): string | undefined {
  if (given.transform && options.to !== "json")
    throw new OptionError(`Option "transform" changes JSON text, so it cannot be used with to: "${options.to}".`);
  if (given.transform && options.expandStrings)
    throw new OptionError(
      'Option "transform" is given each value with its holder, so it cannot be used with expandStrings.',
    );
  const call: Call = { given, compile, ancestors: new Set() };
  const open = [new Serializer(call, options, { nesting: 0, wrappers: 0 }).text(value, warn)];
  let text: string | undefined;
  for (let last = open.at(-1); last; last = open.at(-1)) {
    const step = last.next(text);
    if (step.done) {
      text = step.value;
      open.pop();
    } else open.push(step.value);
  }
  return text;
}
