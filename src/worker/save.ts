/* Writes the whole output somewhere that the page can download it from. */
import { MB } from "../engine/limits.ts";
import { encodeText } from "../engine/text/utf8.ts";
import type { ByteSource } from "../engine/view/byte-source.ts";
import { BlobBuilder } from "./blob-source.ts";
import { Job } from "./job.ts";
import { Pacer } from "./pace.ts";
import type { JobRequest, OnProgress } from "./protocol.ts";

/** Above this, a file in the origin's private storage is far faster than a Blob, and takes no memory. */
const BLOB_BYTES = 128 * MB;

/** Where to write: a file that the user picked, or a name in the origin's private storage, or else a Blob. */
export interface Destination {
  picked?: FileSystemFileHandle;
  scratchName?: string;
}

/** How the file differs from the output that is shown. */
export interface Packaging {
  /** A UTF-8 byte-order mark comes first, by which Excel knows the encoding of CSV. */
  hasBom?: boolean;
  /** The records of JSON Lines, the items of a root array or a filter's matches are JSON Lines, or one array. */
  records?: "lines" | "array";
}

function requestFor({ request, pipeline }: Job, records: NonNullable<Packaging["records"]>): JobRequest {
  const options = { ...request.options, to: "json", unwrapRoot: false, jsonLines: records === "lines" } as const;
  if (records === "lines") return { ...request, options: { ...options, minify: true } };
  // The array that is put round the records must not count towards the depth limit.
  const addsLevel = options.maxDepth !== null && options.query === null && pipeline?.stats?.rootType === "records";
  const maxDepth = addsLevel ? Number(options.maxDepth) + 1 : options.maxDepth;
  return { ...request, options: { ...options, maxDepth }, joinsRecords: true };
}

/** Another shape takes a job of its own, which inherits what `shown` has read. */
async function outputOf(
  shown: Job,
  { records }: Packaging,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<ByteSource> {
  const job = records
    ? new Job(requestFor(shown, records), shown, signal, ({ fraction }) => onProgress({ fraction }))
    : shown;
  const failure = records && (await job.run()).failure;
  if (failure) throw new Error(failure);
  const output = job.finalOutput();
  if (!output) throw new DOMException("That job has been superseded.", "AbortError");
  return output;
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
  job: Job,
  ending: string,
  { picked, scratchName, ...packaging }: Destination & Packaging,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<Blob | undefined> {
  const output = await outputOf(job, packaging, signal, onProgress);
  const head = encodeText(packaging.hasBom ? "\ufeff" : "");
  const tail = encodeText(output.size > 0 ? ending : "");
  const pour: Pour = async (take) => {
    let written = 0;
    await take(head);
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
      return await toScratchFile(scratchName, head.length + output.size + tail.length, pour);
    } catch {
      // The storage is full, blocked or absent. Any other fault shows again below.
      signal.throwIfAborted();
    }
  }
  const builder = new BlobBuilder();
  await pour((chunk) => builder.add(chunk));
  return builder.finish("application/octet-stream");
}
