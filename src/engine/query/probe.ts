/* Whether a path is valid, and whether it has any match. */
import { OptionError } from "../options/resolve.ts";
import { Workspace } from "../pieces/workspace.ts";
import type { Work } from "../work.ts";
import type { CompileQuery, Selection } from "./types.ts";

export function isValidPath(compile: CompileQuery, path: string): boolean {
  try {
    return compile(path) !== undefined;
  } catch (error) {
    if (error instanceof OptionError) return false;
    throw error;
  }
}

export function* hasMatch(selection: Selection | undefined): Work<boolean> {
  for (const run of selection?.runs(new Workspace()) ?? []) {
    if (run?.nodes.length) return true;
    yield;
  }
  return false;
}
