/* A wrapping is something that was done to a whole document on its way to the paste. */
import type { Edit } from "../../problem.ts";
import type { Departure } from "../departures.ts";

/** Tests for its presence. The edits of what it finds, which ascend, take it off. With no edits, it is a refusal. */
export type Wrapping = (text: string) => Departure[] | undefined;

export interface Line {
  text: string;
  from: number;
  to: number;
  /** Where the next line starts. */
  next: number;
}

export function* linesOf(text: string, start = 0): Generator<Line> {
  const lineBreak = /\r\n?|\n|$/g;
  for (let from = start; from < text.length; from = lineBreak.lastIndex) {
    lineBreak.lastIndex = from;
    const to = (lineBreak.exec(text) as RegExpExecArray).index;
    yield { text: text.slice(from, to), from, to, next: lineBreak.lastIndex };
  }
}

/** One departure for many removals of a kind, marked at the first. */
export function removals(edits: Edit[], message: string, done: string): Departure[] {
  return [{ code: "surrounding-text", from: edits[0].from, to: edits[0].to, message, done, edits, removes: true }];
}

/** One departure for the respelling of a whole document. */
export function respelling(edits: Edit[], message: string, done: string, guess = false): Departure[] {
  return [{ code: "escaped-document", from: edits[0].from, to: edits[0].to, message, done, edits, guess }];
}
