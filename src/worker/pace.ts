import type { ByteSource } from "../engine/view/byte-source.ts";

/** Short enough that a scroll or a cancel is answered within a frame. */
const TURN_MS = 12;

/** Resolves after waiting messages have been handled. A timer would add 4 ms each time. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

const WAIT_MS = 10;

/** For work that follows another pass, and has caught up with it. */
export const sleep = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, WAIT_MS));

/** Work in the background waits until no other has had a turn for this long. */
const QUIET_MS = 250;

let lastTurn = Number.NEGATIVE_INFINITY;

/** Lets long work give way to other requests, report its progress, and be stopped. */
export class Pacer {
  private readonly signal: AbortSignal;
  private readonly onTurn: () => void;
  private readonly isBackground: boolean;
  private turnStart = performance.now();

  constructor(signal: AbortSignal, onTurn: () => void = () => {}, isBackground = false) {
    this.isBackground = isBackground;
    this.signal = signal;
    this.onTurn = onTurn;
  }

  get isDue(): boolean {
    return performance.now() - this.turnStart >= TURN_MS;
  }

  async pause(): Promise<void> {
    this.signal.throwIfAborted();
    this.onTurn();
    if (!this.isBackground) lastTurn = performance.now();
    await nextTask();
    while (this.isBackground && !this.signal.aborted && performance.now() - lastTurn < QUIET_MS)
      await new Promise((resolve) => setTimeout(resolve, QUIET_MS));
    this.signal.throwIfAborted();
    this.turnStart = performance.now();
  }

  async finish<Step, Result>(
    work: Generator<Step, Result>,
    take?: (step: Step) => Promise<void> | undefined,
  ): Promise<Result> {
    for (;;) {
      this.signal.throwIfAborted();
      const step = work.next();
      if (step.done) return step.value;
      const wait = take?.(step.value);
      if (wait) await wait;
      if (this.isDue) await this.pause();
    }
  }

  async each(chunks: ReturnType<ByteSource["chunks"]>, take: (chunk: Uint8Array) => unknown): Promise<void> {
    for await (const chunk of chunks) {
      this.signal.throwIfAborted();
      await take(chunk);
      if (this.isDue) await this.pause();
    }
    this.signal.throwIfAborted();
  }
}
