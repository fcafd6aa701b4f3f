/* What errors say about whether a text was written in another dialect on purpose. */
import type { ProblemCode } from "../problem.ts";
import type { Departure } from "./departures.ts";

export interface Sign extends Pick<Departure, "code" | "level" | "guess" | "edits"> {
  /** The text of a number. */
  digits: string;
}

export function signOf(text: string, { code, level, guess, edits, from, to }: Departure): Sign {
  return { code, level, guess, edits, digits: code === "bad-number" ? text.slice(from, to) : "" };
}

/** Nobody writes these by accident: `// note`, `NaN`, `{}{}`. */
const DELIBERATE: ProblemCode[] = ["comment", "non-json-value", "multiple-documents"];
/** Once among strict neighbours, each is a slip. Throughout, it is how the text was written. */
const HABITS: ProblemCode[] = ["unquoted-key", "single-quotes", "trailing-comma", "missing-comma"];

/** A dialect would accept `"C:\Users"`, `0123` and `ture`, but not as what their writer meant. */
export function wouldBeMisread({ code, guess, edits, digits }: Sign): boolean {
  if (/[nL]$/.test(digits)) return false;
  if (code === "bad-literal") return guess === true && edits[0].insert[0] !== '"';
  return guess === true && (code === "bad-escape" || code === "bad-number");
}

/** Whether `signs`, which all need the same dialect, show that it was chosen. */
export function showChoice(signs: Sign[], hasDoubleQuotes: boolean): boolean {
  const habits = signs.filter(({ code }) => HABITS.includes(code));
  const [first] = habits;
  const hasNoStrictNeighbour = first && !first.code.endsWith("comma") && !hasDoubleQuotes;
  if (habits.length > 1 || hasNoStrictNeighbour) return true;
  return signs.some(({ code, guess, digits }) => {
    if (code === "bad-number") return /^-?0[xob]|[_nL]/.test(digits);
    // `None` and `(1, 2)` are sure. A bare word or `{"a", 1}` is a guess.
    return code === "bad-literal" || code === "mismatched-bracket" ? !guess : DELIBERATE.includes(code);
  });
}
