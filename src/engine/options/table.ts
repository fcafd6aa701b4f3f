/* Each option is declared here once. The checks, the Style panel and the reference follow from it. */
import type { Actions, DocumentOptions, Style } from "./types.ts";

export type OptionGroup = "Input" | "Layout" | "Spacing" | "Spelling" | "Shape" | "Convert" | "Rule";

export interface OptionSpec<Value = unknown> {
  default: Value;
  label: string;
  group: OptionGroup;
  /** A value is allowed if it is one of `choices`, or of one of the kinds below. */
  choices: readonly Value[];
  range?: readonly [least: number, most: number];
  text?: true;
  keys?: true;
  /** One character that can stand between the cells of CSV. */
  separator?: true;
}

type Table<Values> = { [Name in keyof Values]: OptionSpec<Values[Name]> };
type Kinds = Pick<OptionSpec, "range" | "text" | "keys" | "separator">;

/** The first choice is the default. */
function oneOf<const Value>(group: OptionGroup, label: string, choices: Value[]): OptionSpec<Value> {
  return { default: choices[0], group, label, choices };
}

function flag(group: OptionGroup, label: string, on: boolean): OptionSpec<boolean> {
  return oneOf(group, label, [on, !on]);
}

/** An option with an open set of values. `null` as the default means that it is off. */
function anyOf<Value>(group: OptionGroup, label: string, initial: Value, kinds: Kinds): OptionSpec<Value> {
  return { default: initial, group, label, choices: initial === null ? [initial] : [], ...kinds };
}

export const MASK = "***";

const UNBOUNDED = Number.MAX_SAFE_INTEGER;

// biome-ignore format: one option a line
export const STYLE_OPTIONS: Table<Style> = {
  minify: flag("Layout", "Minify", false),
  indent: anyOf("Layout", "Indent", 2, { range: [0, 40], text: true }),
  sortKeys: oneOf("Shape", "Key order", [false, "ascending", "descending", "natural", "natural-descending"]),
  arrays: oneOf("Layout", "Arrays", ["expanded", "inline"]),
  objects: oneOf("Layout", "Objects", ["expanded", "inline"]),
  inlineLimit: anyOf("Layout", "Inline limit", 0, { range: [0, UNBOUNDED] }),
  entriesPerLine: anyOf("Layout", "Entries per line", 1, { range: [1, UNBOUNDED] }),
  breakAfterOpen: flag("Layout", "Break after opening bracket", true),
  breakBeforeClose: flag("Layout", "Break before closing bracket", true),
  breakAfterKey: flag("Layout", "Break after key", false),
  expandEmpty: flag("Layout", "Expand empty containers", false),
  commaFirst: flag("Layout", "Comma first", false),
  spaceAfterComma: flag("Spacing", "Space after comma", true),
  spaceAfterColon: flag("Spacing", "Space after colon", true),
  spaceBeforeColon: flag("Spacing", "Space before colon", false),
  padArrays: flag("Spacing", "Pad arrays", false),
  padObjects: flag("Spacing", "Pad objects", false),
  keyWidth: { ...anyOf("Spacing", "Key width", 0, { range: [0, 1000] }), choices: ["align"] },
  quotes: oneOf("Spelling", "Quotes", ["double", "single", "fewest"]),
  quoteKeys: oneOf("Spelling", "Quote keys", ["always", "needed"]),
  escapes: oneOf("Spelling", "Escapes", ["keep", "minimal", "unicode", "hex", "octal", "octal-padded"]),
  shortEscapes: flag("Spelling", "Short escapes", true),
  radix: oneOf("Spelling", "Radix", [10, 16, 8, 2]),
  exponent: oneOf("Spelling", "Exponent", ["keep", "lower", "upper"]),
  indexComments: flag("Shape", "Index comments", false),
};

// biome-ignore format: one option a line
export const DOCUMENT_OPTIONS: Table<DocumentOptions> = {
  dialect: oneOf("Input", "Dialect", ["json", "jsonc", "json5", "jsonl", "loose", "csv", "yaml"]),
  comments: oneOf("Shape", "Comments", ["keep", "drop"]),
  newline: oneOf("Spacing", "Line ending", ["\n", "\r\n"]),
  finalNewline: flag("Spacing", "Final newline", false),
  baseIndent: anyOf("Spacing", "Base indent", "", { text: true }),
  expandStrings: flag("Shape", "Expand strings", false),
  query: anyOf("Input", "Filter", null, { text: true }),
  maxDepth: anyOf("Shape", "Depth limit", null, { range: [0, UNBOUNDED] }),
  unwrapRoot: flag("Shape", "Unwrap root array", false),
  jsonLines: flag("Shape", "As JSON Lines", false),
  to: oneOf("Convert", "Format", ["json", "csv", "yaml", "typescript", "schema"]),
  delimiter: anyOf("Convert", "Delimiter", null, { separator: true }),
  header: flag("Convert", "Header", true),
  inferTypes: flag("Convert", "Infer types", true),
  nestKeys: flag("Convert", "Nest keys", false),
  guardFormulas: flag("Convert", "Guard formulas", true),
};

// biome-ignore format: one option a line
export const ACTION_OPTIONS: Table<Actions> = {
  mask: flag("Rule", "Mask", false),
  omit: flag("Rule", "Omit", false),
  pick: anyOf("Rule", "Pick keys", null, { keys: true }),
  keyOrder: anyOf("Rule", "Keys first", null, { keys: true }),
  blankLineBefore: flag("Rule", "Blank line before", false),
  commentBefore: anyOf("Rule", "Comment before", null, { text: true }),
  commentAfter: anyOf("Rule", "Comment after", null, { text: true }),
  commentStyle: oneOf("Rule", "Comment style", ["line", "block"]),
};

export const TOP_OPTIONS = { ...STYLE_OPTIONS, ...DOCUMENT_OPTIONS };
export const RULE_OPTIONS = { ...ACTION_OPTIONS, ...STYLE_OPTIONS };

export function defaultsOf<Values>(table: Table<Values>): Values {
  const entries = Object.entries<OptionSpec>(table).map(([name, spec]) => [name, spec.default]);
  return Object.fromEntries(entries);
}

export function isAllowed({ choices, range, text, keys, separator }: OptionSpec, value: unknown): boolean {
  if (choices.includes(value)) return true;
  if (typeof value === "number") return !!range && Number.isInteger(value) && value >= range[0] && value <= range[1];
  if (Array.isArray(value)) return !!keys && value.every((key) => typeof key === "string");
  return typeof value === "string" && (!!text || (!!separator && /^[^"\r\n\p{Cs}]$/u.test(value)));
}

/** For example `a whole number from 0 to 40 or a string`. */
export function describeAllowed({ choices, range, text, keys, separator }: OptionSpec): string {
  const parts: string[] = [];
  if (range) parts.push(`a whole number from ${range[0]}${range[1] === UNBOUNDED ? "" : ` to ${range[1]}`}`);
  if (text) parts.push("a string");
  if (keys) parts.push("an array of strings");
  if (separator) parts.push("one character (not a quote or a line break)");
  parts.push(...choices.map((choice) => JSON.stringify(choice)));
  return parts.length === 1 ? parts[0] : `${parts.slice(0, -1).join(", ")} or ${parts.at(-1)}`;
}
