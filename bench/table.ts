/* The table on a gigabyte, against the tree, and its limit on sorting. */
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { servePage } from "../scripts/browser.ts";
import { GB, LIMITS } from "../src/engine/limits.ts";
import { type Sample, scratch, writeRepeated } from "./data.ts";
import { NO_FREEZE, openTree, VERDICT } from "./page.ts";
import { inTabs } from "./pages.ts";
import { figure, median, section, timeRatio } from "./report.ts";
import type { Sign, Tab } from "./tab.ts";

const RUNS = 5;
const CELLS: Sign = ["[role=gridcell]", "\\S"];
const ALL_COLUMNS: Sign = [".table-tools .size", "columns?$"];

function openTable(tab: Tab): Promise<number[]> {
  return tab.timeUntil("click", () => tab.page.getByRole("tab", { name: "Table" }).click(), CELLS, ALL_COLUMNS);
}

async function benchGigabyte(url: string, sample: Sample): Promise<void> {
  const { path } = writeRepeated(sample, GB);
  const [[tree], [first, all, growth, longest]] = await inTabs([`${url}#tree`, url], RUNS, async (tab) => {
    const before = await tab.memory();
    await tab.openFile(path, VERDICT);
    if (tab.page.url().endsWith("#tree")) return openTree(tab);
    const times = await openTable(tab);
    await tab.page.getByRole("grid").press("Control+End");
    await tab.page.locator("#grid-cursor[data-type]").waitFor();
    return [...times, (await tab.memory()).peak - before.now, await tab.longestTask()];
  });
  timeRatio("1 GB, the first rows, against the tree's", median(first), median(tree), 1);
  figure("1 GB, all columns", median(all) / 1000, " s", {});
  figure("Peak growth of the tab's memory", median(growth), " MB", {});
  figure("Longest task", median(longest), " ms", NO_FREEZE);
  rmSync(path);
}

async function benchSortLimit(url: string, over: number): Promise<void> {
  const path = join(scratch, "rows.json");
  const count = LIMITS.sortedRows + over;
  writeFileSync(path, `[${Array.from({ length: count }, (_, at) => `"n${(at * 7919) % count}"`)}]`);
  const done: Sign = over > 0 ? [".toast", "sorts up to"] : ["[aria-rowindex='3'] [role=gridcell]", "^n1$"];
  const [[[ms], [peak]]] = await inTabs([url], 1, async (tab) => {
    await tab.openFile(path, VERDICT);
    await openTable(tab);
    const times = await tab.timeUntil(
      "click",
      () => tab.page.getByRole("columnheader", { name: "value" }).click(),
      done,
    );
    return [...times, (await tab.memory()).peak];
  });
  figure(`Sorting distinct strings, just ${over > 0 ? "over" : "under"} the limit of rows`, ms / 1000, " s", {});
  figure("The same, peak memory", peak, " MB", {});
  rmSync(path);
}

export async function benchTable([sample]: Sample[]): Promise<void> {
  section(`The table in Chromium, on ${sample.name}`);
  const { url, stop } = await servePage();
  try {
    await benchGigabyte(url, sample);
    for (const over of [0, 1]) await benchSortLimit(url, over);
  } finally {
    stop();
  }
}
