import { notifyError } from "./notices.ts";

/** Runs actions one after another, so that each key acts on what the one before it left. */
export class Turns {
  private queue: Promise<unknown> = Promise.resolve();
  private isRefreshQueued = false;

  /** It tells of a failure, and never rejects. */
  take(action: () => unknown): Promise<unknown> {
    this.queue = this.queue.then(action).catch(notifyError);
    return this.queue;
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
