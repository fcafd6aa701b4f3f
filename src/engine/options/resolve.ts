import { MAX_INDENT_WIDTH, type PlainLayout } from "../scanner/state.ts";
import { SPACE, TAB } from "../text/codes.ts";
import { defaultsOf, describeAllowed, isAllowed, type OptionSpec, RULE_OPTIONS, TOP_OPTIONS } from "./table.ts";
import type {
  Dialect,
  DocumentOptions,
  ForeignDialect,
  Hiding,
  Options,
  ReadOptions,
  ResolvedOptions,
  Rule,
  Style,
} from "./types.ts";

/** A fault in the options, which are the caller's doing, as opposed to one in the input. */
export class OptionError extends TypeError {}

export const DEFAULTS: ResolvedOptions = { ...defaultsOf<Style & DocumentOptions>(TOP_OPTIONS), rules: [] };

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return Array.isArray(value) ? "an array of other values" : isRecord(value) ? "an object" : String(value);
}

/** Returns the entries that are set. `others` are names that the caller checks itself. */
function checkEntries(
  given: Record<string, unknown>,
  table: Record<string, OptionSpec>,
  others: string,
  prefix = "",
): Record<string, unknown> {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(table, name)) {
      const known = [...Object.keys(table), others].join(", ");
      throw new OptionError(`Unknown option "${prefix}${name}". The options are: ${known}.`);
    }
    if (!isAllowed(table[name], value)) {
      throw new OptionError(`Option "${prefix}${name}" must be ${describeAllowed(table[name])}, not ${show(value)}.`);
    }
  }
  return Object.fromEntries(entries);
}

function checkRule(rule: unknown, at: number): Rule {
  if (!isRecord(rule) || typeof rule.path !== "string") {
    throw new OptionError(`Option "rules[${at}]" must be an object whose "path" is a JSONPath.`);
  }
  const { path, ...rest } = rule;
  return { path, ...checkEntries(rest, RULE_OPTIONS, "path", `rules[${at}].`) };
}

/** Returns the options as given, or throws an error that names the bad one and what it allows. */
export function checkOptions(options: unknown): Options {
  if (!isRecord(options)) throw new OptionError("The options must be an object.");
  const { rules, ...rest } = options;
  const checked = checkEntries(rest, TOP_OPTIONS, "rules");
  if (rules === undefined) return checked;
  if (!Array.isArray(rules)) throw new OptionError('Option "rules" must be an array of rules.');
  return { ...checked, rules: rules.map(checkRule) };
}

export function resolveOptions(options: unknown = {}): ResolvedOptions {
  return { ...DEFAULTS, ...checkOptions(options) };
}

export function indentText(indent: number | string): string {
  return typeof indent === "number" ? " ".repeat(indent) : indent;
}

export function isStreamed(dialect: Dialect): boolean {
  return dialect === "json" || dialect === "jsonl";
}

export function isForeign(dialect: Dialect): dialect is ForeignDialect {
  return dialect === "csv" || dialect === "yaml";
}

/** The output is the data's type, and has none of the data. */
export function infersType({ to }: Pick<DocumentOptions, "to">): boolean {
  return to === "typescript" || to === "schema";
}

const CSV_READING = ["delimiter", "header", "inferTypes", "nestKeys"] as const;

/** Whether both make the same data of an input. */
export function readAlike(a: ReadOptions, b: ReadOptions): boolean {
  return a.dialect === b.dialect && (a.dialect !== "csv" || CSV_READING.every((name) => a[name] === b[name]));
}

/** Options that read an input as these do, and then only minify it. */
export function readingOnly({ dialect, delimiter, header, inferTypes, nestKeys }: ReadOptions): ResolvedOptions {
  return { ...DEFAULTS, dialect, delimiter, header, inferTypes, nestKeys, minify: true };
}

const OTHER_EXTENSIONS: Record<string, Dialect> = { ndjson: "jsonl", tsv: "csv", yml: "yaml" };

/** Files that their tools read with comments, though they end in `.json`. */
const JSONC_BY_CONVENTION = /(?:^|[\\/])(?:[tj]sconfig[^\\/]*|\.vscode[\\/].*)\.json$/;

/** The dialect that a file's name or path says, if it says one. */
export function namedDialect(path: string): Dialect | undefined {
  const name = path.toLowerCase().replace(/\.gz$/, "");
  if (JSONC_BY_CONVENTION.test(name)) return "jsonc";
  const extension = /\.(json[c5l]?|ndjson|[ct]sv|ya?ml)$/.exec(name)?.[1];
  return extension === undefined ? undefined : (OTHER_EXTENSIONS[extension] ?? (extension as Dialect));
}

export function dialectOfFile(path: string): Dialect {
  return namedDialect(path) ?? "json";
}

export function isHiding({ mask, omit, pick }: Rule): boolean {
  return Boolean(mask || omit || pick);
}

export function hidesData(rules: Rule[] = []): boolean {
  return rules.some(isHiding);
}

/** What no message may show. Undefined if nothing is hidden. */
export function hidingOf({ hiding, rules, expandStrings }: ResolvedOptions): Hiding | undefined {
  return hiding ?? (hidesData(rules) ? { rules, expandStrings } : undefined);
}

/** `readingOnly`, for work whose messages reach a person. */
export function checkingOnly(options: ResolvedOptions): ResolvedOptions {
  return { ...readingOnly(options), hiding: hidingOf(options) };
}

export function usesPaths({ query, rules }: ResolvedOptions): boolean {
  return query !== null || rules.length > 0;
}

/** Options that the scanner honours, or that make no difference to JSON without comments. */
const PLAIN = [
  "dialect",
  "comments",
  "minify",
  "indent",
  "newline",
  "finalNewline",
  "shortEscapes",
  "guardFormulas",
  ...CSV_READING,
];

/** The scanner's layout, if it can honour `options` by itself and so at any size. */
export function plainLayout(options: ResolvedOptions): PlainLayout | undefined {
  const { minify, dialect, newline } = options;
  if (!(isStreamed(dialect) || isForeign(dialect)) || options.rules.length > 0) return undefined;
  for (const [name, spec] of Object.entries<OptionSpec>(TOP_OPTIONS)) {
    const isMoot = minify && (spec.group === "Layout" || spec.group === "Spacing");
    if (!isMoot && !PLAIN.includes(name) && options[name as keyof ResolvedOptions] !== spec.default) return undefined;
  }
  const indent = minify ? "" : indentText(options.indent);
  if (!/^( *|\t*)$/.test(indent) || indent.length > MAX_INDENT_WIDTH) return undefined;
  return { minify, indentByte: indent[0] === "\t" ? TAB : SPACE, indentWidth: indent.length, crlf: newline === "\r\n" };
}

/** Throws for a bad JSONPath in the options, before any input is read. */
export function checkPaths({ query, rules }: ResolvedOptions, compile: (path: string) => unknown): void {
  if (query !== null) compile(query);
  for (const { path } of rules) compile(path);
}
