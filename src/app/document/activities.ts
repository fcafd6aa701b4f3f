import { proxy } from "comlink";
import type { OnProgress, Progress } from "../../worker/protocol.ts";
import type { Activity, DocumentStore } from "./state.ts";

/** Work that ends sooner shows no progress bar. */
const QUIET_MS = 200;
const UPDATE_MS = 60;

/** Runs `work` under a progress bar whose Cancel calls `cancel`. `work` gets a callback for the worker. */
export type Track = <Value>(
  about: { label: string; cancel: () => void; isLong?: boolean; onProgress?: OnProgress },
  work: (onProgress: OnProgress) => Promise<Value>,
) => Promise<Value>;

export function createTracker(store: DocumentStore): Track {
  const shown: Activity[] = [];
  const publish = (): void =>
    store.setState({ activity: shown.length > 0 ? { ...shown[shown.length - 1] } : undefined });

  return async ({ label, cancel, isLong = false, onProgress }, work) => {
    const own: Activity = { label, fraction: 0, cancel };
    const show = (): void => {
      shown.push(own);
      publish();
    };
    const timer = isLong ? void show() : setTimeout(show, QUIET_MS);
    let lastUpdate = Number.NEGATIVE_INFINITY;
    let hasEnded = false;
    const report = (progress: Progress): void => {
      // Progress has a channel of its own, so it can arrive after the result.
      if (hasEnded || performance.now() - lastUpdate < UPDATE_MS) return;
      lastUpdate = performance.now();
      own.fraction = progress.fraction;
      onProgress?.(progress);
      if (shown.includes(own)) publish();
    };
    try {
      return await work(proxy(report));
    } finally {
      hasEnded = true;
      clearTimeout(timer);
      if (shown.includes(own)) {
        shown.splice(shown.indexOf(own), 1);
        publish();
      }
    }
  };
}
