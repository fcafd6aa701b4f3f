/** The dialects that are no kind of JSON. Each has a reader of its own, which translates it. */
export type ForeignDialect = "csv" | "yaml";
export type Dialect = "json" | "jsonc" | "json5" | "jsonl" | "loose" | ForeignDialect;

/** What can be written. */
export type Format = "json" | "csv" | "yaml" | "typescript" | "schema";

export type SortOrder = "ascending" | "descending" | "natural" | "natural-descending";

/** Layout and spelling: the options that a rule can set for a subtree. */
export interface Style {
  minify: boolean;
  indent: number | string;
  sortKeys: false | SortOrder;
  arrays: "expanded" | "inline";
  objects: "expanded" | "inline";
  inlineLimit: number;
  entriesPerLine: number;
  breakAfterOpen: boolean;
  breakBeforeClose: boolean;
  breakAfterKey: boolean;
  expandEmpty: boolean;
  commaFirst: boolean;
  spaceAfterComma: boolean;
  spaceAfterColon: boolean;
  spaceBeforeColon: boolean;
  padArrays: boolean;
  padObjects: boolean;
  keyWidth: number | "align";
  quotes: "double" | "single" | "fewest";
  quoteKeys: "always" | "needed";
  escapes: "keep" | "minimal" | "unicode" | "hex" | "octal" | "octal-padded";
  shortEscapes: boolean;
  radix: 10 | 16 | 8 | 2;
  exponent: "keep" | "lower" | "upper";
  indexComments: boolean;
}

/** The options that hold for the whole document. */
export interface DocumentOptions {
  dialect: Dialect;
  comments: "keep" | "drop";
  newline: "\n" | "\r\n";
  finalNewline: boolean;
  baseIndent: string;
  expandStrings: boolean;
  query: string | null;
  maxDepth: number | null;
  unwrapRoot: boolean;
  jsonLines: boolean;
  to: Format;
  delimiter: string | null;
  header: boolean;
  inferTypes: boolean;
  nestKeys: boolean;
  guardFormulas: boolean;
}

/** Those that say how the input is read. */
export type ReadOptions = Pick<DocumentOptions, "dialect" | "delimiter" | "header" | "inferTypes" | "nestKeys">;

export type CsvReading = Partial<Omit<ReadOptions, "dialect">>;

/** What a rule does to its matches alone. */
export interface Actions {
  keyOrder: string[] | null;
  pick: string[] | null;
  omit: boolean;
  mask: boolean;
  blankLineBefore: boolean;
  commentBefore: string | null;
  commentAfter: string | null;
  commentStyle: "line" | "block";
}

export interface Rule extends Partial<Style>, Partial<Actions> {
  /** An RFC 9535 JSONPath, matched against the input. */
  path: string;
}

interface AllOptions extends Style, DocumentOptions {
  rules: Rule[];
}

/** The options that decide what is hidden. */
export type Hiding = Pick<AllOptions, "rules" | "expandStrings">;

export interface ResolvedOptions extends AllOptions {
  /** For work that applies no rules, such as a check: those that its messages must respect all the same. */
  hiding?: Hiding;
}

/** Every option is described in docs/options.md. The object is JSON-serialisable. */
export type Options = Partial<AllOptions>;
