/* Says what Repair did, where a problem's message says what is wrong. */
import type { Edit, ProblemCode } from "../problem.ts";
import { describeCharacter } from "../text/characters.ts";
import { quoteString } from "../text/strings.ts";
import { type Departure, excerpt } from "./departures.ts";

/** How much of each removal is kept to be shown. */
export const SHOWN_CHARACTERS = 2000;
export const CUT_CHARACTER = "Removed the part of a character at which the input ends.";
export const PUT_IN_ARRAY = "Put the documents in an array.";

const NAMES: Record<string, string> = { ",": "a comma", ":": "a colon", " ": "a space" };

const BY_CODE: Partial<Record<ProblemCode, (shown: string, departure: Departure) => string>> = {
  "trailing-comma": () => "Removed a trailing comma.",
  "extra-comma": () => "Removed a comma that separated nothing.",
  "missing-key": () => "Added an empty key.",
  "missing-value": () => "Added null as the missing value.",
  "single-quotes": (shown) => `Replaced the single quotes of ${shown} with double ones.`,
  "smart-quotes": (shown) => `Replaced the quotes of ${shown} with straight double ones.`,
  "unquoted-key": (shown) => `Put quotes round the key ${shown}.`,
  "missing-quote": () => "Added an opening quote.",
  "unterminated-string": (_, { edits }) =>
    edits.some(({ insert }) => /[\]}]$/.test(insert))
      ? "Closed the string that was cut off, and what was open round it."
      : "Added a closing quote.",
  comment: (shown) => `Removed the comment “${shown}”.`,
  "surrounding-text": (shown) => `Removed the text “${shown}”.`,
  "unexpected-end": (_, { edits }) =>
    `Added ${excerpt((edits.at(-1) as Edit).insert)} at the end, to close what was open.`,
  "multiple-documents": (_, { edits }) =>
    edits.some(({ insert }) => insert === "[") ? PUT_IN_ARRAY : "Parted the records on this line.",
};

export function describeDone(text: string, departure: Departure): string {
  const { code, done, edits, from, to } = departure;
  const shown = excerpt(text, from, to);
  const known = done ?? BY_CODE[code]?.(shown, departure);
  if (known) return known;
  const [{ insert }] = edits;
  const put = NAMES[insert] ?? excerpt(insert);
  if (from === to) return `Added ${put}.`;
  if (insert === quoteString(text.slice(from, to))) return `Put quotes round ${shown}, to keep it as text.`;
  const isUnseen = code === "invisible-character" || code === "control-character";
  const unseen = text.startsWith("\x1b[", from)
    ? "A terminal colour code"
    : describeCharacter(text.slice(from, from + 2));
  const old = isUnseen ? unseen[0].toLowerCase() + unseen.slice(1) : `“${shown}”`;
  return insert === "" ? `Removed ${old}.` : `Replaced ${old} with ${put}.`;
}

/** The text that the fix takes away, up to `limit` characters of it. */
export function removedBy(text: string, { edits }: Departure, limit: number): string {
  let removed = "";
  for (const { from, to } of edits) {
    const part = text.slice(from, Math.min(to, from + limit + 1)).trim();
    if (part) removed += (removed && "\n") + part;
    if (removed.length > limit || to - from > limit) return `${removed.slice(0, limit).toWellFormed()}…`;
  }
  return removed;
}
