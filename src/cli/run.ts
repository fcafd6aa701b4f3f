/* Gives one input to the pipeline: as it comes if that is enough, and otherwise as bytes or a file to read at will. */
import { MB } from "../engine/limits.ts";
import { Pipeline } from "../engine/pipeline.ts";
import { JsonError } from "../engine/problem.ts";
import { loadStages } from "../engine/stages.ts";
import { type Outcome, streams, type Task } from "../engine/task.ts";
import { HeldBytes } from "../engine/view/byte-source.ts";
import { type Chunks, peek } from "./chunks.ts";
import { type FindExcerpt, redacted, Tail } from "./excerpts.ts";
import type { InputFile } from "./input.ts";
import { describeProblems } from "./messages.ts";
import type { Progress } from "./progress.ts";
import { listensForSignals } from "./signals.ts";
import type { Sink } from "./sinks.ts";
import { SpoolError } from "./spool.ts";
import { say } from "./terminal.ts";
import { workInThread } from "./threads.ts";
import { startWork, type Work } from "./work.ts";

/** An input up to this size is read whole first, so that invalid input writes nothing at all. */
export const HELD_BYTES = 8 * MB;

export interface Run {
  input: InputFile;
  task: Task;
  schema: Work["schema"];
  sink: Sink;
  progress: Progress;
  /** Bad lines have been taken out of the chunks. */
  isSifted: boolean;
}

async function work(
  { input, task, schema, sink, progress }: Run,
  content: Work["content"],
): Promise<Outcome | undefined> {
  const given = { name: input.name, content, encoding: input.encoding, task, schema };
  const isBrief = content instanceof Uint8Array && !listensForSignals();
  const reports = isBrief ? await startWork(given) : workInThread(given);
  try {
    progress.working(0);
    for (;;) {
      const { done, value } = await reports.next();
      if (done) return value;
      if (typeof value === "number") progress.working(value);
      else if (Array.isArray(value)) say(value);
      else await sink.write(value);
    }
  } finally {
    await reports.return(undefined);
  }
}

async function stream(run: Run, chunks: Chunks): Promise<Outcome | undefined> {
  const { input, sink } = run;
  const task = { ...run.task, isHasty: true };
  const unkept = { bytes: new HeldBytes(), encoding: input.encoding };
  const pipeline = new Pipeline(task, await loadStages(task), unkept);
  const tail = new Tail();
  try {
    for await (const chunk of chunks) {
      tail.add(chunk, pipeline.scanner.source);
      for (const output of pipeline.write(chunk)) if (output) await sink.write(output);
      if (!pipeline.wantsInput) break;
    }
    unkept.encoding = input.encoding;
    for (let steps = pipeline.end(); ; ) {
      const { done, value } = steps.next();
      if (done) return value;
      if (value instanceof Uint8Array) await sink.write(value);
    }
  } catch (error) {
    if (!(error instanceof JsonError) || !pipeline.scanner.fault) throw error;
    if (!(await listsErrors(run))) sayFirstError(input.name, error, redacted(tail.finder(), pipeline.redaction));
    return undefined;
  }
}

/** A file can be read again, for all of its errors instead of the first. */
async function listsErrors(run: Run): Promise<boolean> {
  const { input, task } = run;
  if (input.size === undefined || run.isSifted) return false;
  try {
    const chunks = await input.open();
    return !(await work({ ...run, task: { ...task, wants: "verdict" } }, await input.asFile(chunks, false)));
  } catch (error) {
    if (error instanceof SpoolError) return false;
    throw error;
  }
}

function sayFirstError(name: string, error: JsonError, excerptOf: FindExcerpt): void {
  const [{ code, column }] = error.problems;
  say(describeProblems(name, error, excerptOf));
  if (code === "multiple-documents" && column === 1)
    say([`${name}: This looks like JSON Lines. To read it so, use --dialect jsonl.`]);
}

/** Undefined if the input is invalid, which has then been said. */
export async function runInput(run: Run, chunks: Chunks): Promise<Outcome | undefined> {
  const { input, task } = run;
  // Records from a pipe are written as they come, as `tail -f` needs.
  const isLive = streams(task) && input.size === undefined && task.options.dialect === "jsonl";
  const { head, isWhole, all } = await peek(chunks, isLive ? 0 : HELD_BYTES + 1);
  if (isWhole) return work({ ...run, task: { ...task, checksFirst: true } }, head);
  if (streams(task)) return stream(run, all);
  try {
    return await work(run, await input.asFile(all, run.isSifted));
  } catch (error) {
    const once: Task = { ...task, wants: "verdict" };
    if (!(error instanceof SpoolError) || task.wants !== "warnings" || run.schema || !streams(once)) throw error;
    say([`${input.name}: warning: duplicate keys are not looked for, since for that ${error.message}.`]);
    return stream({ ...run, task: once }, error.chunks);
  }
}
