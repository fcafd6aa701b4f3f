import type { Remote } from "comlink";
import type { Api } from "../../worker/api.ts";
import type { Task } from "../../worker/protocol.ts";

/** A worker that has been started. */
export interface Connection {
  api: Remote<Api>;
  terminate(): void;
}

/** Starts a worker, and calls `onCrash` if it dies. */
export type Connect = (onCrash: () => void) => Connection;

interface Line extends Connection {
  /** How to fail each call that is waiting for an answer. */
  waiting: Set<(reason: Error) => void>;
  hasStarted: boolean;
}

/** A worker that does not answer within this is in work that cannot pause, and is ended instead. */
const PATIENCE_MS = 500;

/** A worker that can be ended at any moment. The next call starts another. */
export class Bridge {
  /** Makes up for a worker that was lost with whatever it held. Without it, a crash fails the waiting calls. */
  onLoss: ((hasCrashed: boolean) => void) | undefined;
  private readonly connect: Connect;
  private line: Line | undefined;

  constructor(connect: Connect) {
    this.connect = connect;
  }

  call<Value>(request: (api: Remote<Api>) => Promise<Value>): Promise<Value> {
    const { api, waiting } = this.start();
    return new Promise((resolve, reject) => {
      waiting.add(reject);
      request(api)
        .finally(() => waiting.delete(reject))
        .then(resolve, reject);
    });
  }

  /** Stops `tasks`: by asking, or if the worker is stuck, by ending it. */
  interrupt(...tasks: Task[]): void {
    const { line } = this;
    if (!line?.waiting.size) return;
    const timer = line.hasStarted ? setTimeout(() => this.lose(line, false), PATIENCE_MS) : undefined;
    line.api.cancel(...tasks).then(() => clearTimeout(timer));
  }

  /** Ends the worker only if it is working. */
  abandon(): void {
    if (this.line?.waiting.size) this.end();
  }

  end(reason: Error = new DOMException("The worker was ended.", "AbortError")): void {
    const { line } = this;
    this.line = undefined;
    line?.terminate();
    for (const reject of line?.waiting ?? []) reject(reason);
  }

  start(): Line {
    if (this.line) return this.line;
    const line: Line = { ...this.connect(() => this.lose(line, true)), waiting: new Set(), hasStarted: false };
    this.line = line;
    line.api.cancel().then(() => {
      line.hasStarted = true;
    });
    return line;
  }

  private lose(line: Line, hasCrashed: boolean): void {
    if (line !== this.line) return;
    const crash = new Error("The background worker stopped, perhaps for lack of memory. Your input is intact.");
    this.end(hasCrashed && !this.onLoss ? crash : undefined);
    this.onLoss?.(hasCrashed);
  }
}

/** A document's workers. Each starts when it is first called. */
export interface Workers {
  /** Runs the job, and answers the views. */
  engine: Bridge;
  /** Takes work on a large input that cannot pause, so that `engine` stays free to scroll it. */
  inspector: Bridge;
  /** Opens, repairs and rewrites: work that must outlive a restart of the other two. */
  clerk: Bridge;
}
