/* Drives a scribe as the styled writer drives itself: in chunks, from the start or from a bookmark. */
import { KB, LIMITS } from "../limits.ts";
import { Workspace } from "../pieces/workspace.ts";
import { limitError } from "../problem.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import type { Plan } from "../writer/plan.ts";
import { Cursor, type Mark } from "./cursor.ts";
import type { Scribe } from "./format.ts";

const CHUNK_BYTES = 128 * KB;

export interface ScribeBookmark {
  mark: Mark;
  /** How many bytes come before it. */
  byteOffset: number;
}

/** It makes one writing. */
export class Transcriber {
  readonly scribe: Scribe;
  cursor: Cursor;
  private readonly chunkBytes: number;
  private flushed = 0;
  private isDone = false;

  constructor(plan: Plan, scribe: Scribe, chunkBytes = CHUNK_BYTES) {
    this.scribe = scribe;
    this.cursor = new Cursor(plan, new Workspace());
    this.chunkBytes = chunkBytes;
  }

  get depth(): number {
    return this.cursor.depth;
  }

  /** For another writing of the same text. */
  fresh(): Transcriber {
    return new Transcriber(this.cursor.plan, this.scribe.fresh(), this.chunkBytes);
  }

  /** Each chunk is valid until the next is asked for. An empty one is a chance to pause. */
  *chunks(from?: ScribeBookmark): Generator<Uint8Array> {
    const { plan } = this.cursor;
    const out = new ByteBuffer();
    if (from) [this.cursor, this.flushed] = [new Cursor(plan, new Workspace(), from.mark), from.byteOffset];
    for (; this.scribe.fill(this.cursor, out, this.chunkBytes); out.length = 0) {
      this.flushed += out.length;
      if (this.flushed > LIMITS.outputBytes) throw limitError("outputBytes");
      yield out.view();
    }
    this.isDone = true;
    if (plan.options.finalNewline && this.flushed > 0) out.pushText(plan.options.newline);
    yield out.view();
  }

  /** The point after the last chunk, if the writing can go on from there. */
  bookmark(): ScribeBookmark | undefined {
    const mark = this.scribe.isAtRest && !this.isDone ? this.cursor.mark() : undefined;
    return mark && { mark, byteOffset: this.flushed };
  }
}
