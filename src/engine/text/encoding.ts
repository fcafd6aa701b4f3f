/* Finds a file's encoding from its first bytes, and brings it to UTF-8. */
import { JsonError, wholeInputProblem } from "../problem.ts";
import { ByteBuffer, concatBytes } from "./byte-buffer.ts";
import { hex, isHighSurrogate, isLowSurrogate } from "./codes.ts";
import { endOfWholeCharacters } from "./utf8.ts";

export const ENCODINGS = ["UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"] as const;

export type Encoding = (typeof ENCODINGS)[number];

export interface Sniffed {
  encoding: Encoding;
  bomLength: number;
}

/** Enough bytes to tell every encoding and file signature apart. */
export const SNIFF_BYTES = 4;

const BOMS: [Encoding, number[]][] = [
  ["UTF-8", [0xef, 0xbb, 0xbf]],
  ["UTF-32LE", [0xff, 0xfe, 0, 0]],
  ["UTF-32BE", [0, 0, 0xfe, 0xff]],
  ["UTF-16LE", [0xff, 0xfe]],
  ["UTF-16BE", [0xfe, 0xff]],
];

const GZIP = [0x1f, 0x8b];

const SIGNATURES: [string, number[]][] = [
  ["a gzip file", GZIP],
  ["a ZIP archive or an Office document", [0x50, 0x4b, 0x03, 0x04]],
  ["a Zstandard file", [0x28, 0xb5, 0x2f, 0xfd]],
  ["an xz file", [0xfd, 0x37, 0x7a, 0x58]],
  ["a PNG image", [0x89, 0x50, 0x4e, 0x47]],
  ["a JPEG image", [0xff, 0xd8, 0xff]],
  ["a GIF image", [0x47, 0x49, 0x46, 0x38]],
  ["a PDF document", [0x25, 0x50, 0x44, 0x46]],
  ["a program", [0x7f, 0x45, 0x4c, 0x46]],
];

/** No UTF-8 has this byte. It stands for a broken unit, so the reader downstream names the place. */
export const BROKEN_UNIT = 0xff;

export const CUT_CHARACTER = "The input ends in the middle of a character. It may have been cut off.";

function startsWith(head: Uint8Array, prefix: number[]): boolean {
  return prefix.every((byte, at) => head[at] === byte);
}

export function isGzip(head: Uint8Array): boolean {
  return startsWith(head, GZIP);
}

function notText(kind: string): JsonError {
  const cure = kind === "a gzip file" ? " Unpack it first." : "";
  return new JsonError([wholeInputProblem("encoding", `This is ${kind}, not text.${cure}`)]);
}

/** Throws for a known binary format. Without a BOM, the zeros of an ASCII first character tell. */
export function sniff(head: Uint8Array): Sniffed {
  for (const [encoding, bom] of BOMS) {
    if (startsWith(head, bom)) return { encoding, bomLength: bom.length };
  }
  for (const [kind, signature] of SIGNATURES) if (startsWith(head, signature)) throw notText(kind);
  const zeros = Array.from(head.subarray(0, SNIFF_BYTES), (byte) => (byte ? "x" : "0")).join("");
  let encoding: Encoding = "UTF-8";
  if (zeros === "x000") encoding = "UTF-32LE";
  else if (zeros === "000x") encoding = "UTF-32BE";
  else if (zeros.startsWith("x0")) encoding = "UTF-16LE";
  else if (zeros.startsWith("0x")) encoding = "UTF-16BE";
  return { encoding, bomLength: 0 };
}

/** Throws when the start of UTF-8 `bytes` is so full of control codes that it cannot be text. */
export function refuseBinary(bytes: Uint8Array): void {
  const head = bytes.subarray(0, 4096);
  const controls = head.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1b)).length;
  if (controls >= 4 && controls > head.length / 25) throw notText("a binary file");
}

/** `rest` starts with the bad byte. It has at least four bytes unless the input ends there. */
export function describeBadByte(rest: Uint8Array, encoding: string): string {
  const [byte] = rest;
  if (!encoding.startsWith("UTF-")) return `This byte is no character in ${encoding}.`;
  if (encoding !== "UTF-8") return `The text is not valid ${encoding} here: a character is cut in half.`;
  if (byte <= 0xf4 && endOfWholeCharacters(rest.subarray(0, 4)) === 0) return CUT_CHARACTER;
  return `Byte 0x${hex(byte, 2).toUpperCase()} is not valid UTF-8. The file may be in a legacy encoding such as Windows-1252.`;
}

/** Turns chunks, split anywhere, into UTF-8 without a BOM. UTF-8 passes through unchecked. */
export class Transcoder {
  encoding: Encoding | undefined;
  private held: Uint8Array = new Uint8Array(0);
  private readonly out = new ByteBuffer(0);

  /** Without an encoding, the first bytes decide. */
  constructor(encoding?: Encoding) {
    this.encoding = encoding;
  }

  /** The result is valid until the next call. */
  push(chunk: Uint8Array, isLast = false): Uint8Array {
    let bytes = this.held.length > 0 ? concatBytes([this.held, chunk]) : chunk;
    if (!this.encoding) {
      if (bytes.length < SNIFF_BYTES && !isLast) {
        this.held = Uint8Array.from(bytes);
        return bytes.subarray(0, 0);
      }
      const { encoding, bomLength } = sniff(bytes);
      this.encoding = encoding;
      bytes = bytes.subarray(bomLength);
    }
    if (this.encoding === "UTF-8") {
      this.held = this.held.subarray(0, 0);
      return bytes;
    }
    this.out.length = 0;
    this.out.reserve(bytes.length);
    const used = this.readUnits(bytes);
    this.held = Uint8Array.from(bytes.subarray(used));
    if (isLast && this.held.length > 0) this.out.push(BROKEN_UNIT);
    return this.out.view();
  }

  private readUnits(bytes: Uint8Array): number {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const little = this.encoding === "UTF-16LE" || this.encoding === "UTF-32LE";
    const width = this.encoding === "UTF-16LE" || this.encoding === "UTF-16BE" ? 2 : 4;
    let at = 0;
    for (; at + width <= bytes.length; at += width) {
      let point = width === 2 ? view.getUint16(at, little) : view.getUint32(at, little);
      if (width === 2 && isHighSurrogate(point)) {
        if (at + 4 > bytes.length) break;
        const low = view.getUint16(at + 2, little);
        if (isLowSurrogate(low)) {
          point = 0x10000 + ((point & 0x3ff) << 10) + (low & 0x3ff);
          at += 2;
        }
      }
      if (point > 0x10ffff || isHighSurrogate(point) || isLowSurrogate(point)) this.out.push(BROKEN_UNIT);
      else this.out.pushCodePoint(point);
    }
    return at;
  }
}
