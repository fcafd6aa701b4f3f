/* Pairs the members of two objects by key. Of duplicate keys the first goes with the first, and so on. */
import { areKeysEqual, areKeysSpeltAlike } from "../exact/scalars.ts";
import type { Located } from "../pieces/piece.ts";
import { limitError } from "../problem.ts";
import type { Task } from "../trampoline.ts";
import { Alignment, Queues, UNPAIRED } from "./alignment.ts";
import { Entries } from "./entries.ts";
import type { Scene, Take } from "./scene.ts";

/** So many pairs are handed on at once, if no key waits for its partner. */
const BATCH = 4096;

/** Each key waits until the other side comes to it, so two objects in much the same order need little memory. */
export function* alignMembers(scene: Scene, leftObject: Located, rightObject: Located, take: Take): Task<boolean> {
  const [left, right] = [new Entries(scene.left, leftObject), new Entries(scene.right, rightObject)];
  let alignment = new Alignment(scene, leftObject, rightObject);
  let waiting: Waiting | undefined;
  while (!left.isDone || !right.isDone) {
    const isInStep =
      !left.isDone &&
      !right.isDone &&
      areKeysEqual(left.piece.index, left.node, right.piece.index, right.node) &&
      !waiting?.has(left);
    if (isInStep) pairInStep(scene, alignment, left, right);
    else {
      waiting ??= new Waiting();
      waiting.step(alignment, left, right);
      if (waiting.isEmpty) waiting = undefined;
    }
    const size = Math.max(alignment.left.size, alignment.right.size);
    if (!waiting && size >= Math.min(BATCH, scene.caps.held)) {
      if (yield* take(alignment)) return true;
      alignment = new Alignment(scene, leftObject, rightObject);
    } else if (size > scene.caps.held) throw limitError("unpaired");
    if (scene.isDue()) yield;
  }
  return yield* take(alignment);
}

function pairInStep(scene: Scene, alignment: Alignment, left: Entries, right: Entries): void {
  const isSame =
    areKeysSpeltAlike(left.piece.index, left.node, right.piece.index, right.node) && scene.areEqual(left, right);
  if (isSame) alignment.addSame(left.number, right.number);
  else {
    const [leftSlot, rightSlot] = [alignment.left.add(left), alignment.right.add(right)];
    alignment.grow();
    alignment.pair(leftSlot, rightSlot);
  }
  left.advance();
  right.advance();
}

class Waiting {
  private readonly left = new Queues<string>();
  private readonly right = new Queues<string>();

  get isEmpty(): boolean {
    return this.left.size + this.right.size === 0;
  }

  has({ piece, node }: Entries): boolean {
    const key = piece.index.key(node);
    return this.left.has(key) || this.right.has(key);
  }

  /** A member whose partner waits goes alone, which brings the sides into step again. */
  step(alignment: Alignment, left: Entries, right: Entries): void {
    const leftKey = left.isDone ? undefined : left.piece.index.key(left.node);
    const rightKey = right.isDone ? undefined : right.piece.index.key(right.node);
    const isLeftAwaited = leftKey !== undefined && this.right.has(leftKey);
    const isRightAwaited = rightKey !== undefined && this.left.has(rightKey);
    if (leftKey !== undefined && (isLeftAwaited || !isRightAwaited)) {
      const [slot, partner] = [alignment.left.add(left), this.right.take(leftKey)];
      alignment.grow();
      if (partner === UNPAIRED) this.left.add(leftKey, slot);
      else alignment.pair(slot, partner);
      left.advance();
    }
    if (rightKey !== undefined && !isLeftAwaited) {
      const [slot, partner] = [alignment.right.add(right), this.left.take(rightKey)];
      alignment.grow();
      if (partner === UNPAIRED) this.right.add(rightKey, slot);
      else alignment.pair(partner, slot);
      right.advance();
    }
  }
}
