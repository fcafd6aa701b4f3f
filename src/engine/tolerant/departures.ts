import { LIMITS } from "../limits.ts";
import type { Dialect } from "../options/types.ts";
import { type Edit, limitError, type ProblemCode, type Range } from "../problem.ts";
import { sortEdits } from "../text/edits.ts";

/* Each dialect allows all that the one before it does, so its set of departures is one number. */
export const STRICT = 0;
export const JSONC = 1;
export const JSON5 = 2;
export const LOOSE = 3;
export const NEVER = 4;

export const LEVELS: Record<Dialect, number> = {
  json: STRICT,
  jsonl: STRICT,
  jsonc: JSONC,
  json5: JSON5,
  loose: LOOSE,
  // These have readers of their own, and add nothing to JSON.
  csv: STRICT,
  yaml: STRICT,
};

/** One way in which the text is not strict JSON. */
export interface Departure extends Range {
  code: ProblemCode;
  message: string;
  /** The message with none of the text, where the code does not tell it. */
  cause?: string;
  /** What Repair did, where the code and the edits do not tell it. */
  done?: string;
  /** The least dialect that allows it; by default none does. */
  level?: number;
  /** Mends it, or in a dialect that allows it, gives its normal form. Empty if nothing can. */
  edits: Edit[];
  guess?: boolean;
  removes?: boolean;
  /** Worth a warning even where it is allowed. */
  warning?: string;
}

/** Sorts departures, as they are found, into those that the dialect allows and those it does not. */
export class Departures {
  readonly level: number;
  errors: Departure[] = [];
  readonly warnings: Departure[] = [];
  /** The edits of the allowed departures. */
  readonly conversions: Edit[] = [];
  /** No dialect below this one could read the text. */
  neededLevel = STRICT;
  /** The text cannot be mended at all, and the one error says why. */
  isRefused = false;

  constructor(level: number) {
    this.level = level;
  }

  allows(level = NEVER): boolean {
    return level <= this.level;
  }

  add(departure: Departure): void {
    if (this.errors.length + this.conversions.length >= LIMITS.departures) throw limitError("departures");
    this.neededLevel = Math.max(this.neededLevel, departure.level ?? NEVER);
    if (!this.allows(departure.level)) {
      this.errors.push(departure);
      return;
    }
    for (const edit of departure.edits) this.conversions.push(edit);
    if (departure.warning) this.warnings.push({ ...departure, message: departure.warning });
  }

  /** A departure whose one edit replaces its own range. */
  replace(range: Range, insert: string, rest: Omit<Departure, "from" | "to" | "edits">): void {
    const { from, to } = range;
    const { code, message, done, level, guess, removes, warning } = rest;
    this.add({ code, from, to, message, done, level, edits: [{ from, to, insert }], guess, removes, warning });
  }

  /** Adds the errors of a part of the text, or of what a wrapping held. `move` gives their offsets in this text. */
  adopt({ errors }: Pick<Departures, "errors">, move: (offset: number) => number): void {
    // A range ends with its last character, not with what was taken out after that.
    const moved = <Item extends Range>(item: Item): Item => {
      const from = move(item.from);
      return { ...item, from, to: item.to > item.from ? Math.max(move(item.to - 1) + 1, from) : from };
    };
    for (const error of errors) this.add({ ...moved(error), edits: error.edits.map(moved) });
  }

  /** Drops what was found so far: the text cannot be mended, so the details are noise. */
  refuse(range: Range, code: ProblemCode, message: string): void {
    this.errors = [];
    this.isRefused = true;
    this.add({ ...range, code, message, edits: [] });
  }
}

/** The edits of `errors`, in the order in which they apply. */
export function editsOf(errors: Departure[]): Edit[] {
  // Edits at one offset apply in the order found, except that an opening quote must touch its text.
  const ordered = errors.toSorted((a, b) => Number(a.code === "missing-quote") - Number(b.code === "missing-quote"));
  return sortEdits(ordered.flatMap((error) => error.edits));
}

/** Text to cite in a message. */
export function excerpt(text: string, from = 0, to = text.length): string {
  const start = text.slice(from, Math.min(to, from + 32)).split(/[\r\n]/)[0];
  return start.length < to - from ? `${start.toWellFormed().trimEnd()}…` : start;
}
