import { typeOf, type ValueType } from "../text/value-type.ts";

const TYPES: ValueType[] = ["object", "array", "string", "number", "boolean", "null", "other"];
const TYPE_OF_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => TYPES.indexOf(typeOf(byte)));

export const NO_COLUMN = -1;

/** All the values that were seen at one path of the rows. A key is absent somewhere if its `count` is below its parent's objects. */
export class Shape {
  /** In the order of making, so a parent's is below its children's. */
  readonly id: number;
  readonly parent: Shape | undefined;
  /** Undefined for the rows themselves and for the items of an array. */
  readonly key: string | undefined;
  /** 1, or 2 for the second `a` of `{"a":1,"a":2}`, and so on. */
  readonly use: number;
  count = 0;
  /** In the order first seen. */
  readonly members: Shape[] = [];
  /** Only if the pass enters arrays. */
  items: Shape | undefined = undefined;
  /** Its place among the columns, once some value here has needed a cell. */
  column = NO_COLUMN;
  /** The key as it was last written, and the members that last came first in it and next after it. Most rows repeat them. */
  spelling: number[] | undefined = undefined;
  first: Shape | undefined = undefined;
  successor: Shape | undefined = undefined;
  private readonly counts = TYPES.map(() => 0);
  private byKey: Map<string, Shape[]> | undefined = undefined;

  constructor(id: number, parent?: Shape, key?: string, use = 1) {
    this.id = id;
    this.parent = parent;
    this.key = key;
    this.use = use;
    if (!parent) return;
    if (key === undefined) parent.items = this;
    else parent.adopt(key, this);
  }

  /** Counts a value in normal form that starts with `firstByte`. */
  add(firstByte: number): void {
    this.count++;
    this.counts[TYPE_OF_BYTE[firstByte]]++;
  }

  countOf(type: ValueType): number {
    return this.counts[TYPES.indexOf(type)];
  }

  member(key: string, use = 1): Shape | undefined {
    return this.byKey?.get(key)?.[use - 1];
  }

  private adopt(key: string, member: Shape): void {
    this.byKey ??= new Map();
    const uses = this.byKey.get(key);
    if (uses) uses.push(member);
    else this.byKey.set(key, [member]);
    this.members.push(member);
  }
}
