/* What a host asks of the pipeline, and what it hears back. */
import type { Leak } from "./leak.ts";
import type { Loss } from "./loss.ts";
import { isForeign, plainLayout } from "./options/resolve.ts";
import type { ResolvedOptions } from "./options/types.ts";
import type { Mended } from "./problem.ts";
import type { ProblemList } from "./problem-list.ts";
import type { PlainLayout } from "./scanner/state.ts";
import type { Source } from "./source.ts";
import type { Stats } from "./stats.ts";
import type { Position } from "./text/position.ts";
import { type ByteSource, HeldBytes } from "./view/byte-source.ts";
import type { Syntax } from "./writer/syntax.ts";

export interface Task {
  options: ResolvedOptions;
  /** Each includes the verdict, the counts and the matches of each rule. */
  wants: "output" | "warnings" | "verdict";
  /** Mend the input first, if it is some kind of JSON. */
  repairs?: boolean;
  /** A sequence of records is written as one array. */
  joinsRecords?: boolean;
  /** What else the filter may mean. If it has no match, the first of these that has one is used. */
  otherQueries?: string[];
  /** For CSV that is written, where that is not the one that is read. */
  outputDelimiter?: string;
  /** Invalid input in memory gives no output at all, at the cost of another scan. */
  checksFirst?: boolean;
  /** The sizes in the stats may be left at nothing. For CSV and YAML they take a pass of their own. */
  skipsSizes?: boolean;
  /** Stop at the first error, for a host that lists them all by other means. */
  isHasty?: boolean;
}

export interface Input {
  /** UTF-8 with no BOM. For a task that `streams`, it may lack some or all of them, and then only one error is given. */
  bytes: ByteSource;
  /** What they were before. */
  encoding: string;
  /** The same bytes, if they are all in memory. */
  source?: Source;
  /** Their end, if the host has counted their lines anyway. */
  end?: Position;
}

export function inputOf(source: Source): Input {
  return { bytes: new HeldBytes(source.bytes), encoding: source.encoding, source };
}

/** What must be said before the output comes. */
export type Note =
  | { kind: "fixes"; fixes: Mended[]; unlisted: number }
  | { kind: "changed"; values: ProblemList }
  | { kind: "leaks"; leaks: Leak[] };

/** Output, which is valid until the next step; a note; or a chance to pause. */
export type Step = Uint8Array | Note | undefined;

export interface Outcome {
  stats: Stats;
  /** Empty unless they are wanted. */
  warnings: ProblemList;
  /** Set if the input fails its schema. */
  violations?: ProblemList;
  /** For each rule, the number of its matches. */
  ruleCounts: number[];
  syntax: Syntax;
  losses: Loss[];
  leaks: Leak[];
}

export type Findings = Pick<Outcome, "warnings" | "violations">;

/** The scanner's layout, if it can write what `task` asks for by itself. */
export function layoutOf({ options, joinsRecords }: Task): PlainLayout | undefined {
  return joinsRecords && options.dialect === "jsonl" ? undefined : plainLayout(options);
}

/** Whether one pass in order is enough, so that the input need not be kept. */
export function streams(task: Task): boolean {
  return !task.repairs && task.wants !== "warnings" && !isForeign(task.options.dialect) && layoutOf(task) !== undefined;
}
