/* The two documents side by side, as rows. No row holds a piece, so they outlive the walk. */
import type { Path } from "../../tree/paths.ts";
import type { Marked } from "../contrast.ts";
import type { Kind } from "../options.ts";
import { type Entry, keyOf } from "../side.ts";

/** Bits for the sides. */
export const LEFT = 1;
export const RIGHT = 2;
export const BOTH = LEFT | RIGHT;

export type SideName = "left" | "right";

/** The way to an entry on each side that has it: its number in the container that `parent` leads to. */
export interface Trail {
  parent: Trail | undefined;
  key: string | undefined;
  left: number | undefined;
  right: number | undefined;
}

/** Entries of a container that are not drawn until they are asked for. */
export interface Fold {
  container: Trail;
  isObject: boolean;
  /** Three numbers for each run of neighbours: its first on the left, its first on the right, and its length. */
  runs: number[];
  count: number;
}

export interface Row {
  kind: Kind | "same";
  depth: number;
  /** The sides on which it stands, and those on which a comma follows it. */
  sides: number;
  commas: number;
  left?: Marked;
  right?: Marked;
  /** The number of the difference that it shows. */
  difference?: number;
  /** Words that are no part of the text, such as where an item has moved to. */
  note?: string;
  fold?: Fold;
}

export function trailOf(parent: Trail | undefined, left: Entry | undefined, right: Entry | undefined): Trail {
  return { parent, key: keyOf((right ?? left) as Entry), left: left?.number, right: right?.number };
}

/** From the first entry under the root. */
export function stepsOf(trail: Trail): Trail[] {
  const steps: Trail[] = [];
  for (let at = trail; at.parent; at = at.parent) steps.push(at);
  return steps.reverse();
}

export function pathAlong(trail: Trail, side: SideName): Path {
  return stepsOf(trail).map((step) => step.key ?? (step[side] as number));
}
