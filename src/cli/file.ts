/* The command, for one input. */
import { JsonError, type Problem } from "../engine/problem.ts";
import type { Redaction } from "../engine/redaction/redaction.ts";
import type { SchemaTexts } from "../engine/schema/compile.ts";
import { loadRedaction } from "../engine/stages.ts";
import type { Stats } from "../engine/stats.ts";
import { encodeText } from "../engine/text/utf8.ts";
import { finish } from "../engine/work.ts";
import type { FormatCommand } from "./arguments.ts";
import type { Decoding } from "./encodings.ts";
import { InputFile, nameOf } from "./input.ts";
import { describeProblems } from "./messages.ts";
import { notesOn, openOutput, reasonToKeep, standardOutput } from "./output.ts";
import { Progress } from "./progress.ts";
import { recipeFor } from "./recipe.ts";
import { runInput } from "./run.ts";
import { Comparison } from "./sinks.ts";
import { LineSieve } from "./skip-invalid.ts";
import { printable, say } from "./terminal.ts";

/** `unchanged` and `changed` are for `--check` and `--write`. `kept` is a file that the command refused to replace. */
export type Verdict = "done" | "unchanged" | "changed" | "invalid" | "kept";

export interface Batch {
  command: FormatCommand;
  decoding: Decoding;
  schema: SchemaTexts | undefined;
  hasSeveral: boolean;
}

async function printStats(stats: Stats & { file?: string }): Promise<void> {
  const sink = standardOutput();
  await sink.write(encodeText(`${JSON.stringify(stats, null, 2).replace(/[^\n]+/g, printable)}\n`));
  await sink.commit();
}

/** A broken line has no paths. */
function saySkipped(name: string, found: Problem[], redaction: Redaction | undefined): void {
  const faults = redaction ? finish(redaction.problems(found, undefined)) : found;
  const problems = faults.map((fault) => ({ ...fault, message: `skipped: ${fault.message}` }));
  say(describeProblems(name, { problems, unlisted: 0 }));
}

async function carryOut(
  { command, schema, hasSeveral }: Batch,
  input: InputFile,
  progress: Progress,
): Promise<Verdict> {
  const { action } = command;
  const { name } = input;
  const recipe = recipeFor(command, input.path);
  const comparison = action === "check" || action === "write" ? new Comparison() : undefined;
  const redaction = await loadRedaction(recipe.task.options);
  const sieve = command.skipsInvalid ? new LineSieve((faults) => saySkipped(name, faults, redaction)) : undefined;
  const chunks = await input.open(comparison?.takeInput);
  const output = await openOutput(command, input);
  const { sink } = output;
  try {
    let writtenBytes = 0;
    const write = (piece: Uint8Array): Promise<void> => {
      writtenBytes += piece.length;
      comparison?.takeOutput(piece);
      return sink.write(piece);
    };
    const task = { ...recipe.task, skipsSizes: action !== "stats" };
    const run = { input, task, schema, sink: { ...sink, write }, progress, isSifted: sieve !== undefined };
    const outcome = await runInput(run, sieve?.sift(chunks) ?? chunks);
    if (!outcome) return "invalid";
    if (comparison?.isEqual) return "unchanged";

    const reason = output.replacesInput && reasonToKeep(input, outcome, writtenBytes, sieve);
    if (reason) {
      say([`${name}: left as it was, since ${reason}`]);
      return "kept";
    }
    input.checkUnchanged();
    if (input.utf8Share)
      say([
        `${name}: warning: ${input.utf8Share} of this is valid UTF-8, and may have been garbled as ${input.encoding}`,
      ]);
    // Minified files in a row, or before a shell's prompt, must not run together.
    if (isPrinted(command) && !recipe.task.options.finalNewline && (hasSeveral || process.stdout.isTTY))
      await sink.write(encodeText(recipe.task.options.newline));
    await sink.commit();
    progress.end();
    if (action === "stats") await printStats(hasSeveral ? { file: name, ...outcome.stats } : outcome.stats);
    say(action === "check" ? [`${name}: not formatted`] : notesOn(output, input, recipe, outcome, sieve?.skipped ?? 0));
    return comparison ? "changed" : "done";
  } finally {
    await sink.discard();
  }
}

function isPrinted({ action, output }: FormatCommand): boolean {
  return action === "print" && (output === undefined || output === "-");
}

/** Faults of the input are said here. Errors of I/O are thrown. */
export async function runFile(batch: Batch, path: string): Promise<Verdict> {
  const { command, decoding } = batch;
  // The progress line would get into output that goes to the same terminal.
  const mayShare =
    command.action === "print" && (isPrinted(command) ? process.stdout.isTTY : command.output?.startsWith("/dev/"));
  const progress = new Progress(nameOf(path), process.stderr.isTTY && !mayShare);
  let input: InputFile | undefined;
  try {
    input = new InputFile(path, decoding, progress);
    return await carryOut(batch, input, progress);
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    say(describeProblems(nameOf(path), error));
    return "invalid";
  } finally {
    input?.close();
    progress.end();
  }
}
