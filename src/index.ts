/* The library's whole public surface. docs/library.md describes it. */
import { ALL_STAGES } from "./engine/all-stages.ts";
import { type Comparison, compareInputs, patchInputs } from "./engine/compare/library.ts";
import { type CompareOptions, resolveCompareOptions } from "./engine/compare/options.ts";
import { Feed, formatSource, type Warn } from "./engine/format.ts";
import {
  checkingOnly,
  checkPaths,
  DEFAULTS,
  isForeign,
  isRecord,
  OptionError,
  resolveOptions,
} from "./engine/options/resolve.ts";
import type { Options, ReadOptions, ResolvedOptions } from "./engine/options/types.ts";
import { Pipeline } from "./engine/pipeline.ts";
import { type Fix, JsonError, type Problem } from "./engine/problem.ts";
import { guarded, redactionOfUnchecked } from "./engine/redaction/library.ts";
import { repairSource } from "./engine/repair.ts";
import { checkFor } from "./engine/schema/check.ts";
import { type SchemaOptions, schemaOf } from "./engine/schema/library.ts";
import { type Input, isBytes, Source } from "./engine/source.ts";
import type { Stats } from "./engine/stats.ts";
import { inputOf } from "./engine/task.ts";
import { parseSource, type Reviver } from "./engine/values/parse.ts";
import { stringifyValue, type ValueOptions } from "./engine/values/stringify.ts";
import { finish } from "./engine/work.ts";

export type { Comparison } from "./engine/compare/library.ts";
export type { Difference } from "./engine/compare/list.ts";
export type { CompareOptions } from "./engine/compare/options.ts";
export type { Dialect, Options, Rule } from "./engine/options/types.ts";
export type { Fix, Problem } from "./engine/problem.ts";
export type { Stats } from "./engine/stats.ts";
export { JsonError };

export interface Validation {
  valid: boolean;
  /** The errors, or for valid input the warnings, in the order of the text. */
  problems: Problem[];
  /** Only when there are more problems than the list holds: how many more. */
  unlisted?: number;
  /** Only when valid. */
  stats?: Stats;
}

type Repair = { text: string; fixes: Fix[] };

const READER_TURNS = 20;

interface Listener {
  /** Hears of whatever may make the result other than it seems, such as a value that the dialect changed. */
  onWarning?: (message: string) => void;
}

/** For a function that applies no rules: what they hide is kept out of its messages. */
type Hidden = Pick<Options, "rules">;

/** With these a secret may be in the output, so they are not dropped when nobody listens. */
const URGENT: Parameters<Warn>[1][] = ["opaque", "aliased", "renamed"];
const warnByDefault: Warn = (message, kind) => URGENT.includes(kind) && console.warn(`verbatim-json: ${message}`);

function takeListener<Rest>(options: Rest & Listener): [Omit<Rest & Listener, "onWarning">, Listener["onWarning"]] {
  checkObject(options);
  const { onWarning, ...rest } = options;
  checkFunction("onWarning", onWarning);
  return [rest, onWarning];
}

function prepare(options: Options & Listener = {}): [ResolvedOptions, Warn] {
  const [rest, onWarning] = takeListener(options);
  const resolved = resolveOptions(rest);
  checkPaths(resolved, ALL_STAGES.compile);
  return [resolved, onWarning ? (message) => onWarning(message) : warnByDefault];
}

function checkObject(options: unknown): void {
  if (!isRecord(options)) throw new OptionError("The options must be an object.");
}

function checkFunction(name: string, value: unknown, others = ""): void {
  if (value === undefined || typeof value === "function") return;
  throw new OptionError(`Option "${name}" must be a function${others}.`);
}

/** Beautifies, minifies, restyles or converts `input` without loss. Throws a `JsonError` if it is invalid. */
export function format(input: Input, options?: Options & Listener): string {
  const [resolved, warn] = prepare(options);
  return formatSource(new Source(input), resolved, warn);
}

/** `format` for bytes, in chunks that may split anywhere. Invalid input ends it with a `JsonError`. */
export function createFormatStream(options?: Options & Listener): TransformStream<Uint8Array, Uint8Array> {
  const [resolved, warn] = prepare(options);
  const feed = new Feed(resolved, warn);
  return new TransformStream({
    transform(chunk, controller) {
      if (!isBytes(chunk)) throw new TypeError("The stream takes bytes: each chunk must be a Uint8Array.");
      for (const piece of feed.write(chunk)) controller.enqueue(piece.slice());
    },
    async flush(controller) {
      for (const piece of feed.write(new Uint8Array(0), true)) {
        controller.enqueue(piece.slice());
        // Sorted or styled output all comes here. This lets the reader take it, so it does not pile up.
        for (let turn = 0; turn < READER_TURNS && (controller.desiredSize ?? 0) < 0; turn++) await undefined;
      }
    },
  });
}

/** Checks `input`, against `schema` too if there is one, and lists its problems. It does not throw for a fault in the input. */
export function validate(input: Input, options: Partial<ReadOptions> & Hidden & SchemaOptions = {}): Validation {
  checkObject(options);
  const { schema: text, references, draft, ...rest } = options;
  const task = { options: resolveOptions(rest), wants: "warnings" } as const;
  const schema = schemaOf({ schema: text, references, draft });
  try {
    const pipeline = new Pipeline(task, ALL_STAGES, inputOf(new Source(input)));
    pipeline.check = schema && checkFor(schema);
    const { stats, warnings, violations } = finish(pipeline.run());
    if (violations) throw new JsonError(violations.problems, violations.unlisted);
    const { problems, unlisted } = warnings;
    return { valid: true, problems, ...(unlisted > 0 && { unlisted }), stats };
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const { problems, unlisted } = error;
    return { valid: false, problems, ...(unlisted > 0 && { unlisted }) };
  }
}

/** Makes strict JSON of `input` with the smallest edits, and lists them. Throws a `JsonError` if it cannot. */
export function repair(input: Input, options: Hidden): Repair;
/** With one parameter, it fits a callback such as that of `texts.map(repair)`. */
export function repair(input: Input): Repair;
export function repair(input: Input, options?: Hidden): Repair {
  const [source, redaction] = [new Source(input), redactionOfUnchecked(options)];
  const { text, fixes } = guarded(redaction, source, () => repairSource(source, "json"));
  const worded = redaction ? finish(redaction.fixes(fixes, source)) : fixes;
  // The edits are what makes `text`, so they stay whole like it.
  return { text, fixes: fixes.map(({ removed, ...fix }, at) => ({ ...fix, message: worded[at].message })) };
}

/** Reads `input` as a JavaScript value. JSON Lines gives an array of the records. */
export function parse(input: Input, options: Partial<ReadOptions> & Hidden & { reviver?: Reviver } = {}): unknown {
  checkObject(options);
  const { reviver, ...rest } = options;
  checkFunction("reviver", reviver);
  const reading = checkingOnly(resolveOptions(rest));
  if (!isForeign(reading.dialect)) return parseSource(input, reading, reviver);
  return parseSource(formatSource(new Source(input), reading, warnByDefault), DEFAULTS, reviver);
}

/** Writes a live value in any style. Like `JSON.stringify`, it gives undefined for a value with no JSON form. */
export function stringify(value: unknown, options: Options & ValueOptions & Listener = {}): string {
  checkObject(options);
  const { replacer, filter, transform, literals, ...rest } = options;
  if (!Array.isArray(replacer)) checkFunction("replacer", replacer ?? undefined, " or an array of keys");
  checkFunction("filter", filter);
  checkFunction("transform", transform);
  if (literals !== undefined && typeof literals !== "boolean")
    throw new OptionError('Option "literals" must be false or true.');
  const [resolved, warn] = prepare(rest);
  return stringifyValue(value, { replacer, filter, transform, literals }, resolved, ALL_STAGES.compile, warn) as string;
}

/** Finds how `right` differs from `left`, by structure and exact value. Throws a `JsonError` if either is invalid. */
export function compare(left: Input, right: Input, options: CompareOptions & Listener = {}): Comparison {
  const [rest, onWarning = () => {}] = takeListener(options);
  return compareInputs(
    left,
    right,
    resolveCompareOptions(rest, ["ignoreOrder", "matchBy", "ignore", "exact"]),
    onWarning,
  );
}

/** The text of an RFC 6902 patch that turns `left` into `right`, with values as written. */
export function createPatch(
  left: Input,
  right: Input,
  options: Pick<CompareOptions, "dialect" | "matchBy"> & Listener = {},
): string {
  const [rest, onWarning = () => {}] = takeListener(options);
  return patchInputs(left, right, resolveCompareOptions(rest, ["matchBy"]), onWarning);
}
