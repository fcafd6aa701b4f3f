/*
 * The one way through the engine: mend, scan, read the dialect, select and write. It alone decides how
 * an input is run. It does no I/O and never waits: a host pulls its steps, and may pause or stop at any.
 */
import type { Document } from "./document.ts";
import type { FaultList } from "./faults/list.ts";
import { KB, LIMITS } from "./limits.ts";
import { isStreamed } from "./options/resolve.ts";
import { GRAIN, type Grain, Survey } from "./pieces/survey.ts";
import { JsonError, limitError } from "./problem.ts";
import { mergeLists, type ProblemList } from "./problem-list.ts";
import type { Fault } from "./scanner/fault.ts";
import { MINIFIED, Scanner } from "./scanner/scanner.ts";
import type { ScanSettings } from "./scanner/state.ts";
import { Source } from "./source.ts";
import type { Stages } from "./stages.ts";
import type { Stats } from "./stats.ts";
import type { Styling } from "./styling.ts";
import { type Input, layoutOf, type Outcome, type Step, type Task } from "./task.ts";
import { BROKEN_UNIT, describeBadByte } from "./text/encoding.ts";
import { encodeText } from "./text/utf8.ts";
import { SplicedBytes } from "./view/byte-source.ts";
import type { Work } from "./work.ts";

const READ_BYTES = 256 * KB;
/** A few screens. */
const PREVIEW_BYTES = 64 * KB;

export class Pipeline {
  readonly task: Task;
  /** After Repair, this is the mended text. */
  input: Input;
  readonly settings: ScanSettings;
  readonly scanner: Scanner;
  /** The scanner writes the output by itself, as it goes. */
  isPlain: boolean;
  /** Each is set when the work comes to it. */
  stats: Stats | undefined;
  styling: Styling | undefined;
  faults: FaultList | undefined;
  private readonly stages: Stages;
  private survey: Survey;
  private document: Document | undefined;
  private received = 0;
  /** How far the work on the faults has come. */
  private reached = 0;

  constructor(task: Task, stages: Stages, input: Input, grain: Grain = GRAIN) {
    const layout = task.wants === "output" ? layoutOf(task) : undefined;
    const records = task.options.dialect === "jsonl";
    if (input.bytes.size > LIMITS.inputBytes) throw limitError("inputBytes");
    this.task = task;
    this.stages = stages;
    this.input = input;
    this.isPlain = layout !== undefined;
    this.settings = { ...(layout ?? MINIFIED), records, allowSurrogates: input.source?.isString ?? false };
    this.scanner = new Scanner(this.settings);
    this.survey = new Survey(records, grain);
    this.scanner.onStep = this.survey.follow;
  }

  /** Saves the scan, if `earlier` has found the same input valid in the same dialect. */
  inherit(earlier: Pipeline): void {
    if (this.isPlain || !earlier.stats || earlier.task.options.dialect !== this.task.options.dialect) return;
    [this.stats, this.survey, this.document] = [earlier.stats, earlier.survey, earlier.document];
  }

  /** False once more of the input would make no difference. */
  get wantsInput(): boolean {
    return !this.scanner.fault && !this.stats;
  }

  /** From 0 to 1. The second reading of a large input takes about twice as long as the scan. */
  get fraction(): number {
    const { size } = this.input.bytes;
    const scanned = this.stats ? 1 : Math.max(this.scanner.source.byteOffset, this.reached) / size;
    if (this.isPlain) return scanned;
    const passes = this.task.options.rules.length > 0 ? 2 : 1;
    return (scanned + 2 * Math.min((this.styling?.plan.pieces.bytesRead ?? 0) / (passes * size), 1)) / 3;
  }

  /** All of the work, for a host that has no faster way through the input than its `read`. */
  *run(): Generator<Step, Outcome> {
    if (this.task.repairs) yield* this.mend();
    const { bytes, source } = this.input;
    if (this.task.checksFirst && this.isPlain && source?.scanner(this.settings.records).check(source.bytes).fault)
      this.isPlain = false;
    const room = source ? undefined : new Uint8Array(READ_BYTES);
    for (let at = 0; at < bytes.size && this.wantsInput; at += READ_BYTES) {
      yield* this.write(bytes.read(at, at + READ_BYTES, room));
      yield;
    }
    return yield* this.end();
  }

  /** Takes the next of the input's bytes. */
  *write(chunk: Uint8Array): Generator<Uint8Array | undefined> {
    this.received += chunk.length;
    for (const output of this.scanner.write(chunk)) yield this.isPlain ? output : undefined;
  }

  /** The start of the styled output, as far as the input so far lets it be known. */
  *preview(mostRead = Number.POSITIVE_INFINITY): Work<Uint8Array> {
    const { stages } = this;
    const { pieces } = stages.scannedDocument(this.input, this.survey, this.scanner.stats());
    return yield* new stages.Styling(pieces, this.task.options, stages.compile).preview(PREVIEW_BYTES, mostRead);
  }

  /** The rest of the work, once the input has ended or is not wanted. Throws a `JsonError` if it is invalid. */
  *end(): Generator<Step, Outcome> {
    const { task, stages } = this;
    const { options, wants } = task;
    const stats = this.stats ?? (yield* this.endScan());
    this.stats = stats;
    const outcome: Outcome = {
      stats,
      warnings: { problems: [], unlisted: 0 },
      ruleCounts: [],
      syntax: "json",
      losses: [],
      leaks: [],
    };
    if (wants === "warnings") return { ...outcome, warnings: yield* this.findWarnings(stages) };
    if (layoutOf(task)) {
      if (this.isPlain && options.finalNewline) yield encodeText(options.newline);
      return { ...outcome, syntax: this.scanner.roots === 1 ? "json" : options.minify ? "jsonl" : "text" };
    }

    const { pieces, cautions } = this.open(stages);
    const joins = task.joinsRecords && stats.rootType === "records";
    const styling = new stages.Styling(pieces, joins ? { ...options, query: "$[*]" } : options, stages.compile);
    pieces.bytesRead = 0;
    this.styling = styling;
    yield { kind: "changed", values: cautions };
    yield { kind: "leaks", leaks: yield* styling.audit() };
    if (wants === "output") yield* styling.writer.chunks();
    const { losses, ...rest } = styling.outcome(cautions.problems.length + cautions.unlisted);
    return { ...outcome, ...rest, losses: losses.filter(({ kind }) => !(joins && kind === "filter")) };
  }

  /** The input, once it has been found valid. */
  open({ scannedDocument }: Pick<Stages, "scannedDocument">): Document {
    this.document ??= scannedDocument(this.input, this.survey, this.stats as Stats);
    return this.document;
  }

  /** A host may ask for these after the output, so that they do not delay it. */
  *findWarnings(stages: Pick<Stages, "scannedDocument" | "findDuplicateKeys">): Work<ProblemList> {
    const document = this.open(stages);
    return mergeLists(yield* stages.findDuplicateKeys(document), document.cautions);
  }

  private *mend(): Generator<Step> {
    const { bytes, source, encoding } = this.input;
    const work = this.stages.mendFaults(source ?? bytes, this.task.options.dialect, encoding, LIMITS.problems);
    const { parts, fixes, unlisted } = yield* this.watch(work);
    if (fixes.length > 0) this.input = { bytes: new SplicedBytes(bytes, parts), encoding };
    yield { kind: "fixes", fixes, unlisted };
  }

  private *endScan(): Generator<Step, Stats> {
    const { scanner, stages, input } = this;
    const { dialect } = this.task.options;
    for (const output of scanner.end()) yield this.isPlain ? output : undefined;
    if (!scanner.fault) {
      this.survey.end();
      return scanner.stats();
    }
    // Every dialect takes strict JSON, and the scanner reads that far faster.
    if (isStreamed(dialect)) throw yield* this.explain(firstError(scanner.fault, input.encoding));
    if (input.bytes.size > LIMITS.indexedBytes) throw limitError("indexedBytes");
    input.source ??= new Source(input.bytes.read(0, input.bytes.size), input.encoding);
    try {
      this.document = yield* stages.convertedDocument(input, stages.convert(input.source, dialect), this.survey.grain);
    } catch (error) {
      throw error instanceof JsonError ? yield* this.explain(error) : error;
    }
    return this.document.stats;
  }

  private *explain(first: JsonError): Work<JsonError> {
    const { bytes, source, encoding } = this.input;
    if (this.task.isHasty || bytes.size < this.received || first.problems[0].code === "limit") return first;
    const faults = yield* this.watch(this.stages.listFaults(source ?? bytes, this.task.options.dialect, encoding));
    if (faults.problems.length === 0) return first;
    this.faults = faults;
    return new JsonError(faults.problems, faults.unlisted);
  }

  private *watch<Result>(work: Generator<number, Result>): Work<Result> {
    for (let step = work.next(); ; step = work.next()) {
      this.reached = step.done ? 0 : step.value;
      if (step.done) return step.value;
      yield;
    }
  }
}

/** The scanner sees UTF-8 only, so it cannot know which encoding a bad byte came from. */
function firstError({ problem }: Fault, encoding: string): JsonError {
  const isRecoded = problem.code === "encoding" && encoding !== "UTF-8";
  return new JsonError([
    isRecoded ? { ...problem, message: describeBadByte(Uint8Array.of(BROKEN_UNIT), encoding) } : problem,
  ]);
}
