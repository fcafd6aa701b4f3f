/* Decides whether invalid text is better read in another dialect than mended. */
import type { ReadError } from "./diagnose.ts";
import { Buffered } from "./faults/buffered.ts";
import { Head } from "./faults/head.ts";
import type { Sizes } from "./faults/limits.ts";
import type { FaultSurvey } from "./faults/survey.ts";
import { checkIn } from "./faults/validity.ts";
import { looksLikeCsv } from "./formats/csv/sniff.ts";
import { looksLikeYaml } from "./formats/yaml/sniff.ts";
import { KB, LIMITS } from "./limits.ts";
import type { Dialect } from "./options/types.ts";
import type { Source } from "./source.ts";
import { COMMA, QUOTE } from "./text/codes.ts";
import { decodeText } from "./text/utf8.ts";
import { JSON5, JSONC, LOOSE } from "./tolerant/departures.ts";
import { areLines } from "./tolerant/lines.ts";
import { isValidIn, readTolerantly } from "./tolerant/reader.ts";
import { showChoice, signOf, wouldBeMisread } from "./tolerant/signs.ts";

const DIALECT_OF_LEVEL: Record<number, Dialect> = { [JSONC]: "jsonc", [JSON5]: "json5", [LOOSE]: "loose" };
/** This share of lines that are records makes a text JSON Lines with bad lines. */
const RECORD_SHARE = 0.2;
const SNIFFED_BYTES = 16 * KB;

export interface Offer {
  dialect: Dialect;
  /** False for JSON Lines with a few bad lines, and for CSV and YAML, which are offered by their looks alone. */
  isValid: boolean;
}

type Evidence = Pick<FaultSurvey, "neededLevel" | "signs" | "missingCommas" | "isMisread">;

function hasAtLeast(input: Buffered, byte: number, count: number): boolean {
  let left = count;
  for (const chunk of input.chunks()) {
    for (let at = chunk.indexOf(byte); at >= 0; at = chunk.indexOf(byte, at + 1)) if (--left === 0) return true;
  }
  return false;
}

/** Whether the input looks written in the dialect that its errors need. */
function looksChosen(input: Buffered, { neededLevel, signs, missingCommas, isMisread }: Evidence): boolean {
  // Commas that are missing here and there have been forgotten, not done without.
  const hasForgottenComma = missingCommas < 2 ? missingCommas === 1 : hasAtLeast(input, COMMA, missingCommas);
  const needed = signs.filter(({ level }) => level === neededLevel);
  return !isMisread && !hasForgottenComma && showChoice(needed, hasAtLeast(input, QUOTE, 1));
}

/** The strictest other dialect that the input looks written in, and that reads it with no value changed. */
function findValidDialect(source: Source, dialect: Dialect, error: ReadError): Dialect | undefined {
  const other = dialect === "jsonl" ? "json" : "jsonl";
  if (!source.scanner(other === "jsonl").check(source.bytes).fault) return other;
  const { errors, neededLevel } = error.reading.found;
  const candidate = DIALECT_OF_LEVEL[neededLevel];
  const text = source.text();
  // The reader's guesses can take `[1] // note` for a line of a log.
  if (!candidate) return dialect === "json" && isValidIn(text, "jsonc") ? "jsonc" : undefined;
  const signs = errors.map((one) => signOf(text, one));
  const missingCommas = signs.filter(({ code }) => code === "missing-comma").length;
  const evidence = { neededLevel, signs, missingCommas, isMisread: signs.some(wouldBeMisread) };
  if (!looksChosen(new Buffered(source, source.encoding), evidence)) return undefined;
  const { found } = readTolerantly(text, candidate);
  return found.errors.length + found.warnings.length === 0 ? candidate : undefined;
}

/** The same decision for a large input, by passes that yield the byte offset reached. */
export function* offerAfter(
  survey: FaultSurvey,
  input: Buffered,
  dialect: Dialect,
  sizes: Sizes,
): Generator<number, Offer | undefined> {
  if (survey.problems[0]?.code === "encoding") return undefined;
  if (survey.isValidLines) return { dialect: "jsonl", isValid: true };
  // Between JSON and JSON Lines, the first error is a record's second line or a second document.
  const other = dialect === "jsonl" ? "json" : "jsonl";
  const mayBeOther = dialect === "jsonl" || survey.problems[0]?.code === "multiple-documents";
  if (mayBeOther && (yield* checkIn(input, other, sizes)) === "valid") return { dialect: other, isValid: true };
  const candidate = DIALECT_OF_LEVEL[survey.neededLevel];
  const mayBeCandidate = candidate && input.size <= LIMITS.indexedBytes && looksChosen(input, survey);
  if (mayBeCandidate && (yield* checkIn(input, candidate, sizes)) === "valid")
    return { dialect: candidate, isValid: true };
  return dialect === "json" && areLines(new Head(input).text, RECORD_SHARE)
    ? { dialect: "jsonl", isValid: false }
    : undefined;
}

export function findOffer(source: Source, dialect: Dialect, error: ReadError): Offer | undefined {
  const valid = findValidDialect(source, dialect, error);
  if (valid) return { dialect: valid, isValid: true };
  return dialect === "json" && areLines(source.text(), RECORD_SHARE) ? { dialect: "jsonl", isValid: false } : undefined;
}

/** CSV or YAML if the input looks like one, unless `found` is a sure thing. Much of both is valid as loose JSON by chance. */
export function offerForeign(input: Buffered, found: Offer | undefined): Offer | undefined {
  if (found?.isValid && found.dialect !== "loose") return found;
  const head = decodeText(input.readCharacters(0, SNIFFED_BYTES));
  if (looksLikeYaml(head)) return { dialect: "yaml", isValid: false };
  return looksLikeCsv(head, input.size <= SNIFFED_BYTES) ? { dialect: "csv", isValid: false } : found;
}
