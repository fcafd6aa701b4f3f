/* Unpacks gzip into the browser's blob storage, and measures what a text would pack to. */
import { KB, LIMITS } from "../engine/limits.ts";
import { limitError } from "../engine/problem.ts";
import type { ByteSource } from "../engine/view/byte-source.ts";
import { BlobBuilder, BlobSource, readStream, streamOf } from "./blob-source.ts";
import { Pacer } from "./pace.ts";
import type { OnProgress } from "./protocol.ts";

/** Deflate can expand a thousandfold, and the output of one step is held at once. */
const STEP_BYTES = 16 * KB;
/** Each range is inflated in one step too, but far shorter ones are slow to read. */
const RANGE_BYTES = 256 * KB;

type Inflater = (file: Blob, onRead: (bytes: number) => void) => AsyncIterable<Uint8Array>;

/** The browser's own is the fastest, but it fails with a `TypeError` on anything after the first member. */
const oneMember: Inflater = (file, onRead) => {
  const counter = new TransformStream<Uint8Array<ArrayBuffer>, BufferSource>({
    transform(chunk, controller) {
      onRead(chunk.length);
      controller.enqueue(chunk);
    },
  });
  return readStream(streamOf(file, RANGE_BYTES).pipeThrough(counter).pipeThrough(new DecompressionStream("gzip")));
};

/** Rotated logs and `bgzip` give several members, and tapes and block devices pad them with zeros. */
const everyMember: Inflater = async function* (file, onRead) {
  const { Inflate } = await import("pako");
  const damaged = new Error(
    "This gzip file is damaged or cut off, so it cannot be unpacked. Unpack what it holds with gzip -dc, and open that.",
  );
  const pieces: Uint8Array[] = [];
  let member: InstanceType<typeof Inflate> | undefined;
  let stream = { avail_in: 0 };
  for await (const chunk of new BlobSource(file).chunks()) {
    for (let at = 0; at < chunk.length; ) {
      if (!member && chunk[at] === 0) {
        at++;
        continue;
      }
      if (!member) {
        member = new Inflate({ windowBits: 31 });
        member.onData = (piece) => void pieces.push(piece);
        member.onStart = (started) => {
          stream = started;
        };
      }
      const step = chunk.subarray(at, at + STEP_BYTES);
      if (!member.push(step)) throw damaged;
      at += step.length - stream.avail_in;
      if (member.ended) member = undefined;
      yield* pieces.splice(0);
    }
    onRead(chunk.length);
  }
  if (member) throw damaged;
};

export async function unpack(file: Blob, signal: AbortSignal, onProgress: OnProgress): Promise<Blob> {
  const gather = async (inflate: Inflater): Promise<Blob> => {
    let read = 0;
    const builder = new BlobBuilder();
    const chunks = inflate(file, (bytes) => {
      read += bytes;
    });
    await new Pacer(signal, () => onProgress({ fraction: read / file.size })).each(chunks, (chunk) => {
      if (builder.size > LIMITS.inputBytes) throw limitError("inputBytes");
      return builder.add(chunk);
    });
    return builder.finish();
  };
  return gather(oneMember).catch((error) => {
    if (error instanceof TypeError) return gather(everyMember);
    throw error;
  });
}

export async function gzipSize(source: ByteSource, pacer: Pacer): Promise<number> {
  const { writable, readable } = new CompressionStream("gzip");
  let size = 0;
  const counted = readable.pipeTo(
    new WritableStream({
      write(chunk) {
        size += chunk.length;
      },
    }),
  );
  const writer = writable.getWriter();
  const written = pacer.each(source.chunks(), (chunk) => writer.write(chunk as Uint8Array<ArrayBuffer>));
  await Promise.all([
    counted,
    written.then(
      () => writer.close(),
      (error) => writer.abort(error),
    ),
  ]);
  return size;
}
