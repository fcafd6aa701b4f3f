/* Lists the errors of a large input. */
import { LIMITS } from "../limits.ts";
import type { Dialect } from "../options/types.ts";
import type { Problem } from "../problem.ts";
import { type ProblemList, toProblems } from "../problem-list.ts";
import { byteOffsetFinder } from "../text/edits.ts";
import { NEVER } from "../tolerant/departures.ts";
import { type Sign, signOf, wouldBeMisread } from "../tolerant/signs.ts";
import type { Buffered } from "./buffered.ts";
import { Head } from "./head.ts";
import type { Sizes } from "./limits.ts";
import { inTextOrder, problemMaker, Tally } from "./tally.ts";
import { unwrap, withInnerProblems } from "./unwrap.ts";
import { checkIn } from "./validity.ts";
import { BadByteError, type Stretch, Walk } from "./walk.ts";
import type { Window } from "./window.ts";

export interface FaultSurvey extends ProblemList {
  byteOffsets: number[];
  /** False if a limit stopped the search. Then the last problem says so, and where. */
  isComplete: boolean;
  /** No dialect below this one could read the text. */
  neededLevel: number;
  /** What the listed errors say about the dialect that the text was written in. */
  signs: Sign[];
  missingCommas: number;
  /** A dialect would give some value another meaning than it has. */
  isMisread: boolean;
  /** The input is read as JSON, and a scan has found it valid as JSON Lines. */
  isValidLines?: boolean;
}

function surveyOf(problems: Problem[], byteOffsets: number[]): FaultSurvey {
  const evidence = { neededLevel: NEVER, signs: [], missingCommas: 0, isMisread: false };
  return { problems, byteOffsets, unlisted: 0, isComplete: true, ...evidence };
}

function list(survey: FaultSurvey, window: Window, { rest, mark }: Stretch, input: Buffered): void {
  const { text, errors } = window;
  survey.isMisread ||= errors.some((error) => wouldBeMisread(signOf(text, error)));
  if (survey.problems.length === LIMITS.problems) return;
  const [toProblem, byteOffsetOf] = [problemMaker(window, mark, input.bomUnits), byteOffsetFinder(text)];
  for (const error of inTextOrder(errors).slice(0, LIMITS.problems - survey.problems.length)) {
    // A fix with only some of its edits would do harm.
    survey.problems.push(toProblem(error.isPartial ? { ...error, edits: [], isPartial: false } : error));
    survey.byteOffsets.push(rest.byteOffset + byteOffsetOf(error.from));
    survey.signs.push(signOf(text, error));
  }
}

/** Undefined if the input should be read whole instead. */
export function* surveyFaults(
  input: Buffered,
  dialect: Dialect,
  sizes: Sizes,
): Generator<number, FaultSurvey | undefined> {
  if (input.size <= sizes.wholeBytes) return undefined;
  const unwrapped = unwrap(input, dialect, sizes);
  if (!unwrapped) return yield* surveyStretches(input, dialect, sizes);
  const inner = unwrapped.inner ? yield* surveyStretches(unwrapped.inner, dialect, sizes) : surveyOf([], []);
  if (!inner) return undefined;
  const { source } = unwrapped;
  const { problems, unlisted } = toProblems(source, withInnerProblems(unwrapped, inner.problems), "error");
  const byteOffsetOf = byteOffsetFinder(source.text());
  const byteOffsets = problems.map(({ from }) => byteOffsetOf(from - source.bomUnits));
  return { ...surveyOf(problems, byteOffsets), unlisted: unlisted + inner.unlisted, isComplete: inner.isComplete };
}

function* surveyStretches(input: Buffered, dialect: Dialect, sizes: Sizes): Generator<number, FaultSurvey | undefined> {
  const walk = new Walk(input, new Head(input), dialect, false, sizes);
  const tally = new Tally(input, walk, sizes);
  const survey = surveyOf([], []);
  try {
    for (const stretch of walk.stretches()) {
      yield typeof stretch === "number" ? stretch : stretch.rest.byteOffset;
      if (typeof stretch === "number") continue;
      if (tally.isOverLimit || tally.isSlowToCount) break;
      tally.add(stretch);
      if (stretch.window?.isRefused) [survey.problems, survey.byteOffsets, tally.faults] = [[], [], 1];
      const wasEmpty = survey.problems.length === 0;
      if (stretch.window) list(survey, stretch.window, stretch, input);
      // The scanner is far quicker than the walk at showing that nothing else is wrong.
      const mayBeLines = wasEmpty && dialect === "json" && survey.problems[0]?.code === "multiple-documents";
      if (mayBeLines && input.size > sizes.rereadBytes && (yield* checkIn(input, "jsonl", sizes)) === "valid")
        return { ...surveyOf([survey.problems[0]], [survey.byteOffsets[0]]), isValidLines: true };
      walk.manner.countsSure = walk.manner.countsDoubtful = survey.problems.length === LIMITS.problems;
    }
  } catch (error) {
    if (error instanceof BadByteError) return surveyOf(error.problems, [error.byteOffset]);
    throw error;
  }
  if (walk.isDone ? tally.wantsWhole : input.size <= sizes.denseBytes && !tally.isSlowToCount) return undefined;
  if (!walk.isDone) {
    const at = Math.min(survey.problems.length, LIMITS.problems - 1);
    [survey.problems[at], survey.byteOffsets[at]] = [tally.limitProblem(), walk.rest.byteOffset];
  }
  const { faults, neededLevel, missingCommas } = tally;
  const unlisted = faults - survey.problems.length + Number(!walk.isDone);
  return { ...survey, unlisted, isComplete: walk.isDone, neededLevel, missingCommas };
}
