/* Gives what the readers find its places. It does not need the tolerant reader, which the page loads on use. */
import { LIMITS } from "./limits.ts";
import type { Fix, Problem } from "./problem.ts";
import { withCause } from "./redaction/cause.ts";
import type { Source } from "./source.ts";
import { sortEdits } from "./text/edits.ts";
import { placeFinder } from "./text/position.ts";
import type { Departure } from "./tolerant/departures.ts";

export interface ProblemList {
  problems: Problem[];
  /** How many more there are, past the limit of the list. */
  unlisted: number;
}

/** In the order of the text. A departure that has edits becomes a `Fix`. */
export function toProblems(
  source: Source,
  departures: Departure[],
  severity: Problem["severity"],
  limit: number = LIMITS.problems,
): ProblemList {
  const placeOf = placeFinder(source.text());
  const shift = source.bomUnits;
  const listed = departures.toSorted((a, b) => a.from - b.from).slice(0, limit);
  const problems = listed.map((departure): Problem | Fix => {
    const { code, message, cause, from, to, edits, guess = false, removes = false } = departure;
    const problem = { code, severity, message, ...placeOf(from), from: from + shift, to: to + shift };
    if (edits.length === 0 || severity === "warning") return withCause(problem, cause);
    const shifted = edits.map((edit) => ({ from: edit.from + shift, to: edit.to + shift, insert: edit.insert }));
    return { ...problem, edits: sortEdits(shifted), guess, removes };
  });
  return { problems, unlisted: departures.length - problems.length };
}

/** In the order of the text. */
export function mergeLists(first: ProblemList, second: ProblemList): ProblemList {
  const problems = [...first.problems, ...second.problems].sort((a, b) => a.from - b.from);
  const excess = problems.splice(LIMITS.problems).length;
  return { problems, unlisted: first.unlisted + second.unlisted + excess };
}
