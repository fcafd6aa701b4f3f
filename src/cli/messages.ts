/* Problems, as the lines that go to standard error. */

import { describeUnlisted } from "../engine/limits.ts";
import { doubtfulFirst, isAboutWhole, type Mended, type Problem } from "../engine/problem.ts";
import type { ProblemList } from "../engine/problem-list.ts";
import { widthOf } from "../engine/text/characters.ts";
import type { Row } from "../engine/view/rows.ts";
import type { FindRows } from "./excerpts.ts";
import { UNPRINTABLE } from "./terminal.ts";

const CONTEXT = 50;
const REMOVED_LINES = 5;
const ENCODING_HINT = " Name it with --encoding, as in --encoding windows-1252.";

/** One column for each character, so that the caret stays under its place. */
function dotted(characters: string[]): string {
  return characters
    .join("")
    .replace(/\t/g, " ")
    .replace(UNPRINTABLE, "·")
    .replace(/\u00a0/g, "·");
}

/** `rows` are the pieces of the problem's line around its place. */
function excerpt({ column }: Problem, rows: Row[]): string[] {
  if (rows.length === 0) return [];
  const characters = [...rows.map(({ text }) => text).join("")];
  const at = column - rows[0].column;
  const from = Math.max(at - CONTEXT, 0);
  const before = (from > 0 || rows[0].column > 1 ? "…" : "") + dotted(characters.slice(from, at));
  const after = dotted(characters.slice(at, at + CONTEXT)) + (characters.length > at + CONTEXT ? "…" : "");
  return [`    ${before}${after}`, `    ${" ".repeat(widthOf(before))}^`];
}

export function describeProblems(name: string, { problems, unlisted }: ProblemList, rowsOf?: FindRows): string[] {
  const lines = problems.flatMap((problem) => {
    const { code, line, column, severity, message } = problem;
    const hint = code === "encoding" && message.includes("legacy encoding") ? ENCODING_HINT : "";
    return [
      `${name}:${line}:${column}: ${severity === "warning" ? "warning: " : ""}${message}${hint}`,
      ...(rowsOf && !isAboutWhole(problem) ? excerpt(problem, rowsOf(problem)) : []),
    ];
  });
  return unlisted > 0 ? [...lines, `${name}: ${describeUnlisted(unlisted)}`] : lines;
}

/** The start of the text that a fix removed, unless its message has all of it. */
function removedLines({ removed = "", message }: Mended): string[] {
  const lines = message.includes(removed) ? [] : removed.split(/[\r\n]+/);
  const shown = lines
    .slice(0, REMOVED_LINES)
    .map((line) => `    - ${line.length > 200 ? `${line.slice(0, 200).toWellFormed()}…` : line}`);
  return lines.length > REMOVED_LINES ? [...shown, "    - …"] : shown;
}

export function describeFixes(name: string, fixes: Mended[], unlisted: number, showsRemoved: boolean): string[] {
  const lines = doubtfulFirst(fixes).flatMap((fix) => {
    const flags = [fix.guess && "a guess", fix.removes && "content removed"].filter(Boolean).join(", ");
    const line = `${name}:${fix.line}:${fix.column}: fixed${flags && ` (${flags})`}: ${fix.message}`;
    return [line, ...(showsRemoved ? removedLines(fix) : [])];
  });
  return [...lines, ...describeProblems(name, { problems: [], unlisted })];
}
