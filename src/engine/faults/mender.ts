/* Repairs a large input, one stretch at a time. */

import { LIMIT_MESSAGES } from "../limit-messages.ts";
import { LIMITS } from "../limits.ts";
import { isStreamed } from "../options/resolve.ts";
import type { Dialect } from "../options/types.ts";
import { type Edit, JsonError, type Mended, type Problem } from "../problem.ts";
import { AFTER_VALUE } from "../scanner/state.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { CLOSE_ARRAY, OPEN_ARRAY, SPACE } from "../text/codes.ts";
import { applyEdits, byteOffsetFinder } from "../text/edits.ts";
import { countUnits, measure, type Place, placeAfter, START } from "../text/position.ts";
import { decodeText, encodeText } from "../text/utf8.ts";
import { editsOf } from "../tolerant/departures.ts";
import { type Splice, SplicedBytes } from "../view/byte-source.ts";
import { Buffered } from "./buffered.ts";
import { FixList } from "./fix-list.ts";
import type { FlatEdits } from "./flat-edits.ts";
import { Head } from "./head.ts";
import type { Sizes } from "./limits.ts";
import { Parts } from "./parts.ts";
import { closerOf, type Mark, markAfter, type Rest } from "./rest.ts";
import { checkpointAt, feed, scannerFor } from "./scanning.ts";
import { inTextOrder, problemMaker, Tally } from "./tally.ts";
import { checkIn } from "./validity.ts";
import { type Stretch, Walk } from "./walk.ts";
import type { Window } from "./window.ts";

export interface Mending {
  parts: Splice[];
  /** In the order of the text. */
  fixes: Mended[];
  unlisted: number;
  /** Of each fix, in the repaired text. */
  places: Place[];
}

/** `edits` gets those that make the repaired text. Where fixes are not listed, one edit stands for many. */
export interface Job {
  input: Buffered;
  dialect: Dialect;
  fixLimit: number;
  sizes: Sizes;
  edits?: Edit[];
}

/** Undefined if the input should be read whole instead. */
export function* mendInStretches(job: Job): Generator<number, Mending | undefined> {
  const { dialect, sizes } = job;
  const input = job.input.withWholeCharacters();
  const mayBeWhole = input.size <= sizes.denseBytes;
  const walk = new Walk(input, new Head(input), dialect, false, sizes);
  const tally = new Tally(input, walk, sizes);
  const mender = new Mender({ ...job, input }, walk);
  for (const stretch of walk.stretches()) {
    yield typeof stretch === "number" ? stretch : stretch.rest.byteOffset;
    if (typeof stretch === "number") continue;
    if (tally.isOverLimit) break;
    tally.add(stretch);
    const refusal = mender.take(stretch);
    if (!refusal) continue;
    if (tally.wantsWhole) return undefined;
    throw new JsonError(refusal);
  }
  if (walk.isDone ? tally.wantsWhole : mayBeWhole) return undefined;
  if (!walk.isDone) throw new JsonError([tally.limitProblem()]);
  const mending = mender.finish(tally.faults, input.size < job.input.size);
  if (isStreamed(dialect) || tally.faults === 0) return mending;
  const result = new Buffered(new SplicedBytes(input, mending.parts), input.encoding, {
    allowsSurrogates: input.allowsSurrogates,
  });
  if ((yield* checkIn(result, dialect, sizes)) !== "invalid") return mending;
  const [{ line, column, from, to }] = mending.fixes;
  throw new JsonError([{ ...UNMENDED, line, column, from, to }]);
}

const UNMENDED = {
  code: "not-json",
  severity: "error",
  message: "The text near here would not be valid even with its faults mended.",
} as const;

class Mender {
  private readonly job: Job;
  private readonly walk: Walk;
  private readonly parts: Parts;
  private readonly list: FixList;
  private readonly buffer = new ByteBuffer();
  /** The end of the repaired text so far. */
  private place: Place = START;
  private end: Mark;

  constructor(job: Job, walk: Walk) {
    this.job = job;
    this.walk = walk;
    this.parts = new Parts(job.input);
    this.list = new FixList(job.fixLimit, job.input.bomUnits);
    this.end = walk.mark;
  }

  /** Returns the problems that cannot be mended, if it has any. */
  take(stretch: Stretch): Problem[] | undefined {
    const { window, edits, mark, extent } = stretch;
    const { manner } = this.walk;
    this.end = markAfter(mark, extent);
    let refusal: Problem[] | undefined;
    if (window) refusal = this.takeWindow(stretch, window);
    else if (edits?.length) refusal = this.takeLane(stretch, edits);
    else this.place = placeAfter(this.place, extent);
    manner.countsSure = !this.list.hasRoom(false);
    manner.countsDoubtful = !this.list.hasRoom(true);
    manner.joinsDocuments = Number.isFinite(this.job.fixLimit);
    return refusal;
  }

  finish(faults: number, hasCutCharacter: boolean): Mending {
    const { list, end, place } = this;
    if (hasCutCharacter) list.addCutCharacter(end, place);
    const { fixes, places } = list.finish();
    return { parts: this.parts.finish(), fixes, places, unlisted: faults + Number(hasCutCharacter) - fixes.length };
  }

  private takeLane(stretch: Stretch, edits: FlatEdits): Problem[] | undefined {
    const { buffer, job } = this;
    const { byteOffset } = stretch.rest;
    const bytes = job.input.read(byteOffset, stretch.toByteOffset);
    const [from, to] = [edits.from(0), edits.to(edits.length - 1)];
    buffer.length = 0;
    edits.apply(bytes, buffer);
    const changed = buffer.bytes.subarray(from, buffer.length - (bytes.length - to));
    this.parts.replace(byteOffset + from, byteOffset + to, changed);
    if (job.edits) {
      const start = stretch.mark.unitOffset + countUnits(bytes, 0, from);
      const edit = { from: start, to: start + countUnits(bytes, from, to), insert: decodeText(changed) };
      job.edits.push(edit);
    }
    return this.pass(stretch, buffer.view());
  }

  private takeWindow(stretch: Stretch, window: Window): Problem[] | undefined {
    const { rest, mark } = stretch;
    const { input } = this.job;
    const hopeless = inTextOrder(window.errors.filter(({ edits, isPartial }) => edits.length === 0 && !isPartial));
    const toProblem = problemMaker(window, mark, input.bomUnits);
    if (hopeless.length > 0) return hopeless.slice(0, LIMITS.problems).map((error) => toProblem(error));
    if (window.opensArray) this.openArray();
    const edits = editsOf(window.changes);
    const text = applyEdits(window.text, edits);
    const bytes = encodeText(text);
    if (edits.length > 0) {
      const byteOffsetOf = byteOffsetFinder(window.text);
      const from = byteOffsetOf(edits[0].from);
      const to = byteOffsetOf(edits.reduce((last, edit) => Math.max(last, edit.to), 0));
      const kept = stretch.toByteOffset - rest.byteOffset - to;
      this.parts.replace(rest.byteOffset + from, rest.byteOffset + to, bytes.subarray(from, bytes.length - kept));
      this.noteEdits(edits, window.text, text, mark);
    }
    this.list.add(window, mark, { edits, text, place: this.place });
    return this.pass(stretch, bytes);
  }

  private noteEdits(edits: Edit[], before: string, after: string, { unitOffset }: Mark): void {
    const all = this.list.hasRoom(false) ? edits : [{ from: 0, to: before.length, insert: after }];
    for (const { from, to, insert } of this.job.edits ? all : [])
      this.job.edits?.push({ from: from + unitOffset, to: to + unitOffset, insert });
  }

  private openArray(): void {
    this.parts.prepend(Uint8Array.of(OPEN_ARRAY));
    this.job.edits?.unshift({ from: 0, to: 0, insert: "[" });
    this.list.shiftFirstLine();
    if (this.place.line === 1) this.place = { line: 1, column: this.place.column + 1 };
  }

  /** Moves past a mended stretch. In strict JSON, the scanner must get through it from its rest to the next. */
  private pass({ rest, next, mark, window }: Stretch, bytes: Uint8Array): Problem[] | undefined {
    const { dialect, input } = this.job;
    if (!isStreamed(dialect)) {
      this.place = placeAfter(this.place, measure(bytes));
      return undefined;
    }
    const from = mark.unitOffset + input.bomUnits;
    const [first] = window ? inTextOrder(window.errors) : [];
    const { line, column, ...range } =
      window && first ? problemMaker(window, mark, input.bomUnits)(first) : { ...mark, from, to: from };
    const refusal = { ...UNMENDED, line, column, from: range.from, to: range.to };
    const open = closersAt(window?.opensArray ? { ...rest, sequence: "wrapped" } : rest);
    if (open.length > LIMITS.depth) return [{ ...refusal, code: "limit", message: LIMIT_MESSAGES.depth }];
    const scanner = scannerFor(input, dialect === "jsonl", checkpointAt({ state: rest.state, open }));
    feed(scanner, bytes);
    // The space ends a number.
    if (next) feed(scanner, Uint8Array.of(SPACE));
    else for (const _piece of scanner.end());
    const { state, closers, source } = scanner.checkpoint();
    this.place = placeAfter(this.place, { line: source.line, column: source.column - Number(next !== undefined) });
    const isAtNext = !next || (state === AFTER_VALUE && closers.join() === closersAt(next).join());
    return !scanner.fault && isAtNext ? undefined : [refusal];
  }
}

function closersAt({ open, sequence }: Rest): number[] {
  return (sequence === "wrapped" ? [CLOSE_ARRAY, ...open] : open).map(closerOf);
}
