import type { Range } from "../../problem.ts";
import { ByteBuffer } from "../../text/byte-buffer.ts";
import { OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "../../text/codes.ts";
import { decodeText, encodeText } from "../../text/utf8.ts";

/** Below this length a loop beats a call into the encoder. */
const SHORT_TEXT = 64;

/**
 * The data of a YAML text, in flat arrays. A node is a number. An alias is just its anchor's node
 * again, so the size of the JSON is known before any of it is made.
 */
export class Graph {
  /** The JSON of each scalar, one after another. */
  readonly tape = new ByteBuffer();
  /** The entries of each container, one after another. In a mapping, keys and values take turns. */
  readonly links: number[] = [];
  /** Of the node's JSON. */
  readonly firstByte: Uint8Array;
  /** The span of a scalar in `tape`, or of a container in `links`. */
  readonly start: Uint32Array;
  readonly end: Uint32Array;
  /** The bytes of its JSON, or 0 while a container is open. */
  readonly size: Uint32Array;
  /** How many containers deep it is. */
  readonly height: Uint16Array;
  /** Where it was written, in UTF-16 units. A container has only its first character. */
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  private count = 0;

  constructor(capacity: number) {
    this.firstByte = new Uint8Array(capacity);
    this.start = new Uint32Array(capacity);
    this.end = new Uint32Array(capacity);
    this.size = new Uint32Array(capacity);
    this.height = new Uint16Array(capacity);
    this.from = new Uint32Array(capacity);
    this.to = new Uint32Array(capacity);
  }

  addScalar(json: string, range: Range): number {
    const { tape } = this;
    const node = this.add(json.charCodeAt(0), range);
    this.start[node] = tape.length;
    if (json.length < SHORT_TEXT) tape.pushText(json);
    else tape.append(encodeText(json));
    this.end[node] = tape.length;
    this.size[node] = tape.length - this.start[node];
    return node;
  }

  /** The same scalar, written in another place. */
  addCopy(scalar: number, range: Range): number {
    const node = this.add(this.firstByte[scalar], range);
    for (const field of [this.start, this.end, this.size]) field[node] = field[scalar];
    return node;
  }

  open(isMapping: boolean, range: Range): number {
    return this.add(isMapping ? OPEN_OBJECT : OPEN_ARRAY, range);
  }

  /** Returns its size, which may be more than `size` can hold. */
  close(node: number, entries: number[]): number {
    // Each entry is followed by a comma, a colon or the closing bracket.
    let size = 1 + Math.max(entries.length, 1);
    let height = 0;
    this.start[node] = this.links.length;
    for (const entry of entries) {
      this.links.push(entry);
      size += this.size[entry];
      height = Math.max(height, this.height[entry]);
    }
    this.end[node] = this.links.length;
    this.size[node] = size;
    this.height[node] = height + 1;
    return size;
  }

  isMapping(node: number): boolean {
    return this.firstByte[node] === OPEN_OBJECT;
  }

  isScalar(node: number): boolean {
    return this.firstByte[node] !== OPEN_OBJECT && this.firstByte[node] !== OPEN_ARRAY;
  }

  isString(node: number): boolean {
    return this.firstByte[node] === QUOTE;
  }

  entries(container: number): number[] {
    return this.links.slice(this.start[container], this.end[container]);
  }

  /** Equal strings have the same JSON. */
  json(scalar: number): string {
    return decodeText(this.tape.bytes, this.start[scalar], this.end[scalar]);
  }

  range(node: number): Range {
    return { from: this.from[node], to: this.to[node] };
  }

  private add(firstByte: number, { from, to }: Range): number {
    this.firstByte[this.count] = firstByte;
    this.from[this.count] = from;
    this.to[this.count] = to;
    return this.count++;
  }
}
