/* Comparison as the library offers it. */
import { ALL_STAGES } from "../all-stages.ts";
import type { Document } from "../document.ts";
import { chunksToString } from "../format.ts";
import { DEFAULTS } from "../options/resolve.ts";
import type { Dialect } from "../options/types.ts";
import { Pipeline } from "../pipeline.ts";
import { JsonError } from "../problem.ts";
import { type Input, Source } from "../source.ts";
import { inputOf } from "../task.ts";
import { finish } from "../work.ts";
import { setScene } from "./compare.ts";
import type { Equality } from "./equality.ts";
import { type Difference, listDifferences } from "./list.ts";
import type { Criteria } from "./options.ts";
import { writePatch } from "./patch.ts";
import { COARSE, describePatch } from "./words.ts";

export interface Comparison {
  equal: boolean;
  differences: Difference[];
  /** Only when there are more differences than the list holds: how many more. */
  unlisted?: number;
}

type Resolved = Criteria & { dialect: Dialect };
type Warn = (message: string) => void;

function read(input: Input, name: string, dialect: Dialect, warn: Warn): Document {
  const task = { options: { ...DEFAULTS, dialect, minify: true }, wants: "verdict" } as const;
  try {
    const pipeline = new Pipeline(task, ALL_STAGES, inputOf(new Source(input)));
    finish(pipeline.run());
    const document = pipeline.open(ALL_STAGES);
    for (const { message, line, column } of document.cautions.problems)
      warn(`${name} side: ${message} (line ${line}, column ${column})`);
    return document;
  } catch (error) {
    if (error instanceof JsonError) error.message = `${name} side: ${error.message}`;
    throw error;
  }
}

function sceneOf(left: Input, right: Input, { dialect, ...criteria }: Resolved, warn: Warn): Equality {
  for (const path of criteria.ignore) ALL_STAGES.compile(path);
  return setScene(
    [read(left, "Left", dialect, warn), read(right, "Right", dialect, warn)],
    criteria,
    DEFAULTS,
    ALL_STAGES.compile,
  );
}

export function compareInputs(left: Input, right: Input, options: Resolved, warn: Warn): Comparison {
  const { summary, differences } = finish(listDifferences(sceneOf(left, right, options, warn)));
  const unlisted = summary.total - differences.length;
  if (summary.isCoarse) warn(COARSE);
  return { equal: summary.total === 0, differences, ...(unlisted > 0 && { unlisted }) };
}

export function patchInputs(left: Input, right: Input, options: Resolved, warn: Warn): string {
  function* chunks(): Generator<Uint8Array> {
    const outcome = yield* writePatch(sceneOf(left, right, options, warn));
    if (outcome.summary.isCoarse) warn(COARSE);
    for (const warning of describePatch(outcome)) warn(warning);
  }
  return chunksToString(chunks());
}
