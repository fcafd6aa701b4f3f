#!/usr/bin/env node
import { createRequire } from "node:module";
import { HELP, parseCommand } from "./arguments.ts";
import { describeError } from "./messages.ts";
import { runFile } from "./run.ts";

const INVALID = 1;
const TROUBLE = 2;

function complain(message: string): number {
  process.stderr.write(`verbatim-json: ${message}\n`);
  return TROUBLE;
}

async function main(): Promise<number> {
  const command = parseCommand(process.argv.slice(2));
  if (command.name === "serve") console.log(await (await import("./serve.ts")).serve(command.port));
  if (command.name === "version") console.log(createRequire(import.meta.url)("../../../package.json").version);
  if (command.name === "help") process.stdout.write(HELP);
  if (command.name !== "format") return 0;
  if (process.argv.length === 2 && process.stdin.isTTY) return complain("Give a file, or pipe JSON in. See --help.");

  let status = 0;
  for (const file of command.files) {
    try {
      if (!(await runFile(command, file))) status = Math.max(status, INVALID);
    } catch (error) {
      const { code, path = file } = error as NodeJS.ErrnoException;
      // The reader has all that it wants, as with `| head`.
      if (code === "EPIPE") return status;
      status = complain(`${path.endsWith(".tmp") ? (command.output ?? file) : path}: ${describeError(error)}`);
    }
  }
  return status;
}

// A failed write is handled where it was made.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
process.exitCode = await main().catch((error) => complain(describeError(error)));
