import { AxeBuilder } from "@axe-core/playwright";
import { expect, test } from "./app.ts";

test("End reaches the last of 2,000,000 keys, with few rows in the page", async ({ app, page }) => {
  await app.open("wide.json", `{${Array.from({ length: 2_000_000 }, (_, at) => `"k${at}":${at}`).join(",")}}`);
  await app.choose("tab", "Tree");
  await app.tree.press("End");
  await expect(app.selectedRow).toContainText("k1999999: 1999999");
  await expect(app.selectedRow).toBeInViewport();
  await expect(app.selectedRow).toHaveAttribute("aria-setsize", "2000000");
  expect(await page.getByRole("treeitem").count()).toBeLessThan(500);
});

test("the keys of a tree work, and what is open survives an edit and a change of tab", async ({ app, page }) => {
  await app.paste('{"a":{"b":["x\\ny"]},"c":0}');
  await app.choose("tab", "Tree");
  await app.button("Collapse all").click();
  for (const key of ["ArrowDown", "ArrowRight", "ArrowRight", "Enter", "ArrowDown", "Enter"]) await app.tree.press(key);
  expect(await page.getByRole("dialog").locator("pre").filter({ hasText: "x" }).textContent()).toBe("x\ny");
  await page.keyboard.press("Escape");
  await app.tree.press("ArrowLeft");
  await expect(app.selectedRow).toContainText("b: [ 1 item ] 8 B array");
  await app.choose("tab", "Text");
  await app.editor.press("Home");
  await app.editor.press("ArrowRight");
  await page.keyboard.insertText('"new":[1],');
  await app.choose("tab", "Tree");
  await expect(page.getByRole("treeitem")).toHaveText([/^\$/, /^new/, /^a/, /^b/, /^0: "x/, /^c/]);
  await app.button("Collapse all").click();
  await expect(page.getByRole("treeitem")).toHaveCount(4);
});

test("search reveals a hit inside a collapsed node, and one inside a fold", async ({ app, page }) => {
  await app.paste('{"a":{"b":["caf\\u00e9"]},"c":["CAFÉ"]}');
  await app.output.getByTitle("Fold line").filter({ visible: true }).first().click();
  await page.keyboard.press("ControlOrMeta+f");
  await expect(app.field("Search")).toBeFocused();
  await page.keyboard.type("café");
  await expect(app.output).toContainText("1 of 2");
  await expect(app.output.locator(".hit-current")).toHaveText("caf\\u00e9");
  await app.choose("tab", "Tree");
  await expect(app.selectedRow).toContainText("caf\\u00e9");
  await app.button("Next match").click();
  await expect(app.selectedRow.locator(".hit")).toHaveText("CAFÉ");
  await app.button("Match case").click();
  await expect(app.output).toContainText("1 of 1");

  await app.editor.press("ControlOrMeta+f");
  await app.input.getByRole("textbox", { name: "Search" }).fill('"c"');
  await expect(app.input.locator(".hit-current")).toHaveText('"c"');
});

test("each form of a path is copied, from the text and from a sorted tree", async ({ app, page }) => {
  await app.paste('{"z":0,\n"unit price":{"a.b/c":[9.0]}}');
  await app.output.getByText("9.0").click();
  await expect(app.output).toContainText("$['unit price']['a.b/c'][0]");
  await app.expectCopied("JSON Pointer", "/unit price/a.b~1c/0");
  await app.expectCopied("JSONPath", "$['unit price']['a.b/c'][0]");
  await app.expectCopied("JavaScript", 'data["unit price"]["a.b/c"][0]');
  await app.expectCopied("Value", "9.0");
  await app.choose("checkbox", "Sort keys");
  await app.choose("tab", "Tree");
  await expect(page.getByRole("treeitem").nth(1)).toContainText("unit price");
  await page.getByRole("treeitem").nth(1).click();
  await expect(app.output.getByTitle("Path", { exact: true })).toHaveText("$['unit price']");
  await app.button("Show in input").click();
  await expect(app.editor).toBeFocused();
  await page.keyboard.type("!");
  await app.expectInput('{"z":0,\n!"unit price":{"a.b/c":[9.0]}}');
});

test("a filter is shown, explained and downloaded", async ({ app }) => {
  const input = '[{"id":7300000000000000111},{"id":7300000000000000112}]';
  await app.paste(input);
  await app.field("Filter").fill("$[?@.id=1]");
  await expect(app.output).toContainText("position 8");
  await expect(app.button("Download")).toBeDisabled();
  await app.field("Filter").fill("$.none");
  await expect(app.output).toContainText("no matches");
  await app.field("Filter").fill("$[?@.id==7300000000000000112].id");
  await expect(app.output).toContainText("Filter on: 1 match");
  expect((await app.download()).text).toBe("[\n  7300000000000000112\n]\n");
  await app.expectInput(input);
});

test("the filter offers examples and keys, and says where a path stops", async ({ app, page }) => {
  await app.paste('{"items":[{"id":1,"name":"a"}],"index":2}');
  await app.choose("radio", "Minify");
  const options = app.output.getByRole("listbox").getByRole("option");
  await app.field("Filter").click();
  await expect(options.first()).toHaveText("$.items[*].id");
  await page.keyboard.type("i");
  await expect(options).toHaveText(["items", "index"]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.keyboard.press("Tab");
  await page.keyboard.type("[");
  await expect(app.output).toContainText("Meanwhile this shows $.items.");
  await app.expectOutput('[[{"id":1,"name":"a"}]]');
  await page.keyboard.type("].nmae");
  await expect(app.output).toContainText("It stops at $.items[*], which has the keys id and name.");
  await app.button("Use $.items[*].name").click();
  await app.expectOutput('["a"]');
});

test("Tab leaves a complete path as it is, unless another key was picked", async ({ app, page }) => {
  await app.paste('{"id_str":"a","id":1}');
  await app.choose("radio", "Minify");
  const [field, options] = [app.field("Filter"), app.output.getByRole("listbox").getByRole("option")];
  await field.fill("$.id");
  await expect(options).toHaveText(["id_str"]);
  await page.keyboard.press("Tab");
  await expect(field).not.toBeFocused();
  await expect(field).toHaveValue("$.id");
  await app.expectOutput("[1]");

  await field.press("ArrowDown");
  await expect(options).toHaveText(["id_str"]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Tab");
  await expect(field).toHaveValue("$.id_str");
});

test("any container folds in the editor, however it is laid out", async ({ app }) => {
  await app.paste('{"a": [1, // ]\n2, "]"], "b": {\n"c": 3}}');
  await app.input.getByTitle("Fold line").filter({ visible: true }).first().click();
  await app.expectInput("{…}");
});
