/* Runs the command, or a script, as a process of its own, for its time and its peak memory. */
import { spawnSync } from "node:child_process";
import { median } from "./report.ts";

export const CLI = "dist/lib/cli/main.js";

const REPORT_PEAK = `import { writeSync } from "node:fs"; import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

export interface Measured {
  ms: number;
  peakMegabytes: number;
  status: number | null;
  stdout: string;
  stderr: string;
}

/** `args` are Node's. Standard output is thrown away unless `stdout` is "pipe". */
export function measure(args: string[], stdout: "ignore" | "pipe" = "ignore"): Measured {
  const start = performance.now();
  const hook = `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`;
  const stdio = ["ignore", stdout, "pipe", "pipe"] as const;
  const { status, output } = spawnSync(process.execPath, ["--import", hook, ...args], {
    stdio: [...stdio],
    maxBuffer: 2 ** 28,
    timeout: 900_000,
  });
  const [, printed, stderr, peak] = output.map((bytes) => String(bytes ?? ""));
  return { ms: performance.now() - start, peakMegabytes: Number(peak) / 1024, status, stdout: printed, stderr };
}

export interface Command {
  args: string[];
  /** The exit status that shows that the work was done. */
  status?: number;
  cli?: string;
}

/** The runs of each command. They take turns, so that a machine that drifts favours none. */
export function inTurns(commands: Command[], runs = 3): Measured[][] {
  const results: Measured[][] = commands.map(() => []);
  for (let run = 0; run < runs; run++)
    for (const [at, { args, status = 0, cli = CLI }] of commands.entries()) {
      const result = measure([cli, ...args]);
      if (result.status !== status) throw new Error(`${args.join(" ")} ended with ${result.status}: ${result.stderr}`);
      results[at].push(result);
    }
  return results;
}

export function medianMs(runs: Measured[]): number {
  return median(runs.map(({ ms }) => ms));
}
