/* The selectors of RFC 9535. Each picks from a container's entries in one piece, which may be some of a long one's. */
import type { Piece } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import type { Long } from "../pieces/survey.ts";
import { keyMatcher } from "../spans/keys.ts";
import { ROOT } from "../spans/span-index.ts";

export type Test = (piece: Piece, node: number) => boolean;

/** The parts of a long container to go through: from `place`, forwards or backwards by `step`. */
export interface Route {
  place: number;
  step: number;
  /** Entries outside `least` to `most` are not wanted. */
  least: number;
  most: number;
}

export interface Select {
  from(piece: Piece, container: number, found: number[]): void;
  /** Undefined if it selects nothing from `long`. */
  route(long: Long): Route | undefined;
}

export const EVERY_PART: Route = { place: 0, step: 1, least: 0, most: Number.POSITIVE_INFINITY };

export function entriesWhere(test: Test): Select {
  return {
    from(piece, container, found) {
      const { next } = piece.index;
      for (let child = container + 1; child < next[container]; child = next[child])
        if (test(piece, child)) found.push(child);
    },
    route: () => EVERY_PART,
  };
}

export function named(name: string): Select {
  const isNamed = keyMatcher(name);
  return {
    from({ index }, container, found) {
      if (!index.isObject(container)) return;
      const { next } = index;
      for (let child = container + 1; child < next[container]; child = next[child])
        if (isNamed(index, child)) found.push(child);
    },
    route: (long) => (long.isObject ? EVERY_PART : undefined),
  };
}

export function item(pieces: Pieces, number: number): Select {
  return slice(pieces, number, number === -1 ? null : number + 1, 1, true);
}

/** An item that is `isExact` is not there if it lies before the start, where a slice would begin at the start. */
export function slice(pieces: Pieces, start: number | null, end: number | null, step: number, isExact = false): Select {
  // Only then is the length needed, which for a long array waits for the scan to pass its end.
  const needsLength = step < 0 || (start ?? 0) < 0 || (end ?? 0) < 0;
  const lengthOf = (long: Long): number => (needsLength ? pieces.countOf(long) : Number.POSITIVE_INFINITY);
  const bounds = (length: number): [first: number, stop: number] => {
    const [least, most] = step > 0 ? [0, length] : [-1, length - 1];
    const clamp = (at: number): number => Math.min(Math.max(at < 0 ? at + length : at, least), most);
    if (step === 0 || (isExact && (start as number) < -length)) return [0, 0];
    return [
      start === null ? (step > 0 ? least : most) : clamp(start),
      end === null ? (step > 0 ? most : least) : clamp(end),
    ];
  };
  return {
    from({ index, parent, first: skipped }, container, found) {
      if (!index.isArray(container) || step === 0) return;
      const items = index.children(container);
      const long = container === ROOT ? parent : undefined;
      const [first, stop] = bounds(long ? lengthOf(long) : items.length).map((at) => at - (long ? skipped : 0));
      const stepsBefore = Math.max(Math.ceil(((step > 0 ? 0 : items.length - 1) - first) / step), 0);
      for (let at = first + stepsBefore * step; (stop - at) * step > 0 && at >= 0 && at < items.length; at += step)
        found.push(items[at]);
    },
    route(long) {
      if (long.isObject) return undefined;
      const [first, stop] = bounds(lengthOf(long));
      if (first === stop || (stop - first) * step < 0) return undefined;
      const [least, most] = step > 0 ? [first, stop - 1] : [stop + 1, first];
      return { place: pieces.placeOf(long, first), step: Math.sign(step), least, most };
    },
  };
}
