import { Text } from "@codemirror/state";
import { describe, expect, test } from "vitest";
import { file, newDocument } from "../../../test/documents.ts";
import { pick, seeded } from "../../../test/random.ts";
import { editRow } from "../../../test/row-views.ts";
import { repair as repairText } from "../../index.ts";
import { inputAsFile } from "./input-file.ts";
import { inEditor } from "./line-breaks.ts";
import { openFile, pasteText } from "./open.ts";
import { adoptOutput, applyFix, escapeDocument, repair, replaceAll, unescapeDocument } from "./rewrites.ts";

const MIXED = '{\r\n"a": 1,\n"b": 2,\r"c": 3\r\n}\n';

async function opened(text, name = "a.json") {
  const made = newDocument();
  await openFile(made.doc, file(name, text));
  return { ...made, saved: async () => (await inputAsFile(made.input())).blob.text() };
}

describe("an edit by hand", () => {
  test.each([
    ["a key", "a\r\nb\nc\rd", [2, 3, "x"], "a\r\nx\nc\rd"],
    ["a new line after a CRLF line", "a\r\nb\nc", [1, 1, "\nx"], "a\r\nx\r\nb\nc"],
    ["a new line after an LF line", "a\r\nb\nc", [3, 3, "\nx"], "a\r\nb\nx\nc"],
    ["a new last line", "a\nb\r\nc", [5, 5, "\nx"], "a\nb\r\nc\r\nx"],
    ["new lines in a file of lone CRs", "a\rb", [1, 1, "\nx\ny"], "a\rx\ry\rb"],
    ["a line that goes with its break", "a\r\nb\nc\r", [2, 4, ""], "a\r\nc\r"],
    ["a line that goes with the break before it", "a\r\nb\nc\r", [1, 3, ""], "a\r\nc\r"],
    ["lines that are replaced", "[a\r\nb\nc]\r", [1, 6, "x\ny\nz\nw"], "[x\r\ny\nz\nw]\r"],
    ["an empty line between a CR and an LF", "a\rb\nc", [2, 3, ""], "a\r\r\nc"],
  ])("leaves the other breaks alone: %s", async (_, text, [from, to, insert], expected) => {
    const { doc, paste, saved } = await opened(text);
    paste(insert, from, to);
    expect(await saved()).toBe(expected);
    doc.changes.undo();
    expect(await saved()).toBe(text);
    doc.changes.redo();
    expect(await saved()).toBe(expected);
  });

  test("random edits keep the break of each line that they miss, and the file has the editor's lines", async () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = seeded(seed);
      const lines = Array.from({ length: 30 }, (_, at) => `<${at}>${pick(random, ["\n", "\r\n", "\r"])}`);
      const { paste, text, saved } = await opened(lines.join(""));
      const missed = new Set(lines);
      for (let count = 0; count < 10; count++) {
        const from = Math.floor(random() * text().length);
        const to = Math.min(from + pick(random, [0, 1, 4, 9]), text().length);
        const touched = text().slice(text().lastIndexOf("\n", from - 1) + 1, to + 5);
        for (const line of missed) if (touched.includes(line.trim()) || from === 0) missed.delete(line);
        paste(pick(random, ["", "x", "\n", "\n\ny\n"]), from, to);
        const bytes = await saved();
        expect(bytes.replace(/\r\n?/g, "\n"), `seed ${seed}`).toBe(text());
        expect(bytes.match(/<\d+>(?:\r\n?|\n)/g), `seed ${seed}`).toEqual(expect.arrayContaining([...missed]));
      }
    }
  });

  test("a text of many slices is saved and checked with its own breaks", async () => {
    const text = `[${'"é😀",\r\n1,\n2,\r'.repeat(120_000)}0]`;
    const { doc, type, saved } = await opened(text);
    type(" ", 1);
    expect((await saved()) === `[ ${text.slice(1)}`).toBe(true);
    expect((await doc.jobs.settled()).result.report.stats.bytes).toBe(Buffer.byteLength(text) + 1);
  });

  test("a paste that is too much for the editor keeps the breaks round it", async () => {
    const { doc, input, saved } = await opened(MIXED);
    const long = "7".repeat(1_200_000);
    await pasteText(doc, long, { from: 15, to: 16 });
    expect(input().large).toBeDefined();
    expect((await saved()).replace(long, "7")).toBe(MIXED.replace("2", "7"));
  });
});

test.each([
  ["a.json", MIXED, 3, { kind: "value", text: "7" }, MIXED.replace("3", "7")],
  ["a.json", MIXED, 2, { kind: "delete" }, '{\r\n"a": 1,\n"c": 3\r\n}\n'],
  ["a.json", "[\r\n1\r\n]", 1, { kind: "value", text: "[\n2]" }, "[\r\n[\r\n2]\r\n]"],
  ["a.yaml", "a: 1\r\nb: 2\nc: 3\r\n", 3, { kind: "key", key: "k" }, "a: 1\r\nb: 2\nk: 3\r\n"],
  ["a.csv", 'n\r\n"a\nb"\r\nc\r\n', 1, { kind: "duplicate" }, 'n\r\n"a\nb"\r\n"a\nb"\r\nc\r\n'],
  ["a.csv", 'n\r\n"a\nb"\r\nc\r\n', 2, { kind: "value", text: "a\nb\nx" }, 'n\r\n"a\nb\nx"\r\nc\r\n'],
  ["a.csv", 'n\n"a\r\nb"\nc\n', 2, { kind: "value", text: "a\nx" }, 'n\n"a\r\nx"\nc\n'],
])("in %s %j, at row %i, the edit in place %j changes only its entry", async (name, text, row, command, expected) => {
  const { doc, output, saved } = await opened(text, name);
  await output();
  await editRow(doc, row, command);
  expect(await saved()).toBe(expected);
});

test("a line break in a quoted cell is data, before and after an edit", async () => {
  const { output, type } = await opened('n\n"a\r\nb\nc\rd"\n', "a.csv");
  expect(await output()).toBe('[{"n":"a\\r\\nb\\nc\\rd"}]');
  type("e");
  expect(await output()).toBe('[{"n":"a\\r\\nb\\nc\\rd"},{"n":"e"}]');
});

describe.each([
  ["a few", 3],
  ["too many to apply one by one", 2500],
])("with changes that are %s", (_, count) => {
  test("Replace all changes only its matches", async () => {
    const text = `[${"1,\r\n1,\n2,\r".repeat(count)}0]`;
    const { doc, saved } = await opened(text);
    await replaceAll(doc, "1", true, "33");
    expect(await saved()).toBe(text.replaceAll("1", "33"));
  });

  test("Repair gives what the library gives", async () => {
    const text = `[\r\n${"{a: 'x'},\r\n[True,\n2,],\r".repeat(count)}"two\r\nlines"]\n`;
    const { doc, saved } = await opened(text);
    await repair(doc);
    expect(await saved()).toBe(repairText(text).text);
  });
});

test("a fix, and the mark in the best-effort view, land on their fault", async () => {
  const { doc, saved } = await opened("[\r\n/* a\r\nb\r\n*/ 1,\nTrue\r\n]", "a.jsonc");
  const { report, text } = (await doc.jobs.settled()).result;
  expect(text.sliceString(report.output.faultOffsets[0])).toMatch(/^True/);
  applyFix(doc, report.problems[0]);
  expect(await saved()).toBe("[\r\n/* a\r\nb\r\n*/ 1,\ntrue\r\n]");
});

test("escaping holds each break, and unescaping gives them back", async () => {
  const { doc, saved } = await opened(MIXED);
  await escapeDocument(doc);
  expect(JSON.parse(await saved())).toBe(MIXED);
  await unescapeDocument(doc);
  expect(await saved()).toBe(MIXED);
});

test.each([
  ["a.json", "json", "[1,\r\n2]", "[\r\n  1,\r\n  2\r\n]"],
  ["a.csv", "csv", 'n\r\n"a\r\nb"\r\n', 'n\n"a\r\nb"'],
  ["a.csv", "yaml", "a\r\n1\r\n2\r\n", "- a: 1\n- a: 2"],
])("the output of %s as %s becomes the input with fitting breaks", async (name, to, text, expected) => {
  const { doc, saved } = await opened(text, name);
  doc.setState({ to, mode: "beautify" });
  await adoptOutput(doc);
  expect(await saved()).toBe(expected);
});

test.each([
  ["\r\n", [0, 1, 1, 2, 3, 3, 4, 5]],
  [Uint8Array.of(2, 1), [0, 1, 2, 3, 3, 4, 5, 5]],
])("with the breaks %j, a worker's offsets are the editor's %j", (lineBreaks, expected) => {
  const ranges = expected.map((_, from) => ({ from, to: from }));
  expect(inEditor({ text: Text.of(["a", "b", "c"]), lineBreaks }, ranges).map(({ from }) => from)).toEqual(expected);
});
