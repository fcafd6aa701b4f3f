/* Repairs a large input in stretches, after taking off any wrapping. */
import { type Edit, JsonError } from "../problem.ts";
import { toProblems } from "../problem-list.ts";
import { applyEdits, offsetMover } from "../text/edits.ts";
import { placeFinder } from "../text/position.ts";
import { cutCharacter, listFixes } from "../tolerant/fixes.ts";
import type { Buffered } from "./buffered.ts";
import { type Job, type Mending, mendInStretches } from "./mender.ts";
import { type Unwrapped, unwrap, withInnerProblems } from "./unwrap.ts";
import { checkIn } from "./validity.ts";

/** Undefined if the input should be read whole instead. */
export function* mendLarge(job: Job): Generator<number, Mending | undefined> {
  const { input, dialect, sizes } = job;
  if (input.size <= sizes.wholeBytes) return undefined;
  const unwrapped = unwrap(input.withWholeCharacters(), dialect, sizes);
  // What is valid as it stands only looks wrapped.
  const isWrapped = unwrapped && (yield* checkIn(input, dialect, sizes)) === "invalid";
  return yield* isWrapped ? mendUnwrapped(job, unwrapped) : mendInStretches(job);
}

function* mendUnwrapped(job: Job, unwrapped: Unwrapped): Generator<number, Mending | undefined> {
  const { source, inner, found } = unwrapped;
  if (!inner) return undefined;
  const innerEdits: Edit[] | undefined = job.edits && [];
  const mending = yield* mendInner({ ...job, input: inner, edits: innerEdits }, unwrapped);
  if (!mending) return undefined;
  const wrappings = found.errors.length;
  const errors = withInnerProblems(unwrapped, mending.fixes);
  if (source.bytes.length < job.input.size) errors.push(cutCharacter(source.text().length));
  const fixes = listFixes(source, errors, job.fixLimit);

  // A fix of the inner text knows its place. That of a wrapping is where it was in the inner text.
  const known = new Map(mending.places.map((place, at) => [errors[wrappings + at].from + source.bomUnits, place]));
  const text = inner.whole().text();
  const [move, placeOf] = [offsetMover(errors[0].edits), placeFinder(text)];
  const places = fixes.map(
    ({ from }) => known.get(from) ?? placeOf(Math.min(move(from - source.bomUnits), text.length)),
  );
  if (innerEdits) job.edits?.push({ from: 0, to: source.text().length, insert: applyEdits(text, innerEdits) });
  return { parts: ownParts(mending, inner), fixes, places, unlisted: mending.unlisted + errors.length - fixes.length };
}

/** A refusal gets its place in the source. */
function* mendInner(job: Job, unwrapped: Unwrapped): Generator<number, Mending | undefined> {
  try {
    return yield* mendInStretches(job);
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const hopeless = withInnerProblems(unwrapped, error.problems).slice(-error.problems.length);
    throw new JsonError(toProblems(unwrapped.source, hopeless, "error").problems);
  }
}

/** Ranges of the inner text are not ranges of the input. */
function ownParts({ parts }: Mending, inner: Buffered): Uint8Array[] {
  return parts.map((part) => ("from" in part ? inner.read(part.from, part.to) : part));
}
