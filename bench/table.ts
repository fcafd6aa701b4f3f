/* The table on a gigabyte, against the tree, and its limits on sorting. */
import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { servePage } from "../scripts/browser.ts";
import { GB, LIMITS } from "../src/engine/limits.ts";
import { type Sample, scratch, writeRepeated } from "./data.ts";
import { NO_FREEZE, openTree, VERDICT } from "./page.ts";
import { inTabs } from "./pages.ts";
import { figure, median, section, timeRatio } from "./report.ts";
import type { Sign, Tab } from "./tab.ts";

const RUNS = 5;
const BATCH = 100_000;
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

/** Distinct strings of `length` units, out of order. The padding is not Latin, so each unit takes two bytes in memory. */
function writeStrings(count: number, length: number): string {
  const path = join(scratch, "rows.json");
  const text = (at: number): string => `"${`n${(at * 7919) % count}`.padEnd(length, "ж")}"`;
  for (let first = 0; first < count; first += BATCH) {
    const batch = Array.from({ length: Math.min(BATCH, count - first) }, (_, at) => text(first + at));
    appendFileSync(path, `${first === 0 ? "[" : ","}${batch}`);
  }
  appendFileSync(path, "]");
  return path;
}

async function benchSortLimit(url: string, limit: string, isOver: boolean, path: string): Promise<void> {
  const done: Sign = isOver ? [".toast", "sorts up to"] : ["[aria-rowindex='3'] [role=gridcell]", "^n1(?!\\d)"];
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
  figure(`Sorting distinct strings, just ${isOver ? "over" : "under"} the limit of ${limit}`, ms / 1000, " s", {});
  figure("The same, peak memory", peak, " MB", {});
  rmSync(path);
}

export async function benchTable([sample]: Sample[]): Promise<void> {
  section(`The table in Chromium, on ${sample.name}`);
  const { url, stop } = await servePage();
  try {
    await benchGigabyte(url, sample);
    const { sortedRows, sortedTextBytes } = LIMITS;
    const length = Math.floor(sortedTextBytes / sortedRows);
    for (const over of [0, 1]) {
      await benchSortLimit(url, "rows", over > 0, writeStrings(sortedRows + over, 0));
      await benchSortLimit(url, "text", over > 0, writeStrings(sortedRows, length + over));
    }
  } finally {
    stop();
  }
}
