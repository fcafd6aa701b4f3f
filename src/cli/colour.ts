/* Colours for output on a terminal. Only colour codes are added: no byte of the text changes. */
import { ByteBuffer } from "../engine/text/byte-buffer.ts";
import {
  BACKSLASH,
  COLON,
  COMMA,
  isCloser,
  isLineBreak,
  isOpener,
  isWhitespace,
  OPEN_OBJECT,
  QUOTE,
} from "../engine/text/codes.ts";
import type { Sink } from "./sinks.ts";

/** The terminal's own palette, so that they suit its theme. */
const CODES = { key: "\x1b[1;34m", string: "\x1b[32m", number: "\x1b[33m", literal: "\x1b[35m", comment: "\x1b[2m" };
const RESET = "\x1b[0m";
const [APOSTROPHE, SLASH, STAR] = Buffer.from("'/*");

/** `FORCE_COLOR` wins over `NO_COLOR`, as in Node.js itself. */
export function wantsColour({ FORCE_COLOR, NO_COLOR, TERM }: NodeJS.ProcessEnv, isTerminal: boolean): boolean {
  if (FORCE_COLOR !== undefined) return !/^(?:0|false)$/.test(FORCE_COLOR);
  return isTerminal && !NO_COLOR && TERM !== "dumb";
}

/** Takes the output in pieces that may split anywhere, even in the middle of a character. */
export class Painter {
  private readonly out = new ByteBuffer();
  private token: "none" | "word" | "string" | "slash" | "line-comment" | "block-comment" = "none";
  private quote = QUOTE;
  private previous = 0;
  private readonly openers: number[] = [];
  private expectsKey = false;

  /** The result is valid until the next call. */
  paint(piece: Uint8Array): Uint8Array {
    this.out.length = 0;
    for (const byte of piece) {
      if (this.endsBefore(byte)) this.endToken();
      if (this.token === "none") this.begin(byte);
      else this.continue(byte);
    }
    return this.out.view();
  }

  end(): Uint8Array {
    this.out.length = 0;
    if (this.token !== "none") this.endToken();
    return this.out.view();
  }

  private endsBefore(byte: number): boolean {
    const { token } = this;
    if (token === "slash") this.token = byte === SLASH ? "line-comment" : byte === STAR ? "block-comment" : "word";
    if (this.token === "word")
      return (
        isWhitespace(byte) ||
        byte === COMMA ||
        byte === COLON ||
        isOpener(byte) ||
        isCloser(byte) ||
        byte === QUOTE ||
        byte === APOSTROPHE
      );
    return (token === "string" || token === "line-comment") && isLineBreak(byte);
  }

  private begin(byte: number): void {
    const { out, openers } = this;
    if (isOpener(byte)) openers.push(byte);
    else if (isCloser(byte)) openers.pop();
    if (isOpener(byte) || isCloser(byte) || byte === COMMA || byte === COLON)
      this.expectsKey = byte !== COLON && openers.at(-1) === OPEN_OBJECT;
    else if (!isWhitespace(byte)) {
      this.token = byte === QUOTE || byte === APOSTROPHE ? "string" : byte === SLASH ? "slash" : "word";
      [this.quote, this.previous] = [byte, 0];
      out.pushText(CODES[this.kindOf(byte)]);
    }
    out.push(byte);
  }

  private kindOf(first: number): keyof typeof CODES {
    if (this.token === "slash") return "comment";
    if (this.expectsKey) return "key";
    if (this.token === "string") return "string";
    return /[-+.\d]/.test(String.fromCharCode(first)) ? "number" : "literal";
  }

  private continue(byte: number): void {
    const { token, previous } = this;
    const isEscaped = previous === BACKSLASH && token === "string";
    this.out.push(byte);
    this.previous = isEscaped ? 0 : byte;
    if (
      token === "string"
        ? byte === this.quote && !isEscaped
        : token === "block-comment" && previous === STAR && byte === SLASH
    )
      this.endToken();
  }

  private endToken(): void {
    this.token = "none";
    this.out.pushText(RESET);
  }
}

export function paintInto(sink: Sink): Sink {
  const painter = new Painter();
  return {
    write: (piece) => sink.write(painter.paint(piece)),
    async commit() {
      await sink.write(painter.end());
      await sink.commit();
    },
    // Output that an error cut short must not leave its colour on the prompt.
    async discard() {
      await sink.write(painter.end()).catch(() => {});
      await sink.discard();
    },
  };
}
