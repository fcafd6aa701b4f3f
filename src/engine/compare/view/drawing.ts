/* Listens to a comparison, and draws the containers that lead to each difference. What is equal stays folded. */
import { LIMITS } from "../../limits.ts";
import { MASK } from "../../options/table.ts";
import { brief, contrast } from "../contrast.ts";
import type { Listener, Pair, Step } from "../listener.ts";
import type { Kind } from "../options.ts";
import type { Scene } from "../scene.ts";
import { type Entry, keyOf, longOf, offsetOf } from "../side.ts";
import { Contents } from "./contents.ts";
import { BOTH, type Fold, LEFT, RIGHT, type Row, type Trail, trailOf } from "./row.ts";
import { bracketsOf, type Containers, lineOf, partOf, SAME, Spread } from "./spread.ts";

/** Rows of an added or removed value: for so many differences the first figure, and then the second. */
const VALUE_ROWS = [40, 4];
const ROOMY_DIFFERENCES = 1000;
/** Equal scalars that stay in sight beside a change and at the start of a container. The first of a record is often its id. */
const CONTEXT = 2;

export interface Drawn {
  kind: Kind;
  trail: Trail;
  /** For each side, byte offsets in the pieces' text: the start, and the end of a short value. A side that lacks the value has the start of the container. */
  spans: number[][];
}

/** An open pair of containers. It has no rows until a difference is found in it. */
interface Level {
  pair: Pair;
  trail?: Trail;
  /** The equal entries since its last row. */
  runs: number[];
  count: number;
  containers?: Containers;
  /** The last row of an entry, for each side. It loses its comma when the level closes. */
  last: (Row | undefined)[];
}

export class Drawing implements Listener {
  readonly rows: Row[] = [];
  readonly differences: Drawn[] = [];
  /** Where the rows stop at the limit. */
  cut: Row | undefined;
  hasMasked = false;
  private readonly scene: Scene;
  private readonly most: number;
  private readonly levels: Level[] = [];
  /** How many of the levels have rows. */
  private shown = 0;
  private arrival: Step | undefined;
  private departures = 0;
  /** The halves of moves that lack their other half, by container and new number. */
  private readonly halves = new WeakMap<Pair, Map<number, Row>>();

  constructor(scene: Scene, most: number = LIMITS.drawnDifferences) {
    this.scene = scene;
    this.most = most;
  }

  get isFull(): boolean {
    return this.cut !== undefined;
  }

  open(pair: Pair): void {
    this.levels.push({ pair, runs: [], count: 0, last: [] });
  }

  same(left: number, right: number, count: number): void {
    if (this.cut) return;
    const level = this.levels[this.levels.length - 1];
    const { runs } = level;
    const end = runs.length;
    if (runs[end - 3] + runs[end - 1] === left && runs[end - 2] + runs[end - 1] === right) runs[end - 1] += count;
    else runs.push(left, right, count);
    level.count += count;
  }

  close(pair: Pair): void {
    const depth = this.levels.length - 1;
    if (depth < this.shown) this.addStretch(depth, true);
    const { last } = this.levels.pop() as Level;
    if (depth >= this.shown) {
      if (pair.parent && pair !== this.arrival) this.same(pair.left.number, pair.right.number, 1);
      return;
    }
    this.shown = depth;
    for (const [side, row] of last.entries()) if (row) row.commas &= side === 0 ? ~LEFT : ~RIGHT;
    const closer = { text: bracketsOf(pair.left)[1], marks: [] };
    this.add([{ ...SAME, depth, commas: BOTH, left: closer, right: closer }], depth);
  }

  departure(step: Step, to: number): void {
    // So many that are yet to arrive will fill the list anyway.
    if (this.cut || this.departures++ >= this.most) return;
    const entry = step.left as Entry;
    const depth = this.showLevels();
    // Its new place is not known yet, and a rule may hide it there.
    const isContainer = entry.piece.index.isContainer(entry.node);
    const stand = isContainer ? [...bracketsOf(entry)].join("…") : "…";
    const left = lineOf(this.scene.left, entry, this.scene.left.hasMasks ? stand : brief(this.scene, step));
    const note = keyOf(entry) === undefined ? `moved to [${to}]` : "moved";
    this.addHalf(step, to, { kind: "moved", sides: LEFT, depth, commas: LEFT, left, note });
  }

  difference(kind: Kind, step: Step): undefined {
    const { left, right, parent } = step;
    const depth = this.showLevels();
    const difference = this.differences.length;
    if (difference === this.most) {
      this.cut = { ...SAME, depth, commas: 0 };
      this.rows.push(this.cut);
      return;
    }
    const container = this.levels.at(-1)?.trail;
    const spans = [spanOf(left, parent?.left), spanOf(right, parent?.right)];
    const trail = trailOf(container, left, right);
    if (right ? this.scene.right.hidesKey(right) : this.scene.left.hidesKey(left as Entry)) trail.key = MASK;
    this.differences.push({ kind, trail, spans });
    if (kind === "moved") this.addArrival(step as Pair, depth, difference);
    else if (kind === "changed") this.add(this.changeOf(step as Pair, depth, difference), depth);
    else this.add(this.spread(kind, left ? LEFT : RIGHT, (left ?? right) as Entry, difference), depth);
  }

  private addArrival(step: Pair, depth: number, difference: number): void {
    const right = lineOf(this.scene.right, step.right, brief(this.scene, step));
    const note = keyOf(step.left) === undefined ? `moved from [${step.left.number}]` : "moved";
    this.arrival = step;
    this.addHalf(step, step.right.number, {
      kind: "moved",
      sides: RIGHT,
      depth,
      commas: RIGHT,
      right,
      note,
      difference,
    });
  }

  /** Both halves of a move lead to its difference. */
  private addHalf({ parent }: Step, to: number, row: Row): void {
    const halves = this.halves.get(parent as Pair) ?? new Map<number, Row>();
    const first = halves.get(to);
    if (first) first.difference = row.difference ??= first.difference;
    else this.halves.set(parent as Pair, halves.set(to, row));
    this.add([row], row.depth);
  }

  private changeOf({ left, right }: Pair, depth: number, difference: number): Row[] {
    const { scene } = this;
    const isMasked = scene.left.isMasked(left) || scene.right.isMasked(right);
    if (isMasked || [left, right].every(({ piece, node }) => !piece.index.isContainer(node))) {
      const [before, after] = contrast(scene, left, right);
      this.hasMasked ||= isMasked;
      const lines = { left: lineOf(scene.left, left, before), right: lineOf(scene.right, right, after) };
      return [{ kind: "changed", sides: BOTH, depth, commas: BOTH, difference, ...lines }];
    }
    const [first, ...lefts] = this.spread("changed", LEFT, left, difference);
    const [second, ...rights] = this.spread("changed", RIGHT, right, difference);
    return [{ ...first, right: second.right, sides: BOTH, commas: first.commas | second.commas }, ...lefts, ...rights];
  }

  private spread(kind: Kind, sides: number, entry: Entry, difference: number): Row[] {
    const spread = new Spread(
      this.scene,
      { kind, sides, difference },
      VALUE_ROWS[Number(difference >= ROOMY_DIFFERENCES)],
    );
    spread.addEntry(entry, undefined, this.levels.at(-1)?.trail, this.levels.length);
    this.hasMasked ||= spread.hasMasked;
    return spread.rows;
  }

  /** Draws all that comes before the next entry. Returns the depth of that. */
  private showLevels(): number {
    const { scene, levels, rows } = this;
    for (; this.shown < levels.length; this.shown++) {
      const [depth, level] = [this.shown, levels[this.shown]];
      const { left, right } = level.pair;
      const opener = bracketsOf(left)[0];
      const lines = {
        sides: BOTH,
        commas: 0,
        left: lineOf(scene.left, left, opener),
        right: lineOf(scene.right, right, opener),
      };
      level.trail = trailOf(levels[depth - 1]?.trail, left, right);
      // A record that moved and was edited is drawn once, in place of its preview.
      if (level.pair === this.arrival) Object.assign(rows[rows.length - 1], lines);
      else {
        if (depth > 0) this.addStretch(depth - 1);
        rows.push({ ...SAME, depth, ...lines });
      }
    }
    if (levels.length > 0) this.addStretch(levels.length - 1);
    return levels.length;
  }

  private addStretch(depth: number, isLast = false): void {
    const level = this.levels[depth];
    const { pair, runs, count } = level;
    if (count === 0) return;
    [level.runs, level.count] = [[], 0];
    const fold = { container: level.trail as Trail, isObject: bracketsOf(pair.left) === "{}", runs, count };
    const spread = new Spread(this.scene, SAME, Number.POSITIVE_INFINITY);
    // A long container would have to be read again.
    if (longOf(pair.left) || longOf(pair.right)) spread.addFold(fold, depth + 1);
    else {
      const { left, right } = this.scene;
      level.containers ??= { lead: new Contents(right, pair.right), other: new Contents(left, pair.left) };
      const [head, tail] = findContext(fold, level.containers.lead, isLast);
      spread.addEntries(partOf(fold, 0, head), level.containers, depth + 1);
      spread.addFold(partOf(fold, head, tail), depth + 1);
      spread.addEntries(partOf(fold, tail, count), level.containers, depth + 1);
    }
    this.hasMasked ||= spread.hasMasked;
    this.add(spread.rows, depth + 1);
  }

  /** `rows` end with the end of an entry at `depth`. */
  private add(rows: Row[], depth: number): void {
    const level = this.levels[depth - 1];
    for (const row of rows) {
      this.rows.push(row);
      if (!level) row.commas &= row.depth === 0 ? 0 : BOTH;
      else for (const side of [0, 1]) if (row.sides & (side === 0 ? LEFT : RIGHT)) level.last[side] = row;
    }
  }
}

function spanOf(entry: Entry | undefined, container: Entry | undefined): number[] {
  if (!entry || longOf(entry)) return [offsetOf(entry ?? (container as Entry))];
  const { piece, node } = entry;
  // In a piece of entries from here and there, the byte after one is the start of another.
  return [offsetOf(entry), piece.offsetOf(piece.index.to[node] - 1) + 1];
}

/** The entries of `fold` that are folded are those from the first number up to the second. */
function findContext(fold: Fold, contents: Contents, isLast: boolean): [head: number, tail: number] {
  const isOneLine = (at: number): boolean => {
    const { piece, node } = contents.at(partOf(fold, at, at + 1).runs[1]) as Entry;
    return piece.index.next[node] === node + 1;
  };
  let [head, tail] = [0, fold.count];
  while (head < Math.min(CONTEXT, tail) && isOneLine(head)) head++;
  while (!isLast && tail > Math.max(fold.count - CONTEXT, head) && isOneLine(tail - 1)) tail--;
  return tail - head === 1 && isOneLine(head) ? [tail, tail] : [head, tail];
}
