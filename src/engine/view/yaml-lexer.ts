/* Which bytes of YAML are in which kind of scalar. The parser would tell, but needs the whole text, and a valid one. */
import {
  APOSTROPHE,
  BACKSLASH,
  COLON,
  COMMA,
  DOT,
  HASH,
  isCloser,
  isLineBreak,
  isOpener,
  isWhitespace,
  MINUS,
  QUOTE,
  SPACE,
} from "../text/codes.ts";
import { BARE, BARE_START, FLOW_START, Lexer, SYNTAX, stopsAt } from "./quoting.ts";

/* What is being read, besides SYNTAX, BARE and the two quotes. */
const COMMENT = 5;
/** An anchor, an alias or a tag. */
const PROPERTY = 6;
/** The lines of a `|` or `>`, with the rest of the line that it is on. */
const BLOCK = 7;

const STOPS = stopsAt("\"'\\:#,[]{}");
/** All else starts a bare scalar. */
const INDICATORS = stopsAt("\"':#,[]{}-?&*!|>%");

function isBlank(byte: number | undefined): boolean {
  return byte === undefined || isWhitespace(byte);
}

function isFlowSign(byte: number): boolean {
  return byte === COMMA || isOpener(byte) || isCloser(byte);
}

export class YamlLexer extends Lexer {
  private mode = SYNTAX;
  /** The next byte belongs to the last one, as in `\"` and `''`. */
  private isPaired = false;
  private column = 0;
  private isInIndent = true;
  private followsBlank = true;
  private flowDepth = 0;
  /** Where what may turn out to be a key starts in its line, or -1. */
  private keyColumn = -1;
  /** That of the last key or dash. A scalar goes on in the lines that are indented further. */
  private ownerColumn = -1;

  read(bytes: Uint8Array, contexts: Uint8Array, from: number, to: number): void {
    for (let at = from; at < to; at++) {
      const byte = bytes[at];
      if (byte <= SPACE) contexts[at] = this.readBlank(byte);
      else {
        if (this.isInIndent) this.startLine(bytes, at);
        contexts[at] = this.readVisible(bytes, at);
        this.followsBlank = false;
      }
      this.column++;
      if (this.mode !== SYNTAX && this.mode !== PROPERTY && !this.isInIndent && !this.isPaired)
        at = this.readText(bytes, contexts, at + 1, to) - 1;
    }
  }

  /** Passes over the bytes that cannot end a scalar or a comment, and returns where they end. */
  private readText(bytes: Uint8Array, contexts: Uint8Array, from: number, to: number): number {
    const context = this.mode === COMMENT || this.mode === BLOCK ? SYNTAX : this.mode;
    let at = from;
    while (at < to && STOPS[bytes[at]] === 0) contexts[at++] = context;
    this.column += at - from;
    this.followsBlank = bytes[at - 1] <= SPACE;
    return at;
  }

  private readBlank(byte: number): number {
    const { mode } = this;
    this.isPaired = false;
    this.followsBlank = true;
    if (mode === PROPERTY) this.mode = SYNTAX;
    if (isLineBreak(byte)) {
      if (mode === COMMENT) this.mode = SYNTAX;
      this.column = this.keyColumn = -1;
      this.isInIndent = true;
    }
    return mode === BARE || mode === QUOTE || mode === APOSTROPHE ? mode : SYNTAX;
  }

  private startLine(bytes: Uint8Array, at: number): void {
    const { mode, column } = this;
    const byte = bytes[at];
    this.isInIndent = false;
    const isMarker =
      column === 0 && (byte === MINUS || byte === DOT) && bytes[at + 1] === byte && bytes[at + 2] === byte;
    if (isMarker && isBlank(bytes[at + 3])) [this.mode, this.ownerColumn, this.flowDepth] = [PROPERTY, -1, 0];
    else if ((mode === BARE || mode === BLOCK) && this.flowDepth === 0 && column <= this.ownerColumn)
      this.mode = SYNTAX;
  }

  private readVisible(bytes: Uint8Array, at: number): number {
    const { mode } = this;
    const byte = bytes[at];
    if (mode === QUOTE || mode === APOSTROPHE) return this.readQuoted(byte, bytes[at + 1]);
    if (mode === COMMENT || mode === BLOCK) return SYNTAX;
    const isInFlow = this.flowDepth > 0;
    const endsToken = isInFlow && isFlowSign(byte);
    if (mode === PROPERTY && !endsToken) return SYNTAX;
    if (mode === BARE && !endsToken) {
      const isColon = byte === COLON && (isBlank(bytes[at + 1]) || (isInFlow && isFlowSign(bytes[at + 1])));
      if (!isColon && !(byte === HASH && this.followsBlank)) return BARE;
    }
    return this.startToken(byte, bytes[at + 1]);
  }

  private readQuoted(byte: number, next: number): number {
    const { mode } = this;
    if (this.isPaired) this.isPaired = false;
    else if (mode === QUOTE ? byte === BACKSLASH : byte === APOSTROPHE && next === APOSTROPHE) this.isPaired = true;
    else if (byte === mode) this.mode = SYNTAX;
    return this.mode;
  }

  private startToken(byte: number, next: number): number {
    const isInFlow = this.flowDepth > 0;
    const sign = INDICATORS[byte] ? String.fromCharCode(byte) : "";
    if (
      (isBlank(next) && (byte === MINUS || byte === COLON || sign === "?")) ||
      (isInFlow && (byte === COLON || byte === COMMA))
    ) {
      if (!isInFlow) this.ownerColumn = byte === COLON && this.keyColumn >= 0 ? this.keyColumn : this.column;
      this.mode = SYNTAX;
      return SYNTAX;
    }
    if (this.keyColumn < 0) this.keyColumn = this.column;
    this.mode = sign ? this.modeAfter(byte, sign) : BARE;
    return this.mode !== BARE ? SYNTAX : isInFlow ? FLOW_START : BARE_START;
  }

  private modeAfter(byte: number, sign: string): number {
    if (isOpener(byte) || (this.flowDepth > 0 && isCloser(byte))) {
      this.flowDepth += isOpener(byte) ? 1 : -1;
      return SYNTAX;
    }
    if (byte === QUOTE || byte === APOSTROPHE) return byte;
    if ("#%".includes(sign)) return COMMENT;
    if ("&*!".includes(sign)) return PROPERTY;
    return "|>".includes(sign) ? BLOCK : BARE;
  }
}
