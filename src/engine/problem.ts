import { LIMIT_MESSAGES } from "./limit-messages.ts";
import { withCause } from "./redaction/cause.ts";

export type ProblemCode =
  | "trailing-comma"
  | "missing-comma"
  | "extra-comma"
  | "missing-colon"
  | "missing-key"
  | "missing-value"
  | "single-quotes"
  | "smart-quotes"
  | "unquoted-key"
  | "missing-quote"
  | "comment"
  | "bad-escape"
  | "control-character"
  | "invisible-character"
  | "unexpected-character"
  | "unterminated-string"
  | "unescaped-quote"
  | "missing-bracket"
  | "mismatched-bracket"
  | "extra-bracket"
  | "unexpected-end"
  | "bad-number"
  | "bad-literal"
  | "non-json-value"
  | "surrounding-text"
  | "escaped-document"
  | "multiple-documents"
  | "not-json"
  | "empty"
  | "encoding"
  | "limit"
  | "duplicate-key"
  | "schema"
  | "csv"
  | "yaml";

/** Offsets in UTF-16 units into the decoded text, as `String.prototype.slice` takes them. */
export interface Range {
  from: number;
  to: number;
}

export interface Edit extends Range {
  insert: string;
}

export interface Problem extends Range {
  code: ProblemCode;
  severity: "error" | "warning";
  message: string;
  /** From 1. CRLF, CR and LF each end a line. */
  line: number;
  /** From 1, in code points. */
  column: number;
  /** With the code `schema`: the JSON Pointer of the value, and the keyword that it fails. */
  path?: string;
  keyword?: string;
  /** For a violation that repeats, of which this is the first: in how many places it is. */
  count?: number;
}

export interface Fix extends Problem {
  /** What mends the problem, in offsets of the input. A pair of quotes takes two edits. */
  edits: Edit[];
  /** The input could have meant something else. */
  guess: boolean;
  /** The fix takes away content, such as a comment or text around the JSON. */
  removes: boolean;
}

/** A fix that was made. Its message says what was done. */
export interface Mended extends Fix {
  /** With `removes`, the start of the text that went. */
  removed?: string;
}

/** What needs a look comes first. Each group keeps its order. */
export function doubtfulFirst(fixes: Mended[]): Mended[] {
  return fixes.toSorted((a, b) => Number(b.guess || b.removes) - Number(a.guess || a.removes));
}

export function isFix(problem: Problem): problem is Fix {
  return "edits" in problem;
}

/** A fault in the input. `problems` holds the errors in the order of the text. */
export class JsonError extends Error {
  override readonly name = "JsonError";
  readonly problems: Problem[];
  /** How many more there are, past the limit of the list. */
  readonly unlisted: number;

  constructor(problems: Problem[], unlisted = 0) {
    const [{ message, line, column }] = problems;
    super(`${message} (line ${line}, column ${column})`);
    this.problems = problems;
    this.unlisted = unlisted;
  }
}

/** An error that concerns the whole input rather than a place in it. `message` must quote none of it. */
export function wholeInputProblem(code: ProblemCode, message: string): Problem {
  return withCause({ code, severity: "error", message, line: 1, column: 1, from: 0, to: 0 }, message);
}

export function isAboutWhole({ from, to }: Problem): boolean {
  return from === 0 && to === 0;
}

export function limitError(limit: keyof typeof LIMIT_MESSAGES): JsonError {
  return new JsonError([wholeInputProblem("limit", LIMIT_MESSAGES[limit])]);
}
