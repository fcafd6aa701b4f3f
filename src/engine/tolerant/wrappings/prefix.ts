/* A prefix on every line: a log's time and source, a quotation mark, a line number. */
import type { Edit } from "../../problem.ts";
import { deletion } from "../../text/edits.ts";
import { excerpt } from "../departures.ts";
import { isLogTag, looksLikeData } from "../surroundings.ts";
import { type Line, linesOf, removals, type Wrapping } from "./wrapping.ts";

const MAX_PREFIX = 300;
const SAMPLE_LINES = 500;

const WORD = String.raw`[\p{L}\p{N}_][\p{L}\p{N}_.-]*(?![\p{L}\p{N}_.-])`;
const TAG = String.raw`\[[^[\]{}"']*\]`;
const GROUP = String.raw`\([^(){}"']*\)`;
const PYTHON_PROMPT = String.raw`(?:>>>|\.\.\.)`;
/** These may differ from line to line. Any other character of a prefix must be the same. */
const VARYING = [WORD, TAG, GROUP, PYTHON_PROMPT];
const PART = new RegExp(`${VARYING.map((part) => `(${part})`).join("|")}|\\S`, "gu");
const PREFIX = String.raw`^((?:${TAG}|[^[\]{}"'])+?)`;

/** Lines that show where the prefix ends, the surest first: a first line may have a message before its bracket. */
const CLOSER_LINE = new RegExp(String.raw`${PREFIX}[\]}]+[,;]?\s*$`);
const MEMBER_LINE = new RegExp(`${PREFIX}["'][^"']*["'] ?:`);
const OPENER_LINE = new RegExp(String.raw`${PREFIX}(?:\{|\[(?=\s*(?:$|[[{"']|[\d.]+,(?:[^[\]]|\]\s*$)*$)))`);

/** A pattern for the prefixes that have the same parts as `prefix`, in the same order. */
function shapeOf(prefix: string): RegExp {
  const parts = Array.from(prefix.matchAll(PART), (match) => {
    const kind = match.slice(1).findIndex(Boolean);
    return kind < 0 ? match[0].replace(/[$()*+.?[\\\]^{|}/]/, "\\$&") : VARYING[kind];
  });
  return new RegExp(`^[ \\t]*${parts.join("[ \\t]*")}[ \\t]?`, "u");
}

/** `a: [1]` above `b: [2]` has keys, not prefixes. */
function isLikeLog([first, second]: string[]): boolean {
  const isCounted = Number.parseInt(second, 10) === Number.parseInt(first, 10) + 1;
  return first === second || isCounted || /\d[:-]\d\d|[|│]/.test(first);
}

/** The edits, if the lines with this prefix stand together and no data is outside them. */
function removeAll(text: string, shape: RegExp): Edit[] | undefined {
  const edits: Edit[] = [];
  let hasEnded = false;
  let hasOpener = false;
  for (const { text: line, from } of linesOf(text)) {
    const prefix = shape.exec(line.slice(0, MAX_PREFIX))?.[0];
    if (prefix !== undefined) {
      if (hasEnded) return undefined;
      edits.push(deletion(from, from + prefix.length));
      hasOpener ||= /[[{]/.test(line.slice(prefix.length));
    } else if (line.trim()) {
      if (startsDocument(line) || /[[{]$/.test(line.trimEnd()) || looksLikeData(line)) return undefined;
      hasEnded = hasOpener;
    }
  }
  return hasOpener && edits.length > 1 ? edits : undefined;
}

function startsDocument(text: string): boolean {
  const first = text.search(/\S/);
  return /[[{]/.test(text.charAt(first)) && !isLogTag(text, first);
}

export const linePrefix: Wrapping = (text) => {
  // `[0] {` is the number of a process, or its time.
  if (startsDocument(text) && !/^\s*\[[\d .]+\] +[[{]/.test(text)) return undefined;
  const lines: Line[] = [];
  for (const line of linesOf(text)) if (lines.push(line) === SAMPLE_LINES) break;
  for (const sample of [CLOSER_LINE, MEMBER_LINE, OPENER_LINE]) {
    const prefix = lines.map((line) => sample.exec(line.text.slice(0, MAX_PREFIX))?.[1]).find((found) => found?.trim());
    const edits = prefix && removeAll(text, shapeOf(prefix));
    if (!edits) continue;
    const firsts = edits.slice(0, 2).map(({ from, to }) => text.slice(from, to).trim());
    if (sample === OPENER_LINE && !isLikeLog(firsts)) continue;
    const shown = excerpt(firsts[0]);
    return removals(
      edits,
      `Each line starts with a prefix such as “${shown}”, which is not part of the JSON. Remove them.`,
      `Removed a prefix such as “${shown}” from each line.`,
    );
  }
};
