import { expect, test } from "vitest";
import { newDocument } from "../../test/documents.ts";
import { format } from "../index.ts";

const INPUT = JSON.stringify({
  a: [{ b: 1 }],
  items: [
    { id: 7, name: "x1", tags: ["t"] },
    { id: 8, name: "y" },
  ],
  "content-type": "text",
  stock: { 2026: 40 },
  "a/b": { "c d": 2 },
  data: { own: 3 },
  secret: { pin: 1 },
});

async function filtered(typed, rules = []) {
  const { doc, paste, output } = newDocument();
  paste(INPUT);
  doc.changes.setRules(rules);
  doc.changes.setQuery(typed);
  const text = await output();
  const ask = (method, given) => doc.engine.call((api) => api[method](given));
  return { text, ask, ...doc.getState().result.report };
}

test.each([
  [".a[0]", "$.a[0]", '[{"b":1}]'],
  ["a[0].b", "$.a[0].b", "[1]"],
  ["a.0.b", "$.a[0].b", "[1]"],
  [".items[].id", "$.items[*].id", "[7,8]"],
  ["data?.items?.[0]?.id", "$.items[0].id", "[7]"],
  [".items.[1].id", "$.items[1].id", "[8]"],
  ["$.content-type", "$['content-type']", '["text"]'],
  ['."a/b"."c d"', "$['a/b']['c d']", "[2]"],
  ["..id", "$..id", "[7,8]"],
  ["/items/0/id", "$.items[0].id", "[7]"],
  ["/stock/2026", "$.stock['2026']", "[40]"],
  ["/a~1b/c d", "$['a/b']['c d']", "[2]"],
  ['data["a/b"]["c d"]', '$["a/b"]["c d"]', "[2]"],
  ["data.own", "$.data.own", "[3]"],
  ["data.data.own", "$.data.own", "[3]"],
  ["items[?@.id > 7].name", "$.items[?@.id > 7].name", '["y"]'],
])("%s is read as %s", async (typed, queryPath, text) => {
  expect(await filtered(typed)).toMatchObject({ queryPath, text, queryError: undefined });
  expect(() => format(INPUT, { query: typed })).toThrow(/Did you mean \$/);
});

test("the library's error suggests the path", () => {
  expect(() => format("1", { query: ".items[].id" })).toThrow(/starts with \$\. Did you mean \$\.items\[\*\]\.id\?$/);
});

test.each([
  ["$.items[?@.id=7]", "==", "$.items[?@.id==7]"],
  ["items[?@.name==='a=b']", "==", "$.items[?@.name=='a=b']"],
  ["$.items.length", "no .length", "$.items[*]"],
  ["$.items[?@.tags.length > 0]", "length(@", "$.items[?length(@.tags) > 0]"],
  ["$.items[?match(@.name, 'x\\d')]", "[0-9]", "$.items[?match(@.name, 'x[0-9]')]"],
  ["$.items[?match(@.name, '[a\\\\d]+')]", "[0-9]", "$.items[?match(@.name, '[a0-9]+')]"],
  ["data.items.map(x => x.id)", "no JavaScript", undefined],
  [".items[] | select(.id > 7 and .name) | .id", "pipe", "$.items[?@.id > 7 && @.name].id"],
  ['items[?name=="y" && .id>1]', "starts with @", '$.items[?@.name=="y" && @.id>1]'],
  ["items[?@.name==y]", "needs quotes", "$.items[?@.name=='y']"],
  [".items | keys", "pipe", undefined],
])("%s gets a hint of its own", async (typed, words, path) => {
  expect((await filtered(typed)).queryHint).toEqual({ text: expect.stringContaining(words), path });
});

test.each([
  ["$.a[?@.b >", '[[{"b":1}]]'],
  ["a[0].", '[{"b":1}]'],
  ["[", INPUT],
])("the half-typed %s shows as much as is a path", async (typed, text) => {
  expect(await filtered(typed)).toMatchObject({ text, queryError: expect.stringContaining("ends too soon") });
});

test.each([
  ["$.items[*].nmae", { reached: "$.items[*]", keys: ["id", "name", "tags"], suggestion: "$.items[*].name" }],
  ["$.items.id", { reached: "$.items", items: 2, suggestion: "$.items[*].id" }],
  ["$.pin", { reached: "$", suggestion: "$..pin" }],
  ["$.a[5].b", { reached: "$.a", step: "[5]", items: 1 }],
])("%s stops where it should", async (path, stop) => {
  expect(await (await filtered(path)).ask("explainFilter", path)).toMatchObject(stop);
});

test.each([
  ["it", ["items"]],
  ["$.con", ["$['content-type']"]],
  ["items.", ["items[*]"]],
  [".items[].", [".items[].id", ".items[].name", ".items[].tags"]],
  ["$.items[?@.na", ["$.items[?@.name"]],
  ["$..ta", ["$..tags", "$..data"]],
  ["/a~1b/", ["/a~1b/c d"]],
  ["secret.", []],
  ["", ["$.a[*].b", "$.a[?@.b >= 1]", "$.a[0:3]", "$..b"]],
])("%j is completed, without what is masked", async (typed, texts) => {
  const { ask } = await filtered("", [{ path: "$.secret", mask: true }]);
  expect((await ask("completeFilter", typed)).map(({ text }) => text)).toEqual(texts);
});
