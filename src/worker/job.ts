/* One run of the engine over the input, and what it leaves behind for the views to read. */
import type { Document } from "../engine/document.ts";
import type { Leak } from "../engine/leak.ts";
import { LIMITS, MB } from "../engine/limits.ts";
import type { Loss } from "../engine/loss.ts";
import { isStreamed, OptionError, plainLayout, usesPaths } from "../engine/options/resolve.ts";
import type { ResolvedOptions } from "../engine/options/types.ts";
import { isAboutWhole, JsonError, limitError } from "../engine/problem.ts";
import { findDuplicateKeys, type ProblemList } from "../engine/problem-list.ts";
import type { CompileQuery } from "../engine/query/types.ts";
import type { Fault } from "../engine/scanner/fault.ts";
import { MINIFIED, Scanner } from "../engine/scanner/scanner.ts";
import type { PlainLayout } from "../engine/scanner/state.ts";
import { Source } from "../engine/source.ts";
import { buildIndex } from "../engine/spans/build.ts";
import type { Stats } from "../engine/stats.ts";
import { sizeAt } from "../engine/text/position.ts";
import { unicodeEscape } from "../engine/text/strings.ts";
import { decodeText, encodeText, findInvalidByte } from "../engine/text/utf8.ts";
import { type ByteSource, HeldBytes } from "../engine/view/byte-source.ts";
import { MarkedText } from "../engine/view/marked-text.ts";
import { ReplayedOutput } from "../engine/view/replay.ts";
import type { Plan } from "../engine/writer/plan.ts";
import type { Syntax } from "../engine/writer/syntax.ts";
import { BlobSource, readAll } from "./blob-source.ts";
import { toSource } from "./content.ts";
import { hasLongLine } from "./open.ts";
import { Pacer } from "./pace.ts";
import type { Extent, JobRequest, OnProgress, OutputInfo, Report } from "./protocol.ts";

const NO_PROBLEMS = { problems: [], unlisted: 0 };

export function extentOf({ end }: MarkedText): Extent {
  return { bytes: end.byteOffset, lines: end.line };
}

/** The JSONPath parser is loaded on first use. */
async function loadCompiler(options: ResolvedOptions): Promise<CompileQuery> {
  if (usesPaths(options)) return (await import("../engine/query/compile.ts")).compileQuery;
  return () => {
    throw new Error("The options have no path to compile.");
  };
}

function pathError(path: string, compile: CompileQuery): string | undefined {
  try {
    compile(path);
    return undefined;
  } catch (error) {
    if (error instanceof OptionError) return error.message;
    throw error;
  }
}

export class Job {
  readonly request: JobRequest;
  readonly input: MarkedText;
  /** The input, once it is wholly in memory. */
  source: Source | undefined;
  output: MarkedText | undefined;
  /** How the output was made: by the scanner, or by the styled writer. */
  replay: ReplayedOutput | undefined;
  styled: { document: Document; plan: Plan; compile: CompileQuery } | undefined;
  readonly signal: AbortSignal;
  private stats: Stats | undefined;
  private final: ByteSource | undefined;
  /** Made only for options that the scanner cannot honour. */
  private document: Document | undefined;
  private fraction = 0;
  private readonly pacer: Pacer;

  constructor(request: JobRequest, previous: Job | undefined, signal: AbortSignal, onProgress: OnProgress) {
    const { content, contentId } = request;
    this.request = request;
    this.signal = signal;
    this.pacer = new Pacer(signal, () =>
      onProgress({
        fraction: this.fraction,
        input: extentOf(this.input),
        output: this.output && extentOf(this.output),
      }),
    );
    if (previous?.request.contentId === contentId) {
      this.input = previous.input;
      this.source = previous.source;
    } else if (Array.isArray(content)) {
      this.source = toSource(content);
      this.input = new MarkedText(new HeldBytes(this.source.bytes));
    } else this.input = new MarkedText(new BlobSource(content));
  }

  async run(): Promise<Report> {
    const layout = plainLayout(this.request.options);
    try {
      return await (layout ? this.runPlain(layout) : this.runStyled());
    } catch (error) {
      this.output = this.replay = this.styled = undefined;
      if (!(error instanceof JsonError)) throw error;
      const [{ code, message }] = error.problems;
      if (this.stats) return { ...this.valid(), failure: message };
      const report = { problems: error.problems, unlisted: error.unlisted, isPartial: false };
      if (code === "empty") return { ...report, ...NO_PROBLEMS, verdict: "empty" };
      if (code === "limit") {
        const problems = error.problems.filter((problem) => !isAboutWhole(problem));
        return { ...report, problems, verdict: "refused", failure: message };
      }
      if (!this.source)
        return { ...report, verdict: "invalid", isPartial: true, offer: this.offerWithoutReading(error) };
      const { explain } = await import("./inspect.ts");
      const { rough, ...findings } = explain(this.source, this.request.options, error);
      const output = rough && {
        ...(await this.show(new HeldBytes(encodeText(rough.text)))),
        faultOffsets: rough.offsets,
      };
      return { ...report, ...findings, verdict: "invalid", output };
    }
  }

  /** Warnings come after the result, so that they do not delay it. */
  warnings(): ProblemList {
    const { source, stats, document } = this;
    if (document) return document.warnings();
    if (!source || !stats) return NO_PROBLEMS;
    return findDuplicateKeys(source, buildIndex(source.bytes, stats.nodes, stats.rootType === "records"), (at) => at);
  }

  /** The output as it is handed over. Half a surrogate pair can be pasted, but a file can hold it only as an escape. */
  finalOutput(): ByteSource | undefined {
    const { source, request } = this;
    const output = this.output?.source;
    if (!output || this.final) return this.final;
    const isIllFormed = Array.isArray(request.content) && source && findInvalidByte(source.bytes) < source.bytes.length;
    this.final = isIllFormed
      ? new HeldBytes(encodeText(decodeText(output.read(0, output.size)).replace(/\p{Cs}/gu, unicodeEscape)))
      : output;
    return this.final;
  }

  /** Makes a best-effort view the output. */
  async show(bytes: ByteSource): Promise<OutputInfo> {
    this.output = new MarkedText(bytes);
    await this.finishMarks(this.output, this.pacer);
    return this.describe(this.output, "text");
  }

  /** Marks what no scan has, such as the text after an error. */
  async finishMarks(text: MarkedText, pacer: Pacer): Promise<void> {
    let at = text.end.byteOffset;
    if (at === text.source.size) return;
    await pacer.each(text.source.chunks(at), (chunk) => {
      // Another pass may have got further meanwhile.
      const known = text.end.byteOffset - at;
      if (known < chunk.length) text.extend(chunk.subarray(known));
      at += chunk.length;
    });
  }

  private offerWithoutReading({ problems: [{ code, column }] }: JsonError): Report["offer"] {
    const isTooLarge = this.input.source.size > LIMITS.repairBytes;
    return isTooLarge && code === "multiple-documents" && column === 1
      ? { dialect: "jsonl", isValid: false }
      : undefined;
  }

  private valid(): Report {
    return { ...NO_PROBLEMS, verdict: "valid", isPartial: true, stats: this.stats };
  }

  private describe({ source, end }: MarkedText, syntax: Syntax, losses: Loss[] = [], leaks: Leak[] = []): OutputInfo {
    // A copy, since the page takes it over.
    const bytes = source.size <= LIMITS.editableBytes ? source.read(0, source.size).slice() : undefined;
    return {
      size: sizeAt(end),
      syntax,
      losses,
      leaks,
      text: bytes && !hasLongLine(bytes) ? bytes : undefined,
    };
  }

  /** With `layout`, the scan's own output becomes the job's. */
  private async scan(layout: PlainLayout | undefined, share: number): Promise<Scanner> {
    const { input, pacer } = this;
    const { content, options } = this.request;
    const settings = {
      ...(layout ?? MINIFIED),
      records: options.dialect === "jsonl",
      allowSurrogates: Array.isArray(content),
    };
    const scanner = new Scanner(settings);
    const replay = new ReplayedOutput(input.source, settings);
    const output = new MarkedText(replay);
    if (layout) [this.replay, this.output] = [replay, output];
    const follow = (isLast: boolean): void => {
      if (!replay.follow(scanner, isLast)) return;
      input.mark(scanner.source);
      output.mark(scanner.output);
      this.fraction = (share * scanner.source.byteOffset) / input.source.size;
    };

    for await (const chunk of input.source.chunks()) {
      this.signal.throwIfAborted();
      for (const _piece of scanner.write(chunk)) {
        follow(false);
        if (pacer.isDue) await pacer.pause();
      }
      if (scanner.fault) break;
      follow(false);
      if (pacer.isDue) await pacer.pause();
    }
    for (const _piece of scanner.end()) follow(false);
    follow(true);
    if (scanner.fault) throw await this.explain(scanner.fault);
    this.stats = scanner.stats();
    return scanner;
  }

  private async explain(fault: Fault): Promise<JsonError> {
    if (!this.source || fault.problem.code === "empty") return new JsonError([fault.problem]);
    return (await import("../engine/diagnose.ts")).explainFault(this.source, this.request.options.dialect, fault);
  }

  private async runPlain(layout: PlainLayout): Promise<Report> {
    const { roots } = await this.scan(layout, 1);
    const syntax = roots === 1 ? "json" : layout.minify ? "jsonl" : "text";
    return { ...this.valid(), output: this.describe(this.output as MarkedText, syntax) };
  }

  private async runStyled(): Promise<Report> {
    const { input, pacer } = this;
    const { options } = this.request;
    const { size } = input.source;
    if (size > LIMITS.indexedBytes) throw limitError("indexedBytes");
    const [compile, { Document }, { Plan }, { Writer }, { findLosses }, { findLeaks }] = await Promise.all([
      loadCompiler(options),
      import("../engine/document.ts"),
      import("../engine/writer/plan.ts"),
      import("../engine/writer/writer.ts"),
      import("../engine/writer/losses.ts"),
      import("../engine/writer/leaks.ts"),
    ]);
    if (isStreamed(options.dialect)) await this.scan(undefined, 0.3);
    this.source ??= new Source(await readAll(input.source, pacer), "UTF-8");
    const document = new Document(this.source, options.dialect, this.stats);
    this.document = document;
    this.stats = document.stats;

    const ruleErrors = options.rules.map(({ path }) => pathError(path, compile));
    const queryError = options.query === null ? undefined : pathError(options.query, compile);
    const usable = {
      ...options,
      rules: options.rules.filter((_, at) => !ruleErrors[at]),
      query: queryError ? null : options.query,
    };
    const plan = new Plan(document.index, usable, compile);
    const counts = [...plan.ruleCounts];
    const report = {
      ...this.valid(),
      queryError,
      matches: plan.matches?.length,
      rules: ruleErrors.map((error) => error ?? (counts.shift() as number)),
    };
    // Output without a broken rule could show what that rule was meant to hide.
    const failure = queryError ?? ruleErrors.find(Boolean);
    if (failure) return { ...report, failure };

    const leaks = findLeaks(plan, compile);
    this.styled = { document, plan, compile };
    const held = new HeldBytes();
    const output = new MarkedText(held);
    this.output = output;
    const writer = new Writer(plan);
    await pacer.each(writer.pieces(), (piece) => {
      if (held.size > LIMITS.heldOutputBytes) throw limitError("heldOutputBytes");
      held.add(piece.slice());
      output.extend(piece);
      // The output's size is not known ahead, so this only approaches the end.
      this.fraction = 0.3 + (0.7 * held.size) / (held.size + size / 2 + MB);
    });
    return { ...report, output: this.describe(output, writer.syntax, findLosses(document, plan, writer), leaks) };
  }
}
