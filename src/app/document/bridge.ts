import { type Remote, wrap } from "comlink";
import type { Api, Explore, Task } from "../../worker/api.ts";

/** A worker that does not answer within this is in work that cannot pause, and is ended instead. */
const PATIENCE_MS = 500;

interface Connection {
  worker: Worker;
  api: Remote<Api>;
  /** How to fail each call that is waiting for an answer. */
  waiting: Set<(reason: Error) => void>;
  hasStarted: boolean;
}

/** A worker that can be ended at any moment. The next call starts another. */
export class Bridge {
  /** Called when the worker was lost with whatever it held. */
  onLoss: (hasCrashed: boolean) => void = () => {};
  private connection: Connection | undefined;

  call<Value>(request: (api: Remote<Api>) => Promise<Value>): Promise<Value> {
    const { api, waiting } = this.start();
    return new Promise((resolve, reject) => {
      waiting.add(reject);
      request(api)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  }

  /** Stops `tasks`: by asking, or if the worker is stuck, by ending it. */
  interrupt(...tasks: Task[]): void {
    const { connection } = this;
    if (!connection) return;
    const isBusy = connection.hasStarted && connection.waiting.size > 0;
    const timer = isBusy ? setTimeout(() => this.lose(connection, false), PATIENCE_MS) : undefined;
    connection.api.cancel(...tasks).then(() => clearTimeout(timer));
  }

  end(): void {
    const { connection } = this;
    this.connection = undefined;
    connection?.worker.terminate();
    for (const reject of connection?.waiting ?? []) reject(new DOMException("The worker was ended.", "AbortError"));
  }

  start(): Connection {
    if (this.connection) return this.connection;
    const worker = new Worker(new URL("../../worker/main.ts", import.meta.url), { type: "module" });
    const connection: Connection = { worker, api: wrap<Api>(worker), waiting: new Set(), hasStarted: false };
    this.connection = connection;
    const onCrash = (): void => this.lose(connection, true);
    worker.onerror = onCrash;
    connection.api.cancel().then(async () => {
      connection.hasStarted = true;
      // No event tells of a worker that dies silently, but the lock that it holds comes free.
      if (!navigator.locks) return;
      const name = `worker-${crypto.randomUUID()}`;
      if (await connection.api.holdLock(name)) await navigator.locks.request(name, onCrash);
    });
    return connection;
  }

  private lose(connection: Connection, hasCrashed: boolean): void {
    if (connection !== this.connection) return;
    this.end();
    this.onLoss(hasCrashed);
  }
}

/** Owns the open document. */
export const engine = new Bridge();
/** Takes work on a large input that cannot pause, so that `engine` stays free to scroll it. */
export const inspector = new Bridge();
/** Opens, repairs and rewrites: work that must outlive a restart of the other two. */
export const clerk = new Bridge();

export const explore = ((method, ...args) => engine.call((api) => api.explore(method, args))) as Explore;
