/* --encoding: from a named code page to UTF-8. */
import { isUtf8 } from "node:buffer";
import { concatBytes } from "../engine/text/byte-buffer.ts";
import { BROKEN_UNIT, type Encoding, SNIFF_BYTES, sniff, Transcoder } from "../engine/text/encoding.ts";
import { encodeText } from "../engine/text/utf8.ts";
import { type Chunks, peek } from "./chunks.ts";
import { UsageError } from "./errors.ts";

export interface Decoder {
  /** Known once the first bytes have been pushed. */
  readonly encoding: string | undefined;
  /** Text that was read as a code page is also UTF-8: all of it, which is hardly ever chance, or whole lines. */
  readonly utf8Share?: "all" | "some";
  /** The result is valid until the next call. */
  push(chunk: Uint8Array, isLast?: boolean): Uint8Array;
}

/** Makes the decoder for an input that starts with `head`. */
export type Decoding = (head: Uint8Array) => Decoder;

const UNICODE: Encoding[] = ["UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"];
/** iconv-lite knows these, but they are no character sets. */
const NOT_TEXT = /^(?:base64|hex|binary|internal)$/;

const squeezed = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");

/** A byte that the code page lacks becomes one that UTF-8 lacks, so that the reader names its place. */
function toBytes(text: string): Uint8Array {
  const parts = text.split("\ufffd").flatMap((part) => [Uint8Array.of(BROKEN_UNIT), encodeText(part)]);
  return concatBytes(parts.slice(1));
}

function isUtf8Line(line: string): boolean {
  return /[\x80-\xff]/.test(line) && isUtf8(Buffer.from(line, "latin1"));
}

class CodePageDecoder implements Decoder {
  readonly encoding: string;
  private readonly decoder: { write(bytes: Buffer): string; end(): string | undefined };
  private utf8: InstanceType<typeof TextDecoder> | undefined = new TextDecoder("utf-8", { fatal: true });
  private hasMultibyte = false;
  private hasUtf8Line = false;

  constructor(encoding: string, decoder: CodePageDecoder["decoder"]) {
    this.encoding = encoding;
    this.decoder = decoder;
  }

  get utf8Share(): Decoder["utf8Share"] {
    return this.utf8 && this.hasMultibyte ? "all" : this.hasUtf8Line ? "some" : undefined;
  }

  push(chunk: Uint8Array, isLast = false): Uint8Array {
    try {
      const text = this.utf8?.decode(chunk, { stream: !isLast });
      this.hasMultibyte ||= text?.length !== chunk.length;
    } catch {
      this.utf8 = undefined;
    }
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    const text = this.decoder.write(bytes);
    // With two bytes to a character, a short line is too often UTF-8 by chance.
    if (text.length === bytes.length) this.hasUtf8Line ||= bytes.toString("latin1").split("\n").some(isUtf8Line);
    return toBytes(isLast ? text + (this.decoder.end() ?? "") : text);
  }
}

/** A byte-order mark wins over `name`, as it does in a browser. */
export async function decodingFor(name: string | undefined): Promise<Decoding> {
  const plain = squeezed(name ?? "");
  if (name === undefined || /^utf(?:16|32)$/.test(plain)) return () => new Transcoder();
  const orMarked =
    (create: () => Decoder): Decoding =>
    (head) =>
      sniff(head).bomLength > 0 ? new Transcoder() : create();
  const unicode = UNICODE.find((encoding) => squeezed(encoding) === plain);
  if (unicode) return orMarked(() => new Transcoder(unicode));
  const { default: iconv } = await import("iconv-lite");
  if (NOT_TEXT.test(plain) || !iconv.encodingExists(name))
    throw new UsageError(
      `--encoding does not know "${name}". Some that it knows: windows-1252, latin1, shift_jis, gbk.`,
    );
  return orMarked(() => new CodePageDecoder(name, iconv.getDecoder(name)));
}

/** Each chunk is valid until the next is asked for. */
export async function* decode(
  chunks: Chunks,
  decoding: Decoding,
  onDecoder: (decoder: Decoder) => void,
): AsyncGenerator<Uint8Array> {
  const { head, all } = await peek(chunks, SNIFF_BYTES);
  const decoder = decoding(head);
  onDecoder(decoder);
  for await (const chunk of all) yield decoder.push(chunk);
  yield decoder.push(new Uint8Array(0), true);
}
