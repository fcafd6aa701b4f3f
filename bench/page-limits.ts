/* The page's own limits, just under and just over. Those of the history are unit tests. */
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { servePage } from "../scripts/browser.ts";
import { LIMITS } from "../src/engine/limits.ts";
import { scratch } from "./data.ts";
import { Tab } from "./tab.ts";

const INPUT = join(scratch, "page-limit.json");
const RECORD = '{"name":"Ada Lovelace","id":1815,"tags":["x","y"],"note":null},';

/** An array of just `bytes`, in which `gap` follows each record. */
function sized(bytes: number, gap: string, last = "0"): string {
  const count = Math.floor((bytes - 5 - last.length) / (RECORD + gap).length);
  return `[${(RECORD + gap).repeat(count)}"${"x".repeat(bytes - 5 - last.length - count * (RECORD + gap).length)}",${last}]`;
}

const click = (page: Page, name: string, role: "button" | "radio" | "tab" | "checkbox" = "button"): Promise<void> =>
  page.getByRole(role, { name, exact: true }).click();

interface Trial {
  name: string;
  text(over: number): string;
  before?(page: Page): Promise<unknown>;
  after?(page: Page): Promise<unknown>;
  /** Selectors of what shows under the limit, and over it. */
  signs: [string, string];
}

const EDITOR = "[data-pane=input] .cm-line:has-text('Ada')";
const READ_ONLY = "[data-pane=input] :text('Read-only')";

const TRIALS: Trial[] = [
  {
    name: "The best-effort view",
    text: (over) => sized(LIMITS.roughBytes + over, "\n", "1 2"),
    signs: [":text('best-effort view')", ".problems-head :text('1 error')"],
  },
  { name: "Text in an editor", text: (over) => sized(LIMITS.editableBytes + over, "\n"), signs: [EDITOR, READ_ONLY] },
  {
    name: "A line in an editor",
    text: (over) => sized(LIMITS.editableLineLength + over, ""),
    signs: [EDITOR, READ_ONLY],
  },
  {
    name: "Copy",
    text: (over) => sized(LIMITS.clipboardBytes + over, ""),
    before: (page) => click(page, "Minify", "radio"),
    after: (page) => click(page, "Copy"),
    signs: [":text('Copied')", ":text('clipboard limit')"],
  },
  {
    name: "Expand all",
    text: (over) =>
      `[${Array(LIMITS.expandedContainers - 1 + 2 * over)
        .fill("[1]")
        .join(",\n")}]`,
    after: (page) => click(page, "Tree", "tab").then(() => click(page, "Expand all")),
    signs: ["[role=treeitem][aria-level='3']", ":text('limit for one command')"],
  },
  {
    name: "Input kept on the device",
    text: (over) => sized(LIMITS.keptInputBytes + over, "\n"),
    before: async (page) => {
      await click(page, "More");
      await click(page, "Keep my input on this device", "checkbox");
      await page.keyboard.press("Escape");
    },
    after: async (page) => {
      await page.waitForTimeout(3000);
      if ((await page.getByText("is not kept").count()) === 0) await page.reload();
    },
    signs: [EDITOR, ":text('is not kept')"],
  },
];

/** A sign that does not come ends the run. */
export async function benchPageLimits(heapMegabytes: number): Promise<void> {
  const { url, stop } = await servePage();
  for (const { name, text, before, after, signs } of TRIALS) {
    const cells: string[] = [];
    for (const over of [0, 1]) {
      writeFileSync(INPUT, text(over));
      const tab = await Tab.open(url, heapMegabytes);
      await before?.(tab.page);
      const start = performance.now();
      await tab.openFile(INPUT, ["[role=status]", "^(Valid|Invalid)"]);
      await after?.(tab.page);
      await tab.page.locator(signs[over]).first().waitFor({ timeout: 30_000 });
      cells.push(`${((performance.now() - start) / 1000).toFixed(1)} s, ${Math.round((await tab.memory()).peak)} MB`);
      await tab.close();
    }
    console.log(`| ${name}, on the page | ${cells.join(" | ")} |`);
  }
  stop();
  rmSync(INPUT);
}
