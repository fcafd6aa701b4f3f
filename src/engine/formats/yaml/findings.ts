/* The warnings and errors of one reading, placed in the input. */
import { LIMITS } from "../../limits.ts";
import { JsonError, type ProblemCode, type Range } from "../../problem.ts";
import { type ProblemList, toProblems } from "../../problem-list.ts";
import { toWorded, type Wording } from "../../redaction/cause.ts";
import type { Source } from "../../source.ts";
import { lastAtOrBefore } from "../../text/position.ts";
import type { Departure } from "../../tolerant/departures.ts";

/** It takes ranges in the text that was parsed, which has a space more than the input at each of `padOffsets`. */
export class Findings {
  private readonly source: Source;
  private readonly padOffsets: number[];
  private readonly warnings: Departure[] = [];
  private unlisted = 0;

  constructor(source: Source, padOffsets: number[]) {
    this.source = source;
    this.padOffsets = padOffsets;
  }

  /** Warnings come in the order of the text, but for the one on comments, which comes before all. */
  warn(range: Range, wording: Wording): void {
    if (this.warnings.length > LIMITS.problems) this.unlisted++;
    else this.warnings.push(this.departure(range, wording, "yaml"));
  }

  error(range: Range, wording: Wording, code: ProblemCode = "yaml"): JsonError {
    return new JsonError(toProblems(this.source, [this.departure(range, wording, code)], "error").problems);
  }

  cautions(): ProblemList {
    const { problems, unlisted } = toProblems(this.source, this.warnings, "warning");
    return { problems, unlisted: unlisted + this.unlisted };
  }

  toInput(unitOffset: number): number {
    return unitOffset - 1 - lastAtOrBefore(this.padOffsets, unitOffset - 1, (pad) => pad);
  }

  private departure({ from, to }: Range, wording: Wording, code: ProblemCode): Departure {
    const end = this.source.text().length;
    return {
      code,
      ...toWorded(wording),
      from: Math.min(this.toInput(from), end),
      to: Math.min(this.toInput(to), end),
      edits: [],
    };
  }
}
