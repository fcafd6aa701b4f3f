import { formatBytes } from "../engine/limits.ts";
import { clearStatus, showStatus } from "./terminal.ts";

/** Work that ends sooner shows nothing. */
const DELAY_MS = 500;
const INTERVAL_MS = 100;

/** How far one input has come, on a terminal. */
export class Progress {
  private readonly name: string;
  private readonly start = performance.now();
  private readonly timer: ReturnType<typeof setInterval> | undefined;
  private state = "";

  constructor(name: string, isShown: boolean) {
    this.name = name;
    this.timer = isShown ? setInterval(() => this.draw(), INTERVAL_MS).unref() : undefined;
  }

  async *reading(chunks: AsyncIterable<Uint8Array>, size: number | undefined): AsyncGenerator<Uint8Array> {
    let read = 0;
    for await (const chunk of chunks) {
      read += chunk.length;
      this.state = formatBytes(read) + (size ? ` of ${formatBytes(size)} (${Math.floor((100 * read) / size)}%)` : "");
      yield chunk;
    }
  }

  /** For work on an input that is at hand. */
  working(fraction: number): void {
    this.state = fraction > 0 ? `working (${Math.floor(100 * fraction)}%)` : "working";
  }

  end(): void {
    clearInterval(this.timer);
    clearStatus();
  }

  private draw(): void {
    const elapsed = performance.now() - this.start;
    if (elapsed >= DELAY_MS && this.state) showStatus(`${this.name}: ${this.state}, ${Math.floor(elapsed / 1000)} s`);
  }
}
