import { writeFileSync } from "node:fs";
import { AxeBuilder } from "@axe-core/playwright";
import { expect, test } from "./app.ts";

const SCHEMA = JSON.stringify(
  {
    required: ["name"],
    properties: {
      name: { type: "string", description: "What to call it." },
      age: { type: "integer", minimum: 0 },
      status: { enum: ["active", "closed"] },
      mail: { format: "email" },
    },
  },
  null,
  2,
);

async function validating(app, page) {
  await app.choose("radio", "Validate");
  const pane = page.getByRole("region", { name: "Schema" });
  const editor = pane.getByRole("textbox", { name: "JSON Schema" });
  return {
    pane,
    editor,
    async paste(text) {
      await page.evaluate((text) => navigator.clipboard.writeText(text), text);
      await editor.press("ControlOrMeta+a");
      await editor.press("ControlOrMeta+v");
    },
  };
}

const expectAccessible = async (page) => expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

test("a violation is underlined, and leads to its value and to its keyword", async ({ app, page }) => {
  await app.paste('{\n  "name": "a",\n  "age": -1,\n  "mail": "x"\n}');
  const schema = await validating(app, page);
  await expect(app.result).toHaveText("Valid JSON");
  await expect(schema.pane.getByRole("button")).toHaveText(["Infer", "Open file"]);
  await expectAccessible(page);

  await schema.paste(SCHEMA);
  await expect(app.result).toHaveText(/^Invalid by the schema at line 3, column 3: Expected at least 0, but found -1/);
  await expect(app.input.getByText("1 error, 1 warning")).toBeVisible();
  await expect(app.input.locator(".cm-lintRange-error")).toHaveText(['"age": -1']);
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
  await app.button("minimum").click();
  await expect.poll(() => page.evaluate(() => String(getSelection()))).toBe('"minimum": 0');
  await app.input.getByRole("button", { name: /^3:3/ }).click();
  await page.keyboard.press("End");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Backspace");
  await expect(app.result).toHaveText("Valid JSON that matches the schema, with 1 warning");

  await app.choose("radio", "Beautify");
  await expect(app.result).toHaveText("Valid JSON");
  await expect(app.input.locator(".cm-lintRange")).toHaveCount(0);
  await app.choose("radio", "Validate");
  await expect(app.result).toContainText("matches the schema");
  await schema.pane.getByRole("button", { name: "Clear" }).click();
  await expect(app.result).toHaveText("Valid JSON");
  await expect(app.output).toBeVisible();
});

test("a bad schema is shown at its own place, and another file is asked for", async ({ app, page }, testInfo) => {
  await app.paste("6");
  const schema = await validating(app, page);
  await schema.paste('{\n  "type": "intger",\n}');
  await expect(app.result).toHaveText(/^Invalid JSON in Schema at line 2, column 19/);
  await schema.pane.getByRole("button", { name: "Fix" }).click();
  await expect(app.result).toHaveText(/^Invalid schema at line 2, column 3: .*Did you mean "integer"/);

  await schema.paste('{"$ref":"https://example.com/age"}');
  await expect(schema.pane.getByText("The schema needs https://example.com/age.")).toBeVisible();
  await expectAccessible(page);
  writeFileSync(testInfo.outputPath("age.yaml"), "maximum: 5");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), app.button("Add the file").click()]);
  await chooser.setFiles(testInfo.outputPath("age.yaml"));
  await expect(app.result).toContainText("Expected at most 5");
  await expectAccessible(page);
  await app.button("Remove age.yaml (as https://example.com/age)").click();
  await expect(app.result).toContainText("which was not supplied");
});

test("Open file supplies a file that is asked for, which stays while the schema is revised", async ({ app, page }) => {
  await app.paste('{"n":6}');
  const schema = await validating(app, page);
  const open = (name, text) =>
    schema.pane.locator(".actions input[type=file]").setInputFiles({ name, mimeType: "", buffer: Buffer.from(text) });
  const files = schema.pane.getByRole("list", { name: "Referenced files" });
  const main = '{"properties":{"n":{"$ref":"n.json"}}}';
  await open("main.json", main);
  await expect(schema.pane.getByText("The schema needs n.json.")).toBeVisible();
  await open("n.json", '{"maximum":5}');
  await expect(app.result).toContainText("Expected at most 5");
  await open("main.json", main.replace('"n"', '"m"'));
  await expect(app.result).toContainText("matches the schema");
  await schema.paste(main);
  await expect(app.result).toContainText("Expected at most 5");
  await expect(files).toHaveText("n.json");
  await open("other.json", '{"requried":["a"]}');
  await expect(schema.pane.getByText('Did you mean "required"?')).toBeVisible();
  await expect(files).toHaveCount(0);
  await expectAccessible(page);
});

test("of several files, the one that no other refers to is the schema, and a doubt is shown", async ({ app, page }) => {
  await app.paste('{"box":{"width":"wide"}}');
  const schema = await validating(app, page);
  const texts = {
    "box.json": '{"properties":{"width":{"type":"number"}}}',
    "order.json": '{"properties":{"box":{"$ref":"box.json"}}}',
    "user.json": '{"required":["name"]}',
  };
  const choose = (...names) =>
    schema.pane
      .locator(".actions input[type=file]")
      .setInputFiles(names.map((name) => ({ name, mimeType: "", buffer: Buffer.from(texts[name]) })));
  const doubt = schema.pane.getByText("could be the schema too");
  await choose("box.json", "order.json");
  await expect(app.toast).toContainText("Opened order.json as the schema");
  await expect(app.result).toContainText("Expected a number");
  await expect(doubt).toHaveCount(0);

  await choose("user.json", "box.json", "order.json");
  await expect(doubt).toHaveText("The input is checked against order.json, but user.json could be the schema too.");
  await expectAccessible(page);
  await schema.pane.getByRole("combobox", { name: "Use another" }).selectOption("user.json");
  await expect(app.result).toContainText('"name" is missing');
  await app.button("Keep this one").click();
  await expect(doubt).toHaveCount(0);
});

test("Ctrl+Space in a whole or a misspelt word lists all that could take its place", async ({ app, page }) => {
  const schema = await validating(app, page);
  await schema.paste(SCHEMA);
  const options = page.getByRole("listbox", { name: "Completions" }).getByRole("option");
  await app.paste('{"nmae":"a","status":"active"}');
  await expect(app.result).toContainText("is missing");
  for (const key of ["ArrowLeft", "ArrowLeft", "ArrowLeft", "Control+Space"]) await page.keyboard.press(key);
  await expect(options).toHaveText(["active", "closed"]);
  await options.last().click();
  for (const key of ["Home", ...Array(6).fill("ArrowRight"), "Control+Space"]) await page.keyboard.press(key);
  await options.filter({ hasText: "name" }).click();
  await app.expectInput('{"name":"a","status":"closed"}');
});

test("the input's own $schema is a hint, and a button makes a schema from the input", async ({ app, page }) => {
  await app.paste('{"$schema":"https://example.com/s.json","n":1}');
  const schema = await validating(app, page);
  await expect(schema.pane.getByText("The input names its schema: https://example.com/s.json.")).toBeVisible();
  await app.button("Infer").click();
  await expect(app.result).toHaveText("Valid JSON that matches the schema");
  await expect(schema.editor).toContainText('"n": { "type": "integer" }');
  await app.paste("{}");
  await expect(app.result).toContainText("is missing");
});

test("the editor completes keys and values, and describes them", async ({ app, page }) => {
  const schema = await validating(app, page);
  await schema.paste(SCHEMA);
  const options = page.getByRole("listbox", { name: "Completions" }).getByRole("option");
  await app.editor.click();
  await page.keyboard.type('{"');
  await expect(options).toHaveText(["namestring, required", "ageinteger", "status", "mail"]);
  await expect(page.getByText("What to call it.", { exact: true })).toBeVisible();
  await page.keyboard.type("st");
  await expect(options).toHaveText(["status"]);
  await options.click();
  await expect(options).toHaveText(["active", "closed"]);
  await options.last().click();
  await page.keyboard.type(', "name": "a"}');
  await app.expectInput('{"status": "closed", "name": "a"}');
  await app.paste('{\n\n"name": "a"}');
  await page.keyboard.press("ArrowUp");
  await page.keyboard.type('"ag');
  await options.click();
  await page.keyboard.type("1");
  await app.expectInput('{\n"age": 1,\n"name": "a"}');
  await app.editor.getByText('"name"').hover();
  await expect(page.locator(".cm-tooltip-hover")).toHaveText("What to call it.");
});

test("a pattern that backtracks can be cancelled, and the next check runs", async ({ app, page }) => {
  await app.paste(`"${"a".repeat(60)}!"`);
  const schema = await validating(app, page);
  await schema.paste('{"pattern":"^(?=(a+)+$)"}');
  await expect(page.getByRole("progressbar", { name: "Checking against the schema" })).toBeVisible();
  await app.button("Cancel").click();
  await expect(app.result).toHaveText(/^Cancelled/);
  await app.button("Run again").click();
  await expect(app.button("Cancel")).toBeVisible();
  await app.paste('"a"');
  await expect(app.result).toHaveText("Valid JSON that matches the schema");
});

for (const role of ["input", "schema"]) {
  test(`a cancelled check of the ${role}'s own syntax can be run again`, async ({ app, page }) => {
    await app.paste("1");
    const schema = await validating(app, page);
    await schema.paste('{"type":"number"}');
    await expect(app.result).toHaveText("Valid JSON that matches the schema");
    // The workers hear nothing until the messages are let through.
    const release = await page.evaluateHandle(() => {
      const { postMessage } = Worker.prototype;
      const held = [];
      Worker.prototype.postMessage = function (...args) {
        held.push(() => postMessage.apply(this, args));
      };
      return () => {
        Worker.prototype.postMessage = postMessage;
        for (const send of held) send();
      };
    });
    await (role === "input" ? app.paste("2") : schema.paste('{"type":"integer"}'));
    await app.button("Cancel").click();
    await release.evaluate((run) => run());
    await expect(app.result).toHaveText(`Cancelled before the whole ${role} was checked.`);
    await app.button("Run again").click();
    await expect(app.result).toHaveText("Valid JSON that matches the schema");
    await expect(app.button("Run again")).toHaveCount(0);
  });
}

test("each record of a file that is too large to edit is checked, and one fault is listed once", async ({
  app,
  page,
}) => {
  const record = `{"name":"${"x".repeat(80)}"}\n`;
  await app.open("big.jsonl", `${record.repeat(200_000)}${"{}\n".repeat(50)}`);
  const schema = await validating(app, page);
  await schema.paste(SCHEMA);
  await expect(app.result).toHaveText(/line 200001, column 1: .*in 49 more places/, { timeout: 30_000 });
  await expect(app.input.getByRole("list", { name: "Problems" }).getByRole("listitem")).toHaveCount(1);
  await expect(app.input.locator(".mark-error").first()).toBeVisible();
});

test("Format gives types and a schema to download", async ({ app, page }) => {
  await app.paste('{"users":[{"id":1}]}');
  await page.getByRole("combobox", { name: "Format" }).selectOption("typescript");
  await expect(app.output.getByText("export type User")).toBeVisible();
  await expect(app.button("Use as input")).toBeDisabled();
  expect(await app.download()).toEqual({ name: "formatted.ts", text: expect.stringContaining("users: User[];") });
  await page.getByRole("combobox", { name: "Format" }).selectOption("schema");
  const { name, text } = await app.download();
  expect([name, JSON.parse(text).required]).toEqual(["formatted.schema.json", ["users"]]);
});
