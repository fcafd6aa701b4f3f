/* Decides whether invalid text is better read in another dialect than mended. */
import { ReadError } from "./diagnose.ts";
import type { Dialect } from "./options/types.ts";
import type { JsonError, ProblemCode } from "./problem.ts";
import type { Source } from "./source.ts";
import { type Departure, JSON5, JSONC, LOOSE } from "./tolerant/departures.ts";
import { areLines } from "./tolerant/lines.ts";
import { isValidIn, readTolerantly } from "./tolerant/reader.ts";

const DIALECT_OF_LEVEL: Record<number, Dialect> = { [JSONC]: "jsonc", [JSON5]: "json5", [LOOSE]: "loose" };

/** Nobody writes these by accident: `// note`, `NaN`, `{}{}`. */
const DELIBERATE: ProblemCode[] = ["comment", "non-json-value", "multiple-documents"];
/** Once among strict neighbours, each is a slip. Throughout, it is how the text was written. */
const HABITS: ProblemCode[] = ["unquoted-key", "single-quotes", "trailing-comma", "missing-comma"];

/** A dialect would accept `"C:\Users"`, `0123` and `ture`, but not as what their writer meant. */
function wouldBeMisread(text: string, { code, guess, edits, from, to }: Departure): boolean {
  if (code === "bad-number" && /[nL]$/.test(text.slice(from, to))) return false;
  if (code === "bad-literal") return guess === true && edits[0].insert[0] !== '"';
  return guess === true && (code === "bad-escape" || code === "bad-number");
}

/** Whether `departures`, which all need the same dialect, show that it was chosen. */
function areSigns(text: string, departures: Departure[]): boolean {
  const habits = departures.filter(({ code }) => HABITS.includes(code));
  const [first] = habits;
  const hasNoStrictNeighbour = first && !first.code.endsWith("comma") && !text.includes('"');
  if (habits.length > 1 || hasNoStrictNeighbour) return true;
  return departures.some(({ code, guess, from, to }) => {
    if (code === "bad-number") return /^-?0[xob]|[_nL]/.test(text.slice(from, to));
    // `None` and `(1, 2)` are sure. A bare word or `{"a", 1}` is a guess.
    return code === "bad-literal" || code === "mismatched-bracket" ? !guess : DELIBERATE.includes(code);
  });
}

/** Commas that are missing here and there have been forgotten, not done without. */
function hasForgottenComma(text: string, errors: Departure[]): boolean {
  const missing = errors.filter(({ code }) => code === "missing-comma").length;
  if (missing < 2) return missing === 1;
  let written = 0;
  for (let at = text.indexOf(","); at >= 0 && written < missing; at = text.indexOf(",", at + 1)) written++;
  return written === missing;
}

/** The strictest other dialect that the input looks written in, and that reads it with no value changed. */
function findValidDialect(source: Source, dialect: Dialect, error: JsonError): Dialect | undefined {
  if (!(error instanceof ReadError)) return undefined;
  const other = dialect === "jsonl" ? "json" : "jsonl";
  if (!source.scanner(other === "jsonl").check(source.bytes).fault) return other;
  const { errors, neededLevel } = error.reading.found;
  const candidate = DIALECT_OF_LEVEL[neededLevel];
  const text = source.text();
  // The reader's guesses can take `[1] // note` for a line of a log.
  if (!candidate) return dialect === "json" && isValidIn(text, "jsonc") ? "jsonc" : undefined;
  if (errors.some((one) => wouldBeMisread(text, one)) || hasForgottenComma(text, errors)) return undefined;
  const needed = errors.filter(({ level }) => level === neededLevel);
  if (!areSigns(text, needed)) return undefined;
  const { found } = readTolerantly(text, candidate);
  return found.errors.length + found.warnings.length === 0 ? candidate : undefined;
}

export interface Offer {
  dialect: Dialect;
  /** False for JSON Lines with a few bad lines. */
  isValid: boolean;
}

export function findOffer(source: Source, dialect: Dialect, error: JsonError): Offer | undefined {
  const valid = findValidDialect(source, dialect, error);
  if (valid) return { dialect: valid, isValid: true };
  const isLines = error instanceof ReadError && dialect === "json" && areLines(source.text(), 0.2);
  return isLines ? { dialect: "jsonl", isValid: false } : undefined;
}
