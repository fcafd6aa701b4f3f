/* Gives what the readers find its places. It does not need the tolerant reader, which the page loads on use. */
import { LIMITS } from "./limits.ts";
import type { Fix, Problem } from "./problem.ts";
import type { Source } from "./source.ts";
import { findDuplicates } from "./spans/duplicates.ts";
import type { SpanIndex } from "./spans/span-index.ts";
import { sortEdits } from "./text/edits.ts";
import { type Place, placeFinder, unitOffsets } from "./text/position.ts";
import { type Departure, excerpt } from "./tolerant/departures.ts";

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
  const problems = listed.map(({ code, message, from, to, edits, guess = false, removes = false }): Problem | Fix => {
    const problem = { code, severity, message, ...placeOf(from), from: from + shift, to: to + shift };
    if (edits.length === 0 || severity === "warning") return problem;
    const shifted = edits.map((edit) => ({ from: edit.from + shift, to: edit.to + shift, insert: edit.insert }));
    return { ...problem, edits: sortEdits(shifted), guess, removes };
  });
  return { problems, unlisted: departures.length - problems.length };
}

/** `restore` maps UTF-16 offsets in the index's text to the source's. */
export function findDuplicateKeys(source: Source, index: SpanIndex, restore: (offset: number) => number): ProblemList {
  const all = findDuplicates(index);
  if (all.length === 0) return { problems: [], unlisted: 0 };
  const listed = all.slice(0, LIMITS.problems);
  const { keyFrom, keyTo } = index;
  const units = unitOffsets(
    index.bytes,
    listed.flatMap(({ member, first }) => [keyFrom[member], keyTo[member], keyFrom[first]]),
  );
  const offsetOf = (byteOffset: number): number => restore(units.get(byteOffset) as number);

  const placeOf = placeFinder(source.text());
  const firsts = listed.map(({ first }) => first).sort((a, b) => a - b);
  const places = new Map(firsts.map((first) => [first, placeOf(offsetOf(keyFrom[first]))]));
  const departures = listed.map(({ member, first }): Departure => {
    const { line, column } = places.get(first) as Place;
    const message = `The key "${excerpt(index.key(member))}" is also at line ${line}, column ${column}. Both are kept here, but most programs keep only the last.`;
    return { code: "duplicate-key", from: offsetOf(keyFrom[member]), to: offsetOf(keyTo[member]), message, edits: [] };
  });
  return { problems: toProblems(source, departures, "warning").problems, unlisted: all.length - listed.length };
}
