/* What a comparison tells as it goes. The list, the patch and the page's rows are each a listener. */

import type { Task } from "../trampoline.ts";
import type { Path } from "../tree/paths.ts";
import type { Kind } from "./options.ts";
import { type Entry, keyOf } from "./side.ts";

/** An entry of either side, or a pair of them. They are valid until the next step in the same container. */
export interface Step {
  /** The pair of containers that it is in. The roots have none. */
  parent: Pair | undefined;
  left: Entry | undefined;
  right: Entry | undefined;
  /** For a listener that `patches`, in an array: see `Script.indexes`. */
  at: number;
  from: number;
}

export interface Pair extends Step {
  left: Entry;
  right: Entry;
}

export interface Listener {
  /** It wants no more, so the rest is only counted. */
  readonly isFull: boolean;
  readonly patches?: boolean;
  difference(kind: Kind, step: Step): Task | undefined;
  /** Before and after the entries of two containers, which may turn out to be equal. */
  open?(pair: Pair): void;
  close?(pair: Pair): void;
  /** So many entries of the open containers, from these numbers on, are equal. */
  same?(left: number, right: number, count: number): void;
  /** The old place of an entry that has moved to the number `to`. */
  departure?(step: Step, to: number): void;
}

export function pathOf(step: Step, side: "left" | "right"): Path {
  const path: Path = [];
  for (let at = step; at.parent; at = at.parent) {
    const entry = at[side] as Entry;
    path.push(keyOf(entry) ?? entry.number);
  }
  return path.reverse();
}
