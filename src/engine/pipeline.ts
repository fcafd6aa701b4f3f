/*
 * The one way through the engine: mend or translate, scan, read the dialect, select and write. It alone decides
 * how an input is run. It does no I/O and never waits: a host pulls its steps, and may pause or stop at any.
 */
import type { Document } from "./document.ts";
import type { Expansion } from "./expand.ts";
import type { FaultList } from "./faults/list.ts";
import type { Translation } from "./formats/format.ts";
import { KB, LIMITS } from "./limits.ts";
import { hidingOf, infersType, isForeign, isStreamed, readAlike } from "./options/resolve.ts";
import type { ForeignDialect } from "./options/types.ts";
import { GRAIN, type Grain, Survey } from "./pieces/survey.ts";
import { JsonError, limitError } from "./problem.ts";
import { mergeLists, type ProblemList } from "./problem-list.ts";
import { hasMatch } from "./query/probe.ts";
import { lossOfReading } from "./reading-loss.ts";
import type { Redaction } from "./redaction/redaction.ts";
import type { Fault } from "./scanner/fault.ts";
import { MINIFIED, Scanner } from "./scanner/scanner.ts";
import type { ScanSettings } from "./scanner/state.ts";
import { Source } from "./source.ts";
import type { Stages } from "./stages.ts";
import type { Stats } from "./stats.ts";
import type { Styling } from "./styling.ts";
import { type Findings, type Input, layoutOf, type Outcome, type Step, type Task } from "./task.ts";
import { BROKEN_UNIT, describeBadByte } from "./text/encoding.ts";
import { START } from "./text/position.ts";
import { encodeText } from "./text/utf8.ts";
import { readThrough, SplicedBytes } from "./view/byte-source.ts";
import type { Work } from "./work.ts";

const READ_BYTES = 256 * KB;
/** A few screens. */
const PREVIEW_BYTES = 64 * KB;

type SearchStages = Pick<Stages, "scannedDocument" | "DuplicateSearch">;

export class Pipeline {
  readonly task: Task;
  /** After Repair, this is the mended text. */
  input: Input;
  readonly settings: ScanSettings;
  readonly scanner: Scanner;
  /** The scanner writes the output by itself, as it goes. */
  isPlain: boolean;
  /** The input is no kind of JSON. It is read at will once it has ended, so its chunks are not wanted. */
  readonly isForeign: boolean;
  /** Set if a rule hides data. All that the pipeline says or throws has passed it. */
  readonly redaction: Redaction | undefined;
  /** A check against a schema, which a host may set for a task that wants warnings. */
  check: ((document: Document, redaction?: Redaction) => Work<Record<"errors" | "warnings", ProblemList>>) | undefined;
  /** Each is set when the work comes to it. */
  stats: Stats | undefined;
  styling: Styling | undefined;
  faults: Omit<FaultList, keyof ProblemList> | undefined;
  /** CSV or YAML as JSON, which the scanner gets in the input's place. */
  translation: Translation | undefined;
  /** With `expandStrings`, the data that is styled. */
  expansion: Expansion | undefined;
  private readonly stages: Stages;
  private survey: Survey;
  private document: Document | undefined;
  private received = 0;
  /** How far the work on the faults, or the first reading of a foreign dialect, has come. */
  private reached = 0;

  constructor(task: Task, stages: Stages, input: Input, grain: Grain = GRAIN) {
    const layout = task.wants === "output" ? layoutOf(task) : undefined;
    const records = task.options.dialect === "jsonl";
    if (input.bytes.size > LIMITS.inputBytes) throw limitError("inputBytes");
    this.task = task;
    this.stages = stages;
    this.input = input;
    const hiding = hidingOf(task.options);
    this.redaction = hiding && new stages.Redaction(hiding, task.options.dialect, stages.compile);
    this.isPlain = layout !== undefined;
    this.isForeign = isForeign(task.options.dialect);
    this.settings = { ...(layout ?? MINIFIED), records, allowSurrogates: input.source?.isString ?? false };
    this.scanner = new Scanner(this.settings);
    this.survey = new Survey(records, grain);
    this.scanner.onStep = this.survey.follow;
  }

  /** Saves the scan, if `earlier` has found the same input valid in the same dialect. */
  inherit(earlier: Pipeline): void {
    if (!earlier.stats || !readAlike(earlier.task.options, this.task.options)) return;
    this.translation = earlier.translation;
    if (this.isPlain) return;
    [this.stats, this.survey, this.document] = [earlier.stats, earlier.survey, earlier.document];
    if (this.task.options.expandStrings) this.expansion = earlier.expansion;
  }

  /** False once more of the input would make no difference. */
  get wantsInput(): boolean {
    return !this.scanner.fault && !this.stats && !this.isForeign;
  }

  /** From 0 to 1. The second reading of a large input takes about twice as long as the scan. */
  get fraction(): number {
    const { rules, to } = this.task.options;
    const pieces = this.check ? this.document?.pieces : this.styling?.plan.pieces;
    if (this.isPlain) return this.scanned;
    const passes = 1 + Number(rules.length > 0) + Number(to === "csv" || to === "yaml");
    return (this.scanned + 2 * (pieces ? Math.min(pieces.bytesRead / (passes * pieces.source.size), 1) : 0)) / 3;
  }

  /** From 0 to 1. Translating takes about twice as long as the first reading that it needs. */
  private get scanned(): number {
    const { translation, reached } = this;
    const { size } = this.input.bytes;
    const { byteOffset } = this.scanner.source;
    if (this.stats) return 1;
    if (!this.isForeign) return Math.max(byteOffset, reached) / size;
    if (!translation) return reached / size / 3;
    return (1 + (2 * translation.reached * byteOffset) / (size * Math.max(translation.bytes.size, 1))) / 3;
  }

  /** All of the work, for a host that has no faster way through the input than its `read`. */
  run(): Generator<Step, Outcome> {
    return this.redacted(this.isForeign ? this.conclude() : this.readAll());
  }

  private *readAll(): Generator<Step, Outcome> {
    if (this.task.repairs) yield* this.mend();
    const { bytes, source } = this.input;
    if (this.task.checksFirst && this.isPlain && source?.scanner(this.settings.records).check(source.bytes).fault)
      this.isPlain = false;
    const room = source ? undefined : new Uint8Array(READ_BYTES);
    for (let at = 0; at < bytes.size && this.wantsInput; at += READ_BYTES) {
      yield* this.write(bytes.read(at, at + READ_BYTES, room));
      yield;
    }
    return yield* this.conclude();
  }

  /** Takes the next of the input's bytes. */
  *write(chunk: Uint8Array): Generator<Uint8Array | undefined, undefined> {
    this.received += chunk.length;
    if (!this.isForeign) yield* this.scan(chunk);
  }

  /** The start of the styled JSON, as far as the input so far lets it be known. */
  *preview(mostRead = Number.POSITIVE_INFINITY): Work<Uint8Array> {
    const { stages } = this;
    const { pieces } = stages.scannedDocument(this.input, this.survey, this.scanner.stats());
    return yield* new stages.Styling(pieces, this.task.options, stages.compile).preview(PREVIEW_BYTES, mostRead);
  }

  /** The rest of the work, once the input has ended or is not wanted. Throws a `JsonError` if it is invalid. */
  end(): Generator<Step, Outcome> {
    return this.redacted(this.conclude());
  }

  private redacted(steps: Generator<Step, Outcome>): Generator<Step, Outcome> {
    return this.redaction?.guard(steps, () => (this.stats ? this.open(this.stages) : this.input.source)) ?? steps;
  }

  private *conclude(): Generator<Step, Outcome> {
    const { task, stages } = this;
    const { options, wants } = task;
    const stats = this.stats ?? (yield* isForeign(options.dialect) ? this.translate(options.dialect) : this.endScan());
    this.stats = stats;
    const outcome: Outcome = {
      stats,
      warnings: { problems: [], unlisted: 0 },
      ruleCounts: [],
      syntax: "json",
      losses: [],
      leaks: [],
    };
    if (wants === "warnings") return { ...outcome, ...(yield* this.search(stages)) };
    // Rules can be matched only against the whole translation, and until then every warning would be in doubt.
    if (this.redaction && this.translation) yield { kind: "changed", values: this.translation.cautions };
    if (layoutOf(task)) {
      if (this.isPlain && options.finalNewline) yield encodeText(options.newline);
      const syntax = this.scanner.roots === 1 ? "json" : options.minify ? "jsonl" : "text";
      return { ...outcome, syntax, losses: lossOfReading(countOf(this.translation?.cautions), options) };
    }
    return { ...outcome, ...(yield* this.style(stats)) };
  }

  private *style({ rootType }: Stats): Generator<Step, Partial<Outcome>> {
    const { stages } = this;
    const { options, wants, joinsRecords, outputDelimiter, otherQueries = [] } = this.task;
    const document = this.open(stages);
    const { pieces: own, cautions } = document;
    if (options.expandStrings) this.expansion ??= yield* stages.expandStrings(own);
    const { pieces = own, count: expanded = 0 } = this.expansion ?? {};
    const joins = joinsRecords && rootType === "records" && options.query === null;
    const delimiter = outputDelimiter ?? options.delimiter;
    const stylingFor = (query: string | null): Styling =>
      new stages.Styling(pieces, { ...options, query, delimiter }, stages.compile);
    let styling = stylingFor(joins ? "$[*]" : options.query);
    for (const query of otherQueries.length > 0 ? [options.query, ...otherQueries] : []) {
      if (!(yield* hasMatch(stylingFor(query).plan.filter))) continue;
      styling = stylingFor(query);
      break;
    }
    pieces.bytesRead = 0;
    this.styling = styling;
    if (!this.isForeign) yield { kind: "changed", values: cautions };
    yield { kind: "leaks", leaks: yield* styling.audit(document) };
    if (wants === "output") yield* styling.write(stages);
    const { losses, ...rest } = styling.outcome(countOf(cautions));
    if (expanded > 0 && !infersType(options)) losses.push({ kind: "expanded", count: expanded });
    return { ...rest, losses: losses.filter(({ kind }) => !(joins && kind === "filter")) };
  }

  /** The input, once it has been found valid. */
  open({ scannedDocument }: Pick<Stages, "scannedDocument">): Document {
    this.document ??= scannedDocument(this.input, this.survey, this.stats as Stats);
    return this.document;
  }

  /** A host may ask for these after the output, so that they do not delay it. */
  *findWarnings(stages: SearchStages): Work<Findings> {
    const found = yield* this.search(stages);
    return this.redaction ? yield* this.redaction.findings(found, this.open(stages)) : found;
  }

  private *search(stages: SearchStages): Work<Findings> {
    const document = this.open(stages);
    const search = new stages.DuplicateSearch(document);
    document.pieces.bytesRead = 0;
    const found = this.check && (yield* search.accompany(this.check(document, this.redaction)));
    const warnings = mergeLists(yield* search.finish(), document.cautions);
    if (!found) return { warnings };
    return {
      warnings: mergeLists(warnings, found.warnings),
      violations: found.errors.problems.length > 0 ? found.errors : undefined,
    };
  }

  private *mend(): Generator<Step> {
    const { bytes, source, encoding } = this.input;
    const work = this.stages.mendFaults(source ?? bytes, this.task.options.dialect, encoding, LIMITS.problems);
    const { parts, fixes, unlisted } = yield* this.watch(work);
    yield { kind: "fixes", fixes, unlisted };
    if (fixes.length > 0) this.input = { bytes: new SplicedBytes(bytes, parts), encoding };
  }

  private *scan(chunk: Uint8Array): Generator<Uint8Array | undefined> {
    for (const output of this.scanner.write(chunk)) yield this.isPlain ? output : undefined;
  }

  private *translate(dialect: ForeignDialect): Generator<Step, Stats> {
    const { scanner, stages, input, task, translation: inherited } = this;
    const translation = inherited ?? (yield* this.watch(stages.readers[dialect](input, task.options)));
    this.translation = translation;
    if (task.wants !== "warnings" && !this.redaction) yield { kind: "changed", values: translation.cautions };
    for (const chunk of inherited ? readThrough(inherited.bytes, 0) : translation.write()) {
      yield* this.scan(chunk);
      yield;
    }
    for (const output of scanner.end()) yield this.isPlain ? output : undefined;
    // The first reading found the input sound, and a translation of sound input is valid.
    if (scanner.fault) throw new Error("The file changed while it was being read.");
    this.survey.end();
    const sized = task.skipsSizes ? { ...input, end: START } : input;
    this.document = yield* stages.translatedDocument(sized, translation, this.survey, scanner.stats());
    return this.document.stats;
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

function countOf(list: ProblemList | undefined): number {
  return list ? list.problems.length + list.unlisted : 0;
}

/** The scanner sees UTF-8 only, so it cannot know which encoding a bad byte came from. */
function firstError({ problem }: Fault, encoding: string): JsonError {
  const isRecoded = problem.code === "encoding" && encoding !== "UTF-8";
  return new JsonError([
    isRecoded ? { ...problem, message: describeBadByte(Uint8Array.of(BROKEN_UNIT), encoding) } : problem,
  ]);
}
