/* Writes a download somewhere that the page can offer it from. */
import { MB } from "../engine/limits.ts";
import { BlobBuilder } from "./blob-source.ts";

/** Above this, a file in the origin's private storage is far faster than a Blob, and takes no memory. */
const BLOB_BYTES = 128 * MB;

/** Where to write: a file that the user picked, or a name in the origin's private storage, or else a Blob. */
export interface Destination {
  picked?: FileSystemFileHandle;
  scratchName?: string;
}

/** Gives all of the bytes to `take`. It may be called again, if the first place had no room. */
export type Pour = (take: (chunk: Uint8Array) => unknown) => Promise<void>;

async function toScratchFile(name: string, pour: Pour): Promise<Blob> {
  const folder = await navigator.storage.getDirectory();
  const handle = await folder.getFileHandle(name, { create: true });
  try {
    const access = await handle.createSyncAccessHandle();
    let size = 0;
    try {
      // In a private window a write can fall short with no exception.
      await pour((chunk) => {
        if (access.write(chunk) !== chunk.length) throw new DOMException("A write fell short.", "QuotaExceededError");
        size += chunk.length;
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

/** Returns what to download, or undefined if it went straight to the picked file. `size` may be an estimate. */
export async function deliver(
  size: number,
  { picked, scratchName }: Destination,
  pour: Pour,
): Promise<Blob | undefined> {
  if (picked) return toPickedFile(picked, pour);
  if (scratchName && size > BLOB_BYTES) {
    try {
      return await toScratchFile(scratchName, pour);
    } catch (error) {
      // The storage is full, blocked or absent. Any other fault shows again below.
      if ((error as Error).name === "AbortError") throw error;
    }
  }
  const builder = new BlobBuilder();
  await pour((chunk) => builder.add(chunk));
  return builder.finish("application/octet-stream");
}
