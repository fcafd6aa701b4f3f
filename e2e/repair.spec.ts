import { rmSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "./app.ts";

test("each problem has its own fix, in the list and in the editor", async ({ app, page }) => {
  await app.paste('{a: 1,\n "b": [1 2],\n "c": \'x\'}');
  const problems = page.getByRole("list", { name: "Problems" }).getByRole("listitem");
  await expect(problems).toHaveCount(3);
  await problems.nth(1).getByRole("button", { name: "Fix" }).click();
  await app.expectInput('{a: 1,\n "b": [1, 2],\n "c": \'x\'}');
  await expect(problems).toHaveCount(2);
  await app.input.locator(".cm-lintRange-error").last().hover();
  await app.input.locator(".cm-tooltip").getByRole("button", { name: "Fix" }).click();
  await app.expectInput('{a: 1,\n "b": [1, 2],\n "c": "x"}');
});

test("Repair lists its changes, and is one step to undo", async ({ app, page }) => {
  const broken = "{\n  // note\n  'a': 010,\n}";
  await app.paste(broken);
  await app.button("Repair").click();
  await app.expectInput('{\n  "a": 10\n}');
  await expect(app.result).toHaveText("Valid JSON");
  await expect(page.getByRole("list", { name: "Changes" }).getByRole("listitem")).toHaveText([
    /Removed the comment “\/\/ note”.*content removed/,
    /Replaced “010” with 10.*guess/,
    /Replaced the single quotes/,
    /Removed a trailing comma/,
  ]);
  await expect(app.input.locator(".change-mark")).toHaveText(["", '"', '"', "10", ""]);
  await app.editor.press("ControlOrMeta+z");
  await app.expectInput(broken);
  await expect(app.input.locator(".change-mark")).toHaveCount(0);
});

test("a removal shows the text that went", async ({ app, page }) => {
  await app.paste('<think>\nFirst I weigh the sizes.\nPerhaps {"size": 1} would do.\n</think>\n{"size": 2}');
  await app.button("Repair").click();
  await app.expectInput('{"size": 2}');
  await expect(page.getByRole("list", { name: "Changes" })).toContainText('Perhaps {"size": 1} would do.');
});

test("a JWT is decoded on request, and its signature is said to be unchecked", async ({ app, page }) => {
  await app.paste("eyJhbGciOiJub25lIn0.eyJpZCI6N30.c2ln");
  await expect(app.input).toContainText("does not check its signature");
  await app.button("Decode").click();
  await expect(app.output).toContainText('"id": 7');
  await expect(page.getByRole("list", { name: "Changes" })).toContainText("signature was not checked");
});

test("JSON Lines is offered although a line is bad, and Repair then removes that", async ({ app }) => {
  await app.paste('{"a":1}\nrestarting\n{"a":2}\n');
  await app.button("Read as JSON Lines").click();
  await expect(app.input).toContainText("This line is text, not a JSON record.");
  await app.button("Repair").click();
  await app.expectInput('{"a":1}\n{"a":2}\n');
});

test("Repair refuses prose, and changes nothing", async ({ app, page }) => {
  await app.paste("Service unavailable");
  await app.button("Repair").click();
  await expect(page.getByRole("alert")).toContainText("Repair cannot");
  await app.expectInput("Service unavailable");
});

test("a document can be escaped as a string and unescaped again", async ({ app }) => {
  await app.paste('{"a":\n"\\n"}');
  await app.button("More").click();
  await app.button("Escape the document as a string").click();
  await app.expectInput(String.raw`"{\"a\":\n\"\\n\"}"`);
  await app.button("More").click();
  await app.button("Unescape JSON held in a string").click();
  await app.expectInput('{"a":\n"\\n"}');
});

test("another dialect is offered in one click, and an extension selects it", async ({ app }) => {
  await app.paste("[1, // one\n]");
  await expect(app.result).toHaveText(/^Invalid JSON/);
  await app.button("Read as JSONC").click();
  await expect(app.result).toHaveText("Valid JSONC");
  await app.expectOutput("[\n  1 // one\n]");
  await expect(app.output).toContainText("not strict JSON");
  await app.open("tsconfig.app.json", "{} // strict");
  await expect(app.input).toContainText("tsconfig.app.json");
  await expect(app.result).toHaveText("Valid JSONC");
  await app.open("log.ndjson", '{"a":1}\n{"a":2}\n');
  await expect(app.result).toHaveText("Valid JSON Lines");
});

test("UTF-16 and gzip files open with a note, and a binary file is named", async ({ app, page }) => {
  await app.open("wide.json", Buffer.from('\ufeff["é😀"]', "utf16le"));
  await app.expectOutput('[\n  "é😀"\n]');
  await expect(app.input).toContainText("UTF-16LE");
  await app.open("packed.json.gz", gzipSync("[2]"));
  await expect(app.input).toContainText("unpacked from gzip");
  await app.open("image.png", Buffer.from("\x89PNG\r\n", "latin1"));
  await expect(page.getByRole("alert")).toContainText("not text");
  await app.expectInput("[2]");
});

test("bytes that are not UTF-8 are named, and can be read as Windows-1252", async ({ app }) => {
  await app.open("old.json", Buffer.from('[\n"caf\xe9 \x80"]', "latin1"));
  await expect(app.result).toHaveText(/^Invalid JSON at line 2, column 5.*0xE9/);
  await app.button("Read as Windows-1252").click();
  await app.expectOutput('[\n  "café €"\n]');
});

test("gzip opens with several members and zero padding, and is refused when it is cut off", async ({ app, page }) => {
  const [first, last] = [gzipSync(`[${"1,".repeat(40_000)}`), gzipSync('"end"]')];
  const padding = Buffer.alloc(600_000);
  for (const [name, parts] of Object.entries({
    members: [first, last],
    padded: [first, last, padding],
    gaps: [first, padding, last],
  })) {
    await app.open(`${name}.json.gz`, Buffer.concat(parts));
    await expect(app.input).toContainText(new RegExp(`${name}.json.gz.*80,007 characters`));
    await expect(app.result).toHaveText("Valid JSON");
  }
  for (const [name, tail] of Object.entries({ cut: last.subarray(0, -4), junk: Buffer.from("junk") })) {
    await app.open(`${name}.gz`, Buffer.concat([first, tail]));
    await expect(page.getByRole("alert")).toContainText(`${name}.gz was not opened. This gzip file is damaged`);
  }
});

test("a file that fits in memory is no longer needed once it is open", async ({ app, page }) => {
  for (const text of ["[1,\r\n2]", `[${"1,".repeat(600_000)}2]`]) {
    await app.choose("radio", "Beautify");
    const path = await app.open("moved.json", text);
    await expect(app.input).toContainText(`${text.length.toLocaleString("en")} characters`);
    rmSync(path);
    await app.choose("radio", "Minify");
    await expect(app.output).toContainText(/characters1 line.*gzip \d/);
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
});
