/* A file or standard input, as chunks of UTF-8. */
import { createReadStream, statSync } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { KB, LIMITS, MB } from "../engine/limits.ts";
import { JsonError, limitError, type Problem, wholeInputProblem } from "../engine/problem.ts";
import { ByteBuffer } from "../engine/text/byte-buffer.ts";
import { type Encoding, isGzip, Transcoder } from "../engine/text/encoding.ts";
import { type Position, START } from "../engine/text/position.ts";
import { HeldBytes } from "../engine/view/byte-source.ts";
import { MarkedText } from "../engine/view/marked-text.ts";
import { type Row, readWindow } from "../engine/view/rows.ts";
import { withProgress } from "./messages.ts";

const CHUNK_BYTES = 256 * KB;

async function* prepend(first: Uint8Array[], rest: AsyncIterator<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* first;
    for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
  } finally {
    await rest.return?.();
  }
}

/** Reads until `enough` bytes have come. `all` starts again from the first of them. */
export async function peek(
  chunks: AsyncIterable<Uint8Array>,
  enough: number,
): Promise<{ head: Uint8Array; isWhole: boolean; all: AsyncIterable<Uint8Array> }> {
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

async function* unpack(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* pipeline(Readable.from(chunks), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith("Z_")) throw error;
    throw new JsonError([
      wholeInputProblem("encoding", "This gzip file is damaged or cut off, so it cannot be unpacked."),
    ]);
  }
}

export class InputFile {
  readonly path: string;
  readonly name: string;
  /** Known for a regular file, which can also be read twice. */
  readonly size: number | undefined;
  encoding: Encoding = "UTF-8";
  isPacked = false;
  private readonly showsProgress: boolean;

  constructor(path: string, showsProgress: boolean) {
    const stats = path === "-" ? undefined : statSync(path);
    this.path = path;
    this.name = path === "-" ? "<stdin>" : path;
    this.size = stats?.isFile() ? stats.size : undefined;
    this.showsProgress = showsProgress;
    if ((this.size ?? 0) > LIMITS.inputBytes) throw limitError("inputBytes");
  }

  /** The bytes as they are stored. */
  stored(): AsyncIterable<Uint8Array> {
    const stream = this.path === "-" ? process.stdin : createReadStream(this.path, { highWaterMark: CHUNK_BYTES });
    return this.showsProgress ? withProgress(stream, this.name, this.size) : stream;
  }

  /** Each chunk is valid until the next is asked for. */
  async *utf8(stored = this.stored()): AsyncGenerator<Uint8Array> {
    const { head, all } = await peek(stored, 2);
    this.isPacked = isGzip(head);
    const transcoder = new Transcoder();
    for await (const chunk of this.isPacked ? unpack(all) : all) {
      const bytes = transcoder.push(chunk);
      this.encoding = transcoder.encoding ?? "UTF-8";
      yield bytes;
    }
    yield transcoder.push(new Uint8Array(0), true);
  }
}

/** Finds the text around a problem in `bytes`, which start at `start` of the input. */
export function excerptFinder(bytes: Uint8Array, start: Position = START): (problem: Problem) => Row[] {
  const text = new MarkedText(new HeldBytes(bytes));
  let isMarked = false;
  return ({ line, column }) => {
    for (let at = 0; !isMarked && at < bytes.length; at += 16 * KB) text.extend(bytes.subarray(at, at + 16 * KB));
    isMarked = true;
    const shift = line === start.line ? start.column - 1 : 0;
    const at = { line: line - start.line + 1, column: column - shift };
    if (at.line < 1 || at.column < 1) return [];
    const { rows } = readWindow(text, { at, before: 1, after: 1, width: 60 });
    return rows.filter((row) => row.line === at.line).map((row) => ({ ...row, column: row.column + shift }));
  };
}

/** The last part of a stream, kept so that an error can be shown in its place. */
export class Tail {
  private previous: Position = START;
  private readonly kept = new ByteBuffer();
  private start: Position = START;

  /** `scanned` is how far the scanner had come before this chunk, which saves counting lines again. */
  add(chunk: Uint8Array, scanned: Position): void {
    const cut = this.previous;
    if (this.kept.length > MB) {
      const dropped = cut.byteOffset - this.start.byteOffset;
      this.kept.bytes.copyWithin(0, dropped, this.kept.length);
      this.kept.length -= dropped;
      this.start = cut;
    }
    this.previous = scanned;
    this.kept.append(chunk);
  }

  finder(): (problem: Problem) => Row[] {
    return excerptFinder(this.kept.view(), this.start);
  }
}
