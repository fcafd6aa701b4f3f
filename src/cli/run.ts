/* Takes one input through the engine, as a stream or whole. */
import { ChunkFormatter, faultProblem } from "../engine/chunk-formatter.ts";
import { LIMITS, MB } from "../engine/limits.ts";
import { DEFAULTS, plainLayout } from "../engine/options/resolve.ts";
import { limitError } from "../engine/problem.ts";
import { compileQuery } from "../engine/query/compile.ts";
import type { Fault } from "../engine/scanner/fault.ts";
import type { Scanner } from "../engine/scanner/scanner.ts";
import { COMMA, LF } from "../engine/text/codes.ts";
import { encodeText } from "../engine/text/utf8.ts";
import { type Chunks, peek } from "./chunks.ts";
import { Tail } from "./excerpts.ts";
import type { InputFile } from "./input.ts";
import { describeProblems } from "./messages.ts";
import type { Progress } from "./progress.ts";
import type { Recipe } from "./recipe.ts";
import { listensForSignals } from "./signals.ts";
import { NOWHERE, type Sink } from "./sinks.ts";
import { say } from "./terminal.ts";
import { runInThread } from "./threads.ts";
import { type Outcome, runWhole } from "./whole.ts";

/** An input up to this size is read whole first, so that invalid input writes nothing at all. */
const HELD_BYTES = 8 * MB;

/** Takes minified JSON Lines, and writes them to `sink` as one array in the recipe's layout. */
async function joinInto(sink: Sink, { options }: Recipe): Promise<Sink> {
  const formatter = new ChunkFormatter({ ...options, dialect: "json" }, compileQuery);
  const pour = async (pieces: Iterable<Uint8Array>): Promise<void> => {
    for (const piece of pieces) await sink.write(piece);
  };
  await pour(formatter.write(encodeText("[")));
  return {
    ...NOWHERE,
    // The map is also a copy, which a piece needs before another scanner runs.
    write: (lines) => pour(formatter.write(lines.map((byte) => (byte === LF ? COMMA : byte)))),
    commit: () => pour(formatter.write(encodeText("]"))).then(() => pour(formatter.end())),
  };
}

export class Run {
  private readonly input: InputFile;
  private readonly recipe: Recipe;
  private readonly progress: Progress;
  /** Warnings and every error are wanted, which takes the whole input. */
  private readonly isThorough: boolean;

  constructor(input: InputFile, recipe: Recipe, progress: Progress, isThorough: boolean) {
    this.input = input;
    this.recipe = recipe;
    this.progress = progress;
    this.isThorough = isThorough;
  }

  /** Undefined if the input is invalid, which has then been said. */
  async into(sink: Sink, chunks: Chunks): Promise<Outcome | undefined> {
    const { input, recipe } = this;
    const streams = !recipe.repairs && plainLayout(recipe.options) !== undefined;
    const limit = recipe.repairs ? "repairBytes" : "indexedBytes";
    if (!streams && (input.size ?? 0) > 4 * LIMITS[limit]) throw limitError(limit);
    const { head, isWhole, all } = await peek(chunks, (streams ? this.heldBytes() : LIMITS[limit]) + 1);
    if (isWhole) return this.whole(head, sink);
    if (!streams) throw limitError(limit);
    return this.streamed(all, sink);
  }

  /** How much of an input that could stream is read first. */
  private heldBytes(): number {
    const { size } = this.input;
    const { options, writesJson } = this.recipe;
    // Records from a pipe are written as they come, as `tail -f` needs.
    if (size === undefined) return options.dialect === "jsonl" && writesJson ? -1 : HELD_BYTES;
    return this.isThorough && size <= LIMITS.repairBytes ? LIMITS.repairBytes : HELD_BYTES;
  }

  private async whole(bytes: Uint8Array, sink: Sink): Promise<Outcome | undefined> {
    const { input, recipe, progress } = this;
    const whole = { name: input.name, bytes, encoding: input.encoding, recipe };
    const steps = listensForSignals() || bytes.length > HELD_BYTES ? runInThread(whole) : runWhole(whole);
    try {
      for (let written = 0; ; ) {
        progress.working(written);
        const { done, value } = await steps.next();
        if (done) return value;
        if (Array.isArray(value)) say(value);
        else await sink.write(value);
        if (!Array.isArray(value) && recipe.writesJson) written += value.length;
      }
    } finally {
      await steps.return(undefined);
    }
  }

  private async streamed(chunks: Chunks, given: Sink): Promise<Outcome | undefined> {
    const { recipe } = this;
    const joins = recipe.joinsRecords && recipe.options.dialect === "jsonl";
    const sink = joins ? await joinInto(given, recipe) : given;
    const options = joins ? ({ ...DEFAULTS, dialect: "jsonl", minify: true } as const) : recipe.options;
    const formatter = new ChunkFormatter(options, compileQuery);
    const scanner = formatter.scanner as Scanner;
    const tail = new Tail();
    try {
      for await (const chunk of chunks) {
        tail.add(chunk, scanner.source);
        for (const piece of formatter.write(chunk)) await sink.write(piece);
        if (scanner.fault) break;
      }
      for (const piece of formatter.end()) await sink.write(piece);
      if (joins) await sink.commit();
      return { stats: scanner.stats(), losses: [] };
    } catch (error) {
      if (!scanner.fault) throw error;
      await this.explain(scanner.fault, tail);
      return undefined;
    }
  }

  /** A file that is small enough is read again, for all of its errors instead of the first. */
  private async explain(fault: Fault, tail: Tail): Promise<void> {
    const { input } = this;
    const { code, column } = fault.problem;
    if (code !== "empty" && input.size !== undefined && input.size <= LIMITS.repairBytes) {
      const { head, isWhole } = await peek(await input.open(), LIMITS.repairBytes + 1);
      if (isWhole && !(await this.whole(head, NOWHERE))) return;
    }
    const problems = [faultProblem(fault, input.encoding)];
    say(describeProblems(input.name, { problems, unlisted: 0 }, tail.finder()));
    if (code === "multiple-documents" && column === 1)
      say([`${input.name}: This looks like JSON Lines. To read it so, use --dialect jsonl.`]);
  }
}
