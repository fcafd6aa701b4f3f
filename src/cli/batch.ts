/* The command, for all of its inputs. */
import { formatCount, plural } from "../engine/limits.ts";
import { checkPaths, usesPaths } from "../engine/options/resolve.ts";
import { loadCompiler } from "../engine/stages.ts";
import type { FormatCommand } from "./arguments.ts";
import { decodingFor } from "./encodings.ts";
import { blame, type FileError, UsageError } from "./errors.ts";
import { runFile, type Verdict } from "./file.ts";
import { findFiles } from "./files.ts";
import { nameOf } from "./input.ts";
import { say } from "./terminal.ts";

const INVALID = 1;
const TROUBLE = 2;

export function complain(message: string): number {
  say([`verbatim-json: ${message}`]);
  return TROUBLE;
}

function summarise(isCheck: boolean, verdicts: (Verdict | "failed")[]): string {
  const words = {
    changed: isCheck ? "not formatted" : "changed",
    unchanged: isCheck ? "formatted" : "unchanged",
    invalid: "invalid",
    kept: "refused",
    failed: "failed",
  };
  const counts = Object.entries(words).flatMap(([verdict, word]) => {
    const count = verdicts.filter((each) => each === verdict).length;
    return count > 0 ? `${formatCount(count)} ${word}` : [];
  });
  return `${plural(verdicts.length, "file")}: ${counts.join(", ")}`;
}

/** Resolves with the exit status. */
export async function runBatch(command: FormatCommand): Promise<number> {
  const { action, output, options, schemaFiles } = command;
  if (usesPaths(options)) checkPaths(options, await loadCompiler(options));
  const schema = schemaFiles.length > 0 ? (await import("./schema.ts")).readSchema(schemaFiles) : undefined;
  if (schemaFiles.length > 0 && !schema) return TROUBLE;
  const decoding = await decodingFor(command.encoding);
  const { paths, links, errors, isSearch } = await findFiles(command.files);
  if (output !== undefined && paths.length > 1) throw new UsageError("--output takes one input.");
  // Each has a header and columns of its own, and YAML documents in a row would merge.
  if (action === "print" && options.to !== "json" && paths.length > 1)
    throw new UsageError(`--to ${options.to} takes one input.`);
  const batch = { command, decoding, schema, hasSeveral: paths.length > 1 || isSearch };
  const verdicts: (Verdict | "failed")[] = [];
  let status = 0;
  say(links.map((link) => `${link}: skipped, since it is a link. Name it to include it.`));
  for (const { message } of errors) status = complain(message);
  for (const path of paths) {
    try {
      const verdict = await runFile(batch, path).catch(blame(nameOf(path)));
      const hasFailed = verdict === "invalid" || verdict === "kept" || (verdict === "changed" && action === "check");
      if (hasFailed) status = Math.max(status, INVALID);
      verdicts.push(verdict);
    } catch (error) {
      const { code, message } = error as FileError;
      // The reader has all that it wants, as with `| head`.
      if (code === "EPIPE") return status;
      status = complain(message);
      verdicts.push("failed");
    }
  }
  if ((action === "check" || action === "write") && batch.hasSeveral && verdicts.length > 0)
    say([summarise(action === "check", verdicts)]);
  return status;
}
