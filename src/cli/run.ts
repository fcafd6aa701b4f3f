/* Takes one input through the engine. */
import { ChunkFormatter, faultProblem } from "../engine/chunk-formatter.ts";
import { Document } from "../engine/document.ts";
import { formatSource } from "../engine/format.ts";
import { LIMITS, MB } from "../engine/limits.ts";
import { DEFAULTS, dialectOfFile, plainLayout } from "../engine/options/resolve.ts";
import type { ResolvedOptions } from "../engine/options/types.ts";
import { JsonError, limitError, type Problem } from "../engine/problem.ts";
import { compileQuery } from "../engine/query/compile.ts";
import { repairSource } from "../engine/repair.ts";
import type { Scanner } from "../engine/scanner/scanner.ts";
import { Source } from "../engine/source.ts";
import type { Stats } from "../engine/stats.ts";
import { encodeText } from "../engine/text/utf8.ts";
import type { Row } from "../engine/view/rows.ts";
import { type FormatCommand, UsageError } from "./arguments.ts";
import { excerptFinder, InputFile, peek, Tail } from "./input.ts";
import { reportFixes, reportProblems } from "./messages.ts";
import { Digest, NOWHERE, replaceFile, type Sink, STANDARD_OUTPUT } from "./sinks.ts";

/** An input up to this size is read whole first, so that invalid input writes nothing at all. */
const HELD_BYTES = 8 * MB;

async function* tee(chunks: AsyncIterable<Uint8Array>, sink: Sink): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    await sink.write(chunk);
    yield chunk;
  }
  sink.commit();
}

class Run {
  /** Finds the text around a problem, in what has been read. */
  rowsOf: (problem: Problem) => Row[] = () => [];
  private readonly command: FormatCommand;
  private readonly input: InputFile;
  private readonly options: ResolvedOptions;
  private readonly writesJson: boolean;

  constructor(command: FormatCommand, input: InputFile) {
    const dialect = command.guessesDialect ? dialectOfFile(input.path) : command.options.dialect;
    // A file of JSON Lines with records on several lines would no longer be one.
    const staysLines = dialect === "jsonl" && (command.action === "write" || command.action === "check");
    this.command = command;
    this.input = input;
    this.writesJson = command.action !== "validate" && command.action !== "stats";
    this.options = this.writesJson
      ? { ...command.options, dialect, ...(staysLines && { minify: true, finalNewline: true }) }
      : { ...DEFAULTS, dialect, minify: true };
  }

  async into(sink: Sink, stored: AsyncIterable<Uint8Array>): Promise<Stats> {
    const { command, input, options } = this;
    const streams = !command.repairs && plainLayout(options) !== undefined;
    const limit = command.repairs ? "repairBytes" : "indexedBytes";
    if (!streams && (input.size ?? 0) > 4 * LIMITS[limit]) throw limitError(limit);
    // Records from a pipe are written as they come, as `tail -f` needs.
    const isLive = input.size === undefined && options.dialect === "jsonl" && this.writesJson;
    const held = !streams
      ? LIMITS[limit]
      : isLive
        ? -1
        : command.action === "validate" && (input.size ?? Number.POSITIVE_INFINITY) <= LIMITS.repairBytes
          ? LIMITS.repairBytes
          : HELD_BYTES;
    const { head, isWhole, all } = await peek(input.utf8(stored), held + 1);
    if (input.isPacked && command.action === "write")
      throw new UsageError("--write cannot replace a gzip file. Use --output.");
    if (isWhole) return this.whole(new Source(head, input.encoding), sink);
    if (!streams) throw limitError(limit);
    return this.streamed(all, sink);
  }

  private async whole(given: Source, sink: Sink): Promise<Stats> {
    const { command, input, options } = this;
    let source = given;
    this.rowsOf = excerptFinder(source.bytes);
    if (command.repairs) {
      const { text, fixes, unlisted } = repairSource(source, options.dialect, LIMITS.problems);
      reportFixes(input.name, { problems: fixes, unlisted });
      source = new Source(text);
      this.rowsOf = excerptFinder(source.bytes);
    }
    const document = new Document(source, options.dialect);
    if (!this.writesJson) reportProblems(input.name, document.warnings(), this.rowsOf);
    else for (const piece of formatSource(source, options, compileQuery)) await sink.write(piece);
    return document.stats;
  }

  private async streamed(chunks: AsyncIterable<Uint8Array>, sink: Sink): Promise<Stats> {
    const formatter = new ChunkFormatter(this.options, compileQuery);
    const scanner = formatter.scanner as Scanner;
    const tail = new Tail();
    try {
      for await (const chunk of chunks) {
        tail.add(chunk, scanner.source);
        for (const piece of formatter.write(chunk)) await sink.write(piece);
        if (scanner.fault) break;
      }
      for (const piece of formatter.end()) await sink.write(piece);
      return scanner.stats();
    } catch (error) {
      if (!scanner.fault) throw error;
      this.rowsOf = tail.finder();
      await this.explainFully();
      throw new JsonError([faultProblem(scanner.fault, this.input.encoding)]);
    }
  }

  /** A file that is small enough is read again, to throw all of its errors instead of the first. */
  private async explainFully(): Promise<void> {
    const { input } = this;
    if (input.size === undefined || input.size > LIMITS.repairBytes) return;
    const { head, isWhole } = await peek(input.utf8(), LIMITS.repairBytes + 1);
    if (isWhole) await this.whole(new Source(head, input.encoding), NOWHERE);
  }
}

function sinkFor({ action, output }: FormatCommand, path: string): Sink {
  if (action === "write" || (output !== undefined && output !== "-")) return replaceFile(output ?? path);
  return action === "check" ? new Digest() : action === "print" ? STANDARD_OUTPUT : NOWHERE;
}

/** Returns false if the input is invalid or fails `--check`. I/O errors are thrown. */
export async function runFile(command: FormatCommand, path: string): Promise<boolean> {
  const { action, files, options, output } = command;
  const isPrinted = action === "print" && (output === undefined || output === "-");
  let run: Run | undefined;
  let sink: Sink | undefined;
  const name = path === "-" ? "<stdin>" : path;
  try {
    const input = new InputFile(path, process.stderr.isTTY && !(isPrinted && process.stdout.isTTY));
    const original = new Digest();
    run = new Run(command, input);
    sink = sinkFor(command, path);
    const stats = await run.into(sink, action === "check" ? tee(input.stored(), original) : input.stored());
    sink.commit();
    if (action === "write" && input.encoding !== "UTF-8")
      process.stderr.write(`${name}: was ${input.encoding}, and is now UTF-8\n`);
    // Minified files in a row, or before a shell's prompt, must not run together.
    if (isPrinted && !options.finalNewline && (files.length > 1 || process.stdout.isTTY))
      await sink.write(encodeText(options.newline));
    if (action === "stats")
      await STANDARD_OUTPUT.write(
        encodeText(`${JSON.stringify(files.length > 1 ? { file: name, ...stats } : stats, null, 2)}\n`),
      );
    if (!(sink instanceof Digest) || sink.value === original.value) return true;
    process.stderr.write(`${name}: not formatted\n`);
    return false;
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    reportProblems(name, error, run?.rowsOf ?? (() => []));
    return false;
  } finally {
    sink?.discard();
  }
}
