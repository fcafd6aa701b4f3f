/**
 * Memory for one piece at a time. Fresh memory costs more than indexing does, so a pass that is done
 * with each piece before it takes the next puts them all here.
 */
export class Workspace {
  private text = new Uint8Array(0);
  private arrays = new ArrayBuffer(0);

  /** Room for `length` bytes of the document. */
  textRoom(length: number): Uint8Array {
    if (length > this.text.length) this.text = new Uint8Array(withSlack(length));
    return this.text;
  }

  /** At least `length` zeros, for an index. */
  readonly zeros = (length: number): ArrayBuffer => {
    if (length > this.arrays.byteLength) this.arrays = new ArrayBuffer(withSlack(length));
    else new Uint8Array(this.arrays, 0, length).fill(0);
    return this.arrays;
  };
}

function withSlack(length: number): number {
  return length + Math.min(length >> 1, 2 ** 20);
}
