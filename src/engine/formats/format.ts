/* What the engine asks of a format other than JSON, to read it and to write it. */
import type { Loss } from "../loss.ts";
import type { ReadOptions } from "../options/types.ts";
import type { ProblemList } from "../problem-list.ts";
import type { Input } from "../task.ts";
import type { ByteBuffer } from "../text/byte-buffer.ts";
import type { ByteSource } from "../view/byte-source.ts";
import type { Work } from "../work.ts";
import type { Plan } from "../writer/plan.ts";
import type { CsvLayout } from "./csv/layout.ts";
import type { Cursor } from "./cursor.ts";

/** Where one thing of the input is under several paths of its JSON, so that a rule for one path misses the others. */
export interface Copies {
  /** Of YAML with aliases: a number for each scalar and empty container of the JSON, in order. A copy has its anchor's. */
  leafIds?(): Iterator<number>;
  /** Of CSV: for each key that was made for a repeated column, such as `pw_2`, the key of the first column. */
  firstKeys?: Map<string, string>;
}

/** An input in another format, as one document of strict, minified JSON. */
export interface Translation {
  /** It grows while `write` runs, and all that has been written can be read. */
  bytes: ByteSource;
  /** The one pass that makes `bytes`. Each chunk is valid until the next. An empty one is a chance to pause. */
  write(): Generator<Uint8Array>;
  /** How far that pass has come in the input, as a byte offset. */
  readonly reached: number;
  /** Warnings, with their places in the input. They are complete before `write` begins. */
  cautions: ProblemList;
  /** Undefined if there are none. */
  copies?: Copies;
  /** Of CSV. */
  layout?: CsvLayout;
  /** From ascending offsets in `bytes` to where that value or key was written in the input's bytes, in any order. */
  toOriginal(byteOffsets: number[]): number[];
}

/** Writes data in one format. */
export interface Scribe {
  /** What the format cannot hold, and what is done about it. It is complete once all has been written. */
  readonly losses: Loss[];
  /** All that it knows of its place is in the cursor, so a fresh one could go on from a mark. */
  readonly isAtRest: boolean;
  /** For another writing of the same data, which may run between the steps of this one. */
  fresh(): Scribe;
  /** Appends what comes next, until `out` has `bytes` or the cursor pauses. Returns false at the end. */
  fill(cursor: Cursor, out: ByteBuffer, bytes: number): boolean;
}

/** Yields the byte offset that it has reached. Throws a `JsonError` for a fault in the input. */
export type ReadFormat = (input: Input, options: ReadOptions) => Generator<number, Translation>;

/** Finds out what must be known of all the data before any of it is written. */
export type PrepareScribe = (plan: Plan) => Work<Scribe>;
