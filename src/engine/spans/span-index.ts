import { isOpener, OPEN_ARRAY, OPEN_OBJECT } from "../text/codes.ts";
import { decodeString } from "../text/strings.ts";
import { decodeText } from "../text/utf8.ts";
import { CommentTable } from "./comments.ts";

export const ROOT = 0;

/** Gives a buffer that starts with at least so many zeros. */
export type Zeros = (length: number) => ArrayBuffer;

/**
 * A document as flat arrays of spans into its bytes, with no object per value.
 *
 * A node is a number. Nodes are in document order, so the children of `node` are
 * `for (let child = node + 1; child < next[node]; child = next[child])`.
 */
export class SpanIndex {
  /** Strict JSON, or the normal form of another dialect. */
  readonly bytes: Uint8Array;
  /** `bytes` again, to be read four at a time. */
  readonly words: DataView;
  /** The root is a container that the text does not have: the array of the records of JSON Lines, or a piece's parent. */
  readonly records: boolean;
  readonly firstByte: Uint8Array;
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  /** The key's span, quotes included. Both are 0 outside an object. */
  readonly keyFrom: Uint32Array;
  readonly keyTo: Uint32Array;
  readonly keyHasEscape: Uint8Array;
  /** The first node that is not inside this one. */
  readonly next: Uint32Array;
  readonly comments: CommentTable;
  size = 0;
  private parents: Uint32Array | undefined;

  constructor(bytes: Uint8Array, records: boolean, capacity: number, zeros?: Zeros) {
    this.bytes = bytes;
    this.records = records;
    this.comments = new CommentTable(bytes, capacity);
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const buffer = zeros?.(22 * capacity) ?? new ArrayBuffer(22 * capacity);
    this.from = new Uint32Array(buffer, 0, capacity);
    this.to = new Uint32Array(buffer, 4 * capacity, capacity);
    this.keyFrom = new Uint32Array(buffer, 8 * capacity, capacity);
    this.keyTo = new Uint32Array(buffer, 12 * capacity, capacity);
    this.next = new Uint32Array(buffer, 16 * capacity, capacity);
    this.firstByte = new Uint8Array(buffer, 20 * capacity, capacity);
    this.keyHasEscape = new Uint8Array(buffer, 21 * capacity, capacity);
  }

  isObject(node: number): boolean {
    return this.firstByte[node] === OPEN_OBJECT;
  }

  isArray(node: number): boolean {
    return this.firstByte[node] === OPEN_ARRAY;
  }

  isContainer(node: number): boolean {
    return isOpener(this.firstByte[node]);
  }

  children(node: number): number[] {
    const { next } = this;
    const children: number[] = [];
    for (let child = node + 1; child < next[node]; child = next[child]) children.push(child);
    return children;
  }

  /** The root is its own parent. */
  parent(node: number): number {
    if (!this.parents) {
      const { next } = this;
      this.parents = new Uint32Array(this.size);
      for (let parent = 0; parent < this.size; parent++) {
        for (let child = parent + 1; child < next[parent]; child = next[child]) this.parents[child] = parent;
      }
    }
    return this.parents[node];
  }

  /** Where a node's key starts, if it has one, and otherwise its value. */
  startOf(node: number): number {
    return this.keyTo[node] > 0 ? this.keyFrom[node] : this.from[node];
  }

  /** The decoded key of a member. */
  key(node: number): string {
    return decodeString(this.bytes, this.keyFrom[node], this.keyTo[node]);
  }

  /** A scalar as written. */
  text(node: number): string {
    return decodeText(this.bytes, this.from[node], this.to[node]);
  }

  /** The decoded value of a string. */
  string(node: number): string {
    return decodeString(this.bytes, this.from[node], this.to[node]);
  }

  /** The source text of a value that JSON lacks. */
  raw(node: number): string {
    return decodeString(this.bytes, this.from[node] + 1, this.to[node]);
  }

  /** The keys and item numbers that lead from the root to `node`. */
  path(node: number): (string | number)[] {
    const path: (string | number)[] = [];
    for (let at = node; at !== ROOT; at = this.parent(at)) {
      const parent = this.parent(at);
      path.push(this.isObject(parent) ? this.key(at) : this.children(parent).indexOf(at));
    }
    return path.reverse();
  }
}
