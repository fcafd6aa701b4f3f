import { describe, expect, test, vi } from "vitest";
import { file, newDocument, notice } from "../../../test/documents.ts";
import { LIMITS } from "../../engine/limits.ts";
import { loadSample, openFile } from "./open.ts";
import { adoptOutput, repair, replaceAll } from "./rewrites.ts";

const soon = () => new Promise((resolve) => setTimeout(resolve, 20));

test("the result follows the text, the document's own options and the person's", async () => {
  const { doc, wishes, output, type } = newDocument();
  await openFile(doc, file("a.json5", "{b:1,a:[2]"));
  expect((await doc.jobs.settled()).result.report.verdict).toBe("invalid");
  type("}");
  expect(await output()).toBe('{"b":1,"a":[2]}');
  wishes.setState({ style: { sortKeys: "ascending" } });
  expect(await output()).toBe('{"a":[2],"b":1}');
  doc.changes.setRules([{ path: "$.b", mask: true }]);
  expect(await output()).toBe('{"a":[2],"b":"***"}');
  doc.changes.undo();
  expect(await output()).toBe('{"a":[2],"b":1}');
});

test("two documents are alive at once, and share only the person's settings", async () => {
  const left = newDocument();
  const right = newDocument(left.wishes);
  await Promise.all([openFile(left.doc, file("a.jsonl", "[1]\n[2]")), openFile(right.doc, file("b.json", '{"b":2,}'))]);
  left.doc.changes.setQuery("$[1]");
  await repair(right.doc);
  expect(await Promise.all([left.output(), right.output()])).toEqual(["[[2]]", '{"b":2}']);

  left.doc.changes.undo();
  left.workers.at(-1).crash();
  left.wishes.setState({ mode: "beautify" });
  expect([left.text(), await right.output()]).toEqual(["", '{\n  "b": 2\n}']);
  expect(await right.doc.explore("path", { view: "output", place: { line: 2, column: 8 } })).toEqual(["b"]);
  expect(right.workers.some(({ isEnded }) => isEnded)).toBe(false);
});

describe("superseded work", () => {
  test("a late reply never replaces a newer result", async () => {
    const { doc, holdUp, output, paste } = newDocument();
    const release = holdUp("run");
    paste('["old"]');
    await soon();
    paste('["new"]');
    expect(await output()).toBe('["new"]');
    release();
    await soon();
    expect(doc.getState().result.text.toString()).toBe('["new"]');
  });

  test.each([
    ["another file", ({ doc }) => openFile(doc, file("b.json", "[2]"))],
    ["a paste", ({ paste }) => paste("[2]")],
    ["Sample", ({ doc }) => loadSample(doc)],
    ["undo", ({ doc }) => doc.changes.undo()],
  ])("a file that is slow to open gives way to %s", async (_, act) => {
    const made = newDocument();
    made.paste("[0]");
    const release = made.holdUp("open");
    const opening = openFile(made.doc, file("slow.json", "[1]"));
    await act(made);
    const after = made.input();
    release();
    await opening;
    expect([made.input(), notice()]).toEqual([after, undefined]);
    expect(made.text()).not.toBe("[0]");
  });

  test("a command that is given while a file opens is for that file", async () => {
    const { doc, holdUp, paste, text } = newDocument();
    paste("[0,]");
    const release = holdUp("open");
    const both = Promise.all([openFile(doc, file("slow.json", "[1,]")), repair(doc)]);
    await soon();
    release();
    await both;
    expect(text()).toBe("[1]");
  });

  test("a repair is dropped if the text changes under it", async () => {
    const { doc, holdUp, paste, text, type } = newDocument();
    paste("[1,]");
    const release = holdUp("rewrite");
    const repairing = repair(doc);
    type("2", 3);
    release();
    await repairing;
    expect([text(), notice().text]).toEqual(["[1,2]", expect.stringContaining("changed meanwhile")]);
  });
});

describe("Cancel", () => {
  const cancel = (doc) => vi.waitFor(() => doc.getState().activity.cancel());

  test("stops a check, which can be run again", async () => {
    const { doc, holdUp, output, paste } = newDocument();
    const release = holdUp("run");
    paste("[ 1 ]");
    await cancel(doc);
    release();
    await soon();
    expect(doc.getState()).toMatchObject({ phase: "cancelled", result: undefined, activity: undefined });
    doc.jobs.runAgain();
    expect(await output()).toBe("[1]");
  });

  test("stops the opening of a file, says so, and leaves the document as it was", async () => {
    const { doc, holdUp, output, paste } = newDocument();
    paste("[0]");
    holdUp("open");
    await Promise.all([openFile(doc, file("a.json", "[1]")), cancel(doc)]);
    expect([await output(), notice()]).toEqual(["[0]", { text: "a.json was not opened." }]);
  });
});

describe("a lost worker", () => {
  test("is replaced when it is stuck", async () => {
    const { holdUp, output, paste, workers } = newDocument();
    holdUp("run");
    paste("[0]");
    await soon();
    holdUp("cancel");
    holdUp("run");
    paste("[1]");
    expect(await output()).toBe("[1]");
    expect(workers.map(({ isEnded }) => isEnded)).toEqual([true, false]);
  });

  test("is replaced when it dies, until it has died three times over one job", async () => {
    const { doc, holdUp, output, paste, text, workers } = newDocument();
    paste("[ 1 ]");
    await output();
    workers[0].crash();
    expect([await output(), workers.length]).toEqual(["[1]", 2]);
    for (let count = 0; count < 3; count++) {
      holdUp("run");
      workers.at(-1).crash();
      await soon();
    }
    expect([doc.getState().phase, text()]).toEqual(["failed", "[ 1 ]"]);
  });

  test("is reported when it was opening a file", async () => {
    const { doc, holdUp, workers } = newDocument();
    holdUp("open");
    const opening = openFile(doc, file("a.json", "[1]"));
    workers[0].crash();
    await opening;
    expect(notice().text).toMatch(/^a.json was not opened. The background worker stopped/);
  });
});

describe("the rewrites", () => {
  test.each([
    ["minify", {}, "a.jsonl", "[ 1 ]\n[2]", "[1]\n[2]", "jsonl"],
    ["beautify", {}, "a.jsonl", "[]\n{}", "[]\n{}", "loose"],
    ["minify", { quoteKeys: "needed" }, "a.json", '{"a":1}', "{a:1}", "json5"],
    ["minify", {}, "a.jsonc", "[1,]", "[1]", "jsonc"],
    ["minify", {}, "a.json", '{"a":1 "b":2}', '{\n  "a": 1\n  "b": 2\n}', "json"],
  ])("the output of %s with %j on %s becomes the input", async (mode, style, name, given, expected, dialect) => {
    const { doc, input, text, wishes } = newDocument();
    wishes.setState({ mode, style });
    await openFile(doc, file(name, given));
    await adoptOutput(doc);
    expect([text(), input().dialect]).toEqual([expected, dialect]);
  });

  test("an output that becomes the input is not cut by its rule again, and says what it lacks", async () => {
    const { doc, output, paste } = newDocument();
    paste("[1,2,3]");
    doc.changes.setRules([{ path: "$[0]", omit: true }]);
    await adoptOutput(doc);
    expect([await output(), notice().text]).toEqual(["[2,3]", expect.stringContaining("omits 1 value at $[0]")]);
  });

  test.each([1, 3000])("%i matches are replaced as they are counted, in each spelling", async (count) => {
    const { doc, paste, text } = newDocument();
    paste(`[\n${'"😀É", "\\u00e9",\n'.repeat(count)}0]`);
    await replaceAll(doc, "é", false, "$&");
    expect(text()).toBe(`[\n${'"😀$&", "$&",\n'.repeat(count)}0]`);
  });

  test("past the limit for faults throughout, a valid file has nothing to repair and a cut one is mended", async () => {
    const { doc, input } = newDocument();
    const rows = Buffer.alloc(LIMITS.repairBytes, '"1234567890123",');
    await openFile(doc, new File(["[", rows, "1]"], "valid.json"));
    await repair(doc);
    expect(notice().text).toBe("There is nothing to repair.");
    await openFile(doc, new File(["[", rows, '{"a":"b'], "cut.json"));
    await repair(doc);
    expect(input().large.blob.slice(-11).content.toString()).toBe(',{"a":"b"}]');
    expect((await doc.jobs.settled()).result.report.verdict).toBe("valid");
  });
});

test("a limit is a refusal, and no problem at the start of the text", async () => {
  const { doc, wishes } = newDocument();
  wishes.setState({ style: { sortKeys: "ascending" } });
  const blob = Object.defineProperty(new Blob(["[]"]), "size", { value: LIMITS.inputBytes + 1 });
  doc.changes.begin({ blob, reason: "size" });
  expect((await doc.jobs.settled()).result.report).toMatchObject({
    verdict: "refused",
    problems: [],
    failure: expect.stringContaining("64 GB"),
  });
});
