/* The output's data in normal form, which the tree reads, and the ways between it and the two texts. */
import { type Document, scannedDocument } from "../engine/document.ts";
import { startOf } from "../engine/edit/find.ts";
import { MB } from "../engine/limits.ts";
import { DEFAULTS } from "../engine/options/resolve.ts";
import type { ResolvedOptions, Rule } from "../engine/options/types.ts";
import type { Located } from "../engine/pieces/piece.ts";
import { ROOT } from "../engine/spans/span-index.ts";
import type { Styling } from "../engine/styling.ts";
import { EntryReader } from "../engine/tree/entries.ts";
import { Outline } from "../engine/tree/outline.ts";
import type { Path } from "../engine/tree/paths.ts";
import type { ByteSource } from "../engine/view/byte-source.ts";
import { PagedOutput } from "../engine/writer/paged.ts";
import { Plan } from "../engine/writer/plan.ts";
import type { Job } from "./job.ts";
import { Pacer, sleep } from "./pace.ts";
import { withPauses } from "./read-ahead.ts";

/** For one screen of the tree, this much is written again to learn the paths of its matches. */
const MATCHED_BYTES = 16 * MB;

/** A reader whose outline is made in the background. */
export interface Outlined {
  reader: EntryReader;
  /** The first rows can be read. */
  started: Promise<void>;
  finished: Promise<void>;
  /** Resolves once an entry that starts at `byteOffset` can be found. */
  reached(byteOffset: number): Promise<void>;
}

export interface Data extends Outlined {
  /** All of its bytes can be read. */
  written: Promise<void>;
  /** Undefined for output that is not JSON. */
  fromOutput(byteOffset: number): number | undefined;
  /** From the start of an entry to its start in the pieces' text, which is -1 for their root, and in the input. */
  toPieces(byteOffset: number): number;
  toInput(byteOffset: number): number;
  /** The other way, once it can be read. It is looked for `near` an offset first, and is undefined if it was left out. */
  fromPieces(start: number, near: number): Promise<number | undefined>;
  /** The path in the input, where that may differ from the one in the output. */
  inputPath(byteOffset: number): Path | undefined;
  /** The same for the filter's matches that start at ascending offsets, or for the first of them. */
  matchPaths?(byteOffsets: number[]): Path[];
}

/** `chunks` is the pass that makes `source`, if that is still to be written. */
export function outline(source: ByteSource, records: boolean, signal: AbortSignal, chunks = source.chunks()): Outlined {
  const notes = new Outline(records);
  let start = (): void => {};
  const first = new Promise<void>((resolve) => {
    start = resolve;
  });
  const finished = new Pacer(signal, () => source.size > 0 && start())
    .each(chunks, (chunk) => notes.write(chunk))
    .then(() => notes.end());
  // Whoever waits is told of a failure. A pass that was superseded has no one waiting.
  const started = Promise.race([first, finished]);
  started.catch(() => {});
  const reached = async (byteOffset: number): Promise<void> => {
    while (!notes.isComplete && notes.offset <= byteOffset + notes.longBytes) await Promise.race([finished, sleep()]);
  };
  return { reader: new EntryReader(source, notes), started, finished, reached };
}

/** The options that choose and order the data, without those that only lay it out or spell it. */
export function dataOptions({ sortKeys, query, maxDepth, rules }: ResolvedOptions): ResolvedOptions {
  const isAboutData = ([name]: [string, unknown]): boolean =>
    ["sortKeys", "keyOrder", "pick", "omit", "mask"].includes(name);
  const reduce = (rule: Rule): Rule => ({
    ...Object.fromEntries(Object.entries(rule).filter(isAboutData)),
    path: rule.path,
  });
  return { ...DEFAULTS, minify: true, sortKeys, query, maxDepth, rules: rules.map(reduce) };
}

/** A second writing of the same entries, so an entry's number leads from the one to the other. */
function styledData(
  document: Document,
  { plan, compile }: Styling,
  text: PagedOutput | undefined,
  { signal, file, pipeline }: Job,
): Data {
  const { pieces, options, filter } = plan;
  const data = new PagedOutput(new Plan(pieces, dataOptions(options), compile), { keepsNormalForm: true });
  const records = pieces.survey.records && !filter;
  const outlined = outline(
    file?.serving(data) ?? data,
    records,
    signal,
    withPauses(data.write(), () => file?.keepAhead()),
  );
  const valueAt = (byteOffset: number): Located => data.entryAt(byteOffset)?.value ?? { piece: pieces.top, node: ROOT };
  const toPieces = (byteOffset: number): number => startOf(valueAt(byteOffset));
  // A root that is written without its brackets is no entry.
  const rootEntries = (output: PagedOutput): number => {
    const first = output.entryNumber(0);
    return Number(
      first !== undefined && (!first.value || (!filter && !first.value.piece.parent && first.value.node === ROOT)),
    );
  };
  return {
    ...outlined,
    written: outlined.finished,
    fromOutput(byteOffset) {
      if (!text) return undefined;
      const number = (text.entryAt(byteOffset)?.number ?? -1) + rootEntries(data) - rootEntries(text);
      return data.entryNumber(number)?.byteOffset ?? 0;
    },
    toPieces,
    toInput(byteOffset) {
      const start = Math.max(toPieces(byteOffset), 0);
      return document.toOriginal([pipeline?.expansion?.toSource(start).byteOffset ?? start])[0];
    },
    async fromPieces(start, near) {
      if (start < 0 && !filter) return start;
      await outlined.reached(near);
      const search = data.offsetOf((value) => startOf(value) === start, near);
      const byteOffset = await new Pacer(signal).finish(search, file?.keepAhead);
      await outlined.reached(byteOffset ?? 0);
      return byteOffset;
    },
    matchPaths: filter && ((byteOffsets) => data.valuesAt(byteOffsets, (value) => pieces.pathOf(value), MATCHED_BYTES)),
    inputPath: (byteOffset) => pieces.pathOf(valueAt(byteOffset)),
  };
}

/** Undefined when the job has no output of valid data. */
export function dataOf(job: Job): Data | undefined {
  const { pipeline, paged, replay, signal } = job;
  if (paged && pipeline?.styling)
    return styledData(pipeline.open({ scannedDocument }), pipeline.styling, paged.json, job);
  if (!replay) return undefined;
  const translation = pipeline?.translation;
  const outlined = outline(job.scanned, job.request.options.dialect === "jsonl", signal);
  return {
    ...outlined,
    written: Promise.resolve(),
    fromOutput: (byteOffset) => replay.toSourceOffset(byteOffset),
    toPieces: (byteOffset) => byteOffset,
    fromPieces: (start) => outlined.reached(start).then(() => start),
    toInput: (byteOffset) => translation?.toOriginal([Math.max(byteOffset, 0)])[0] ?? Math.max(byteOffset, 0),
    inputPath: () => undefined,
  };
}
