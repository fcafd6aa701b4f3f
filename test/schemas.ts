/* A check against a schema, in the ways that otherwise only large or deep documents take. */
import { ALL_STAGES } from "../src/engine/all-stages.ts";
import { DEFAULTS } from "../src/engine/options/resolve.ts";
import type { Dialect } from "../src/engine/options/types.ts";
import { GRAIN, type Grain } from "../src/engine/pieces/survey.ts";
import { Pipeline } from "../src/engine/pipeline.ts";
import type { Problem } from "../src/engine/problem.ts";
import { checkSchema, problemsOf } from "../src/engine/schema/check.ts";
import { type SchemaOptions, schemaOf } from "../src/engine/schema/library.ts";
import type { Tuning } from "../src/engine/schema/review.ts";
import type { Schema } from "../src/engine/schema/schema.ts";
import { Source } from "../src/engine/source.ts";
import { inputOf } from "../src/engine/task.ts";
import { finish } from "../src/engine/work.ts";

type Strain = Tuning & { grain: Grain };

export const STRAINS: Strain[] = [
  { grain: GRAIN, judgedDepth: 0 },
  { grain: { longBytes: 1, runBytes: 1 }, itemsPerPass: 2 },
  { grain: { longBytes: 12, runBytes: 6 }, judgedDepth: 2 },
];

/** The errors. The text is scanned a byte at a time, so that it can be cut anywhere. */
export function reviewed(text: string, options: SchemaOptions & { dialect?: Dialect }, strain: Strain): Problem[] {
  const source = new Source(text);
  const task = { options: { ...DEFAULTS, dialect: options.dialect ?? "json" }, wants: "verdict" } as const;
  const pipeline = new Pipeline(task, ALL_STAGES, inputOf(source), strain.grain);
  for (let at = 0; at < source.bytes.length; at++) finish(pipeline.write(source.bytes.subarray(at, at + 1)));
  finish(pipeline.end());
  const findings = finish(checkSchema(pipeline.open(ALL_STAGES), schemaOf(options) as Schema, undefined, strain));
  return problemsOf(findings.errors).problems;
}
