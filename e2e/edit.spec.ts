import { AxeBuilder } from "@axe-core/playwright";
import { expect, test } from "./app.ts";

const row = (page, name) => page.getByRole("treeitem", { name });

async function enter(app, page, name, text) {
  await app.field(name).fill(text);
  await page.keyboard.press("Enter");
}

async function fromMenu(app, name) {
  await app.button("Edit").click();
  await app.button(name).click();
}

test("the tree opens to fill the screen, and a closed row has a preview and a share", async ({ app, page }) => {
  await app.paste(JSON.stringify({ list: Array.from({ length: 100 }, (_, id) => ({ id, tags: ["a"] })), n: 1 }));
  await app.choose("tab", "Tree");
  await expect(row(page, /^3 ?:/)).toContainText("id: 3, tags: […]");
  await expect(row(page, /^list/).getByTitle("99% of its parent")).toBeVisible();
});

test("each edit in the tree is the smallest, and one step to undo", async ({ app, page }) => {
  await app.paste('{"a":6.50, "b":41}');
  await app.choose("tab", "Tree");
  await row(page, /^b/).click();
  await page.keyboard.press("F2");
  await expect(app.field("Value")).toHaveValue("41");
  await enter(app, page, "Value", "[");
  await expect(page.getByRole("alert")).toContainText("put it in quotes");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await enter(app, page, "Value", "42");
  await app.expectInput('{"a":6.50, "b":42}');
  await expect(app.tree).toBeFocused();

  await page.keyboard.press("ControlOrMeta+d");
  await expect(app.selectedRow).toContainText("b_copy: 42");
  await page.keyboard.press("Shift+F2");
  await enter(app, page, "Key", "c");
  await expect(app.selectedRow).toContainText("c: 42");
  await fromMenu(app, "Insert after");
  await enter(app, page, "Key", "d");
  await enter(app, page, "Value", "some text");
  await app.expectInput('{"a":6.50, "b":42, "c":42, "d":"some text"}');
  await row(page, /^a/).click();
  await page.keyboard.press("Delete");
  await app.expectInput('{"b":42, "c":42, "d":"some text"}');
  for (let step = 0; step < 5; step++) await page.keyboard.press("ControlOrMeta+z");
  await app.expectInput('{"a":6.50, "b":41}');
});

test("a mask is never written back, and follows its value", async ({ app, page }) => {
  await app.paste('["x", "secret"]');
  await app.choose("tab", "Tree");
  await row(page, /^1/).click();
  await app.button("Mask").click();
  await expect(app.selectedRow).toContainText("***");
  await fromMenu(app, "Change value");
  await expect(app.field("Value")).toHaveValue("");
  await page.keyboard.press("Enter");
  await fromMenu(app, "Duplicate");
  await row(page, /^0/).click();
  await page.keyboard.press("Delete");
  await app.expectInput('["secret", "secret"]');
  await expect(page.getByRole("treeitem")).toHaveText([/^\$/, /\*\*\*/, /\*\*\*/]);
});

test("a match shows its path in the input, and is edited there", async ({ app, page }) => {
  await app.paste('{"items":[{"z":1,"id":5},{"id":6}]}');
  await app.choose("checkbox", "Sort keys");
  await app.field("Filter").fill(".items[].id");
  await app.choose("tab", "Tree");
  await row(page, "$.items[1].id").click();
  await expect(app.output.getByTitle("Path", { exact: true })).toHaveText("$.items[1].id");
  await page.keyboard.press("F2");
  await enter(app, page, "Value", "7");
  await app.expectInput('{"items":[{"z":1,"id":5},{"id":7}]}');
});

test("a cell of the table is edited, also where it is absent", async ({ app, page }) => {
  await app.paste('[{"a": 2, "b": "x"}, {"a": 1}]');
  await app.choose("tab", "Table");
  await page.getByRole("columnheader", { name: "a", exact: true }).click();
  await page.getByRole("gridcell", { name: "x" }).dblclick();
  await expect(app.field("Value")).toBeFocused();
  await page.keyboard.type("y");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("gridcell", { name: "y" })).toBeVisible();
  await page.getByRole("gridcell", { name: "absent" }).click();
  await page.keyboard.press("F2");
  await enter(app, page, "Value", "null");
  await app.expectInput('[{"a": 2, "b": "y"}, {"a": 1, "b": null}]');
  await fromMenu(app, "Delete row");
  await app.expectInput('[{"a": 2, "b": "y"}]');
});

test("a file that is too large for the editor is edited twice, and downloaded", async ({ app, page }) => {
  const text = `[${Array.from({ length: 2_500_000 }, (_, at) => at)}]`;
  await app.open("large.json", text);
  await app.choose("radio", "Minify");
  await app.choose("tab", "Tree");
  await app.tree.press("End");
  await page.keyboard.press("F2");
  await enter(app, page, "Value", "1.50");
  await expect(app.selectedRow).toContainText("2499999: 1.50");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Delete");
  await expect(app.selectedRow).toContainText("2499998: 1.50");
  expect((await app.download()).text === text.replace("2499998,2499999", "1.50")).toBe(true);

  await app.choose("tab", "Table");
  await expect(app.output).toContainText(/2,499,999 rows × 1 column(?! so far)/);
  await page.getByRole("grid").press("ControlOrMeta+End");
  await page.keyboard.press("F2");
  await enter(app, page, "Value", "2.50");
  await expect(page.getByRole("gridcell", { selected: true })).toHaveText("2.50");
});

test("JSON in strings is offered for expanding, said to be changed, and copied from its dialog", async ({
  app,
  page,
}) => {
  await app.paste('{"body":"{\\"a\\":1.0}"}');
  await app.choose("tab", "Tree");
  await row(page, /^body/).dblclick();
  await page.getByRole("dialog").getByRole("button", { name: "Copy" }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('{"a":1.0}');
  await page.keyboard.press("Escape");
  await app.choose("tab", "Text");
  await app.choose("radio", "Minify");
  await app.button("Expand strings").click();
  await expect(app.output).toContainText("The output is changed");
  await app.expectCopied("Copy", '{"body":{"a":1.0}}');
  await expect(app.toast).toContainText("1 string expanded");
  await app.button("Keep as strings").click();
  await app.expectOutput('{"body":"{\\"a\\":1.0}"}');
});

test("keys that follow F2 at once are typed into the field, and a sorted row keeps its cursor", async ({
  app,
  page,
}) => {
  await app.paste('[{"n":"c","q":1},{"n":"a","q":2}]');
  await app.choose("tab", "Tree");
  await row(page, /^n.*"c"/).click();
  for (const key of ["F2", "q", "x", "Backspace", "n", "Enter"]) await page.keyboard.press(key);
  await app.expectInput('[{"n":"qn","q":1},{"n":"a","q":2}]');

  await app.choose("tab", "Table");
  await app.choose("columnheader", "n");
  await expect(page.getByRole("row").last()).toContainText("qn");
  await page.getByRole("gridcell", { name: "a", exact: true }).click();
  for (const key of ["F2", "z", "Enter"]) await page.keyboard.press(key);
  await expect(page.getByRole("row").last().getByRole("gridcell", { selected: true })).toHaveText("z");
  await app.button("More").click();
  expect(await app.download("Save this text as a file")).toEqual({
    name: "input.json",
    text: '[{"n":"qn","q":1},{"n":"z","q":2}]',
  });
});

for (const count of [3, 2_500_000])
  test(`Copy and Download take an edit whose field is still open, in ${count} items`, async ({ app, page }) => {
    await app.open("a.json", `[${Array.from({ length: count }, (_, at) => at)}]`);
    await app.choose("radio", "Minify");
    await app.choose("tab", "Tree");
    const type = async (text) => {
      await row(page, /^0 ?:/).click();
      await page.keyboard.press("F2");
      await app.field("Value").fill(text);
    };
    await type("7");
    expect((await app.download()).text.slice(0, 5)).toBe("[7,1,");
    await type("8");
    await app.button("Copy").click({ delay: count > 3 ? 300 : 0 });
    await expect
      .poll(() => page.evaluate(async () => (await navigator.clipboard.readText()).slice(0, 5)))
      .toBe("[8,1,");
  });

test("nothing is inserted into a string that was expanded, and the path follows a filter", async ({ app, page }) => {
  await app.paste('{"tags":"[1,2]","items":[{"a":1,"b":2}]}');
  await app.choose("tab", "Tree");
  await app.button("Expand strings").click();
  await row(page, /^tags.*2 items/).click();
  await page.keyboard.press("Shift+Insert");
  await expect(page.getByRole("alert")).toContainText("a string that was expanded");
  await row(page, /^b ?: 2/).click();
  await app.field("Filter").fill("data?.items?.[0]");
  await expect(app.selectedRow).toContainText("b: 2");
  await expect(app.output.getByTitle("Path", { exact: true })).toHaveText("$.items[0].b");
});

test.describe("keys that are typed before a slow field opens", () => {
  test.beforeEach(async ({ app, page }) => {
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (...args) {
        if (args[0].argumentList?.[0]?.value !== "editable") postMessage.apply(this, args);
        else setTimeout(() => postMessage.apply(this, args), 1500);
      };
    });
    await app.paste('[{"a":1},{"a":2}]');
    await app.choose("radio", "Minify");
  });

  async function start(app, page, view) {
    await app.choose("tab", view);
    await (view === "Tree" ? row(page, /^a ?: 1/) : page.getByRole("gridcell", { name: "1" }).last()).click();
    await page.keyboard.press("F2");
  }

  for (const view of ["Tree", "Table"]) {
    for (const [keys, value] of [
      [["7", "Enter"], 7],
      [["7"], 7],
      [["Delete", "7", "Home", "8", "Enter"], 87],
      [["7", "Escape"], 1],
    ])
      test(`${keys.join(", ")} in the ${view} comes before a click on Download`, async ({ app, page }) => {
        await start(app, page, view);
        for (const key of keys) await page.keyboard.press(key);
        expect((await app.download()).text).toBe(`[{"a":${value}},{"a":2}]`);
      });

    test(`two edits in the ${view} each get their own keys, and Copy gets both`, async ({ app, page }) => {
      await start(app, page, view);
      const down = Array(view === "Tree" ? 2 : 1).fill("ArrowDown");
      for (const key of ["7", "Enter", ...down, "F2", "8", "Enter"]) await page.keyboard.press(key);
      await app.expectCopied("Copy", '[{"a":7},{"a":8}]');
    });
  }
});
