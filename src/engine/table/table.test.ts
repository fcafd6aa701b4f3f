import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "../../../test/arbitraries.ts";
import { encode } from "../../../test/helpers.ts";
import { seeded } from "../../../test/random.ts";
import { makeRecords } from "../../../test/records.ts";
import { format } from "../../index.ts";
import { chunksToString } from "../format.ts";
import { EntryReader } from "../tree/entries.ts";
import { Outline } from "../tree/outline.ts";
import { toJsonPath } from "../tree/paths.ts";
import { HeldBytes } from "../view/byte-source.ts";
import { Matcher } from "../view/matcher.ts";
import { finish } from "../work.ts";
import { writeExtract } from "./export.ts";
import { Hits } from "./hits.ts";
import { WAIT } from "./rows.ts";
import { sortRows } from "./sort.ts";
import { findSources } from "./sources.ts";
import { summarise } from "./summary.ts";
import { Table } from "./table.ts";

function readerOf(text, { records = false, longBytes = undefined } = {}) {
  const outline = new Outline(records, longBytes);
  outline.write(encode(text));
  outline.end();
  return new EntryReader(new HeldBytes(encode(text)), outline);
}

function tableOf(text, options) {
  const reader = readerOf(text, options);
  const table = new Table(reader, findSources(reader)[0]);
  finish(table.findColumns());
  return table;
}

function csvOf(table, part = {}, sorted = undefined) {
  const all = { first: 0, end: table.rows.count, columns: [...table.names().keys()], hasHeader: true };
  return chunksToString(writeExtract(table, { ...all, delimiter: ",", newline: "\n", ...part }, sorted));
}

test.each([
  ["the root array", '[{"a":[{"b":1},{"b":2},{"b":3}]}]', ["$", "$[0].a"]],
  [
    "the largest array of objects",
    '{"n":[1,2,3,4,5,6,7,8,9,10,11,12],"a":[{}],"r":{"data":[{"b":1},{}]}}',
    ["$.r.data", "$.a", "$", "$.n"],
  ],
  ["an object keyed by id", '{"u1":{"n":1,"t":[{}]},"u2":{"n":2}}', ["$", "$.u1.t"]],
  ["not an object of unlike parts", '{"user":{"n":1},"meta":{"l":[{"a":1}]}}', ["$.meta.l", "$"]],
  ["an array of arrays", '{"values":[[1,2],[3,4],[5,6],[7,8]],"n":1}', ["$.values", "$"]],
  ["the one array that a filter gives", '[[{"a":1}]]', ["$[0]", "$"]],
  ["the members of any other object", '{"a":1,"tags":["x"]}', ["$", "$.tags"]],
  ["nothing of a scalar", "1", []],
])("the rows are %s", (_, text, paths) => {
  expect(findSources(readerOf(text)).map(({ path }) => toJsonPath(path))).toEqual(paths);
});

test.each([
  ['{"u1":{"key":1},"=2":{"key":2,"b":{"c":[]}}}', "(key),key,b.c\nu1,1,\n'=2,2,[]"],
  ['[["a",1],["b",2,{"c":3}]]', "0,1,2.c\na,1,\nb,2,3"],
  ['{"a":1,"b":"x"}', "key,value\na,1\nb,x"],
])("%s has its own kind of columns", (text, csv) => {
  expect(csvOf(tableOf(text))).toBe(csv);
});

test("cells tell null, empty and absent apart, and are cut between characters", () => {
  const table = tableOf(`{"a":null,"b":"","c":[1, {"d":2}]}\n{"e":"${"x".repeat(296)}\\u00e9 more"}\n`, {
    records: true,
  });
  expect([...table.show(0).cells.values()]).toEqual([
    { type: "null", text: "null", byteOffset: 5 },
    { type: "string", text: "", byteOffset: 14 },
    { type: "array", text: '[1,{"d":2}]', byteOffset: 21 },
  ]);
  expect([...table.show(1).cells]).toMatchObject([[3, { text: `${"x".repeat(296)}…` }]]);
});

test("rows show before the outline is complete, and columns are added as the pass goes on", () => {
  const bytes = encode(`[${'{"a":1},'.repeat(50)}{"late":2}]`);
  const reader = new EntryReader(new HeldBytes(bytes), new Outline(false, 32));
  reader.outline.write(bytes.subarray(0, 203));
  const table = new Table(reader, findSources(reader)[0]);
  const steps = table.findColumns();
  while (steps.next().value !== WAIT);
  expect([table.rows.count, table.names(), table.show(24).cells.size]).toEqual([25, ["a"], 1]);
  reader.outline.write(bytes.subarray(203));
  reader.outline.end();
  finish(steps);
  expect([table.rows.count, table.passed, table.names()]).toEqual([51, 51, ["a", "late"]]);
});

test("the sort is stable and exact, with null and absent last in both directions", () => {
  const values = [
    "9007199254740993",
    null,
    '"item 10"',
    "1.0",
    "null",
    "9007199254740992",
    '"Item 9"',
    "1",
    "1e400",
    "2e400",
  ];
  const table = tableOf(`[${values.map((value) => (value ? `{"v":${value}}` : "{}"))}]`);
  expect([...finish(sortRows(table, 0, false)).order]).toEqual([3, 7, 5, 0, 8, 9, 6, 2, 4, 1]);
  expect([...finish(sortRows(table, 0, true)).order]).toEqual([2, 6, 9, 8, 0, 5, 3, 7, 4, 1]);
});

test("a summary counts types, gaps and equal values, and finds the exact range", () => {
  const table = tableOf(
    '[{"v":1},{"v":1.0},{"v":9007199254740992},{"v":9007199254740993},{"v":""},{"v":null},{"w":"1"}]',
  );
  expect(finish(summarise(table, 0))).toMatchObject({
    types: { number: 4, string: 1, null: 1 },
    absent: 1,
    empty: 1,
    range: ["1", "9007199254740993"],
    distinct: 5,
    commonest: [{ text: "1", count: 2 }, {}, {}, {}, {}],
  });
});

test("a search finds cells in the order of the view, and no keys or hidden columns", () => {
  const table = tableOf('[{"n":2,"ab":"x","c":"\\u0061b ab"},{"c":["AB"],"n":1,"ab":"cab"}]');
  const found = (hidden, sorted) => {
    const hits = new Hits();
    finish(hits.find(table, new Matcher("ab", false), new Set(hidden), sorted));
    return Array.from({ length: hits.count }, (_, at) => Object.values(hits.hit(at)).join(":"));
  };
  expect(found([])).toEqual(["0:2", "1:1", "1:2"]);
  expect(found([2], finish(sortRows(table, 0, false)))).toEqual(["0:1"]);
});

test("the whole table is the CSV of the conversion, and a sorted part of it has the same cells", () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.constantFrom(16, 200, 1e6),
      fc.nat(20),
      fc.boolean(),
      (seed, longBytes, first, records) => {
        const lines = makeRecords(seeded(seed), 30).map((record) => JSON.stringify(record));
        const table = tableOf(records ? lines.join("\r\n") : `[ ${lines.join(" ,\n")} ]`, { longBytes, records });
        expect(csvOf(table)).toBe(format(`[${lines}]`, { to: "csv" }));
        const part = { first, end: first + 5, columns: [0, 1], hasHeader: false };
        const rows = parse(csvOf(table))
          .slice(1)
          .map((cells) => cells.slice(0, 2));
        expect(parse(csvOf(table, part))).toEqual(rows.slice(first, first + 5));
        expect(parse(csvOf(table, part, finish(sortRows(table, 0, true))))).toEqual(
          rows.reverse().slice(first, first + 5),
        );
      },
    ),
    SEEDED,
  );
});
