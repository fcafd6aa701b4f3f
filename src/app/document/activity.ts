import { proxy } from "comlink";
import type { OnProgress, Progress } from "../../worker/protocol.ts";
import { setState } from "./store.ts";

/** Work that ends sooner shows no progress bar. */
const QUIET_MS = 200;
const UPDATE_MS = 60;

interface Running {
  label: string;
  fraction: number;
  isShown: boolean;
  cancel: () => void;
}

const running: Running[] = [];

function publish(): void {
  const shown = running.findLast(({ isShown }) => isShown);
  setState({ activity: shown && { label: shown.label, fraction: shown.fraction } });
}

/** Runs `work` under a progress bar whose Cancel calls `cancel`. `work` gets a callback for the worker. */
export async function withActivity<Value>(
  {
    label,
    cancel,
    isLong = false,
    onProgress,
  }: { label: string; cancel: () => void; isLong?: boolean; onProgress?: OnProgress },
  work: (onProgress: OnProgress) => Promise<Value>,
): Promise<Value> {
  const own: Running = { label, fraction: 0, isShown: isLong, cancel };
  running.push(own);
  if (isLong) publish();
  const timer = setTimeout(() => {
    own.isShown = true;
    publish();
  }, QUIET_MS);
  let lastUpdate = -UPDATE_MS;
  const report = (progress: Progress): void => {
    // Progress has a channel of its own, so it can arrive after the result.
    if (!running.includes(own) || performance.now() - lastUpdate < UPDATE_MS) return;
    lastUpdate = performance.now();
    own.fraction = progress.fraction;
    onProgress?.(progress);
    if (own.isShown) publish();
  };
  try {
    return await work(proxy(report));
  } finally {
    clearTimeout(timer);
    running.splice(running.indexOf(own), 1);
    if (own.isShown) publish();
  }
}

export function cancelActivity(): void {
  running.findLast(({ isShown }) => isShown)?.cancel();
}
