/* Each option is declared here once. The checks, the Style panel and the reference follow from it. */
import type { Actions, DocumentOptions, Style } from "./types.ts";

export type OptionGroup = "Input" | "Layout" | "Spacing" | "Spelling" | "Shape" | "Convert" | "Rule";

export interface OptionSpec<Value = unknown> {
  default: Value;
  label: string;
  help: string;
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
function oneOf<const Value>(group: OptionGroup, label: string, choices: Value[], help: string): OptionSpec<Value> {
  return { default: choices[0], group, label, choices, help };
}

function flag(group: OptionGroup, label: string, on: boolean, help: string): OptionSpec<boolean> {
  return oneOf(group, label, [on, !on], help);
}

/** An option with an open set of values. `null` as the default means that it is off. */
function anyOf<Value>(
  group: OptionGroup,
  label: string,
  initial: Value,
  kinds: Kinds,
  help: string,
): OptionSpec<Value> {
  return { default: initial, group, label, choices: initial === null ? [initial] : [], help, ...kinds };
}

export const MASK = "***";

const UNBOUNDED = Number.MAX_SAFE_INTEGER;

// biome-ignore format: one option a line
export const STYLE_OPTIONS: Table<Style> = {
  minify: flag("Layout", "Minify", false, "No optional whitespace and no comments. Overrides the layout options."),
  indent: anyOf("Layout", "Indent", 2, { range: [0, 40], text: true }, "One level: a number of spaces, or any text."),
  sortKeys: oneOf("Shape", "Key order", [false, "ascending", "descending", "natural", "natural-descending"], "Recursive and stable, on decoded keys, by code point. Natural order ignores case and compares digit runs as numbers."),
  arrays: oneOf("Layout", "Arrays", ["expanded", "inline"], "An inline array adds no line breaks and no indent of its own."),
  objects: oneOf("Layout", "Objects", ["expanded", "inline"], "An inline object adds no line breaks and no indent of its own."),
  inlineLimit: anyOf("Layout", "Inline limit", 0, { range: [0, UNBOUNDED] }, "A container whose one-line form has at most this many characters stays on one line."),
  entriesPerLine: anyOf("Layout", "Entries per line", 1, { range: [1, UNBOUNDED] }, "How many entries share a line in an expanded container."),
  breakAfterOpen: flag("Layout", "Break after opening bracket", true, "The first entry starts a new line."),
  breakBeforeClose: flag("Layout", "Break before closing bracket", true, "The closing bracket starts a new line."),
  breakAfterKey: flag("Layout", "Break after key", false, "Each value goes on the line below its key."),
  expandEmpty: flag("Layout", "Expand empty containers", false, "An empty container takes two lines."),
  commaFirst: flag("Layout", "Comma first", false, "Commas start lines instead of ending them."),
  spaceAfterComma: flag("Spacing", "Space after comma", true, "Between entries on one line."),
  spaceAfterColon: flag("Spacing", "Space after colon", true, "Between a colon and its value."),
  spaceBeforeColon: flag("Spacing", "Space before colon", false, "Between a key and its colon."),
  padArrays: flag("Spacing", "Pad arrays", false, "A space inside inline or empty square brackets."),
  padObjects: flag("Spacing", "Pad objects", false, "A space inside inline or empty braces."),
  keyWidth: { ...anyOf("Spacing", "Key width", 0, { range: [0, 1000] }, "Pads after the colon as if each key, with its quotes, were this wide. Align takes the widest key of each object."), choices: ["align"] },
  quotes: oneOf("Spelling", "Quotes", ["double", "single", "fewest"], "Fewest picks the quote that needs fewer escapes in each string; a tie goes to single."),
  quoteKeys: oneOf("Spelling", "Quote keys", ["always", "needed"], "Needed leaves identifiers bare, reserved words aside."),
  escapes: oneOf("Spelling", "Escapes", ["keep", "minimal", "unicode", "hex", "octal", "octal-padded"], "Minimal escapes only what must be. The last four give ASCII and fall back to \\u above U+00FF."),
  shortEscapes: flag("Spelling", "Short escapes", true, "Use \\n, \\t and their like when escapes are rewritten."),
  radix: oneOf("Spelling", "Radix", [10, 16, 8, 2], "Respells integers only, exactly."),
  exponent: oneOf("Spelling", "Exponent", ["keep", "lower", "upper"], "The case of the e in a number."),
  indexComments: flag("Shape", "Index comments", false, "Writes /* 0 */ before each array item."),
};

// biome-ignore format: one option a line
export const DOCUMENT_OPTIONS: Table<DocumentOptions> = {
  dialect: oneOf("Input", "Dialect", ["json", "jsonc", "json5", "jsonl", "loose", "csv", "yaml"], "What the input may be."),
  comments: oneOf("Shape", "Comments", ["keep", "drop"], "What becomes of the input's comments."),
  newline: oneOf("Spacing", "Line ending", ["\n", "\r\n"], "The line break of the output."),
  finalNewline: flag("Spacing", "Final newline", false, "Ends the output with a line break. Downloads and the CLI do so for beautified output."),
  baseIndent: anyOf("Spacing", "Base indent", "", { text: true }, "Put before each line but the first."),
  expandStrings: flag("Shape", "Expand strings", false, "A string that holds a JSON object or array is read as that value, at any depth, before rules and the filter."),
  query: anyOf("Input", "Filter", null, { text: true }, "An RFC 9535 JSONPath. The output is the array of matches."),
  maxDepth: anyOf("Shape", "Depth limit", null, { range: [0, UNBOUNDED] }, "Deeper containers become \"[Object]\" or \"[Array]\"."),
  unwrapRoot: flag("Shape", "Unwrap root array", false, "Writes a root array without its brackets."),
  jsonLines: flag("Shape", "As JSON Lines", false, "Writes a root array as one minified record a line."),
  to: oneOf("Convert", "Format", ["json", "csv", "yaml", "typescript", "schema"], "What to write: the data, or with the last two its inferred type. It comes after rules, the filter and sorting."),
  delimiter: anyOf("Convert", "Delimiter", null, { separator: true }, "Between the cells of CSV. Null detects it when reading, and writes a comma."),
  header: flag("Convert", "Header", true, "The first row of CSV names the columns. Without one, rows are arrays."),
  inferTypes: flag("Convert", "Infer types", true, "Reads a column of CSV as numbers or booleans if all of its cells are. False leaves every cell a string."),
  nestKeys: flag("Convert", "Nest keys", false, "Reads the CSV column a.b as the key b in an object a."),
  guardFormulas: flag("Convert", "Guard formulas", true, "In CSV, puts an apostrophe before text that a spreadsheet would run as a formula."),
};

// biome-ignore format: one option a line
export const ACTION_OPTIONS: Table<Actions> = {
  mask: flag("Rule", "Mask", false, "The value becomes \"***\"."),
  omit: flag("Rule", "Omit", false, "The entry is left out."),
  pick: anyOf("Rule", "Pick keys", null, { keys: true }, "Only these keys, in this order."),
  keyOrder: anyOf("Rule", "Keys first", null, { keys: true }, "These keys first, then the others."),
  blankLineBefore: flag("Rule", "Blank line before", false, "An empty line before the entry."),
  commentBefore: anyOf("Rule", "Comment before", null, { text: true }, "A comment above the entry."),
  commentAfter: anyOf("Rule", "Comment after", null, { text: true }, "A comment after the entry."),
  commentStyle: oneOf("Rule", "Comment style", ["line", "block"], "The form of those two comments."),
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
