import { ReadError } from "./diagnose.ts";
import { LIMITS } from "./limits.ts";
import { isStreamed } from "./options/resolve.ts";
import type { Dialect } from "./options/types.ts";
import { type Edit, type Fix, isFix, JsonError, limitError } from "./problem.ts";
import { toProblems } from "./problem-list.ts";
import { Source } from "./source.ts";
import { applyEdits, sortEdits } from "./text/edits.ts";
import { isValidIn, readTolerantly } from "./tolerant/reader.ts";

export interface Repaired {
  text: string;
  fixes: Fix[];
  /** The edits of all the fixes, in the order in which they apply. */
  edits: Edit[];
}

function isValid(source: Source, dialect: Dialect): boolean {
  if (!source.scanner(dialect === "jsonl").check(source.bytes).fault) return true;
  return !isStreamed(dialect) && isValidIn(source.text(), dialect);
}

/** Mends what `dialect` does not allow. The result is valid in it, or this throws a `JsonError`. */
export function repairSource(
  source: Source,
  dialect: Dialect,
  fixLimit = Number.POSITIVE_INFINITY,
): Repaired & { unlisted: number } {
  if (source.bytes.length > LIMITS.repairBytes) throw limitError("repairBytes");
  if (isValid(source, dialect)) return { text: source.text(), fixes: [], edits: [], unlisted: 0 };

  const reading = readTolerantly(source.text(), dialect);
  const { errors } = reading.found;
  const hopeless = errors.filter((error) => error.edits.length === 0);
  if (hopeless.length > 0) throw new JsonError(toProblems(source, hopeless, "error").problems);
  // Edits at one offset apply in the order found, except that an opening quote must touch its text.
  const ordered = errors.toSorted((a, b) => Number(a.code === "missing-quote") - Number(b.code === "missing-quote"));
  const edits = sortEdits(ordered.flatMap((error) => error.edits));
  const text = applyEdits(source.text(), edits);
  if (!isValid(new Source(text), dialect)) throw new ReadError(source, reading);
  const { problems, unlisted } = toProblems(source, errors, "error", fixLimit);
  return { text, fixes: problems.filter(isFix), edits, unlisted };
}
