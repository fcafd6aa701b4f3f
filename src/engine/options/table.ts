/* Each option is declared once. The checks, the Style panel and the reference follow from it and `words.ts`. */
import type { Actions, DocumentOptions, Style } from "./types.ts";

export type OptionGroup = "Input" | "Layout" | "Spacing" | "Spelling" | "Shape" | "Convert" | "Rule";

export interface OptionSpec<Value = unknown> {
  default: Value;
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
function oneOf<const Value>(group: OptionGroup, choices: Value[]): OptionSpec<Value> {
  return { default: choices[0], group, choices };
}

function flag(group: OptionGroup, on: boolean): OptionSpec<boolean> {
  return oneOf(group, [on, !on]);
}

/** An option with an open set of values. `null` as the default means that it is off. */
function anyOf<Value>(group: OptionGroup, initial: Value, kinds: Kinds): OptionSpec<Value> {
  return { default: initial, group, choices: initial === null ? [initial] : [], ...kinds };
}

export const MASK = "***";

const UNBOUNDED = Number.MAX_SAFE_INTEGER;

// biome-ignore format: one option a line
export const STYLE_OPTIONS: Table<Style> = {
  minify: flag("Layout", false),
  indent: anyOf("Layout", 2, { range: [0, 40], text: true }),
  sortKeys: oneOf("Shape", [false, "ascending", "descending", "natural", "natural-descending"]),
  arrays: oneOf("Layout", ["expanded", "inline"]),
  objects: oneOf("Layout", ["expanded", "inline"]),
  inlineLimit: anyOf("Layout", 0, { range: [0, UNBOUNDED] }),
  entriesPerLine: anyOf("Layout", 1, { range: [1, UNBOUNDED] }),
  breakAfterOpen: flag("Layout", true),
  breakBeforeClose: flag("Layout", true),
  breakAfterKey: flag("Layout", false),
  expandEmpty: flag("Layout", false),
  commaFirst: flag("Layout", false),
  spaceAfterComma: flag("Spacing", true),
  spaceAfterColon: flag("Spacing", true),
  spaceBeforeColon: flag("Spacing", false),
  padArrays: flag("Spacing", false),
  padObjects: flag("Spacing", false),
  keyWidth: { ...anyOf("Spacing", 0, { range: [0, 1000] }), choices: ["align"] },
  quotes: oneOf("Spelling", ["double", "single", "fewest"]),
  quoteKeys: oneOf("Spelling", ["always", "needed"]),
  escapes: oneOf("Spelling", ["keep", "minimal", "unicode", "hex", "octal", "octal-padded"]),
  shortEscapes: flag("Spelling", true),
  radix: oneOf("Spelling", [10, 16, 8, 2]),
  exponent: oneOf("Spelling", ["keep", "lower", "upper"]),
  indexComments: flag("Shape", false),
};

// biome-ignore format: one option a line
export const DOCUMENT_OPTIONS: Table<DocumentOptions> = {
  dialect: oneOf("Input", ["json", "jsonc", "json5", "jsonl", "loose", "csv", "yaml"]),
  comments: oneOf("Shape", ["keep", "drop"]),
  newline: oneOf("Spacing", ["\n", "\r\n"]),
  finalNewline: flag("Spacing", false),
  baseIndent: anyOf("Spacing", "", { text: true }),
  expandStrings: flag("Shape", false),
  query: anyOf("Input", null, { text: true }),
  maxDepth: anyOf("Shape", null, { range: [0, UNBOUNDED] }),
  unwrapRoot: flag("Shape", false),
  jsonLines: flag("Shape", false),
  to: oneOf("Convert", ["json", "csv", "yaml", "typescript", "schema"]),
  delimiter: anyOf("Convert", null, { separator: true }),
  header: flag("Convert", true),
  inferTypes: flag("Convert", true),
  nestKeys: flag("Convert", false),
  guardFormulas: flag("Convert", true),
};

// biome-ignore format: one option a line
export const ACTION_OPTIONS: Table<Actions> = {
  mask: flag("Rule", false),
  omit: flag("Rule", false),
  pick: anyOf("Rule", null, { keys: true }),
  keyOrder: anyOf("Rule", null, { keys: true }),
  blankLineBefore: flag("Rule", false),
  commentBefore: anyOf("Rule", null, { text: true }),
  commentAfter: anyOf("Rule", null, { text: true }),
  commentStyle: oneOf("Rule", ["line", "block"]),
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
