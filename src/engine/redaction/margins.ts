/* How near each problem is to hidden text. */
import type { Document } from "../document.ts";
import type { Problem } from "../problem.ts";
import { lastAtOrBefore } from "../text/position.ts";
import { byteOffsetsOf } from "../view/locate.ts";
import type { Work } from "../work.ts";
import { findHiddenText } from "./hidden-text.ts";
import type { HiddenValues } from "./hidden-values.ts";

/** How many bytes before and after the start of a problem are not hidden. */
export interface Margins {
  before: number;
  after: number;
}

/** In one pass. A problem whose range touches hidden text has none. */
export function* findMargins(document: Document, values: HiddenValues, given: Problem[]): Work<Map<Problem, Margins>> {
  const problems = given.toSorted((a, b) => a.from - b.from);
  const unitOffsets = problems.flatMap(({ from, to }) => [from, to]);
  const byteOffsets = yield* byteOffsetsOf(document.original, unitOffsets, document.unitShift);
  const starts = problems.map(({ from }) => byteOffsets.get(from) as number);
  // Each hidden range is noted at the problem on either side of its start, and is then handed on to those beyond.
  const lastEnds = starts.map(() => 0);
  const nextStarts = starts.map(() => Number.POSITIVE_INFINITY);
  yield* findHiddenText(document, values, (from, to) => {
    const next = lastAtOrBefore(starts, from - 1, (start) => start) + 1;
    if (next < starts.length) lastEnds[next] = Math.max(lastEnds[next], to);
    if (next > 0) nextStarts[next - 1] = Math.min(nextStarts[next - 1], from);
  });
  for (let at = 1; at < starts.length; at++) lastEnds[at] = Math.max(lastEnds[at], lastEnds[at - 1]);
  for (let at = starts.length - 2; at >= 0; at--) nextStarts[at] = Math.min(nextStarts[at], nextStarts[at + 1]);

  const margins = new Map<Problem, Margins>();
  for (const [at, problem] of problems.entries()) {
    if (lastEnds[at] <= starts[at] && nextStarts[at] >= (byteOffsets.get(problem.to) as number))
      margins.set(problem, { before: starts[at] - lastEnds[at], after: nextStarts[at] - starts[at] });
  }
  return margins;
}
