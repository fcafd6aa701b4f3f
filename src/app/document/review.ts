/* The problems of a document: those of its own text, and those that a schema finds in it or that it has as one. */
import type { Problem } from "../../engine/problem.ts";
import type { ProblemList } from "../../engine/problem-list.ts";
import type { Report } from "../../worker/protocol.ts";
import type { Version } from "./version.ts";

export interface Review extends ProblemList {
  /** While an edit is being checked, this is still the last review. */
  of: Version;
  /** The later places of faults that are listed once. */
  repeats: Problem[];
  /** The files that a schema refers to and has not been given. */
  missing?: string[];
  /** Leads to the keyword that one of the problems fails. */
  showRule?(problem: Problem): void;
}

export interface Findings extends ProblemList {
  /** All that is underlined, in the order of the text. */
  marked: Problem[];
}

const NOTHING: Findings = { problems: [], unlisted: 0, marked: [] };
/** A selector must give the same object for the same state. */
const known = new WeakMap<Report, { review: Review | undefined; findings: Findings }>();

/** Errors come first. A review counts only for valid text. */
export function findingsOf(report: Report | undefined, given: Review | undefined): Findings {
  if (!report) return NOTHING;
  const review = report.verdict === "valid" ? given : undefined;
  const last = known.get(report);
  if (last && last.review === review) return last.findings;
  const problems = [...(review?.problems ?? []), ...report.problems];
  const marked = review ? [...problems, ...review.repeats].sort((a, b) => a.from - b.from) : problems;
  const findings = { problems, unlisted: report.unlisted + (review?.unlisted ?? 0), marked };
  known.set(report, { review, findings });
  return findings;
}
