import { KB, MB } from "../limits.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import type { Splice } from "../view/byte-source.ts";
import type { Buffered } from "./buffered.ts";

/** A shorter range between two changes is copied, since each part costs its reader more than that. */
const LEAST_RANGE = 4 * KB;
const PART_BYTES = 4 * MB;

/** Builds a changed input from as few parts as is cheap. */
export class Parts {
  private readonly parts: Splice[] = [];
  private readonly input: Buffered;
  private readonly fresh = new ByteBuffer();
  private done = 0;

  constructor(input: Buffered) {
    this.input = input;
  }

  /** Ranges must ascend. */
  replace(from: number, to: number, bytes: Uint8Array): void {
    this.keepTo(from);
    this.fresh.append(bytes);
    this.done = to;
    if (this.fresh.length >= PART_BYTES) this.flush();
  }

  prepend(bytes: Uint8Array): void {
    this.parts.unshift(bytes);
  }

  finish(): Splice[] {
    this.keepTo(this.input.size);
    this.flush();
    return this.parts;
  }

  private keepTo(to: number): void {
    if (to - this.done < LEAST_RANGE) this.fresh.append(this.input.read(this.done, to));
    else {
      this.flush();
      this.parts.push({ from: this.done, to });
    }
  }

  private flush(): void {
    if (this.fresh.length > 0) this.parts.push(this.fresh.view().slice());
    this.fresh.length = 0;
  }
}

export function lengthOf(part: Splice): number {
  return "from" in part ? part.to - part.from : part.length;
}
