import type { ResolvedOptions } from "../options/types.ts";
import { limitError } from "../problem.ts";
import { MAX_STRING_LENGTH } from "../source.ts";

/** Below this length a text costs no more than a word in its place. */
const SHORT_TEXT = 256;
/** Random, since a function's source or the result of `transform` can be any text. Its brackets tell a rule that it has parts. */
const MARK = `<[${Math.random()}${Math.random()}]>`;

/**
 * Keeps the long texts of a document out of its layout, with a short word in the place of each. Otherwise the
 * innermost of 10,000 Maps would be escaped, indexed and written again by each one around it.
 */
export class StandIns {
  private readonly texts: string[] = [];
  /** Equal texts share a word, since a rule's filter may compare them. */
  private readonly words = new Map<string, string>();
  /** A word is too wide for `inlineLimit`, like the text that it stands for. */
  private readonly width: number;

  constructor({ inlineLimit, rules }: ResolvedOptions) {
    this.width = rules.reduce((most, rule) => Math.max(most, rule.inlineLimit ?? 0), inlineLimit) + 1;
  }

  get isInUse(): boolean {
    return this.texts.length > 0;
  }

  shorten(text: string): string {
    // A character may be two units.
    if (text.length < Math.max(SHORT_TEXT, 2 * this.width)) return text;
    let word = this.words.get(text);
    if (word === undefined) {
      word = MARK + String(this.texts.push(text) - 1).padEnd(this.width) + MARK;
      this.words.set(text, word);
    }
    return word;
  }

  expand(text: string): string {
    if (!this.isInUse) return text;
    let whole = "";
    for (const [at, part] of text.split(MARK).entries()) {
      const piece = at % 2 === 1 ? this.texts[Number(part)] : part;
      if (whole.length + piece.length > MAX_STRING_LENGTH) throw limitError("stringBytes");
      whole += piece;
    }
    return whole;
  }
}
