/* A problem or a fix with none of the document's text. It is built anew, so a field that is added later stays out. */
import { LIMIT_MESSAGES } from "../limit-messages.ts";
import { type Fix, isFix, type Mended, type Problem, type ProblemCode } from "../problem.ts";
import { ENCODED } from "../tolerant/encoded.ts";
import { causeOf } from "./cause.ts";

// biome-ignore format: one code a line
const WORDS: Record<ProblemCode, { error: string; done?: string; warning?: string }> = {
  "trailing-comma": { error: "JSON allows no comma after the last entry. Remove it.", done: "Removed a trailing comma." },
  "missing-comma": { error: "A comma is missing here. Add it.", done: "Added a comma." },
  "extra-comma": { error: "This comma separates nothing. Remove it.", done: "Removed a comma that separated nothing." },
  "missing-colon": { error: "A colon is missing after this key. Add it.", done: "Put a colon after a key." },
  "missing-key": { error: "A key is missing here.", done: "Added a missing key." },
  "missing-value": { error: "A value is missing here.", done: "Added a missing value." },
  "single-quotes": { error: "JSON strings take double quotes.", done: "Replaced single quotes with double ones." },
  "smart-quotes": { error: "JSON strings take straight double quotes.", done: "Replaced quotes with straight double ones." },
  "unquoted-key": { error: "This key needs double quotes. Add them.", done: "Put quotes round a key." },
  "missing-quote": { error: "An opening quote is missing here.", done: "Added an opening quote." },
  comment: { error: "JSON has no comments. Remove this one.", done: "Removed a comment." },
  "bad-escape": { error: "This is not a JSON escape. Write a backslash as \\\\.", done: "Rewrote an escape that JSON lacks.", warning: "This escape is read without its backslash. To keep one, write \\\\." },
  "control-character": { error: "A control character must be escaped in a string.", done: "Mended a control character." },
  "invisible-character": { error: "An invisible character here is not JSON whitespace. Remove it.", done: "Took out an invisible character." },
  "unexpected-character": { error: "This character cannot stand here.", done: "Mended a character that was out of place." },
  "unterminated-string": { error: "This string is not closed.", done: "Closed a string." },
  "unescaped-quote": { error: "A quote inside a string needs a backslash before it.", done: "Escaped a quote inside a string." },
  "missing-bracket": { error: "A bracket is missing here. Add it.", done: "Added a bracket." },
  "mismatched-bracket": { error: "This bracket does not match the one that is open.", done: "Mended a bracket that did not match." },
  "extra-bracket": { error: "This bracket pairs with no other. Remove it.", done: "Removed a bracket." },
  "unexpected-end": { error: "The text ends here with something still open. It may have been cut off.", done: "Closed what was open at the end." },
  "bad-number": { error: "JSON does not allow a number to be written this way.", done: "Rewrote a number that JSON does not allow.", warning: "This number starts with a zero, so it is read as octal." },
  "bad-literal": { error: "Expected true, false, null or a string in double quotes.", done: "Made a JSON value of a bare word." },
  "non-json-value": { error: "JSON has no such value.", done: "Replaced a value that JSON lacks." },
  "surrounding-text": { error: "This text is not a part of the JSON.", done: "Removed text that was not a part of the JSON." },
  "escaped-document": { error: "This JSON is escaped or encoded. Repair decodes it.", done: "Decoded the document." },
  "multiple-documents": { error: "A second document starts here. JSON allows one.", done: "Mended a run of several documents." },
  "not-json": { error: "This is not JSON." },
  empty: { error: "The input holds no value." },
  encoding: { error: "The bytes here are no character. The file may be cut off, or in a legacy encoding.", done: "Removed the part of a character." },
  limit: { error: "A limit stopped the work here." },
  "duplicate-key": { error: "This key is repeated." },
  schema: { error: "This value does not match the schema." },
  csv: { error: "This cannot be read as CSV.", warning: "This may have been read as other than it was meant." },
  yaml: { error: "This is not valid YAML.", warning: "JSON cannot hold this as it is written." },
};

/** Constants, which say more than the words for their codes. */
const FIXED = new Set<string>([
  ...Object.values(LIMIT_MESSAGES),
  ...Object.values(ENCODED).flatMap(({ message, done }) => [message, done]),
]);

/** What an edit may insert and still tell nothing of the text. */
const PUNCTUATION = /^(?:[\s"\\,:[\]{}]|null)*$/;

function reworded(problem: Problem, general: string): Problem {
  const { code, severity, message, line, column, from, to, path, keyword, count } = problem;
  const cause = causeOf(problem);
  return {
    code,
    severity,
    message: cause ?? (FIXED.has(message) ? message : general),
    line,
    column,
    from,
    to,
    // A path quotes keys. Where a problem brings a cause, its path has only those that may be shown.
    ...(cause !== undefined && path !== undefined && { path }),
    ...(keyword !== undefined && { keyword }),
    ...(count !== undefined && { count }),
  };
}

/** It stays a `Fix` only if its edits write nothing but punctuation. */
export function textlessProblem(problem: Problem): Problem | Fix {
  const words = WORDS[problem.code];
  const bare = reworded(problem, words[problem.severity] ?? words.error);
  if (!isFix(problem) || !problem.edits.every(({ insert }) => PUNCTUATION.test(insert))) return bare;
  return { ...bare, edits: problem.edits, guess: problem.guess, removes: problem.removes };
}

export function textlessFix(fix: Mended): Mended {
  const { code, guess, removes } = fix;
  return { ...reworded(fix, WORDS[code].done ?? "Mended the text here."), edits: [], guess, removes };
}
