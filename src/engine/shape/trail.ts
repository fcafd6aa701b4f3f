/* Follows a cursor through one row, and tells the shape of each value. Any number of them may be on the same shapes. */
import type { Cursor } from "../formats/cursor.ts";
import { isSpelt, spellingOf } from "../spans/key-spelling.ts";
import type { SpanIndex } from "../spans/span-index.ts";
import type { Shape } from "./shape.ts";

/** Gives a shape that is missing, or leaves it so. */
export type MakeShape = (parent: Shape, key: string | undefined, use: number) => Shape | undefined;

/** An open container. */
interface Level {
  shape: Shape;
  /** Tells this container from every other that the trail has been in. */
  serial: number;
  /** The first use of the last key. */
  last: Shape | undefined;
}

export class Trail {
  /** How many containers of the row are open. */
  depth = 0;
  private readonly root: Shape;
  private readonly spreadsRows: boolean;
  private readonly make: MakeShape;
  private readonly levels: Level[] = [];
  private serial = 0;
  /** By the id of a key's first use: the object that had it last, and how many times. */
  private readonly seenIn: number[] = [];
  private readonly uses: number[] = [];

  constructor(root: Shape, spreadsRows: boolean, make: MakeShape = () => undefined) {
    this.root = root;
    this.spreadsRows = spreadsRows;
    this.make = make;
  }

  /** Whether the entries of the container that the cursor has just opened have columns of their own. */
  flattens({ isObject }: Cursor): boolean {
    return isObject || (this.spreadsRows && this.depth === 0);
  }

  /** Call once for each `SCALAR` and `OPEN`. */
  find(cursor: Cursor): Shape | undefined {
    if (this.depth === 0) return this.root;
    const level = this.levels[this.depth - 1];
    const { shape } = level;
    if (cursor.isMember) return this.findMember(level, cursor.index, cursor.node);
    if (!this.spreadsRows || this.depth > 1) return shape.items ?? this.make(shape, undefined, 1);
    const key = String(cursor.count);
    return shape.member(key) ?? this.make(shape, key, 1);
  }

  push(shape: Shape): void {
    const { levels } = this;
    if (this.depth === levels.length) levels.push({ shape, serial: 0, last: undefined });
    const level = levels[this.depth++];
    level.shape = shape;
    level.serial = ++this.serial;
    level.last = undefined;
  }

  pop(): Shape {
    return this.levels[--this.depth].shape;
  }

  private findMember(level: Level, index: SpanIndex, node: number): Shape | undefined {
    const { seenIn, uses } = this;
    const guess = level.last ? level.last.successor : level.shape.first;
    const member = guess && isSpelt(guess.spelling, index, node) ? guess : this.lookUp(level, index, node);
    if (!member) return undefined;
    const { id, key } = member;
    level.last = member;
    while (seenIn.length <= id) uses[seenIn.push(0) - 1] = 0;
    if (seenIn[id] !== level.serial) {
      seenIn[id] = level.serial;
      uses[id] = 1;
      return member;
    }
    const use = ++uses[id];
    return level.shape.member(key as string, use) ?? this.make(level.shape, key, use);
  }

  private lookUp({ shape, last }: Level, index: SpanIndex, node: number): Shape | undefined {
    const key = index.key(node);
    const member = shape.member(key) ?? this.make(shape, key, 1);
    if (!member) return undefined;
    if (!isSpelt(member.spelling, index, node)) member.spelling = spellingOf(index, node);
    if (last) last.successor = member;
    else shape.first = member;
    return member;
  }
}
