/* The list of what Repair did to a text that was read whole. */
import type { Fix, Mended } from "../problem.ts";
import { toProblems } from "../problem-list.ts";
import type { Source } from "../source.ts";
import type { Departure } from "./departures.ts";
import { CUT_CHARACTER, describeDone, removedBy, SHOWN_CHARACTERS } from "./done.ts";

/** Past the limit, the guesses and removals are the last to be left out. */
export function listFixes(source: Source, errors: Departure[], limit: number): Mended[] {
  const text = source.text();
  const doubtful = errors.filter(({ guess, removes }) => guess || removes).slice(0, limit);
  const sure = errors.filter(({ guess, removes }) => !guess && !removes).slice(0, limit - doubtful.length);
  const chosen = new Set([...doubtful, ...sure]);
  const listed = errors.filter((error) => chosen.has(error)).sort((a, b) => a.from - b.from);
  return toProblems(source, listed, "error", limit).problems.map((fix, at) => ({
    ...(fix as Fix),
    message: describeDone(text, listed[at]),
    ...(listed[at].removes && { removed: removedBy(text, listed[at], SHOWN_CHARACTERS) }),
  }));
}

export function cutCharacter(at: number): Departure {
  const done = CUT_CHARACTER;
  const range = { from: at, to: at };
  return { code: "encoding", ...range, message: done, done, edits: [{ ...range, insert: "" }], removes: true };
}
