/* Explains invalid text with the tolerant reader. */
import { LIMITS } from "./limits.ts";
import type { Dialect } from "./options/types.ts";
import { JsonError } from "./problem.ts";
import { toProblems } from "./problem-list.ts";
import type { Fault } from "./scanner/fault.ts";
import type { Source } from "./source.ts";
import { readTolerantly, type TolerantResult } from "./tolerant/reader.ts";

/** Text that the dialect does not allow. The page goes on to use the reading. */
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

/** Why the scanner stopped: every error, where the input is small enough to look for them. */
export function explainFault(source: Source, dialect: Dialect, fault: Fault): JsonError {
  if (source.bytes.length <= LIMITS.repairBytes && fault.problem.code !== "limit") {
    try {
      const reading = readTolerantly(source.text(), dialect);
      if (reading.found.errors.length > 0) return new ReadError(source, reading);
    } catch (error) {
      if (error instanceof JsonError) return error;
      throw error;
    }
  }
  return new JsonError([fault.problem]);
}
