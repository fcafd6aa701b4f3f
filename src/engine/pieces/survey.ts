/* Follows a scan, and notes where its document can be cut into pieces. It reads no bytes itself. */
import { KB, MB } from "../limits.ts";
import { type Registers, trail } from "../scanner/hot-loop.ts";
import { CLOSE_OBJECT } from "../text/codes.ts";

export interface Grain {
  /** A container of more bytes than this is long. */
  longBytes: number;
  /** A run of small entries ends at the first chance after this many. */
  runBytes: number;
}

/** Most records are whole in one piece, and a piece with its index fits the processor's cache. */
export const GRAIN: Grain = { longBytes: MB, runBytes: 256 * KB };

/** A container that is too long to index whole. */
export interface Long {
  from: number;
  isObject: boolean;
  /** Where it stands among the parts of its parent. The root has none. */
  parent: Long | undefined;
  place: number;
  parts: Part[];
  /** The scan has passed its end, so `parts` has them all. */
  isClosed: boolean;
}

/** A run of small entries, or one long entry up to its opening bracket. */
export interface Part {
  from: number;
  to: number;
  /** The number of its first entry, and how many it has. A container of nothing but blanks is counted as having one. */
  first: number;
  count: number;
  /** No fewer than the values in it. */
  nodes: number;
  long: Long | undefined;
}

/** An open container. Each `nodes` is the count of values at an edge of a step, so that differences are upper bounds. */
interface Level {
  from: number;
  parts: Part[];
  isObject: boolean;
  long: Long | undefined;
  /** The entry that is being read, and the run that has no part yet. */
  entry: { from: number; number: number; nodes: number };
  run: { from: number; first: number; nodes: number };
}

function newLevel(from: number, isObject: boolean, nodes: number): Level {
  const entry = { from: from + 1, number: 0, nodes };
  return { from, parts: [], isObject, long: undefined, entry, run: { from: from + 1, first: 0, nodes } };
}

function endRun({ parts, run }: Level, to: number, next: number, nodes: number): void {
  const { from, first } = run;
  if (next > first) parts.push({ from, to, first, count: next - first, nodes: nodes - run.nodes, long: undefined });
}

export class Survey {
  readonly records: boolean;
  readonly grain: Grain;
  /** Undefined while the whole document is short. */
  root: Long | undefined;
  isComplete = false;
  /** The steps that had a token, which leaves out any long run of blanks round the document. */
  from = 0;
  to = 0;
  nodes = 0;
  private size = 0;
  /** By depth. The first is the array that JSON Lines implies. */
  private readonly levels = [newLevel(-1, false, 0)];
  /** The least depth that has no long container open. */
  private shortDepth: number;

  constructor(records: boolean, grain = GRAIN) {
    this.records = records;
    this.grain = grain;
    this.shortDepth = records ? 0 : 1;
  }

  /** For `Scanner.onStep`. */
  readonly follow = ({ counts, closers, depth, floor, read, written }: Registers, base: number): void => {
    const { levels } = this;
    const before = this.nodes;
    this.nodes = counts.objects + counts.arrays + counts.strings + counts.numbers + counts.booleans + counts.nulls;
    this.size = base + read;
    if (written > 0) this.to = this.size;
    else if (this.to === this.from) this.from = this.to = this.size;
    const endOf = (at: number): number => (at > floor ? base + trail.closes[at] + 1 : this.size);
    for (let at = this.shortDepth; at < levels.length && endOf(at) - levels[at].from > this.grain.longBytes; at++)
      this.promote(at);
    for (let at = levels.length - 1; at > floor; at--) this.close(endOf(at), trail.closedCommas[at], before);

    for (let at = floor; at <= depth; at++) {
      if (at > floor) levels.push(newLevel(base + trail.opens[at], closers[at] === CLOSE_OBJECT, before));
      if (trail.commas[at] === 0) continue;
      const level = levels[at];
      const [from, number] = [base + trail.lastCommas[at] + 1, level.entry.number + trail.commas[at]];
      level.entry = { from, number, nodes: this.nodes };
      if (from - level.run.from < this.grain.runBytes) continue;
      endRun(level, from, number, this.nodes);
      level.run = { from, first: number, nodes: before };
    }
  };

  /** Call when the scan has found the input valid. */
  end(): void {
    this.close(this.size + 1, 0, this.nodes);
    this.isComplete = true;
  }

  private promote(depth: number): void {
    const [level, outer] = [this.levels[depth], this.levels[depth - 1]];
    const parent = outer?.long;
    if (parent) endRun(outer, outer.entry.from, outer.entry.number, outer.entry.nodes);
    const { from, isObject, parts } = level;
    const long = {
      from: Math.max(from, 0),
      isObject,
      parent,
      place: parent?.parts.length ?? 0,
      parts,
      isClosed: false,
    };
    parent?.parts.push({ from: outer.entry.from, to: from + 1, first: outer.entry.number, count: 1, nodes: 1, long });
    level.long = long;
    this.root ??= long;
    this.shortDepth = depth + 1;
  }

  private close(to: number, commas: number, nodesBefore: number): void {
    const level = this.levels.pop() as Level;
    if (!level.long) return;
    endRun(level, to - 1, level.entry.number + commas + 1, this.nodes);
    level.long.isClosed = true;
    this.shortDepth = this.levels.length;
    const outer = this.levels.at(-1);
    if (outer) outer.run = { from: to, first: outer.entry.number + 1, nodes: nodesBefore };
  }
}
