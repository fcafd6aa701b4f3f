#!/usr/bin/env node
import { createRequire } from "node:module";
import { HELP, parseCommand } from "./arguments.ts";
import { complain, runBatch } from "./batch.ts";
import { describeError } from "./errors.ts";

async function main(): Promise<number> {
  const command = await parseCommand(process.argv.slice(2));
  if (command.name === "serve") console.log(await (await import("./serve.ts")).serve(command.port));
  if (command.name === "version") console.log(createRequire(import.meta.url)("../../../package.json").version);
  if (command.name === "help") process.stdout.write(HELP);
  if (command.name === "compare") return (await import("./compare.ts")).runCompare(command);
  if (command.name !== "format") return 0;
  if (process.argv.length === 2 && process.stdin.isTTY) return complain("Give a file, or pipe JSON in. See --help.");
  return runBatch(command);
}

// A failed write is handled where it was made.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
process.exitCode = await main().catch((error) => complain(describeError(error)));
// After a failure, a pipe that is still open would keep the command waiting.
if (process.exitCode !== 0) process.stdin.destroy();
