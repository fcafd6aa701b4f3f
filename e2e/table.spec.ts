import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./app.ts";

const PEOPLE = `{"page":1,"tags":["x"],"data":[
{"id":9007199254740993,"u":{"name":"Ann"},"note":null},
{"id":9007199254740992,"u":{"name":"=Bob"},"note":"","late":[1, 2]},
{"id":5,"u":{"name":"Zoë\\tZ"}}]}`;

async function tableOf(app, page) {
  await app.choose("tab", "Table");
  const grid = page.getByRole("grid");
  const lines = () =>
    grid
      .getByRole("row")
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent).join("|")));
  await grid.getByRole("gridcell").first().waitFor();
  return {
    grid,
    header: (name) => grid.getByRole("columnheader", { name, exact: true }),
    cell: (name) => grid.getByRole("gridcell", { name, exact: true }),
    cursor: page.locator("#grid-cursor"),
    expectLines: (expected) => expect.poll(lines).toEqual(expected),
    expectClipboard: (text) => expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(text),
  };
}

test("it finds the rows, sorts only the view, and saves the table as it is shown", async ({ app, page }) => {
  await app.paste(PEOPLE);
  const { header, expectLines } = await tableOf(app, page);
  await header("id").click();
  await expectLines([
    "#|id|u.name|note|late",
    "3|5|Zoë\tZ||",
    '2|9007199254740992|=Bob|""|[1,2]',
    "1|9007199254740993|Ann|null|",
  ]);
  await expect(header("id")).toHaveAttribute("aria-sort", "ascending");
  await app.button("Columns").click();
  await app.choose("checkbox", "note");
  expect(await app.download("Save as CSV")).toEqual({
    name: "formatted.csv",
    text: `\ufeffid,u.name,late\n5,Zoë\tZ,\n9007199254740992,'=Bob,"[1,2]"\n9007199254740993,Ann,\n`,
  });
  await expect(app.toast).toContainText(/1 hidden column.*before 1 cell.*2 numbers of over 15 digits/);
  expect(JSON.parse((await app.download()).text).data[2].id).toBe(5);
  await page.getByRole("combobox", { name: "Rows" }).selectOption("$.tags");
  await expectLines(["#|value", "1|x"]);
});

test("the keys move, select, copy, sort, resize and hide", async ({ app, page }) => {
  await app.paste(PEOPLE);
  const { grid, header, cursor, expectClipboard } = await tableOf(app, page);
  const press = async (...keys) => {
    for (const key of keys) await grid.press(key);
  };
  await press("ArrowDown", "ArrowRight");
  await expect(app.output.locator(".path-bar code")).toHaveText("$.data[1].u.name");
  await press("Shift+ArrowDown", "Shift+Home", "ControlOrMeta+c");
  await expectClipboard(`9007199254740992\t'=Bob\n5\t"Zoë\tZ"`);
  await expect(app.toast).toContainText("Copied 4 cells.");
  await press("ControlOrMeta+Home", "ArrowUp", "Enter", "Enter");
  await expect(header("id")).toHaveAttribute("aria-sort", "descending");
  const { width } = await cursor.boundingBox();
  await press("Shift+ArrowRight");
  expect((await cursor.boundingBox()).width).toBeGreaterThan(width);
  await press("Delete", "End", "Delete", "ControlOrMeta+a", "ControlOrMeta+c");
  await expectClipboard(`u.name\tnote\nAnn\tnull\n'=Bob\t""\n"Zoë\tZ"\t`);
});

test("a drag selects or resizes, and a cell leads to the input and to its column's summary", async ({ app, page }) => {
  await app.paste(PEOPLE);
  const { grid, header, cell } = await tableOf(app, page);
  await cell("Ann").dragTo(cell("5"));
  await expect(grid.getByRole("gridcell", { selected: true })).toHaveCount(6);
  const { x, y, width } = await header("id").boundingBox();
  await page.mouse.move(x + width - 4, y + 9);
  await page.mouse.down();
  await page.mouse.move(x + width + 46, y + 9);
  await page.mouse.up();
  expect((await header("id").boundingBox()).width).toBeCloseTo(width + 50, -1);
  await expect(header("id")).not.toHaveAttribute("aria-sort");
  await app.button("Summary").click();
  await expect(page.getByRole("region", { name: "Summary" })).toContainText("least5greatest9007199254740993");
  await cell("=Bob").click();
  await expect(app.output.locator(".path-bar code")).toHaveText("$.data[1].u.name");
  await app.button("Show in input").click();
  await expect(app.input.locator(".cm-activeLine")).toContainText("=Bob");
});

test("on a large file it draws a screenful, has a late column, and searches in its own order", async ({
  app,
  page,
}) => {
  const wide = Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`k${at}`, at]));
  const rows = Array.from({ length: 400_000 }, (_, id) => `{"id":${id},"name":"a user with the number ${id}"}`);
  await app.open("users.jsonl", `${rows.join("\n")}\n${JSON.stringify({ id: -1, ...wide, last: "needle" })}`);
  const { grid, header, cursor } = await tableOf(app, page);
  await expect(app.output).toContainText("400,001 rows × 303 columns");
  await expect(grid).toHaveAttribute("aria-rowcount", "400002");
  await app.field("Search").fill("needle");
  await expect(cursor).toHaveText("needle");
  await expect(cursor).toBeInViewport();
  await expect(header("last")).toBeInViewport();
  expect(await grid.getByRole("gridcell").count()).toBeLessThan(1000);
  await header("last").click();
  await expect(grid.getByRole("rowheader").first()).toHaveText("400001");
  await app.field("Search").press("Enter");
  await expect(cursor).toHaveText("needle");
});

test("it follows the filter and the masks, and says when there is nothing to show", async ({ app, page }) => {
  await app.paste('{"l":[{"pin":"s1","n":1},{"pin":"s2","n":2}]}');
  await app.choose("tab", "Tree");
  await app.button("Expand all").click();
  await app.tree.getByText('"s2"').click();
  await app.button("Mask").click();
  const { expectLines } = await tableOf(app, page);
  await app.field("Filter").fill("$.l[?@.n>1]");
  await expectLines(["#|pin|n", "1|***|2"]);
  await app.field("Search").fill("s2");
  await expect(app.output).toContainText("No matches");
  await app.paste("5");
  await expect(app.output).toContainText("A table needs an array or an object");
});

for (const [width, colorScheme] of [
  [1440, "light"],
  [390, "dark"],
]) {
  test(`at ${width} px in ${colorScheme} the table and the CSV bar pass axe`, async ({ app, page }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await app.open("a.csv", "n;s;t\n1;;x\n1;b\n;c;x");
    await page.getByRole("combobox", { name: "Format" }).selectOption("csv");
    const { cell } = await tableOf(app, page);
    await cell("null").click();
    await app.button("Summary").click();
    await page.getByRole("list", { name: "Commonest values" }).waitFor();
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    await app.button("Columns").click();
    await expect(app.field("Find a column")).toBeInViewport({ ratio: 1 });
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
}
