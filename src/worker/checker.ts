/* The check against a schema, in a worker of its own: a pattern that backtracks can only be stopped by ending it. */

import { LIMIT_MESSAGES } from "../engine/limit-messages.ts";
import { LIMITS } from "../engine/limits.ts";
import type { Dialect } from "../engine/options/types.ts";
import type { Problem, Range } from "../engine/problem.ts";
import { wholeInputProblem } from "../engine/problem.ts";
import { checkSchema } from "../engine/schema/check.ts";
import { compileSchema } from "../engine/schema/compile.ts";
import { type Context, contextInJson, contextInYaml } from "../engine/schema/context.ts";
import { SchemaError, type SchemaFile, type SchemaText } from "../engine/schema/file.ts";
import { type Mark, marksOf, spanOf } from "../engine/schema/places.ts";
import type { Schema } from "../engine/schema/schema.ts";
import { slipsIn } from "../engine/schema/slips.ts";
import { describeAt, type Suggestion, suggest } from "../engine/schema/suggest.ts";
import type { Violation } from "../engine/schema/violations.ts";
import { finish } from "../engine/work.ts";
import { toSource } from "./content.ts";
import { type Held, hold, nameOf } from "./holding.ts";
import { Pacer } from "./pace.ts";
import type { Begin, Content, JobRequest, OnProgress } from "./protocol.ts";

/** Every call brings it, since the worker may be new. */
export interface SchemaRequest {
  /** Changes with anything below. */
  key: string;
  name: string;
  content: Content;
  dialect: Dialect;
  references: SchemaText[];
}

export type SchemaFault = Pick<SchemaError, "file" | "problems" | "missing">;

/** A place in the schema's own text, or with `file` in another that it refers to. */
export type Rule = Mark & { file: string | undefined };

export interface Checked {
  /** The errors, and then the warnings. */
  violations: { problem: Problem; others: Mark[]; rule: Rule }[];
  unlisted: number;
  /** Warnings about the schema itself. */
  slips: Problem[];
}

/** A place in the text that is being typed. */
export interface Cursor {
  content: Content;
  dialect: Dialect;
  offset: number;
}

/** The share of the time that the scan takes. */
const SCAN_SHARE = 1 / 3;

function compile({ name, content, dialect, references }: SchemaRequest): Schema | SchemaFault {
  if (!Array.isArray(content) && content.size > LIMITS.schemaBytes)
    return { file: undefined, problems: [wholeInputProblem("limit", LIMIT_MESSAGES.schemaBytes)], missing: [] };
  try {
    return compileSchema({ main: { name, text: toSource(content).text(), dialect }, references });
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    return { file: error.file, problems: error.problems, missing: error.missing };
  }
}

function rulesOf(violations: Violation[]): Rule[] {
  const rules: Rule[] = [];
  for (const file of new Set<SchemaFile>(violations.map(({ rule }) => rule.file))) {
    const own = [...violations.keys()].filter((at) => violations[at].rule.file === file);
    const spans = own.map((at) => spanOf(file.at(violations[at].rule.node)));
    for (const [at, mark] of finish(marksOf(file.document, spans)).entries())
      rules[own[at]] = { ...mark, file: file.name };
  }
  return rules;
}

function contextOf({ content, dialect, offset }: Cursor): Context | undefined {
  if (dialect === "csv") return undefined;
  return (dialect === "yaml" ? contextInYaml : contextInJson)(toSource(content).text(), offset);
}

export class Checker {
  private readonly begin: Begin;
  private compiled: { key: string; outcome: Schema | SchemaFault } | undefined;
  /** The input changes with each key, and the schema seldom. */
  private readonly slips = new WeakMap<Schema, Problem[]>();
  private held: Held | undefined;

  constructor(begin: Begin) {
    this.begin = begin;
  }

  /** With no input, only the schema is checked. */
  async run(
    given: SchemaRequest,
    input: JobRequest | undefined,
    onProgress: OnProgress,
  ): Promise<SchemaFault | Checked | undefined> {
    const signal = this.begin("job");
    const schema = this.schemaOf(given);
    if ("problems" in schema) return schema;
    if (!input || this.held?.name !== nameOf(input)) this.held = undefined;
    if (!input) return undefined;
    const held =
      this.held ?? (await hold(input, signal, ({ fraction }) => onProgress({ fraction: fraction * SCAN_SHARE })));
    this.held = held;
    const { pieces } = held.document;
    pieces.bytesRead = 0;
    const tell = (): void =>
      onProgress({ fraction: SCAN_SHARE + (1 - SCAN_SHARE) * Math.min(pieces.bytesRead / pieces.source.size, 1) });
    const { errors, warnings } = await new Pacer(signal, tell).finish(
      checkSchema(held.document, schema, held.job.pipeline?.redaction),
      held.job.file?.keepAhead,
    );
    const all = [...errors.violations, ...warnings.violations];
    const rules = rulesOf(all);
    const slips = this.slips.get(schema) ?? slipsIn(schema);
    this.slips.set(schema, slips);
    return {
      violations: all.map(({ problem, others }, at) => ({ problem, others, rule: rules[at] })),
      unlisted: errors.unlisted + warnings.unlisted,
      slips,
    };
  }

  suggest(
    given: SchemaRequest,
    cursor: Cursor,
  ): (Range & { hasColon: boolean; suggestions: Suggestion[] }) | undefined {
    const [schema, context] = [this.schemaOf(given), contextOf(cursor)];
    if ("problems" in schema || !context) return undefined;
    return { from: context.from, to: context.to, hasColon: context.hasColon, suggestions: suggest(schema, context) };
  }

  describe(given: SchemaRequest, cursor: Cursor): (Range & { text: string }) | undefined {
    const [schema, context] = [this.schemaOf(given), contextOf(cursor)];
    if ("problems" in schema || !context || context.from === context.to) return undefined;
    const text = describeAt(schema, context);
    return text === undefined ? undefined : { from: context.from, to: context.to, text };
  }

  private schemaOf(given: SchemaRequest): Schema | SchemaFault {
    if (this.compiled?.key !== given.key) this.compiled = { key: given.key, outcome: compile(given) };
    return this.compiled.outcome;
  }
}
