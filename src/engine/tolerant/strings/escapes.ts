/* Decides what each backslash in a string is: JSON's escape, another language's, or just a backslash. */
import type { Edit, Range } from "../../problem.ts";
import { deletion } from "../../text/edits.ts";
import { escapeString } from "../../text/strings.ts";
import { decodeEscapedBytes } from "../../text/utf8.ts";
import type { Cursor } from "../cursor.ts";
import { type Departures, excerpt, JSON5, LOOSE, NEVER } from "../departures.ts";
import type { StringBounds } from "../tokens.ts";

/** An escape, a quote or a control code. As an edit, it makes each of its characters an ordinary one. */
export interface Special extends Edit {
  text: string;
}

interface Meaning {
  value: string;
  level: number;
  /** It could hardly mean anything else. */
  isSure: boolean;
}

const JSON_ESCAPE = /^\\(?:["\\/bfnrt]$|u[\da-fA-F]{4})/;
export const WINDOWS_PATH = /^(?:[A-Za-z]:\\|\\\\\w|\.{1,2}\\|%\w+%\\|\$\{\w+\}\\|HK[A-Z_]+\\)/;
const RELATIVE_PATH = /^[\w.~$*-]+(?:\\[\w.~$*-]+)+\\?$/;
const PATH_IN_TEXT = /\b[A-Za-z]:(?:\\(?:[\w.~$()-]+(?: [\w.()-]+){0,3}(?=\\[^nrt"])|[\w.~$-]+)){1,99}/g;
const TEX_WORD =
  /^\\(?:theta|times|tau|tan|text(?:bf|it|rm)?(?=\{)|tilde|rho|right(?:arrow)?|rangle|neq|nabla|newline)\b/;
const PATTERN = /^\^|[^\s\\]\$$|\(\?|\[\^|\][*+?{]|\\[dwsDWS](?![a-z])|\.[*+]/;

function foreignEscape(text: string, follower: string, level: number): Meaning {
  const body = text.slice(1);
  if (/^[\r\n\u2028\u2029]/.test(body)) return { value: "", level: JSON5, isSure: true };
  if (body === "'" || body === "_") return { value: body, level: JSON5, isSure: true };
  if (body === "v") return { value: "\v", level: JSON5, isSure: !/\w/.test(follower) };
  if (/^[0-7]/.test(body)) {
    const isNull = body === "0" && !/\d/.test(follower);
    const value = String.fromCharCode(Number.parseInt(body, 8));
    return { value, level: isNull ? JSON5 : LOOSE, isSure: isNull || body.length === 3 };
  }
  const point = body.length > 2 ? Number.parseInt(body.replace(/^.\{?/, ""), 16) : Number.NaN;
  if (point <= 0x10ffff && !(body[0] === "U" && level === JSON5)) {
    return { value: String.fromCodePoint(point), level: body[0] === "x" ? JSON5 : LOOSE, isSure: true };
  }
  return { value: body, level: /^(?:[ux]|$)/.test(body) ? NEVER : /\d/.test(body[0]) ? LOOSE : JSON5, isSure: false };
}

/** In JSON, `bin\x64` and `CORP\123456` are text: no program would escape a letter so. `\x1b` and `\xe9` it would. */
function isLikeText({ text, from, to }: Special, { value }: Meaning, whole: string): boolean {
  if (/^\\[0-7]/.test(text)) return text !== "\\033" && (text !== "\\0" || /\w/.test(whole.charAt(to)));
  const isInRun = whole.startsWith("\\x", from - 4) && whole[from - 2] >= "8";
  return text[1] === "x" && /[\w\x80-\x9f]/.test(value) && !isInRun;
}

/** Returns whether an escape that JSON has is text here, given that the author does not escape backslashes. */
function rawTester(content: string, start: number, isDoubtful: boolean): (special: Special) => boolean {
  const isRelative =
    RELATIVE_PATH.test(content) && (isDoubtful || !content.includes("\\n") || /^[A-Z]+\\|\.\w+$/.test(content));
  const isPath = (WINDOWS_PATH.test(content) && (isDoubtful || !/^[^\\]+\\\\/.test(content))) || isRelative;
  const isPattern = PATTERN.test(content) && content.split(" ", 5).length < 5;
  const paths: Range[] = Array.from(content.matchAll(PATH_IN_TEXT), ({ 0: path, index }) => ({
    from: start + index,
    to: start + index + path.length,
  })).slice(0, 100);
  const isTex = /\\(?![bfnrt])[a-z]{3}|\$.*\\[a-z]{2}.*\$/.test(content.slice(0, 2000));
  return ({ text, from }) => {
    const rest = content.slice(from - start, from - start + 12);
    if (text === '\\"') return false;
    // A pair is taken as escaped already, except in `\\server\share` and beside a pattern's single ones.
    if (text === "\\\\")
      return isPath
        ? from === start && /^\\\\[^\\]+\\[^\\]/.test(content)
        : isPattern && isDoubtful && !/^..[\w.]/.test(rest);
    if (isPattern && !isPath && content.includes(" ") && /^\\n\w/.test(rest)) return false;
    if (isPath || (isPattern && (isDoubtful || text.length === 2))) return true;
    if (text === "\\b" || text === "\\f" || paths.some((path) => path.from <= from && from < path.to)) return true;
    return TEX_WORD.test(rest) || (isTex && /^\\(?:[rt][a-z]{2}|to\b|n(?:u|e|ot)\b)/.test(rest));
  };
}

/** `\xc3\xa9` is one character in a Python `bytes`, and in what many servers log. */
function joinByteRuns(text: string, edits: Edit[]): void {
  for (let first = 0; first < edits.length; first++) {
    const run = /^\\x[c-f][\da-f](?:\\x[89ab][\da-f]){1,3}/i.exec(
      text.slice(edits[first].from, edits[first].from + 16),
    );
    const character = run && edits[first].insert.length === 1 && decodeEscapedBytes(run[0]);
    if (!character) continue;
    for (const edit of edits.slice(first, first + run[0].length / 4)) edit.insert = "";
    edits[first].insert = character;
  }
}

/** A string that is cut off inside an escape loses that part of it. */
function reportCutEscape(
  found: Departures,
  text: string,
  { contentFrom, contentTo }: StringBounds,
  last: Special,
): boolean {
  const rest = text.slice(last.from, contentTo);
  if (!/^\\(?:u[\da-fA-F]{0,3})?$/.test(rest)) return false;
  // So does the first half of a pair that it was to complete.
  const isHalf = /^\\ud[89ab]..$/i.test(text.slice(Math.max(contentFrom, last.from - 6), last.from));
  const from = last.from - (isHalf ? 6 : 0);
  const message = "The input ends inside this escape. Remove it.";
  found.add({ code: "bad-escape", from, to: contentTo, message, edits: [deletion(from, contentTo)], removes: true });
  return true;
}

/** `escapes` are those of the string that its kind of quotes does not explain. */
export function reportEscapes(found: Departures, cursor: Cursor, bounds: StringBounds, escapes: Special[]): void {
  const { text } = cursor;
  if (bounds.isCutOff && escapes.length > 0 && reportCutEscape(found, text, bounds, escapes.at(-1) as Special))
    escapes.pop();
  const bad = escapes.filter((special) => !JSON_ESCAPE.test(special.text));
  const meanings = bad.map((special) => foreignEscape(special.text, text.charAt(special.to), found.level));
  const level = meanings.reduce((most, meaning) => Math.max(most, meaning.level), JSON5);
  const asMeant = (): Edit[] => bad.map(({ from, to }, at) => ({ from, to, insert: escapeString(meanings[at].value) }));
  if (found.allows(level) || cursor.isTrusting) {
    if (bad.length === 0) return;
    const dropped = bad.find((special, at) => special.text !== "\\'" && meanings[at].value === special.text.slice(1));
    const [{ from, to }] = dropped ? [dropped] : bad;
    const shown = excerpt(dropped?.text ?? "");
    const warning = dropped && `${shown} is read as ${shown.slice(1)}, without its backslash. To keep one, write \\\\.`;
    found.add({
      code: "bad-escape",
      from,
      to,
      message: "This is not a JSON escape.",
      level,
      edits: asMeant(),
      warning,
    });
  } else if (escapes.length > 0)
    guessEscapes(found, cursor, bounds, { escapes, bad, meanings, level, edits: asMeant() });
}

interface Escapes {
  escapes: Special[];
  bad: Special[];
  meanings: Meaning[];
  level: number;
  /** Each bad escape as the language that has it would read it. */
  edits: Edit[];
}

function guessEscapes(found: Departures, cursor: Cursor, bounds: StringBounds, all: Escapes): void {
  const { text, author } = cursor;
  const { escapes, bad, meanings, level } = all;
  if (bad.length === 0 && !author.hasRawBackslashes) return;
  const content = text.slice(bounds.contentFrom, bounds.contentTo);
  const isJson = author.writesJson && text[bounds.from] === '"';
  const isText = bad.map((special, at) => !meanings[at].isSure || (isJson && isLikeText(special, meanings[at], text)));
  const isDoubtful = isText.includes(true) || (bad.length > 0 && WINDOWS_PATH.test(content));
  const isRaw = isDoubtful || author.hasRawBackslashes ? rawTester(content, bounds.contentFrom, isDoubtful) : undefined;

  const isKept = bad.map((special, at) => isText[at] || isRaw?.(special) || (isDoubtful && special.text === "\\_"));
  const converted = all.edits.filter((_, at) => !isKept[at]);
  if (isJson || /b/i.test(text.slice(bounds.from, bounds.contentFrom))) joinByteRuns(text, converted);
  const valid = escapes.filter((special) => JSON_ESCAPE.test(special.text) && isRaw?.(special));
  const kept = [...bad.filter((_, at) => isKept[at]), ...valid].map(({ from, to, insert }) => ({ from, to, insert }));
  if (kept.length + converted.length === 0) return;

  const [{ from, to, text: first }] = bad.length > 0 ? bad : valid;
  const what =
    bad.length > 0 ? "is not a JSON escape" : "is an escape in JSON, but this text does not escape backslashes";
  const cure = kept.length > 0 ? "Write each backslash as \\\\." : "Write the character itself, or as \\uXXXX.";
  const done =
    kept.length > 0
      ? `Kept the backslash of ${excerpt(first)} as text${kept.length > 1 ? ", and others in its string" : ""}.`
      : `Wrote ${excerpt(first)}${converted.length > 1 ? " and other escapes" : ""} in JSON's spelling.`;
  found.add({
    code: "bad-escape",
    from,
    to,
    message: `${excerpt(first)} ${what}. ${cure}`,
    done,
    level,
    edits: [...converted, ...kept],
    guess: kept.length > 0 || isJson,
  });
}
