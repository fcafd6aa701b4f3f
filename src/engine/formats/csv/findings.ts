/* Errors and warnings are found at byte offsets. Lines and columns cost a pass, so they are added last. */
import { formatCount, LIMITS } from "../../limits.ts";
import { JsonError, type Problem, type ProblemCode } from "../../problem.ts";
import type { ProblemList } from "../../problem-list.ts";
import { toWorded, type Worded, type Wording, withCause } from "../../redaction/cause.ts";
import type { Input } from "../../task.ts";
import { locate } from "../../view/locate.ts";
import type { ByteRange } from "./rows.ts";

export interface Finding extends ByteRange, Worded {
  code: ProblemCode;
}

const LONGEST_EXCERPT = 40;

export function finding({ from, to }: ByteRange, wording: Wording, code: ProblemCode = "csv"): Finding {
  return { code, ...toWorded(wording), from, to };
}

/** A name or a title, as a message shows it. */
export function excerpt(text: string): string {
  const start = text.slice(0, LONGEST_EXCERPT).replace(/\p{Cs}$/u, "");
  return `"${start.replace(/[\r\n]+/g, " ")}${text.length > LONGEST_EXCERPT ? "…" : ""}"`;
}

/** A fault that many rows may share. It gives one warning, at the first. */
export class Repeated {
  private first: Finding | undefined;
  private count = 0;

  /** Counts a row. For the first it returns true, and `describe` must follow. */
  add(): boolean {
    return ++this.count === 1;
  }

  describe(range: ByteRange, wording: Wording): void {
    this.first = finding(range, wording);
  }

  findings(): Finding[] {
    if (!this.first) return [];
    const others = this.count - 1;
    const more = others > 0 ? ` The same goes for ${formatCount(others)} more ${others > 1 ? "rows" : "row"}.` : "";
    const { message, cause } = this.first;
    return [{ ...this.first, message: message + more, cause: cause && cause + more }];
  }
}

/** In the order of the text. Each pause gives `reached`. */
export function* place(
  input: Input,
  findings: Finding[],
  severity: Problem["severity"],
  reached: number,
): Generator<number, ProblemList> {
  const listed = findings.toSorted((a, b) => a.from - b.from).slice(0, LIMITS.problems);
  const byteOffsets = listed.flatMap(({ from, to }) => [from, to]).sort((a, b) => a - b);
  const search = locate(input.bytes, byteOffsets);
  let step = search.next();
  for (; !step.done; step = search.next()) yield reached;
  const spots = new Map(step.value.map((spot) => [spot.byteOffset, spot]));
  const shift = input.source?.bomUnits ?? 0;
  const problems = listed.flatMap(({ code, message, cause, from, to }): Problem[] => {
    const [start, end] = [spots.get(from), spots.get(to)];
    if (!start || !end) return [];
    const { line, column, unitOffset } = start;
    // A byte that is not UTF-8 may count as no unit at all.
    const range = { from: unitOffset + shift, to: Math.max(end.unitOffset, unitOffset + Math.sign(to - from)) + shift };
    return [withCause({ code, severity, message, line, column, ...range }, cause)];
  });
  return { problems, unlisted: findings.length - problems.length };
}

export function* fail(input: Input, fault: Finding): Generator<number, never> {
  const { problems } = yield* place(input, [fault], "error", fault.from);
  throw new JsonError(problems);
}
