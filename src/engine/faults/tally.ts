/* Counts the faults of a walk, and gives places to those that are listed. */
import { LIMITS } from "../limits.ts";
import type { Fix, Problem } from "../problem.ts";
import { withCause } from "../redaction/cause.ts";
import { sortEdits } from "../text/edits.ts";
import { type Place, placeAfter, placeFinder } from "../text/position.ts";
import { type Departure, NEVER, STRICT } from "../tolerant/departures.ts";
import type { Buffered } from "./buffered.ts";
import { LEVEL_BITS, MISSING_COMMA } from "./lane-tokens.ts";
import { NOT_COUNTED, NOT_FEW, NOT_LOCAL, type Sizes } from "./limits.ts";
import type { Mark } from "./rest.ts";
import type { Stretch, Walk } from "./walk.ts";
import type { Finding, Window } from "./window.ts";

/** The whole text is read again only with this few faults, since it makes objects for each. */
const REREAD_FAULTS = 20 * LIMITS.problems;

export class Tally {
  faults = 0;
  missingCommas = 0;
  neededLevel = STRICT;
  private windowFaults = 0;
  private hasGuess = false;
  private rewrittenBytes = 0;
  private readonly input: Buffered;
  private readonly walk: Walk;
  private readonly sizes: Sizes;

  constructor(input: Buffered, walk: Walk, sizes: Sizes) {
    this.input = input;
    this.walk = walk;
    this.sizes = sizes;
  }

  add({ edits, window }: Stretch): void {
    for (const { code, level = NEVER, guess, edits } of window?.errors ?? []) {
      this.count(level, code === "missing-comma");
      this.hasGuess ||= guess === true || edits.length === 0;
    }
    this.windowFaults += window?.errors.length ?? 0;
    if (!edits?.length) return;
    this.rewrittenBytes += edits.to(edits.length - 1) - edits.from(0);
    for (let edit = 0; edit < edits.length; edit++) {
      const tag = edits.tag(edit);
      if (tag !== 0) this.count(tag & LEVEL_BITS, (tag & MISSING_COMMA) !== 0);
    }
  }

  private count(level: number, isMissingComma: boolean): void {
    this.faults++;
    if (isMissingComma) this.missingCommas++;
    if (level > this.neededLevel) this.neededLevel = level;
  }

  /** The input is too large for as many faults as it has shown. */
  get isOverLimit(): boolean {
    const isFew = this.faults <= LIMITS.fewFaults && this.rewrittenBytes + this.walk.windowBytes <= LIMITS.faultyBytes;
    return !isFew && this.input.size > this.sizes.denseBytes;
  }

  /** Only the tolerant reader can count these faults, and it would take minutes to give a number. */
  get isSlowToCount(): boolean {
    const isFew = this.windowFaults <= LIMITS.fewFaults && this.walk.windowBytes <= LIMITS.faultyBytes;
    return !isFew && this.faults > LIMITS.problems;
  }

  /** The whole text may settle what a window has guessed, and is cheap enough to read. */
  get wantsWhole(): boolean {
    const isCheap = this.input.size <= this.sizes.rereadBytes && this.faults <= REREAD_FAULTS;
    return this.hasGuess && isCheap && this.walk.manner.level === STRICT;
  }

  /** Why the walk has stopped where it is. */
  limitProblem(): Problem {
    const { line, column, unitOffset } = this.walk.mark;
    const from = unitOffset + this.input.bomUnits;
    const message = this.isOverLimit ? NOT_FEW : this.isSlowToCount ? NOT_COUNTED : NOT_LOCAL;
    return withCause({ code: "limit", severity: "error", message, line, column, from, to: from + 1 }, message);
  }
}

export function inTextOrder<Item extends Departure>(departures: Item[]): Item[] {
  return departures.toSorted((a, b) => a.from - b.from);
}

/** Returns a function from a window's departures, in the order of the text, to problems in the input. */
export function problemMaker(
  { text }: Window,
  mark: Mark,
  bomUnits: number,
): (departure: Finding, severity?: Problem["severity"]) => Problem | Fix {
  const placeOf = placeFinder(text);
  const shift = mark.unitOffset + bomUnits;
  return ({ code, message, from, to, edits, guess = false, removes = false, isPartial }, severity = "error") => {
    const { line, column }: Place = placeAfter(mark, placeOf(from));
    if ((edits.length === 0 && !isPartial) || severity === "warning")
      return { code, severity, message, line, column, from: from + shift, to: to + shift };
    const moved = sortEdits(
      edits.map((edit) => ({ from: edit.from + shift, to: edit.to + shift, insert: edit.insert })),
    );
    return { code, severity, message, line, column, from: from + shift, to: to + shift, edits: moved, guess, removes };
  };
}
