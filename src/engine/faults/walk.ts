/*
 * One pass over an input of any size, in stretches from rest to rest. Each goes to the fastest
 * reader that can take it: the strict scanner, the lane, or a window of the tolerant reader.
 */
import { LIMITS, MB } from "../limits.ts";
import type { Dialect } from "../options/types.ts";
import { JsonError, type Problem } from "../problem.ts";
import { AFTER_VALUE } from "../scanner/state.ts";
import { describeBadByte, refuseBinary } from "../text/encoding.ts";
import { measure } from "../text/position.ts";
import { encodeText, findInvalidByte } from "../text/utf8.ts";
import { type Author, hasRawBackslashes } from "../tolerant/author.ts";
import { LEVELS, STRICT } from "../tolerant/departures.ts";
import type { Buffered } from "./buffered.ts";
import { findIndentWidth } from "./drift.ts";
import type { FlatEdits } from "./flat-edits.ts";
import { type Head, withoutLastEscape } from "./head.ts";
import { Lane } from "./lane.ts";
import type { Manner } from "./lane-tokens.ts";
import type { Sizes } from "./limits.ts";
import { closerOf, FIRST_MARK, FIRST_REST, type Mark, markAfter, type Rest } from "./rest.ts";
import { Skim } from "./skim.ts";
import { MARGIN, type Need, type Request, settle, sightDocument, sightLines, type Window } from "./window.ts";

/** The first windows are this many times wider, since a lost bracket may show only at the end of a long record. */
const WIDE = { windows: 64, times: 16 };
/** How far a window looks for the end of a comment or of code, where a fault may be that it has none. */
const MAX_LOOK = 4 * MB;
/** How much a window reads to find a cut. */
const MAX_TOKEN_BYTES = MB;

export interface Stretch {
  rest: Rest;
  mark: Mark;
  /** Undefined for the last stretch. */
  next: Rest | undefined;
  toByteOffset: number;
  /** Its end, as a mark in its own text. */
  extent: Mark;
  /** The values that start in it, unless the scanner took it. */
  nodes: number;
  /** If the lane took it: edits in offsets from its start, valid until the next stretch. */
  edits?: FlatEdits;
  /** If the tolerant reader took it. */
  window?: Window;
  bounds?: Bounds;
}

/** How far a window reached, from its rest. */
export interface Bounds {
  byteLength: number;
  cutBy: number;
  readTo: number;
}

export class Walk {
  readonly manner: Manner;
  rest = FIRST_REST;
  mark = FIRST_MARK;
  /** All the text that the tolerant reader has been given. */
  windowBytes = 0;
  /** False after the last stretch, too, if it has met a fault that is not local. */
  isDone = false;
  private readonly input: Buffered;
  private readonly sizes: Sizes;
  private readonly lane: Lane;
  private readonly indentWidth: number;
  private windows = 0;
  /** The snag is only that the indentation starts to drift, which the lane would pass. */
  private isDrift = false;
  /** Where the scanner or the lane last could not go on. */
  private snagByteOffset = 0;
  /** What a window takes past its snag. It grows while snags come close together. */
  private span = 0;
  private lastWindowEnd = 0;

  constructor(input: Buffered, head: Head, dialect: Dialect, converts: boolean, sizes: Sizes) {
    const isLines = head.isLines(dialect);
    this.input = input;
    this.sizes = sizes;
    this.indentWidth = isLines ? 0 : findIndentWidth(head.text);
    this.manner = {
      level: LEVELS[dialect],
      converts,
      isLines,
      wrapsLines: isLines && dialect !== "jsonl",
      allowsSurrogates: input.allowsSurrogates,
      author: head.author,
      countsSure: false,
      countsDoubtful: false,
      joinsDocuments: true,
    };
    this.lane = new Lane(this.manner);
  }

  /** Also yields the byte offset reached within a long stretch. */
  *stretches(): Generator<Stretch | number, void> {
    for (let isQuiet = true; ; ) {
      let stretch: Stretch | undefined = isQuiet && this.maySkim() ? yield* this.skim() : undefined;
      const isAfterSkim: boolean = stretch !== undefined;
      if (!stretch && this.rest.state === AFTER_VALUE && !this.isDrift) stretch = this.runLane();
      stretch ??= this.readWindow();
      if (!stretch) return;
      yield stretch;
      this.isDone = !stretch.next;
      if (!stretch.next) return;
      [this.rest, this.mark] = [stretch.next, markAfter(this.mark, stretch.extent)];
      isQuiet = !isAfterSkim && stretch.edits?.length === 0 && this.snagByteOffset < stretch.rest.byteOffset;
    }
  }

  /** The edits of a stretch that the lane took, made again. */
  replayLane(rest: Rest, toByteOffset: number): FlatEdits {
    this.loadLane(rest);
    this.lane.run(rest, toByteOffset);
    return this.lane.edits;
  }

  replayWindow(rest: Rest, bounds: Bounds): Window {
    return this.sight(rest, bounds) as Window;
  }

  private get reach(): number {
    return this.windows < WIDE.windows && !this.manner.converts ? WIDE.times : 1;
  }

  private maySkim(): boolean {
    const { level, wrapsLines, author } = this.manner;
    // The scanner would pass the `\t` of "C:\temp".
    if (author.hasRawBackslashes && this.input.size <= this.sizes.denseBytes) return false;
    return level === STRICT && !wrapsLines && this.rest.open.every((bracket) => bracket === closerOf(bracket));
  }

  private *skim(): Generator<number, Stretch | undefined> {
    const { input, rest, mark, sizes } = this;
    const course = {
      records: this.manner.isLines,
      indentWidth: this.indentWidth,
      stepBytes: sizes.stepBytes,
      behindBytes: sizes.behindBytes * this.reach,
    };
    const { next, extent, faultByteOffset, isDrift } = yield* new Skim(input, rest, course).run();
    [this.snagByteOffset, this.isDrift] = [faultByteOffset, isDrift];
    if (next?.byteOffset === rest.byteOffset) return undefined;
    return { rest, mark, next, toByteOffset: next?.byteOffset ?? input.size, extent, nodes: 0 };
  }

  private loadLane({ byteOffset }: Rest): Uint8Array {
    const bytes = this.input.read(byteOffset, byteOffset + 2 * this.sizes.stepBytes + this.sizes.behindBytes);
    this.lane.load(bytes, byteOffset);
    return bytes;
  }

  /** It stops short of a snag, whose cause may be in what it has passed. */
  private runLane(): Stretch | undefined {
    const { lane, rest, mark } = this;
    const { stepBytes, behindBytes } = this.sizes;
    const bytes = this.loadLane(rest);
    let run = lane.run(rest, rest.byteOffset + stepBytes);
    const snag = run.snagByteOffset ?? lane.findSnag(run.next, run.next.byteOffset + behindBytes);
    if (snag !== undefined) {
      this.snagByteOffset = snag;
      run = lane.run(rest, Math.min(snag - behindBytes * this.reach, run.next.byteOffset));
    }
    const { next, nodes } = run;
    if (next.byteOffset === rest.byteOffset) return undefined;
    const extent = measure(bytes.subarray(0, next.byteOffset - rest.byteOffset));
    return { rest, mark, next, toByteOffset: next.byteOffset, extent, nodes, edits: lane.edits };
  }

  private readWindow(): Stretch | undefined {
    const { input, rest, mark, sizes } = this;
    const isClose = this.windows > 0 && rest.byteOffset - this.lastWindowEnd < this.span;
    this.span = isClose ? Math.min(2 * this.span, sizes.stepBytes / 4) : sizes.behindBytes / 2;
    const found = this.findWindow(
      Math.min(Math.max(this.snagByteOffset - rest.byteOffset, 0), MAX_TOKEN_BYTES / 2) + this.span,
    );
    if (!found) return undefined;
    const { window, bounds } = found;
    this.windows++;
    this.isDrift = false;
    const bytes = encodeText(window.text);
    const toByteOffset = window.next ? rest.byteOffset + bytes.length : input.size;
    this.lastWindowEnd = toByteOffset;
    const next = window.next && { ...window.next, byteOffset: toByteOffset };
    // An input of whitespace is empty from its start.
    const start = window.errors[0]?.code === "empty" ? { rest: FIRST_REST, mark: FIRST_MARK } : { rest, mark };
    return { ...start, next, toByteOffset, extent: measure(bytes), nodes: window.nodes, window, bounds };
  }

  /** Widens the window until it has a cut. */
  private findWindow(least: number): { window: Window; bounds: Bounds } | undefined {
    const { input, rest, manner, sizes } = this;
    const ahead = sizes.aheadBytes * this.reach;
    const longest = manner.converts ? LIMITS.indexedBytes : LIMITS.repairBytes;
    for (let [cutBy, length] = [least, least + ahead + 2 * MARGIN]; cutBy <= MAX_TOKEN_BYTES; length *= 2) {
      const bounds = { byteLength: Math.min(length, longest), cutBy, readTo: cutBy + ahead };
      const window = this.sight(rest, bounds);
      this.windowBytes += Math.min(window === "text" ? length : bounds.readTo, input.size - rest.byteOffset);
      if (typeof window !== "string") return { window, bounds };
      if (window === "tokens") cutBy *= 2;
      else if (
        length >= longest ||
        (input.size > sizes.denseBytes && this.windowBytes > LIMITS.faultyBytes && !manner.converts)
      )
        break;
    }
  }

  private sight(rest: Rest, { byteLength, cutBy, readTo }: Bounds): Window | Need {
    const { manner } = this;
    const { text, isLast } = this.readText(rest, byteLength);
    const request: Request = {
      rest,
      text,
      isLast,
      isLongest: byteLength >= MAX_LOOK && !manner.converts,
      cutBy,
      readTo,
      isUnpaired: this.isDrift,
    };
    const sighting = manner.isLines
      ? sightLines(request, !manner.wrapsLines)
      : sightDocument(request, manner.level, () => this.authorOf(text));
    return typeof sighting === "string" ? sighting : settle(request, sighting);
  }

  /** Throws for a byte that is not text. */
  private readText(rest: Rest, length: number): { text: string; isLast: boolean } {
    const { input } = this;
    const bytes = input.readCharacters(rest.byteOffset, rest.byteOffset + length);
    const text = input.decode(bytes);
    if (text !== undefined) return { text, isLast: rest.byteOffset + length >= input.size };
    refuseBinary(input.read(0, MARGIN));
    const at = findInvalidByte(bytes);
    const { line, column, unitOffset: from } = markAfter(this.mark, measure(bytes.subarray(0, at)));
    const message = describeBadByte(input.read(rest.byteOffset + at, rest.byteOffset + at + 4), input.encoding);
    throw new BadByteError(
      { code: "encoding", severity: "error", message, line, column, from, to: from + 1 },
      rest.byteOffset + at,
    );
  }

  private authorOf(text: string): Author {
    const { author } = this.manner;
    author.hasRawBackslashes ||= hasRawBackslashes(withoutLastEscape(text), author.writesJson);
    return author;
  }
}

export class BadByteError extends JsonError {
  readonly byteOffset: number;

  constructor(problem: Problem, byteOffset: number) {
    super([problem]);
    this.byteOffset = byteOffset;
  }
}
