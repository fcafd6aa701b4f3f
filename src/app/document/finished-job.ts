import type { OpenDocument } from "./document.ts";

/**
 * Runs `work` once no job is running, and again if it fails because the text or the options have changed meanwhile.
 * `check` throws if they have, so call it before acting on a reply.
 */
export async function onFinishedJob<Value>(
  doc: OpenDocument,
  work: (check: () => void) => Promise<Value>,
): Promise<Value> {
  for (;;) {
    const { live } = await doc.jobs.idle();
    const isSuperseded = (): boolean => {
      const now = doc.getState();
      return now.phase === "running" || now.arrivals > 0 || now.live !== live;
    };
    const check = (): void => {
      if (isSuperseded()) throw new DOMException("The job was superseded.", "AbortError");
    };
    try {
      check();
      return await work(check);
    } catch (error) {
      if (!isSuperseded()) throw error;
    }
  }
}
