/* The entry of the thread that does a `Work`. Each message asks for the next batch, and the first brings the work. */
import { parentPort } from "node:worker_threads";
import { MB } from "../engine/limits.ts";
import type { Outcome } from "../engine/task.ts";
import { ByteBuffer } from "../engine/text/byte-buffer.ts";
import { type Reports, startWork, type Work } from "./work.ts";

const BATCH_BYTES = MB;
const BATCH_MS = 100;

export interface Request {
  work?: Work;
  /** The buffer of an earlier batch, to be used again. */
  spare?: ArrayBuffer;
}

/** In this order. */
export interface Batch {
  output: Uint8Array<ArrayBuffer>;
  lines: string[];
  fraction?: number;
  end?: { outcome: Outcome | undefined };
}

let reports: Reports;

function nextBatch(spare: ArrayBuffer | undefined): Batch {
  const output = new ByteBuffer(spare ? 0 : 2 * BATCH_BYTES);
  if (spare) output.bytes = new Uint8Array(spare);
  const batch: Omit<Batch, "output"> = { lines: [] };
  const until = performance.now() + BATCH_MS;
  while (!batch.end && batch.lines.length === 0 && output.length < BATCH_BYTES && performance.now() < until) {
    const { done, value } = reports.next();
    if (done) batch.end = { outcome: value };
    else if (typeof value === "number") batch.fraction = value;
    else if (Array.isArray(value)) batch.lines = value;
    else output.append(value);
  }
  return { ...batch, output: output.view() as Uint8Array<ArrayBuffer> };
}

parentPort?.on("message", async ({ work, spare }: Request) => {
  if (work) reports = await startWork(work);
  const batch = nextBatch(spare);
  parentPort?.postMessage(batch, [batch.output.buffer]);
});
