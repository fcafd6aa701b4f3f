import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip, type Gunzip } from "node:zlib";
import { KB } from "../engine/limits.ts";
import { JsonError, wholeInputProblem } from "../engine/problem.ts";
import type { Chunks } from "./chunks.ts";
import type { Sink } from "./sinks.ts";

const CHUNK_BYTES = 256 * KB;

type Next = () => Promise<Uint8Array | undefined>;

/** Resolves with what zlib left unread. It reads member after member, but takes a zero after one for the end. */
async function feed(gunzip: Gunzip, first: Uint8Array, next: Next): Promise<Uint8Array | undefined> {
  let fed = 0;
  for (let chunk: Uint8Array | undefined = first; chunk; chunk = await next()) {
    await new Promise((resolve) => gunzip.write(chunk, resolve));
    fed += chunk.length;
    if (gunzip.bytesWritten < fed) return chunk.subarray(gunzip.bytesWritten - fed);
  }
  gunzip.end();
  return undefined;
}

async function afterPadding(first: Uint8Array | undefined, next: Next): Promise<Uint8Array | undefined> {
  for (let chunk = first; chunk; chunk = await next()) {
    const at = chunk.findIndex((byte) => byte !== 0);
    if (at >= 0) return chunk.subarray(at);
  }
  return undefined;
}

/** Every member, with any zeros between and after them. Anything else there is damage. */
export async function* unpack(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  const next: Next = async () => (await iterator.next()).value;
  try {
    for (let start = await next(); start; ) {
      const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
      const rest = feed(gunzip, start, next).catch((error) => void gunzip.destroy(error));
      yield* gunzip;
      start = await afterPadding(await rest, next);
    }
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith("Z_")) throw error;
    throw new JsonError([
      wholeInputProblem(
        "encoding",
        "This gzip file is damaged or cut off, so it cannot be unpacked. To save what it holds, pipe it through gzip -dc and use --repair.",
      ),
    ]);
  } finally {
    // Not awaited: a read of an open pipe may be under way.
    iterator.return?.();
  }
}

export function packInto(sink: Sink): Sink {
  const gzip = createGzip({ chunkSize: CHUNK_BYTES });
  const drained = pipeline(gzip, async (packed) => {
    for await (const chunk of packed) await sink.write(chunk);
  });
  let fail = (_error: unknown): void => {};
  drained.catch((error) => fail(error));
  return {
    write: (piece) =>
      new Promise((resolve, reject) => {
        fail = reject;
        gzip.write(piece, (error) => (error ? drained.catch(reject) : resolve()));
      }),
    async commit() {
      gzip.end();
      await drained;
      await sink.commit();
    },
    async discard() {
      gzip.destroy();
      await drained.catch(() => {});
      await sink.discard();
    },
  };
}
