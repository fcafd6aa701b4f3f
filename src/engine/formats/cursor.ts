/* Goes through the data as the rules, the filter and the key order leave it, one value at a time. */
import { MASK } from "../options/table.ts";
import { type Entries, firstOf, type Located, type Piece, type Run, type Runs } from "../pieces/piece.ts";
import type { Workspace } from "../pieces/workspace.ts";
import { ROOT, type SpanIndex } from "../spans/span-index.ts";
import type { Plan } from "../writer/plan.ts";
import type { Ruling } from "../writer/ruling.ts";

export const SCALAR = 0;
export const OPEN = 1;
export const CLOSE = 2;
/** Nothing was read. It is a chance to pause. */
export const PAUSE = 3;
export const END = 4;

/** The node of the filter's array of matches, which the input does not have. */
export const NO_NODE = -1;
/** The node of the level that holds the one value with which the walk starts. */
const OUTSIDE = -2;
const NONE: number[] = [];

/** An open container. */
class Level {
  node = OUTSIDE;
  isObject = false;
  /** Of the piece that has the entries. */
  ruling: Ruling;
  runs: Runs<Entries> | undefined = undefined;
  again: Run<Entries>["again"] | undefined = undefined;
  /** The entries, or undefined to take the children in order. `at` is the next place in it, or the next child. */
  list: number[] | undefined = undefined;
  at = 0;
  end = 0;
  count = 0;

  constructor(ruling: Ruling) {
    this.ruling = ruling;
  }
}

/** A point in a walk of the whole data, from which another cursor can go on. It keeps no piece in memory. */
export type Mark = Pick<Level, "node" | "isObject" | "again" | "at" | "end" | "count">[];

export class Cursor {
  /** After `SCALAR` and `OPEN`: the value. With a workspace, its piece is valid until the next step. */
  piece: Piece;
  index: SpanIndex;
  node = NO_NODE;
  /** After `SCALAR`: the string that stands in for the value, such as `***`. Its own bytes must then not be shown. */
  placeholder: string | undefined;
  /** After `SCALAR` and `OPEN`: it has a key. */
  isMember = false;
  /** After `OPEN` and `CLOSE`. */
  isObject = false;
  /** After `SCALAR` and `OPEN`, how many entries came before it in its container. After `CLOSE`, how many that had. */
  count = 0;
  /** How many containers are round the value, or round the container that opens or closes. */
  depth = 0;
  /** How many containers the depth limit replaced, and how many matches the filter has given. */
  cutContainers = 0;
  matches = 0;
  readonly plan: Plan;
  private readonly space: Workspace | undefined;
  /** Nothing is left out of a short container, or put in another order. */
  private readonly isAsWritten: boolean;
  private maxDepth: number;
  private levels: Level[];
  private top = 0;
  /** The matches of a filter whose array the depth limit replaced. They are still to be counted. */
  private uncounted: Runs | undefined;

  /** It starts before the root, or at `mark`. The records of JSON Lines are an array. */
  constructor(plan: Plan, space?: Workspace, mark?: Mark) {
    const { top } = plan.pieces;
    const ruling = plan.ruling(top);
    const isOmitted = !plan.filter && ruling.actionsOf(ROOT)?.omit === true;
    plan.hasHidden ||= isOmitted;
    this.plan = plan;
    this.space = space;
    this.piece = top;
    this.index = top.index;
    this.isAsWritten = plan.rules.length === 0 && !plan.options.sortKeys;
    this.maxDepth =
      (plan.options.maxDepth ?? Number.POSITIVE_INFINITY) + Number(plan.pieces.survey.records && !plan.filter);
    const list = isOmitted ? NONE : [plan.filter ? NO_NODE : ROOT];
    this.levels = [Object.assign(new Level(ruling), { list, end: list.length })];
    if (mark) this.restore(mark);
  }

  /** Starts again, to walk one value alone. `depth` is the number of containers round it in the data. */
  enter({ piece, node }: Located, depth: number): void {
    const { plan } = this;
    const records = Number(plan.pieces.survey.records && !plan.filter);
    this.maxDepth = (plan.options.maxDepth ?? Number.POSITIVE_INFINITY) + records - depth;
    this.top = 0;
    Object.assign(this.levels[0], { ruling: plan.ruling(piece), list: [node], at: 0, end: 1, count: 0 });
  }

  next(): number {
    const level = this.levels[this.top];
    if (level.at === level.end) return level.runs && this.takeRun(level, level.runs) ? PAUSE : this.close(level);
    const { ruling, list } = level;
    const { piece } = ruling;
    const { index } = piece;
    const node = list ? list[level.at] : level.at;
    level.at = list ? level.at + 1 : index.next[node];
    this.piece = piece;
    this.index = index;
    this.node = node;
    this.isMember = level.isObject;
    this.count = level.count++;
    this.depth = this.top;
    this.placeholder = undefined;
    if (node !== NO_NODE && ruling.actionsOf(node)?.mask) {
      this.plan.hasHidden = true;
      this.placeholder = MASK;
    } else if (node === NO_NODE || index.isContainer(node)) {
      this.isObject = node !== NO_NODE && index.isObject(node);
      if (this.top < this.maxDepth) return this.open(ruling, node);
      this.cutContainers++;
      if (node === NO_NODE) this.uncounted = this.plan.filter?.runs(this.space);
      this.placeholder = this.isObject ? "[Object]" : "[Array]";
    }
    return SCALAR;
  }

  /** After `OPEN`: leaves the container unread, with no `CLOSE`. */
  skip(): void {
    this.top--;
  }

  /** Whether the open container that has `depth` others round it is an object. */
  isObjectAt(depth: number): boolean {
    return this.levels[depth + 1].isObject;
  }

  /** The point after the last step. Undefined in a long container that has given no entry yet. */
  mark(): Mark | undefined {
    const levels = this.levels.slice(0, this.top + 1);
    if (levels.some(({ runs, again }) => runs && !again)) return undefined;
    return levels.map(({ node, isObject, again, at, end, count }) => ({ node, isObject, again, at, end, count }));
  }

  private restore([outside, ...saved]: Mark): void {
    let { ruling } = Object.assign(this.levels[0], outside);
    for (const each of saved) {
      const level: Level = Object.assign(new Level(ruling), each);
      level.runs = level.again?.(this.space);
      if (level.runs) {
        const run = firstOf(level.runs);
        ruling = level.ruling = this.plan.ruling(run.piece);
        level.list = run.nodes;
      } else level.list = this.plan.entries(ruling, level.node, ruling.pen(level.node));
      this.top = this.levels.push(level) - 1;
    }
  }

  private open(ruling: Ruling, node: number): number {
    const { plan } = this;
    if (++this.top === this.levels.length) this.levels.push(new Level(ruling));
    const level = this.levels[this.top];
    const isLong = node === NO_NODE || node === ruling.piece.stub;
    const list = isLong ? NONE : this.isAsWritten ? undefined : plan.entries(ruling, node, ruling.pen(node));
    level.node = node;
    level.isObject = this.isObject;
    level.ruling = ruling;
    level.again = level.runs = undefined;
    if (isLong)
      level.runs = node === NO_NODE ? plan.filter?.runs(this.space) : plan.runs(ruling, ruling.pen(node), this.space);
    level.list = list;
    level.at = list ? 0 : node + 1;
    level.end = list ? list.length : ruling.piece.index.next[node];
    level.count = 0;
    return OPEN;
  }

  /** Returns false when there are no more. */
  private takeRun(level: Level, runs: Runs<Entries>): boolean {
    const { done, value } = runs.next();
    if (!value) return !done;
    level.ruling = this.plan.ruling(value.piece);
    level.again = value.again;
    level.list = value.nodes;
    level.at = value.nodes ? 0 : ROOT + 1;
    level.end = value.nodes?.length ?? value.piece.index.size;
    if (level.node === NO_NODE) this.matches += level.end;
    return true;
  }

  /** Returns false when there are no more. */
  private countMatches(): boolean {
    const step = this.uncounted?.next();
    if (step?.value) this.matches += step.value.nodes.length;
    return step?.done === false;
  }

  private close({ isObject, count }: Level): number {
    if (this.top === 0) return this.countMatches() ? PAUSE : END;
    this.isObject = isObject;
    this.count = count;
    this.depth = --this.top;
    return CLOSE;
  }
}
