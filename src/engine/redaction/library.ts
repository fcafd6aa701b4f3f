/* Redaction for the library's functions that run no pipeline. */
import { ALL_STAGES } from "../all-stages.ts";
import { hidingOf, isRecord, OptionError, resolveOptions } from "../options/resolve.ts";
import type { ResolvedOptions } from "../options/types.ts";
import { JsonError } from "../problem.ts";
import type { Source } from "../source.ts";
import { finish } from "../work.ts";
import { Redaction } from "./redaction.ts";

/** A bad path leaves every problem in doubt. */
const HIDE_ALL = [{ path: "", mask: true }];

/** Undefined if nothing is hidden. */
export function redactionOf(options: ResolvedOptions): Redaction | undefined {
  const hiding = hidingOf(options);
  return hiding && new Redaction(hiding, options.dialect, ALL_STAGES.compile);
}

/** For a function that refuses no argument, so that `texts.map(repair)` works. Rules that are malformed hide everything. */
export function redactionOfUnchecked(options: unknown): Redaction | undefined {
  if (!isRecord(options) || !options.rules) return undefined;
  try {
    return redactionOf(resolveOptions({ rules: options.rules, expandStrings: options.expandStrings }));
  } catch (error) {
    if (error instanceof OptionError) return redactionOf(resolveOptions({ rules: HIDE_ALL }));
    throw error;
  }
}

/** Runs `read`, and redacts the fault in `source` that it may throw. */
export function guarded<Result>(redaction: Redaction | undefined, source: Source, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw redaction && error instanceof JsonError ? finish(redaction.error(error, source)) : error;
  }
}
