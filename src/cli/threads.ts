import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Outcome } from "../engine/task.ts";
import type { Report, Work } from "./work.ts";
import type { Batch, Request } from "./work-thread.ts";

/** One for all files, since starting it takes longer than most of them do. */
let idle: Worker | undefined;

function ask(worker: Worker, request: Request): Promise<Batch[]> {
  const { work, spare } = request;
  const given = work?.content instanceof Uint8Array ? (work.content.buffer as ArrayBuffer) : spare;
  worker.postMessage(request, given ? [given] : []);
  const reply = once(worker, "message");
  // The thread may fail while the last batch is being written.
  reply.catch(() => {});
  return reply;
}

/** Does `work` in another thread, which leaves this one free for signals, the progress line and writing. */
export async function* workInThread(work: Work): AsyncGenerator<Report, Outcome | undefined> {
  const worker = idle ?? new Worker(new URL("./work-thread.js", import.meta.url));
  idle = undefined;
  worker.ref();
  try {
    let spare: ArrayBuffer | undefined;
    for (let coming = ask(worker, { work }); ; ) {
      const [{ output, lines, fraction, end }] = await coming;
      if (!end) coming = ask(worker, { spare });
      if (output.length > 0) yield output;
      yield lines;
      if (fraction !== undefined) yield fraction;
      spare = output.buffer;
      if (!end) continue;
      idle = worker;
      return end.outcome;
    }
  } finally {
    worker.unref();
    if (idle !== worker) await worker.terminate();
  }
}
