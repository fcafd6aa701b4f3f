/* Checks a valid document of any size against a schema. */
import type { Document } from "../document.ts";
import type { ProblemList } from "../problem-list.ts";
import type { Redaction } from "../redaction/redaction.ts";
import { drive } from "../trampoline.ts";
import type { Work } from "../work.ts";
import { Review, type Tuning } from "./review.ts";
import type { Schema } from "./schema.ts";
import type { Violation } from "./violations.ts";

export type Findings = Record<"errors" | "warnings", { violations: Violation[]; unlisted: number }>;

export function* checkSchema(
  document: Document,
  schema: Schema,
  redaction?: Redaction,
  tuning?: Tuning,
): Work<Findings> {
  const review = new Review(document.pieces, redaction?.valuesOf(document), tuning);
  yield* drive(review.run(schema));
  const { violations } = review;
  return { errors: yield* violations.list(document, "error"), warnings: yield* violations.list(document, "warning") };
}

export function problemsOf({ violations, unlisted }: Findings["errors"]): ProblemList {
  return { problems: violations.map(({ problem }) => problem), unlisted };
}

/** For `Pipeline.check`. */
export function checkFor(
  schema: Schema,
): (document: Document, redaction?: Redaction) => Work<Record<keyof Findings, ProblemList>> {
  return function* (document, redaction) {
    const { errors, warnings } = yield* checkSchema(document, schema, redaction);
    return { errors: problemsOf(errors), warnings: problemsOf(warnings) };
  };
}
