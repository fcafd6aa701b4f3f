import { ReadError } from "./diagnose.ts";
import { Buffered } from "./faults/buffered.ts";
import { SIZES, type Sizes } from "./faults/limits.ts";
import { mendLarge } from "./faults/mend-large.ts";
import { LIMITS } from "./limits.ts";
import { isStreamed } from "./options/resolve.ts";
import type { Dialect } from "./options/types.ts";
import { type Edit, JsonError, limitError, type Mended } from "./problem.ts";
import { toProblems } from "./problem-list.ts";
import { MAX_STRING_LENGTH, Source } from "./source.ts";
import { applyEdits } from "./text/edits.ts";
import { decodeText, endOfWholeCharacters } from "./text/utf8.ts";
import { editsOf } from "./tolerant/departures.ts";
import { cutCharacter, listFixes } from "./tolerant/fixes.ts";
import { isValidIn, readTolerantly } from "./tolerant/reader.ts";
import { SplicedBytes } from "./view/byte-source.ts";
import { finish } from "./work.ts";

export interface Repaired {
  text: string;
  /** In the order of the text. */
  fixes: Mended[];
  unlisted: number;
  /** What makes the repaired text, in order. In a large text, one edit may stand for many fixes that are not listed. */
  edits: Edit[];
}

function isValid(source: Source, dialect: Dialect): boolean {
  if (!source.scanner(dialect === "jsonl").check(source.bytes).fault) return true;
  return !isStreamed(dialect) && isValidIn(source.text(), dialect);
}

export function refuseOverLimit(size: number, dialect: Dialect): void {
  if (size > LIMITS.inputBytes) throw limitError("inputBytes");
  if (size > LIMITS.indexedBytes && !isStreamed(dialect)) throw limitError("indexedBytes");
}

/** Mends what `dialect` does not allow. The result is valid in it, or this throws a `JsonError`. */
export function repairSource(
  source: Source,
  dialect: Dialect,
  fixLimit = Number.POSITIVE_INFINITY,
  sizes: Sizes = SIZES,
): Repaired {
  if (source.bytes.length > MAX_STRING_LENGTH) throw limitError("stringBytes");
  const [input, edits] = [new Buffered(source, source.encoding), []];
  const mending = finish(mendLarge({ input, dialect, fixLimit, sizes, edits }));
  if (!mending) return repairWhole(source, dialect, fixLimit);
  const mended = new SplicedBytes(input, mending.parts);
  if (mended.size > MAX_STRING_LENGTH) throw limitError("stringBytes");
  return { text: decodeText(mended.read(0, mended.size)), fixes: mending.fixes, unlisted: mending.unlisted, edits };
}

/** With all of the text as evidence, and objects for each fault. */
export function repairWhole(given: Source, dialect: Dialect, fixLimit: number): Repaired {
  const end = endOfWholeCharacters(given.bytes);
  const source = end < given.bytes.length ? new Source(given.bytes.subarray(0, end), given.encoding) : given;
  if (isValid(source, dialect)) return { text: given.text(), fixes: [], edits: [], unlisted: 0 };

  const reading = readTolerantly(source.text(), dialect);
  const { errors } = reading.found;
  const hopeless = errors.filter((error) => error.edits.length === 0);
  if (hopeless.length > 0) throw new JsonError(toProblems(source, hopeless, "error").problems);
  const edits = editsOf(errors);
  const text = applyEdits(source.text(), edits);
  if (!isValid(new Source(text), dialect)) throw new ReadError(source, reading);
  if (source !== given) errors.push(cutCharacter(source.text().length));
  const fixes = listFixes(source, errors, fixLimit);
  return { text, fixes, edits, unlisted: errors.length - fixes.length };
}
