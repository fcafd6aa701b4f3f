/* An edit lands on the value that was pointed at, however the rows move meanwhile. */
import { expect, test } from "./app.ts";

const FRUIT = '[{"t":"pear","n":31},{"t":"fig","n":11},{"t":"lime","n":21}]';

const cell = (page, name) => page.getByRole("gridcell", { name, exact: true });
const row = (page, name) => page.getByRole("treeitem", { name });
const selectedCell = (page) => page.getByRole("gridcell", { selected: true });

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function sortedTable(app, page, name, first) {
  await app.paste(FRUIT);
  await app.choose("tab", "Table");
  await app.choose("columnheader", name);
  await expect(page.getByRole("row").nth(1)).toContainText(first);
}

async function typeOver(app, target, text) {
  await target.dblclick();
  await app.field("Value").fill(text);
}

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

async function pasteOn(page, target, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await target.click();
  await page.keyboard.press("ControlOrMeta+v");
}

test("in a sorted table, a click ends one edit and aims the next", async ({ app, page }) => {
  await sortedTable(app, page, "t", "fig");
  await typeOver(app, cell(page, "11"), "12");
  await cell(page, "31").click();
  await press(page, "F2", "3", "2", "Enter");
  await app.expectInput(FRUIT.replace("11", "12").replace("31", "32"));

  await typeOver(app, cell(page, "12"), "13");
  await press(page, "Enter", "ArrowDown", "F2", "2", "2", "Enter");
  await app.expectInput(FRUIT.replace("11", "13").replace("31", "32").replace("21", "22"));
});

test("a double click edits the cell of its first press, though that moves the rows", async ({ app, page }) => {
  await sortedTable(app, page, "n", "fig");
  await typeOver(app, cell(page, "11"), "99");
  await page.mouse.click(...(await centreOf(cell(page, "pear"))));
  await expect(page.getByRole("row").last()).toContainText("fig");
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await expect(app.field("Value")).toHaveValue('"pear"');
  await press(page, "Escape");

  await typeOver(app, cell(page, "21"), "98");
  await cell(page, "99").dblclick();
  await press(page, "2", "2", "Enter");
  await app.expectInput(FRUIT.replace("11", "22").replace("21", "98"));
});

test("an edit that takes its record out of the filter leaves the next on its own", async ({ app, page }) => {
  const records = (...numbers) => JSON.stringify(numbers.map((n) => ({ n })));
  await app.paste(records(11, 12, 13, 14, 15));
  await app.field("Filter").fill("$[?@.n<20]");
  await app.choose("tab", "Table");
  await typeOver(app, cell(page, "11"), "91");
  await cell(page, "13").dblclick();
  await press(page, "9", "3", "Enter");
  await app.expectInput(records(91, 12, 93, 14, 15));
  await expect(selectedCell(page)).toHaveText("14");
});

test("with sorted keys, Delete after a rename removes the member that was clicked", async ({ app, page }) => {
  await app.paste('{"ash":11,"elm":22,"fir":33,"oak":44}');
  await app.choose("checkbox", "Sort keys");
  await app.choose("tab", "Tree");
  await row(page, /^ash/).click();
  await press(page, "Shift+F2");
  await app.field("Key").fill("yew");
  await row(page, /^fir/).click();
  await press(page, "Delete");
  await app.expectInput('{"yew":11,"elm":22,"oak":44}');
});

for (const view of ["Table", "Tree"])
  test(`three edits in a row to 40 MB all land in the ${view}`, async ({ app, page }) => {
    test.slow();
    const record = (id) => `{"id":${id},"name":"name ${id}","note":"${"x".repeat(60)}"}`;
    const text = `[${Array.from({ length: 400_000 }, (_, id) => record(id))}]`;
    await app.open("large.json", text);
    await app.choose("radio", "Minify");
    await app.choose("tab", view);
    for (const id of view === "Tree" ? [3, 2, 1, 0] : []) await row(page, new RegExp(`^${id} ?:`)).dblclick();
    await (view === "Table" ? cell(page, "name 0") : row(page, /^name ?: "name 0"/)).click();
    const down = Array(view === "Table" ? 1 : 4).fill("ArrowDown");
    for (const letter of "abc") await press(page, "F2", letter, letter, "Enter", ...down);
    const expected = text.replace("name 0", "aa").replace("name 1", "bb").replace("name 2", "cc");
    const saved = (await (view === "Table" ? app.download() : app.saveInput())).text;
    expect(saved.slice(0, 500)).toBe(expected.slice(0, 500));
    expect(saved === expected).toBe(true);
    await expect(view === "Table" ? selectedCell(page) : app.selectedRow).toContainText("name 3");
  });

test("the selection stays on its value while the input is typed in", async ({ app, page }) => {
  await app.paste(FRUIT);
  await app.choose("tab", "Table");
  await cell(page, "11").click();
  await app.editor.press("ControlOrMeta+Home");
  await press(page, "ArrowRight");
  await page.keyboard.insertText('{"new":0},');
  await expect(page.getByRole("row")).toHaveCount(5);
  await expect(selectedCell(page)).toHaveText("11");
});

test("a paste replaces the selected cell or row, and nothing else", async ({ app, page }) => {
  await sortedTable(app, page, "t", "fig");
  await pasteOn(page, cell(page, "11"), "12\n");
  await app.expectInput(FRUIT.replace("11", "12"));
  await expect(app.toast).toContainText("replaced the selected value");
  await pasteOn(page, page.getByRole("rowheader").last(), '{"t":"plum"}');
  const text = FRUIT.replace("11", "12").replace('"pear","n":31', '"plum"');
  await app.expectInput(text);
  await pasteOn(page, cell(page, "21"), "1\t2");
  await expect(page.getByRole("alert")).toContainText("several cells");
  await cell(page, "fig").click();
  await expect(app.field("Value")).toBeHidden();

  await app.choose("tab", "Tree");
  await pasteOn(page, row(page, /^n ?: 21/), "[1.50]");
  await app.expectInput(text.replace("21", "[1.50]"));
  await pasteOn(page, row(page, /^\$/), "[]");
  await app.expectInput("[]");
});

test("a cell or a row that is copied and pasted at once is the same value", async ({ app, page }) => {
  await app.paste('[{"a":"+44","b":1.50},{"a":7,"b":2},{"a":8}]');
  await app.choose("tab", "Table");
  await cell(page, "+44").click();
  await press(page, "ControlOrMeta+c", "ArrowDown", "ControlOrMeta+v");
  await app.expectInput('[{"a":"+44","b":1.50},{"a":"+44","b":2},{"a":8}]');
  await page.getByRole("rowheader").first().click();
  await press(page, "ControlOrMeta+c");
  await page.getByRole("rowheader").last().click();
  await app.button("Summary").click();
  await press(page, "ControlOrMeta+v");
  await app.expectInput('[{"a":"+44","b":1.50},{"a":"+44","b":2},{"a":"+44","b":1.50}]');
});

test("a copied row of CSV is pasted as it is written, whatever the order of the columns", async ({ app, page }) => {
  await app.open("a.csv", 'tel,name\n+44,"Cy, Jr"\n+1,Al\n');
  await app.choose("checkbox", "Sort keys");
  await app.choose("tab", "Table");
  await page.getByRole("rowheader").first().click();
  await press(page, "ControlOrMeta+c");
  await page.getByRole("rowheader").last().click();
  await press(page, "ControlOrMeta+v");
  await app.expectInput('tel,name\n+44,"Cy, Jr"\n+44,"Cy, Jr"\n');
});
