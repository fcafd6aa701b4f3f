/* JSON Lines. Each line is read by itself, so a bad one costs its neighbours nothing. */
import type { Edit } from "../problem.ts";
import { deletion, insertion } from "../text/edits.ts";
import { isJson } from "../text/is-json.ts";
import { type Departure, type Departures, excerpt, LOOSE } from "./departures.ts";
import { findStart } from "./surroundings.ts";
import { type Line, linesOf } from "./wrappings/wrapping.ts";

const SAMPLE_LINES = 1000;
const MAX_BREAKS = 50;

/** Whether `share` of the first lines are an object or an array each, and no bracket encloses them. */
export function areLines(text: string, share = 0.5): boolean {
  const lines: string[] = [];
  for (const { text: line } of linesOf(text)) if (line.trim() && lines.push(line) === SAMPLE_LINES) break;
  if (lines.length < 2 || lines.some((line) => /^\s*[\]},]/.test(line))) return false;
  const isRecord = (line: string): boolean => /^[[{]/.test(line) && isJson(line);
  if (/^\s*(?:\[\s*(?:[[{]|$)|\{.*\[\s*$)/.test(lines[0]) && !isRecord(lines[0])) return false;
  const records = lines.filter(isRecord).length;
  return records >= 2 && records >= lines.length * share;
}

/** A record that was written with indentation, if one starts at `first`. */
function findSpanning(text: string, first: Line): Departure | undefined {
  if (!/^[[{]/.test(first.text)) return undefined;
  const edits: Edit[] = [];
  let last = first;
  for (const line of linesOf(text, first.next)) {
    if (!/^[\s\]}]/.test(line.text)) break;
    edits.push(deletion(last.to, line.to - line.text.trimStart().length));
    last = line;
    if (/^[\]}]/.test(line.text)) break;
  }
  if (last === first || !isJson(text.slice(first.from, last.to))) return undefined;
  const message = "This record spans several lines, and JSON Lines has one on each. Join them.";
  const done = "Put the record on one line.";
  return { code: "unexpected-end", from: first.to, to: first.to, message, done, edits };
}

/** A record with a line break in a string, if one starts at `first`. */
function findBroken(text: string, first: Line): Departure | undefined {
  if (!/^[[{]/.test(first.text)) return undefined;
  const edits: Edit[] = [];
  let [last, joined] = [first, first.text];
  for (const line of linesOf(text, first.next)) {
    if (line.text[0] === "{" || edits.push({ from: last.to, to: line.from, insert: "\\n" }) > MAX_BREAKS) break;
    [last, joined] = [line, `${joined}\\n${line.text}`];
    if (!/[\]}]\s*$/.test(line.text) || !isJson(joined)) continue;
    const message = "A line break cannot stand in a string as it is. Write it as \\n.";
    return { code: "control-character", from: first.to, to: first.next, message, edits, guess: true };
  }
}

/** The lines, with a record that was written straight after a cut one as a line of its own. */
function* recordLines(text: string): Generator<Line> {
  let start = '{"';
  for (const line of linesOf(text)) {
    const at = line.text.lastIndexOf(start);
    const isGlued =
      at > 0 &&
      line.text[0] === "{" &&
      !/[\s:,[}]/.test(line.text[at - 1]) &&
      !isJson(line.text) &&
      isJson(line.text.slice(at));
    if (isGlued) {
      const middle = line.from + at;
      yield { text: line.text.slice(0, at), from: line.from, to: middle, next: middle };
      yield { ...line, text: line.text.slice(at), from: middle };
    } else yield line;
    start = /^\{\s?"[^"]*"/.exec(line.text)?.[0] ?? start;
  }
}

function strayLine({ text, from, to, next }: Line, isInComment: boolean): Departure {
  const shown = excerpt(text.trim());
  const isComment = isInComment || /^\s*(?:\/[/*]|#)/.test(text);
  const what = isComment ? "a comment" : /["'] ?:|["\d][\]}]/.test(text) ? "a piece of a record" : "text";
  return {
    code: isComment ? "comment" : what === "text" ? "surrounding-text" : "not-json",
    from,
    to,
    message: `This line is ${what}, not a JSON record. Remove it.`,
    done: `Removed the line “${shown}”, which is ${what}.`,
    edits: [deletion(from, next)],
    removes: true,
    guess: what === "a piece of a record",
  };
}

/** `12:00 started` could be read as data, but not as a record. */
function isMendable(line: string, { errors }: Departures): boolean {
  if (errors.some(({ edits }) => edits.length === 0)) return false;
  return /[[{]|^\s*["']/.test(line) || errors.every(({ code, guess }) => !guess || code === "multiple-documents");
}

function secondRecord(at: number): Departure {
  const message = "A second record starts here. Give each record its own line.";
  return { code: "multiple-documents", from: at, to: at + 1, message, edits: [insertion(at, "\n")], guess: true };
}

function putInArray(records: Line[]): Departure {
  const edits = records.map(({ from, text }, at) =>
    insertion(from + text.trimEnd().length, at < records.length - 1 ? "," : "]"),
  );
  const { from } = records[1];
  const message = "A second document starts here, and JSON allows one. Put them in an array.";
  edits.unshift(insertion(records[0].from, "["));
  return { code: "multiple-documents", from, to: from + 1, message, level: LOOSE, edits, guess: true };
}

/** Unless the text `staysLines`, its records become the items of an array. Returns where the last one ends. */
export function readLines(
  found: Departures,
  text: string,
  staysLines: boolean,
  readRecord: (line: string) => Departures,
): number {
  const records: Line[] = [];
  let end = 0;
  let skipUntil = 0;
  let isInComment = false;
  for (const line of recordLines(text)) {
    if (line.from < skipUntil || /^[ \t]*$/.test(line.text)) continue;
    if (!isJson(line.text)) {
      const spanning = findBroken(text, line) ?? (staysLines ? findSpanning(text, line) : undefined);
      const inLine = spanning ? undefined : readRecord(line.text);
      if (spanning) {
        found.add(spanning);
        const [last] = linesOf(text, (spanning.edits.at(-1) as Edit).to);
        skipUntil = last.to;
        line.text = text.slice(line.from, last.to);
      } else if (inLine && isMendable(line.text, inLine)) {
        const seconds = inLine.errors.filter(({ code }) => code === "multiple-documents" && !staysLines);
        for (const edit of seconds.flatMap(({ edits }) => edits)) edit.insert = ",";
        found.adopt(inLine, (offset) => line.from + offset);
      } else {
        found.add(strayLine(line, isInComment));
        isInComment = (isInComment || /^\s*\/\*/.test(line.text)) && !line.text.includes("*/");
        continue;
      }
    }
    if (staysLines && line.next === line.to && line.to < text.length) found.add(secondRecord(line.to));
    if (!staysLines || records.length === 0) records.push(line);
    end = Math.max(line.to, skipUntil);
  }
  if (!staysLines && records.length > 1) found.add(putInArray(records));
  else if (records.length === 0 && findStart(found, text) !== undefined)
    found.refuse({ from: 0, to: 1 }, "not-json", "This is not JSON Lines: no line is a record.");
  return end;
}
