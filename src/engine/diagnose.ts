/* Explains invalid text with the tolerant reader. */
import { finish, Input } from "./faults/input.ts";
import { SIZES } from "./faults/limits.ts";
import { type Survey, surveyFaults } from "./faults/survey.ts";
import type { Dialect } from "./options/types.ts";
import { JsonError } from "./problem.ts";
import { type ProblemList, toProblems } from "./problem-list.ts";
import type { Fault } from "./scanner/fault.ts";
import type { Source } from "./source.ts";
import { Departures, LEVELS } from "./tolerant/departures.ts";
import { readTolerantly, type TolerantResult } from "./tolerant/reader.ts";

/** Text that the dialect does not allow. The page goes on to use the reading. */
export class ReadError extends JsonError {
  readonly #reading: TolerantResult;

  constructor(
    source: Source,
    reading: TolerantResult,
    list: ProblemList = toProblems(source, reading.found.errors, "error"),
  ) {
    super(list.problems, list.unlisted);
    this.#reading = reading;
  }

  get reading(): TolerantResult {
    return this.#reading;
  }
}

/** For text that was read in stretches. Of its reading, only the needed level is kept. */
export class SurveyError extends ReadError {
  readonly #survey: Survey;

  constructor(source: Source, dialect: Dialect, survey: Survey) {
    const found = Object.assign(new Departures(LEVELS[dialect]), { neededLevel: survey.neededLevel });
    super(source, { found, tokenCount: 0, isSequence: false }, survey);
    this.#survey = survey;
  }

  get survey(): Survey {
    return this.#survey;
  }
}

/** Every error of the text, or undefined if it has none. */
export function findErrors(source: Source, dialect: Dialect): JsonError | undefined {
  try {
    const survey = finish(surveyFaults(new Input(source, source.encoding), dialect, SIZES));
    if (survey?.problems[0]?.code === "encoding") return new JsonError(survey.problems);
    if (survey) return survey.problems.length > 0 ? new SurveyError(source, dialect, survey) : undefined;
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
