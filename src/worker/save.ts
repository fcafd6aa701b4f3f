/* Writes the whole output somewhere that the page can download it from. */
import { MB } from "../engine/limits.ts";
import { encodeText } from "../engine/text/utf8.ts";
import type { ByteSource } from "../engine/view/byte-source.ts";
import { BlobBuilder } from "./blob-source.ts";
import { Pacer } from "./pace.ts";
import type { OnProgress } from "./protocol.ts";

/** Above this, a file in the origin's private storage is far faster than a Blob, and takes no memory. */
const BLOB_BYTES = 128 * MB;

/** Where to write: a file that the user picked, or a name in the origin's private storage, or else a Blob. */
export interface Destination {
  picked?: FileSystemFileHandle;
  scratchName?: string;
}

type Pour = (take: (chunk: Uint8Array) => unknown) => Promise<void>;

async function toScratchFile(name: string, size: number, pour: Pour): Promise<Blob> {
  const folder = await navigator.storage.getDirectory();
  const handle = await folder.getFileHandle(name, { create: true });
  try {
    const access = await handle.createSyncAccessHandle();
    try {
      // In a private window a write can fall short with no exception.
      await pour((chunk) => {
        if (access.write(chunk) !== chunk.length) throw new DOMException("A write fell short.", "QuotaExceededError");
      });
      access.flush();
    } finally {
      access.close();
    }
    const file = await handle.getFile();
    if (file.size !== size) throw new DOMException("The file came out short.", "QuotaExceededError");
    return file;
  } catch (error) {
    await folder.removeEntry(name);
    throw error;
  }
}

/** The file changes only on `close`, so a failure leaves no partial result in it. */
async function toPickedFile(handle: FileSystemFileHandle, pour: Pour): Promise<undefined> {
  const file = await handle.createWritable();
  try {
    await pour((chunk) => file.write(chunk as Uint8Array<ArrayBuffer>));
  } catch (error) {
    await file.abort();
    throw error;
  }
  await file.close();
}

/** Returns what to download, or undefined if it went straight to the picked file. */
export async function save(
  output: ByteSource,
  ending: string,
  { picked, scratchName }: Destination,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<Blob | undefined> {
  const tail = encodeText(output.size > 0 ? ending : "");
  const pour: Pour = async (take) => {
    let written = 0;
    await new Pacer(signal, () => onProgress({ fraction: written / output.size })).each(output.chunks(), (chunk) => {
      written += chunk.length;
      return take(chunk);
    });
    if (written !== output.size) throw new Error("The file changed while it was being read. Open it again.");
    await take(tail);
  };

  if (picked) return toPickedFile(picked, pour);
  if (scratchName && output.size > BLOB_BYTES) {
    try {
      return await toScratchFile(scratchName, output.size + tail.length, pour);
    } catch {
      // The storage is full, blocked or absent. Any other fault shows again below.
      signal.throwIfAborted();
    }
  }
  const builder = new BlobBuilder();
  await pour((chunk) => builder.add(chunk));
  return builder.finish("application/octet-stream");
}
