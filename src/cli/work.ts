/* Runs the pipeline over an input that can be read at will, and puts what it says into lines. It can run in any thread. */
import type { FaultList } from "../engine/faults/list.ts";
import { describeLeak } from "../engine/leak.ts";
import { describeDialect } from "../engine/options/dialects.ts";
import { isForeign } from "../engine/options/resolve.ts";
import { Pipeline } from "../engine/pipeline.ts";
import { JsonError } from "../engine/problem.ts";
import type { SchemaTexts } from "../engine/schema/compile.ts";
import { Source } from "../engine/source.ts";
import { loadStages } from "../engine/stages.ts";
import { type Input, inputOf, type Note, type Outcome, type Task } from "../engine/task.ts";
import { excerptFinder, excerptsAt, redacted } from "./excerpts.ts";
import { type FileRange, FileSource } from "./file-source.ts";
import { describeFixes, describeProblems } from "./messages.ts";

export interface Work {
  name: string;
  /** UTF-8. `encoding` is what it was before. */
  content: Uint8Array | FileRange;
  encoding: string;
  task: Task;
  schema?: SchemaTexts;
}

/** Output, which is valid until the next step; lines for standard error; or how far the work has come, from 0 to 1. */
export type Report = Uint8Array | string[] | number;
/** The result is undefined for invalid input. */
export type Reports = Generator<Report, Outcome | undefined>;

/** The page offers no dialect for one trailing comma, since it has a Fix at hand. A script needs the flag. */
function hints(name: string, { offer, needsOnlyJsonc }: Pick<FaultList, "offer" | "needsOnlyJsonc">): string[] {
  if (offer && isForeign(offer.dialect))
    return [
      `${name}: This looks like ${describeDialect(offer.dialect)}. To read it so, use --dialect ${offer.dialect}.`,
    ];
  if (offer && !offer.isValid)
    return [
      `${name}: This looks like JSON Lines with some bad lines. Use --dialect jsonl, with --repair or --skip-invalid.`,
    ];
  const other = offer?.dialect ?? (needsOnlyJsonc ? "jsonc" : undefined);
  return other ? [`${name}: This is valid ${describeDialect(other)}. To read it so, use --dialect ${other}.`] : [];
}

function describeNote(name: string, { options }: Task, note: Note): string[] {
  if (note.kind === "fixes") return describeFixes(name, note.fixes, note.unlisted);
  if (note.kind === "changed") return describeProblems(name, note.values);
  return note.leaks.map((leak) => `${name}: warning: ${describeLeak(leak, options)}`);
}

export function* report(name: string, pipeline: Pipeline): Reports {
  const { task, redaction } = pipeline;
  try {
    const steps = pipeline.run();
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) {
        const { violations, warnings } = step.value;
        const excerptOf = redacted(excerptFinder(pipeline.input.bytes), redaction);
        if (violations) yield describeProblems(name, violations, excerptOf);
        yield describeProblems(name, warnings, excerptOf);
        return violations ? undefined : step.value;
      }
      if (step.value && !(step.value instanceof Uint8Array)) yield describeNote(name, task, step.value);
      else yield step.value?.length ? step.value : pipeline.fraction;
    }
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const { faults, input } = pipeline;
    const excerptOf = faults ? excerptsAt(input.bytes, error.problems, faults.byteOffsets) : excerptFinder(input.bytes);
    yield describeProblems(name, error, redacted(excerptOf, redaction));
    if (faults) yield hints(name, faults);
    return undefined;
  }
}

export async function pipelineFor({ content, encoding, task }: Work): Promise<Pipeline> {
  const input: Input =
    content instanceof Uint8Array
      ? inputOf(new Source(content, encoding))
      : { bytes: new FileSource(content), encoding };
  return new Pipeline(task, await loadStages(task), input);
}

export async function startWork(work: Work): Promise<Reports> {
  const pipeline = await pipelineFor(work);
  pipeline.check = work.schema && (await import("./schema.ts")).checkAgainst(work.schema);
  return report(work.name, pipeline);
}
