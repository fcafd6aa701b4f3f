/* The whole output as a file. */
import { encodeText } from "../engine/text/utf8.ts";
import type { ByteSource } from "../engine/view/byte-source.ts";
import { dataOptions } from "./data.ts";
import { type Destination, deliver, type Pour } from "./deliver.ts";
import { Job } from "./job.ts";
import { Pacer } from "./pace.ts";
import type { JobRequest, OnProgress } from "./protocol.ts";

/** How the file differs from the output that is shown. */
export interface Packaging {
  /** A UTF-8 byte-order mark comes first, by which Excel knows the encoding of CSV. */
  hasBom?: boolean;
  /** The records of JSON Lines, the items of a root array or a filter's matches are JSON Lines, or one array. */
  records?: "lines" | "array";
}

/** Of the style, only the indent and the line break hold, so that the file is what its name says. */
function requestFor({ request, pipeline }: Job, records: NonNullable<Packaging["records"]>): JobRequest {
  const { dialect, minify, indent, newline, expandStrings } = request.options;
  const options = { ...dataOptions(request.options), dialect, newline, expandStrings };
  if (records === "lines") return { ...request, options: { ...options, jsonLines: true } };
  // The array that is put round the records must not count towards the depth limit.
  const addsLevel = options.maxDepth !== null && options.query === null && pipeline?.stats?.rootType === "records";
  const maxDepth = addsLevel ? Number(options.maxDepth) + 1 : options.maxDepth;
  return { ...request, options: { ...options, minify, indent, maxDepth }, joinsRecords: true };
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

/** Returns what to download, or undefined if it went straight to the picked file. */
export async function save(
  job: Job,
  ending: string,
  destination: Destination & Packaging,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<Blob | undefined> {
  const output = await outputOf(job, destination, signal, onProgress);
  const head = encodeText(destination.hasBom ? "\ufeff" : "");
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
  return deliver(output.size, destination, pour);
}
