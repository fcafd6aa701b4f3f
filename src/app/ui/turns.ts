import { notifyError } from "./notices.ts";

/** Runs actions one after another, so that each key acts on what the one before it left. */
export class Turns {
  private queue: Promise<unknown> = Promise.resolve();
  private unfinished = 0;
  private isRefreshQueued = false;

  get isIdle(): boolean {
    return this.unfinished === 0;
  }

  /** It tells of a failure, and then resolves with undefined. */
  take<Value>(action: () => Value | Promise<Value>): Promise<Value | undefined> {
    this.unfinished++;
    const turn = this.queue
      .then(action)
      .catch((error) => void notifyError(error))
      .finally(() => this.unfinished--);
    this.queue = turn;
    return turn;
  }

  /** For an action that takes no time: it runs at once, unless others come first. */
  takeSoon(action: () => void): void {
    if (this.isIdle) action();
    else this.take(action);
  }

  /** As `take`, unless another refresh is still waiting for its turn. */
  refresh(action: () => unknown): Promise<unknown> {
    if (this.isRefreshQueued) return this.queue;
    this.isRefreshQueued = true;
    return this.take(() => {
      this.isRefreshQueued = false;
      return action();
    });
  }
}
