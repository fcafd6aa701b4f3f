/* Where the output goes. A piece may be reused as soon as `write` has resolved. */
import { createHash, randomUUID } from "node:crypto";
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";

export interface Sink {
  write(piece: Uint8Array): Promise<void> | void;
  /** The whole result has been written. */
  commit(): void;
  /** Safe to call after `commit`. */
  discard(): void;
}

export const NOWHERE: Sink = { write() {}, commit() {}, discard() {} };

/** Waiting for each write is the back-pressure. */
export const STANDARD_OUTPUT: Sink = {
  ...NOWHERE,
  write: (piece) =>
    new Promise((resolve, reject) => process.stdout.write(piece, (error) => (error ? reject(error) : resolve()))),
};

/** Takes a digest, so that `--check` can compare in constant memory. */
export class Digest implements Sink {
  value = "";
  private readonly hash = createHash("sha256");

  write(piece: Uint8Array): void {
    this.hash.update(piece);
  }

  commit(): void {
    this.value = this.hash.digest("hex");
  }

  discard(): void {}
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Writes beside the target and renames at the end, so the target is always whole: old or new. */
export function replaceFile(path: string): Sink {
  const stats = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe, such as /dev/stdout, cannot be replaced.
  if (stats && !stats.isFile()) {
    const device = openSync(path, "w");
    return { write: (piece) => writeFileSync(device, piece), commit() {}, discard: () => closeSync(device) };
  }
  const target = stats ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 40)}.${randomUUID()}.tmp`);
  const file = openSync(temporary, "wx", stats ? 0o600 : 0o666);
  let isOpen = true;
  const close = (): void => {
    if (isOpen) closeSync(file);
    isOpen = false;
  };
  const discard = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    close();
    rmSync(temporary, { force: true });
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return {
    write: (piece) => writeFileSync(file, piece),
    commit() {
      if (stats && process.getuid?.() === 0) fchownSync(file, stats.uid, stats.gid);
      if (stats) fchmodSync(file, stats.mode);
      fsyncSync(file);
      close();
      renameSync(temporary, target);
    },
    discard,
  };
}
