/* How one input is read and written: by the flags, and by the names of the files. */
import { resolve } from "node:path";
import { describeJsonOnly } from "../engine/options/dialects.ts";
import { checkingOnly, dialectOfFile, isForeign, namedDialect } from "../engine/options/resolve.ts";
import type { Dialect, ResolvedOptions } from "../engine/options/types.ts";
import type { Task } from "../engine/task.ts";
import type { FormatCommand } from "./arguments.ts";

export interface Recipe {
  task: Task;
  /** What the name of the output says that it is. */
  promised: Dialect | undefined;
  /** Comments go because of that name, and not by request. */
  shedsComments: boolean;
}

/** With `--skip-invalid`, a pipe or `app.log` is JSON Lines. Nearly every line of `a.json` would be skipped. */
function dialectOf({ guessesDialect, skipsInvalid, options }: FormatCommand, path: string): Dialect {
  if (!guessesDialect) return options.dialect;
  if (!skipsInvalid) return dialectOfFile(resolve(path));
  if ((namedDialect(path) ?? "jsonl") === "jsonl") return "jsonl";
  throw new Error("--skip-invalid is for JSON Lines. If this file is that, add --dialect jsonl.");
}

/** They would turn the file into JSON, or drop its comments and its layout. */
function refuseJsonOnly({ action, repairs }: FormatCommand, dialect: Dialect): void {
  if (repairs) throw new Error(describeJsonOnly("--repair", dialect));
  if (action === "write" || action === "check")
    throw new Error(`${describeJsonOnly(`--${action}`, dialect)} To convert it, use --output.`);
}

/** Undefined if the output is some kind of JSON. */
function conversionFor(
  { output, repairs, guessesFormat }: FormatCommand,
  options: ResolvedOptions,
): Recipe | undefined {
  const promised = output === undefined ? undefined : namedDialect(resolve(output));
  const named =
    promised && isForeign(promised) ? promised : /\.[cm]?ts$/i.test(output ?? "") ? "typescript" : undefined;
  const to = guessesFormat && named ? named : options.to;
  if (to === "json") return undefined;
  const outputDelimiter = /\.tsv(?:\.gz)?$/i.test(output ?? "") ? "\t" : undefined;
  return {
    task: { options: { ...options, to }, wants: "output", repairs, outputDelimiter },
    promised,
    shedsComments: false,
  };
}

export function recipeFor(command: FormatCommand, path: string): Recipe {
  const { action, repairs } = command;
  const dialect = dialectOf(command, path);
  if (isForeign(dialect)) refuseJsonOnly(command, dialect);
  const options = { ...command.options, dialect };
  if (action !== "validate" && action !== "stats")
    return conversionFor(command, options) ?? jsonRecipe(command, options, path);
  const task = { options: checkingOnly(options), wants: "warnings", repairs } as const;
  return { task, promised: undefined, shedsComments: false };
}

function jsonRecipe(command: FormatCommand, options: ResolvedOptions, path: string): Recipe {
  const { action, output, repairs } = command;
  const { dialect } = options;
  const isInPlace = action === "write" || action === "check";
  const own = namedDialect(resolve(path));
  const promised = isInPlace ? own : output === undefined ? undefined : namedDialect(resolve(output));
  // An input that is named the same, such as JSON Lines in a `.json` file, shows that the name is used loosely.
  const keepsKind = isInPlace || (promised !== undefined && promised === own && !isForeign(dialect));
  if (promised === "jsonl" || (keepsKind && dialect === "jsonl")) {
    // Records stream as they are. An array, or a filter's matches, is taken apart.
    const jsonLines = options.jsonLines || dialect !== "jsonl" || options.query !== null;
    const lines = { ...options, minify: true, finalNewline: isInPlace || options.finalNewline, jsonLines };
    return { task: { options: lines, wants: "output", repairs }, promised: "jsonl", shedsComments: !options.minify };
  }
  const converts = promised !== undefined && !keepsKind;
  // A pipe may hold the only copy of its comments, and a copy of `tsconfig.json` is no conversion.
  const shedsComments = converts && promised === "json" && /\.json[c5](?:\.gz)?$/i.test(path);
  return {
    task: {
      options: shedsComments ? { ...options, comments: "drop" } : options,
      wants: "output",
      repairs,
      joinsRecords: converts && !options.jsonLines && !options.unwrapRoot && options.query === null,
    },
    promised: keepsKind && !command.guessesDialect ? dialect : promised,
    shedsComments,
  };
}
