/* From UTF-8 back to the encoding that a file had. Browsers can decode these, but encode only UTF-8. */
import { ByteBuffer } from "../engine/text/byte-buffer.ts";
import { BlobSource } from "./blob-source.ts";
import { CODE_PAGES, type CodePage } from "./code-pages.ts";
import { type Destination, deliver } from "./deliver.ts";
import { Pacer } from "./pace.ts";
import type { FileForm, OnProgress } from "./protocol.ts";

type Encoder = (text: string) => Uint8Array;
type Span = [first: number, last: number];

const ONE_BYTE: Span[] = [[0, 0xff]];
const twoBytes = (first = 0x81, last = 0xfe): Span[] => [
  [first, last],
  [0x40, 0xfe],
];

/**
 * The sequences of more than one byte, as the range of each byte. Where two sequences spell one character, the first is
 * written, so first bytes that only repeat other characters are left out or come last. GB18030 stops at U+FFFF.
 */
const SEQUENCES: Partial<Record<CodePage, Span[][]>> = {
  Shift_JIS: [twoBytes(0x81, 0xec), twoBytes(0xef)],
  "EUC-JP": [twoBytes(), [[0x8f, 0x8f], ...twoBytes()]],
  GB18030: [
    twoBytes(),
    [
      [0x81, 0x84],
      [0x30, 0x39],
      [0x81, 0xfe],
      [0x30, 0x39],
    ],
  ],
  Big5: [twoBytes(0xa1), twoBytes(0x81, 0xa0)],
  "EUC-KR": [twoBytes()],
};

function* sequencesOf([span, ...rest]: Span[], start: number[] = []): Generator<Uint8Array> {
  if (!span) yield Uint8Array.from(start);
  else for (let byte = span[0]; byte <= span[1]; byte++) yield* sequencesOf(rest, [...start, byte]);
}

function unwritable(): DOMException {
  return new DOMException("The text cannot be written in its file's encoding.", "EncodingError");
}

/** Learns the bytes of each character by decoding every sequence. */
function codePageEncoder(name: CodePage): Encoder {
  const decoder = new TextDecoder(name);
  const table = new Map<number, Uint8Array>();
  for (const spans of [ONE_BYTE, ...(SEQUENCES[name] ?? [])])
    for (const bytes of sequencesOf(spans)) {
      const [character, another] = decoder.decode(bytes);
      const point = character?.codePointAt(0) ?? 0xfffd;
      if (point !== 0xfffd && !another && !table.has(point)) table.set(point, bytes);
    }
  return (text) => {
    const out = new ByteBuffer(text.length);
    for (const character of text) {
      const bytes = table.get(character.codePointAt(0) as number);
      if (!bytes) throw unwritable();
      for (const byte of bytes) out.push(byte);
    }
    return out.view();
  };
}

function unicodeEncoder(name: string): Encoder {
  const [width, isLittle] = [name.startsWith("UTF-16") ? 2 : 4, name.endsWith("LE")];
  return (text) => {
    const view = new DataView(new ArrayBuffer(text.length * width));
    let size = 0;
    for (let at = 0; at < text.length; at++, size += width) {
      if (width === 2) view.setUint16(size, text.charCodeAt(at), isLittle);
      else {
        const point = text.codePointAt(at) as number;
        view.setUint32(size, point, isLittle);
        if (point > 0xffff) at++;
      }
    }
    return new Uint8Array(view.buffer, 0, size);
  };
}

/** Fails with an `EncodingError` on a character that `encoding` lacks, and on bytes that are no character. */
export function encodeBlob(
  blob: Blob,
  encoding: Exclude<FileForm["encoding"], "UTF-8">,
  destination: Destination,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<Blob | undefined> {
  const encode = encoding in CODE_PAGES ? codePageEncoder(encoding as CodePage) : unicodeEncoder(encoding);
  return deliver(2 * blob.size, destination, async (take) => {
    const decoder = new TextDecoder("UTF-8", { fatal: true, ignoreBOM: true });
    const decode = (chunk?: Uint8Array): string => {
      try {
        return decoder.decode(chunk, { stream: chunk !== undefined });
      } catch {
        throw unwritable();
      }
    };
    let read = 0;
    const pacer = new Pacer(signal, () => onProgress({ fraction: read / blob.size }));
    await pacer.each(new BlobSource(blob).chunks(), (chunk) => {
      read += chunk.length;
      return take(encode(decode(chunk)));
    });
    decode();
  });
}
