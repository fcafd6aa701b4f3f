/* Gets the parser's events, within the limits, also for two common habits that the parser refuses. */

import {
  EVENT_ID,
  type Event,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  YAMLException,
} from "js-yaml";
import { LIMITS } from "../../limits.ts";
import { JsonError, limitError } from "../../problem.ts";
import type { Source } from "../../source.ts";
import { COLON, COMMA, isOpener, isWhitespace, MINUS } from "../../text/codes.ts";
import { explain } from "./explain.ts";
import { Findings } from "./findings.ts";

export interface Parsed {
  /** What the events' offsets are in. It differs from the input in blanks between tokens only. */
  text: string;
  events: Event[];
  findings: Findings;
}

/** The parser counts a scalar as a level, and tries it as a key one level further in. */
const PARSER_OPTIONS = { maxDepth: LIMITS.yamlDepth + 2 };
const QUESTION_MARK = 0x3f;

/**
 * The habits: a closing bracket that starts a line, which the parser wants further in than the
 * key of `a: [`; and a tab after the start of a line, which it takes for indentation in `a:\t[1]`.
 */
const HABITS = /^ *[\]}]|[^\s] *\t[ \t]*/gm;
const BLOCK_HEADER = /\s[|>][-+\d]{0,2}(?:[ \t]+#.*)?\s+$/;
const HEADER_REACH = 200;

interface Habit {
  from: number;
  to: number;
  isCloser: boolean;
}

/** The events, or why there are none. */
function attempt(text: string): Event[] | YAMLException {
  try {
    return parseEvents(text, PARSER_OPTIONS);
  } catch (error) {
    if (error instanceof YAMLException && !error.reason.includes("maxDepth")) return error;
    // Firefox has an error of its own for a full stack.
    const isTooDeep =
      error instanceof YAMLException || error instanceof RangeError || /^InternalError/.test(`${error}`);
    throw isTooDeep ? limitError("yamlDepth") : error;
  }
}

function reasonOf(text: string): string | undefined {
  const result = attempt(text);
  return result instanceof YAMLException ? result.reason : undefined;
}

/** At least the number of keys and items: what could start one is counted even inside a string. */
function countEntries(bytes: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === COMMA || isOpener(byte)) count++;
    else if ((byte === COLON || byte === MINUS || byte === QUESTION_MARK) && isWhitespace(bytes[at + 1])) count++;
  }
  return count;
}

function findHabits(text: string): Habit[] {
  const habits = Array.from(text.matchAll(HABITS), ({ 0: found, index }) => {
    const isCloser = !found.includes("\t");
    return { from: index + found.length - (isCloser ? 1 : found.length - 1), to: index + found.length, isCloser };
  });
  // The first line of a block sets its indent, which a space more would change.
  return habits.filter(
    ({ from, isCloser }) => !isCloser || !BLOCK_HEADER.test(text.slice(Math.max(from - HEADER_REACH, 0), from)),
  );
}

/** With a space before each closer, and spaces for the tabs. */
function accommodate(text: string, habits: Habit[]): { text: string; padOffsets: number[] } {
  const [parts, padOffsets]: [string[], number[]] = [[], []];
  let copied = 0;
  for (const { from, to, isCloser } of habits) {
    parts.push(text.slice(copied, from), " ".repeat(to - from));
    if (isCloser) padOffsets.push(from + padOffsets.length);
    copied = isCloser ? from : to;
  }
  return { text: parts.join("") + text.slice(copied), padOffsets };
}

export function hasText(event: Event): event is ScalarEvent {
  return event.type === EVENT_ID.SCALAR && event.valueStart >= 0;
}

/** Empty lines after a backslash at the end of a line are line feeds, which the parser's decoding leaves out. */
export function decodeScalar(text: string, event: ScalarEvent): string {
  if (event.fast || event.style !== SCALAR_STYLE.DOUBLE_QUOTED) return getScalarValue(text, event);
  const written = text
    .slice(event.valueStart, event.valueEnd)
    .replace(/\\(?:([\r\n][ \t\r\n]*)|.)/g, (found, gap?: string) =>
      gap ? `${"\\n".repeat(gap.split(/\r\n?|\n/).length - 2)}\\\n` : found,
    );
  return getScalarValue(written, { ...event, valueStart: 0, valueEnd: written.length });
}

/** `events` are of the text with all of `habits` accommodated. */
function outsideScalars(habits: Habit[], events: Event[]): Habit[] {
  const scalars = events.filter(hasText);
  let [at, pads] = [0, 0];
  return habits.filter(({ from, isCloser }) => {
    const unitOffset = from + pads;
    if (isCloser) pads++;
    while (at < scalars.length && scalars[at].valueEnd <= unitOffset) at++;
    return at === scalars.length || unitOffset < scalars[at].valueStart;
  });
}

function parseWith(source: Source, habits: Habit[]): Parsed | JsonError {
  const { text, padOffsets } = accommodate(source.text(), habits);
  const findings = new Findings(source, padOffsets);
  const events = attempt(text);
  if (!(events instanceof YAMLException)) return { text, events, findings };
  const { range, message } = explain(text, events.reason, events.mark?.position ?? 0, reasonOf);
  return findings.error(range, message);
}

/** Only a parse shows which of the habits are syntax. The others are inside strings, which must not change. */
function findHabitsInSyntax(source: Source): Habit[] {
  const habits = findHabits(source.text());
  const events = attempt(accommodate(source.text(), habits).text);
  return events instanceof YAMLException ? habits : outsideScalars(habits, events);
}

export function* parseYaml(source: Source): Generator<number, Parsed> {
  const text = source.text();
  if (countEntries(source.bytes) > LIMITS.yamlEntries) throw limitError("yamlEntries");
  yield 0;
  const events = attempt(text);
  if (!(events instanceof YAMLException)) return { text, events, findings: new Findings(source, []) };
  yield 0;
  const habits = events.reason === "deficient indentation" ? findHabitsInSyntax(source) : [];
  yield 0;
  const parsed = parseWith(source, habits);
  if (parsed instanceof JsonError) throw parsed;
  return parsed;
}
