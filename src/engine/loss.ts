/* What an output lacks of its input, and the words in which the page and the command line say so. */
import { plural } from "./limits.ts";
import { DIALECT_NAMES } from "./options/dialects.ts";
import type { ResolvedOptions } from "./options/types.ts";

const FORMAT_LOSSES = ["lumped", "duplicates", "unwritable", "guarded", "digits", "zeros", "points"] as const;
type FormatLoss = (typeof FORMAT_LOSSES)[number];

export interface Loss {
  /** The first three are a rule's actions. A `filter` loss counts the matches, which are what is kept. */
  kind:
    | "mask"
    | "omit"
    | "pick"
    | "depth"
    | "comments"
    | "changed"
    | "filter"
    | "cautions"
    | "columns"
    | "expanded"
    | FormatLoss;
  count: number;
  /** The rule's place in the options. */
  rule?: number;
}

const NAMED_RULES = 5;

/** Whether it comes of writing another format than JSON, so that nobody has asked for it. */
export function isDueToFormat({ kind }: Loss, { to, comments }: ResolvedOptions): boolean {
  return FORMAT_LOSSES.some((each) => each === kind) || (kind === "comments" && to !== "json" && comments === "keep");
}

/** Whether it is a tip on opening sound CSV in a spreadsheet. Programs, which mostly do no such thing, are not told. */
export function isTip({ kind }: Loss): boolean {
  return kind === "zeros" || kind === "points";
}

/** A clause that starts with its verb, such as "omits 1 value at $[0]". */
export function describeLoss({ kind, count, rule = -1 }: Loss, options: ResolvedOptions): string {
  const { rules, maxDepth, dialect, query } = options;
  const path = rules[rule]?.path;
  return {
    mask: `masks ${plural(count, "value")} at ${path}`,
    omit: `omits ${plural(count, "value")} at ${path}`,
    pick: `omits ${plural(count, "key")} at ${path}`,
    depth: `cuts ${plural(count, "container")} at depth ${maxDepth}`,
    comments: `drops ${plural(count, "comment")}`,
    changed: `has ${plural(count, "value")} that the dialect changed`,
    cautions: `comes from ${DIALECT_NAMES[dialect]} that was read with ${plural(count, "warning")}`,
    expanded: `has ${plural(count, "string")} expanded into the JSON that ${count === 1 ? "it" : "they"} held`,
    columns: `lacks ${plural(count, "hidden column")}`,
    duplicates: `renames ${plural(count, "duplicate key")} with a number, as in "id_2"`,
    unwritable: `writes ${plural(count, "value")} that the format lacks as text`,
    guarded: `has an apostrophe before ${plural(count, "cell")} that a spreadsheet would run as a formula`,
    digits: `has ${plural(count, "number")} of over 15 digits that a spreadsheet would round`,
    zeros: `has ${plural(count, "code")} like 007 whose zeros a spreadsheet drops unless it imports the column as text`,
    points: `has ${plural(count, "number")} like 1.5 that a spreadsheet set to decimal commas misreads unless it imports the file as English`,
    lumped: `has ${count === 1 ? "a whole array in one cell" : `each of ${plural(count, "array")} in one cell`}${query === null ? "" : " (end the filter with [*] for a row per item)"}`,
    filter: `holds only the filter's ${plural(count, "match", "matches")}`,
  }[kind];
}

/** All of them, to follow a subject such as "It". */
export function describeLosses(losses: Loss[], options: ResolvedOptions): string {
  const clauses = losses.map((loss) => describeLoss(loss, options));
  // Rules come in any number, and would crowd out the other kinds.
  const rules = losses.flatMap(({ rule }, at) => (rule === undefined ? [] : [at]));
  const unnamed = rules.length - NAMED_RULES;
  if (unnamed > 1) clauses.splice(rules[NAMED_RULES], unnamed, `hides data by ${unnamed} more rules`);
  return new Intl.ListFormat("en-GB").format(clauses);
}
