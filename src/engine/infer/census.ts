/* The shape of all the data, arrays included. Past a few, the ids of one object share a shape, so memory stays flat. */
import { compareNumbers, isDigitsAlone } from "../exact/numbers.ts";
import { CLOSE, type Cursor, OPEN, SCALAR } from "../formats/cursor.ts";
import { LIMITS } from "../limits.ts";
import { limitError } from "../problem.ts";
import { Shape } from "../shape/shape.ts";
import { Trail } from "../shape/trail.ts";
import type { SpanIndex } from "../spans/span-index.ts";
import { MINUS, NINE, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "../text/codes.ts";
import { isId } from "./ids.ts";

/** An object with more ids than this, or more keys of any kind, is a dictionary. */
const MOST_IDS = 32;
const MOST_KEYS = 1000;
/** Once half of the limit on paths is used, this many keys make a dictionary. */
const MOST_KEYS_WHEN_CROWDED = 100;
const SAFE = String(Number.MAX_SAFE_INTEGER);

export const HAS_FRACTION = 1;
export const HAS_HUGE = 2;
/** It is too deep for its entries to have been looked at. */
export const IS_CUT = 4;

export class Census {
  readonly root = new Shape(0);
  /** For a dictionary, the one shape of all its later members. */
  readonly pools = new Map<Shape, Shape>();
  /** By the id of a shape. */
  readonly flags = [0];
  private readonly idCounts = new Map<Shape, number>();
  private readonly trail = new Trail(this.root, false, (parent, key, use) => this.make(parent, key, use));

  /** Takes the cursor's last step. */
  take(cursor: Cursor, event: number): void {
    if (event === CLOSE) this.trail.pop();
    else if (event === OPEN) this.open(cursor);
    else if (event === SCALAR) {
      const { index, node, placeholder } = cursor;
      const shape = this.trail.find(cursor) as Shape;
      const first = placeholder === undefined ? index.firstByte[node] : QUOTE;
      shape.add(first);
      if (first >= MINUS && first <= NINE) this.flags[shape.id] |= flagsOfNumber(index, node);
    }
  }

  private open(cursor: Cursor): void {
    const shape = this.trail.find(cursor) as Shape;
    shape.add(cursor.isObject ? OPEN_OBJECT : OPEN_ARRAY);
    if (this.trail.depth < LIMITS.typedDepth) this.trail.push(shape);
    else {
      this.flags[shape.id] |= IS_CUT;
      cursor.skip();
    }
  }

  private make(parent: Shape, key: string | undefined, use: number): Shape {
    const { pools, idCounts } = this;
    if (key === undefined) return this.add(parent, key, use);
    // All the later uses of a duplicate key share one shape.
    const known = pools.get(parent) ?? (use > 2 ? parent.member(key, 2) : undefined);
    if (known) return known;
    const ids = (idCounts.get(parent) ?? 0) + Number(isId(key));
    if (ids > 0) idCounts.set(parent, ids);
    const mostKeys = this.flags.length > LIMITS.typedPaths / 2 ? MOST_KEYS_WHEN_CROWDED : MOST_KEYS;
    if (ids <= MOST_IDS && parent.members.length < mostKeys) return this.add(parent, key, use);
    const pool = this.add(undefined, "", 1);
    pools.set(parent, pool);
    return pool;
  }

  private add(parent: Shape | undefined, key: string | undefined, use: number): Shape {
    if (this.flags.length === LIMITS.typedPaths) throw limitError("typedPaths");
    return new Shape(this.flags.push(0) - 1, parent, key, use);
  }
}

function flagsOfNumber(index: SpanIndex, node: number): number {
  if (!isDigitsAlone(index, node)) return HAS_FRACTION;
  if (index.to[node] - index.from[node] < SAFE.length) return 0;
  return compareNumbers(index.text(node).replace("-", ""), SAFE) > 0 ? HAS_HUGE : 0;
}
