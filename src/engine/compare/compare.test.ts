import { describe, expect, test } from "vitest";
import { edited, shuffled } from "../../../test/edits.ts";
import { cases, encode } from "../../../test/helpers.ts";
import { seeded } from "../../../test/random.ts";
import { makeRecords } from "../../../test/records.ts";
import { sceneOf, spell } from "../../../test/scenes.ts";
import { compare, createPatch, JsonError } from "../../index.ts";
import { finish } from "../work.ts";
import { findDoubts } from "./doubts.ts";
import { listDifferences } from "./list.ts";
import { writePatch } from "./patch.ts";
import { describePatch, describeSummary } from "./words.ts";

const json = JSON.stringify;
const found = (left, right, options = {}) => compare(left, right, options).differences.map(spell);
const TINY = { longBytes: 4, runBytes: 6, chunks: [3] };
const listed = (left, right, options) => finish(listDifferences(sceneOf(left, right, options)));

describe("compare.json", () => {
  test.each(cases("compare"))("$name", ({ left, right, options, differences }) => {
    expect(found(left, right, options).sort()).toEqual(differences.toSorted());
    expect(compare(left, right, options).equal).toBe(differences.length === 0);
    const inPieces = listed(left, right, { ...options, grains: [TINY, TINY] });
    expect(inPieces.differences.map(spell).sort()).toEqual(differences.toSorted());
  });
});

const person = (name, more = {}) => ({ name, city: `${name}ville`, street: `${name} Road`, zip: `${name}1`, ...more });

// biome-ignore format: one case a line
test.each([
  ["roots that differ", "1", '"1"', {}, ["changed  "]],
  ["zero has no sign and any exponent", "[0,-0.0,0e9]", "[-0,0,0.00]", {}, []],
  ["numbers beyond a double", "[1e400,0.1]", "[10e399,0.10000000000000000001]", {}, ["changed /1 /1"]],
  ["an escaped key is the same key", '{"\\u0061":1}', '{"a":1}', {}, []],
  ["unless exact", '{"\\u0061":1}', '{"a":1}', { exact: true }, ["changed /a /a"]],
  ["key order counts when exact", '{"x":0,"a":1,"b":2}', '{"a":1,"b":2,"x":0}', { exact: true }, ["moved /x /x"]],
  ["whitespace never counts", "[1, {\n}]", "[1,{}]", { exact: true }, []],
  ["the order of duplicates counts", '{"a":1,"a":2}', '{"a":2,"a":1}', {}, ["changed /a /a", "changed /a /a"]],
  ["a duplicate that goes", '{"a":1,"b":0,"a":1}', '{"b":0,"a":1}', {}, ["removed /a -"]],
  ["repeats count with no order", "[1,1,2]", "[1,2,2]", { ignoreOrder: true }, ["changed /1 /1"]],
  ["a moved record that was edited", '[{"id":1,"v":1},{"id":2},{"id":3}]', '[{"id":2},{"id":3},{"id":1,"v":2}]', {}, ["moved /0 /2", "changed /0/v /2/v"]],
  ["the same with no id", json([person("A", { n: 1 }), person("B"), person("C")]), json([person("B"), person("C"), person("A", { n: 2 })]), {}, ["moved /0 /2", "changed /0/n /2/n"]],
  ["another id is another record", '[{"id":1,"n":5}]', '[{"id":2,"n":5}]', {}, ["removed /0 -", "added - /0"]],
  ["unless much else agrees", json([person("A", { id: 1 })]), json([person("A", { id: 2 })]), {}, ["changed /0/id /0/id"]],
  ["a reference may change in its place", '[{"userId":1,"n":5},{"userId":3}]', '[{"userId":2,"n":5},{"userId":3}]', {}, ["changed /0/userId /0/userId"]],
  ["but elsewhere it is another record", '[{"userId":1,"n":5},{"userId":3}]', '[{"userId":3},{"userId":2,"n":5}]', {}, ["removed /0 -", "added - /1"]],
  ["an id that repeats is none", '[{"id":1,"v":1},{"id":1,"v":2}]', '[{"id":1,"v":1},{"id":2,"v":2}]', {}, ["changed /1/id /1/id"]],
  ["ids are exact", '[{"id":9007199254740992,"v":1},{"id":9007199254740993,"v":2}]', '[{"id":9007199254740993.0,"v":1}]', {}, ["removed /0 -", "changed /1/v /0/v"]],
  ["an id may be an object", '[{"_id":{"$oid":"a"},"v":1},{"_id":{"$oid":"b"},"v":2}]', '[{"_id":{"$oid":"b"},"v":1}]', {}, ["removed /0 -", "changed /1/v /0/v"]],
  ["names pair records", '[{"name":"A","value":1},{"name":"B","value":2}]', '[{"name":"B","value":1}]', {}, ["removed /0 -", "changed /1/value /0/value"]],
  ["but a name may change", '[{"name":"A","value":1},{"name":"B","value":2}]', '[{"name":"C","value":1},{"name":"B","value":3}]', {}, ["changed /0/name /0/name", "changed /1/value /1/value"]],
  ["an id may be in a wrapper", '[{"type":"F","properties":{"id":1}},{"type":"F","properties":{"id":2}}]', '[{"type":"F","properties":{"id":2}},{"type":"F","properties":{"id":3}}]', {}, ["removed /0 -", "added - /1"]],
  ["strings are paired by their words", '["The quick fox runs","東京都の天気は晴れ"]', '["New line","The quick fox walks","x","東京都の天気は雨"]', {}, ["added - /0", "changed /0 /1", "added - /2", "changed /1 /3"]],
  ["a chosen key may repeat", '[{"k":1,"v":1},{"k":1,"v":2}]', '[{"k":1,"v":2},{"k":1,"v":3}]', { matchBy: "k", ignoreOrder: true }, ["changed /0/v /1/v"]],
  ["arrays without the chosen key align by themselves", '{"t":[{"a":1}]}', '{"t":[{"a":2}]}', { matchBy: "sku" }, ["changed /t/0/a /t/0/a"]],
  ["unlike records are not paired", '[{"a":1,"b":2}]', '[{"c":3,"d":4}]', {}, ["removed /0 -", "added - /0"]],
  ["overwritten values have not moved", "[0,0,0,1,0,0,1]", "[0,1,0,1,0,0,0]", {}, ["changed /1 /1", "changed /6 /6"]],
  ["distinct values have", "[1,2,3]", "[3,2,1]", {}, ["moved /2 /0", "moved /0 /2"]],
  ["one of many equal items goes", "[1,0,1,0,1,0]", "[1,0,0,1,0]", {}, ["removed /2 -"]],
  ["ignored items leave the numbers as they are", '[{"t":"x"},1]', "[2]", { ignore: ["$[?@.t=='x']"] }, ["changed /1 /0"]],
  ["an ignored field does not hinder pairing", '[{"t":1,"v":1},{"t":2,"v":2}]', '[{"t":3,"v":2},{"t":4,"v":1}]', { ignore: ["$..t"], ignoreOrder: true }, []],
  ["all may be ignored", "1", "2", { ignore: ["$"] }, []],
  ["JSON Lines is a list of records", '{"a":1}\n{"a":2}\n', '{"a":2}', { dialect: "jsonl" }, ["removed /0 -"]],
  ["values that JSON lacks", "[NaN,0x10,Infinity]", "[NaN,/*c*/16,'Infinity']", { dialect: "json5" }, ["changed /2 /2"]],
])("%s", (_, left, right, options, differences) => {
  expect(found(left, right, options)).toEqual(differences);
});

test("a place is that of the key in the text as it was written, in any encoding", () => {
  const right = Buffer.from("\ufeff// note\r\n{'é😀': 1, b: [\r\n  3]}", "utf16le");
  expect(compare(encode('{"é😀":2,\n "b":[]}'), right, { dialect: "json5" }).differences).toEqual([
    { kind: "changed", left: { path: "/é😀", line: 1, column: 2 }, right: { path: "/é😀", line: 2, column: 2 } },
    { kind: "added", right: { path: "/b/0", line: 3, column: 3 } },
  ]);
});

test("the list ends at its limit, with a count of the rest", () => {
  const numbers = Array.from({ length: 1500 }, (_, at) => at);
  const { equal, differences, unlisted } = compare("[]", json(numbers));
  expect([equal, differences.length, unlisted]).toEqual([false, 1000, 500]);
  expect(compare("[]", "[]")).toEqual({ equal: true, differences: [] });
});

test("bad input names its side, and bad options their name", () => {
  expect(() => compare("[]", "[1,]")).toThrow(JsonError);
  expect(() => compare("[]", "[1,]")).toThrow(/^Right side: .*line 1, column 3/);
  expect(() => compare("1", "1", { ignore: "$.a" })).toThrow(/"ignore" must be an array/);
  expect(() => compare("", "", { ignore: ["a["] })).toThrow(TypeError);
  expect(() => createPatch("1", "1", { exact: true })).toThrow(/Unknown option "exact"/);
});

test.each([
  ["[1]", "[ 1 ]", {}, "Equal"],
  ['{"a":1,"b":2}', '{"b":2,"a":1}', {}, "Equal. Only key order differs."],
  ['[{"a":1.0,"b":2}]', '[{"b":2,"a":1}]', {}, "Equal. Only key order and spelling differ."],
  ["[[1,2],3]", "[[2,1],3]", { ignoreOrder: true }, "Equal. Only array order differs."],
  ['{"a":1}', '{"a":2}', { ignore: ["$.a"] }, "Equal, apart from what is ignored"],
  ['{"a":1,"b":1}', '{"a":2,"c":1}', {}, "3 differences: 1 added, 1 removed, 1 changed"],
])("%s and %s are summed up", (left, right, options, words) => {
  const scene = sceneOf(left, right, options);
  expect(describeSummary(finish(listDifferences(scene)).summary, scene.criteria)).toBe(words);
});

test.each([
  ["[", "]", {}],
  ['{"a":', "}", {}],
  ["[0,", "]", { ignoreOrder: true }],
])("nesting of %s at the limit is no trouble", (open, close, options) => {
  const nest = (core) => open.repeat(10_000) + core + close.repeat(10_000);
  expect(compare(nest("1"), nest("2"), options).differences).toHaveLength(1);
  expect(compare(nest("1"), nest("1.0"), options).equal).toBe(true);
  expect(listed(nest("1"), nest("2"), { ...options, grains: [{ ...TINY, chunks: [500] }] }).summary.total).toBe(1);
  expect(createPatch(nest("1"), nest("2"))).toMatch(/"value":2}\n]$/);
});

test.each([
  ["with ids", (record) => record],
  ["with none", ({ id, ...rest }) => ({ ...rest, at: `day ${id}`, by: `user ${id % 40}` })],
])("up to five edits to records %s give no more differences than edits in 95% of runs", (_, shape) => {
  const random = seeded(14);
  const records = makeRecords(random, 105).map(shape);
  const [left, spare] = [records.slice(0, 100), records.slice(100)];
  const runs = Array.from({ length: 200 }, (_, run) => {
    const edits = 1 + (run % 5);
    return compare(json(left), json(edited(random, left, edits, spare))).differences.length <= edits;
  });
  expect(runs.filter(Boolean).length).toBeGreaterThanOrEqual(190);
});

describe("long arrays", () => {
  const grains = [0, 1].map(() => ({ longBytes: 500, runBytes: 300, chunks: [100] }));
  const numbers = Array.from({ length: 3000 }, (_, at) => at);

  test("fall into step again after each change, so that little is held", () => {
    const random = seeded(3);
    const bits = numbers.map(() => Number(random() < 0.5));
    const right = [7, ...bits.slice(0, 1500), ...bits.slice(1501), 8];
    const { summary } = listed(json(bits), json(right), { grains, caps: { held: 100 } });
    expect(summary).toMatchObject({ total: 3, isCoarse: false });
  });

  test("say when they were cut into stretches, or when a search gave up", () => {
    const texts = [numbers, shuffled(seeded(1), numbers)].map((list) => json(list));
    expect(listed(...texts, { grains }).summary).toMatchObject({ isCoarse: false, counts: { added: 0, changed: 0 } });
    expect(listed(...texts, { grains, caps: { held: 500 } }).summary.isCoarse).toBe(true);
    const digits = texts.map((text) => text.replace(/\d+(\d)/g, "$1"));
    expect(listed(...digits, { caps: { steps: 1000 } }).summary.isCoarse).toBe(true);
  });

  test("are refused rather than guessed at, where the order is ignored", () => {
    const texts = [json(numbers), json(numbers.toReversed())];
    expect(listed(...texts, { grains, ignoreOrder: true }).summary.total).toBe(0);
    expect(() => listed(...texts, { grains, ignoreOrder: true, caps: { held: 500 } })).toThrow(/limit of/);
  });
});

test("a patch has one operation a line, with values as written", () => {
  const left = '{"l":["a","b","c","d"],"n":1,"x":0}';
  expect(createPatch(left, '{"l":["d","a","c"], "n":{ "a/": 6.50, "b":"\\u00e9" }, "~":7300000000000000111}')).toBe(`[
  {"op":"move","path":"/l/0","from":"/l/3"},
  {"op":"remove","path":"/l/2"},
  {"op":"replace","path":"/n","value":{"a/":6.50,"b":"\\u00e9"}},
  {"op":"remove","path":"/x"},
  {"op":"add","path":"/~0","value":7300000000000000111}
]`);
  expect(createPatch(left, left)).toBe("[]");
});

test("a patch replaces an object in which it cannot name the key, and warns of what JSON lacks", () => {
  expect(createPatch('[{"a":1,"a":3}]', '[{"a":2,"a":3}]')).toContain('"path":"/0","value":{"a":2,"a":3}');
  expect(createPatch('{"a":1,"a":3,"b":1}', '{"a":1,"a":3,"b":2}')).toContain('"path":"/b","value":2');
  const warnings = [];
  expect(createPatch("1", "NaN", { dialect: "json5", onWarning: (text) => warnings.push(text) })).toContain(":NaN");
  expect(warnings).toEqual([expect.stringContaining("not strict JSON")]);
});

test.each([
  ['{"t":1,"a":1}', '{"t":2,"a":2,"n":{"t":3}}', { ignore: ["$..t"] }, []],
  ['{"t":1,"a":1,"b":1}', '{"t":2,"b":1,"a":1}', { ignore: ["$.t"], exact: true }, ["as a whole"]],
  ['{"a":{"t":1}}', '{"a":null}', { ignore: ["$..t"] }, ["as a whole"]],
  ['[1,"x",2]', '[1,"y",3]', { ignore: ["$[1]"] }, []],
  ['[1,"x",2]', '[2,"y",1]', { ignore: ["$[1]"] }, ["other indexes"]],
  ['[{"off":true},1]', '[{"off":false},1]', { ignore: ["$[?@.off==true]"] }, ["other indexes"]],
])("the patch from %s to %s says where it cannot leave the ignored alone", (left, right, options, words) => {
  for (const grain of [undefined, TINY]) {
    const outcome = finish(writePatch(sceneOf(left, right, { ...options, grains: [grain, grain] })));
    expect(describePatch(outcome)).toEqual(words.map((each) => expect.stringContaining(each)));
  }
});

test.each([
  [{ ignore: ["$.b", "$.nope"] }, [/^The ignored path \$\.nope matches nothing/]],
  [{ rules: [{ path: "$.a.pin", mask: true }] }, [/^new: .*\$\.\.pin would match 1 value/]],
  [{ rules: [{ path: "$.token", mask: true }] }, []],
])("%j is doubted only where it may mislead", (options, doubts) => {
  const scene = sceneOf('{"a":{"pin":1}}', '{"b":{"pin":1}}', options);
  finish(listDifferences(scene));
  expect(finish(findDoubts(scene, ["old", "new"]))).toEqual(doubts.map((each) => expect.stringMatching(each)));
});
