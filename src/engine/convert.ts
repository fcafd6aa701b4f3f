/* Brings valid input in any dialect to normal form. */
import { explainFault, findErrors, ReadError } from "./diagnose.ts";
import { Buffered } from "./faults/buffered.ts";
import type { FlatEdits } from "./faults/flat-edits.ts";
import { Head } from "./faults/head.ts";
import { MARKER } from "./faults/lane-tokens.ts";
import { SIZES, type Sizes } from "./faults/limits.ts";
import { inTextOrder, problemMaker } from "./faults/tally.ts";
import { BadByteError, type Stretch, Walk } from "./faults/walk.ts";
import { LIMITS } from "./limits.ts";
import { isStreamed } from "./options/resolve.ts";
import type { Dialect } from "./options/types.ts";
import { type Edit, limitError } from "./problem.ts";
import { type ProblemList, toProblems } from "./problem-list.ts";
import type { Source } from "./source.ts";
import { ByteBuffer } from "./text/byte-buffer.ts";
import { applyEdits, byteOffsetFinder, offsetRestorer, sortEdits } from "./text/edits.ts";
import { countUnits, lastAtOrBefore } from "./text/position.ts";
import { encodeText } from "./text/utf8.ts";
import { readTolerantly } from "./tolerant/reader.ts";

export interface Converted {
  normal: Uint8Array;
  /** An upper bound of the number of values. */
  nodes: number;
  isSequence: boolean;
  /** `normal` is one document of strict JSON, with no marker. */
  isStrict: boolean;
  /** Where the dialect reads a value as other than it looks, as with `010`. */
  cautions: ProblemList;
  /** From ascending offsets in `normal` to offsets in the source's bytes. */
  toSourceOffsets(byteOffsets: number[]): number[];
}

type Restore = (byteOffset: number) => number;

/** Throws a `JsonError` with the list of errors for invalid input. */
export function convert(source: Source, dialect: Dialect, sizes: Sizes = SIZES): Converted {
  // Every dialect takes strict JSON, and the scanner reads that far faster.
  const isSequence = dialect === "jsonl";
  const scanner = source.scanner(isSequence).check(source.bytes);
  if (!scanner.fault) {
    const [{ nodes }, cautions] = [scanner.stats(), { problems: [], unlisted: 0 }];
    return { normal: source.bytes, nodes, isSequence, isStrict: !isSequence, cautions, toSourceOffsets: (all) => all };
  }
  if (isStreamed(dialect)) throw explainFault(source, dialect, scanner.fault);
  if (source.bytes.length > LIMITS.indexedBytes) throw limitError("indexedBytes");
  if (source.bytes.length <= sizes.wholeBytes) return convertWhole(source, dialect);
  const converted = new Converter(source, dialect, sizes).run();
  if (converted) return converted;
  const error = findErrors(source, dialect);
  if (error) throw error;
  return convertWhole(source, dialect);
}

function isMarker({ insert }: Edit): boolean {
  return /^[#=]"/.test(insert);
}

/** From ascending offsets in `normal`, which `edits` made of `text`, to offsets in the bytes of `text`. */
function restorerOf(text: string, edits: Edit[], normal: Uint8Array): Restore {
  const [restore, byteOffsetOf] = [offsetRestorer(edits), byteOffsetFinder(text)];
  let [done, units] = [0, 0];
  return (byteOffset) => {
    [done, units] = [byteOffset, units + countUnits(normal, done, byteOffset)];
    return byteOffsetOf(restore(units));
  };
}

function convertWhole(source: Source, dialect: Dialect): Converted {
  const reading = readTolerantly(source.text(), dialect);
  const { found, tokenCount, isSequence } = reading;
  if (found.errors.length > 0) throw new ReadError(source, reading);
  const edits = sortEdits(found.conversions);
  const normal = encodeText(applyEdits(source.text(), edits));
  return {
    normal,
    nodes: tokenCount,
    isSequence,
    isStrict: !isSequence && !edits.some(isMarker),
    cautions: toProblems(source, found.warnings, "warning"),
    toSourceOffsets: (byteOffsets) => byteOffsets.map(restorerOf(source.text(), edits, normal)),
  };
}

/** A stretch, with only what is needed to read it again. */
interface Converting extends Pick<Stretch, "rest" | "toByteOffset" | "bounds"> {
  normalOffset: number;
}

class Converter {
  private readonly input: Buffered;
  private readonly walk: Walk;
  private readonly normal: ByteBuffer;
  private readonly stretches: Converting[] = [];
  private readonly cautions: ProblemList = { problems: [], unlisted: 0 };
  private hasMarker = false;

  constructor(source: Source, dialect: Dialect, sizes: Sizes) {
    this.input = new Buffered(source, source.encoding);
    this.walk = new Walk(this.input, new Head(this.input), dialect, true, sizes);
    // Memory that is never touched costs nothing, and growing would copy. `{a:1}` gains two fifths.
    this.normal = new ByteBuffer(Math.ceil(1.6 * this.input.size));
  }

  /** Undefined if a stretch is not valid. */
  run(): Converted | undefined {
    let [nodes, isSequence] = [0, false];
    try {
      for (const stretch of this.walk.stretches()) {
        if (typeof stretch === "number") continue;
        if (stretch.window?.changes.length) return undefined;
        this.add(stretch);
        nodes += stretch.nodes;
        isSequence ||= stretch.window?.isSequence === true;
      }
    } catch (error) {
      if (!(error instanceof BadByteError)) throw error;
    }
    if (!this.walk.isDone) return undefined;
    const { normal, cautions, hasMarker } = this;
    const toSourceOffsets = (byteOffsets: number[]): number[] => this.toSourceOffsets(byteOffsets);
    return { normal: normal.view(), nodes, isSequence, isStrict: !isSequence && !hasMarker, cautions, toSourceOffsets };
  }

  private add(stretch: Stretch): void {
    const { normal, cautions, input } = this;
    const { rest, toByteOffset, bounds, window, edits, mark } = stretch;
    this.stretches.push({ rest, toByteOffset, bounds, normalOffset: normal.length });
    if (window) {
      normal.append(encodeText(applyEdits(window.text, sortEdits(window.conversions))));
      this.hasMarker ||= window.conversions.some(isMarker);
      const listed = inTextOrder(window.warnings).slice(0, LIMITS.problems - cautions.problems.length);
      const toProblem = problemMaker(window, mark, input.bomUnits);
      cautions.problems.push(...listed.map((warning) => toProblem(warning, "warning")));
      cautions.unlisted += window.warnings.length - listed.length;
      return;
    }
    const flat = edits as FlatEdits;
    flat.apply(input.read(rest.byteOffset, toByteOffset), normal);
    for (let edit = 0; edit < flat.length && !this.hasMarker; edit++) this.hasMarker = (flat.tag(edit) & MARKER) > 0;
  }

  private restorerOf({ rest, toByteOffset, bounds, normalOffset }: Converting): Restore {
    if (!bounds) return this.walk.replayLane(rest, toByteOffset).restorer();
    const { text, conversions } = this.walk.replayWindow(rest, bounds);
    return restorerOf(text, sortEdits(conversions), this.normal.bytes.subarray(normalOffset));
  }

  private toSourceOffsets(byteOffsets: number[]): number[] {
    let current: { stretch: Converting; restore: Restore } | undefined;
    return byteOffsets.map((byteOffset) => {
      const stretch = this.stretches[lastAtOrBefore(this.stretches, byteOffset, ({ normalOffset }) => normalOffset)];
      if (current?.stretch !== stretch) current = { stretch, restore: this.restorerOf(stretch) };
      return stretch.rest.byteOffset + current.restore(byteOffset - stretch.normalOffset);
    });
  }
}
