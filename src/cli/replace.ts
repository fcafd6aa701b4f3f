/* Replaces a file only by a whole result, which is first written beside it. */
import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  createReadStream,
  createWriteStream,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsync,
  openSync,
  renameSync,
  type Stats,
  statSync,
} from "node:fs";
import { rm, truncate } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import { describeError } from "./errors.ts";
import { uninterrupted, watchTemporary } from "./signals.ts";
import { type Sink, writeAll } from "./sinks.ts";

/** The system lets root write to anything, and anyone rename over a read-only file. Its owner meant neither. */
function refuseReadOnly(path: string, { mode }: Stats): void {
  if ((mode & 0o222) === 0) throw new Error("the file is read-only");
  try {
    accessSync(path, constants.W_OK);
  } catch (cause) {
    throw new Error(`the file is read-only for you (${describeError(cause)})`, { cause });
  }
}

function create(path: string, mode: number): number {
  try {
    return openSync(path, "wx", mode);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const folder = `its folder ${dirname(path)}`;
    if (code === "ENOENT") throw new Error(`${folder} does not exist`, { cause });
    if (code !== "EACCES" && code !== "EPERM" && code !== "EROFS") throw cause;
    throw new Error(`${folder} is read-only, and a safe write needs a temporary file there`, { cause });
  }
}

/** Returns false if the owner or the group cannot be given, as by anyone but root. */
function inherit(descriptor: number, { uid, gid, mode }: Stats): boolean {
  const own = fstatSync(descriptor);
  try {
    if (own.uid !== uid || own.gid !== gid) fchownSync(descriptor, uid, gid);
  } catch {
    return false;
  }
  if (own.mode !== mode) fchmodSync(descriptor, mode);
  return true;
}

function copyRange(from: string, to: string, start: number, end: number): Promise<void> {
  const options = { flags: "r+", start, flush: true };
  return start < end
    ? pipeline(createReadStream(from, { start, end: end - 1 }), createWriteStream(to, options))
    : Promise.resolve();
}

export class Replacement implements Sink {
  private readonly target: string;
  private readonly stats: Stats | undefined;
  private readonly temporary: string;
  private readonly unwatch: () => void;
  private descriptor: number | undefined;
  /** The temporary file is the only whole copy. */
  private isRescue = false;

  /** `target` is no link, and need not exist. */
  constructor(target: string) {
    this.target = target;
    this.stats = statSync(target, { throwIfNoEntry: false });
    if (this.stats) refuseReadOnly(target, this.stats);
    this.temporary = join(dirname(target), `.${basename(target).slice(0, 40)}.${randomUUID()}.tmp`);
    this.unwatch = watchTemporary(this.temporary);
    try {
      this.descriptor = create(this.temporary, this.stats ? 0o600 : 0o666);
    } catch (error) {
      this.unwatch();
      throw error;
    }
  }

  write(piece: Uint8Array): Promise<void> {
    return writeAll(this.descriptor as number, piece);
  }

  /** A rename is atomic, but makes a new file: one with no other links, and owned by whoever made it. */
  async commit(): Promise<void> {
    const { stats, target, temporary } = this;
    const descriptor = this.descriptor as number;
    const canRename = !stats || (stats.nlink === 1 && inherit(descriptor, stats));
    await promisify(fsync)(descriptor);
    this.close();
    if (canRename) renameSync(temporary, target);
    else await uninterrupted(() => this.overwrite());
  }

  async discard(): Promise<void> {
    this.close();
    if (!this.isRescue) await rm(this.temporary, { force: true });
    this.unwatch();
  }

  /** The file grows first, so that a full disk is met while its old content is still whole. */
  private async overwrite(): Promise<void> {
    const { target, temporary } = this;
    const [oldSize, newSize] = [target, temporary].map((path) => statSync(path).size);
    try {
      await copyRange(temporary, target, oldSize, newSize);
    } catch (error) {
      await truncate(target, oldSize);
      throw error;
    }
    try {
      await copyRange(temporary, target, 0, Math.min(oldSize, newSize));
      await truncate(target, newSize);
    } catch (cause) {
      this.isRescue = true;
      this.unwatch();
      throw new Error(`${describeError(cause)}; the whole result is in ${temporary}`, { cause });
    }
  }

  private close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}
