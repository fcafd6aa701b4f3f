/* From the arguments to files: folders, and globs that no shell has expanded. */
import { lstatSync, readdirSync, statSync } from "node:fs";
import { isAbsolute, join, relative, resolve } from "node:path";
import { FileError } from "./errors.ts";

const JSON_FILES = "**/*.{json,jsonc,json5,jsonl,ndjson}";
const SKIPPED_FOLDERS = ["node_modules", ".git"];

export interface Found {
  paths: string[];
  /** Those that a search came upon. They are passed over, so that it stays inside its folder. */
  links: string[];
  /** What could not be searched, or held no file. */
  errors: FileError[];
  /** A folder or a glob was among the arguments. */
  isSearch: boolean;
}

function kindOf(path: string): "file" | "folder" | "missing" {
  try {
    if (path === "-" || lstatSync(path).isFile()) return "file";
    return statSync(path, { throwIfNoEntry: false })?.isDirectory() ? "folder" : "file";
  } catch {
    return "missing";
  }
}

/** It enters no link to a folder. Undefined for what is no glob, but a missing file. */
async function search(argument: string, isFolder: boolean, errors: FileError[]): Promise<string[] | undefined> {
  const { globSync, isDynamicPattern } = await import("tinyglobby");
  const pattern = isFolder ? JSON_FILES : process.platform === "win32" ? argument.replaceAll("\\", "/") : argument;
  if (!isDynamicPattern(pattern)) return undefined;
  // A folder that cannot be listed would be passed over in silence, and `--check` would pass.
  const list = (folder: string, options: { withFileTypes: true }): unknown => {
    try {
      const isSkipped = (name: string): boolean => SKIPPED_FOLDERS.includes(name) && !pattern.split("/").includes(name);
      return readdirSync(folder, options).filter(
        (entry) => !isSkipped(entry.name) && !(entry.isSymbolicLink() && kindOf(join(folder, entry.name)) === "folder"),
      );
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT")
        errors.push(new FileError(relative(".", folder) || ".", error));
      return [];
    }
  };
  const found = globSync(pattern, {
    cwd: isFolder ? argument : ".",
    absolute: isAbsolute(pattern),
    dot: true,
    caseSensitiveMatch: !isFolder,
    expandDirectories: false,
    fs: { readdirSync: list as typeof readdirSync },
  });
  // A file that is named `-` must not be taken for standard input.
  return found.sort().map((path) => (isFolder ? join(argument, path) : path === "-" ? "./-" : path));
}

/** A name that exists is taken as it is, even if it looks like a glob. A search adds no file a second time. */
export async function findFiles(args: string[]): Promise<Found> {
  const found: Found = { paths: [], links: [], errors: [], isSearch: false };
  const seen = new Set(args.map((argument) => resolve(argument)));
  for (const argument of args) {
    const kind = kindOf(argument);
    const paths = kind === "file" ? undefined : await search(argument, kind === "folder", found.errors);
    if (!paths) found.paths.push(argument);
    else if (paths.length === 0)
      found.errors.push(
        new FileError(argument, kind === "folder" ? "this folder has no JSON files" : "no file matches"),
      );
    for (const path of paths ?? []) {
      if (!seen.has(resolve(path))) found[lstatSync(path).isSymbolicLink() ? "links" : "paths"].push(path);
      seen.add(resolve(path));
    }
    found.isSearch ||= paths !== undefined;
  }
  return found;
}
