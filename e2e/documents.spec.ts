/* What belongs to a document ends with it, and nothing is lost or altered unasked. */
import { mkdirSync } from "node:fs";
import { expect, test } from "./app.ts";

const RECORDS = JSON.stringify(Array.from({ length: 500 }, (_, id) => ({ id })));
const LONG_LINE = `[${"1,".repeat(600_000)}1]`;

async function omitFirstRow(app, page) {
  await app.choose("tab", "Tree");
  await page.getByRole("treeitem").nth(1).click();
  await app.button("Omit").click();
  await expect(app.output).toContainText("A rule for this document leaves data out: it omits 1 value at $[0].");
}

test("a rule made from a row is said on Copy, and ends with its document", async ({ app, page }) => {
  await app.choose("radio", "Minify");
  await app.paste("[1,2]");
  await omitFirstRow(app, page);
  await app.expectCopied("Copy", "[2]");
  await expect(app.toast).toContainText("Copied the output. It omits 1 value at $[0].");
  await app.paste(RECORDS);
  await app.expectCopied("Copy", RECORDS);
  await omitFirstRow(app, page);
  await page.reload();
  await app.paste(RECORDS);
  await app.expectCopied("Copy", RECORDS);
  await expect(app.toast).toHaveText("Copied the output.");
});

test("a saved rule that hides data is named with its count, also on Download, and can be removed", async ({
  app,
  page,
}) => {
  await app.choose("radio", "Minify");
  await app.paste("[1,2]");
  await omitFirstRow(app, page);
  await app.button("Style").click();
  await app.button("Save").click();
  await page.reload();
  await app.paste(RECORDS);
  await expect(app.output).toContainText("A saved rule leaves data out: it omits 1 value at $[0].");
  expect(JSON.parse((await app.download()).text)).toHaveLength(499);
  await expect(app.toast).toContainText("Downloaded formatted.json. It omits 1 value at $[0].");
  await app.button("Remove").click();
  await app.expectCopied("Copy", RECORDS);
  await page.reload();
  await app.paste(RECORDS);
  await app.expectCopied("Copy", RECORDS);
});

test("a slip is not offered a dialect that would hide it", async ({ app, page }) => {
  for (const text of [String.raw`{"path":"C:\Users\me",}`, '{"a":1 "b":2}']) {
    await app.button("Clear").click();
    await app.paste(text);
    await expect(page.getByRole("list", { name: "Problems" })).toBeVisible();
    await expect(page.getByRole("button", { name: /^Read as/ })).toHaveCount(0);
  }
});

test("replacing all the text starts a new document, and a dialect picked in advance holds", async ({ app, page }) => {
  await app.open("old.json5", "{a: 1}");
  await app.field("Filter").fill("$.a");
  await app.paste("{b: 2}");
  await expect(app.result).toHaveText(/^Invalid JSON at/);
  await expect(app.input).not.toContainText("old.json5");
  await expect(app.field("Filter")).toHaveValue("");
  await app.undo();
  await expect(app.result).toHaveText("Valid JSON5");
  await expect(app.input).toContainText("old.json5");
  await app.editor.press("ControlOrMeta+a");
  await page.keyboard.type("[1]");
  await app.expectInput("[1]");
  await expect(app.result).toHaveText("Valid JSON");

  await app.button("Clear").click();
  await page.getByLabel("Dialect").selectOption("JSON5");
  await app.paste("{c: 3}");
  await expect(app.result).toHaveText("Valid JSON5");
});

test("a filter and a dialect end with their document, however short it is", async ({ app, page }) => {
  await app.paste("[]");
  await app.field("Filter").fill("$.a");
  await page.getByLabel("Dialect").selectOption("JSON5");
  await app.open("next.json", "[1]");
  await app.expectOutput("[\n  1\n]");
  await expect(app.result).toHaveText("Valid JSON");
  await expect(app.field("Filter")).toHaveValue("");
});

test("a filter that is still being typed ends with its document too", async ({ app }) => {
  await app.paste('{"ab":1}');
  await app.expectOutput('{\n  "ab": 1\n}');
  await app.field("Filter").fill("$.a");
  await app.open("next.json", "[1]");
  await app.expectInput("[1]");
  await expect(app.field("Filter")).toHaveValue("");
});

test("each line keeps its own break through typing and Repair, and a fault is underlined where it is", async ({
  app,
  page,
}) => {
  await app.open("mixed.json", '{\r\n"a": 1,\r\n"b": 2,\n"c": True\r}\r\n');
  await expect(app.input.locator(".cm-lintRange-error")).toHaveText("True");
  await app.button("Repair").click();
  await expect(app.input.locator(".change-mark")).toHaveText(/^t(rue)?$/);
  await app.editor.press("ControlOrMeta+Home");
  await page.keyboard.press("End");
  await page.keyboard.press("Enter");
  await page.keyboard.type('"z": 0,');
  expect(await app.saveInput()).toEqual({
    name: "mixed.json",
    text: '{\r\n  "z": 0,\r\n"a": 1,\r\n"b": 2,\n"c": true\r}\r\n',
  });
});

test("typed text outlasts opened files of any size, by Undo and Redo", async ({ app }) => {
  await expect(app.input.getByRole("button", { name: "Undo" })).toBeDisabled();
  await app.editor.pressSequentially('["typed"]');
  for (const [name, text] of [
    ["huge.json", `[\n${"1234567,\n".repeat(2_000_000)}0]`],
    ["small.json", "[2]"],
    ["line.json", LONG_LINE],
  ]) {
    await app.open(name, text);
    await expect(app.input).toContainText(name);
  }
  await app.undo();
  await app.expectInput("[2]");
  await app.undo();
  await expect(app.output).toContainText("1234567");
  await app.undo();
  await app.expectInput('["typed"]');
  for (let count = 0; count < 3; count++) await app.button("Redo").click();
  await expect(app.input).toContainText("line.json");
  await expect(app.button("Redo")).toBeDisabled();
});

test("the undo keys work wherever the focus is, other text fields aside", async ({ app, page }) => {
  await app.paste('{"id":1,}');
  await expect(app.input.locator(".cm-lint-marker")).toBeVisible();
  await app.button("Repair").click();
  await expect(app.result).toHaveText("Valid JSON");
  await expect(page.locator(".cm-lint-marker")).toHaveCount(0);
  await app.button("Sample").click();
  await page.keyboard.press("ControlOrMeta+z");
  await app.expectInput('{"id":1}');
  await app.output.getByRole("textbox", { name: "Formatted JSON" }).press("ControlOrMeta+z");
  await app.expectInput('{"id":1,}');
  await page.getByRole("radio", { name: "Beautify" }).press("ControlOrMeta+Shift+z");
  await app.expectInput('{"id":1}');
  await app.field("Filter").pressSequentially("$");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(app.field("Filter")).toHaveValue("");
  await app.expectInput('{"id":1}');
});

test("a paste outside the editor is said, with an Undo that goes with the next step", async ({ app, page }) => {
  const pasteInOutput = async () => {
    await page.evaluate(() => navigator.clipboard.writeText("[2]"));
    await app.output.getByRole("textbox", { name: "Formatted JSON" }).press("ControlOrMeta+v");
    await app.expectInput("[2]");
    await expect(app.toast).toContainText("The pasted text replaced the input.");
  };
  await app.paste("[1]");
  await app.expectOutput("[\n  1\n]");
  await pasteInOutput();
  await app.toast.getByRole("button", { name: "Undo" }).click();
  await app.expectInput("[1]");
  await pasteInOutput();
  await app.editor.press(" ");
  await expect(app.toast).toHaveCount(0);
});

test("closing the tab asks first, only about edits that were not copied, downloaded or kept", async ({ app, page }) => {
  const asks = () => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await app.paste("[1]");
  expect(await asks()).toBe(false);
  for (const save of [
    () => app.button("Copy").click(),
    () => app.download(),
    () => app.editor.press("ControlOrMeta+a").then(() => app.editor.press("ControlOrMeta+c")),
    () => app.toggleKeep(),
  ]) {
    await app.editor.press("End");
    await app.editor.press(" ");
    expect(await asks()).toBe(true);
    await save();
    await expect.poll(asks).toBe(false);
  }
  await page.reload();
  await app.expectOutput("[\n  1\n]");
  expect(await asks()).toBe(false);
  await app.toggleKeep();
  await expect.poll(asks).toBe(true);
  const [dialog] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  expect(dialog.type()).toBe("beforeunload");
  await dialog.dismiss();
});

test("text that comes with a picture is pasted, and a file that comes with its name is opened", async ({ app }) => {
  const paste = (text, name, type) =>
    app.editor.evaluate(
      (editor, [text, name, type]) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        clipboardData.items.add(new File(['["file"]'], name, { type }));
        editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
      },
      [text, name, type],
    );
  await paste('["text"]', "image.png", "image/png");
  await app.expectInput('["text"]');
  await paste("/home/me/a.json", "a.json", "application/json");
  await app.expectInput('["file"]');
  await app.undo();
  await app.expectInput('["text"]');
});

test("a long text lands where it is dropped, and a folder is named as one", async ({
  app,
  page,
  context,
}, testInfo) => {
  const session = await context.newCDPSession(page);
  const drop = async (x, y, data) => {
    for (const type of ["dragEnter", "dragOver", "drop"])
      await session.send("Input.dispatchDragEvent", {
        type,
        x,
        y,
        data: { items: [], dragOperationsMask: 1, ...data },
      });
  };
  await app.choose("radio", "Minify");
  for (const long of [`${"1,\n".repeat(100_000)}1`, LONG_LINE]) {
    await app.button("Clear").click();
    await app.paste('["kept",\n\n]');
    await app.input.getByText('"kept"').dblclick();
    const { x, y } = await app.input.locator(".cm-line").nth(1).boundingBox();
    await drop(x + 50, y + 10, { items: [{ mimeType: "text/plain", data: long }] });
    await expect(app.result).toHaveText("Valid JSON");
    await app.expectCopied("Copy", `["kept",${long.replaceAll("\n", "")}]`);
  }
  const folder = testInfo.outputPath("exports");
  mkdirSync(folder);
  await drop(900, 400, { files: [folder] });
  await expect(page.getByRole("alert")).toContainText("exports is a folder");
  await expect(app.result).toHaveText("Valid JSON");
});

test("a limit is no error in the text, and a valid file past it has nothing to repair", async ({ app, page }) => {
  await app.open("over.jsonc", Buffer.concat([Buffer.from("[1]//\n"), Buffer.alloc(513 * 2 ** 20, " ")]));
  await expect(app.result).toHaveText(/^Over a limit.*512 MB/);
  await expect(app.input.locator(".row").first()).toHaveText("1[1]//");
  await expect(page.locator(".mark-error, .problem")).toHaveCount(0);
  await app.choose("checkbox", "Sort keys");
  await app.open("over.json", Buffer.concat([Buffer.from("[1]\n"), Buffer.alloc(520 * 2 ** 20, " ")]));
  await app.expectOutput("[\n  1\n]");
  await app.button("Repair").click();
  await expect(app.toast).toHaveText("There is nothing to repair.");
});

test("a rule made from a row says when an edit may have moved its item, or taken it away", async ({ app, page }) => {
  await app.paste("[1]");
  await omitFirstRow(app, page);
  await app.editor.press("End");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type(",");
  await expect(app.output).toContainText("no best-effort view, since it could show what the rule for $[0] hides");
  await page.keyboard.type("2");
  await app.button("Copy").click();
  await expect(app.toast).toContainText("check that this is still the item");
  for (let count = 0; count < 3; count++) await app.editor.press("Backspace");
  await app.button("Copy").click();
  await expect(app.toast).toContainText("The rule for $[0] matches nothing");
  await app.button("Remove").click();
  await expect(app.output).not.toContainText("The rule");
});

test("a message is in sight on a phone, and goes with the text that it was about", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 560 });
  await app.paste("hello");
  await app.button("Repair").click();
  await expect(page.getByRole("alert")).toBeInViewport({ ratio: 1 });
  await app.paste("[1]");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a file is saved in the encoding that it was read in", async ({ app }) => {
  await app.open("old.json", Buffer.from('["5 \x80",\r\n"Ren\xe9"]', "latin1"));
  await app.button("Read as Windows-1252").click();
  await app.expectInput('["5 €",\n"René"]');
  await app.editor.press("ControlOrMeta+End");
  await app.editor.press(" ");
  expect(await app.saveInput("latin1")).toEqual({ name: "old.json", text: '["5 \x80",\r\n"Ren\xe9"] ' });
});

test("CSV that is converted and used as input is saved as JSON, and as CSV again after Undo", async ({ app }) => {
  await app.choose("radio", "Minify");
  await app.open("m.csv", "\ufeffa\r\né\r\n");
  await app.expectOutput('[{"a":"é"}]');
  await app.button("Use as input").click();
  await expect(app.input.getByText("m.json", { exact: true })).toBeVisible();
  expect(await app.download()).toEqual({ name: "formatted.json", text: '[{"a":"é"}]' });
  expect(await app.saveInput()).toEqual({ name: "m.json", text: '[{"a":"é"}]' });
  await app.undo();
  expect(await app.saveInput()).toEqual({ name: "m.csv", text: "\ufeffa\r\né\r\n" });
});

for (const [encoding, bytes] of [
  ["UTF-8 with BOM", Buffer.from('\ufeff[\r\n"é"\r\n]\r\n')],
  ["UTF-16LE with BOM", Buffer.from('\ufeff[\r\n"é"\n]\r', "utf16le")],
]) {
  test(`a kept file in ${encoding} has the same bytes after a reload`, async ({ app, page }) => {
    await app.open("kept.json", bytes);
    await app.expectInput('[\n"é"\n]\n');
    await app.toggleKeep();
    await expect.poll(app.kept).toHaveLength(1);
    await page.reload();
    await expect(app.input).toContainText(`kept.json · ${encoding}`);
    expect(await app.saveInput("latin1")).toEqual({ name: "kept.json", text: bytes.toString("latin1") });
  });
}
