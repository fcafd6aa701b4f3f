/* Work on several documents, in a worker of its own, that starts again whenever what it is about changes. */
import type { Documents } from "./document.ts";
import { Bridge, type Connect } from "./workers.ts";

export abstract class Follower {
  readonly documents: Documents;
  readonly worker: Bridge;
  /** Grows whenever the work under way becomes pointless. */
  protected latest = 0;
  /** What the work is about. */
  private request = "";

  constructor(documents: Documents, connect: Connect) {
    this.documents = documents;
    this.worker = new Bridge(connect);
    this.worker.onLoss = (hasCrashed) => {
      if (hasCrashed) this.stop("failed", "The background worker stopped, perhaps for lack of memory.");
      else if (this.isRunning()) this.runAgain();
    };
  }

  runAgain(): void {
    this.request = "";
    this.follow();
  }

  /** False if `about` is what it was the last time. */
  protected isNew(about: unknown): boolean {
    const request = JSON.stringify(about);
    if (request === this.request) return false;
    this.request = request;
    this.latest++;
    return true;
  }

  protected abstract isRunning(): boolean;
  protected abstract follow(): void;
  protected abstract stop(phase: "cancelled" | "failed", failure?: string): void;
}
