/* Reports what is not JSON about a string whose bounds are known: quotes, escapes and control codes. */
import { plural } from "../../limits.ts";
import type { Edit } from "../../problem.ts";
import { describeCharacter } from "../../text/characters.ts";
import { insertion } from "../../text/edits.ts";
import { escapeString } from "../../text/strings.ts";
import type { Cursor } from "../cursor.ts";
import { type Departure, type Departures, JSON5, LOOSE, NEVER } from "../departures.ts";
import { CLOSING_QUOTES } from "../punctuation.ts";
import type { StringBounds } from "../tokens.ts";
import { reportEscapes, type Special } from "./escapes.ts";

const SPECIAL =
  /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|u\{[\da-fA-F]{1,6}\}|U00[\da-fA-F]{6}|[0-3][0-7]{0,2}|[4-7][0-7]?|\r\n|[\s\S]|$)|["\0-\x1f]/gu;

/** It does without `matchAll`, which copies the pattern for each string. */
function findSpecials(content: string, start: number): Special[] {
  const specials: Special[] = [];
  for (let match = SPECIAL.exec(content); match; match = SPECIAL.exec(content)) {
    const from = start + match.index;
    specials.push({ from, to: from + match[0].length, insert: escapeString(match[0]), text: match[0] });
  }
  return specials;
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
      guess: /^\w/.test(opener),
    };
  }
  const isPair = CLOSING_QUOTES.get(quote) === closer[0];
  const level = !isPair ? NEVER : opener === "'" ? JSON5 : LOOSE;
  const given = opener === "'" && isPair ? "single quotes" : `${opener}…${closer}`;
  const done = given === "single quotes" ? undefined : `Replaced ${given} with double quotes.`;
  const message = `JSON strings take double quotes, not ${given}. Replace them.`;
  return { code: "single-quotes", message, done, level, guess: !isPair };
}

/** Returns the departure of the quotes, if there is one, so that a cut-off ending can join it. */
export function reportString(
  found: Departures,
  cursor: Cursor,
  bounds: StringBounds,
  isKey: boolean,
): Departure | undefined {
  const { text } = cursor;
  const { from, contentFrom, contentTo, to } = bounds;
  const opener = text.slice(from, contentFrom);
  const closer = text.slice(contentTo, to);
  const specials = findSpecials(text.slice(contentFrom, contentTo), contentFrom);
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
      edits.push(isRaw ? special : { ...special, insert: escapeString(special.text.slice(1)) });
    }
    if (opener !== '"') edits.push({ from, to: contentFrom, insert: '"' });
    if (closer !== '"') edits.push(closer ? { from: contentTo, to, insert: '"' } : insertion(to, '"'));
    // `'it's'` could have ended sooner.
    if (isOtherKind && !isMultiline && cursor.findQuote(closer, contentFrom, contentTo) < contentTo)
      quotes.guess = true;
    if (/^\w/.test(opener) && quotes.guess) quotes.removes = true;
    const { code, message, done, level, guess, removes } = quotes;
    const plainEdits = edits.map(({ from, to, insert }) => ({ from, to, insert }));
    departure = { code, from, to, message, done, level, edits: plainEdits, guess, removes };
    found.add(departure);
  }
  if (!isOtherKind && innerQuotes.length > 0) reportInnerQuotes(found, text, innerQuotes, isKey);
  if (!isMultiline && controls.length > 0) reportControls(found, controls);
  if (!isRaw && escapes.length > 0)
    reportEscapes(
      found,
      cursor,
      bounds,
      escapes.filter((special) => !isQuoted(special)),
    );
  return departure;
}

/** `""hi""`, unlike the empty strings of `a="" b=""`. */
function areDoubled(text: string, quotes: Special[]): boolean {
  const arePairs =
    quotes.length % 4 === 0 && quotes.every(({ from }, at) => at % 2 === 0 || from === quotes[at - 1].to);
  return arePairs && /[^\s,;)>]/.test(text[quotes[1].to]);
}

function reportInnerQuotes(found: Departures, text: string, quotes: Special[], isKey: boolean): void {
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
  const edits = areDoubled(text, quotes)
    ? quotes.filter((_, at) => at % 2 === 0).map(({ from, to }) => ({ from, to, insert: "\\" }))
    : quotes.map((quote) => insertion(quote.from, "\\"));
  found.add({
    code,
    from,
    to,
    message: 'A quote inside a string ends it too soon. Write it as \\".',
    done: `Escaped ${plural(edits.length, "quote")} inside the string.`,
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
