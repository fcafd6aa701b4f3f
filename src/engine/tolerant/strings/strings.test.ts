import { expect, test } from "vitest";
import { repair, validate } from "../../../index.ts";

const raw = String.raw;

// biome-ignore format: one case a line
test.each([
  ["markup", '{"h": "<a href="x" id="">z</a>", "n": 1}', { h: '<a href="x" id="">z</a>', n: 1 }],
  ["code on several lines", '{"c": "f("a", "b")\n  return {"k": "v"}\n", "n": 1}', { c: 'f("a", "b")\n  return {"k": "v"}\n', n: 1 }],
  ["a list of quotations", '{"a": "say "yes", "no", or "so"", "b": ["x "y" z", "w"]}', { a: 'say "yes", "no", or "so"', b: ['x "y" z', "w"] }],
  ["a quoted comma", '{"s": "split(",")", "n": 1}', { s: 'split(",")', n: 1 }],
  ["doubled quotes", '{"a": "said ""hi"" ok", "b": "x="" y="""}', { a: 'said "hi" ok', b: 'x="" y=""' }],
  ["a closer in quotes", '{"a": "use "}" here", "b": ["a "] b", "c"]}', { a: 'use "}" here', b: ['a "] b', "c"] }],
  ["names and formulas beside others", raw`["CORP\alice", "CORP\nick", "2 \times 3"]`, [raw`CORP\alice`, raw`CORP\nick`, raw`2 \times 3`]],
  ["inches", '{"a": "27"", "b": "a 5" disk"}', { a: '27"', b: 'a 5" disk' }],
  ["apostrophes", "{'a': 'it's', 'b': 'the dogs' bowl'}", { a: "it's", b: "the dogs' bowl" }],
  ["a number among numbers", '[{"id": 1}, {"id": 2"}]', [{ id: 1 }, { id: 2 }]],
  ["a number among strings", '[{"id": "1"}, {"id": 2"}]', [{ id: "1" }, { id: "2" }]],
  ["a pattern beside another", raw`{"a": "\d+\n", "b": "\bcat\b", "c": "one\ntwo"}`, { a: raw`\d+\n`, b: raw`\bcat\b`, c: "one\ntwo" }],
  ["a path in a sentence", raw`{"a": "\d", "b": "see C:\temp\new now\nor later"}`, { a: raw`\d`, b: "see C:\\temp\\new now\nor later" }],
  ["a share", raw`["\\host\data\new"]`, [raw`\\host\data\new`]],
  ["escapes that a logger wrote", raw`["caf\xc3\xa9 \x1b[0m"]`, ["café \x1b[0m"]],
  ["a cut after half of a pair", raw`["a\ud83d\ud`, ["a"]],
  ["a piece that holds a colon", "['(see: '\n 'b: c)']", ["(see: b: c)"]],
  ["mixed quotes on two lines", `{\n  "host": "files.example.com',\n  'user": "me"\n}`, { host: "files.example.com", user: "me" }],
  ["pieces in Python", "{'a': 'x' 'y', 'b': ['p' 'q', None]}", { a: "xy", b: ["pq", null] }],
])("a guess that is flagged restores %s", (_, input, expected) => {
  const { text, fixes } = repair(input);
  expect(JSON.parse(text)).toEqual(expected);
  expect(fixes.some(({ guess }) => guess)).toBe(true);
});

test.each([
  ["a path with valid escapes, where no other backslash is raw", raw`{"a": "C:\temp\new",}`, { a: "C:\temp\new" }],
  ["JavaScript's escapes in JavaScript", raw`{a: '\x64'}`, { a: "d" }],
  ["the items of an array that NumPy printed", "['a' 'b' 'c']", ["a", "b", "c"]],
])("nothing is made of %s", (_, input, expected) => {
  expect(JSON.parse(repair(input).text)).toEqual(expected);
});

test.each(["json5", "loose"])("%s warns of each string that loses a backslash", (dialect) => {
  const { valid, problems } = validate(raw`["C:\Users", '\d', "a\_b", "\x41\'"]`, { dialect });
  expect([valid, problems.map(({ message }) => message.slice(0, 2))]).toEqual([true, ["\\U", "\\d", "\\_"]]);
});
