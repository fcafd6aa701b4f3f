/* Comparison: against jsondiffpatch, on large files, on records in another order, and on edits to the samples. */
import assert from "node:assert";
import { appendFileSync, closeSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { create } from "jsondiffpatch";
import { servePage } from "../scripts/browser.ts";
import { GB, LIMITS, MB } from "../src/engine/limits.ts";
import { edited, shuffled } from "../test/edits.ts";
import { seeded } from "../test/random.ts";
import { CLI, inTurns, measure, medianMs } from "./command.ts";
import { library, type Sample, scratch, writeRepeated } from "./data.ts";
import { NO_FREEZE } from "./page.ts";
import { inTabs } from "./pages.ts";
import { figure, median, section, speedUp, time, timeRatio } from "./report.ts";

const record = (id: number): object => ({ id, name: `user ${id}`, score: (id * 7) % 1000, tags: ["a", "b"] });
const recordsOf = (count: number): object[] => Array.from({ length: count }, (_, id) => record(id));

/** Both start from the two texts, and pair the records by `id`. */
async function benchRival(): Promise<void> {
  const records = recordsOf(10_000);
  const changed = [record(-1), ...records.slice(0, -1), { ...records.at(-1), name: "changed" }, record(-2)];
  const [left, right] = [JSON.stringify(records), JSON.stringify(changed)];
  const rival = create({ objectHash: (item) => String((item as { id: number }).id) });
  assert.equal(library.compare(left, right).differences.length, 3);
  const ours = await time(() => library.compare(left, right));
  speedUp(
    "10,000 records changed at both ends",
    ours,
    await time(() => rival.diff(JSON.parse(left), JSON.parse(right))),
    10,
  );
}

/** Four times as many records take four times as long in linear time, and 16 times in quadratic. */
async function benchOrders(): Promise<void> {
  const orders = {
    shuffled: (all: object[]) => shuffled(seeded(1), all),
    reversed: (all: object[]) => all.toReversed(),
  };
  for (const [name, reorder] of Object.entries(orders)) {
    const times: number[] = [];
    for (const count of [1_000_000, 250_000]) {
      const records = recordsOf(count);
      const [left, right] = [records, reorder(records)].map((list) => Buffer.from(JSON.stringify(list)));
      times.push(
        await time(() => assert.ok(library.compare(left, right).differences.every(({ kind }) => kind === "moved"))),
      );
    }
    timeRatio(`A million records ${name}, against a quarter of them`, times[0], times[1], 6);
  }
}

function arraysIn(value: unknown): object[][] {
  if (typeof value !== "object" || value === null) return [];
  const isList = Array.isArray(value) && value.length >= 30 && value.every((item) => typeof item === "object" && item);
  return isList ? [value] : Object.values(value).flatMap(arraysIn);
}

/** On the sample's longest array of containers, up to 300 of them. */
function benchEdits({ name, minified }: Sample): void {
  const [all] = arraysIn(JSON.parse(minified.toString())).sort((a, b) => b.length - a.length);
  if (!all) return;
  const [records, spare, random] = [all.slice(0, -5).slice(0, 300), all.slice(-5), seeded(14)];
  const runs = Array.from({ length: 500 }, (_, run) => {
    const edits = 1 + (run % 5);
    const right = JSON.stringify(edited(random, records, edits, spare));
    return library.compare(JSON.stringify(records), right).differences.length <= edits;
  });
  figure(`Runs on ${name} with no more differences than edits`, runs.filter(Boolean).length / 5, "%", { atLeast: 95 });
}

function withRecordInFront(path: string): string {
  const [other, file, room] = [join(scratch, "other.json"), openSync(path, "r"), Buffer.alloc(64 * MB)];
  writeFileSync(other, '[{"new":true},');
  for (let at = 1, count = 1; count > 0; at += count) {
    count = readSync(file, room, 0, room.length, at);
    appendFileSync(other, room.subarray(0, count));
  }
  closeSync(file);
  return other;
}

async function benchGigabytes(sample: Sample): Promise<void> {
  const { path } = writeRepeated(sample, GB);
  const other = withRecordInFront(path);
  const args = [path, "--compare", other];
  assert.match(measure([CLI, ...args], "pipe").stdout, /^1 difference: 1 added$/m);
  const [plain, compared] = inTurns([{ args: ["--minify", path] }, { args, status: 1 }]);
  timeRatio("Two files of 1 GB, against minifying one", medianMs(compared), medianMs(plain), 6);
  figure("The same, peak memory", Math.max(...compared.map((run) => run.peakMegabytes)), " MB", { atMost: 500 });

  const { url, stop } = await servePage();
  const [figures] = await inTabs([url], 3, async (tab) => {
    const { page } = tab;
    await page.getByRole("radio", { name: "Compare" }).click();
    const before = await tab.memory();
    const act = async (): Promise<void> => {
      await page.locator("[data-pane=input] input[type=file]").setInputFiles(path);
      await page.locator("[data-pane=other] input[type=file]").setInputFiles(other);
    };
    const [done] = await tab.timeUntil("change", act, ["[role=status]", "^1 difference"]);
    return [done, (await tab.memory()).peak - before.now, await tab.longestTask()];
  });
  const [done, growth, longest] = figures.map(median);
  figure("The same on the page", done / 1000, " s", {});
  figure("On the page, peak growth of the tab's memory", growth, " MB", { atMost: 500 });
  figure("On the page, longest task", longest, " ms", NO_FREEZE);
  stop();
  for (const file of [path, other]) rmSync(file);
}

/** Reversed, so that nearly every item is held. */
function benchLimit(): void {
  const paths = ["left.json", "right.json"].map((name) => join(scratch, name));
  for (const [name, count, status] of [
    ["under", LIMITS.unpaired - 1000, 0],
    ["over", LIMITS.unpaired + 1000, 2],
  ] as const) {
    const ids = Array.from({ length: count }, (_, id) => `{"id":${id}}`);
    for (const path of paths) writeFileSync(path, `[${ids.reverse()}]`);
    const [[{ ms, peakMegabytes }]] = inTurns(
      [{ args: [paths[0], "--compare", paths[1], "--ignore-order"], status }],
      1,
    );
    figure(`Records out of place, just ${name} the limit`, ms / 1000, " s", {});
    figure("The same, peak memory", peakMegabytes, " MB", {});
  }
  for (const path of paths) rmSync(path);
}

export async function benchCompare(samples: Sample[]): Promise<void> {
  section("Comparison");
  await benchRival();
  await benchOrders();
  for (const sample of samples) benchEdits(sample);
  await benchGigabytes(samples[0]);
  benchLimit();
}
