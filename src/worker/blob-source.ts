import { KB, MB } from "../engine/limits.ts";
import { Recent } from "../engine/pieces/recent.ts";
import { ByteBuffer } from "../engine/text/byte-buffer.ts";
import type { ByteSource, Splice } from "../engine/view/byte-source.ts";

const CHUNK_BYTES = MB / 2;
/** Long enough that the cost of asking for a range is small beside that of reading it. */
const RANGE_BYTES = 4 * MB;
/** A read costs a millisecond however short, and deep nesting makes thousands of short ones. They share blocks. */
const SHORT_BYTES = 256;
const BLOCK_BYTES = 32 * KB;
const KEPT_BLOCKS = 8;

/** Browsers report this in several ways, none of which names the cause. */
function unreadable(cause?: unknown): Error {
  return new Error(
    "The file can no longer be read. It was changed, moved or removed after it was opened. Open it again.",
    { cause },
  );
}

/** A file that stays on disk. */
export class BlobSource implements ByteSource {
  readonly size: number;
  readonly seekBytes = MB / 2;
  private readonly blob: Blob;
  /** By their start. Each runs on into the next for the length of a short read. */
  private readonly blocks = new Recent<number, Uint8Array>(KEPT_BLOCKS);

  constructor(blob: Blob) {
    this.blob = blob;
    this.size = blob.size;
  }

  read(from: number, to: number): Uint8Array {
    if (to - from > SHORT_BYTES) return this.readFile(from, to);
    const { blocks } = this;
    const start = from - (from % BLOCK_BYTES);
    const block = blocks.get(start) ?? this.readFile(start, start + BLOCK_BYTES + SHORT_BYTES);
    blocks.set(start, block, 1);
    return block.slice(from - start, Math.max(to - start, 0));
  }

  private readFile(from: number, to: number): Uint8Array {
    try {
      return new Uint8Array(new FileReaderSync().readAsArrayBuffer(this.blob.slice(from, to)));
    } catch (error) {
      throw unreadable(error);
    }
  }

  async *chunks(from = 0): AsyncGenerator<Uint8Array> {
    let left = this.size - from;
    try {
      for await (const chunk of readStream(streamOf(from > 0 ? this.blob.slice(from) : this.blob))) {
        left -= chunk.length;
        yield chunk;
      }
    } catch (error) {
      throw unreadable(error);
    }
    if (left !== 0) throw unreadable();
  }
}

/** No feature tells whether a stream reads ahead. Chromium names WebKit too; on iOS it is WebKit, and says `CriOS`. */
function isWebKit(): boolean {
  const agent = globalThis.navigator?.userAgent ?? "";
  return agent.includes("AppleWebKit/") && !agent.includes("Chrome/");
}

/** Use this for `blob.stream()`, which in WebKit reads the whole file into memory however slowly it is taken. */
export function streamOf(blob: Blob, rangeBytes = RANGE_BYTES): ReadableStream<Uint8Array<ArrayBuffer>> {
  if (!isWebKit()) return blob.stream();
  let at = 0;
  return new ReadableStream({
    async pull(controller) {
      if (at >= blob.size) return controller.close();
      const range = blob.slice(at, at + rangeBytes);
      at += rangeBytes;
      controller.enqueue(new Uint8Array(await range.arrayBuffer()));
    },
  });
}

function bringOwnBuffer(stream: ReadableStream<Uint8Array>): ReadableStreamBYOBReader | undefined {
  try {
    return stream.getReader({ mode: "byob" });
  } catch {
    return undefined;
  }
}

/** The readers that a pass is waiting for. Chromium collects a BYOB one that nothing holds, and its read never ends. */
const awaited = new Set<object>();

/** Reads into one reused buffer, which is over twice as fast, where the browser and the stream can. */
export async function* readStream(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const own = bringOwnBuffer(stream);
  const reader = own ?? stream.getReader();
  let buffer: ArrayBuffer = new ArrayBuffer(own ? CHUNK_BYTES : 0);
  try {
    for (;;) {
      awaited.add(reader);
      const { done, value } = await reader.read(new Uint8Array(buffer)).finally(() => awaited.delete(reader));
      if (done) return;
      if (own) buffer = value.buffer as ArrayBuffer;
      for (let at = 0; at < value.length; at += CHUNK_BYTES) yield value.subarray(at, at + CHUNK_BYTES);
    }
  } finally {
    // A stream that has failed rejects this too, with the error that is already on its way.
    await reader.cancel().catch(() => {});
  }
}

/** Gathers bytes into a Blob, which the browser may move to disk. */
export class BlobBuilder {
  size = 0;
  private readonly parts: Blob[] = [];
  private readonly waiting = new ByteBuffer();

  async add(bytes: Uint8Array): Promise<void> {
    this.size += bytes.length;
    this.waiting.append(bytes);
    if (this.waiting.length >= 16 * MB) await this.flush();
  }

  async finish(type = ""): Promise<Blob> {
    await this.flush();
    return new Blob(this.parts, { type });
  }

  private async flush(): Promise<void> {
    const part = new Blob([this.waiting.view() as Uint8Array<ArrayBuffer>]);
    this.waiting.length = 0;
    // A Blob that the browser had no room for keeps its size, and fails only when it is read.
    await part
      .slice(-1)
      .arrayBuffer()
      .catch((cause) => {
        throw new DOMException(`The browser has no room for this much data. (${cause.name})`, "QuotaExceededError");
      });
    this.parts.push(part);
  }
}

/** The result is made of slices of `blob`, so nothing that stays is copied. */
export function spliceBlob(blob: Blob, parts: Splice[]): Blob {
  const slices = parts.map((part) =>
    part instanceof Uint8Array ? (part as Uint8Array<ArrayBuffer>) : blob.slice(part.from, part.to),
  );
  // The history takes a File for something that stays on disk.
  const newBytes = parts.reduce((sum, part) => sum + (part instanceof Uint8Array ? part.length : 0), 0);
  return blob instanceof File && newBytes < MB ? new File(slices, blob.name) : new Blob(slices);
}
