/* The pages that the benchmark compares, each built and served here. */
import { execFileSync, execSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { build, preview } from "vite";
import { servePage } from "../scripts/browser.ts";
import { scratch } from "./data.ts";
import { Tab } from "./tab.ts";

/** Version 0.1.0. */
const RELEASE = "69cecb5";

export interface Pages {
  ours: string;
  release: string;
  /** The usual formatter. */
  baseline: string;
}

/** From the repository's history, with today's packages, so that only Verbatim's own code differs. */
function buildRelease(): string {
  const folder = join(scratch, "release");
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["-xf", "-"], {
    cwd: folder,
    input: execFileSync("git", ["archive", RELEASE], { maxBuffer: 1e9 }),
  });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
  execSync("npm run build", { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  return join(folder, "dist/lib/cli/main.js");
}

let builtRelease: string | undefined;

export function releaseCli(): string {
  builtRelease ??= buildRelease();
  return builtRelease;
}

export async function withPages(work: (pages: Pages) => Promise<void>): Promise<void> {
  const config = {
    configFile: false,
    root: "bench/baseline",
    logLevel: "error",
    build: { outDir: join(scratch, "baseline") },
  } as const;
  await build(config);
  const baseline = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  const [ours, release] = [await servePage(), await servePage(releaseCli())];
  try {
    await work({ ours: ours.url, release: release.url, baseline: baseline.resolvedUrls?.local[0] as string });
  } finally {
    ours.stop();
    release.stop();
    await baseline.close();
  }
}

/**
 * For each URL, the runs of each figure that `measure` returns. The URLs take turns, and each run
 * starts with the next, so that a machine that drifts favours none.
 */
export async function inTabs(
  urls: string[],
  runs: number,
  measure: (tab: Tab) => Promise<number[]>,
): Promise<number[][][]> {
  const results: number[][][] = urls.map(() => []);
  for (let turn = 0; turn < runs * urls.length; turn++) {
    const at = (turn + Math.floor(turn / urls.length)) % urls.length;
    const tab = await Tab.open(urls[at]);
    results[at].push(await measure(tab).finally(() => tab.close()));
  }
  return results.map((all) => all[0].map((_, figure) => all.map((run) => run[figure])));
}
