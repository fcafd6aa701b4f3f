/* One run of the pipeline over the input, and what it leaves behind for the views to read. */
import { KB, LIMITS, MB } from "../engine/limits.ts";
import { hidingOf, isForeign, isStreamed, readAlike, usesPaths } from "../engine/options/resolve.ts";
import type { ResolvedOptions } from "../engine/options/types.ts";
import { Pipeline } from "../engine/pipeline.ts";
import { isAboutWhole, JsonError } from "../engine/problem.ts";
import type { Source } from "../engine/source.ts";
import { loadCompiler, loadStages } from "../engine/stages.ts";
import type { Input, Outcome, Task } from "../engine/task.ts";
import { holdsJson, searchForJson } from "../engine/text/held-json.ts";
import { advanceToGap, sizeAt } from "../engine/text/position.ts";
import { unicodeEscape } from "../engine/text/strings.ts";
import { decodeText, encodeText, findInvalidByte } from "../engine/text/utf8.ts";
import { type ByteSource, HeldBytes } from "../engine/view/byte-source.ts";
import { MarkedText } from "../engine/view/marked-text.ts";
import { ReplayedOutput } from "../engine/view/replay.ts";
import type { Work } from "../engine/work.ts";
import { BlobSource } from "./blob-source.ts";
import { toSource } from "./content.ts";
import type { Filtering } from "./filtering.ts";
import { loadOnce } from "./load-once.ts";
import { hasLongLine } from "./open.ts";
import { Pacer } from "./pace.ts";
import type { Paged } from "./paging.ts";
import type { Afterthoughts, Extent, JobRequest, OnProgress, OutputInfo, Report } from "./protocol.ts";
import { ReadAhead } from "./read-ahead.ts";

export const loadFiltering = loadOnce(() => import("./filtering.ts"));

const NO_PROBLEMS = { problems: [], unlisted: 0 };
const AS_TEXT = { syntax: "text", losses: [], leaks: [] } satisfies Partial<Outcome>;

/** A preview is tried after this much of the scan, and again at each fourfold, while that is a small share of the work. */
const FIRST_PREVIEW_BYTES = 2 * MB;
const PREVIEW_SHARE = 1 / 8;
/** A string that holds JSON is looked for in this much with the result, and in this much more after it. */
const SNIFFED_BYTES = 64 * KB;
const SEARCHED_BYTES = 64 * MB;
const SCREEN_BYTES = 16 * KB;

export function extentOf({ end }: MarkedText): Extent {
  return { bytes: end.byteOffset, lines: end.line };
}

/** The filter as JSONPaths, and what is wrong with each rule's path. */
async function readPaths(options: ResolvedOptions): Promise<[Filtering, (string | undefined)[]]> {
  if (!usesPaths(options)) return [{ paths: [] }, []];
  const [compile, { readFilter, errorOf }] = await Promise.all([loadCompiler(options), loadFiltering()]);
  const filtering = options.query === null ? { paths: [] } : readFilter(options.query, compile);
  return [filtering, options.rules.map(({ path }) => errorOf(compile, path)?.message)];
}

/** Another format must see all of the data before it writes any, and another dialect is read in one step. */
function hasPreview({ wants, options, otherQueries }: Task): boolean {
  const isKnown = !options.expandStrings && !otherQueries?.length;
  return wants === "output" && isKnown && options.to === "json" && isStreamed(options.dialect);
}

export class Job {
  readonly request: JobRequest;
  readonly input: MarkedText;
  readonly signal: AbortSignal;
  /** The input, if it is a file. */
  readonly file: ReadAhead | undefined;
  output: MarkedText | undefined;
  /** This job's, or until it has one, that of the last job on the same input. */
  pipeline: Pipeline | undefined;
  /** How the output is made: by the scanner, or by a writer. */
  replay: ReplayedOutput | undefined;
  paged: Paged | undefined;
  /** An editor's text. */
  private readonly source: Source | undefined;
  private foundWarnings: Afterthoughts | undefined;
  private final: ByteSource | undefined;
  private readonly pacer: Pacer;

  constructor(request: JobRequest, previous: Job | undefined, signal: AbortSignal, onProgress: OnProgress) {
    const { content, contentId, options } = request;
    this.request = request;
    this.signal = signal;
    this.pacer = new Pacer(signal, () =>
      onProgress({
        fraction: this.pipeline?.fraction ?? 0,
        input: extentOf(this.input),
        output: this.output && extentOf(this.output),
      }),
    );
    previous?.file?.close();
    if (previous?.request.contentId === contentId) {
      [this.input, this.source, this.file] = [previous.input, previous.source, previous.file];
      this.pipeline = previous.pipeline;
      const earlier = previous.request.options;
      const hideAlike = JSON.stringify(hidingOf(earlier)) === JSON.stringify(hidingOf(options));
      if (readAlike(earlier, options) && hideAlike) this.foundWarnings = previous.foundWarnings;
    } else if (Array.isArray(content)) {
      this.source = toSource(content);
      this.input = new MarkedText(new HeldBytes(this.source.bytes));
    } else {
      this.file = new ReadAhead(new BlobSource(content));
      this.input = new MarkedText(this.file);
    }
  }

  /** The JSON that the scanner reads: the input, or its translation. */
  get scanned(): ByteSource {
    const translated = this.pipeline?.translation?.bytes;
    return translated ? (this.file?.serving(translated) ?? translated) : this.input.source;
  }

  async run(): Promise<Report> {
    const { options, joinsRecords, outputDelimiter } = this.request;
    const [{ paths, error: queryError, hint: queryHint }, ruleErrors] = await readPaths(options);
    const [query = null, ...otherQueries] = paths;
    // Output without a broken rule could show what that rule was meant to hide.
    const failure = ruleErrors.find(Boolean);
    const rules = options.rules.filter((_, at) => !ruleErrors[at]);
    const usable = { ...options, query: null, rules, hiding: hidingOf(options) };
    const task: Task = {
      options: failure ? usable : { ...options, query },
      otherQueries: failure ? [] : otherQueries,
      wants: failure ? "verdict" : "output",
      joinsRecords,
      outputDelimiter,
      isHasty: true,
    };
    let pipeline: Pipeline | undefined;
    try {
      pipeline = await this.start(task);
      // With the scan inherited, it is the count of the rules' matches that the first screen would wait for.
      const isDelayed = options.rules.length > 0 && this.file !== undefined && hasPreview(task);
      if (pipeline.wantsInput) await this.scan(pipeline);
      else if (isDelayed) await this.preview(pipeline);
      const { stats, ruleCounts, ...outcome } = await this.finish(pipeline);
      return {
        ...NO_PROBLEMS,
        verdict: "valid",
        isPartial: true,
        stats,
        csv: pipeline.translation?.layout,
        queryError,
        queryHint,
        queryPath: pipeline.styling?.plan.options.query ?? undefined,
        holdsJson: !pipeline.scanner.fault && holdsJson(this.scanned.read(0, SNIFFED_BYTES)),
        failure,
        rules: ruleErrors.map((error) => error ?? (ruleCounts.shift() as number)),
        matches: outcome.losses.find(({ kind }) => kind === "filter")?.count,
        output: this.output && this.describe(this.output, outcome),
      };
    } catch (error) {
      this.output = this.replay = this.paged = undefined;
      if (!(error instanceof JsonError)) throw error;
      if (pipeline) this.follow(pipeline, true);
      const stats = pipeline?.stats;
      if (!stats) return this.explain(error);
      return {
        ...NO_PROBLEMS,
        verdict: "valid",
        isPartial: true,
        stats,
        csv: pipeline?.translation?.layout,
        failure: error.problems[0].message,
      };
    }
  }

  /** Warnings come after the result, and give way to all other work, so that they delay nothing. */
  async warnings(): Promise<Afterthoughts> {
    const { pipeline } = this;
    if (!pipeline?.stats) return NO_PROBLEMS;
    const [documents, keys] = await Promise.all([
      import("../engine/document.ts"),
      import("../engine/duplicate-keys.ts"),
    ]);
    const finish = <Result>(work: Work<Result>): Promise<Result> =>
      new Pacer(this.signal, undefined, true).finish(work, this.file?.keepAhead);
    this.foundWarnings ??= {
      holdsJson: await finish(searchForJson(pipeline.open(documents).pieces.source, SEARCHED_BYTES)),
      ...(await finish(pipeline.findWarnings({ ...documents, ...keys }))).warnings,
    };
    return this.foundWarnings;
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
    return this.describe(this.output, AS_TEXT);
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

  private describe(
    { source, end }: MarkedText,
    { syntax, losses, leaks }: Pick<Outcome, keyof typeof AS_TEXT>,
  ): OutputInfo {
    // A copy, since the page takes it over.
    const bytes = source.size <= LIMITS.editableBytes ? source.read(0, source.size).slice() : undefined;
    return { size: sizeAt(end), syntax, losses, leaks, text: bytes && !hasLongLine(bytes) ? bytes : undefined };
  }

  private async start(task: Task): Promise<Pipeline> {
    const input: Input = { bytes: this.input.source, encoding: "UTF-8", source: this.source };
    if (isForeign(task.options.dialect)) {
      // No scan will mark this input, which the page shows meanwhile.
      await this.finishMarks(this.input, this.pacer);
      input.end = this.input.end;
    }
    const pipeline = new Pipeline(task, await loadStages(task), input);
    this.signal.throwIfAborted();
    if (this.pipeline) pipeline.inherit(this.pipeline);
    this.pipeline = pipeline;
    if (pipeline.isPlain && !pipeline.isForeign) this.startReplay(pipeline);
    return pipeline;
  }

  private startReplay({ settings }: Pipeline): void {
    this.replay = new ReplayedOutput(this.scanned, settings);
    this.output = new MarkedText(this.replay);
  }

  private follow(pipeline: Pipeline, isLast = false): void {
    const { scanner } = pipeline;
    if (this.replay?.follow(scanner, isLast)) this.output?.mark(scanner.output);
    else if (!isLast && scanner.source.byteOffset - this.input.end.byteOffset < MB / 2) return;
    if (!pipeline.isForeign) this.input.mark(scanner.source);
  }

  private async scan(pipeline: Pipeline): Promise<void> {
    const { input, pacer } = this;
    let previewAt = pipeline.isPlain || !hasPreview(pipeline.task) ? input.source.size : FIRST_PREVIEW_BYTES;
    for await (const chunk of input.source.chunks()) {
      this.signal.throwIfAborted();
      for (const _output of pipeline.write(chunk)) {
        this.follow(pipeline);
        if (pacer.isDue) await pacer.pause();
      }
      if (!pipeline.wantsInput) break;
      this.follow(pipeline);
      if (pipeline.scanner.source.byteOffset > previewAt && previewAt < input.source.size * PREVIEW_SHARE) {
        previewAt = (await this.preview(pipeline)) < SCREEN_BYTES ? 4 * previewAt : input.source.size;
      } else if (pacer.isDue) await pacer.pause();
    }
  }

  /** Returns how many bytes it shows. */
  private async preview(pipeline: Pipeline): Promise<number> {
    const start = await this.pacer.finish(
      pipeline.preview(this.input.source.size * PREVIEW_SHARE),
      this.file?.keepAhead,
    );
    this.output = new MarkedText(new HeldBytes(start));
    this.output.extend(start);
    await this.pacer.pause();
    return start.length;
  }

  /** The end of the scan, and then the styled output if there is to be any. */
  private async finish(pipeline: Pipeline): Promise<Outcome> {
    const paging = pipeline.isPlain ? undefined : await import("./paging.ts");
    let text: MarkedText | undefined;
    const outcome = await this.pacer.finish(pipeline.end(), (step) => {
      const { styling, isPlain, translation } = pipeline;
      if (isPlain && translation && !this.replay) this.startReplay(pipeline);
      if (!styling || !paging) this.follow(pipeline);
      else if (step instanceof Uint8Array) {
        this.paged ??= paging.startPaging(styling);
        text ??= new MarkedText(this.file?.serving(this.paged.text) ?? this.paged.text);
        this.paged.follow(step);
        text.mark(advanceToGap(text.end, step));
        // A preview stays until this has overtaken it.
        if (this.paged.text.size >= (this.output?.source.size ?? 0)) this.output = text;
      }
      return this.file?.keepAhead();
    });
    this.follow(pipeline, true);
    return outcome;
  }

  private async explain({ problems, unlisted }: JsonError): Promise<Report> {
    const [{ code, message }] = problems;
    const report = { problems, unlisted, isPartial: false };
    if (code === "empty") return { ...report, ...NO_PROBLEMS, verdict: "empty" };
    if (code === "limit")
      return {
        ...report,
        problems: problems.filter((each) => !isAboutWhole(each)),
        verdict: "refused",
        failure: message,
      };
    if (isForeign(this.request.options.dialect)) return { ...report, verdict: "invalid" };
    if (!this.source) return { ...report, verdict: "invalid", isPartial: true };
    const { rough, ...findings } = await (await import("./inspect.ts")).explain(this.source, this.request.options);
    if (findings.problems?.[0].code === "empty") return { ...report, ...NO_PROBLEMS, verdict: "empty" };
    const output = rough && {
      ...(await this.show(new HeldBytes(encodeText(rough.text)))),
      faultOffsets: rough.offsets,
    };
    return { ...report, ...findings, verdict: "invalid", output };
  }
}
