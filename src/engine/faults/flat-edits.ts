import type { ByteBuffer } from "../text/byte-buffer.ts";
import { encodeText } from "../text/utf8.ts";

const FIELDS = 4;

/** Ascending edits to bytes, with no object for each. One that starts a fault has a tag that says so. */
export class FlatEdits {
  length = 0;
  /** `from`, `to`, the number of the insert, and the tag. */
  private fields = new Int32Array(1024 * FIELDS);
  private readonly numbers = new Map<string, number>();
  private readonly inserts: Uint8Array[] = [];

  /** The number that stands for `text` in `add`, until `clear`. */
  insertOf(text: string): number {
    let number = this.numbers.get(text);
    if (number === undefined) {
      number = this.inserts.push(encodeText(text)) - 1;
      this.numbers.set(text, number);
    }
    return number;
  }

  /** Drops the edits, and all but the first `kept` inserts. */
  clear(kept: number): void {
    this.length = 0;
    if (this.inserts.length < 4096) return;
    this.inserts.length = kept;
    for (const [text, number] of this.numbers) if (number >= kept) this.numbers.delete(text);
  }

  add(from: number, to: number, insert: number, tag: number): void {
    this.addAt(this.length, from, to, insert, tag);
  }

  /** A trailing comma is known only after the comments that follow it. */
  addAt(edit: number, from: number, to: number, insert: number, tag: number): void {
    if (this.length * FIELDS === this.fields.length) {
      const grown = new Int32Array(this.fields.length * 2);
      grown.set(this.fields);
      this.fields = grown;
    }
    const { fields } = this;
    const at = edit * FIELDS;
    if (edit < this.length) fields.copyWithin(at + FIELDS, at, this.length * FIELDS);
    fields[at] = from;
    fields[at + 1] = to;
    fields[at + 2] = insert;
    fields[at + 3] = tag;
    this.length++;
  }

  setInsert(edit: number, insert: number): void {
    this.fields[edit * FIELDS + 2] = insert;
  }

  from(edit: number): number {
    return this.fields[edit * FIELDS];
  }

  to(edit: number): number {
    return this.fields[edit * FIELDS + 1];
  }

  tag(edit: number): number {
    return this.fields[edit * FIELDS + 3];
  }

  /** Appends `bytes`, as edited. */
  apply(bytes: Uint8Array, target: ByteBuffer): void {
    const { fields, inserts } = this;
    const end = this.length * FIELDS;
    let room = bytes.length;
    for (let at = 0; at < end; at += FIELDS) room += inserts[fields[at + 2]].length;
    target.reserve(room);
    const output = target.bytes;
    let out = target.length;
    let done = 0;
    for (let at = 0; at < end; at += FIELDS) {
      const from = fields[at];
      while (done < from) output[out++] = bytes[done++];
      const insert = inserts[fields[at + 2]];
      for (let byte = 0; byte < insert.length; byte++) output[out++] = insert[byte];
      done = fields[at + 1];
    }
    target.length = out;
    target.append(bytes, done);
  }

  /** Returns a function from ascending offsets after the edits to offsets before them. */
  restorer(): (offset: number) => number {
    let [edit, growth] = [0, 0];
    return (offset) => {
      for (; edit < this.length && offset >= this.from(edit) + growth; edit++) {
        const { length } = this.inserts[this.fields[edit * FIELDS + 2]];
        if (offset < this.from(edit) + growth + length) return this.from(edit);
        growth += length - (this.to(edit) - this.from(edit));
      }
      return offset - growth;
    };
  }
}
