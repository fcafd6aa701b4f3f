/* The entry of the thread that runs `runWhole`. A message is an input to start on, or null for the next step. */
import { parentPort } from "node:worker_threads";
import { runWhole, type WholeInput } from "./whole.ts";

let steps: ReturnType<typeof runWhole>;

parentPort?.on("message", (input: WholeInput | null) => {
  if (input) steps = runWhole(input);
  const step = steps.next();
  const piece = step.value instanceof Uint8Array ? step.value.slice() : undefined;
  parentPort?.postMessage(piece ? { done: false, value: piece } : step, piece ? [piece.buffer] : []);
});
