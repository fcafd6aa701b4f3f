/* The tolerant reader: the cold path, for text that the scanner rejects or that is another dialect. */
import { LIMIT_MESSAGES } from "../limit-messages.ts";
import type { Dialect } from "../options/types.ts";
import { COLON, COMMA, isCloser, isOpener } from "../text/codes.ts";
import { offsetRestorer } from "../text/edits.ts";
import { Departures, LEVELS, STRICT } from "./departures.ts";
import { type Lexed, lex } from "./lexer.ts";
import { areLines, readLines } from "./lines.ts";
import { MendReporter } from "./mends.ts";
import { readStructure, type Structure } from "./structure.ts";
import { findStart } from "./surroundings.ts";
import { NONE, STRING, type Tokens, WORD } from "./tokens.ts";
import { reportKeyWord, reportValueWord } from "./words.ts";
import { FRAMES, peel, WRAPPINGS } from "./wrappings/list.ts";

/** Text that was logged, then logged again, has several. */
const MAX_WRAPPINGS = 8;

export interface TolerantResult {
  /** `errors` is in the order in which to apply the edits, which is not that of the text. */
  found: Departures;
  /** An upper bound of the number of values. */
  tokenCount: number;
  /** The text holds a sequence of documents, and the dialect allows that. */
  isSequence: boolean;
}

export function readTolerantly(text: string, dialect: Dialect): TolerantResult {
  if (dialect !== "jsonl") return readAsWrittenOrGuess(text, LEVELS[dialect], {});
  return readWrapped(text, STRICT, true, (inner) => readRecords(inner, true));
}

/** Guesses are for broken text. What is valid in its dialect must be read as it stands. */
function readAsWrittenOrGuess(text: string, level: number, manner: Manner): TolerantResult {
  const trusted = readDocument(text, level, { ...manner, isTrusting: true });
  if (trusted.found.errors.length === 0) return trusted;
  return readWrapped(text, level, false, (inner) =>
    level === STRICT && !manner.isRecord && areLines(inner)
      ? readRecords(inner, false)
      : readDocument(inner, level, manner),
  );
}

/** Whether `text` is valid in `dialect`, without the work of explaining why not. */
export function isValidIn(text: string, dialect: Dialect): boolean {
  return readDocument(text, LEVELS[dialect], { isTrusting: true }).found.errors.length === 0;
}

interface Manner {
  isTrusting?: boolean;
  isRecord?: boolean;
}

function readRecords(text: string, staysLines: boolean): TolerantResult {
  const found = new Departures(STRICT);
  readLines(found, text, staysLines, readRecord);
  return { found, tokenCount: 0, isSequence: true };
}

/** One line of JSON Lines. */
export function readRecord(line: string): Departures {
  return readAsWrittenOrGuess(line, STRICT, { isRecord: true }).found;
}

export interface Peeling {
  found: Departures;
  /** Undefined if a wrapping is a refusal. */
  inner: string | undefined;
  /** From offsets in `inner` to those in the text. */
  restore: (offset: number) => number;
}

/** Takes off wrappings while there are any. JSON Lines can have only those that stand round its lines. */
export function takeOffWrappings(text: string, level: number, isLines: boolean, left = MAX_WRAPPINGS): Peeling {
  const found = new Departures(level);
  const peeled = left > 0 ? peel(text, isLines ? FRAMES : WRAPPINGS) : undefined;
  if (!peeled) return { found, inner: text, restore: (offset) => offset };
  for (const departure of peeled.departures) found.add(departure);
  const restore = offsetRestorer(peeled.edits);
  if (peeled.edits.length === 0) return { found, inner: undefined, restore };
  const next = takeOffWrappings(peeled.inner, level, isLines, left - 1);
  found.adopt(next.found, restore);
  return { found, inner: next.inner, restore: (offset) => restore(next.restore(offset)) };
}

/** Gives `read` what is left when the wrappings are off. */
function readWrapped(
  text: string,
  level: number,
  isLines: boolean,
  read: (inner: string) => TolerantResult,
): TolerantResult {
  const { found, inner, restore } = takeOffWrappings(text, level, isLines);
  if (inner === undefined) return { found, tokenCount: 0, isSequence: false };
  const result = read(inner);
  if (found.errors.length === 0) return result;
  found.adopt(result.found, restore);
  return { ...result, found };
}

function readDocument(text: string, level: number, { isTrusting = false, isRecord = false }: Manner): TolerantResult {
  const found = new Departures(level);
  const start = isTrusting ? 0 : findStart(found, text);
  if (start === undefined) return { found, tokenCount: 0, isSequence: false };
  const lexed = lex(found, text, start, isTrusting);
  if (isTrusting && found.errors.length > 0) return { found, tokenCount: 0, isSequence: false };
  const structure = readStructure(lexed.cursor);
  report(found, lexed, structure, start, isRecord);
  return { found, tokenCount: countValues(lexed.tokens, structure), isSequence: structure.end.documents > 0 };
}

/** Those that start in the range. */
export function countValues(tokens: Tokens, { isKey }: Structure, from = 0, to = Number.POSITIVE_INFINITY): number {
  let count = 0;
  for (let token = 0; token < tokens.length && tokens.from(token) < to; token++) {
    const kind = tokens.from(token) < from ? NONE : tokens.kind(token);
    if (isOpener(kind) || ((kind === STRING || kind === WORD) && !isKey[token])) count++;
  }
  return count;
}

/** Adds what is wrong with the words and the punctuation, or refuses the text. Its data is from `start` on. */
export function report(found: Departures, lexed: Lexed, structure: Structure, start: number, isRecord: boolean): void {
  const { text, tokens, isTrusting } = lexed.cursor;
  if (structure.tooDeep !== undefined) {
    found.refuse(
      { from: tokens.from(structure.tooDeep), to: tokens.to(structure.tooDeep) },
      "limit",
      LIMIT_MESSAGES.depth,
    );
    return;
  }

  // Edits at one offset apply in the order found: a word's closing quote, then the comma after it.
  const textWords = reportWords(found, text, tokens, structure.isKey);
  if (
    structure.end.expects === "root" ||
    isProse(tokens, textWords, isTrusting) ||
    isFragment(text, lexed, structure, textWords)
  ) {
    const from = tokens.length > 0 ? tokens.from(0) : start;
    found.refuse(
      { from, to: Math.min(from + 1, text.length) },
      "not-json",
      "This is not JSON: it reads as plain text, or as a piece from the middle of a document.",
    );
  } else new MendReporter(found, text, tokens).report(structure, lexed, isRecord);
}

/** Returns the number of words that are plain text. */
function reportWords(found: Departures, text: string, tokens: Tokens, isKey: Uint8Array): number {
  let count = 0;
  for (let token = 0; token < tokens.length; token++) {
    if (tokens.kind(token) !== WORD) continue;
    const range = { from: tokens.from(token), to: tokens.to(token) };
    const word = text.slice(range.from, range.to);
    if (isKey[token]) reportKeyWord(found, range, word);
    if (isKey[token] || reportValueWord(found, range, word, token === tokens.length - 1))
      count += word.includes(" ") ? 2 : 1;
  }
  return count;
}

/** `"Hello," she said`, `'Tis true` and `1, "a": 2}`: text that starts like a value and goes on like none. */
function isFragment(text: string, { tokens, cutOff }: Lexed, { end, mends }: Structure, textWords: number): boolean {
  if (tokens.length === 0 || isOpener(tokens.kind(0))) return false;
  if (cutOff && tokens.length === 1) return text[tokens.from(0)] !== '"';
  const dropped = mends.filter(({ action }) => action !== "insert").map(({ token }) => tokens.kind(token));
  const dropsCloser =
    dropped.some(isCloser) &&
    (end.documents > 0 || mends.some(({ action, kind }) => action === "insert" && isOpener(kind)));
  return dropped.includes(COLON) || dropsCloser || (end.documents > 0 && textWords > 0);
}

/** `hello` and `{see the attachment}` are not data that lost its quotes. */
function isProse(tokens: Tokens, textWords: number, isTrusting: boolean): boolean {
  if (textWords > 0 && tokens.length === 1) return true;
  if (textWords < 2 || isTrusting) return false;
  for (let token = 0; token < tokens.length; token++) {
    if ([STRING, COLON, COMMA].includes(tokens.kind(token))) return false;
  }
  return true;
}
