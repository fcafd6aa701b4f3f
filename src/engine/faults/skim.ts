/* Takes the strict scanner from a rest to the next fault, and finds the rest before that. */
import { LIMITS, MB } from "../limits.ts";
import type { Fault } from "../scanner/fault.ts";
import type { Scanner } from "../scanner/scanner.ts";
import { AFTER_VALUE, type Checkpoint, IN_KEY, IN_STRING } from "../scanner/state.ts";
import { COMMA, isCloser, isLineBreak, isWhitespace, LF, QUOTE } from "../text/codes.ts";
import { measure } from "../text/position.ts";
import type { Buffered } from "./buffered.ts";
import { driftOf, findDrift } from "./drift.ts";
import type { Mark, Rest } from "./rest.ts";
import { checkpointAt, feed, scannerFor } from "./scanning.ts";

/** Enough steps to go back over the longest line that a window takes. */
const CHECKPOINTS = 1024;
/** With no comma in this much text, a window starts inside a value. */
const MAX_BEHIND = MB;
/** It goes line by line, which is slow. */
const MAX_DRIFT_SEARCH = MB;

export interface Skimmed {
  /** Undefined if there is no fault up to the end. */
  next: Rest | undefined;
  /** Of the text up to `next`. */
  extent: Mark;
  faultByteOffset: number;
  /** The fault there is only that the indentation starts to drift. */
  isDrift: boolean;
}

export interface Course {
  records: boolean;
  /** Of one level, or 0 if the text is not indented. */
  indentWidth: number;
  stepBytes: number;
  behindBytes: number;
}

/** Its offsets, like those of its scanners, count from the rest at which it starts. */
export class Skim {
  private readonly input: Buffered;
  private readonly start: Rest;
  private readonly course: Course;
  private checkpoints: Checkpoint[];
  /** The last two checkpoints that came before a line with a true indent. */
  private trueSteps: Checkpoint[];

  constructor(input: Buffered, start: Rest, course: Course) {
    this.input = input;
    this.start = start;
    this.course = course;
    this.checkpoints = [checkpointAt(start)];
    this.trueSteps = [this.checkpoints[0]];
  }

  *run(): Generator<number, Skimmed> {
    const { input, start } = this;
    const scanner = this.scannerFrom(this.checkpoints[0]);
    for (let at = start.byteOffset; at < input.size && !scanner.fault; at += this.course.stepBytes) {
      this.step(scanner, input.read(at, at + this.course.stepBytes));
      yield at;
    }
    // The array round a sequence has yet to be closed, so the end is a fault too.
    if (start.sequence === "wrapped") feed(scanner, new Uint8Array(1));
    for (const _piece of scanner.end());
    if (scanner.fault) return yield* this.stopBefore(scanner.fault);
    // Only a fault tells its offset in UTF-16 units, so the scanner is given one.
    const { line, column } = scanner.source;
    const unitOffset = scanner.check(new Uint8Array(1)).fault?.problem.from as number;
    return { next: undefined, extent: { line, column, unitOffset }, faultByteOffset: input.size, isDrift: false };
  }

  private step(scanner: Scanner, bytes: Uint8Array): void {
    const { checkpoints, course } = this;
    const checkpoint = scanner.checkpoint();
    if (checkpoints.push(checkpoint) > 2 * CHECKPOINTS) checkpoints.splice(1, CHECKPOINTS);
    const line = course.indentWidth > 0 ? bytes.indexOf(LF) + 1 : 0;
    feed(scanner, bytes.subarray(0, line));
    if (line > 0 && !scanner.fault && driftOf(scanner, bytes, line, course.indentWidth) === 0)
      this.trueSteps = [this.trueSteps.at(-1) as Checkpoint, checkpoint];
    feed(scanner, bytes.subarray(line));
  }

  private *stopBefore(fault: Fault): Generator<number, Skimmed> {
    const { start, course } = this;
    const drift = this.findCause(fault);
    const latest = (drift ?? fault.byteOffset) - course.behindBytes;
    const { state, closers, source } = course.records ? this.findLineEnd(latest) : this.findValueEnd(latest);
    let unitOffset = source.byteOffset > 0 ? fault.problem.from : 0;
    for (let at = source.byteOffset; unitOffset > 0 && at < fault.byteOffset; at += MB) {
      unitOffset -= measure(this.read(at, Math.min(at + MB, fault.byteOffset))).unitOffset;
      yield start.byteOffset + fault.byteOffset;
    }
    return {
      next: { byteOffset: start.byteOffset + source.byteOffset, state, open: [...closers], sequence: start.sequence },
      extent: { line: source.line, column: source.column, unitOffset },
      faultByteOffset: start.byteOffset + (drift ?? fault.byteOffset),
      isDrift: drift !== undefined,
    };
  }

  /** Where the indentation began to drift, if that is further back than a window would reach. */
  private findCause({ byteOffset }: Fault): number | undefined {
    const { indentWidth, stepBytes, behindBytes } = this.course;
    const [checkpoint] = this.trueSteps;
    const from = checkpoint.source.byteOffset;
    const to = Math.min(
      (this.trueSteps.at(-1) as Checkpoint).source.byteOffset + 2 * stepBytes,
      byteOffset - behindBytes,
    );
    if (indentWidth === 0 || to <= from || to - from > MAX_DRIFT_SEARCH) return undefined;
    if (this.isTrueAfter(Math.max(byteOffset - behindBytes, 0), byteOffset)) return undefined;
    const drift = findDrift(this.scannerFrom(checkpoint), this.read(from, to), indentWidth);
    // A text that was cut off has its brackets open for another reason.
    const isCutOff =
      this.read(byteOffset, byteOffset + 1).length === 0 && !isCloser(this.read(byteOffset - 1, byteOffset)[0]);
    if (drift === undefined || isCutOff) return undefined;
    if (from < this.checkpoints[1].source.byteOffset) this.checkpoints = [this.checkpoints[0], checkpoint];
    return from + drift;
  }

  /** Whether the first line that starts in the range has a true indent. */
  private isTrueAfter(from: number, to: number): boolean {
    const bytes = this.read(from, to);
    const line = bytes.indexOf(LF) + 1;
    return line > 0 && driftOf(this.scannerAt(from + line), bytes, line, this.course.indentWidth) === 0;
  }

  private read(from: number, to: number): Uint8Array {
    return this.input.read(this.start.byteOffset + from, this.start.byteOffset + to);
  }

  private scannerFrom(checkpoint: Checkpoint): Scanner {
    return scannerFor(this.input, this.course.records, checkpoint);
  }

  private scannerAt(to: number): Scanner {
    const checkpoint = this.checkpoints.findLast(({ source }) => source.byteOffset <= to) as Checkpoint;
    const scanner = this.scannerFrom(checkpoint);
    for (let at = checkpoint.source.byteOffset; at < to; at += MB) feed(scanner, this.read(at, Math.min(at + MB, to)));
    return scanner;
  }

  /** The end of the last record whose line ends before `latest`. */
  private findLineEnd(latest: number): Checkpoint {
    let hasPassedBreak = false;
    for (let to = latest; to > Math.max(latest - LIMITS.repairBytes, 0); to -= MB / 16) {
      const from = Math.max(to - MB / 16, 0);
      const bytes = this.read(from, to);
      for (let at = bytes.length - 1; at >= 0; at--) {
        if (hasPassedBreak && !isWhitespace(bytes[at]))
          return { ...this.scannerAt(from + at + 1).checkpoint(), state: AFTER_VALUE };
        hasPassedBreak ||= isLineBreak(bytes[at]);
      }
    }
    return this.checkpoints[0];
  }

  private findValueEnd(latest: number): Checkpoint {
    for (let reach = this.course.behindBytes; reach <= MAX_BEHIND; reach *= 4) {
      if (latest <= reach) return this.checkpoints[0];
      const found = this.findComma(latest - reach, latest);
      if (found) return found;
    }
    return this.scannerAt(latest).checkpoint();
  }

  /** The first comma in the range that is not in a string. */
  private findComma(from: number, to: number): Checkpoint | undefined {
    const scanner = this.scannerAt(from);
    const bytes = this.read(from, to);
    for (let done = 0, at = bytes.indexOf(COMMA); at >= 0; ) {
      feed(scanner, bytes.subarray(done, at));
      const checkpoint = scanner.checkpoint();
      if (checkpoint.state !== IN_KEY && checkpoint.state !== IN_STRING) return { ...checkpoint, state: AFTER_VALUE };
      const quote = bytes.indexOf(QUOTE, at);
      [done, at] = [at, quote < 0 ? -1 : bytes.indexOf(COMMA, quote)];
    }
  }
}
