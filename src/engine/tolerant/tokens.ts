import { QUOTE } from "../text/codes.ts";

/* The kind of a punctuation token is the code of the JSON character that it stands for. */
export const STRING = QUOTE;
/** A number, a literal or any other bare text. */
export const WORD = 1;
/** Has no place in any grammar. It is dropped, or read as mistyped punctuation. */
export const JUNK = 2;
export const NONE = 0;

/** The indent of a token that is not the first on its line. */
export const MID_LINE = -1;

export interface StringBounds {
  /** `from` to `contentFrom` is the opening quote, and `contentTo` to `to` the closing one. */
  from: number;
  contentFrom: number;
  contentTo: number;
  to: number;
  /** The text ends inside the string. */
  isCutOff?: boolean;
}

const FIELDS = 3;

/** The tokens of a text, in flat arrays. */
export class Tokens {
  length = 0;
  private kinds = new Uint8Array(64);
  private fields = new Int32Array(64 * FIELDS);

  push(kind: number, from: number, to: number, indent: number): void {
    if (this.length === this.kinds.length) {
      const { kinds, fields } = this;
      this.kinds = new Uint8Array(kinds.length * 2);
      this.fields = new Int32Array(fields.length * 2);
      this.kinds.set(kinds);
      this.fields.set(fields);
    }
    const at = this.length * FIELDS;
    this.kinds[this.length++] = kind;
    this.fields[at] = from;
    this.fields[at + 1] = to;
    this.fields[at + 2] = indent;
  }

  kind(token: number): number {
    return token >= 0 && token < this.length ? this.kinds[token] : NONE;
  }

  from(token: number): number {
    return this.fields[token * FIELDS];
  }

  to(token: number): number {
    return this.fields[token * FIELDS + 1];
  }

  indent(token: number): number {
    return this.fields[token * FIELDS + 2];
  }
}
