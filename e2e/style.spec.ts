import { format } from "../src/index.ts";
import { expect, test } from "./app.ts";

const INPUT = '{"user":{"name":"Ada","password":"s3cret"},"tags":["a"]}';

test("a preset and a rule apply live, and survive export, Reset and import", async ({ app, page }) => {
  const styled = "{ user: { name: 'Ada', password: '***' }, tags: ['a'] }";
  await app.paste(INPUT);
  await app.button("Style").click();
  const panel = page.getByRole("complementary", { name: "Style" });
  await panel.getByRole("button", { name: "JavaScript" }).click();
  await app.button("Add rule").click();
  await app.field("Path").fill("$..[");
  await expect(panel).toContainText("Bad JSONPath at position 5");
  await app.field("Path").fill("$..password");
  await expect(panel).toContainText("Matches 1 node");
  await page.getByLabel("Add an action or option").selectOption("Mask");
  await app.expectOutput(styled);
  await expect(app.output).toContainText(/not strict JSON.*leaves data out/);
  await expect(app.button("Style")).toContainText("custom");
  expect(await app.download()).toEqual({ name: "formatted.json5", text: `${styled}\n` });

  const exported = await app.download("Export");
  expect(format(INPUT, JSON.parse(exported.text))).toBe(styled);
  await app.button("Reset").click();
  await app.expectOutput(format(INPUT));
  const importFile = (text) =>
    panel
      .locator("input[type=file]")
      .setInputFiles({ name: "style.json", mimeType: "application/json", buffer: Buffer.from(text) });
  await importFile('{"quotes":"curly"}');
  await expect(page.getByRole("alert")).toContainText('"quotes" must be');
  await importFile(exported.text);
  await app.expectOutput(styled);
});

test("a value masked from the tree appears nowhere in the Output pane, even for invalid input", async ({
  app,
  page,
}) => {
  await app.paste(INPUT);
  await app.field("Filter").fill("$.user");
  await app.choose("tab", "Tree");
  await expect(app.tree).toContainText("1 item");
  await app.button("Expand all").click();
  await page.getByRole("treeitem").filter({ hasText: "password" }).click();
  await expect(app.selectedRow).toContainText("password");
  await app.button("Mask").click();
  await expect(app.selectedRow).toContainText('password: "***"');
  await app.button("Show everything").click();
  await app.field("Search").fill("s3cret");
  await expect(app.output).toContainText("No matches");
  await app.choose("radio", "Validate");
  await expect(app.output).toContainText("This is valid");
  await expect(app.tree).toHaveCount(0);
  await app.choose("radio", "Beautify");
  await app.choose("tab", "Text");
  await app.expectCopied("Copy", format(INPUT.replace("s3cret", "***")));
  await app.editor.press("End");
  await app.editor.press("Backspace");
  await expect(app.result).toHaveText(/^Invalid/);
  await expect(app.output).not.toContainText("s3cret");
});

test("a mask that misses is said, and a filter cannot test what it hides", async ({ app, page }) => {
  await page.evaluate(() =>
    localStorage.setItem(
      "verbatim.settings",
      '{"version":1,"mode":"minify","style":{"rules":[{"path":"$.pw","mask":true}]}}',
    ),
  );
  await page.reload();
  await app.open("users.jsonl", '{"u":"a","pw":"SEC"}');
  await app.button("Copy").click();
  await expect(app.toast).toContainText("$.pw matches nothing, so it hides nothing. $[*].pw would match 1 value.");
  await app.button("Add that rule").click();
  await app.expectOutput('{"u":"a","pw":"***"}');
  await expect(app.output).not.toContainText("matches nothing");
  await app.field("Filter").fill('$[?@.pw=="SEC"].u');
  await app.expectOutput("[]");

  await app.paste('[new Map([["pw", 1]])]');
  await app.button("Read as loose JSON").click();
  await expect(app.output).toContainText("The rule for $[*].pw cannot look inside the value at $[0]");
});
