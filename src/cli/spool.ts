/* Puts a long input that can be read only once, such as a pipe, where it can be read again. */
import { randomUUID } from "node:crypto";
import { closeSync, openSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LIMITS } from "../engine/limits.ts";
import { limitError } from "../engine/problem.ts";
import { type Chunks, prepend } from "./chunks.ts";
import { describeError } from "./errors.ts";
import { type FileRange, FileSource } from "./file-source.ts";
import { writeAll } from "./sinks.ts";

export class SpoolError extends Error {
  /** The whole input once more, for work that can do with one reading. */
  readonly chunks: Chunks;

  constructor(cause: unknown, chunks: Chunks) {
    const reason = `a temporary copy in ${tmpdir()} failed (${describeError(cause)})`;
    super(`it must be read twice, and ${reason}. Set TMPDIR to a folder with room for it`, { cause });
    this.chunks = chunks;
  }
}

/** Only its owner could open it, and it loses its name before it holds a byte, so nothing can leave it behind. */
function createPrivateFile(): number {
  const path = join(tmpdir(), `verbatim-${randomUUID()}.tmp`);
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}

export class Spool {
  private descriptor: number | undefined;

  async fill(chunks: Chunks): Promise<FileRange> {
    const iterator = chunks[Symbol.asyncIterator]();
    const range = { descriptor: -1, from: 0, size: 0 };
    for (let next = await iterator.next(); !next.done; next = await iterator.next()) {
      if (range.size + next.value.length > LIMITS.inputBytes) throw limitError("inputBytes");
      try {
        range.descriptor = this.descriptor ??= createPrivateFile();
        await writeAll(range.descriptor, next.value);
      } catch (error) {
        throw new SpoolError(error, prepend(new FileSource(range).chunks(), prepend([next.value], iterator)));
      }
      range.size += next.value.length;
    }
    return range;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}
