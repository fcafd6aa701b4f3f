/* Explains invalid text with the tolerant reader. */
import { Buffered } from "./faults/buffered.ts";
import { SIZES } from "./faults/limits.ts";
import { surveyFaults } from "./faults/survey.ts";
import type { Dialect } from "./options/types.ts";
import { JsonError } from "./problem.ts";
import { toProblems } from "./problem-list.ts";
import type { Fault } from "./scanner/fault.ts";
import type { Source } from "./source.ts";
import { readTolerantly, type TolerantResult } from "./tolerant/reader.ts";
import { finish } from "./work.ts";

/** Text that the dialect does not allow. The reading tells which other dialect to offer. */
export class ReadError extends JsonError {
  readonly #reading: TolerantResult;

  constructor(source: Source, reading: TolerantResult) {
    const { problems, unlisted } = toProblems(source, reading.found.errors, "error");
    super(problems, unlisted);
    this.#reading = reading;
  }

  get reading(): TolerantResult {
    return this.#reading;
  }
}

/** Every error of the text, or undefined if it has none. */
export function findErrors(source: Source, dialect: Dialect): JsonError | undefined {
  try {
    const survey = finish(surveyFaults(new Buffered(source, source.encoding), dialect, SIZES));
    if (survey) return survey.problems.length > 0 ? new JsonError(survey.problems, survey.unlisted) : undefined;
    const reading = readTolerantly(source.text(), dialect);
    return reading.found.errors.length > 0 ? new ReadError(source, reading) : undefined;
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
}

/** Why the scanner stopped. */
export function explainFault(source: Source, dialect: Dialect, fault: Fault): JsonError {
  return (fault.problem.code === "limit" ? undefined : findErrors(source, dialect)) ?? new JsonError([fault.problem]);
}
