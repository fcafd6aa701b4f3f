import assert from "node:assert";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, preview } from "vite";
import { servePage } from "../scripts/browser.ts";
import { formatBytes, formatCount, GB, LIMITS, MB } from "../src/engine/limits.ts";
import { library, type Sample, scratch, writeRepeated } from "./data.ts";
import { figure, median, section, speedUp, timeRatio } from "./report.ts";
import { type Sign, Tab } from "./tab.ts";

const FIRST_SCREEN: Sign = ["[data-pane=output] :is(.cm-line, .row-text)", "\\S"];
const VERDICT: Sign = ["[role=status]", "^Valid"];
const TREE_ROWS: Sign = ["[role=treeitem][aria-level='2']", ""];
const SEARCHED: Sign = [".tally", "^No matches|of [\\d,]+$"];
const NO_FREEZE = { atMost: 100 };

const READ_ONLY = `const start = performance.now();
  const reader = file.stream().getReader({ mode: "byob" });
  for (let part = { value: new Uint8Array(1 << 20) }; !part.done; ) part = await reader.read(new Uint8Array(part.value.buffer));
  return performance.now() - start;`;
const PARSE_ONLY = `const text = await file.text();
  const start = performance.now();
  JSON.parse(text);
  return performance.now() - start;`;

/** The median of each figure that `measure` returns, over fresh tabs. */
async function inTabs(url: string, runs: number, measure: (tab: Tab) => Promise<number[]>): Promise<number[]> {
  const results: number[][] = [];
  for (let run = 0; run < runs; run++) {
    const tab = await Tab.open(url);
    results.push(await measure(tab).finally(() => tab.close()));
  }
  return results[0].map((_, at) => median(results.map((figures) => figures[at])));
}

function openTree(tab: Tab): Promise<number[]> {
  return tab.timeUntil("click", () => tab.page.getByRole("tab", { name: "Tree" }).click(), TREE_ROWS);
}

async function benchPastes(url: string, baseline: string, sample: Sample): Promise<void> {
  const kilobyte = JSON.stringify(Array.from({ length: 24 }, (_, id) => ({ id, name: `item ${id}`, isOpen: true })));
  const copies = Array(Math.max(Math.floor(MB / sample.minified.length), 1)).fill(sample.minified.toString());
  for (const text of [kilobyte, `[${copies.join(",")}]`]) {
    const measure = (tab: Tab): Promise<number[]> => tab.paste(text, FIRST_SCREEN);
    const [[ours], [theirs]] = [await inTabs(url, 5, measure), await inTabs(baseline, 5, measure)];
    speedUp(`Paste of ${formatBytes(Buffer.byteLength(text))}, against the baseline`, ours, theirs, 1);
  }
}

/** The largest text that the editor takes: opening it, typing in it and going to its end. */
async function benchEditing(url: string, sample: Sample): Promise<void> {
  const pretty = library.format(sample.minified);
  const path = join(scratch, "editable.json");
  writeFileSync(
    path,
    `[${Array(Math.floor((LIMITS.editableBytes - 99) / (Buffer.byteLength(pretty) + 1)))
      .fill(pretty)
      .join(",")}]`,
  );
  const [longest] = await inTabs(url, 3, async (tab) => {
    await tab.openFile(path, VERDICT);
    await tab.page.locator("[data-pane=input] .cm-content").focus();
    await tab.page.keyboard.type("   ", { delay: 100 });
    await tab.page.keyboard.press("Control+End");
    await tab.page.waitForTimeout(2000);
    return [await tab.longestTask()];
  });
  figure(`Longest task, editing ${formatBytes(readFileSync(path).length)}`, longest, " ms", NO_FREEZE);
}

async function benchMedium(url: string, baseline: string, sample: Sample): Promise<void> {
  const { path } = writeRepeated(sample, 50 * MB);
  const [first, verdict, tree, longest] = await inTabs(url, 3, async (tab) => [
    ...(await tab.openFile(path, FIRST_SCREEN, VERDICT)),
    ...(await openTree(tab)),
    await tab.longestTask(),
  ]);
  const [theirs, theirLongest] = await inTabs(baseline, 3, async (tab) => [
    ...(await tab.openFile(path, FIRST_SCREEN)),
    await tab.longestTask(),
  ]);
  const [parse] = await inTabs(baseline, 3, async (tab) => [await tab.inWorker(path, PARSE_ONLY)]);
  speedUp("50 MB, first screen, against the baseline", first, theirs, 10);
  speedUp("50 MB, verdict, against the baseline", verdict, theirs, 5);
  timeRatio("50 MB, the tree's first rows, against JSON.parse", tree, parse, 0.5);
  figure("Longest task, 50 MB", longest, " ms", NO_FREEZE, `baseline ${Math.round(theirLongest)} ms`);
}

async function benchLarge(url: string, baseline: string, sample: Sample): Promise<void> {
  const { path } = writeRepeated(sample, GB);
  const [read] = await inTabs(baseline, 3, async (tab) => [await tab.inWorker(path, READ_ONLY)]);
  const [verdict, search, growth, longest] = await inTabs(url, 3, async (tab) => {
    const { page } = tab;
    const before = await tab.memory();
    const times = await tab.openFile(path, VERDICT);
    times.push(
      ...(await tab.timeUntil("input", () => page.getByRole("textbox", { name: "Search" }).fill("status"), SEARCHED)),
    );
    await page.getByRole("document", { name: "Formatted JSON" }).press("End");
    await page.getByRole("textbox", { name: "Search" }).fill("");
    await openTree(tab);
    await page.getByRole("tree").press("End");
    await page.locator("[aria-selected=true][aria-level='2']").waitFor();
    return [...times, (await tab.memory()).peak - before.now, await tab.longestTask()];
  });
  timeRatio("1 GB, verdict, against only reading the file", verdict, read, 4);
  timeRatio("1 GB, full search, against the verdict", search, verdict, 1.5);
  figure("1 GB, peak growth of the tab's memory", growth, " MB", { atMost: 300 });
  figure("Longest task, 1 GB", longest, " ms", NO_FREEZE);
  rmSync(path);
}

export async function benchPage([sample]: Sample[]): Promise<void> {
  section(`The page in Chromium, on ${sample.name}`);
  const config = {
    configFile: false,
    root: "bench/baseline",
    logLevel: "error",
    build: { outDir: join(scratch, "baseline") },
  } as const;
  await build(config);
  const baselineServer = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  const baseline = baselineServer.resolvedUrls?.local[0] as string;
  const { url, stop } = await servePage();
  try {
    await benchPastes(url, baseline, sample);
    await benchEditing(url, sample);
    await benchMedium(url, baseline, sample);
    await benchLarge(url, baseline, sample);
  } finally {
    stop();
    await baselineServer.close();
  }
}

/** Offsets past 2^32: the last lines must have the right text and the right numbers. */
export async function benchHuge([sample]: Sample[]): Promise<void> {
  section(`5 GB on the page, of ${sample.name}`);
  const { path, copies } = writeRepeated(sample, 5 * GB, '"the end"');
  const lines = library.format(sample.minified).split("\n").length * copies + 3;
  const { url, stop } = await servePage();
  const [verdict, growth, longest] = await inTabs(url, 1, async (tab) => {
    const before = await tab.memory();
    const [time] = await tab.openFile(path, VERDICT);
    const view = tab.page.getByRole("document", { name: "Formatted JSON" });
    await view.press("End");
    await view.getByText('"the end"').waitFor();
    assert.deepEqual((await view.locator(".row").allTextContents()).slice(-2), [
      `${lines - 1}  "the end"`,
      `${lines}]`,
    ]);
    return [time, (await tab.memory()).peak - before.now, await tab.longestTask()];
  }).finally(stop);
  figure(`Verdict; the last line, ${formatCount(lines)}, is right`, verdict / 1000, " s", {});
  figure("Peak growth of the tab's memory", growth, " MB", { atMost: 300 });
  figure("Longest task", longest, " ms", NO_FREEZE);
  rmSync(path);
}
