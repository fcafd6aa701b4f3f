import { expect, test } from "vitest";
import { file, newDocument } from "../../../../test/documents.ts";
import { openFile } from "../../document/open.ts";
import { searchOf } from "./search.ts";

/** Waits on the store and not on a clock, since code that loads on first use can take any time. */
function until(store, holds) {
  return new Promise((resolve) => {
    const check = () => holds(store.getState()) && resolve();
    store.subscribe(check);
    check();
  });
}

const hasCurrent = ({ status, current }) => status === "done" && current >= 0;

test("a step that comes while the hits are counted again is taken once one is known", async () => {
  const { doc, paste } = newDocument();
  const search = searchOf(doc);
  const state = () => search.store.getState();
  paste('["a","needle"]');
  await doc.jobs.settled();
  search.change("output", { query: "needle" });
  await until(search.store, hasCurrent);
  expect(state()).toMatchObject({ status: "done", current: 0 });
  paste('"b",', 1, 1);
  await doc.jobs.settled();
  await until(search.store, ({ status }) => status === "done");
  expect(state()).toMatchObject({ status: "done", count: 1, current: -1 });
  paste('"c",', 1, 1);
  await doc.jobs.settled();
  expect(state()).toMatchObject({ status: "running", count: 0 });
  await search.step(1);
  await until(search.store, hasCurrent);
  expect(state()).toMatchObject({ status: "done", count: 1, current: 0 });
});

async function searching(name, content, query, replacement) {
  const { doc, text, holdUp } = newDocument();
  const search = searchOf(doc);
  await openFile(doc, file(name, content));
  await doc.jobs.settled();
  search.store.setState({ replacement });
  search.change("input", { query });
  await until(doc, ({ found }) => found?.hit);
  const versions = new Set([doc.getState().input.id]);
  const textAfter = (changes) => until(doc, ({ input }) => versions.add(input.id).size > changes).then(text);
  return { search, text, textAfter, holdUp };
}

// biome-ignore format: one case a line
test.each([
  ["a.json", '["00e9","caf\\u00e9"]', "00e9", "0041", '["0041","caf\\u00e9"]'],
  ["a.json", '["a\\\\/b"]', "/", "-", '["a\\\\-b"]'],
  ["a.json", '["x"]', "x", '5" C:\\new', '["5\\" C:\\\\new"]'],
  ["a.json", '["x"]', '"x"', '{"a":1}', '[{"a":1}]'],
  ["a.json", "[null]", "null", '"x"', '["x"]'],
  ["a.json", '["a\\nb"]', "\\n", "\\t", '["a\\tb"]'],
  ["a.json", '{"a”: 1}', "”", '"', '{"a": 1}'],
  ["a.json5", "['x']", "x", `it's "`, `['it\\'s "']`],
  ["a.jsonc", "1 // x", "x", '"\\', '1 // "\\'],
  ["a.csv", "k,n\na\\/b,1", "/", "-", "k,n\na\\-b,1"],
  ["a.csv", "k,n\na-b,1", "-", ", ", 'k,n\n"a, b",1'],
  ["a.csv", "k;n\na-b;1", "-", ", ", "k;n\na, b;1"],
  ["a.csv", 'k,n\n"a-b",1', "-", '"', 'k,n\n"a""b",1'],
  ["a.csv", "k, n\n1, a-b", "-", '"', 'k, n\n1, "a""b"'],
  ["a.csv", "k,n", ",", ";", "k;n"],
  ["a.yaml", "k: a\\/b", "/", "-", "k: a\\-b"],
  ["a.yaml", "k: 'a-b'", "-", "'\\", "k: 'a''\\b'"],
  ["a.yaml", 'k: "a-b"', "-", '"\\', 'k: "a\\"\\\\b"'],
  ["a.yaml", "k: SE # c\nm: 1", "SE", "no", 'k: "no" # c\nm: 1'],
  ["a.yaml", "k: NO", "NO", '"NO"', 'k: "NO"'],
  ["a.yaml", "k: SE", "SE", "5", "k: 5"],
  ["a.yaml", "k: v1.10", "v", "", 'k: "1.10"'],
  ["a.yaml", "k: 150", "5", ".", "k: 1.0"],
  ["a.yaml", "k: 5", "5", "no", 'k: "no"'],
  ["a.yaml", "k: null", "null", "[]", "k: []"],
  ["a.yaml", "k: [a-b]", "-", ", ", 'k: ["a, b"]'],
  ["a.yaml", 'k: a "b"\n  c-d\nm: 1', "-", ": ", 'k: "a \\"b\\"\n  c: d"\nm: 1'],
  ["a.yaml", "k: |\n  a-b", "-", ': "', 'k: |\n  a: "b'],
  ["a.yaml", "k: a", "k: a", "m: [b]", "m: [b]"],
])("in %s %j, %j is replaced with %j where it is meant, and as it is meant", async (name, content, query, typed, expected) => {
  for (const command of ["replace", "replaceAll"]) {
    const { search, textAfter } = await searching(name, content, query, typed);
    expect(search.store.getState().count).toBe(1);
    search[command]();
    expect(await textAfter(1)).toBe(expected);
  }
});

test("a cell with several hits gets one pair of quotes", async () => {
  const { search, text } = await searching("a.csv", "k,n\na-b-c,d-e", "-", ",");
  await search.replaceAll();
  expect(text()).toBe('k,n\n"a,b,c","d,e"');
});

test("presses of Replace that come while one is under way each take the next hit", async () => {
  const { search, textAfter, holdUp } = await searching("a.json", '["a","b","a","a"]', "a", '"');
  const release = holdUp("rewrite");
  search.replace();
  search.replace();
  release();
  expect(await textAfter(2)).toBe('["\\"","b","\\"","a"]');
});

test("in a file with CRLF, Replace goes on to the very next hit", async () => {
  const { search, textAfter } = await searching("a.json", '[\r\n\r\n\r\n"a-a-a-a"]', "a", "b");
  search.replace();
  search.replace();
  expect(await textAfter(2)).toBe('[\n\n\n"b-b-a-a"]');
});
