/* What the start of a large input says about all of it. */
import { KB } from "../limits.ts";
import type { Dialect } from "../options/types.ts";
import { decodeText } from "../text/utf8.ts";
import { type Author, findAuthor } from "../tolerant/author.ts";
import { areLines } from "../tolerant/lines.ts";
import { findDocument } from "../tolerant/surroundings.ts";
import { answerTags, fences } from "../tolerant/wrappings/answers.ts";
import { FRAMES, WRAPPINGS } from "../tolerant/wrappings/list.ts";
import { hardWraps } from "../tolerant/wrappings/terminal.ts";
import type { Buffered } from "./buffered.ts";

const HEAD_BYTES = 64 * KB;
/** Long records need a longer head, to show that they are lines. */
const LINES_BYTES = 2048 * KB;
const LINES = 8;

export class Head {
  readonly text: string;

  constructor(input: Buffered) {
    let text = decodeText(input.readCharacters(0, HEAD_BYTES));
    if (text.split("\n", LINES).length < LINES) text = decodeText(input.readCharacters(0, LINES_BYTES));
    this.text = text;
  }

  get author(): Author {
    const text = withoutLastEscape(this.text.slice(0, HEAD_BYTES));
    const start = /^\s*[[{(]/.test(text) ? 0 : findDocument(text, 0);
    return findAuthor(text, start < text.length ? start : 0);
  }

  /** Whether the tolerant reader takes each line by itself. */
  isLines(dialect: Dialect): boolean {
    return dialect === "jsonl" || (dialect === "json" && areLines(this.text));
  }

  /** Whether something was done to all of the text. Fences and tags are only at its ends, where a window sees them. */
  isWrapped(dialect: Dialect): boolean {
    const text = this.text.slice(0, HEAD_BYTES);
    if (dialect !== "jsonl" && /^\s*b'[[{]/.test(text)) return true;
    return (dialect === "jsonl" ? FRAMES : WRAPPINGS).some((find) => {
      const departures = find === fences || find === answerTags ? undefined : find(text);
      // A line break or two in a string are local faults.
      return departures !== undefined && (find !== hardWraps || departures[0].edits.length >= LINES);
    });
  }
}

/** An escape that is cut short would look like a raw backslash. */
export function withoutLastEscape(text: string): string {
  const at = text.lastIndexOf("\\");
  return at > text.length - "\\U00000000".length && at >= 0 ? text.slice(0, at) : text;
}
