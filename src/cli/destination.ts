/* What a path that is to be written really leads to. */
import { lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";

export type Destination =
  | { kind: "descriptor"; descriptor: number }
  /** A file's path is that at the end of its links, and need not exist yet. */
  | { kind: "file" | "device"; path: string };

const STREAMS = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];
const DESCRIPTOR = new RegExp(`^/(?:dev|proc/(?:self|thread-self|${process.pid}(?:/task/\\d+)?))/fd/(\\d+)$`);

/** The system resolves `link/..`, which would come out wrong if it were worked out from the text. */
function inRealFolder(path: string): string {
  try {
    return join(realpathSync.native(dirname(path)), basename(path));
  } catch {
    return path;
  }
}

export function findDestination(given: string): Destination {
  if (given === "-") return { kind: "descriptor", descriptor: 1 };
  // This also fails on a loop of links, so the walk below ends.
  const stats = statSync(given, { throwIfNoEntry: false });
  if (stats?.isDirectory() || given.endsWith(sep)) throw new Error("it is a folder");
  for (let path = inRealFolder(given); ; ) {
    const descriptor = STREAMS.includes(path) ? STREAMS.indexOf(path) : Number(DESCRIPTOR.exec(path)?.[1] ?? -1);
    if (descriptor >= 0) return { kind: "descriptor", descriptor };
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
      return stats && !stats.isFile() ? { kind: "device", path: given } : { kind: "file", path };
    const link = readlinkSync(path);
    path = inRealFolder(isAbsolute(link) ? link : dirname(path) + sep + link);
  }
}
