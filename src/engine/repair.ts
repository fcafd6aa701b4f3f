import { ReadError } from "./diagnose.ts";
import { LIMITS } from "./limits.ts";
import { isStreamed } from "./options/resolve.ts";
import type { Dialect } from "./options/types.ts";
import { type Edit, type Fix, JsonError, limitError, type Mended } from "./problem.ts";
import { toProblems } from "./problem-list.ts";
import { Source } from "./source.ts";
import { applyEdits, sortEdits } from "./text/edits.ts";
import { endOfWholeCharacters } from "./text/utf8.ts";
import type { Departure } from "./tolerant/departures.ts";
import { describeDone, removedBy } from "./tolerant/done.ts";
import { isValidIn, readTolerantly } from "./tolerant/reader.ts";

export interface Repaired {
  text: string;
  /** In the order of the text. */
  fixes: Mended[];
  unlisted: number;
  /** The edits of all the fixes, in the order in which they apply. */
  edits: Edit[];
}

/** How much of each removal is kept to be shown. */
const SHOWN_CHARACTERS = 2000;

function isValid(source: Source, dialect: Dialect): boolean {
  if (!source.scanner(dialect === "jsonl").check(source.bytes).fault) return true;
  return !isStreamed(dialect) && isValidIn(source.text(), dialect);
}

/** Past the limit, the guesses and removals are the last to be left out. */
function listFixes(source: Source, errors: Departure[], limit: number): Mended[] {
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

/** Mends what `dialect` does not allow. The result is valid in it, or this throws a `JsonError`. */
export function repairSource(given: Source, dialect: Dialect, fixLimit = Number.POSITIVE_INFINITY): Repaired {
  if (given.bytes.length > LIMITS.repairBytes) throw limitError("repairBytes");
  const end = endOfWholeCharacters(given.bytes);
  const source = end < given.bytes.length ? new Source(given.bytes.subarray(0, end), given.encoding) : given;
  if (isValid(source, dialect)) return { text: given.text(), fixes: [], edits: [], unlisted: 0 };

  const reading = readTolerantly(source.text(), dialect);
  const { errors } = reading.found;
  const hopeless = errors.filter((error) => error.edits.length === 0);
  if (hopeless.length > 0) throw new JsonError(toProblems(source, hopeless, "error").problems);
  // Edits at one offset apply in the order found, except that an opening quote must touch its text.
  const ordered = errors.toSorted((a, b) => Number(a.code === "missing-quote") - Number(b.code === "missing-quote"));
  const edits = sortEdits(ordered.flatMap((error) => error.edits));
  const text = applyEdits(source.text(), edits);
  if (!isValid(new Source(text), dialect)) throw new ReadError(source, reading);
  if (source !== given) errors.push(cutCharacter(source.text().length));
  const fixes = listFixes(source, errors, fixLimit);
  return { text, fixes, edits, unlisted: errors.length - fixes.length };
}

function cutCharacter(at: number): Departure {
  const done = "Removed the part of a character at which the input ends.";
  const range = { from: at, to: at };
  return { code: "encoding", ...range, message: done, done, edits: [{ ...range, insert: "" }], removes: true };
}
