import { LIMITS } from "../limits.ts";
import { limitError } from "../problem.ts";
import { emptyCounts, type Stats, toStats } from "../stats.ts";
import { isLineBreak, isWhitespace, LF, SPACE } from "../text/codes.ts";
import { advance, countCharacters, type Position, START } from "../text/position.ts";
import { typeOf } from "../text/value-type.ts";
import { describeFault, type Fault } from "./fault.ts";
import { buffers, PADDING, type Registers, runLoop, STEP_BYTES } from "./hot-loop.ts";
import {
  AFTER_VALUE,
  BEFORE_ROOT,
  type Checkpoint,
  FIRST_CHECKPOINT,
  IN_KEY,
  IN_STRING,
  type PlainLayout,
  type ScanSettings,
  type Spot,
} from "./state.ts";

/** `\u0041`: the longest piece that the loop takes whole or not at all. */
const LONGEST_PIECE = 6;
const NO_BYTES = new Uint8Array(0);

export const MINIFIED: PlainLayout = { minify: true, indentByte: SPACE, indentWidth: 0, crlf: false };

/**
 * Validates RFC 8259 JSON in UTF-8, counts it and lays it out, in chunks that may split anywhere.
 *
 * `write` and `end` yield pieces of output. All scanners share one buffer, so a piece must be
 * used or copied before any scanner runs again.
 */
export class Scanner {
  /** The first error. The scanner reads nothing after it. */
  fault: Fault | undefined;
  source: Position;
  output: Position;
  /** Called after each step, with the offset at which it began. */
  onStep: ((registers: Registers, byteOffset: number) => void) | undefined;
  private readonly settings: ScanSettings;
  private readonly registers: Registers;
  /** What the last step left: a piece that the chunk cut short, or input that it had no room for. */
  private held = NO_BYTES;
  private astrals = 0;
  private lastTokenEnd: Spot = { line: 1, column: 1, byteOffset: 0, unitOffset: 0 };
  private savedClosers: Uint8Array;

  constructor(settings: ScanSettings, from: Checkpoint = FIRST_CHECKPOINT) {
    const { minify, indentByte, indentWidth, crlf, records, allowSurrogates } = settings;
    // Written out so that the hot loop sees one shape of object, whoever the caller is.
    this.settings = { minify, indentByte, indentWidth, crlf, records, allowSurrogates };
    this.source = from.source;
    this.output = from.output;
    this.savedClosers = from.closers;
    const closers = new Uint8Array(LIMITS.depth + 1);
    closers.set(from.closers, 1);
    this.registers = {
      state: from.state,
      depth: from.closers.length,
      closers,
      roots: from.roots,
      firstByte: 0,
      counts: emptyCounts(),
      read: 0,
      written: 0,
      floor: 0,
      isFull: false,
      continuations: 0,
      astrals: 0,
      sourceBreaks: 0,
      outputBreaks: 0,
      lineStart: -1,
    };
  }

  *write(chunk: Uint8Array): Generator<Uint8Array> {
    for (let at = 0; (at < chunk.length || this.registers.isFull) && !this.fault; ) {
      const next = chunk.subarray(at, at + STEP_BYTES - this.held.length);
      const piece = this.step(next, false);
      at += next.length;
      if (piece.length > 0) yield piece;
    }
  }

  *end(): Generator<Uint8Array> {
    do {
      if (this.fault) return;
      const piece = this.step(NO_BYTES, true);
      if (piece.length > 0) yield piece;
    } while (this.held.length > 0);
  }

  /** Scans a whole input for its verdict alone. */
  check(bytes: Uint8Array): this {
    for (const _piece of this.write(bytes));
    for (const _piece of this.end());
    return this;
  }

  /** A scanner made from this goes on with the input from `source.byteOffset`. */
  checkpoint(): Checkpoint {
    const { state, depth, roots, closers } = this.registers;
    const open = closers.subarray(1, depth + 1);
    // Neighbours share one copy, which matters at 10,000 levels.
    if (open.length !== this.savedClosers.length || open.some((closer, at) => closer !== this.savedClosers[at])) {
      this.savedClosers = open.slice();
    }
    return { state, roots, closers: this.savedClosers, source: this.source, output: this.output };
  }

  get roots(): number {
    return this.registers.roots;
  }

  stats(): Stats {
    const { firstByte, counts } = this.registers;
    return toStats(this.settings.records ? "records" : typeOf(firstByte), counts, this.source);
  }

  private step(bytes: Uint8Array, isLast: boolean): Uint8Array {
    const { registers } = this;
    const end = this.held.length + bytes.length;
    buffers.source.set(this.held);
    buffers.source.set(bytes, this.held.length);
    buffers.source.fill(0, end, end + PADDING);
    runLoop(registers, this.settings, end, isLast);
    this.onStep?.(registers, this.source.byteOffset);
    this.movePositions();

    const rest = buffers.source.subarray(registers.read, end);
    const mayGoOn = registers.isFull || (isLast ? rest.length === 0 && this.isComplete() : rest.length < LONGEST_PIECE);
    this.held = rest.length > 0 ? rest.slice() : NO_BYTES;
    if (!mayGoOn) {
      const { state, depth, closers } = registers;
      const here = this.spotAt(this.source);
      this.fault = describeFault({ state, depth, closer: closers[depth], rest, here, lastTokenEnd: this.lastTokenEnd });
    }
    if (this.source.byteOffset > LIMITS.inputBytes) throw limitError("inputBytes");
    if (this.output.byteOffset > LIMITS.outputBytes) throw limitError("outputBytes");
    return buffers.target.subarray(0, registers.written);
  }

  private isComplete(): boolean {
    const { state, depth, roots } = this.registers;
    return depth === 0 && roots > 0 && (state === AFTER_VALUE || state === BEFORE_ROOT);
  }

  private movePositions(): void {
    const { state, read, written, continuations, sourceBreaks, outputBreaks, lineStart } = this.registers;
    const { source, output } = this;
    const inString = state === IN_KEY || state === IN_STRING;
    const charactersRead = read - continuations;
    this.astrals += this.registers.astrals;
    this.source = {
      byteOffset: source.byteOffset + read,
      characterOffset: source.characterOffset + charactersRead,
      line: source.line + sourceBreaks,
      column: lineStart < 0 ? source.column + charactersRead : charactersRead - lineStart + 1,
      inString,
      pending: 0,
    };
    const lastLine = outputBreaks > 0 ? buffers.target.lastIndexOf(LF, written - 1) + 1 : 0;
    this.output = {
      byteOffset: output.byteOffset + written,
      characterOffset: output.characterOffset + written - continuations,
      line: output.line + outputBreaks,
      column: lastLine
        ? countCharacters(buffers.target, lastLine, written) + 1
        : output.column + written - continuations,
      inString,
      pending: 0,
    };
    this.noteLastToken(source.column);
  }

  /** A missing or trailing comma is reported at the last token, which may be in an earlier chunk. */
  private noteLastToken(firstColumn: number): void {
    const bytes = buffers.source;
    const { read } = this.registers;
    let end = read;
    while (end > 0 && isWhitespace(bytes[end - 1])) end--;
    if (end === 0) return;
    const here = this.spotAt(this.source);
    const gap = read - end;
    const breaks = advance(START, bytes, end, read).line - 1;
    let column = here.column - gap;
    if (breaks > 0) {
      let start = end;
      while (start > 0 && !isLineBreak(bytes[start - 1])) start--;
      column = (start === 0 ? firstColumn : 1) + countCharacters(bytes, start, end);
    }
    this.lastTokenEnd = {
      line: here.line - breaks,
      column,
      byteOffset: here.byteOffset - gap,
      unitOffset: here.unitOffset - gap,
    };
  }

  private spotAt({ line, column, byteOffset, characterOffset }: Position): Spot {
    return { line, column, byteOffset, unitOffset: characterOffset + this.astrals };
  }
}
