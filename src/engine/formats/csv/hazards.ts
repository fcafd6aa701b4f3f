/* Counts the cells that are sound CSV, and that a spreadsheet changes when it opens them. */
import type { Loss } from "../../loss.ts";
import { CASE_BIT, DOT, isDigit, LOWER_E, ZERO } from "../../text/codes.ts";

const SPREADSHEET_DIGITS = 15;

/** Zeros at either end, as in `0.001` and `1000`, survive rounding. */
function isRounded(bytes: Uint8Array, from: number, to: number): boolean {
  if (to - from <= SPREADSHEET_DIGITS) return false;
  let [digits, significant] = [0, 0];
  for (let at = from; at < to && (bytes[at] | CASE_BIT) !== LOWER_E; at++) {
    if (bytes[at] > ZERO) significant = ++digits;
    else if (bytes[at] === ZERO && digits > 0) digits++;
  }
  return significant > SPREADSHEET_DIGITS;
}

export class Hazards {
  private rounded = 0;
  private padded = 0;
  private pointed = 0;
  /** A spreadsheet splits at semicolons where the decimal sign is a comma. It then takes 1.5 for the first of May. */
  private readonly mindsPoints: boolean;

  constructor(delimiter: string) {
    this.mindsPoints = delimiter === ";";
  }

  get losses(): Loss[] {
    return [
      { kind: "digits", count: this.rounded },
      { kind: "zeros", count: this.padded },
      { kind: "points", count: this.pointed },
    ];
  }

  /** A number, a boolean or null. */
  addWord(bytes: Uint8Array, from: number, to: number): void {
    if (isRounded(bytes, from, to)) this.rounded++;
    if (this.mindsPoints) for (let at = from; at < to; at++) if (bytes[at] === DOT) this.pointed++;
  }

  /** Text that is all digits is taken for a number, with quotes or without. */
  addText(bytes: Uint8Array, from: number, to: number): void {
    for (let at = from; at < to; at++) if (!isDigit(bytes[at])) return;
    if (isRounded(bytes, from, to)) this.rounded++;
    else if (to - from > 1 && bytes[from] === ZERO) this.padded++;
  }
}
