/* The first differences, with their places in the two texts. */
import type { Document } from "../document.ts";
import { LIMITS } from "../limits.ts";
import type { Place } from "../text/position.ts";
import { type Path, toPointer } from "../tree/paths.ts";
import { locate } from "../view/locate.ts";
import type { Work } from "../work.ts";
import type { Equality } from "./equality.ts";
import { pathOf, type Step } from "./listener.ts";
import type { Kind, Summary } from "./options.ts";
import { offsetOf } from "./side.ts";
import { walk } from "./walk.ts";

/** Where a value is, or its key if it has one. `path` is a JSON Pointer. */
export interface ValuePlace extends Place {
  path: string;
}

export interface Difference {
  kind: Kind;
  left?: ValuePlace;
  right?: ValuePlace;
}

/** From offsets in the pieces' text, in any order. */
export function* placesOf({ original, toOriginal }: Document, byteOffsets: number[]): Work<Place[]> {
  const ascending = byteOffsets.toSorted((a, b) => a - b);
  // An alias leads back to its anchor, so these need not ascend.
  const origins = toOriginal(ascending);
  const ranks = [...origins.keys()].sort((a, b) => origins[a] - origins[b]);
  const spots = yield* locate(
    original,
    ranks.map((rank) => origins[rank]),
  );
  const places = new Map(spots.map(({ line, column }, at) => [ascending[ranks[at]], { line, column }]));
  return byteOffsets.map((byteOffset) => places.get(byteOffset) as Place);
}

/** `onListed` hears of each while its values can be read. */
export function* listDifferences(
  scene: Equality,
  onListed?: (kind: Kind, step: Step) => void,
): Work<{ summary: Summary; differences: Difference[] }> {
  const found: { kind: Kind; left?: [Path, number]; right?: [Path, number] }[] = [];
  const summary = yield* walk(scene, {
    get isFull() {
      return found.length === LIMITS.problems;
    },
    difference(kind, step) {
      const { left, right } = step;
      found.push({
        kind,
        left: left && [pathOf(step, "left"), offsetOf(left)],
        right: right && [pathOf(step, "right"), offsetOf(right)],
      });
      onListed?.(kind, step);
      return undefined;
    },
  });
  const differences = found.map(({ kind }): Difference => ({ kind }));
  for (const side of ["left", "right"] as const) {
    const numbers = [...found.keys()].filter((number) => found[number][side]);
    const spots = numbers.map((number) => found[number][side] as [Path, number]);
    const places = yield* placesOf(
      scene[side].document,
      spots.map(([, byteOffset]) => byteOffset),
    );
    for (const [at, number] of numbers.entries())
      differences[number][side] = { path: toPointer(spots[at][0]), ...places[at] };
  }
  return { summary, differences };
}
