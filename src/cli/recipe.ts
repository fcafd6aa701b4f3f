/* How one input is read and written: by the flags, and by the names of the files. */
import { resolve } from "node:path";
import { DEFAULTS, dialectOfFile, namedDialect } from "../engine/options/resolve.ts";
import type { Dialect } from "../engine/options/types.ts";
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

export function recipeFor(command: FormatCommand, path: string): Recipe {
  const { action, output, repairs } = command;
  const dialect = dialectOf(command, path);
  if (action === "validate" || action === "stats") {
    const task = { options: { ...DEFAULTS, dialect, minify: true }, wants: "warnings", repairs } as const;
    return { task, promised: undefined, shedsComments: false };
  }

  const options = { ...command.options, dialect };
  const isInPlace = action === "write" || action === "check";
  const own = namedDialect(resolve(path));
  const promised = isInPlace ? own : output === undefined ? undefined : namedDialect(resolve(output));
  // An input that is named the same, such as JSON Lines in a `.json` file, shows that the name is used loosely.
  const keepsKind = isInPlace || (promised !== undefined && promised === own);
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
