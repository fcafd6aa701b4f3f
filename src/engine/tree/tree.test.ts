import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { chunkSizes, SEEDED, split, text } from "../../../test/arbitraries.ts";
import { encode } from "../../../test/helpers.ts";
import { format, validate } from "../../index.ts";
import { HeldBytes } from "../view/byte-source.ts";
import { EntryReader } from "./entries.ts";
import { TreeModel } from "./model.ts";
import { Outline } from "./outline.ts";
import { toJavaScript, toJsonPath, toPointer } from "./paths.ts";
import { describeRow, pathOf, readStringPart, valueText } from "./values.ts";

/** With a tiny idea of "long", so that spans and marks are used as in a huge file. */
function treeOf(input, sizes = [7], records = false) {
  const outline = new Outline(records, sizes[0] * 3);
  for (const chunk of split(encode(input), sizes)) outline.write(chunk);
  outline.end();
  return new TreeModel(new EntryReader(new HeldBytes(encode(input)), outline));
}

const labels = (tree) =>
  [...tree.rows(0, 99)]
    .map((placed) => describeRow(tree.reader, placed))
    .map(({ key, index, text }) => `${key ?? index}${text && `=${text}`}`);

test("each value has one row, and its copied JSONPath selects it", () => {
  const check = (input, sizes) => {
    const tree = treeOf(input, sizes);
    tree.expandTo(Number.POSITIVE_INFINITY);
    const { stats, problems } = validate(input);
    expect(tree.rowCount).toBe(stats.nodes);
    [...tree.rows(0, stats.nodes)].forEach(({ entry }, row) => {
      const chain = tree.chain(row);
      expect(chain.at(-1)).toEqual(entry);
      expect([...tree.rows(row, 2)]).toEqual([...tree.rows(0, row + 2)].slice(row));
      expect(tree.reveal(tree.reader.locate(entry.keyFrom))).toBe(row);
      const query = toJsonPath(pathOf(tree.reader, chain));
      // JSONPath cannot spell half a surrogate pair, and a duplicate key's path selects its twins too.
      if (query.includes("\\udc4d")) return;
      const matches = format(input, { query, jsonLines: true }).split("\n");
      const value = format(valueText(tree.reader, entry), { minify: true });
      expect(matches).toContain(value);
      if (problems.length === 0) expect(matches).toHaveLength(1);
    });
  };
  fc.assert(fc.property(text, chunkSizes, check), { ...SEEDED, numRuns: 200 });
});

test("rows show values as written", () => {
  expect(labels(treeOf('{"a":0.0,"a":"  <b>","__proto__":[ ],"":false}'))).toEqual([
    "0",
    "a=0.0",
    'a="  <b>"',
    "__proto__",
    "=false",
  ]);
});

test("records are the items of a root array", () => {
  const tree = treeOf('{"a":1}\r\n\n"x"\n[2]\n', [2], true);
  tree.expandTo(2);
  expect(labels(tree)).toEqual(["0", "0", "a=1", '1="x"', "2", "0=2"]);
});

test("what is open is found again by its key after an edit", () => {
  const before = treeOf('{"a":[1],"b":[[2]]}');
  before.setOpen(2, true);
  const after = treeOf('{"new":[0],"a":[1],"b":[[2],3]}');
  after.restore(before.state);
  expect(labels(after)).toEqual(["0", "new", "a", "b", "0", "1=3"]);
});

test("in a large object, what was open is looked for only near its old place", () => {
  const members = Array.from({ length: 9000 }, (_, at) => `"k${at}":["${"x".repeat(1000)}"]`);
  const before = treeOf(`{${members}}`, [65_536]);
  before.setOpen(8001, true);
  const rowsAfter = (added) => {
    const after = treeOf(`{${'"new":1,'.repeat(added)}${members}}`, [65_536]);
    after.restore(before.state);
    return after.rowCount - added;
  };
  expect([rowsAfter(0), rowsAfter(3), rowsAfter(100)]).toEqual([9002, 9002, 9001]);
});

test("Expand reaches the entries that were read after the tree was first shown", () => {
  const bytes = new TextEncoder().encode(`[${Array(100).fill("[1]")}]`);
  const outline = new Outline(false, 8);
  outline.write(bytes.subarray(0, 50));
  const tree = new TreeModel(new EntryReader(new HeldBytes(bytes), outline));
  outline.write(bytes.subarray(50));
  outline.end();
  tree.expandTo(2);
  expect(tree.rowCount).toBe(201);
});

test("a long string is read whole, in parts that split no character", () => {
  const tree = treeOf(`"${"é\\ud83d\\ude00\\\\\\n".repeat(9000)}"`, [4096]);
  const parts = [readStringPart(tree.reader, tree.reader.root())];
  while (parts.at(-1).next) parts.push(readStringPart(tree.reader, tree.reader.root(), parts.at(-1).next));
  expect(parts.length).toBeGreaterThan(3);
  expect(parts.every((part) => part.text.isWellFormed())).toBe(true);
  expect(parts.map((part) => part.text).join("")).toBe("é😀\\\n".repeat(9000));
});

test("each form of a path is quoted in its own way", () => {
  const path = ["unit price", "a.b/c", 0, "ok", `~'"\n`];
  expect(toPointer(path)).toBe(`/unit price/a.b~1c/0/ok/~0'"\n`);
  expect(toJsonPath(path)).toBe(String.raw`$['unit price']['a.b/c'][0].ok['~\'"\n']`);
  expect(toJavaScript(path)).toBe(String.raw`data["unit price"]["a.b/c"][0].ok["~'\"\n"]`);
});

test("the previews of rows that lie far apart cost no reads of their own", () => {
  const input = JSON.stringify(Array.from({ length: 10 }, (_, id) => ({ id, text: "x".repeat(300_000), end: true })));
  const tree = treeOf(input, [10_000]);
  tree.expandTo(1);
  const read = vi.spyOn(tree.reader.source, "read");
  const previews = Array.from(tree.rows(1, 10), (placed) => describeRow(tree.reader, placed).preview);
  expect(previews[9]).toBe(`id: 9, text: "${"x".repeat(39)}…, …`);
  expect(read.mock.calls.length).toBeLessThanOrEqual(11);
});
