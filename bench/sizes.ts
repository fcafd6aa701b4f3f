/* Sorting, styles, filters, Repair and dialects on large files, against plain --minify of the same size. */
import assert from "node:assert";
import { copyFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { servePage } from "../scripts/browser.ts";
import { PRESETS } from "../src/app/features/style/presets.ts";
import { GB, MB } from "../src/engine/limits.ts";
import { json5Style, pythonStyle } from "../test/styles.ts";
import { CLI, type Command, inTurns, type Measured, measure, medianMs } from "./command.ts";
import { library, type Sample, scratch, writeRepeated } from "./data.ts";
import { FIRST_SCREEN, NO_FREEZE, VERDICT } from "./page.ts";
import { inTabs, releaseCli } from "./pages.ts";
import { againstRelease, figure, median, section, timeRatio } from "./report.ts";
import type { Tab } from "./tab.ts";

/** The first is for twitter.json, and the second selects something from any sample. */
function filterFor({ minified }: Sample): string {
  return minified.includes('"retweet_count"') ? "$[*].statuses[?@.retweet_count>0].id" : "$[*].*[?@.id>0].id";
}

type Row = [name: string, command: Command, ratio: number, megabytes: number];

function report(rows: Row[], runs: Measured[][], plain: Measured[]): void {
  for (const [at, [name, , ratio, megabytes]] of rows.entries()) {
    timeRatio(name, medianMs(runs[at]), medianMs(plain), ratio);
    figure(`${name}, peak memory`, Math.max(...runs[at].map((run) => run.peakMegabytes)), " MB", { atMost: megabytes });
  }
}

function benchGigabyte(sample: Sample): void {
  const { path } = writeRepeated(sample, GB);
  const [cut, compact] = [join(scratch, "cut.json"), join(scratch, "compact.json")];
  writeFileSync(compact, JSON.stringify(PRESETS.Compact));
  copyFileSync(path, cut);
  truncateSync(cut, GB - 12_345);
  const rows: Row[] = [
    ["1 GB, sorted keys", { args: ["--sort-keys", path] }, 4, 300],
    ["1 GB, Compact", { args: ["--style", compact, path] }, 4, 300],
    ["1 GB, filter", { args: ["--query", filterFor(sample), path] }, 2.5, 300],
    ["1 GB cut off, Repair", { args: ["--repair", "--minify", cut] }, 3, 300],
  ];
  const args = ["--minify", path];
  const [plain, release, ...runs] = inTurns([{ args }, { args, cli: releaseCli() }, ...rows.map((row) => row[1])], 5);
  report(rows, runs, plain);
  againstRelease(
    "1 GB, plain",
    plain.map(({ ms }) => ms),
    release.map(({ ms }) => ms),
  );
  for (const file of [path, cut]) rmSync(file);
}

function benchDialects(sample: Sample): void {
  const write = (name: string, style: (value: unknown) => string): string => {
    const minified = Buffer.from(style(JSON.parse(sample.minified.toString())));
    const path = join(scratch, name);
    copyFileSync(writeRepeated({ name, minified }, 60 * MB).path, path);
    return path;
  };
  const [python, json5] = [write("python.json", pythonStyle), write("bare.json5", json5Style)];
  const rows: Row[] = [
    ["60 MB of Python, the list of errors", { args: [python], status: 1 }, 10, 600],
    ["60 MB of Python, Repair", { args: ["--repair", "--minify", python] }, 30, 1024],
    ["60 MB of JSON5", { args: ["--minify", json5] }, 15, 600],
  ];
  const [plain, ...runs] = inTurns(
    [{ args: ["--minify", writeRepeated(sample, 60 * MB).path] }, ...rows.map((row) => row[1])],
    5,
  );
  report(rows, runs, plain);
}

export function benchSizes(samples: Sample[]): void {
  for (const sample of samples) {
    section(`The command on ${sample.name}, against --minify`);
    benchGigabyte(sample);
    benchDialects(sample);
  }
}

export async function benchStyledPage([sample]: Sample[]): Promise<void> {
  section(`1 GB of ${sample.name} on the page, against its plain verdict`);
  const { path } = writeRepeated(sample, GB);
  const { url, stop } = await servePage();
  const timed = async (work: (tab: Tab) => Promise<number[]>): Promise<number[]> => {
    const [figures] = await inTabs([url], 3, async (tab) => {
      const before = await tab.memory();
      return [...(await work(tab)), (await tab.memory()).peak - before.now, await tab.longestTask()];
    });
    return figures.map(median);
  };
  const [plain] = await timed((tab) => tab.openFile(path, VERDICT));
  const sorted = await timed(async (tab) => {
    await tab.page.getByRole("checkbox", { name: "Sort keys" }).click();
    return tab.openFile(path, FIRST_SCREEN, VERDICT);
  });
  // A filter ends with its document, so it is typed once the file is open, while the check has only begun.
  const filtered = await timed(async (tab) => {
    const { page } = tab;
    const act = async (): Promise<void> => {
      await page.locator("input[type=file]").first().setInputFiles(path);
      await page.getByText("Read-only").first().waitFor();
      await page.getByRole("textbox", { name: "Filter" }).fill(filterFor(sample));
    };
    return tab.timeUntil("change", act, [FIRST_SCREEN[0], "^\\s+\\d+,$"], ["[data-pane=output]", "[\\d,]+ match"]);
  });
  for (const [name, [first, verdict, growth, longest], ratio] of [
    ["Sorted", sorted, 4],
    ["Filtered", filtered, 2.5],
  ] as const) {
    figure(`${name}, first screen`, first, " ms", {});
    timeRatio(`${name}, all of the result`, verdict, plain, ratio);
    figure(`${name}, peak growth of the tab's memory`, growth, " MB", { atMost: 300 });
    figure(`${name}, longest task`, longest, " ms", NO_FREEZE);
  }
  stop();
  rmSync(path);
}

/** Offsets past 2^32. Each result is checked against that of one copy. */
export function benchHugeCommand([sample]: Sample[]): void {
  section(`5 GB of ${sample.name} on the command line`);
  const { path, copies } = writeRepeated(sample, 5 * GB, '{"z":1,"a":2}');
  const output = join(scratch, "sorted.json");
  const run = (name: string, ...args: string[]): string => {
    const { ms, peakMegabytes, status, stdout, stderr } = measure([CLI, "--minify", ...args], "pipe");
    assert.equal(status, 0, stderr);
    figure(name, ms / 1000, " s", {});
    figure(`${name}, peak memory`, peakMegabytes, " MB", { atMost: 300 });
    return stdout;
  };
  const ofOne = (options: object): string =>
    library.format(`[${sample.minified}]`, { minify: true, ...options }).slice(1, -1);
  const query = filterFor(sample);
  const matches = ofOne({ query });
  assert.ok(run("Filter", "--query", query, path) === `[${Array(matches ? copies : 0).fill(matches)}]`);
  run("Sorted keys, to a file", "--sort-keys", "--output", output, path);
  assert.equal(statSync(output).size, statSync(path).size);
  assert.ok(
    run("Its last two items", "--query", "$[-2:]", output) === `[${ofOne({ sortKeys: "ascending" })},{"a":2,"z":1}]`,
  );
  rmSync(output);
  truncateSync(path, statSync(path).size - 2);
  assert.equal(run("Cut off: Repair, and its last item", "--repair", "--query", "$[-1]", path), '[{"z":1,"a":2}]');
  rmSync(path);
}
