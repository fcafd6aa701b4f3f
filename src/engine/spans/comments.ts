import { decodeString, skipString } from "../text/strings.ts";

export interface Comment {
  /** With its delimiters. */
  text: string;
  /** Nothing followed it on its line. */
  endsLine: boolean;
}

/** The comments that travel with a node. */
export interface Comments {
  before: Comment[];
  /** Between the key and the value. */
  between: Comment[];
  /** On the value's last line. */
  after: Comment[];
  /** After the last entry of this container. */
  inside: Comment[];
  /** On the lines after the document. */
  below: Comment[];
}

export function noComments(): Comments {
  return { before: [], between: [], after: [], inside: [], below: [] };
}

export function isLineComment({ text }: Comment): boolean {
  return text.startsWith("//");
}

export type Slot = keyof Comments;

const SLOTS: Slot[] = ["before", "between", "after", "inside", "below"];
/** The offset of the comment's marker; its slot and whether it ends its line; and the node's comment before it. */
const FIELDS = 3;
const NONE = new Uint32Array(0);

/** Which comments each node has, with no object for one until it is asked for. */
export class CommentTable {
  size = 0;
  private readonly bytes: Uint8Array;
  private readonly capacity: number;
  /** For each node, its last comment, counted from 1. */
  private lasts = NONE;
  private fields = NONE;

  constructor(bytes: Uint8Array, capacity: number) {
    this.bytes = bytes;
    this.capacity = capacity;
  }

  add(node: number, slot: Slot, byteOffset: number, endsLine: boolean): void {
    if (this.size === 0) this.lasts = new Uint32Array(this.capacity);
    const at = ++this.size * FIELDS;
    if (at + FIELDS > this.fields.length) {
      const grown = new Uint32Array(2 * at + FIELDS);
      grown.set(this.fields);
      this.fields = grown;
    }
    this.fields[at] = byteOffset;
    this.fields[at + 1] = 2 * SLOTS.indexOf(slot) + Number(endsLine);
    this.fields[at + 2] = this.lasts[node];
    this.lasts[node] = this.size;
  }

  count(node: number): number {
    let count = 0;
    for (let number = this.lasts[node]; number > 0; number = this.fields[number * FIELDS + 2]) count++;
    return count;
  }

  get(node: number): Comments | undefined {
    const { bytes, fields } = this;
    if (!this.lasts[node]) return undefined;
    const comments = noComments();
    for (let at = this.lasts[node] * FIELDS; at > 0; at = fields[at + 2] * FIELDS) {
      const text = decodeString(bytes, fields[at] + 1, skipString(bytes, fields[at] + 1));
      comments[SLOTS[fields[at + 1] >> 1]].push({ text, endsLine: (fields[at + 1] & 1) === 1 });
    }
    for (const slot of SLOTS) comments[slot].reverse();
    return comments;
  }
}
