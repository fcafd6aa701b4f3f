import { readFileSync, writeFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import jsonPatch from "fast-json-patch";
import { expect, test } from "./app.ts";

const records = (count, from = 0) =>
  Array.from({ length: count }, (_, at) => ({ id: from + at, name: `user ${from + at}`, seen: "Monday" }));

async function comparing(app, page, left, right) {
  await app.choose("radio", "Compare");
  const [other, differences] = ["Other", "Differences"].map((name) => page.getByRole("region", { name }));
  await app.paste(left);
  await page.evaluate((text) => navigator.clipboard.writeText(text), right);
  await other.getByRole("textbox", { name: "JSON to compare" }).press("ControlOrMeta+v");
  return { other, differences, rows: differences.getByRole("row"), where: differences.locator(".where") };
}

function drop(target, files) {
  return target.evaluate((element, files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

test("minified pastes are aligned and folded, and each difference leads to both texts", async ({ app, page }) => {
  const right = [...records(1, 900), ...records(500)];
  right[301].name = "someone else";
  const { other, differences, rows, where } = await comparing(
    app,
    page,
    JSON.stringify(records(500)),
    JSON.stringify(right, null, 1),
  );
  await expect(app.result).toHaveText("2 differences: 1 added, 1 changed");
  await expect(differences).toContainText("paired by id");
  expect((await differences.boundingBox()).height).toBeGreaterThan(page.viewportSize().height / 2);
  await page.keyboard.press("F7");
  await expect(where).toHaveText("changed $[300].name → $[301].name");
  await app.button("Show in Other").click();
  await expect(other.locator(".cm-activeLine")).toHaveText('  "name": "someone else",');
  await differences.getByRole("button", { name: "199 unchanged items $[302:501]" }).click();
  await expect(differences.getByRole("grid")).toContainText('"user 301"');
  expect(await rows.count()).toBeLessThan(50);
  await page.keyboard.press("n");
  await expect(where).toHaveText("added $[0]");
});

test("fields and order can be ignored, and Equal says what did not count", async ({ app, page }) => {
  const right = records(3).map((record) => ({ ...record, seen: "Friday" }));
  const { differences } = await comparing(app, page, JSON.stringify(records(3)), JSON.stringify(right.toReversed()));
  await expect(app.result).toHaveText(/^5 differences/);
  await app.choose("checkbox", "Ignore order");
  await expect(app.result).toHaveText(/^3 differences/);
  await app.button("Ignore this field").click();
  await expect(app.result).toHaveText("Equal, apart from what is ignored. Only array order differs.");
  await app.button("Stop ignoring $[*].seen").click();
  await app.field("Ignore").fill("seen[");
  await page.keyboard.press("Enter");
  await expect(differences).toContainText("JSONPath");
  await expect(app.result).toHaveText(/^3 differences/);
});

test("Copy and Download give the patch, which says when it shows what a mask hides", async ({ app, page }) => {
  await app.paste('{"pin":"secret-1","n":1}');
  await app.choose("tab", "Tree");
  await page.getByRole("treeitem", { name: "pin" }).click();
  await app.button("Mask").click();
  await app.choose("radio", "Compare");
  await drop(page.getByRole("region", { name: "Other" }), [["b.json", '{"pin":"secret-2","n":7300000000000000111}']]);
  const differences = page.getByRole("region", { name: "Differences" });
  await expect(differences.getByRole("grid")).toContainText('"pin": "***"');
  await expect(differences).not.toContainText("secret");
  const patch = `[
  {"op":"replace","path":"/pin","value":"secret-2"},
  {"op":"replace","path":"/n","value":7300000000000000111}
]`;
  await app.expectCopied("Copy", patch);
  await expect(app.toast).toContainText("cannot honour the masks");
  expect(await app.download()).toEqual({ name: "patch.json", text: `${patch}\n` });
});

test("two dropped files are compared; Other has errors, Repair and undo; leaving keeps both", async ({ app, page }) => {
  await drop(app.output, [
    ["a.json", "[1]"],
    ["b.json", "[1,2,]"],
  ]);
  const other = page.getByRole("region", { name: "Other" });
  await expect(app.result).toHaveText(/^Invalid JSON in Other at line 1, column 5/);
  await other.getByRole("button", { name: "Repair" }).click();
  await expect(app.result).toHaveText("1 difference: 1 added");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(app.result).toHaveText(/^Invalid/);
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await app.button("Swap").click();
  await expect(app.result).toHaveText("1 difference: 1 removed");
  await app.choose("radio", "Minify");
  await app.expectOutput("[1,2]");
  await app.choose("radio", "Compare");
  await expect(other).toContainText("a.json");
  await expect(app.result).toHaveText("1 difference: 1 removed");
});

test("Undo of a swap keeps what was typed on the other side", async ({ app, page }) => {
  const other = page.getByRole("region", { name: "Other" });
  const otherEditor = other.getByRole("textbox", { name: "JSON to compare" });
  await app.choose("radio", "Compare");
  await app.paste("[1]");
  await otherEditor.fill("[2]");
  await app.button("Swap").click();
  await app.expectInput("[2]");
  await otherEditor.press("End");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type(",3");
  await app.undo();
  await app.expectInput("[1,3]");
  await expect(otherEditor).toHaveText("[2]");
  await expect(app.result).toHaveText(/differences/);
  await app.undo();
  await app.expectInput("[1]");
});

test("files that are too large for an editor are compared from the disk", async ({ app, page }, testInfo) => {
  const left = records(400_000);
  const right = [...records(1, -1), ...left.slice(0, -1), { ...left.at(-1), seen: "never" }];
  await app.choose("radio", "Compare");
  const path = await app.open("a.json", JSON.stringify(left));
  writeFileSync(testInfo.outputPath("b.json"), JSON.stringify(right, null, 1));
  const other = page.getByRole("region", { name: "Other" });
  await other.locator("input[type=file]").setInputFiles(testInfo.outputPath("b.json"));
  await expect(app.result).toHaveText("2 differences: 1 added, 1 changed", { timeout: 60_000 });
  await app.button("Next difference").click();
  await app.button("Show in Other").click();
  await expect(other.locator(".row.is-active")).toContainText('"seen": "never"');
  const patched = jsonPatch.applyPatch(JSON.parse(readFileSync(path, "utf8")), JSON.parse((await app.download()).text));
  expect(JSON.stringify(patched.newDocument) === JSON.stringify(right)).toBe(true);
});

for (const [width, colorScheme, columns] of [
  [1440, "light", 2],
  [1440, "dark", 2],
  [390, "light", 1],
])
  test(`at ${width} px in ${colorScheme} it has ${columns} columns and passes axe`, async ({ app, page }) => {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    await app.choose("radio", "Compare");
    const check = async () => expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    await expect(page.getByRole("region", { name: "Differences" })).toBeVisible();
    await check();
    for (const button of await app.button("Sample").all()) await button.click();
    await expect(app.result).toHaveText("6 differences: 1 added, 1 removed, 3 changed, 1 moved");
    await expect(page.getByRole("row").first().getByRole("gridcell")).toHaveCount(columns);
    await check();
    await page.getByRole("grid").press("End");
    await expect(page.getByRole("img", { name: "moved", exact: true })).toHaveCount(2);
    await check();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
