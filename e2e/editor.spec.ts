import { format } from "../src/index.ts";
import { expect, test } from "./app.ts";

test("Use as input takes the output as one step, also the best-effort view and a large one", async ({ app }) => {
  await app.paste('{"a":[1.50 2]}');
  await app.button("Use as input").click();
  await app.expectInput('{\n  "a": [\n    1.50\n    2\n  ]\n}');
  await expect(app.result).toHaveText(/^Invalid JSON at line 3, column 9/);
  await app.undo();
  await app.expectInput('{"a":[1.50 2]}');

  await app.paste('{"a":[1],"b":2}');
  await app.field("Filter").fill("$.a[0]");
  await app.button("Use as input").click();
  await app.expectInput("[\n  1\n]");
  await app.expectOutput("[\n  1\n]");
  await expect(app.toast).toContainText("only the filter's 1 match");

  const large = `[${"[1],".repeat(1_500_000)}0]`;
  await app.open("large.json", large);
  await app.button("Use as input").click();
  await expect(app.input).toContainText("4,500,003 lines");
  expect((await app.download()).text === `${format(large)}\n`).toBe(true);
});

test("brackets and quotes are closed, but not inside a string", async ({ app, page }) => {
  await app.editor.pressSequentially('{"a');
  await app.expectInput('{"a"}');
  await page.keyboard.type(' [ \\"":[');
  await app.expectInput('{"a [ \\"":[]}');
  await page.keyboard.press("Backspace");
  await app.expectInput('{"a [ \\"":}');
});

test("a document that is typed key by key, closing brackets and all, is indented and whole", async ({ app }) => {
  const value = { a: [1, { b: "]", c: "", d: 'say "hi" {' }], e: {} };
  await app.editor.pressSequentially(JSON.stringify(value, null, 2).replace(/^ +/gm, ""));
  await app.expectInput(JSON.stringify(value, null, 2));
});

for (const [name, unit, items] of [
  ["a short text", "  ", 1],
  ["a text with tabs that is too long to parse", "\t", 80_000],
]) {
  test(`a closing bracket is dedented in ${name}`, async ({ app, page }) => {
    await app.paste(`{\n${unit}"a": [ // ]\n${`${unit}${unit}1,\n`.repeat(items)}${unit}${unit}"["`);
    await expect(app.result).toHaveText(/^Invalid/);
    await page.keyboard.type("\n]\n}");
    await expect
      .poll(async () => (await app.input.locator(".cm-line").allTextContents()).slice(-3))
      .toEqual([`${unit}${unit}"["`, `${unit}]`, "}"]);
  });
}

test("Tab indents, and the stated way out leads through the page", async ({ app, page }) => {
  await page.keyboard.press("Tab");
  await expect(app.editor).not.toBeFocused();
  await app.paste("[\n1\n]");
  await expect(app.input.getByText("Esc, then Tab leaves")).toBeVisible();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Tab");
  await app.expectInput("  [\n  1\n  ]");
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Escape");
  const visited = [];
  for (let count = 0; count < 24; count++) {
    await page.keyboard.press("Tab");
    visited.push(await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent));
  }
  expect(visited.join()).toMatch(/Download.*Filter.*Formatted JSON,.*,Style/s);
  await app.expectInput("[\n1\n]");
});

test("search starts with the selection and from the cursor", async ({ app, page }) => {
  await app.paste('["cat",\n"dog",\n"cat",\n"dog",\n"cat"]');
  await app.input.getByText('"cat"').nth(1).dblclick();
  await page.keyboard.press("ControlOrMeta+f");
  const search = app.input.getByRole("textbox", { name: "Search" });
  await expect(search).toHaveValue("cat");
  await expect(app.input).toContainText("2 of 3");
  await page.keyboard.type("dog");
  await expect(app.input).toContainText("2 of 2");
  await app.editor.press("ControlOrMeta+End");
  await page.keyboard.press("Shift+F3");
  await expect(app.input).toContainText("2 of 2");
  await page.keyboard.press("F3");
  await expect(app.input).toContainText("1 of 2");

  await app.open("large.json", `[\n${'"cat",\n'.repeat(3_000_000)}0]`);
  await expect(app.output).toContainText("3,000,003 lines");
  await app.output.getByLabel("Go to line").fill("2000001");
  await page.keyboard.press("Enter");
  await expect(app.output).toContainText("$[1999999]");
  await app.output.getByRole("textbox", { name: "Search" }).fill("cat");
  await expect(app.output).toContainText("2,000,000 of 3,000,000");
});

test("Replace goes on to the next match, and Replace all is one step", async ({ app, page }) => {
  await app.paste('["é", "\\u00e9", "É", "é"]');
  await app.button("More").click();
  await app.button("Find and replace").click();
  await page.keyboard.type("é");
  await expect(app.input).toContainText("1 of 4");
  await app.field("Replace with").fill("éé");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await app.expectInput('["éé", "éé", "É", "é"]');
  await expect(app.input).toContainText("5 of 6");
  await app.field("Replace with").fill("e");
  await app.button("Replace all").click();
  await app.expectInput('["ee", "ee", "e", "e"]');
  await expect(app.toast).toContainText("Replaced 6 matches.");
  await app.undo();
  await app.expectInput('["éé", "éé", "É", "é"]');
});

test("a match is in what the text means, and so is its replacement", async ({ app, page }) => {
  await app.paste('["00e9","caf\\u00e9"]');
  await app.button("More").click();
  await app.button("Find and replace").click();
  await page.keyboard.type("00e9");
  await expect(app.input).toContainText("1 of 1");
  await expect(app.input.locator(".hit")).toHaveCount(1);
  await app.field("Replace with").fill("0041");
  await app.button("Replace all").click();
  await app.expectInput('["0041","caf\\u00e9"]');

  await app.open("paths.csv", "k,n\na\\/b/c,1");
  await app.input.getByRole("textbox", { name: "Search" }).fill("/");
  await expect(app.input).toContainText("1 of 2");
  await app.field("Replace with").fill(",/");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await app.expectInput('k,n\n"a\\,/b,/c",1');
});

test("the output's folds survive edits, also through invalid text, and end with the document", async ({
  app,
  page,
}) => {
  const text = '{"a":{"x":1},"b":[2]}';
  await app.paste(text);
  await app.output.getByTitle("Fold line").filter({ visible: true }).nth(1).click();
  await app.editor.press("Home");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.type('"new":0');
  await expect(app.result).toHaveText(/^Invalid/);
  await page.keyboard.type(",");
  await app.expectOutput('{\n  "new": 0,\n  "a": {…},\n  "b": [\n    2\n  ]\n}');
  await app.choose("checkbox", "Sort keys");
  await app.expectOutput('{\n  "a": {…},\n  "b": [\n    2\n  ],\n  "new": 0\n}');
  await app.paste(text);
  await app.expectOutput(format(text));
});

for (const width of [1440, 390]) {
  test(`either pane can fill a window of ${width} px`, async ({ app, page }) => {
    await page.setViewportSize({ width, height: 800 });
    await app.paste("[1,]");
    for (const [pane, other] of [
      [app.input, app.output],
      [app.output, app.input],
    ]) {
      if (pane === app.input) await app.button("More").click();
      await pane.getByRole("button", { name: "Fill the window" }).click();
      await expect(other).toBeHidden();
      const box = await pane.boundingBox();
      expect([box.width, box.height > 700]).toEqual([width, true]);
      if (pane === app.input) await pane.getByRole("button", { name: "Fill the window" }).click();
    }
    await app.result.click();
    await expect(app.editor).toBeFocused();
  });
}

test("F8 steps through the problems in every dialect", async ({ app, page }) => {
  await app.open("a.json5", "{a: 1 b: 2,\nc: 3 d: 4,\ne: 5 f: 6}");
  await expect(app.input).toContainText("3 errors");
  const lines = [];
  for (const key of ["F8", "F8", "F8", "F8", "Shift+F8"]) {
    await page.keyboard.press(key);
    lines.push(await app.input.locator(".cm-lineNumbers .cm-activeLineGutter").textContent());
  }
  expect(lines.join()).toBe("1,2,3,1,3");
});

test.describe("on a Mac", () => {
  test.use({
    userAgent: "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/537.36 Chrome/156.0 Safari/537.36",
  });

  test("Option+Shift types its character in a text field, and is a shortcut elsewhere", async ({
    app,
    page,
    context,
  }) => {
    const session = await context.newCDPSession(page);
    const [ALT_SHIFT, CTRL] = [9, 2];
    const press = (key, code, modifiers = ALT_SHIFT) =>
      session.send("Input.dispatchKeyEvent", { type: "keyDown", key, code, text: key, modifiers });
    const sortKeys = page.getByRole("checkbox", { name: "Sort keys" });
    await press("Ś", "KeyS");
    await press("Ç", "KeyC");
    await app.expectInput("ŚÇ");
    await app.field("Filter").focus();
    await press("Ś", "KeyS");
    await expect(app.field("Filter")).toHaveValue("Ś");
    await expect(sortKeys).not.toBeChecked();
    await press("S", "KeyS", ALT_SHIFT | CTRL);
    await expect(sortKeys).toBeChecked();
    await app.button("Sample").focus();
    await press("Ś", "KeyS");
    await expect(sortKeys).not.toBeChecked();
  });
});

test("in forced colours, what is selected differs from what is not", async ({ app, page }) => {
  await page.emulateMedia({ forcedColors: "active" });
  await app.paste("[1,2]");
  await app.button("Wrap lines").click();
  await app.choose("tab", "Tree");
  const ground = (element) =>
    element.evaluate((each) => getComputedStyle(each).backgroundColor.match(/\d+/g).slice(0, 3));
  const radio = (name) => page.locator("label").filter({ hasText: name });
  for (const [selected, other] of [
    [radio("Beautify"), radio("Minify")],
    [page.getByRole("tab", { name: "Tree" }), page.getByRole("tab", { name: "Text" })],
    [app.button("Wrap lines"), app.button("Sample")],
    [app.selectedRow, page.getByRole("treeitem").last()],
  ])
    expect(await ground(selected)).not.toEqual(await ground(other));
});
