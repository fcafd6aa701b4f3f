/*
 * The engine reads ranges at once, and a browser is several times slower at that than at streaming. So
 * where the reads are seen to go forwards, a stream runs a little ahead of them, and they are served from it.
 */
import { MB } from "../engine/limits.ts";
import type { ByteSource } from "../engine/view/byte-source.ts";

/** One each for the job, the tree and a download. */
const MAX_LANES = 3;
/** Slow reads in a row, each going on from the last, after which a stream is started. */
const STREAK = 3;

/** A stream, and the last of what it has given. */
class Lane {
  end: number;
  /** The end of the last read from it. */
  cursor: number;
  filling: Promise<void> | undefined;
  private readonly first: number;
  private readonly ring: Uint8Array;
  private readonly chunks: AsyncIterator<Uint8Array>;

  constructor(chunks: AsyncIterable<Uint8Array>, from: number, ring: Uint8Array) {
    this.chunks = chunks[Symbol.asyncIterator]();
    this.first = this.end = this.cursor = from;
    this.ring = ring;
  }

  has(from: number, to: number): boolean {
    return from >= Math.max(this.first, this.end - this.ring.length) && to <= this.end;
  }

  copyTo(bytes: Uint8Array, from: number): void {
    const head = this.ring.subarray(from % this.ring.length).subarray(0, bytes.length);
    bytes.set(head);
    bytes.set(this.ring.subarray(0, bytes.length - head.length), head.length);
    this.cursor = from + bytes.length;
  }

  async fillTo(end: number): Promise<void> {
    const { ring } = this;
    while (this.end < end) {
      const { done, value } = await this.chunks.next();
      if (done) return;
      for (let at = 0; at < value.length; ) {
        const part = value.subarray(at, at + ring.length - (this.end % ring.length));
        ring.set(part, this.end % ring.length);
        at += part.length;
        this.end += part.length;
      }
    }
  }

  close(): void {
    this.chunks.return?.().catch(() => {});
  }
}

export interface Streamable extends ByteSource {
  chunks(from?: number): AsyncIterable<Uint8Array>;
}

export class ReadAhead implements ByteSource {
  readonly size: number;
  readonly seekBytes: number | undefined;
  private readonly source: Streamable;
  /** How far a stream runs ahead. Three times as much is kept, since sorting a long record reads it twice. */
  private readonly lead: number;
  /** The one that was used last comes first. */
  private lanes: Lane[] = [];
  private streak = 0;
  private missEnd = 0;

  constructor(source: Streamable, lead = 3 * MB) {
    this.source = source;
    this.size = source.size;
    this.seekBytes = source.seekBytes;
    this.lead = lead;
  }

  read(from: number, given: number, room?: Uint8Array): Uint8Array {
    const to = Math.max(Math.min(given, this.size), from);
    const lane = this.lanes.find((each) => each.has(from, to));
    if (!lane) {
      if (Math.abs(from - this.missEnd) > this.lead) [this.streak, this.missEnd] = [0, to];
      else if (to > this.missEnd) [this.streak, this.missEnd] = [this.streak + 1, to];
      return this.source.read(from, to);
    }
    if (lane !== this.lanes[0]) this.lanes = [lane, ...this.lanes.filter((each) => each !== lane)];
    const bytes = room?.subarray(0, to - from) ?? new Uint8Array(to - from);
    lane.copyTo(bytes, from);
    return bytes;
  }

  chunks(from?: number): AsyncIterable<Uint8Array> {
    return this.source.chunks(from);
  }

  /** A pass calls this between its steps, and waits if it gets a promise. */
  readonly keepAhead = (): Promise<void> | undefined => {
    const { lanes, lead, size, missEnd } = this;
    if (this.streak >= STREAK && size - missEnd > lead) {
      if (lanes.length === MAX_LANES) lanes.pop()?.close();
      lanes.unshift(new Lane(this.source.chunks(missEnd), missEnd, new Uint8Array(4 * lead)));
      this.streak = 0;
    }
    const [lane] = lanes;
    if (!lane || lane.end >= Math.min(lane.cursor + lead, size)) return undefined;
    lane.filling ??= lane.fillTo(lane.cursor + lead).finally(() => {
      lane.filling = undefined;
    });
    return lane.filling;
  };

  /** For work that nothing else in its worker waits for. */
  async finish<Step, Result>(work: Generator<Step, Result>, onStep?: (step: Step) => void): Promise<Result> {
    try {
      for (let step = work.next(); ; step = work.next()) {
        if (step.done) return step.value;
        onStep?.(step.value);
        await this.keepAhead();
      }
    } finally {
      this.close();
    }
  }

  /** `output`, which is made from this input, with passes that keep ahead. */
  serving(output: ByteSource): ByteSource {
    const { keepAhead } = this;
    return {
      get size() {
        return output.size;
      },
      read: (from, to) => output.read(from, to),
      chunks: (from) => withPauses(output.chunks(from), keepAhead),
    };
  }

  close(): void {
    for (const lane of this.lanes.splice(0)) lane.close();
  }
}

export async function* withPauses(
  chunks: ReturnType<ByteSource["chunks"]>,
  pause: () => unknown,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    yield chunk;
    await pause();
  }
}
