/* Collects what a value fails. One fault that repeats is one group, whose later members are only counted. */
import type { Document } from "../document.ts";
import { formatCount, LIMITS } from "../limits.ts";
import { MASK } from "../options/table.ts";
import type { Located } from "../pieces/piece.ts";
import type { Problem } from "../problem.ts";
import { withCause } from "../redaction/cause.ts";
import type { HiddenValues } from "../redaction/hidden-values.ts";
import { type Path, toPointer } from "../tree/paths.ts";
import type { Work } from "../work.ts";
import type { SchemaFile } from "./file.ts";
import { type Mark, marksOf, type Span, spanOf } from "./places.ts";
import type { Schema } from "./schema.ts";
import { describeValue, forCsv, listed } from "./words.ts";

/** A fault in more places than this is listed once. */
export const LISTED_APART = 5;
/** Faults are not found in the order of the text, so more are kept than will be listed. */
const KEPT_GROUPS = 4 * LIMITS.problems;
/** Of all groups together. Each also keeps its first few, to name their lines. */
const KEPT_PLACES = LIMITS.problems;

/** A value on the way down. */
export interface Visit extends Located {
  parent: Visit | undefined;
  /** Its key or its number. The root has neither. */
  step: string | number;
  /** The schema that its container gave it. */
  entry: Schema;
  /** It is the key of this member, for `propertyNames`. */
  keyOf?: Located;
}

export interface Fault {
  at: Visit;
  schema: Schema;
  keyword: string;
  /** Tells apart the faults of one keyword, such as which key is missing. */
  detail?: string;
  isWarning?: boolean;
  /** The value is none of a list, so which one it is matters. */
  isUnlisted?: boolean;
  /** It is called at once, or never. */
  describe(): string;
  /** For a value that is hidden, or a part of it: the same with none of its text. Without it, only the keyword is told. */
  describeHidden?(showsKey: HiddenValues["showsKey"]): string;
}

export interface Violation {
  problem: Problem;
  /** The later places of a group, as far as they are kept. */
  others: Mark[];
  /** Where its keyword is. */
  rule: { file: SchemaFile; node: number };
}

interface Group extends Pick<Fault, "schema" | "keyword" | "isWarning"> {
  count: number;
  told: { message: string; path: string }[];
  spans: Span[];
  /** The first few unlisted values that differ, each with its first place. */
  values: Map<string, Span>;
}

function pathOf(visit: Visit, hidden: HiddenValues | undefined): string {
  const path: Path = [];
  for (let at = visit; at.parent; at = at.parent)
    path.push(typeof at.step === "string" && hidden?.showsKey(at.keyOf ?? at) === false ? MASK : at.step);
  return toPointer(path.reverse());
}

function ruleOf({ schema: { file, node }, keyword }: Group): Violation["rule"] {
  return { file, node: file.entry(node, keyword) ?? node };
}

function describeRest(count: number, [first, ...others]: Mark[]): string {
  const lines = [...new Set(others.slice(0, 3).map(({ line }) => line))].filter((line) => line !== first.line);
  const where =
    lines.length === 0 ? "" : `, next on ${lines.length > 1 ? "lines" : "line"} ${listed(lines.map(String), "and")}`;
  return ` The same fault is in ${formatCount(count - 1)} more places${where}.`;
}

/** `marks` has one for each value. A rare one must not hide behind the common one, which is at `first`. */
function describeOthers(values: string[], marks: Mark[], first: Mark): string {
  const others = values
    .map((value, at) => `${value} (line ${marks[at].line})`)
    .slice(Number(marks[0]?.from === first.from));
  return others.length === 0 ? "" : ` Among them ${others.length > 1 ? "are" : "is"} ${listed(others, "and")}.`;
}

export class Violations {
  private readonly hidden: HiddenValues | undefined;
  private readonly groups = new Map<string, Group>();
  private readonly dropped = { errors: 0, warnings: 0 };
  private readonly kept = { errors: 0, warnings: 0, places: 0 };

  constructor(hidden: HiddenValues | undefined) {
    this.hidden = hidden;
  }

  add(fault: Fault): void {
    const { at, schema, keyword, detail = "", isWarning, isUnlisted } = fault;
    const severity = isWarning ? "warnings" : "errors";
    const name = `${schema.id} ${at.entry.id} ${keyword} ${detail}`;
    let group = this.groups.get(name);
    if (!group) {
      if (this.kept[severity] === KEPT_GROUPS) return void this.dropped[severity]++;
      this.kept[severity]++;
      group = { schema, keyword, isWarning, count: 0, told: [], spans: [], values: new Map() };
      this.groups.set(name, group);
    }
    if (++group.count <= LISTED_APART)
      group.told.push({ message: this.describe(fault), path: pathOf(at, this.hidden) });
    if (group.count <= LISTED_APART || this.kept.places++ < KEPT_PLACES) group.spans.push(spanOf(at));
    if (isUnlisted && group.values.size <= LISTED_APART && !this.isHidden(at)) {
      const value = describeValue(at);
      if (!group.values.has(value)) group.values.set(value, spanOf(at));
    }
  }

  private isHidden(at: Visit): boolean {
    const { hidden } = this;
    return hidden !== undefined && (at.keyOf ? !hidden.showsKey(at.keyOf) : hidden.touches(at));
  }

  private describe({ at, keyword, describe, describeHidden }: Fault): string {
    if (!this.hidden || !this.isHidden(at)) return describe();
    return describeHidden?.(this.hidden.showsKey) ?? `This fails the schema's "${keyword}".`;
  }

  /** The first of one severity, in the order of the text. */
  *list(document: Document, severity: Problem["severity"]): Work<{ violations: Violation[]; unlisted: number }> {
    const entries = [...this.groups.values()]
      .filter(({ isWarning = false }) => isWarning === (severity === "warning"))
      .flatMap((group) =>
        group.count > LISTED_APART
          ? { group, ...group.told[0], spans: group.spans, values: group.values }
          : group.told.map((told, at) => ({ group, ...told, spans: [group.spans[at]], values: new Map() })),
      );
    // Several parts of an `allOf` often ask for the same thing.
    const seen = new Set<string>();
    const all = entries.filter(
      ({ group: { count }, message, path, spans }) =>
        seen.size < seen.add(JSON.stringify([count > LISTED_APART && count, message, path, spans[0]])).size,
    );
    const first = all.sort((a, b) => a.spans[0][0] - b.spans[0][0]).slice(0, LIMITS.problems);
    const marks = yield* marksOf(
      document,
      first.flatMap(({ spans, values }) => [...spans, ...values.values()]),
    );
    const violations = first.map(({ group, message: told, path, spans, values }): Violation => {
      const message = document.translated === "csv" ? forCsv(told) : told;
      const { keyword, count } = group;
      const own = marks.splice(0, spans.length);
      const rest = describeOthers([...values.keys()], marks.splice(0, values.size), own[0]);
      const problem: Problem = { code: "schema", severity, message, ...own[0], path, keyword };
      if (count > LISTED_APART) Object.assign(problem, { message: message + describeRest(count, own) + rest, count });
      if (this.hidden) withCause(problem, problem.message);
      return { problem, others: own.slice(1), rule: ruleOf(group) };
    });
    // An alias of YAML leads back to its anchor.
    violations.sort((a, b) => a.problem.from - b.problem.from);
    return { violations, unlisted: all.length - first.length + this.dropped[`${severity}s`] };
  }
}
