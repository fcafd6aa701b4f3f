/* The tolerant reader: the cold path, for text that the scanner rejects or that is another dialect. */
import { LIMIT_MESSAGES } from "../limits.ts";
import type { Dialect } from "../options/types.ts";
import { COLON, COMMA, isCloser, isOpener } from "../text/codes.ts";
import { offsetRestorer } from "../text/edits.ts";
import { Departures, LEVELS, STRICT } from "./departures.ts";
import { type Lexed, lex } from "./lexer.ts";
import { areLines, readLines } from "./lines.ts";
import { MendReporter } from "./mends.ts";
import { readStructure, type Structure } from "./structure.ts";
import { findStart } from "./surroundings.ts";
import { STRING, type Tokens, WORD } from "./tokens.ts";
import { reportKeyWord, reportValueWord } from "./words.ts";
import { FRAMES, peel, WRAPPINGS } from "./wrappings/list.ts";

import type { Wrapping } from "./wrappings/wrapping.ts";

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
  return readWrapped(text, STRICT, FRAMES, (inner) => readRecords(inner, STRICT, true));
}

/** Guesses are for broken text. What is valid in its dialect must be read as it stands. */
function readAsWrittenOrGuess(text: string, level: number, manner: Manner): TolerantResult {
  const trusted = readDocument(text, level, { ...manner, isTrusting: true });
  if (trusted.found.errors.length === 0) return trusted;
  return readWrapped(text, level, WRAPPINGS, (inner) =>
    level === STRICT && !manner.isRecord && areLines(inner)
      ? readRecords(inner, level, false)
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

function readRecords(text: string, level: number, staysLines: boolean): TolerantResult {
  const found = new Departures(level);
  readLines(found, text, staysLines, (line) => readAsWrittenOrGuess(line, level, { isRecord: true }).found);
  return { found, tokenCount: 0, isSequence: true };
}

/** Takes off wrappings while there are any, and gives what is left to `read`. */
function readWrapped(
  text: string,
  level: number,
  wrappings: Wrapping[],
  read: (inner: string) => TolerantResult,
  left = MAX_WRAPPINGS,
): TolerantResult {
  const peeled = left > 0 ? peel(text, wrappings) : undefined;
  if (!peeled) return read(text);
  const found = new Departures(level);
  for (const departure of peeled.departures) found.add(departure);
  if (peeled.edits.length === 0) return { found, tokenCount: 0, isSequence: false };
  const inner = readWrapped(peeled.inner, level, wrappings, read, left - 1);
  found.adopt(inner.found, offsetRestorer(peeled.edits));
  return { ...inner, found };
}

function readDocument(text: string, level: number, { isTrusting = false, isRecord = false }: Manner): TolerantResult {
  const found = new Departures(level);
  const start = isTrusting ? 0 : findStart(found, text);
  if (start === undefined) return { found, tokenCount: 0, isSequence: false };
  const lexed = lex(found, text, start, isTrusting);
  const { tokens } = lexed;
  if (isTrusting && found.errors.length > 0) return { found, tokenCount: 0, isSequence: false };
  const structure = readStructure(lexed.cursor);
  const result = { found, tokenCount: tokens.length, isSequence: structure.end.documents > 0 };
  if (structure.tooDeep !== undefined) {
    found.refuse(
      { from: tokens.from(structure.tooDeep), to: tokens.to(structure.tooDeep) },
      "limit",
      LIMIT_MESSAGES.depth,
    );
    return result;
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
  return result;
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
