/* The Filter field's text as JSONPaths, and the help that the page gives with it. */
import { scannedDocument } from "../engine/document.ts";
import { OptionError } from "../engine/options/resolve.ts";
import type { Pipeline } from "../engine/pipeline.ts";
import { type Completion, Guide, type Stop } from "../engine/query/guide.ts";
import { isValidPath } from "../engine/query/probe.ts";
import { type Hint, hintFor, readingsOf, splitSteps } from "../engine/query/typed.ts";
import type { CompileQuery } from "../engine/query/types.ts";
import { loadCompiler } from "../engine/stages.ts";
import { Pacer } from "./pace.ts";
import type { ReadAhead } from "./read-ahead.ts";

export interface Filtering {
  /** The first that has a match is used. While the text is not a path, these are of as much of it as is. */
  paths: string[];
  error?: string;
  hint?: Hint;
}

export function errorOf(compile: CompileQuery, path: string): OptionError | undefined {
  try {
    return void compile(path);
  } catch (error) {
    if (error instanceof OptionError) return error;
    throw error;
  }
}

export function readFilter(typed: string, compile: CompileQuery): Filtering {
  const isValid = (path: string): boolean => isValidPath(compile, path);
  const given = hintFor(typed);
  const hint = given && { text: given.text, path: given.path && isValid(given.path) ? given.path : undefined };
  const readings = readingsOf(typed);
  const paths = isValid(typed) ? [typed] : readings.filter(isValid);
  if (paths.length > 0) return { paths, hint };
  const starts = readings.flatMap((path) => {
    const steps = splitSteps(path.slice(1));
    while (steps.length > 0 && !isValid(`$${steps.join("")}`)) steps.pop();
    return steps.length > 0 ? `$${steps.join("")}` : [];
  });
  // The page gives the advice apart, with a button.
  const { message } = (errorOf(compile, readings[0]) as OptionError).cause as Error;
  return { paths: [...new Set(starts)], error: message, hint };
}

/** What is needed of a job. */
interface Ran {
  pipeline: Pipeline | undefined;
  signal: AbortSignal;
  file: ReadAhead | undefined;
}

async function guideFor({ pipeline }: Ran, text: string): Promise<Guide | undefined> {
  // Only a verdict is wanted when a rule has a bad path, and the keys that it was meant to hide must not be offered.
  if (!pipeline?.stats || pipeline.task.wants === "verdict") return undefined;
  const { options } = pipeline.task;
  const pieces = pipeline.expansion?.pieces ?? pipeline.open({ scannedDocument }).pieces;
  return new Guide(pieces, options, await loadCompiler({ ...options, query: text }));
}

export async function completeFilter(job: Ran, typed: string, signal: AbortSignal): Promise<Completion[]> {
  const guide = await guideFor(job, typed);
  return guide ? new Pacer(signal).finish(guide.complete(typed)) : [];
}

export async function explainFilter(job: Ran, path: string): Promise<Stop | undefined> {
  const guide = await guideFor(job, path);
  return guide && new Pacer(job.signal).finish(guide.findStop(path), job.file?.keepAhead);
}
