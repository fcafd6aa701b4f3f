/* Where the result of one input goes, and what is said about it. */
import { fstatSync, statSync } from "node:fs";
import { plural } from "../engine/limits.ts";
import { describeLosses, isDueToFormat, isTip } from "../engine/loss.ts";
import { FORMAT_NAMES } from "../engine/options/dialects.ts";
import type { Dialect, Format } from "../engine/options/types.ts";
import type { Outcome } from "../engine/task.ts";
import type { Syntax } from "../engine/writer/syntax.ts";
import type { FormatCommand } from "./arguments.ts";
import { paintInto, wantsColour } from "./colour.ts";
import { type Destination, findDestination } from "./destination.ts";
import { blame } from "./errors.ts";
import { packInto } from "./gzip.ts";
import type { InputFile } from "./input.ts";
import type { Recipe } from "./recipe.ts";
import { Replacement } from "./replace.ts";
import { descriptorSink, deviceSink, NOWHERE, named, type Sink } from "./sinks.ts";
import type { LineSieve } from "./skip-invalid.ts";

export interface Output {
  sink: Sink;
  name: string;
  /** It takes the place of the input, which will then exist no more. */
  replacesInput: boolean;
}

const SYNTAX_NAMES: Record<Syntax, string> = {
  ...FORMAT_NAMES,
  jsonl: "JSON Lines",
  jsonc: "JSONC",
  json5: "JSON5",
  javascript: "JavaScript",
  text: "not one JSON document",
};
const READABLE: Partial<Record<Dialect, Syntax[]>> = {
  json: ["json", "schema"],
  jsonl: ["json", "jsonl"],
  jsonc: ["json", "schema", "jsonc"],
  json5: ["json", "schema", "jsonc", "json5"],
  csv: ["csv"],
  yaml: ["json", "schema", "yaml"],
};

/** Only JSON has colours. */
export function standardOutput(format: Format = "json"): Sink {
  const sink = named("<stdout>", descriptorSink(1));
  return (format === "json" || format === "schema") && wantsColour(process.env, process.stdout.isTTY === true)
    ? paintInto(sink)
    : sink;
}

export function isInput(path: string, input: InputFile): boolean {
  const other = input.path === "-" ? fstatSync(0) : input.stats;
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && stats.ino === other?.ino && stats.dev === other.dev;
}

async function sinkFor(destination: Destination): Promise<Sink> {
  if (destination.kind === "descriptor") return descriptorSink(destination.descriptor);
  return destination.kind === "device" ? deviceSink(destination.path) : new Replacement(destination.path);
}

export async function openPath(name: string, input: InputFile, isRewrite: boolean): Promise<Output> {
  const destination = findDestination(name);
  if (isRewrite && destination.kind !== "file") throw new Error("--write needs a regular file. Use --output.");
  // A file that cannot be replaced is no trouble if it is formatted already, so its refusal waits.
  const sink = await sinkFor(destination).catch((error): Sink => {
    if (isRewrite) return { ...NOWHERE, commit: () => Promise.reject(error) };
    throw error;
  });
  const isPacked = (isRewrite && input.isPacked) || /\.gz$/i.test(name);
  const replacesInput = destination.kind === "file" && (isRewrite || isInput(name, input));
  return { sink: named(name, isPacked ? packInto(sink) : sink), name, replacesInput };
}

export async function openOutput({ action, output, options }: FormatCommand, input: InputFile): Promise<Output> {
  const name = action === "write" ? input.path : output;
  if (name !== undefined && name !== "-") return openPath(name, input, action === "write").catch(blame(name));
  return { sink: action === "print" ? standardOutput(options.to) : NOWHERE, name: input.name, replacesInput: false };
}

/** Why the input must not be replaced by its result, if there is a reason. */
export function reasonToKeep(
  input: InputFile,
  { losses, syntax }: Outcome,
  writtenBytes: number,
  sieve?: LineSieve,
): string | undefined {
  if (syntax === "schema" || syntax === "typescript") return "its type has none of its data";
  if (losses.some(({ kind }) => kind === "cautions"))
    return "it was read with warnings, and the result may lack something of it";
  if (losses.some(({ kind, count }) => kind === "filter" && count === 0)) return "the filter matches nothing";
  if (writtenBytes === 0) return "nothing would be left of it";
  if (sieve?.hasSpanningRecord) return "its records span lines, and skipping those would take them apart";
  if (input.utf8Share === "all") return `it is valid UTF-8, which reading it as ${input.encoding} would garble`;
  if (!input.stats) return undefined;
  const now = statSync(input.path);
  const hasChanged = now.size !== input.stats.size || now.mtimeMs !== input.stats.mtimeMs;
  return hasChanged ? "it changed while it was being read" : undefined;
}

/** What the user may not expect of an output that has been written. */
export function notesOn(output: Output, input: InputFile, recipe: Recipe, outcome: Outcome, skipped: number): string[] {
  const { name, replacesInput } = output;
  const { task, promised, shedsComments } = recipe;
  const { syntax } = outcome;
  // Where the input is still there, only what was not asked for needs saying.
  const losses = outcome.losses
    .filter((loss) => !isTip(loss))
    .filter((loss) =>
      replacesInput
        ? loss.kind !== "changed"
        : isDueToFormat(loss, task.options) || (loss.kind === "comments" && shedsComments),
    );
  const isMisnamed = promised !== undefined && READABLE[promised]?.includes(syntax) === false;
  return [
    losses.length > 0 && `the result ${describeLosses(losses, task.options)}`,
    replacesInput && skipped > 0 && `the result leaves out ${plural(skipped, "invalid line")}`,
    replacesInput && input.encoding !== "UTF-8" && `was ${input.encoding}, and is now UTF-8`,
    isMisnamed && `warning: the result is ${SYNTAX_NAMES[syntax]}, which is not what its name says`,
  ].flatMap((note) => (note ? `${name}: ${note}` : []));
}
