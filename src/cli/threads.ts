import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Outcome, Step, WholeInput } from "./whole.ts";

/** One for all files, since starting it takes longer than most of them do. */
let thread: Worker | undefined;

/** `runWhole` in another thread, which leaves this one free for signals and the progress line. It takes `bytes` over. */
export async function* runInThread(input: WholeInput): AsyncGenerator<Uint8Array | string[], Outcome | undefined> {
  thread ??= new Worker(new URL("./whole-thread.js", import.meta.url));
  const worker = thread;
  worker.ref();
  try {
    worker.postMessage(input, [input.bytes.buffer as ArrayBuffer]);
    for (;;) {
      const [step] = (await once(worker, "message")) as [Step];
      if (step.done) return step.value;
      yield step.value;
      worker.postMessage(null);
    }
  } catch (error) {
    // It has ended, as when it runs out of memory.
    thread = undefined;
    throw error;
  } finally {
    worker.unref();
  }
}
