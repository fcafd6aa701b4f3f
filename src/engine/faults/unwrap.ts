/* A wrapping is taken off the whole text at once. What it held is then read in stretches, as an input of its own. */
import type { Dialect } from "../options/types.ts";
import { isFix, type Problem } from "../problem.ts";
import { Source } from "../source.ts";
import { type Departure, type Departures, LEVELS } from "../tolerant/departures.ts";
import { takeOffWrappings } from "../tolerant/reader.ts";
import { Buffered } from "./buffered.ts";
import { Head } from "./head.ts";
import type { Sizes } from "./limits.ts";

export interface Unwrapped {
  source: Source;
  /** The wrappings, in offsets of the source. */
  found: Departures;
  /** Undefined if a wrapping is a refusal. */
  inner: Buffered | undefined;
  /** From offsets in the inner text to those in the source. */
  restore: (offset: number) => number;
}

/** Undefined if the input has no wrapping throughout, or is too large to have one taken off. */
export function unwrap(input: Buffered, dialect: Dialect, sizes: Sizes): Unwrapped | undefined {
  if (input.size > sizes.denseBytes || !new Head(input).isWrapped(dialect)) return undefined;
  const source = input.whole();
  const { found, inner, restore } = takeOffWrappings(source.text(), LEVELS[dialect], dialect === "jsonl");
  if (found.errors.length === 0) return undefined;
  return {
    source,
    found,
    restore,
    inner: inner === undefined ? undefined : new Buffered(new Source(inner), input.encoding),
  };
}

/** The wrappings and then the `problems` of the inner text, all in offsets of the source. */
export function withInnerProblems({ found, restore }: Unwrapped, problems: Problem[]): Departure[] {
  const errors = problems.map((problem): Departure => {
    const { code, from, to, message } = problem;
    const { edits = [], guess, removes } = isFix(problem) ? problem : {};
    return { code, from, to, message, done: message, edits, guess, removes };
  });
  found.adopt({ errors }, restore);
  return found.errors;
}
