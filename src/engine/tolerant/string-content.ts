/* Reports what is not JSON about a string whose bounds are known: quotes, escapes and control codes. */
import type { Edit } from "../problem.ts";
import { describeCharacter } from "../text/characters.ts";
import { deletion, insertion } from "../text/edits.ts";
import { escapeString } from "../text/strings.ts";
import { type Departure, type Departures, excerpt, JSON5, LOOSE, NEVER } from "./departures.ts";
import { CLOSING_QUOTES, isWindowsPath, type StringBounds } from "./string-bounds.ts";

const SPECIAL =
  /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|u\{[\da-fA-F]{1,6}\}|U00[\da-fA-F]{6}|[0-3][0-7]{0,2}|[4-7][0-7]?|\r\n|[\s\S]|$)|["\0-\x1f]/gu;
const JSON_ESCAPE = /^\\(?:["\\/bfnrt]$|u[\da-fA-F]{4})/;
const RELATIVE_PATH = /^[\w.~$-]+(?:\\[\w.~$-]+)+\\?$/;

interface Special extends Edit {
  text: string;
}

/** What an escape that JSON lacks means elsewhere. `isSure` if it could hardly mean anything else. */
function foreignEscape(
  text: string,
  follower: string,
  level: number,
): { value: string; level: number; isSure: boolean } {
  const body = text.slice(1);
  if (/^[\r\n\u2028\u2029]/.test(body)) return { value: "", level: JSON5, isSure: true };
  if (body === "'" || body === "_") return { value: body, level: JSON5, isSure: true };
  if (body === "v") return { value: "\v", level: JSON5, isSure: !/\w/.test(follower) };
  if (/^[0-7]/.test(body)) {
    const isNull = body === "0" && !/\d/.test(follower);
    return {
      value: String.fromCharCode(Number.parseInt(body, 8)),
      level: isNull ? JSON5 : LOOSE,
      isSure: isNull || body.length === 3,
    };
  }
  const point = body.length > 2 ? Number.parseInt(body.replace(/^.\{?/, ""), 16) : Number.NaN;
  if (point <= 0x10ffff && !(body[0] === "U" && level === JSON5)) {
    return { value: String.fromCodePoint(point), level: body[0] === "x" ? JSON5 : LOOSE, isSure: true };
  }
  return { value: body, level: /^(?:[ux]|$)/.test(body) ? NEVER : /\d/.test(body[0]) ? LOOSE : JSON5, isSure: false };
}

/** Makes the backslash an ordinary character. */
function keepBackslash({ from, to, text }: Special): Edit {
  return { from, to, insert: escapeString(text) };
}

function reportEscapes(
  found: Departures,
  text: string,
  bounds: StringBounds,
  escapes: Special[],
  isQuoted: (special: Special) => boolean,
): void {
  const bad = escapes.filter((special) => !JSON_ESCAPE.test(special.text) && !isQuoted(special));
  if (bad.length === 0) return;
  const meanings = bad.map((special) => foreignEscape(special.text, text.charAt(special.to), found.level));
  const level = meanings.reduce((most, meaning) => Math.max(most, meaning.level), JSON5);
  const content = text.slice(bounds.contentFrom, bounds.contentTo);
  const isDoubtful = meanings.some(({ isSure }) => !isSure);
  const isPath = !found.allows(level) && (isWindowsPath(content) || (isDoubtful && RELATIVE_PATH.test(content)));

  let edits: Edit[];
  if (isPath) {
    // In `C:\Users\new`, `\n` is no line break. A pair is taken as escaped already, except in `\\server`.
    edits = escapes.filter(({ text, from }) => text !== "\\\\" || from === bounds.contentFrom).map(keepBackslash);
  } else {
    edits = bad.map((special, at) => {
      const { value, isSure } = meanings[at];
      if (special.text === "\\" && bounds.isCutOff) return deletion(special.from, special.to);
      return (isSure && !(isDoubtful && value === "_")) || found.allows(level)
        ? { from: special.from, to: special.to, insert: escapeString(value) }
        : keepBackslash(special);
    });
  }
  // Beside `\alpha`, `\frac` and `\times` are words too.
  const isWord = ({ from }: Special): boolean => /^\\[a-z]{3}/.test(text.slice(from, from + 4));
  if (!isPath && !found.allows(level) && bad.some((special, at) => !meanings[at].isSure && isWord(special))) {
    edits.push(
      ...escapes
        .filter((special) => /^\\[bfrt]/.test(special.text) && isWord(special))
        .slice(0, 10_000)
        .map(keepBackslash),
    );
  }
  const [{ from, to, text: first }] = bad;
  const cure = isPath || isDoubtful ? "Write each backslash as \\\\." : "Write the character itself, or as \\uXXXX.";
  const message = `${excerpt(first)} is not a JSON escape. ${cure}`;
  const dropped = bad.find(({ text }, at) => !meanings[at].isSure && meanings[at].value === text.slice(1))?.text;
  const warning =
    dropped && `${excerpt(dropped)} is read as ${excerpt(dropped, 1)}, without its backslash. To keep one, write \\\\.`;
  found.add({ code: "bad-escape", from, to, message, level, edits, guess: isPath || isDoubtful, warning });
}

function describeQuotes(
  opener: string,
  closer: string,
  bounds: StringBounds,
): Omit<Departure, "from" | "to" | "edits"> | undefined {
  const quote = opener.at(-1) as string;
  if (opener === "")
    return { code: "missing-quote", message: "The opening quote of this string is missing. Add it.", guess: true };
  if (closer === "") {
    const message = bounds.isCutOff
      ? "The input ends inside this string. It may have been cut off. Close the string and what is open around it."
      : "This string has no closing quote. Add it.";
    return { code: "unterminated-string", message, guess: true };
  }
  if (opener === '"' && closer === '"') return undefined;
  if (!/["'`]/.test(quote) || !/["'`]/.test(closer[0])) {
    return {
      code: "smart-quotes",
      message: `JSON strings take straight double quotes, not ${opener}…${closer}. Replace them.`,
    };
  }
  const isPair = CLOSING_QUOTES.get(quote) === closer[0];
  const level = !isPair ? NEVER : opener === "'" ? JSON5 : LOOSE;
  const given = opener === "'" && isPair ? "single quotes" : `${opener}…${closer}`;
  return { code: "single-quotes", message: `JSON strings take double quotes, not ${given}. Replace them.`, level };
}

/** Returns the departure of the quotes, if there is one, so that a cut-off ending can join it. */
export function reportString(
  found: Departures,
  text: string,
  bounds: StringBounds,
  isKey: boolean,
): Departure | undefined {
  const { from, contentFrom, contentTo, to } = bounds;
  const opener = text.slice(from, contentFrom);
  const closer = text.slice(contentTo, to);
  const specials = Array.from(text.slice(contentFrom, contentTo).matchAll(SPECIAL), (match): Special => {
    const at = contentFrom + match.index;
    return { from: at, to: at + match[0].length, insert: escapeString(match[0]), text: match[0] };
  });
  const escapes = specials.filter((special) => special.text[0] === "\\");
  const innerQuotes = specials.filter((special) => special.text === '"');
  const controls = specials.filter((special) => special.text < " ");

  // What the other kind of quotes makes legal is mended along with them.
  const isOtherKind = opener !== '"' && opener !== "";
  const isRaw = /r/i.test(opener);
  const isMultiline = /(?:`|'''|""")$/.test(opener);
  const isQuoted = (special: Special): boolean => isRaw || (isOtherKind && special.text === `\\${opener.at(-1)}`);
  const quotes = describeQuotes(opener, closer, bounds);
  let departure: Departure | undefined;
  if (quotes) {
    const edits: Edit[] = isOtherKind ? [...innerQuotes, ...(isMultiline ? controls : [])] : [];
    for (const special of escapes.filter(isQuoted)) {
      edits.push(isRaw ? keepBackslash(special) : { ...special, insert: escapeString(special.text.slice(1)) });
    }
    if (opener !== '"') edits.push({ from, to: contentFrom, insert: '"' });
    if (closer !== '"') edits.push(closer ? { from: contentTo, to, insert: '"' } : insertion(to, '"'));
    departure = { ...quotes, from, to, edits: edits.map(({ from, to, insert }) => ({ from, to, insert })) };
    found.add(departure);
  }
  if (!isOtherKind && innerQuotes.length > 0) reportInnerQuotes(found, innerQuotes, isKey);
  if (!isMultiline && controls.length > 0) reportControls(found, controls);
  if (!isRaw) reportEscapes(found, text, bounds, escapes, isQuoted);
  return departure;
}

function reportInnerQuotes(found: Departures, quotes: Special[], isKey: boolean): void {
  const [{ from, to }] = quotes;
  const code = "unescaped-quote";
  // Keys hardly ever hold a quote, let alone an unpaired one.
  if (isKey && quotes.length === 1) {
    found.replace({ from, to }, "", {
      code,
      message: "This quote ends the key too soon. Remove it.",
      guess: true,
      removes: true,
    });
    return;
  }
  const edits = quotes.map((quote) => insertion(quote.from, "\\"));
  found.add({
    code,
    from,
    to,
    message: 'A quote inside a string ends it too soon. Write it as \\".',
    edits,
    guess: true,
  });
}

function reportControls(found: Departures, controls: Special[]): void {
  const [{ from, to, text, insert }] = controls;
  const hasBreak = controls.some((control) => control.text === "\n" || control.text === "\r");
  found.add({
    code: "control-character",
    from,
    to,
    message: `${describeCharacter(text)} cannot stand in a string as it is. Write it as ${insert}.`,
    level: hasBreak ? NEVER : JSON5,
    edits: controls.map(({ from, to, insert }) => ({ from, to, insert })),
    guess: hasBreak,
  });
}
