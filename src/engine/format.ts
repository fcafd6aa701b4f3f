/* The pipeline as the library uses it: with warnings in words, and the output as a string or a stream. */
import { ALL_STAGES } from "./all-stages.ts";
import { describeLeak, type Leak } from "./leak.ts";
import { LIMITS, MB } from "./limits.ts";
import { describeLoss, isDueToFormat, isTip, type Loss } from "./loss.ts";
import type { ResolvedOptions } from "./options/types.ts";
import { Pipeline } from "./pipeline.ts";
import { limitError } from "./problem.ts";
import { MAX_STRING_LENGTH, type Source } from "./source.ts";
import { type Input, inputOf, type Outcome, type Step, streams, type Task } from "./task.ts";
import { ByteBuffer } from "./text/byte-buffer.ts";
import { Transcoder } from "./text/encoding.ts";
import { decodeText } from "./text/utf8.ts";
import { HeldBytes } from "./view/byte-source.ts";

/** A stream up to this size is kept although it need not be, so that its errors get the full explanation. */
const EXPLAINED_BYTES = MB;
/** Short chunks are kept together in blocks of this size. */
const BLOCK_BYTES = MB / 4;

/** Hears of what does not stop the output, but may make it other than it seems. */
export type Warn = (message: string, kind: Leak["kind"] | "changed" | "format") => void;

export function warnOfLeaks(leaks: Leak[], options: ResolvedOptions, warn: Warn): void {
  for (const leak of leaks) warn(describeLeak(leak, options), leak.kind);
}

export function warnOfLosses(losses: Loss[], options: ResolvedOptions, warn: Warn): void {
  for (const loss of losses)
    if (isDueToFormat(loss, options) && !isTip(loss)) warn(`The result ${describeLoss(loss, options)}.`, "format");
}

function* outputOf(
  steps: Generator<Step, Outcome | undefined>,
  options: ResolvedOptions,
  warn: Warn,
): Generator<Uint8Array> {
  let next = steps.next();
  for (; !next.done; next = steps.next()) {
    const step = next.value;
    if (step instanceof Uint8Array) {
      if (step.length > 0) yield step;
    } else if (step?.kind === "leaks") warnOfLeaks(step.leaks, options, warn);
    else if (step?.kind === "changed")
      for (const { message, line, column } of step.values.problems)
        warn(`${message} (line ${line}, column ${column})`, "changed");
  }
  if (next.value) warnOfLosses(next.value.losses, options, warn);
}

export function chunksToString(chunks: Iterable<Uint8Array | undefined>, expectedBytes = 256): string {
  const whole = new ByteBuffer(Math.min(expectedBytes, MAX_STRING_LENGTH));
  for (const chunk of chunks) {
    if (!chunk) continue;
    if (whole.length + chunk.length > MAX_STRING_LENGTH) throw limitError("stringBytes");
    whole.append(chunk);
  }
  return decodeText(whole.view());
}

export function formatSource(source: Source, options: ResolvedOptions, warn: Warn): string {
  const steps = new Pipeline({ options, wants: "output" }, ALL_STAGES, inputOf(source)).run();
  return chunksToString(outputOf(steps, options, warn), 2 * source.bytes.length);
}

/** Feeds a pipeline bytes in any encoding, and keeps those that it will read again. Output is valid until the next. */
export class Feed {
  private readonly pipeline: Pipeline;
  private readonly warn: Warn;
  private readonly transcoder = new Transcoder();
  private readonly block = new ByteBuffer();
  private kept: HeldBytes | undefined = new HeldBytes();
  private readonly input: Input = { bytes: this.kept as HeldBytes, encoding: "UTF-8" };
  private readonly mayDrop: boolean;

  constructor(options: ResolvedOptions, warn: Warn) {
    const task: Task = { options, wants: "output" };
    this.pipeline = new Pipeline(task, ALL_STAGES, this.input);
    this.mayDrop = streams(task);
    this.warn = warn;
  }

  *write(chunk: Uint8Array, isLast = false): Generator<Uint8Array> {
    const { pipeline } = this;
    const bytes = this.transcoder.push(chunk, isLast);
    this.input.encoding = this.transcoder.encoding ?? "UTF-8";
    this.keep(bytes, isLast);
    yield* outputOf(pipeline.write(bytes), pipeline.task.options, this.warn);
    if (isLast || (!this.kept && !pipeline.wantsInput))
      yield* outputOf(pipeline.end(), pipeline.task.options, this.warn);
  }

  private keep(bytes: Uint8Array, isLast: boolean): void {
    const { kept, block, mayDrop } = this;
    if (!kept) return;
    if (kept.size + block.length + bytes.length > (mayDrop ? EXPLAINED_BYTES : LIMITS.indexedBytes)) {
      if (!mayDrop) throw limitError("streamBytes");
      this.kept = undefined;
      return;
    }
    block.append(bytes);
    if (block.length < BLOCK_BYTES && !isLast) return;
    kept.add(block.view().slice());
    block.length = 0;
  }
}
