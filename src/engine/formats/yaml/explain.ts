/* Turns the parser's reasons, which say where it gave up, into causes. */
import type { Range } from "../../problem.ts";
import { about, quoteless, type Wording } from "../../redaction/cause.ts";
import { hex, isCloser, isLineBreak, isOpener } from "../../text/codes.ts";

export interface Cause {
  range: Range;
  message: Wording;
}

/** Blanks that look like spaces, and are text to YAML. They come with a paste, or where files are joined. */
export const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u205f\u3000\ufeff]/;
const ODD_INDENT = new RegExp(`(?<=^|[\\r\\n]) *${ODD_SPACE.source}`);

export const TEMPLATE_MESSAGE = quoteless(
  "{{ }} belongs to a template, such as Helm's or Jinja's. Render the template first, or put the value in quotes.",
);
const TAB_MESSAGE = quoteless("A tab cannot indent YAML. Use spaces.");
const COLON_MESSAGE = quoteless("This line is in a mapping, but has no colon and space after a key.");
const INDENT_MESSAGE = quoteless("The indentation of this line fits none of the lists or mappings above it.");

/** The line in which the parser gave up, cut at that place. */
interface Scene {
  text: string;
  reason: string;
  at: number;
  lineStart: number;
  before: string;
  after: string;
  /** The reason why a text does not parse, if it does not. */
  reasonOf(text: string): string | undefined;
}

function causeAt(from: number, message: Wording, length = 1): Cause {
  return { range: { from, to: from + length }, message };
}

function startOfLine(text: string, unitOffset: number): number {
  let start = unitOffset;
  while (start > 0 && !isLineBreak(text.charCodeAt(start - 1))) start--;
  return start;
}

/** The end of the last text before `unitOffset` that is not blank. */
function endOfTextBefore(text: string, unitOffset: number): number {
  return text.slice(0, unitOffset).trimEnd().length;
}

/** `from` is the start of a line. */
export function findOddIndent(text: string, from: number, to: number): Cause | undefined {
  const found = ODD_INDENT.exec(text.slice(from, to));
  if (!found) return undefined;
  const at = from + found.index + found[0].length - 1;
  const name = text[at] === "\u00a0" ? "a non-breaking space" : "a special space";
  const point = hex(text.charCodeAt(at), 4).toUpperCase();
  return causeAt(
    at,
    quoteless(`This line is indented with ${name} (U+${point}), which YAML reads as text. Use ordinary spaces.`),
  );
}

function oddIndent({ text, at, lineStart }: Scene): Cause | undefined {
  return findOddIndent(text, startOfLine(text, endOfTextBefore(text, lineStart)), at + 1);
}

function tabIndent({ reason, at, lineStart, before, after }: Scene): Cause | undefined {
  const indent = /^ *\t/.exec(before + after);
  if (indent && /indentation|separator|implicit/.test(reason))
    return causeAt(lineStart + indent[0].length - 1, TAB_MESSAGE);
  return reason.startsWith("tab") ? causeAt(at, TAB_MESSAGE) : undefined;
}

/** `{{- if .Values.x }}`, but not the `${{ x }}` of GitHub Actions. A line of it makes the parser fail on the next. */
function template({ text, lineStart, before, after }: Scene): Cause | undefined {
  const column = (before + after).search(/(?<![$"'])\{\{/);
  if (column >= 0) return causeAt(lineStart + column, TEMPLATE_MESSAGE, 2);
  const end = endOfTextBefore(text, lineStart);
  const start = startOfLine(text, end);
  const above = /^ *\{\{/.exec(text.slice(start, end));
  return above ? causeAt(start + above[0].length - 2, TEMPLATE_MESSAGE, 2) : undefined;
}

/** The last quote before `end` that is not escaped, as `\"` or `''`. */
function findOpeningQuote(text: string, end: number, quote: string): number {
  let at = text.lastIndexOf(quote, end - 1);
  while (at > 0 && text[at - 1] === (quote === '"' ? "\\" : quote)) at = text.lastIndexOf(quote, at - 2);
  return Math.max(at, 0);
}

function findOpeningBracket(text: string, end: number): number {
  for (let at = end - 1, depth = 0; at >= 0; at--) {
    if (isCloser(text.charCodeAt(at))) depth++;
    else if (isOpener(text.charCodeAt(at)) && depth-- === 0) return at;
  }
  return end;
}

/** A line that is too far left only shows that something is open. The text above it, parsed alone, shows what. */
function unclosed({ text, reason, at, lineStart, reasonOf }: Scene): Cause | undefined {
  const isOutdented = reason === "deficient indentation";
  const end = endOfTextBefore(text, isOutdented ? lineStart : at);
  const open = /within a (single|double|flow)/.exec((isOutdented ? reasonOf(text.slice(0, end)) : reason) ?? "")?.[1];
  if (!open) return undefined;
  const or = isOutdented ? ", or a line inside is not indented enough" : "";
  if (open !== "flow")
    return causeAt(
      findOpeningQuote(text, end, open === "single" ? "'" : '"'),
      quoteless(`This quote is not closed${or}.`),
    );
  const bracketAt = findOpeningBracket(text, end);
  return causeAt(bracketAt, about(`This ${text[bracketAt] ?? "bracket"}`, "This bracket", `is not closed${or}.`));
}

/** Where the parser says "bad indentation", or that the document should have ended, for faults of many kinds. */
function strayText({ reason, at, lineStart, before, after }: Scene): Cause | undefined {
  if (!/^(?:bad indentation|end of the stream|expected ':')/.test(reason)) return undefined;
  const lineCause = (message: Wording): Cause => causeAt(lineStart + (before + after).search(/\S|$/), message);
  if (/^[@`%,]/.test(after))
    return causeAt(
      at,
      about(
        `A value cannot start with ${after[0]}`,
        "A value cannot start with this character",
        "unless it is in quotes.",
      ),
    );
  if (reason.startsWith("expected")) return lineCause(COLON_MESSAGE);
  if (after[0] === ":" && /:\s/.test(before))
    return causeAt(
      at,
      quoteless(
        "A second colon and space cannot follow a key on its line. Put the value in quotes, or start a new line.",
      ),
    );
  if (after[0] === ":")
    return lineCause(
      quoteless("This key continues the text on the line above. Check its indentation, and the colon and space above."),
    );
  if (/^-(?:\s|$)/.test(after) && /:\s+$/.test(before))
    return causeAt(at, quoteless("A list must start on the line below its key."));
  if (before.trim() === "") return lineCause(INDENT_MESSAGE);
  return causeAt(
    at,
    quoteless("Text follows the end of a value. Put the whole value in quotes, and escape any quote inside it."),
  );
}

/** A line with no colon is read on into the next key, and the parser gives up there. */
function missingColon({ text, reason, at, lineStart, after }: Scene): Cause | undefined {
  if (!reason.includes("multiline key")) return undefined;
  const end = endOfTextBefore(text, after[0] === ":" ? lineStart : at);
  const start = startOfLine(text, end);
  const from = start + text.slice(start, end).search(/\S|$/);
  return causeAt(from, COLON_MESSAGE, end - from);
}

const REWORDED: [RegExp, string][] = [
  [/^missed comma/, "A comma or a closing bracket is missing before this."],
  [/^expected the node content/, "This comma has no value before it."],
  [
    /^unknown escape|^expected hexadecimal/,
    "This is not an escape of YAML. Double the backslash, or use single quotes.",
  ],
  [/non-printable|^null byte|valid JSON character/, "YAML allows this character only as an escape in double quotes."],
  [/^a whitespace character is expected/, "The colon after a key needs a space after it."],
  [
    /^a line break is expected/,
    "The text of a block starts on the line below its | or >. Other text that starts so needs quotes.",
  ],
  [/^name of an (?:alias|anchor)/, "A value cannot start with * or & unless it is in quotes."],
  [/^deficient indentation/, "This line is inside brackets or quotes, and must be indented more than their key."],
];

function reworded({ reason, at }: Scene): Cause {
  const message = REWORDED.find(([pattern]) => pattern.test(reason))?.[1];
  return causeAt(at, message ? quoteless(message) : `This is not valid YAML: ${reason.slice(0, 120)}.`);
}

/** More of a line than this says nothing more about the cause. */
const LOOK_AHEAD = 1000;

export function explain(text: string, reason: string, at: number, reasonOf: Scene["reasonOf"]): Cause {
  const lineStart = startOfLine(text, at);
  const [after] = text.slice(at, at + LOOK_AHEAD).split(/[\r\n]/, 1);
  const scene = { text, reason, at, lineStart, before: text.slice(lineStart, at), after, reasonOf };
  for (const find of [oddIndent, tabIndent, unclosed, template, missingColon, strayText]) {
    const cause = find(scene);
    if (cause) return cause;
  }
  return reworded(scene);
}
