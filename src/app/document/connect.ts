import { wrap } from "comlink";
import type { Api } from "../../worker/api.ts";
import type { Connect } from "./workers.ts";

/** The browser's way to start a worker. Tests of a document bring their own. */
export const startWorker: Connect = (onCrash) => {
  const worker = new Worker(new URL("../../worker/main.ts", import.meta.url), { type: "module" });
  const api = wrap<Api>(worker);
  worker.onerror = onCrash;
  // No event tells of a worker that dies silently, but the lock that it holds comes free.
  if (navigator.locks) {
    const name = `worker-${crypto.randomUUID()}`;
    api.holdLock(name).then((isHeld: boolean) => (isHeld ? navigator.locks.request(name, onCrash) : undefined));
  }
  return { api, terminate: () => worker.terminate() };
};
