/* Two tabs share one device's storage. */
import { describePage, expect, test } from "./app.ts";

async function openTab(context, testInfo) {
  const page = await context.newPage();
  await page.goto("/");
  return { page, app: describePage(page, testInfo) };
}

test("a change of settings in one tab keeps the other's", async ({ app, page, context }, testInfo) => {
  const other = await openTab(context, testInfo);
  await app.paste("[1]");
  await app.toggleKeep();
  await page.getByLabel("Indent").selectOption("4 spaces");
  await other.page.getByLabel("Theme").selectOption("Dark");
  await other.app.choose("checkbox", "Sort keys");
  await expect(page.getByLabel("Theme")).toHaveValue("dark");
  await expect(page.getByRole("checkbox", { name: "Sort keys" })).not.toBeChecked();
  await page.reload();
  await app.expectOutput("[\n    1\n]");
  await expect(page.getByRole("checkbox", { name: "Sort keys" })).toBeChecked();
});

for (const hasLocks of [true, false]) {
  test(`each tab keeps its own text, and none once Keep is off: ${hasLocks ? "with" : "without"} Web Locks`, async ({
    app,
    page,
    context,
  }, testInfo) => {
    if (!hasLocks) await context.addInitScript(() => delete Navigator.prototype.locks);
    await page.reload();
    await app.toggleKeep();
    await app.paste('["first"]');
    await expect.poll(app.kept).toEqual(['["first"]']);
    const other = await openTab(context, testInfo);
    await other.app.expectInput('["first"]');
    await other.app.paste('["second"]');
    await expect.poll(app.kept).toEqual(['["first"]', '["second"]']);
    await Promise.all([page.reload(), other.page.reload()]);
    await app.expectInput('["first"]');
    await other.app.expectInput('["second"]');

    await other.page.close();
    const later = await openTab(context, testInfo);
    await later.app.expectInput('["second"]');
    await later.app.button("Clear").click();
    await expect.poll(app.kept).toEqual(['["first"]']);
    await later.app.toggleKeep();
    await expect.poll(app.kept).toEqual([]);
    await app.paste('["third"]');
    await app.expectOutput('[\n  "third"\n]');
    expect(await app.kept()).toEqual([]);
  });
}

test("a kept document keeps its masks, and a text left behind with Keep off is erased", async ({ app, page }) => {
  await app.toggleKeep();
  await app.open("keys.json5", "{key: 's3cret'}");
  await app.choose("tab", "Tree");
  await page.getByRole("treeitem").nth(1).click();
  await app.button("Mask").click();
  await expect(app.selectedRow).toContainText("***");
  await page.reload();
  await app.expectOutput('{\n  "key": "***"\n}');
  await expect(app.input).toContainText("keys.json5");
  await expect(app.input.getByRole("button", { name: "Undo" })).toBeDisabled();

  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await expect.poll(app.kept).toEqual([]);
});
