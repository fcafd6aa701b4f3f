import { appendFileSync } from "node:fs";
import { format } from "../src/index.ts";
import { expect, test } from "./app.ts";

const COUNT = 500_000;
/** Above the editor's threshold, a record on each line. */
const LARGE = `[\n${Array.from({ length: COUNT }, (_, id) => `{"id":${id},"name":"é ${id}","at":[1.50]}`).join(",\n")}\n]`;
const LAST_LINE = 7 * COUNT + 2;
/** One test of a filter that counts for longer than anyone would wait. */
const RUNAWAY = `$[?count($${`[${Array(200).fill("*")}]`.repeat(2)}) > 0]`;

const rowsOf = (pane) => pane.locator(".row");

test("the last line is reached by key, scrollbar and number, and the wheel moves by rows", async ({ app, page }) => {
  await app.open("large.json", LARGE);
  await expect(app.result).toHaveText("Valid JSON");
  await expect(app.input).toContainText("Read-only");
  const view = app.output.getByRole("document");
  await view.press("End");
  await expect(rowsOf(app.output).last()).toHaveText(`${LAST_LINE}]`);
  await view.press("Home");
  await expect(rowsOf(app.output).first()).toHaveText("1[");
  await view.hover();
  await page.mouse.wheel(0, 20 * 702);
  await expect(rowsOf(app.output).first()).toHaveText('703    "id": 100,');
  await view.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(rowsOf(app.output).last()).toHaveText(`${LAST_LINE}]`);
  await app.output.getByLabel("Go to line").fill("2100003");
  await page.keyboard.press("Enter");
  await expect(view).toContainText('2100003    "id": 300000,');
  await expect(app.output).toContainText("$[300000].id");
  expect(await rowsOf(app.output).count()).toBeLessThan(100);
  await page.getByLabel("Indent").selectOption("4 spaces");
  await expect.poll(() => view.textContent()).toContain('2100003        "id": 300000,');
  await app.button("Sample").click();
  await app.editor.press("ControlOrMeta+z");
  await expect(app.input).toContainText("large.json");
});

test("an error deep in the file is shown in its place, and can be repaired", async ({ app }) => {
  await app.open("large.json", LARGE.replace('"é 400000",', '"é 400000" '));
  await expect(app.result).toHaveText(/^Invalid JSON at line 400002, column 31/);
  await expect(rowsOf(app.input).filter({ has: app.input.page().locator(".mark-error") })).toContainText(
    '400002{"id":400000',
  );
  await app.input.getByRole("document").press("End");
  await expect(rowsOf(app.input).last()).toHaveText(`${COUNT + 2}]`);
  await app.button("Repair").click();
  await expect(app.result).toHaveText("Valid JSON");
  await app.button("Undo").click();
  await expect(app.result).toHaveText(/^Invalid/);
});

test("the download is the library's output, and Copy points to it", async ({ app, page }) => {
  await app.open("large.json", LARGE);
  expect((await app.download()).text === `${format(LARGE)}\n`).toBe(true);
  await app.button("Copy").click();
  await expect(page.getByRole("alert")).toContainText("Use Download");
  await app.choose("checkbox", "Sort keys");
  expect((await app.download()).text === `${format(LARGE, { sortKeys: "ascending" })}\n`).toBe(true);
});

test("sorted or filtered output that is too large to keep has a tree, paths, search and a download", async ({
  app,
  page,
}) => {
  const records = LARGE.replaceAll('"at"', '"pw":"s3cret","at"');
  const text = `{"type":"x","features":${records}}`;
  await app.open("envelope.json", text);
  await app.choose("checkbox", "Sort keys");
  await expect(app.output.getByRole("document")).toContainText('2  "features": [');
  await expect(app.button("Download")).toBeEnabled();
  await app.output.getByLabel("Go to line").fill(`${3 + 8 * 450_000 + 4}`);
  await page.keyboard.press("Enter");
  await expect(app.output).toContainText("$.features[450000].id");
  await app.button("Show in input").click();
  await expect(app.input.getByRole("document")).toContainText('450002{"id":450000');
  await expect(app.input.locator(".hit-current")).toHaveText('"');
  await app.output.getByRole("document").focus();
  await app.field("Search").fill("é 499998");
  await expect(app.output.getByRole("document")).toContainText('"name": "é 499998"');
  await app.field("Search").fill("");

  const query = "$.features[?@.id >= 1000]";
  await app.field("Filter").fill(query);
  await expect(app.output.getByRole("document")).toContainText('"id": 1000,');
  await app.choose("tab", "Tree");
  await app.tree.press("End");
  await expect(app.selectedRow).toContainText("$.features[499999]: { 4 keys }");
  await app.button("Omit").dblclick({ delay: 50 });
  const options = { query, sortKeys: "ascending", rules: [{ path: "$.features[499999]", omit: true }] };
  await expect(app.output).toContainText("$.features[499999]");
  expect((await app.download()).text === `${format(text, options)}\n`).toBe(true);
});

test("the end of a cut-off line is shown, marked and mended", async ({ app }) => {
  await app.open("cut.json", LARGE.replaceAll("\n", "").slice(0, -18));
  await expect(app.input.locator(".problems-head")).toContainText("1 error");
  await expect(rowsOf(app.input).last().locator(".mark-error").first()).toBeInViewport();
  await expect(rowsOf(app.input).last()).toContainText(/é 499$/);
  await app.button("Repair").click();
  await expect(app.result).toHaveText("Valid JSON");
});

test("duplicate keys far apart in a large file are found", async ({ app }) => {
  await app.open("large.json", `{"a":1,"rows":${LARGE},\n"a":2}`);
  await expect(app.input).toContainText('The key "a" is also at line 1, column 2');
});

test("a download too large for memory is whole, also when the browser's storage falls short", async ({
  app,
  page,
  context,
  baseURL,
}) => {
  const deep = `${"[".repeat(1000)}${"1,".repeat(70_000)}1${"]".repeat(1000)}`;
  await app.open("deep.json", deep);
  const expected = `${format(deep)}\n`;
  expect((await app.download()).text === expected).toBe(true);
  const stored = () =>
    page.evaluate(async () => (await Array.fromAsync((await navigator.storage.getDirectory()).keys())).length);
  expect(await stored()).toBe(1);
  await page.reload();
  await expect.poll(stored).toBe(0);

  await (await context.newCDPSession(page)).send("Storage.overrideQuotaForOrigin", {
    origin: baseURL,
    quotaSize: 20e6,
  });
  await app.open("deep.json", deep);
  expect((await app.download()).text === expected).toBe(true);
  expect(await stored()).toBe(0);
});

test("a job can be cancelled, or superseded, even if it never pauses", async ({ app }) => {
  await app.open("large.json", LARGE);
  await expect(app.result).toHaveText("Valid JSON");
  await app.field("Filter").fill(RUNAWAY);
  await app.button("Cancel").click();
  await expect(app.result).toHaveText(/^Cancelled/);
  await app.button("Run again").click();
  await expect(app.button("Cancel")).toBeVisible();
  await app.field("Filter").fill("$[7].id");
  await app.expectOutput("[\n  7\n]");
});

test("a worker that dies is replaced, with the input intact", async ({ app, page }) => {
  await app.open("large.json", LARGE);
  await expect(app.result).toHaveText("Valid JSON");
  const dead = page.workers();
  await Promise.all(dead.map((worker) => worker.evaluate(() => void setTimeout(() => self.close())).catch(() => {})));
  await expect.poll(() => page.workers().some((worker) => !dead.includes(worker))).toBe(true);
  await expect(app.result).toHaveText("Valid JSON");
  await app.output.getByRole("document").press("End");
  await expect(rowsOf(app.output).last()).toHaveText(`${LAST_LINE}]`);
});

test("a file that changes on disk gives a clear message", async ({ app }) => {
  const path = await app.open("large.json", LARGE);
  await expect(app.result).toHaveText("Valid JSON");
  appendFileSync(path, " ");
  await app.choose("radio", "Minify");
  await expect(app.result).toContainText("changed, moved or removed");
});

test("a long pasted line stays out of the editor, and offers to become editable", async ({ app }) => {
  await app.paste("[0]");
  await app.paste(JSON.stringify(Array.from({ length: 200_000 }, (_, at) => at)));
  await expect(app.result).toHaveText("Valid JSON");
  await expect(app.editor).toHaveCount(0);
  await app.button("Edit as formatted text").click();
  await expect(app.editor).toContainText("[  0,  1,");
  await expect(app.input).toContainText("200,002 lines");
});

test("one very long string shows without being laid out whole", async ({ app }) => {
  await app.open("string.json", `["${"é".repeat(20_000_000)}!"]`);
  await expect(app.result).toHaveText("Valid JSON");
  await app.output.getByRole("document").press("End");
  await expect(rowsOf(app.output).last()).toHaveText("3]");
  await expect(app.output.locator(".token-string").last()).toContainText('"');
  expect((await app.output.innerText()).length).toBeLessThan(20_000);
});

test("a selection reaches past the screen, and all of a text is copied up to the limit", async ({ app, page }) => {
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await app.open("large.json", LARGE);
  await expect(app.result).toHaveText("Valid JSON");
  const startOf = (number) => rowsOf(app.input).nth(number).locator(".row-text");
  await startOf(1).click({ position: { x: 1, y: 5 } });
  await page.mouse.wheel(0, 20 * 1000);
  await expect(rowsOf(app.input).first()).toContainText('"id":999,');
  await startOf(2).click({ position: { x: 1, y: 5 }, modifiers: ["Shift"] });
  await page.keyboard.press("Shift+ArrowDown");
  await page.keyboard.press("ControlOrMeta+c");
  await expect.poll(clipboard).toBe(`${LARGE.split("\n").slice(1, 1003).join("\n")}\n`);

  await startOf(5).hover();
  await page.mouse.down();
  await page.mouse.move(100, 0);
  await expect(rowsOf(app.input).first()).not.toContainText(/"id":99\d,/);
  await page.mouse.up();

  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+c");
  await expect
    .poll(() => page.evaluate(async () => (await navigator.clipboard.readText()).length), { timeout: 30_000 })
    .toBe(LARGE.length);
  await app.output.getByRole("document").press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+c");
  await expect(app.toast).toContainText("over the clipboard limit");
});

test("a container of any length folds, and a place inside it opens it", async ({ app, page }) => {
  await app.open("large.json", `{"list":${LARGE},"last":1}`);
  await app.output.getByRole("button", { name: "Fold line 3", exact: true }).click();
  await expect(rowsOf(app.output).nth(3)).toHaveText("9    },");
  await app.output.getByRole("button", { name: "Fold line 2", exact: true }).click();
  await expect(rowsOf(app.output)).toHaveText(["1{", '2  "list": [', /],$/, /"last": 1$/, /}$/]);
  await app.output.getByLabel("Go to line").fill("5000");
  await page.keyboard.press("Enter");
  await expect(rowsOf(app.output).filter({ hasText: /^5000/ })).toBeVisible();
});

test("wrapped rows of CJK and emoji fit the view", async ({ app }) => {
  await app.open("wide.json", JSON.stringify(Array(40_000).fill("東京のテスト、한글😀😀 and some Latin")));
  await expect(rowsOf(app.input).nth(20)).toBeVisible();
  expect(await app.input.getByRole("document").evaluate((view) => view.scrollWidth - view.clientWidth)).toBe(0);
});
