/* From a file as people have it to UTF-8, and to the view that suits it. */
import { KB, LIMITS } from "../engine/limits.ts";
import { limitError } from "../engine/problem.ts";
import { isLineBreak } from "../engine/text/codes.ts";
import { isGzip, refuseBinary, SNIFF_BYTES, sniff, Transcoder } from "../engine/text/encoding.ts";
import { advance, START, sizeAt } from "../engine/text/position.ts";
import { findInvalidByte } from "../engine/text/utf8.ts";
import { BlobBuilder, BlobSource } from "./blob-source.ts";
import { type CodePage, codePageDecoder } from "./code-pages.ts";
import { unpack } from "./gzip.ts";
import { lineBreaksOf } from "./line-breaks.ts";
import { Pacer } from "./pace.ts";
import type { Loaded, OnProgress, Opened } from "./protocol.ts";

/** In bytes, which are never fewer than the characters that the limit is about. */
export function hasLongLine(bytes: Uint8Array): boolean {
  for (let start = 0; start + LIMITS.editableLineLength < bytes.length; ) {
    let at = start + LIMITS.editableLineLength;
    while (at >= start && !isLineBreak(bytes[at])) at--;
    if (at < start) return true;
    start = at + 1;
  }
  return false;
}

/** What fits in memory is copied there, so that it no longer needs its file. */
function load(blob: Blob): Loaded {
  const source = new BlobSource(blob);
  if (blob.size > LIMITS.editableBytes) {
    refuseBinary(source.read(0, 4 * KB));
    return { blob, reason: "size" };
  }
  const bytes = source.read(0, blob.size) as Uint8Array<ArrayBuffer>;
  refuseBinary(bytes);
  if (findInvalidByte(bytes) < bytes.length) return { blob: new Blob([bytes]), reason: "encoding" };
  if (hasLongLine(bytes)) return { blob: new Blob([bytes]), reason: "line" };
  return { text: bytes, size: sizeAt(advance(START, bytes)), lineBreaks: lineBreaksOf(bytes) };
}

/** A file that fails at its first bytes has not gone away: it never could be read. */
function headOf(blob: Blob): Uint8Array {
  try {
    return new BlobSource(blob).read(0, SNIFF_BYTES);
  } catch (cause) {
    throw new Error("The browser cannot read it. It may be a folder, or need a permission.", { cause });
  }
}

async function transcode(
  blob: Blob,
  transcoder: Pick<Transcoder, "push">,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<Blob> {
  const builder = new BlobBuilder();
  let read = 0;
  await new Pacer(signal, () => onProgress({ fraction: read / blob.size })).each(
    new BlobSource(blob).chunks(),
    (chunk) => {
      read += chunk.length;
      return builder.add(transcoder.push(chunk));
    },
  );
  await builder.add(transcoder.push(new Uint8Array(0), true));
  return builder.finish();
}

/** Without `given`, the first bytes tell the encoding. */
export async function openBlob(
  file: Blob,
  given: CodePage | undefined,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<Opened> {
  if (file.size > LIMITS.inputBytes) throw limitError("inputBytes");
  const wasGzip = isGzip(headOf(file));
  let blob = wasGzip ? await unpack(file, signal, onProgress) : file;
  if (given) {
    blob = await transcode(blob, codePageDecoder(given), signal, onProgress);
    return { ...load(blob), form: { encoding: given, hasBom: false, isGzip: wasGzip } };
  }
  const { encoding, bomLength } = sniff(headOf(blob));
  if (bomLength > 0) blob = blob.slice(bomLength);
  if (encoding !== "UTF-8") blob = await transcode(blob, new Transcoder(encoding), signal, onProgress);
  return { ...load(blob), form: { encoding, hasBom: bomLength > 0, isGzip: wasGzip } };
}
