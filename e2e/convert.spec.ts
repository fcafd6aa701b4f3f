import { expect, test } from "./app.ts";

const select = (page, name) => page.getByRole("combobox", { name, exact: true });

test("the format leads the colours, the download and Use as input", async ({ app, page }) => {
  await app.paste('[{"c":"NO","f":"=1+1"},{"id":7300000000000000111}]');
  await select(page, "Format").selectOption("yaml");
  await app.expectOutput('- c: "NO"\n  f: =1+1\n- id: 7300000000000000111');
  await expect(app.output.locator(".token-string")).toHaveText(['"NO"', "=1+1"]);
  expect((await app.download()).name).toBe("formatted.yaml");

  await select(page, "Format").selectOption("csv");
  await select(page, "Between cells").selectOption(";");
  const csv = "c;f;id\nNO;'=1+1;\n;;7300000000000000111";
  await app.expectOutput(csv);
  await expect(app.output).toContainText("an apostrophe before 1 cell");
  expect(await app.download()).toEqual({ name: "formatted.csv", text: `\ufeff${csv}\n` });
  await expect(app.toast).toContainText("1 number of over 15 digits");
  await app.button("Use as input").click();
  await expect(app.result).toHaveText("Valid CSV");
  await expect(select(page, "Delimiter")).toHaveValue(";");
  await app.undo();
  await expect(app.result).toHaveText("Valid JSON");
});

test("pasted CSV is offered, and what was detected can be corrected, undone and kept", async ({ app, page }) => {
  await app.choose("radio", "Minify");
  await app.toggleKeep();
  await app.paste("zip;u.kg\n01234;1,5\n98765;2");
  await app.button("Read as CSV").click();
  await app.expectOutput('[{"zip":"01234","u.kg":1.5},{"zip":"98765","u.kg":2}]');
  await expect(app.input).toContainText("Semicolon (detected)");
  await expect(app.input).toContainText("2 rows × 2 columns, decimal commas");
  await app.choose("checkbox", "Nest keys");
  await app.choose("checkbox", "Header");
  await app.expectOutput('[["zip","u.kg"],["01234","1,5"],["98765","2"]]');
  await app.undo();
  const nested = '[{"zip":"01234","u":{"kg":1.5}},{"zip":"98765","u":{"kg":2}}]';
  await app.expectOutput(nested);
  await page.reload();
  await app.expectOutput(nested);
  await app.open("next.csv", "a.b\n1");
  await app.expectOutput('[{"a.b":1}]');
});

test("CSV in a legacy code page names the cause, and can then be read", async ({ app }) => {
  await app.choose("radio", "Minify");
  await app.open("old.csv", Buffer.from("name,n\r\nRen\xe9,1\r\n", "latin1"));
  await expect(app.result).toContainText("line 2, column 4");
  await app.button("Read as Windows-1252").click();
  await app.expectOutput('[{"name":"René","n":1}]');
});

test("a code page that garbles the letters can be undone, and one that cannot fit is refused", async ({
  app,
  page,
}) => {
  const readAs = (name) => page.getByRole("combobox", { name: "Read as" }).selectOption(name);
  await app.choose("radio", "Minify");
  await app.open("old.csv", Buffer.from("name,n\r\n\xc0\xed\xff,1\r\n", "latin1"));
  await app.button("Read as Windows-1252").click();
  await app.expectOutput('[{"name":"Àíÿ","n":1}]');
  await app.toast.getByRole("button", { name: "Undo" }).click();
  await readAs("Shift_JIS");
  await expect(page.getByRole("alert")).toContainText("This is not Shift_JIS");
  await readAs("Windows-1251");
  await app.expectOutput('[{"name":"Аня","n":1}]');
});

test("a filter that leaves a list in one cell says so, and leads to the table", async ({ app, page }) => {
  await app.paste('{"data":[{"zip":"007"},{"zip":"123"}]}');
  await page.getByRole("combobox", { name: "Format" }).selectOption("csv");
  await app.field("Filter").fill("$.data");
  await expect(app.output).toContainText("a whole array in one cell");
  await app.button("Choose the rows").click();
  expect((await app.download("Save as CSV")).text).toBe("\ufeffzip\n007\n123\n");
  await expect(app.toast).toContainText("1 code like 007");
});

test("YAML has its errors and warnings in place, and can be compared with JSON", async ({ app, page }) => {
  await app.paste("# stack\nname: !Ref web\nports:\n  - 80\n");
  await app.button("Read as YAML").click();
  await expect(app.result).toHaveText("Valid YAML, with 2 warnings");
  await app.choose("radio", "Compare");
  await page.getByRole("textbox", { name: "JSON to compare" }).fill('{"ports":[80],"name":"web"}');
  await expect(app.result).toContainText("Equal");
  await app.open("bad.yml", "a: 1\n b: 2\n");
  await expect(app.result).toContainText("Invalid YAML in Input at line 2");
});

test("JSON Lines can be saved as lines or as one array", async ({ app }) => {
  await app.open("log.jsonl", '{"a": 1.0}\n{"a": 2}\n');
  expect(await app.download("Save as JSON Lines")).toEqual({ name: "formatted.jsonl", text: '{"a":1.0}\n{"a":2}\n' });
  await app.choose("radio", "Minify");
  expect(await app.download("Save as one array")).toEqual({ name: "formatted.json", text: '[{"a":1.0},{"a":2}]' });
});

test("an edit in place reads back as typed, in the file's own manner", async ({ app, page }) => {
  const type = async (text) => {
    await page.keyboard.press("F2");
    await app.field("Value").fill(text);
    await page.keyboard.press("Enter");
  };
  await app.open("land.yaml", "country: SE\n");
  await app.choose("tab", "Tree");
  await page.getByRole("treeitem", { name: /^country/ }).click();
  await type("no");
  await app.expectInput('country: "no"\n');

  await app.open("catch.csv", "name;kg\nSei;1,5\nLyr;2,5\n");
  await app.choose("tab", "Table");
  await app.choose("gridcell", "1.5");
  await type("1.7");
  await app.expectInput("name;kg\nSei;1,7\nLyr;2,5\n");
  await expect(page.getByRole("gridcell", { name: "2.5" })).toBeVisible();
});
