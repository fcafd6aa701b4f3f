/* Problems, as the lines that go to standard error. */

import { describeUnlisted } from "../engine/limits.ts";
import { doubtfulFirst, isAboutWhole, type Mended, type Problem } from "../engine/problem.ts";
import type { ProblemList } from "../engine/problem-list.ts";
import type { Excerpt } from "../engine/redaction/redaction.ts";
import { widthOf } from "../engine/text/characters.ts";
import { shortPath } from "../engine/tree/paths.ts";
import type { FindExcerpt } from "./excerpts.ts";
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

function showExcerpt({ column }: Problem, excerpt: Excerpt | undefined): string[] {
  if (!excerpt) return [];
  const [left, right] = [[...excerpt.before].slice(-CONTEXT), [...excerpt.after]];
  const before = (column - 1 > left.length ? "…" : "") + dotted(left);
  const after = dotted(right.slice(0, CONTEXT)) + (right.length > CONTEXT ? "…" : "");
  return [`    ${before}${after}`, `    ${" ".repeat(widthOf(before))}^`];
}

export function describeProblems(name: string, { problems, unlisted }: ProblemList, excerptOf?: FindExcerpt): string[] {
  const lines = problems.flatMap((problem) => {
    const { code, line, column, severity, message, path } = problem;
    const hint = code === "encoding" && message.includes("legacy encoding") ? ENCODING_HINT : "";
    return [
      `${name}:${line}:${column}: ${severity === "warning" ? "warning: " : ""}${path ? `${shortPath(path)}: ` : ""}${message}${hint}`,
      ...(excerptOf && !isAboutWhole(problem) ? showExcerpt(problem, excerptOf(problem)) : []),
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

export function describeFixes(name: string, fixes: Mended[], unlisted: number): string[] {
  const lines = doubtfulFirst(fixes).flatMap((fix) => {
    const flags = [fix.guess && "a guess", fix.removes && "content removed"].filter(Boolean).join(", ");
    const line = `${name}:${fix.line}:${fix.column}: fixed${flags && ` (${flags})`}: ${fix.message}`;
    return [line, ...removedLines(fix)];
  });
  return [...lines, ...describeProblems(name, { problems: [], unlisted })];
}
