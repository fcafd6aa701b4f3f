/* What goes to standard error. */
import { getSystemErrorMap } from "node:util";
import type { ProblemList } from "../engine/diagnose.ts";
import { describeUnlisted, formatBytes } from "../engine/limits.ts";
import { isAboutWhole, isFix, type Problem } from "../engine/problem.ts";
import type { Row } from "../engine/view/rows.ts";

const CONTEXT = 50;
const PROGRESS_DELAY_MS = 500;
const PROGRESS_INTERVAL_MS = 100;

/** Terminals give these two columns, and combining marks none. */
const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\u3000-\u303f\u30fc\uff01-\uff60]/gu;

/** The input must not be able to send control codes to the terminal. */
function printable(text: string): string {
  return text.replace(/\t/g, " ").replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\u00a0]/gu, "·");
}

export function describeError(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno && getSystemErrorMap().get(errno)?.[1]) || message;
}

/** `rows` are the pieces of the problem's line around its place. */
function excerpt({ column }: Problem, rows: Row[]): string {
  if (rows.length === 0) return "";
  const characters = [...rows.map(({ text }) => text).join("")];
  const at = column - rows[0].column;
  const from = Math.max(at - CONTEXT, 0);
  const before = printable((from > 0 || rows[0].column > 1 ? "…" : "") + characters.slice(from, at).join(""));
  const after = printable(characters.slice(at, at + CONTEXT).join("")) + (characters.length > at + CONTEXT ? "…" : "");
  const width = [...before.replace(/\p{M}/gu, "").replace(WIDE, "  ")].length;
  return `    ${before}${after}\n    ${" ".repeat(width)}^\n`;
}

export function reportProblems(
  name: string,
  { problems, unlisted }: ProblemList,
  rowsOf: (problem: Problem) => Row[],
): void {
  for (const problem of problems) {
    const { line, column, severity, message } = problem;
    process.stderr.write(
      `${name}:${line}:${column}: ${severity === "warning" ? "warning: " : ""}${printable(message)}\n${isAboutWhole(problem) ? "" : excerpt(problem, rowsOf(problem))}`,
    );
  }
  if (unlisted > 0) process.stderr.write(`${name}: ${describeUnlisted(unlisted)}\n`);
}

export function reportFixes(name: string, { problems, unlisted }: ProblemList): void {
  const fixed = problems.filter(isFix).map((fix) => {
    const flags = [fix.guess && "a guess", fix.removes && "content removed"].filter(Boolean).join(", ");
    return { ...fix, message: `fixed${flags && ` (${flags})`}: ${fix.message}` };
  });
  reportProblems(name, { problems: fixed, unlisted }, () => []);
}

/** Passes chunks on, and on a terminal shows how far a long job has come. */
export async function* withProgress(
  chunks: AsyncIterable<Uint8Array>,
  name: string,
  size: number | undefined,
): AsyncGenerator<Uint8Array> {
  const start = performance.now();
  let due = start + PROGRESS_DELAY_MS;
  let read = 0;
  let isShown = false;
  try {
    for await (const chunk of chunks) {
      read += chunk.length;
      if (performance.now() >= due) {
        due = performance.now() + PROGRESS_INTERVAL_MS;
        isShown = true;
        process.stderr.write(
          `\r\x1b[K${name}: ${formatBytes(read)}${size ? ` of ${formatBytes(size)} (${Math.floor((100 * read) / size)}%)` : ""}`,
        );
      }
      yield chunk;
    }
  } finally {
    if (isShown) process.stderr.write("\r\x1b[K");
  }
}
