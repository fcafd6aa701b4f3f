import assert from "node:assert";
import { rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { servePage } from "../scripts/browser.ts";
import { formatBytes, formatCount, GB, LIMITS, MB } from "../src/engine/limits.ts";
import { library, type Sample, scratch, writeRepeated } from "./data.ts";
import { inTabs, type Pages, withPages } from "./pages.ts";
import { againstRelease, figure, median, section, speedUp, timeRatio } from "./report.ts";
import type { Sign, Tab } from "./tab.ts";
import { splitLongestTask, splitPaste } from "./trace.ts";

export const FIRST_SCREEN: Sign = ["[data-pane=output] :is(.cm-line, .row-text)", "\\S"];
export const VERDICT: Sign = ["[role=status]", "^Valid"];
const TREE_ROWS: Sign = ["[role=treeitem][aria-level='2']", ""];
const SEARCHED: Sign = [".tally", "^No matches|of [\\d,]+$"];
const KILOBYTE = JSON.stringify(Array.from({ length: 24 }, (_, id) => ({ id, name: `item ${id}`, isOpen: true })));
export const NO_FREEZE = { atMost: 100 };

/** The reader is global so that it is not collected in the middle of a read. */
const READ_ONLY = `const start = performance.now();
  globalThis.reader = file.stream().getReader({ mode: "byob" });
  for (let part = { value: new Uint8Array(1 << 20) }; !part.done; ) part = await reader.read(new Uint8Array(part.value.buffer));
  return performance.now() - start;`;
const PARSE_ONLY = `const text = await file.text();
  const start = performance.now();
  JSON.parse(text);
  return performance.now() - start;`;

export function openTree(tab: Tab): Promise<number[]> {
  return tab.timeUntil("click", () => tab.page.getByRole("tab", { name: "Tree" }).click(), TREE_ROWS);
}

export function benchPastes([sample]: Sample[]): Promise<void> {
  section(`Pastes in Chromium, of ${sample.name}`);
  const copies = Array(Math.max(Math.floor(MB / sample.minified.length), 1)).fill(sample.minified.toString());
  return withPages(async (pages) => {
    for (const text of [KILOBYTE, `[${copies.join(",")}]`]) {
      const urls = [pages.ours, pages.release, pages.baseline];
      const [[ours], [release], [baseline]] = await inTabs(urls, 7, (tab) => tab.paste(text, FIRST_SCREEN));
      const name = `Paste of ${formatBytes(Buffer.byteLength(text))}`;
      speedUp(`${name}, against the baseline`, median(ours), median(baseline), 1);
      againstRelease(name, ours, release);
    }
  });
}

/** The largest text that the editor takes. */
function writeEditable(sample: Sample): string {
  const pretty = library.format(sample.minified);
  const path = join(scratch, "editable.json");
  const copies = Math.floor((LIMITS.editableBytes - 99) / (Buffer.byteLength(pretty) + 1));
  writeFileSync(path, `[${Array(copies).fill(pretty).join(",")}]`);
  return path;
}

async function openAndEdit(tab: Tab, path: string): Promise<void> {
  await tab.openFile(path, VERDICT);
  await tab.page.locator("[data-pane=input] .cm-content").focus();
  await tab.page.keyboard.type("   ", { delay: 100 });
  await tab.page.keyboard.press("Control+End");
  await tab.page.waitForTimeout(2000);
}

async function openAndExplore(tab: Tab, path: string): Promise<number[]> {
  return [...(await tab.openFile(path, FIRST_SCREEN, VERDICT)), ...(await openTree(tab))];
}

async function benchEditing({ ours, release }: Pages, sample: Sample): Promise<void> {
  const path = writeEditable(sample);
  const [[longest], [before]] = await inTabs([ours, release], 5, async (tab) => {
    await openAndEdit(tab, path);
    return [await tab.longestTask()];
  });
  const name = `Longest task, editing ${formatBytes(statSync(path).size)}`;
  figure(name, median(longest), " ms", NO_FREEZE);
  againstRelease(name, longest, before);
}

async function benchMedium(pages: Pages, sample: Sample): Promise<void> {
  const { path } = writeRepeated(sample, 50 * MB);
  const [ours, release] = await inTabs([pages.ours, pages.release], 5, async (tab) => [
    ...(await openAndExplore(tab, path)),
    await tab.longestTask(),
  ]);
  const [baseline] = await inTabs([pages.baseline], 3, async (tab) => [
    ...(await tab.openFile(path, FIRST_SCREEN)),
    await tab.longestTask(),
  ]);
  const [[parse]] = await inTabs([pages.baseline], 3, async (tab) => [await tab.inWorker(path, PARSE_ONLY)]);
  const [first, verdict, tree, longest, theirs, theirLongest] = [...ours, ...baseline].map(median);
  const names = ["50 MB, first screen", "50 MB, verdict", "50 MB, the tree's first rows", "Longest task, 50 MB"];
  speedUp(`${names[0]}, against the baseline`, first, theirs, 10);
  speedUp(`${names[1]}, against the baseline`, verdict, theirs, 5);
  timeRatio(`${names[2]}, against JSON.parse`, tree, median(parse), 0.5);
  figure(names[3], longest, " ms", NO_FREEZE, `baseline ${Math.round(theirLongest)} ms`);
  for (const [at, name] of names.entries()) againstRelease(name, ours[at], release[at]);
}

async function benchLarge(pages: Pages, sample: Sample): Promise<void> {
  const { path } = writeRepeated(sample, GB);
  const [[read]] = await inTabs([pages.baseline], 3, async (tab) => [await tab.inWorker(path, READ_ONLY)]);
  const [ours, release] = await inTabs([pages.ours, pages.release], 3, async (tab) => {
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
  const [verdict, search, growth, longest] = ours.map(median);
  const names = ["1 GB, verdict", "1 GB, full search", "1 GB, peak growth of the tab's memory", "Longest task, 1 GB"];
  timeRatio(`${names[0]}, against only reading the file`, verdict, median(read), 4);
  timeRatio(`${names[1]}, against the verdict`, search, verdict, 1.5);
  figure(names[2], growth, " MB", { atMost: 300 });
  figure(names[3], longest, " ms", NO_FREEZE);
  for (const [at, name] of names.entries()) againstRelease(name, ours[at], release[at], at === 2 ? " MB" : " ms");
  rmSync(path);
}

export function benchPage([sample]: Sample[]): Promise<void> {
  section(`The page in Chromium, on ${sample.name}`);
  return withPages(async (pages) => {
    await benchEditing(pages, sample);
    await benchMedium(pages, sample);
    await benchLarge(pages, sample);
  });
}

/** Tracing slows the page, so these figures explain the others and are held to no target. */
export function benchTrace([sample]: Sample[]): Promise<void> {
  console.log("\nThe median of five traces, in ms\n\n| | Whole | Script | Layout and paint | Collection |");
  console.log("| --- | --- | --- | --- | --- |");
  const [editable, medium] = [writeEditable(sample), writeRepeated(sample, 50 * MB).path];
  const print = async (names: string[], urls: string[], measure: (tab: Tab) => Promise<number[]>): Promise<void> => {
    for (const [at, figures] of (await inTabs(urls, 5, measure)).entries()) {
      const run = figures[0].indexOf(median(figures[0]));
      console.log(`| ${names[at]} | ${figures.map((runs) => Math.round(runs[run])).join(" | ")} |`);
    }
  };
  const longest = async (tab: Tab, act: () => Promise<unknown>): Promise<number[]> =>
    splitLongestTask((await tab.trace(act))[0]);
  return withPages(async ({ ours, baseline }) => {
    await print(["Paste of 1 KB", "The same in the baseline"], [ours, baseline], async (tab) => {
      const [trace, [ms]] = await tab.trace(() => tab.paste(KILOBYTE, FIRST_SCREEN));
      return splitPaste(trace, ms);
    });
    await print(["Longest task, editing"], [ours], (tab) => longest(tab, () => openAndEdit(tab, editable)));
    await print(["Longest task, 50 MB"], [ours], (tab) => longest(tab, () => openAndExplore(tab, medium)));
  });
}

/** Offsets past 2^32: the last lines must have the right text and the right numbers. */
export async function benchHuge([sample]: Sample[]): Promise<void> {
  section(`5 GB on the page, of ${sample.name}`);
  const { path, copies } = writeRepeated(sample, 5 * GB, '"the end"');
  const lines = library.format(sample.minified).split("\n").length * copies + 3;
  const { url, stop } = await servePage();
  const [[[verdict], [growth], [longest]]] = await inTabs([url], 1, async (tab) => {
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
