/* The output's data in normal form, which the tree reads, and the ways between it and the two texts. */
import { DEFAULTS } from "../engine/options/resolve.ts";
import type { ResolvedOptions, Rule } from "../engine/options/types.ts";
import { ROOT } from "../engine/spans/span-index.ts";
import { lastAtOrBefore } from "../engine/text/position.ts";
import { EntryReader } from "../engine/tree/entries.ts";
import { Outline } from "../engine/tree/outline.ts";
import type { Path } from "../engine/tree/paths.ts";
import { type ByteSource, HeldBytes } from "../engine/view/byte-source.ts";
import { Plan } from "../engine/writer/plan.ts";
import { Writer } from "../engine/writer/writer.ts";
import type { Job } from "./job.ts";
import { Pacer } from "./pace.ts";

/** A reader whose outline is made in the background. */
export interface Outlined {
  reader: EntryReader;
  /** The first rows can be read. */
  started: Promise<void>;
  finished: Promise<void>;
}

export interface Data extends Outlined {
  fromOutput(byteOffset: number): number;
  toInput(byteOffset: number): number;
  /** The path in the input, where that may differ from the one in the output. */
  inputPath(byteOffset: number): Path | undefined;
}

export function outline(source: ByteSource, records: boolean, signal: AbortSignal): Outlined {
  const notes = new Outline(records);
  let start = (): void => {};
  const first = new Promise<void>((resolve) => {
    start = resolve;
  });
  const finished = new Pacer(signal, () => start())
    .each(source.chunks(), (chunk) => notes.write(chunk))
    .then(() => notes.end());
  // Whoever waits is told of a failure. A pass that was superseded has no one waiting.
  const started = Promise.race([first, finished]);
  started.catch(() => {});
  return { reader: new EntryReader(source, notes), started, finished };
}

/** The options that choose and order the data, without those that only lay it out or spell it. */
function dataOptions({ sortKeys, query, maxDepth, rules }: ResolvedOptions): ResolvedOptions {
  const isAboutData = ([name]: [string, unknown]): boolean =>
    ["sortKeys", "keyOrder", "pick", "omit", "mask"].includes(name);
  const reduce = (rule: Rule): Rule => ({
    ...Object.fromEntries(Object.entries(rule).filter(isAboutData)),
    path: rule.path,
  });
  return { ...DEFAULTS, minify: true, sortKeys, query, maxDepth, rules: rules.map(reduce) };
}

function styledData({ document, plan, compile }: NonNullable<Job["styled"]>, signal: AbortSignal): Data {
  const nodes: number[] = [];
  const dataOffsets: number[] = [];
  const onEntry = (node: number, byteOffset: number): void => {
    nodes.push(Math.max(node, ROOT));
    dataOffsets.push(byteOffset);
  };
  const held = new HeldBytes();
  const dataPlan = new Plan(plan.index, dataOptions(plan.options), compile);
  for (const piece of new Writer(dataPlan, { onEntry, keepsNormalForm: true }).pieces()) held.add(piece.slice());

  const entryAt = (offsets: number[], byteOffset: number): number =>
    lastAtOrBefore(offsets, byteOffset, (offset) => offset);
  const nodeAt = (byteOffset: number): number => nodes[entryAt(dataOffsets, byteOffset)] ?? ROOT;
  const textOffsets: number[] = [];
  return {
    ...outline(held, plan.index.records && !plan.matches, signal),
    fromOutput(byteOffset) {
      if (textOffsets.length === 0)
        for (const _piece of new Writer(plan, { onEntry: (_, at) => textOffsets.push(at) }).pieces());
      // Both writings have the same entries, except that an unwrapped root is none in the text.
      return dataOffsets[entryAt(textOffsets, byteOffset) + dataOffsets.length - textOffsets.length] ?? 0;
    },
    toInput: (byteOffset) => document.sourceOffsetOf(nodeAt(byteOffset)),
    inputPath: (byteOffset) => plan.index.path(nodeAt(byteOffset)),
  };
}

/** Undefined when the job has no output of valid data. */
export function dataOf(job: Job): Data | undefined {
  const { styled, replay, signal } = job;
  if (styled) return styledData(styled, signal);
  if (!replay) return undefined;
  return {
    ...outline(job.input.source, job.request.options.dialect === "jsonl", signal),
    fromOutput: (byteOffset) => replay.toSourceOffset(byteOffset),
    toInput: (byteOffset) => Math.max(byteOffset, 0),
    inputPath: () => undefined,
  };
}
