/* What each option is called and means. Not in the table, which the page and its worker both load at the start. */
import type { Actions, DocumentOptions, Style } from "./types.ts";

type OptionName = keyof (Style & DocumentOptions & Actions);

interface Words {
  label: string;
  help: string;
}

// biome-ignore format: one option a line
const WORDS: Record<OptionName, Words> = {
  minify: { label: "Minify", help: "No optional whitespace and no comments. Overrides the layout options." },
  indent: { label: "Indent", help: "One level: a number of spaces, or any text." },
  sortKeys: { label: "Key order", help: "Recursive and stable, on decoded keys, by code point. Natural order ignores case and compares digit runs as numbers." },
  arrays: { label: "Arrays", help: "An inline array adds no line breaks and no indent of its own." },
  objects: { label: "Objects", help: "An inline object adds no line breaks and no indent of its own." },
  inlineLimit: { label: "Inline limit", help: "A container whose one-line form has at most this many characters stays on one line." },
  entriesPerLine: { label: "Entries per line", help: "How many entries share a line in an expanded container." },
  breakAfterOpen: { label: "Break after opening bracket", help: "The first entry starts a new line." },
  breakBeforeClose: { label: "Break before closing bracket", help: "The closing bracket starts a new line." },
  breakAfterKey: { label: "Break after key", help: "Each value goes on the line below its key." },
  expandEmpty: { label: "Expand empty containers", help: "An empty container takes two lines." },
  commaFirst: { label: "Comma first", help: "Commas start lines instead of ending them." },
  spaceAfterComma: { label: "Space after comma", help: "Between entries on one line." },
  spaceAfterColon: { label: "Space after colon", help: "Between a colon and its value." },
  spaceBeforeColon: { label: "Space before colon", help: "Between a key and its colon." },
  padArrays: { label: "Pad arrays", help: "A space inside inline or empty square brackets." },
  padObjects: { label: "Pad objects", help: "A space inside inline or empty braces." },
  keyWidth: { label: "Key width", help: "Pads after the colon as if each key, with its quotes, were this wide. Align takes the widest key of each object." },
  quotes: { label: "Quotes", help: "Fewest picks the quote that needs fewer escapes in each string; a tie goes to single." },
  quoteKeys: { label: "Quote keys", help: "Needed leaves identifiers bare, reserved words aside." },
  escapes: { label: "Escapes", help: "Minimal escapes only what must be. The last four give ASCII and fall back to \\u above U+00FF." },
  shortEscapes: { label: "Short escapes", help: "Use \\n, \\t and their like when escapes are rewritten." },
  radix: { label: "Radix", help: "Respells integers only, exactly." },
  exponent: { label: "Exponent", help: "The case of the e in a number." },
  indexComments: { label: "Index comments", help: "Writes /* 0 */ before each array item." },
  dialect: { label: "Dialect", help: "What the input may be." },
  comments: { label: "Comments", help: "What becomes of the input's comments." },
  newline: { label: "Line ending", help: "The line break of the output." },
  finalNewline: { label: "Final newline", help: "Ends the output with a line break. Downloads and the CLI do so for beautified output." },
  baseIndent: { label: "Base indent", help: "Put before each line but the first." },
  expandStrings: { label: "Expand strings", help: "A string that holds a JSON object or array is read as that value, at any depth and however often it was stringified, before rules and the filter." },
  query: { label: "Filter", help: "An RFC 9535 JSONPath. The output is the array of matches." },
  maxDepth: { label: "Depth limit", help: "Deeper containers become \"[Object]\" or \"[Array]\"." },
  unwrapRoot: { label: "Unwrap root array", help: "Writes a root array without its brackets." },
  jsonLines: { label: "As JSON Lines", help: "Writes a root array as one minified record a line." },
  to: { label: "Format", help: "What to write: the data, or with the last two its inferred type. It comes after rules, the filter and sorting." },
  delimiter: { label: "Delimiter", help: "Between the cells of CSV. Null detects it when reading, and writes a comma." },
  header: { label: "Header", help: "The first row of CSV names the columns. Without one, rows are arrays." },
  inferTypes: { label: "Infer types", help: "Reads a column of CSV as numbers or booleans if all of its cells are. False leaves every cell a string." },
  nestKeys: { label: "Nest keys", help: "Reads the CSV column a.b as the key b in an object a." },
  guardFormulas: { label: "Guard formulas", help: "In CSV, puts an apostrophe before text that a spreadsheet would run as a formula." },
  mask: { label: "Mask", help: "The value becomes \"***\"." },
  omit: { label: "Omit", help: "The entry is left out." },
  pick: { label: "Pick keys", help: "Only these keys, in this order. For an array, those of each object in it." },
  keyOrder: { label: "Keys first", help: "These keys first, then the others." },
  blankLineBefore: { label: "Blank line before", help: "An empty line before the entry." },
  commentBefore: { label: "Comment before", help: "A comment above the entry." },
  commentAfter: { label: "Comment after", help: "A comment after the entry." },
  commentStyle: { label: "Comment style", help: "The form of those two comments." },
};

/** `name` is a key of one of the tables of options. */
export function wordsFor(name: string): Words {
  return WORDS[name as OptionName];
}
