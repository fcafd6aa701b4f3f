import { expect, test } from "vitest";
import { file, newDocument } from "../../../../test/documents.ts";
import { openFile, swap } from "../../document/open.ts";
import { hasUnsavedEdits } from "../../document/state.ts";
import { Comparison, headlineOf } from "./comparison.ts";
import { Viewer } from "./viewer.ts";

function comparing(left, right) {
  const [input, other] = [newDocument(), newDocument()];
  for (const { wishes } of [input, other]) wishes.setState({ mode: "compare" });
  const documents = { input: input.doc, other: other.doc };
  const comparison = new Comparison(documents, input.connect);
  input.paste(left);
  other.paste(right);
  return { input, other, documents, comparison, headline: async () => headlineOf(await comparison.settled()) };
}

test("it follows both texts, and waits for the one that is empty or invalid", async () => {
  const { other, headline } = comparing("[1]", "");
  expect((await headline()).text).toBe("Paste, type or drop JSON in Other to compare.");
  other.type("[2");
  expect(await headline()).toEqual({ about: "other" });
  other.type("]");
  expect((await headline()).text).toBe("1 difference: 1 changed");
});

test("a late reply never replaces a newer one", async () => {
  const { input, comparison, headline } = comparing("[1,2]", "[2,1]");
  await headline();
  const release = input.holdUp("compare");
  comparison.setCriteria({ exact: true });
  await new Promise((resolve) => setTimeout(resolve, 20));
  comparison.setCriteria({ ignoreOrder: true });
  await headline();
  release();
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect((await headline()).text).toBe("Equal. Only array order differs.");
});

test("Swap takes the name, the dialect, the rules and the unsaved edits along, and can be undone", async () => {
  const { input, other, documents, headline } = comparing("", "");
  await openFile(input.doc, file("a.json5", "{a:1,pin:2}"));
  input.doc.changes.setRules([{ path: "$.pin", mask: true }]);
  other.type("{ }");
  swap(documents);
  expect((await headline()).text).toBe("2 differences: 2 added");
  expect(other.input()).toMatchObject({ name: "a.json5", dialect: "json5", rules: [{ path: "$.pin" }] });
  expect([input, other].map(({ doc }) => hasUnsavedEdits(doc.getState()))).toEqual([true, false]);
  input.doc.changes.undo();
  expect([input.text(), other.text()]).toEqual(["{a:1,pin:2}", "{ }"]);
  other.doc.changes.redo();
  expect([input.text(), other.text()]).toEqual(["{ }", "{a:1,pin:2}"]);
  other.type(" ");
  input.doc.changes.undo();
  expect([input.text(), other.text()]).toEqual(["{a:1,pin:2} ", "{ }"]);
});

test("a mask of either document holds on both sides", async () => {
  const { other, comparison } = comparing('{"pin":"s1"}', '{"pin":"s2"}');
  other.doc.changes.setRules([{ path: "$.pin", mask: true }]);
  expect((await comparison.settled()).result).toMatchObject({ hasMasked: true });
  expect(JSON.stringify(await comparison.ask("page", 0, 9, false))).not.toMatch(/s\d/);
});

test("a bad path to ignore is refused, and leaves the comparison as it was", async () => {
  const { comparison, headline } = comparing('{"a":1}', '{"a":2}');
  await expect(comparison.ignore("a[")).rejects.toThrow(/JSONPath/);
  await comparison.ignore("a");
  expect((await headline()).text).toBe("Equal, apart from what is ignored");
});

test("a worker that dies is told of, and the comparison can be run again", async () => {
  const { input, comparison, headline } = comparing("1", "2");
  await headline();
  input.workers.at(-1).crash();
  expect((await headline()).text).toMatch(/^Stopped/);
  comparison.runAgain();
  expect((await headline()).text).toMatch(/^1 difference/);
});

test("the viewer steps through the differences, and shows each in either text", async () => {
  const { other, comparison } = comparing('{"a":1,"b":1}', '{"a":2,\n "b":2}');
  const viewer = new Viewer(comparison);
  viewer.resize(10, false);
  await comparison.settled();
  viewer.step(1);
  await new Promise((resolve) => viewer.act(() => viewer.showInText(1).then(resolve)));
  expect(viewer.store.getState().current).toMatchObject({ number: 1, paths: ["$.b"] });
  expect(other.doc.getState().reveal).toMatchObject({ from: { line: 2, column: 2 }, to: { line: 2, column: 7 } });
});
