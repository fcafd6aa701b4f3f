import { explainFault, ReadError } from "./diagnose.ts";
import { LIMITS } from "./limits.ts";
import { isStreamed } from "./options/resolve.ts";
import type { Dialect } from "./options/types.ts";
import { type Edit, limitError } from "./problem.ts";
import { findDuplicateKeys, type ProblemList, toProblems } from "./problem-list.ts";
import type { Source } from "./source.ts";
import { buildIndex, statsOfIndex } from "./spans/build.ts";
import type { SpanIndex } from "./spans/span-index.ts";
import type { Stats } from "./stats.ts";
import { applyEdits, offsetRestorer, sortEdits } from "./text/edits.ts";
import { advance, countUnits, START } from "./text/position.ts";
import { encodeText } from "./text/utf8.ts";
import type { Departure } from "./tolerant/departures.ts";
import { readTolerantly } from "./tolerant/reader.ts";

/** A valid input in any dialect, with its index built on first use. */
export class Document {
  readonly source: Source;
  readonly stats: Stats;
  /** Where the dialect reads a value as other than it looks, as with `010`. */
  readonly cautions: Departure[] = [];
  private builtIndex: SpanIndex | undefined;
  /** What made the normal form out of the source. */
  private readonly conversions: Edit[] = [];

  /** Throws a `JsonError` for invalid input. `stats` saves the scan, if one has been done. */
  constructor(source: Source, dialect: Dialect, stats?: Stats) {
    this.source = source;
    if (stats) {
      this.stats = stats;
      return;
    }
    // Every dialect takes strict JSON, and the scanner reads that far faster.
    const scanner = source.scanner(dialect === "jsonl").check(source.bytes);
    if (!scanner.fault) {
      this.stats = scanner.stats();
      return;
    }
    if (isStreamed(dialect)) throw explainFault(source, dialect, scanner.fault);

    const reading = readTolerantly(source.text(), dialect);
    if (reading.found.errors.length > 0) throw new ReadError(source, reading);
    this.conversions = sortEdits(reading.found.conversions);
    this.cautions = reading.found.warnings;
    const normal = encodeText(applyEdits(source.text(), this.conversions));
    this.builtIndex = buildIndex(normal, reading.tokenCount, reading.isSequence);
    this.stats = statsOfIndex(this.builtIndex, advance(START, source.bytes));
  }

  get index(): SpanIndex {
    const { bytes } = this.source;
    if (bytes.length > LIMITS.indexedBytes) throw limitError("indexedBytes");
    this.builtIndex ??= buildIndex(bytes, this.stats.nodes, this.stats.rootType === "records");
    return this.builtIndex;
  }

  changedValues(): ProblemList {
    return this.cautions.length > 0 ? toProblems(this.source, this.cautions, "warning") : { problems: [], unlisted: 0 };
  }

  warnings(): ProblemList {
    const { source } = this;
    if (source.bytes.length > LIMITS.repairBytes) return { problems: [], unlisted: 0 };
    const duplicates = findDuplicateKeys(source, this.index, offsetRestorer(this.conversions));
    const others = this.changedValues();
    const problems = [...duplicates.problems, ...others.problems].sort((a, b) => a.from - b.from);
    const excess = problems.splice(LIMITS.problems).length;
    return { problems, unlisted: duplicates.unlisted + others.unlisted + excess };
  }

  /** Where a node, or its key, starts in the source's bytes. */
  sourceOffsetOf(node: number): number {
    const { bytes, keyFrom, from } = this.index;
    const byteOffset = keyFrom[node] || from[node];
    if (this.conversions.length === 0) return byteOffset;
    const unitOffset = offsetRestorer(this.conversions)(countUnits(bytes, 0, byteOffset));
    return encodeText(this.source.text().slice(0, unitOffset)).length;
  }
}
