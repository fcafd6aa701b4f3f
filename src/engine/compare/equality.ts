/* Whether two containers are equal, with no more work than the first difference takes. */
import { areKeysSpeltAlike } from "../exact/scalars.ts";
import type { Located } from "../pieces/piece.ts";
import type { Task } from "../trampoline.ts";
import { type Alignment, UNPAIRED } from "./alignment.ts";
import { Entries } from "./entries.ts";
import { Fetch } from "./held.ts";
import { alignItems } from "./items.ts";
import { alignMembers } from "./members.ts";
import { findStaying } from "./order.ts";
import { pairEqual } from "./pair-equal.ts";
import { Scene } from "./scene.ts";
import { longOf, offsetOf } from "./side.ts";

function hasUnpaired({ ofLeft, ofRight }: Alignment): boolean {
  return ofLeft.includes(UNPAIRED) || ofRight.includes(UNPAIRED);
}

export class Equality extends Scene {
  /** Long pairs that differ. The descent would ask again at each level on the way to the difference. */
  private readonly unequal = new Set<string>();

  *proveEqual(left: Located, right: Located): Task<boolean> {
    const name = (longOf(left) || longOf(right)) && `${offsetOf(left)} ${offsetOf(right)}`;
    if (name && this.unequal.has(name)) return false;
    let differs: boolean;
    if (left.piece.index.isObject(left.node)) differs = yield* alignMembers(this, left, right, this.membersDiffer);
    else if (!this.criteria.ignoreOrder) differs = yield* this.itemsDiffer(left, right);
    else if (!name && this.left.hashOf(left.piece, left.node) !== this.right.hashOf(right.piece, right.node))
      differs = true;
    else differs = yield* alignItems(this, left, right, this.multisetsDiffer);
    if (name && differs) this.unequal.add(name);
    return !differs;
  }

  /** For two members with one key. True if their spellings of it differ and that counts. */
  areKeysAtOdds(left: Located, right: Located): boolean {
    if (areKeysSpeltAlike(left.piece.index, left.node, right.piece.index, right.node)) return false;
    this.summary.overlooked.spelling ||= !this.criteria.exact;
    return this.criteria.exact;
  }

  private *itemsDiffer(leftArray: Located, rightArray: Located): Task<boolean> {
    const [left, right] = [new Entries(this.left, leftArray), new Entries(this.right, rightArray)];
    for (; !left.isDone && !right.isDone; left.advance(), right.advance()) {
      if (!(this.areEqual(left, right) ?? (yield this.proveEqual(left.entry, right.entry)))) return true;
      if (this.isDue()) yield;
    }
    return left.isDone !== right.isDone;
  }

  private readonly multisetsDiffer = (alignment: Alignment): Task<boolean> => this.checkMultisets(alignment);
  private readonly membersDiffer = (alignment: Alignment): Task<boolean> => this.checkMembers(alignment);

  private *checkMultisets(alignment: Alignment): Task<boolean> {
    if (alignment.left.size !== alignment.right.size) return true;
    yield* pairEqual(this, alignment);
    if (hasUnpaired(alignment)) return true;
    this.summary.overlooked.itemOrder ||= findStaying(alignment).includes(0);
    return false;
  }

  private *checkMembers(alignment: Alignment): Task<boolean> {
    if (hasUnpaired(alignment)) return true;
    const { overlooked } = this.summary;
    const isReordered = !overlooked.keyOrder && findStaying(alignment).includes(0);
    if (isReordered && this.criteria.exact) return true;
    overlooked.keyOrder ||= isReordered;
    const [lefts, rights] = [
      new Fetch(alignment.left, alignment.ofRight),
      new Fetch(alignment.right, alignment.right.slots()),
    ];
    for (let at = 0; at < alignment.right.size; at++) {
      if (!lefts.has(at)) yield* lefts.load(at);
      if (!rights.has(at)) yield* rights.load(at);
      const [left, right] = [lefts.get(at), rights.get(at)];
      if (this.areKeysAtOdds(left, right) || !(this.areEqual(left, right) ?? (yield this.proveEqual(left, right))))
        return true;
      if (this.isDue()) yield;
    }
    return false;
  }
}
