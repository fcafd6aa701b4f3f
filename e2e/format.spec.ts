import { expect, test } from "./app.ts";

const INPUT = '{"id":7300000000000000111,"b":[1.50,"\\u00e9"],"a":{}}';
const PRETTY = '{\n  "id": 7300000000000000111,\n  "b": [\n    1.50,\n    "\\u00e9"\n  ],\n  "a": {}\n}';

test("a paste is beautified, minified, indented and sorted, and the input stays as it was", async ({ app, page }) => {
  await expect(app.result).toContainText("Paste");
  await app.paste(INPUT);
  await app.expectOutput(PRETTY);
  await expect(app.result).toHaveText("Valid JSON");
  await expect(page.getByRole("contentinfo")).toContainText(/Depth 2.*6 nodes.*3 keys.*3 leaves/);
  await expect(app.output).toContainText(new RegExp(`${PRETTY.length} bytes.*8 lines.*gzip \\d+ B`));
  await page.getByLabel("Indent").selectOption("Tab");
  await app.expectOutput(PRETTY.replaceAll("  ", "\t"));
  await app.choose("radio", "Minify");
  await app.expectOutput(INPUT);
  await app.choose("checkbox", "Sort keys");
  await app.expectOutput('{"a":{},"b":[1.50,"\\u00e9"],"id":7300000000000000111}');
  await page.keyboard.press("Alt+Shift+V");
  await expect(app.output).toContainText("This is valid JSON");
  await app.expectInput(INPUT);
});

test("Copy and Download give the whole output, also when it is folded", async ({ app }) => {
  await app.paste(INPUT);
  await app.output.getByTitle("Fold line").filter({ visible: true }).first().click();
  await app.expectOutput("{…}");
  await app.expectCopied("Copy", PRETTY);
  expect(await app.download()).toEqual({ name: "formatted.json", text: `${PRETTY}\n` });
  await app.choose("radio", "Minify");
  expect(await app.download()).toEqual({ name: "formatted.json", text: INPUT });
});

test("an error is underlined, marked, stated and reached, and nothing can be copied", async ({ app, page }) => {
  await app.paste('["old"]');
  await expect(app.result).toHaveText("Valid JSON");
  await app.paste('{\n  "a": 1,\n  "😀": 2,\n}');
  await expect(app.result).toHaveText(/^Invalid JSON at line 3, column 9/);
  await expect(app.input.locator(".cm-lintRange-error")).toHaveText(",");
  await expect(app.input.locator(".cm-lint-marker-error")).toBeVisible();
  await expect(app.output).toContainText("The input is invalid");
  await expect(app.output).not.toContainText("old");
  await expect(app.button("Copy")).toBeDisabled();
  await expect(app.button("Download")).toBeDisabled();
  await app.result.click();
  await page.keyboard.press("Delete");
  await expect(app.result).toHaveText("Valid JSON");
});

test("fast typing loses no key and ends on the right output", async ({ app }) => {
  const value = Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`key ${at}`, at]));
  await app.editor.pressSequentially(JSON.stringify(value));
  await app.expectInput(JSON.stringify(value));
  await app.expectOutput(JSON.stringify(value, null, 2));
});

test("markup in the text stays text, and the page can send nothing anywhere", async ({ app, page }) => {
  await app.paste('{"<img src=//example.invalid/x>":1,"<img src=//example.invalid/x>":2}');
  await expect(app.result).toHaveText("Valid JSON, with 1 warning");
  await app.choose("tab", "Tree");
  await expect(app.tree).toContainText("<img src=");
  await expect(page.getByRole("main").locator("img[src]")).toHaveCount(0);
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toContain("connect-src 'none'");
  expect(policy).not.toMatch(/unsafe-eval|https?:|\*/);
});

test("a file can be dropped anywhere, and Sample and Clear can be undone", async ({ app, page }) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["[1,\r\n2]"], "two.json"));
    return transfer;
  });
  await app.editor.dispatchEvent("drop", { dataTransfer });
  await app.expectInput("[1,\n2]");
  await expect(app.input).toContainText(/two\.json.*7 bytes/);
  await app.button("Sample").click();
  await expect(app.output).toContainText("Tromsø");
  await app.button("Clear").click();
  await expect(app.result).toContainText("Paste");
  await app.editor.press("ControlOrMeta+z");
  await app.editor.press("ControlOrMeta+z");
  await app.expectInput("[1,\n2]");
});

test("settings survive a reload, the document does not, and a corrupt record gives the defaults", async ({
  app,
  page,
}) => {
  await app.paste("[1]");
  await app.choose("radio", "Minify");
  await page.getByLabel("Theme").selectOption("Dark");
  await page.getByRole("separator").press("ArrowLeft");
  await page.reload();
  await expect(page.getByRole("radio", { name: "Minify" })).toBeChecked();
  await expect(page.getByRole("separator")).toHaveAttribute("aria-valuenow", "45");
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect(app.result).toContainText("Paste");
  await page.evaluate(() => localStorage.setItem("verbatim.settings", "{"));
  await page.reload();
  await expect(page.getByRole("radio", { name: "Beautify" })).toBeChecked();
});
