/* Where the output goes. A piece may be reused as soon as `write` has resolved. */
import { createHash } from "node:crypto";
import { write } from "node:fs";
import { open } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { blame } from "./errors.ts";

export interface Sink {
  write(piece: Uint8Array): Promise<void>;
  /** The whole result has been written. */
  commit(): Promise<void>;
  /** Safe to call after `commit`. */
  discard(): Promise<void>;
}

export const NOWHERE: Sink = { async write() {}, async commit() {}, async discard() {} };

/** Waiting for each write is the back-pressure. */
function streamSink(stream: NodeJS.WriteStream): Sink {
  return {
    ...NOWHERE,
    write: (piece) =>
      new Promise((resolve, reject) => stream.write(piece, (error) => (error ? reject(error) : resolve()))),
  };
}

/** Writes all of `piece` where the descriptor stands, without blocking the event loop. */
export async function writeAll(descriptor: number, piece: Uint8Array): Promise<void> {
  for (let at = 0; at < piece.length; ) {
    try {
      at += (await promisify(write)(descriptor, piece, at)).bytesWritten;
    } catch (error) {
      // An inherited pipe may be non-blocking, and full.
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      await sleep(1);
    }
  }
}

/** One that the process was given. Opening it again by name would cut short a file that it appends to. */
export function descriptorSink(descriptor: number): Sink {
  if (descriptor === 1 || descriptor === 2) return streamSink(descriptor === 1 ? process.stdout : process.stderr);
  const explain = (error: NodeJS.ErrnoException): never => {
    throw error.code === "EBADF" || error.code === "EINVAL"
      ? new Error("this descriptor is not open for writing")
      : error;
  };
  return { ...NOWHERE, write: (piece) => writeAll(descriptor, piece).catch(explain) };
}

/** A device or a named pipe, which cannot be replaced. */
export async function deviceSink(path: string): Promise<Sink> {
  const device = await open(path, "w");
  return { ...NOWHERE, write: (piece) => writeAll(device.fd, piece), discard: () => device.close() };
}

/** Names `path` in every failure of `sink`, so that none is taken for the input's. */
export function named(path: string, sink: Sink): Sink {
  return {
    write: (piece) => sink.write(piece).catch(blame(path)),
    commit: () => sink.commit().catch(blame(path)),
    discard: () => sink.discard().catch(blame(path)),
  };
}

/** Tells in constant memory whether an output equals its input. */
export class Comparison {
  private readonly hashes = [createHash("sha256"), createHash("sha256")];

  readonly takeInput = (chunk: Uint8Array): void => void this.hashes[0].update(chunk);
  readonly takeOutput = (piece: Uint8Array): void => void this.hashes[1].update(piece);

  get isEqual(): boolean {
    const [input, output] = this.hashes.map((hash) => hash.copy().digest());
    return input.equals(output);
  }
}
