/* Descends into the pairs that differ, and tells a listener of each difference in the order of the right side. */

import { drive, type Task } from "../trampoline.ts";
import type { Work } from "../work.ts";
import type { Alignment } from "./alignment.ts";
import type { Equality } from "./equality.ts";
import { Fetch } from "./held.ts";
import { alignItems } from "./items.ts";
import type { Listener, Pair, Step } from "./listener.ts";
import { alignMembers } from "./members.ts";
import type { Kind, Summary } from "./options.ts";
import { pairItems } from "./pair.ts";
import { ADD, ARRIVE, DEPART, type Drift, REMOVE, RUN, Script, STAY } from "./script.ts";

const KIND_OF: Record<number, Kind | undefined> = { [REMOVE]: "removed", [ADD]: "added", [ARRIVE]: "moved" };

class Walk {
  private readonly scene: Equality;
  private readonly listener: Listener;

  constructor(scene: Equality, listener: Listener) {
    this.scene = scene;
    this.listener = listener;
  }

  *start(): Task {
    const { left, right } = this.scene;
    const roots = { parent: undefined, left: left.root, right: right.root, at: 0, from: 0 };
    const isIgnored = left.isIgnored(roots.left.piece, roots.left.node);
    const task = isIgnored ? undefined : this.visit(roots);
    if (task) yield task;
  }

  /** Returns what is left to do. */
  private visit(pair: Pair, hasMoved = false): Task | undefined {
    const { scene } = this;
    const { left, right } = pair;
    const isEqual = !scene.areKeysAtOdds(left, right) && scene.areEqual(left, right);
    if (isEqual !== undefined) return this.settle(pair, isEqual, hasMoved);
    return scene.left.isMasked(left) || scene.right.isMasked(right)
      ? this.visitMasked(pair, hasMoved)
      : this.descend(pair);
  }

  private settle(pair: Pair, isEqual: boolean, hasMoved: boolean): Task | undefined {
    if (!isEqual) return this.report("changed", pair);
    if (pair.parent && !hasMoved) this.listener.same?.(pair.left.number, pair.right.number, 1);
    return undefined;
  }

  /** Even the keys inside a masked value are hidden, so it changes as a whole. */
  private *visitMasked(pair: Pair, hasMoved: boolean): Task {
    yield this.settle(pair, (yield this.scene.proveEqual(pair.left, pair.right)) as boolean, hasMoved);
  }

  private report(kind: Kind, step?: Step): Task | undefined {
    const { summary } = this.scene;
    summary.counts[kind]++;
    summary.total++;
    return step && !this.listener.isFull ? this.listener.difference(kind, step) : undefined;
  }

  private *descend(pair: Pair): Task {
    const { scene, listener } = this;
    const isObject = pair.left.piece.index.isObject(pair.left.node);
    const drift = { inserted: 0, removed: 0, passed: 0 };
    listener.open?.(pair);
    yield* (isObject ? alignMembers : alignItems)(scene, pair.left, pair.right, (alignment) =>
      this.follow(pair, alignment, isObject, drift),
    );
    listener.close?.(pair);
  }

  private *follow(parent: Pair, alignment: Alignment, isObject: boolean, drift: Drift): Task<boolean> {
    const { scene, listener } = this;
    if (!isObject) yield* pairItems(scene, alignment);
    const isOrdered = isObject ? scene.criteria.exact : !scene.criteria.ignoreOrder;
    const script = new Script(alignment, isOrdered);
    scene.summary.overlooked[isObject ? "keyOrder" : "itemOrder"] ||= script.isReordered;
    const indexes = listener.patches && !isObject ? script.indexes(drift, isOrdered) : undefined;
    const [lefts, rights] = [new Fetch(alignment.left, script.lefts), new Fetch(alignment.right, script.rights)];
    for (let at = 0, leftAt = -1, rightAt = -1, run = 0; at < script.actions.length; at++) {
      if (scene.isDue()) yield;
      const action = script.actions[at];
      if (action === RUN) {
        const { left, right, count } = alignment.runs[run++];
        listener.same?.(left, right, count);
        continue;
      }
      const [hasLeft, hasRight] = [action !== ADD, action !== REMOVE && action !== DEPART];
      const [leftSlot, rightSlot] = [hasLeft ? script.lefts[++leftAt] : 0, hasRight ? script.rights[++rightAt] : 0];
      const mayDiffer = hasLeft && hasRight && !alignment.isEqual[rightSlot];
      const kind = KIND_OF[action];
      if (!mayDiffer && (action === STAY || listener.isFull)) {
        if (action === STAY) listener.same?.(alignment.left.numbers[leftSlot], alignment.right.numbers[rightSlot], 1);
        else if (kind) this.report(kind);
        continue;
      }
      if (hasLeft && !lefts.has(leftAt)) yield* lefts.load(leftAt);
      if (hasRight && !rights.has(rightAt)) yield* rights.load(rightAt);
      const [left, right] = [hasLeft ? lefts.get(leftAt) : undefined, hasRight ? rights.get(rightAt) : undefined];
      const step = { parent, left, right, at: indexes?.at[at] ?? 0, from: indexes?.from[at] ?? 0 };
      if (action === DEPART) listener.departure?.(step, alignment.right.numbers[alignment.ofLeft[leftSlot]]);
      const telling = kind && this.report(kind, step);
      if (telling) yield telling;
      const visiting = mayDiffer && this.visit(step as Pair, action === ARRIVE);
      if (visiting) yield visiting;
    }
    return false;
  }
}

export function* walk(scene: Equality, listener: Listener): Work<Summary> {
  yield* drive(new Walk(scene, listener).start());
  return scene.summary;
}
