import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import type { Criteria } from "../engine/compare/options.ts";
import { checkOptions, resolveOptions } from "../engine/options/resolve.ts";
import type { Options, ResolvedOptions } from "../engine/options/types.ts";
import { describeError, UsageError } from "./errors.ts";

export const HELP = `Usage: verbatim-json [options] [files, folders or globs...]
       verbatim-json OLD --compare NEW [options]
       verbatim-json serve [--port N]

Beautifies JSON files, or standard input, to standard output. Only whitespace changes.

  --minify             No optional whitespace
  --indent N|tab       One level of indent (default 2)
  --sort-keys[=ORDER]  ascending (default), descending, natural or natural-descending
  --dialect D          json, jsonc, json5, jsonl, loose, csv or yaml (default: by file name)
  --to FORMAT          json, csv or yaml; or typescript or schema, for the data's type
                       (default: by the name of --output, or json)
  --delimiter C|tab    Between the cells of CSV (default: detected; a comma to write)
  --encoding NAME      A legacy code page, such as windows-1252 or shift_jis
  --skip-invalid       Leave out the bad lines of JSON Lines, and name each
  --expand-strings     Read a string that holds a JSON object or array as that value
  --query PATH         Write the array of matches of an RFC 9535 JSONPath
  --style FILE         Options as the page exports them; flags win
  --validate           Report problems and write no JSON
  --schema FILE        Validate against this JSON Schema too
  --reference FILE     Another file that the schema refers to; may be repeated
  --repair             Mend the input first, and list each change
  --stats              Write counts and sizes instead of the JSON
  --check              Fail if a file is not formatted already
  --write              Replace each file with its result
  --output FILE        Write the result to FILE, in the format that its name says
  --help, --version

--compare FILE         Report how FILE differs from the input; - is standard input
  --ignore-order       Arrays may be in any order
  --match-by KEY       Pair records by this key (default: one that looks like an id)
  --ignore PATH        Leave a JSONPath out of both sides; may be repeated
  --exact              Key order and spelling count too
  --patch              Write an RFC 6902 patch instead of the report

serve                  Serve the page on 127.0.0.1 and print its URL

Exit status: 0 success, 1 invalid input, a failed --check or a refused --write,
2 usage or I/O error. With --compare: 0 equal, 1 different, 2 any trouble.
`;

export interface FormatCommand {
  name: "format";
  /** Files, folders and globs. `-` is standard input. */
  files: string[];
  action: "print" | "validate" | "stats" | "check" | "write";
  output: string | undefined;
  repairs: boolean;
  skipsInvalid: boolean;
  encoding: string | undefined;
  /** The schema's file, and then those that it refers to. Empty with no schema. */
  schemaFiles: string[];
  options: ResolvedOptions;
  /** No dialect was given, so each file's name decides. */
  guessesDialect: boolean;
  /** No format was given, so the name of the output decides. */
  guessesFormat: boolean;
}

export interface CompareCommand
  extends Pick<FormatCommand, "output" | "repairs" | "encoding" | "options" | "guessesDialect"> {
  name: "compare";
  files: [left: string, right: string];
  criteria: Criteria;
  writesPatch: boolean;
}

export type Command =
  FormatCommand | CompareCommand | { name: "serve"; port: number | undefined } | { name: "help" | "version" };

const text = { type: "string" } as const;
const flag = { type: "boolean" } as const;
const FLAGS = {
  minify: flag,
  indent: text,
  "sort-keys": text,
  dialect: text,
  to: text,
  delimiter: text,
  encoding: text,
  "skip-invalid": flag,
  "expand-strings": flag,
  query: text,
  style: text,
  validate: flag,
  schema: text,
  reference: { ...text, multiple: true },
  repair: flag,
  stats: flag,
  check: flag,
  write: flag,
  output: text,
  compare: text,
  "ignore-order": flag,
  "match-by": text,
  ignore: { ...text, multiple: true },
  exact: flag,
  patch: flag,
  port: text,
  help: { ...flag, short: "h" },
  version: flag,
} as const;
const COMPARE_FLAGS = ["ignore-order", "match-by", "ignore", "exact", "patch"];
/** The others say how to write a document, which a comparison does not do. */
const SHARED_FLAGS = ["compare", "dialect", "delimiter", "encoding", "style", "repair", "output"];

type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>>;

async function readStyle(file: string): Promise<Options> {
  const { parse } = await import("../index.ts");
  try {
    return checkOptions(parse(readFileSync(file)));
  } catch (error) {
    throw new UsageError(`--style ${file}: ${describeError(error)}`);
  }
}

function readNumber(name: string, value: string, most: number, others = ""): number {
  if (/^\d+$/.test(value) && Number(value) <= most) return Number(value);
  throw new UsageError(`--${name} must be a number from 0 to ${most}${others}, not "${value}".`);
}

function readFlags(argv: string[]): Flags {
  // The value of --sort-keys is optional, which parseArgs cannot express.
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  const args = argv.map((arg, at) => (arg === "--sort-keys" && at < end ? "--sort-keys=ascending" : arg));
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (cause) {
    throw new UsageError((cause as Error).message.replaceAll("\n", " "), { cause });
  }
}

export async function parseCommand(argv: string[]): Promise<Command> {
  const flags = readFlags(argv);
  const { values, positionals } = flags;
  if (values.help || values.version) return { name: values.help ? "help" : "version" };
  if (argv[0] === "serve") {
    if (positionals.length > 1 || Object.keys(values).some((name) => name !== "port"))
      throw new UsageError("serve takes only --port.");
    return { name: "serve", port: values.port === undefined ? undefined : readNumber("port", values.port, 65_535) };
  }
  if (values.port !== undefined) throw new UsageError("--port goes with serve.");
  if (values.compare !== undefined) return parseCompare(flags, values.compare);
  const stray = COMPARE_FLAGS.find((name) => name in values);
  if (stray) throw new UsageError(`--${stray} goes with --compare.`);
  return parseFormat(flags);
}

async function parseCompare(flags: Flags, right: string): Promise<CompareCommand> {
  const { values } = flags;
  const stray = Object.keys(values).find((name) => !COMPARE_FLAGS.includes(name) && !SHARED_FLAGS.includes(name));
  if (stray) throw new UsageError(`--${stray} and --compare cannot be used together.`);
  const { files, output, repairs, encoding, options, guessesDialect } = await parseFormat(flags);
  if (files.length > 1 || right === "")
    throw new UsageError("--compare takes two files, as in: verbatim-json old.json --compare new.json");
  if (files[0] === "-" && right === "-") throw new UsageError("Only one side can be standard input.");
  const criteria = {
    ignoreOrder: values["ignore-order"] === true,
    matchBy: values["match-by"] ?? null,
    ignore: values.ignore ?? [],
    exact: values.exact === true,
  };
  const reading = { repairs, encoding, options, guessesDialect };
  return {
    name: "compare",
    files: [files[0], right],
    criteria,
    writesPatch: values.patch === true,
    output,
    ...reading,
  };
}

async function parseFormat({ values, positionals }: Flags): Promise<FormatCommand> {
  const files = positionals.length > 0 ? positionals : ["-"];
  const { schema, reference = [] } = values;
  const actions = (["validate", "stats", "check", "write"] as const).filter((name) =>
    name === "validate" ? (values.validate || schema !== undefined) && !values.stats : values[name],
  );
  const clash = [...actions, ...(values.output === undefined ? [] : ["output"])];
  const first = clash[0] === "validate" && !values.validate ? "schema" : clash[0];
  if (clash.length > 1) throw new UsageError(`--${first} and --${clash[1]} cannot be used together.`);
  if (schema === undefined && reference.length > 0) throw new UsageError("--reference goes with --schema.");
  const unheeded = schema === undefined ? undefined : ["to", "query", "expand-strings"].find((name) => name in values);
  if (unheeded) throw new UsageError(`--schema and --${unheeded} cannot be used together.`);
  const schemaFiles = schema === undefined ? [] : [schema, ...reference];
  if (schemaFiles.includes("")) throw new UsageError("--schema and --reference need the name of a file.");
  if (schemaFiles.includes("-") && [...files, ...schemaFiles].filter((path) => path === "-").length > 1)
    throw new UsageError("Only one file can be standard input.");
  if (values.write && files.includes("-"))
    throw new UsageError("--write needs files. For standard input, use --output.");
  if (values.output === "") throw new UsageError("--output needs the name of a file.");
  if (/\.(?:zip|zst|xz|bz2|br|lz4)$/i.test(values.output ?? ""))
    throw new UsageError(`--output ${values.output}: of the compressed formats, only .gz can be written.`);
  const skipsInvalid = values["skip-invalid"] === true;
  if (skipsInvalid && values.repair) throw new UsageError("--skip-invalid and --repair cannot be used together.");

  const { indent, dialect, to, delimiter, query, minify } = values;
  const flags = {
    minify,
    dialect,
    to,
    delimiter: delimiter === "tab" || delimiter === "\\t" ? "\t" : delimiter,
    query,
    expandStrings: values["expand-strings"],
    sortKeys: values["sort-keys"],
    indent: indent === "tab" ? "\t" : indent === undefined ? indent : readNumber("indent", indent, 40, ' or "tab"'),
  };
  const given = { ...(values.style === undefined ? {} : await readStyle(values.style)), ...checkOptions(flags) };
  const options = resolveOptions({ finalNewline: !given.minify, ...given });
  if ((values.write || values.check) && options.to !== "json")
    throw new UsageError(`--${actions[0]} keeps each file's format. To convert to ${options.to}, use --output.`);
  if (skipsInvalid && (given.dialect ?? "jsonl") !== "jsonl")
    throw new UsageError(`--skip-invalid is for JSON Lines, not for the dialect ${given.dialect}.`);
  return {
    name: "format",
    files,
    action: actions[0] ?? "print",
    output: values.output,
    repairs: values.repair === true,
    skipsInvalid,
    encoding: values.encoding,
    schemaFiles,
    options,
    guessesDialect: !given.dialect,
    guessesFormat: !given.to,
  };
}
