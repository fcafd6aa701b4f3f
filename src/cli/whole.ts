/* Takes an input that has been read whole through the engine. It does no I/O, so it can run in any thread. */
import { ReadError } from "../engine/diagnose.ts";
import { Document } from "../engine/document.ts";
import { formatSource } from "../engine/format.ts";
import { describeLeak } from "../engine/leak.ts";
import { LIMITS } from "../engine/limits.ts";
import type { Loss } from "../engine/loss.ts";
import { findOffer } from "../engine/offer.ts";
import { describeDialect } from "../engine/options/dialects.ts";
import { hidesData, plainLayout } from "../engine/options/resolve.ts";
import type { Dialect } from "../engine/options/types.ts";
import { JsonError } from "../engine/problem.ts";
import { compileQuery } from "../engine/query/compile.ts";
import { repairSource } from "../engine/repair.ts";
import { Source } from "../engine/source.ts";
import type { Stats } from "../engine/stats.ts";
import { JSONC } from "../engine/tolerant/departures.ts";
import { findLeaks } from "../engine/writer/leaks.ts";
import { findLosses } from "../engine/writer/losses.ts";
import { Plan } from "../engine/writer/plan.ts";
import type { Syntax } from "../engine/writer/syntax.ts";
import { Writer } from "../engine/writer/writer.ts";
import { excerptFinder } from "./excerpts.ts";
import { describeFixes, describeProblems } from "./messages.ts";
import type { Recipe } from "./recipe.ts";

export interface WholeInput {
  name: string;
  /** UTF-8. `encoding` is what they were before. */
  bytes: Uint8Array;
  encoding: string;
  recipe: Recipe;
}

export interface Outcome {
  stats: Stats;
  losses: Loss[];
  /** Set if the styled writer made the output. */
  syntax?: Syntax;
}

/** Pieces of output, each valid until the next, and lines for standard error. The result is undefined for invalid input. */
export type Step = IteratorResult<Uint8Array | string[], Outcome | undefined>;
type Steps<Result> = Generator<Uint8Array | string[], Result>;

/** The page offers no dialect for one trailing comma, since it has a Fix at hand. A script needs the flag. */
function hint(name: string, source: Source, dialect: Dialect, error: JsonError): string[] {
  const needsOnlyCommas = error instanceof ReadError && dialect === "json" && error.reading.found.neededLevel === JSONC;
  const offer = findOffer(source, dialect, error);
  if (offer && !offer.isValid)
    return [
      `${name}: This looks like JSON Lines with some bad lines. Use --dialect jsonl, with --repair or --skip-invalid.`,
    ];
  const other = offer?.dialect ?? (needsOnlyCommas ? "jsonc" : undefined);
  return other ? [`${name}: This is valid ${describeDialect(other)}. To read it so, use --dialect ${other}.`] : [];
}

function* write(name: string, document: Document, { options, joinsRecords }: Recipe): Steps<Outcome> {
  const { source, stats } = document;
  const joins = joinsRecords && stats.rootType === "records";
  yield describeProblems(name, document.changedValues());
  if (plainLayout(options) && !joins) {
    yield* formatSource(source, options, compileQuery);
    return { stats, losses: [] };
  }
  const plan = new Plan(document.index, joins ? { ...options, query: "$[*]" } : options, compileQuery);
  yield findLeaks(plan, compileQuery).map((leak) => `${name}: warning: ${describeLeak(leak, options)}`);
  const writer = new Writer(plan);
  yield* writer.pieces();
  const losses = findLosses(document, plan, writer).filter(({ kind }) => !(joins && kind === "filter"));
  return { stats, losses, syntax: writer.syntax };
}

export function* runWhole({ name, bytes, encoding, recipe }: WholeInput): Steps<Outcome | undefined> {
  const { dialect } = recipe.options;
  let source = new Source(bytes, encoding);
  try {
    if (recipe.repairs) {
      const { text, fixes, unlisted } = repairSource(source, dialect, LIMITS.problems);
      yield describeFixes(name, fixes, unlisted, !hidesData(recipe.options.rules));
      source = new Source(text);
    }
    const document = new Document(source, dialect);
    if (recipe.writesJson) return yield* write(name, document, recipe);
    yield describeProblems(name, document.warnings(), excerptFinder(source.bytes));
    return { stats: document.stats, losses: [] };
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    // Rules cannot be matched against broken text, and an excerpt could show what they hide.
    yield describeProblems(name, error, hidesData(recipe.options.rules) ? undefined : excerptFinder(source.bytes));
    yield hint(name, source, dialect, error);
    return undefined;
  }
}
