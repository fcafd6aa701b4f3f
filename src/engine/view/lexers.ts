/* For each format, which bytes are inside quotes. They take any text, valid or not, and hold nothing of it. */
import type { Punctuation } from "../formats/csv/splitter.ts";
import { APOSTROPHE, BACKSLASH, BACKTICK, HASH, isLineBreak, QUOTE, SLASH, SPACE, STAR } from "../text/codes.ts";
import { encodeText } from "../text/utf8.ts";
import { BARE, BARE_START, CODE, Lexer, type Quoting, SYNTAX, stopsAt } from "./quoting.ts";
import { YamlLexer } from "./yaml-lexer.ts";

const JSON_STOPS = stopsAt("\"'`\\/*#");

class JsonLexer extends Lexer {
  /** CODE, a quote, or for a comment SLASH (to the line's end) or STAR. */
  private mode = CODE;
  /** The next byte belongs to the last one, as in `\"` and `/*`. */
  private isPaired = false;
  private readonly isStrict: boolean;

  constructor(isStrict: boolean) {
    super();
    this.isStrict = isStrict;
  }

  read(bytes: Uint8Array, contexts: Uint8Array, from: number, to: number): void {
    let { mode, isPaired } = this;
    for (let at = from; at < to; at++) {
      let context = mode === SLASH || mode === STAR ? SYNTAX : mode;
      if (!isPaired) while (at < to && JSON_STOPS[bytes[at]] === 0) contexts[at++] = context;
      if (at === to) break;
      const byte = bytes[at];
      if (isPaired) isPaired = false;
      else if (mode === CODE) {
        if (byte === QUOTE) mode = QUOTE;
        else if (!this.isStrict) mode = modeAt(byte, bytes[at + 1]);
        isPaired = mode === STAR;
      } else if (mode === STAR) {
        isPaired = byte === STAR && bytes[at + 1] === SLASH;
        if (isPaired) mode = CODE;
      } else if (mode === SLASH) mode = isLineBreak(byte) ? CODE : SLASH;
      else if (byte === BACKSLASH) isPaired = true;
      else if (byte === mode || (isLineBreak(byte) && mode !== BACKTICK)) context = mode = CODE;
      contexts[at] = context;
    }
    [this.mode, this.isPaired] = [mode, isPaired];
  }
}

function modeAt(byte: number, next: number): number {
  if (byte === SLASH) return next === SLASH || next === STAR ? next : CODE;
  return byte === APOSTROPHE || byte === BACKTICK ? byte : byte === HASH ? SLASH : CODE;
}

class CsvLexer extends Lexer {
  /** BARE_START, BARE, QUOTE, or SYNTAX from a closing quote to the cell's end. */
  private mode = BARE_START;
  /** The cell has more than spaces, so a quote is a part of it. */
  private hasText = false;
  /** Bytes that belong to the last one, as in `""` and a long delimiter. */
  private paired = 0;
  private readonly delimiter: Uint8Array;
  private readonly hasBackslashes: boolean;

  constructor({ delimiter, hasBackslashes }: Punctuation) {
    super();
    this.delimiter = encodeText(delimiter);
    this.hasBackslashes = hasBackslashes;
  }

  read(bytes: Uint8Array, contexts: Uint8Array, from: number, to: number): void {
    const { delimiter, hasBackslashes } = this;
    const [lead] = delimiter;
    let { mode, hasText, paired } = this;
    for (let at = from; at < to; at++) {
      const byte = bytes[at];
      let context = mode === QUOTE ? QUOTE : SYNTAX;
      if (paired > 0) paired--;
      else if (mode === QUOTE) {
        const mayEscape = byte === QUOTE || (byte === BACKSLASH && hasBackslashes);
        if (mayEscape && (bytes[at + 1] === QUOTE || bytes[at + 1] === byte)) paired = 1;
        else if (byte === QUOTE) context = mode = SYNTAX;
      } else if (isLineBreak(byte) || (byte === lead && (delimiter.length === 1 || this.isDelimiter(bytes, at)))) {
        paired = byte === lead ? delimiter.length - 1 : 0;
        mode = BARE_START;
        hasText = false;
      } else if (mode !== SYNTAX) {
        if (byte === QUOTE && !hasText) mode = QUOTE;
        else {
          context = mode;
          mode = BARE;
        }
        hasText ||= byte !== SPACE;
      }
      contexts[at] = context;
    }
    [this.mode, this.hasText, this.paired] = [mode, hasText, paired];
  }

  private isDelimiter(bytes: Uint8Array, at: number): boolean {
    return this.delimiter.every((byte, place) => bytes[at + place] === byte);
  }
}

export function lexerFor(quoting: Quoting): Lexer {
  if (quoting.format === "csv") return new CsvLexer(quoting);
  return quoting.format === "yaml" ? new YamlLexer() : new JsonLexer(quoting.format === "json");
}
