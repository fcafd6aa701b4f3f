/* The command, for two inputs that it compares. */
import { resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fractionOf, setScene } from "../engine/compare/compare.ts";
import { findUnmatchedIgnores } from "../engine/compare/doubts.ts";
import type { Equality } from "../engine/compare/equality.ts";
import type { Summary } from "../engine/compare/options.ts";
import { writePatch } from "../engine/compare/patch.ts";
import { COARSE, describePatch, describeUnusedKey } from "../engine/compare/words.ts";
import { type Document, scannedDocument } from "../engine/document.ts";
import { checkingOnly, DEFAULTS, dialectOfFile, isHiding } from "../engine/options/resolve.ts";
import type { Rule } from "../engine/options/types.ts";
import { loadCompiler } from "../engine/stages.ts";
import { encodeText } from "../engine/text/utf8.ts";
import type { CompareCommand } from "./arguments.ts";
import { peek } from "./chunks.ts";
import { wantsColour } from "./colour.ts";
import { writeReport } from "./compare-report.ts";
import { type Decoding, decodingFor } from "./encodings.ts";
import { blame, type FileError, UsageError } from "./errors.ts";
import { InputFile, nameOf } from "./input.ts";
import { isInput, openPath, standardOutput } from "./output.ts";
import { Progress } from "./progress.ts";
import { HELD_BYTES } from "./run.ts";
import { descriptorSink, named, type Sink } from "./sinks.ts";
import { say } from "./terminal.ts";
import { pipelineFor, report } from "./work.ts";

const [EQUAL, DIFFERENT, TROUBLE] = [0, 1, 2];
const TURN_MS = 50;

/** The work is in this thread, so it gives way to signals and to the progress line. */
async function finish<Step, Result>(
  work: Generator<Step, Result>,
  take: (step: Step) => Promise<void> | undefined,
): Promise<Result> {
  for (let turnStart = performance.now(); ; ) {
    const { done, value } = work.next();
    if (done) return value;
    const wait = take(value);
    if (wait) await wait;
    if (performance.now() - turnStart < TURN_MS) continue;
    await nextTurn();
    turnStart = performance.now();
  }
}

class Comparing {
  private readonly command: CompareCommand;
  private readonly masks: Rule[];
  private readonly inputs: InputFile[] = [];
  private progress: Progress | undefined;

  constructor(command: CompareCommand) {
    this.command = command;
    this.masks = command.options.rules.filter(isHiding);
  }

  async run(): Promise<number> {
    const { files, criteria, encoding, writesPatch } = this.command;
    const rules = [...this.masks, ...criteria.ignore.map((path) => ({ path }))];
    const compile = await loadCompiler({ ...DEFAULTS, rules });
    for (const { path } of rules) compile(path);
    const decoding = await decodingFor(encoding);
    const documents: (Document | undefined)[] = [];
    for (const path of files) documents.push(await this.read(path, decoding).catch(blame(nameOf(path))));
    if (documents.includes(undefined)) return TROUBLE;

    const scene = setScene(documents as Document[], criteria, this.command.options, compile);
    const sink = await this.openSink();
    try {
      const summary = await (writesPatch ? this.patch(scene, sink) : this.report(scene, sink));
      for (const input of this.inputs) input.checkUnchanged();
      await sink.commit();
      const doubts = await finish(findUnmatchedIgnores(scene), () => undefined);
      const warnings = [summary.isCoarse && COARSE, describeUnusedKey(summary, criteria), ...doubts];
      say(warnings.flatMap((warning) => (warning ? `verbatim-json: warning: ${warning}` : [])));
      return summary.total === 0 ? EQUAL : DIFFERENT;
    } catch (error) {
      // The reader has all that it wants, as with `| head`.
      if ((error as FileError).code === "EPIPE") return scene.summary.total === 0 ? EQUAL : DIFFERENT;
      throw error;
    } finally {
      await sink.discard();
    }
  }

  close(): void {
    this.progress?.end();
    for (const input of this.inputs) input.close();
  }

  private startProgress(name: string, isShown = true): Progress {
    this.progress?.end();
    this.progress = new Progress(name, isShown && process.stderr.isTTY);
    return this.progress;
  }

  /** Says where the masks may miss. Undefined if it is invalid, which has then been said. */
  private async read(path: string, decoding: Decoding): Promise<Document | undefined> {
    const { options, guessesDialect, repairs } = this.command;
    const progress = this.startProgress(nameOf(path));
    const input = new InputFile(path, decoding, progress);
    this.inputs.push(input);
    const { head, isWhole, all } = await peek(await input.open(), HELD_BYTES + 1);
    const content = isWhole ? head : await input.asFile(all, false);
    const dialect = guessesDialect ? dialectOfFile(resolve(path)) : options.dialect;
    const reading = { ...checkingOnly({ ...options, dialect }), rules: this.masks };
    const task = { options: reading, wants: "verdict", repairs } as const;
    const pipeline = await pipelineFor({ name: input.name, content, encoding: input.encoding, task });
    const outcome = await finish(report(input.name, pipeline), (step) => {
      if (typeof step === "number") progress.working(step);
      else if (Array.isArray(step)) say(step);
    });
    return outcome && pipeline.open({ scannedDocument });
  }

  private async openSink(): Promise<Sink> {
    const { output = "-", writesPatch } = this.command;
    if (output === "-") return writesPatch ? standardOutput() : named("<stdout>", descriptorSink(1));
    if (this.inputs.some((input) => isInput(output, input)))
      throw new UsageError(`--output ${output} would replace one of the two inputs.`);
    return (await openPath(output, this.inputs[0], false).catch(blame(output))).sink;
  }

  private async patch(scene: Equality, sink: Sink): Promise<Summary> {
    const progress = this.startProgress("comparing", !process.stdout.isTTY || this.command.output !== undefined);
    const outcome = await finish(writePatch(scene), (chunk) => {
      progress.working(fractionOf(scene));
      return chunk.length > 0 ? sink.write(chunk) : undefined;
    });
    await sink.write(encodeText("\n"));
    say(describePatch(outcome).map((warning) => `verbatim-json: warning: ${warning}`));
    return outcome.summary;
  }

  private async report(scene: Equality, sink: Sink): Promise<Summary> {
    const progress = this.startProgress("comparing");
    const isColoured = (this.command.output ?? "-") === "-" && wantsColour(process.env, process.stdout.isTTY === true);
    const names = this.inputs.map(({ name }) => name);
    const text = await finish(writeReport(scene, names, isColoured), () => void progress.working(fractionOf(scene)));
    progress.end();
    await sink.write(encodeText(text));
    return scene.summary;
  }
}

/** Resolves with the exit status. */
export async function runCompare(command: CompareCommand): Promise<number> {
  const comparing = new Comparing(command);
  try {
    return await comparing.run();
  } finally {
    comparing.close();
  }
}
