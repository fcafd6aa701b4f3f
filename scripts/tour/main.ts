/* Tries the main job and a large file on the built page in Firefox, through WebDriver BiDi. */
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type ElementHandle, launch } from "puppeteer-core";
import { format } from "../src/index.ts";
import { findOnPath, servePage } from "./browser.ts";

const RECORDS = 4_500_000;
const executablePath = findOnPath(["firefox-esr", "firefox"]);
if (!executablePath) throw new Error("Firefox is not on PATH.");

const folder = mkdtempSync(join(tmpdir(), "verbatim-firefox-"));
const server = await servePage();
const extraPrefsFirefox = { "browser.download.folderList": 2, "browser.download.dir": folder };
const browser = await launch({
  browser: "firefox",
  executablePath,
  extraPrefsFirefox,
  defaultViewport: { width: 1440, height: 900 },
});
const page = await browser.newPage();
page.setDefaultTimeout(120_000);

async function see(selector: string, text: string): Promise<void> {
  await page.waitForFunction(
    `[...document.querySelectorAll(${JSON.stringify(selector)})].some((e) => e.textContent.includes(${JSON.stringify(text)}))`,
  );
  console.log(`Saw ${text}`);
}

const press = (name: string): Promise<void> => page.click(`::-p-xpath(//button[normalize-space()="${name}"])`);

try {
  console.log(await browser.version());
  await page.goto(server.url);
  await page.type("[data-pane=input] .cm-content", '{"id":7300000000000000111,}');
  await see("[role=status]", "line 1, column 26");
  await press("Repair");
  await see("[role=status]", "Valid JSON");
  await see("[data-pane=output] .cm-line", '  "id": 7300000000000000111');
  await page.type("[aria-label=Filter]", "$.id");
  await see(".banner", "1 match");
  await press("Clear");

  const large = Buffer.from(
    `[${Array.from({ length: RECORDS }, (_, id) => `{"id":${id},"name":"é ${id}","at":[1.50]}`).join()}]`,
  );
  writeFileSync(join(folder, "large.json"), large);
  await ((await page.$("input[type=file]")) as ElementHandle<HTMLInputElement>).uploadFile(join(folder, "large.json"));
  await see("[data-pane=output] .pane-footer", "lines");
  await page.focus("[data-pane=output] .scroller");
  await page.keyboard.press("End");
  await see("[data-pane=output] .row", `${7 * RECORDS + 2}]`);
  await press("Tree");
  await page.type("[aria-label=Search]", `é ${RECORDS - 1}`);
  await see("[role=treeitem][aria-selected=true]", `é ${RECORDS - 1}`);

  await press("Download");
  const [saved, expected] = [join(folder, "formatted.json"), Buffer.from(`${format(large)}\n`)];
  for (let waited = 0; waited < 120 && !(existsSync(saved) && statSync(saved).size >= expected.length); waited++)
    await sleep(1000);
  assert.ok(readFileSync(saved).equals(expected), "The download differs from the library's output.");
  console.log(`The download of ${expected.length} bytes, from ${large.length}, equals the library's output.`);
} finally {
  await browser.close();
  server.stop();
  rmSync(folder, { recursive: true });
}
