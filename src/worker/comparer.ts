/* The comparison of two documents, in a worker of its own. It keeps both, so that other options need no new scan. */
import { fractionOf, setScene } from "../engine/compare/compare.ts";
import { findDoubts } from "../engine/compare/doubts.ts";
import type { Equality } from "../engine/compare/equality.ts";
import type { Criteria, Summary } from "../engine/compare/options.ts";
import { type PatchOutcome, writePatch } from "../engine/compare/patch.ts";
import { type Detail, Sheet, type SheetPage } from "../engine/compare/view/sheet.ts";
import { formatBytes } from "../engine/limits.ts";
import { DEFAULTS, isForeign } from "../engine/options/resolve.ts";
import type { Rule } from "../engine/options/types.ts";
import type { CompileQuery } from "../engine/query/types.ts";
import { loadCompiler } from "../engine/stages.ts";
import type { Place } from "../engine/text/position.ts";
import { BlobBuilder } from "./blob-source.ts";
import { type Held, hold, nameOf } from "./holding.ts";
import { Pacer } from "./pace.ts";
import type { Begin, JobRequest, OnProgress } from "./protocol.ts";

export interface CompareRequest {
  sides: JobRequest[];
  criteria: Criteria;
  /** Those that hide data. */
  rules: Rule[];
  /** What the sides are called. */
  names: string[];
}

export interface Compared {
  summary: Summary;
  /** How many of the differences have rows, and whether any of those shows a mask. */
  drawn: number;
  hasMasked: boolean;
  doubts: string[];
}

export type Patch = PatchOutcome & { blob: Blob };

/** The share of the time that the scan of one side takes. */
const SCAN_SHARE = 0.25;

function compilerFor(paths: string[]): Promise<CompileQuery> {
  return loadCompiler({ ...DEFAULTS, rules: paths.map((path) => ({ path })) });
}

export class Comparer {
  private readonly begin: Begin;
  private held = new Map<string, Held>();
  private current: { sides: Held[]; sheet: Sheet; newScene: () => Equality; signal: AbortSignal } | undefined;

  constructor(begin: Begin) {
    this.begin = begin;
  }

  async run({ sides: requests, criteria, rules, names }: CompareRequest, onProgress: OnProgress): Promise<Compared> {
    const signal = this.begin("job");
    this.begin("save");
    this.current = undefined;
    this.held = new Map([...this.held].filter(([name]) => requests.some((request) => nameOf(request) === name)));
    const compile = await compilerFor([...criteria.ignore, ...rules.map(({ path }) => path)]);
    const sides: Held[] = [];
    for (const [at, request] of requests.entries())
      sides.push(
        await this.read(request, signal, ({ fraction }) => onProgress({ fraction: (at + fraction) * SCAN_SHARE })),
      );
    const documents = sides.map(({ document }) => document);
    const expandStrings = requests.some(({ options }) => options.hiding?.expandStrings);
    const newScene = (): Equality => setScene(documents, criteria, { rules, expandStrings }, compile);
    const sheet = new Sheet(newScene());
    const tell = (): void => onProgress({ fraction: 2 * SCAN_SHARE + (1 - 2 * SCAN_SHARE) * fractionOf(sheet.scene) });
    const pacer = new Pacer(signal, tell);
    await pacer.finish(sheet.draw(), () => keepAhead(sides));
    const doubts = await pacer.finish(findDoubts(sheet.scene, names), () => keepAhead(sides));
    this.current = { sides, sheet, newScene, signal };
    const { differences, hasMasked } = sheet.drawing;
    return { summary: structuredClone(sheet.scene.summary), drawn: differences.length, hasMasked, doubts };
  }

  /** Throws what is wrong with a JSONPath. */
  async checkPath(path: string): Promise<void> {
    (await compilerFor([path]))(path);
  }

  page(...args: Parameters<Sheet["page"]>): SheetPage {
    return this.need().sheet.page(...args);
  }

  detail(...args: Parameters<Sheet["detail"]>): Detail {
    return this.need().sheet.detail(...args);
  }

  neighbour(...args: Parameters<Sheet["neighbour"]>): number {
    return this.need().sheet.neighbour(...args);
  }

  open(...args: Parameters<Sheet["open"]>): void {
    this.need().sheet.open(...args);
  }

  /** Where a difference starts in the text of a side, 0 for the left and 1 for the right, and if it is known where it ends. */
  async place(difference: number, side: number): Promise<Place[]> {
    const { sides, sheet, signal } = this.need();
    const { job, document } = sides[side];
    const span = sheet.drawing.differences[difference].spans[side];
    // A cell of CSV or a scalar of YAML has a known start only.
    const byteOffsets = document.toOriginal(isForeign(job.request.options.dialect) ? span.slice(0, 1) : span);
    if (Math.max(...byteOffsets) > job.input.end.byteOffset) await job.finishMarks(job.input, new Pacer(signal));
    return byteOffsets
      .map((byteOffset) => job.input.positionAt(byteOffset))
      .map(({ line, column }) => ({ line, column }));
  }

  /** `clipboardBytes` is the most that is of any use. */
  async patch(clipboardBytes: number | undefined, onProgress: OnProgress): Promise<Patch> {
    const { sides, newScene } = this.need();
    const [scene, builder] = [newScene(), new BlobBuilder()];
    const pacer = new Pacer(this.begin("save"), () => onProgress({ fraction: fractionOf(scene) }));
    const outcome = await pacer.finish(writePatch(scene), (chunk) => {
      if (clipboardBytes !== undefined && builder.size + chunk.length > clipboardBytes)
        throw new Error(
          `The patch is over the clipboard limit of ${formatBytes(clipboardBytes)}. Use Download instead.`,
        );
      return chunk.length > 0 ? builder.add(chunk).then(() => keepAhead(sides)) : keepAhead(sides);
    });
    return { ...outcome, blob: await builder.finish() };
  }

  private need(): NonNullable<Comparer["current"]> {
    if (!this.current) throw new DOMException("That comparison has been superseded.", "AbortError");
    return this.current;
  }

  private async read(request: JobRequest, signal: AbortSignal, onProgress: OnProgress): Promise<Held> {
    const held = this.held.get(nameOf(request)) ?? (await hold(request, signal, onProgress));
    this.held.set(held.name, held);
    return held;
  }
}

function keepAhead(sides: Held[]): Promise<void> | undefined {
  const waits = sides.flatMap(({ job }) => job.file?.keepAhead() ?? []);
  return waits.length > 0 ? Promise.all(waits).then(() => {}) : undefined;
}
