import { ByteBuffer } from "../engine/text/byte-buffer.ts";

export type Chunks = AsyncIterable<Uint8Array>;

export async function* prepend(
  first: Iterable<Uint8Array>,
  rest: AsyncIterator<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  try {
    yield* first;
    for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
  } finally {
    await rest.return?.();
  }
}

/** Reads until `enough` bytes have come. `all` starts again from the first of them. */
export async function peek(
  chunks: Chunks,
  enough: number,
): Promise<{ head: Uint8Array; isWhole: boolean; all: Chunks }> {
  const iterator = chunks[Symbol.asyncIterator]();
  const head = new ByteBuffer();
  let isWhole = false;
  while (!isWhole && head.length < enough) {
    const next = await iterator.next();
    if (next.done) isWhole = true;
    else head.append(next.value);
  }
  return { head: head.view(), isWhole, all: prepend([head.view()], iterator) };
}

/** Passes chunks on, and shows each to `watch` first. */
export async function* tee(chunks: Chunks, watch: (chunk: Uint8Array) => void): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    watch(chunk);
    yield chunk;
  }
}
