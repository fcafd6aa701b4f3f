import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SEEDED, text } from "../../../test/arbitraries.ts";
import { brief, refusal } from "../../../test/helpers.ts";
import { checkInvariants, isJson, mutated } from "../../../test/mutations.ts";
import { seeded } from "../../../test/random.ts";
import { slipMaker } from "../../../test/slips.ts";
import { format, repair, validate } from "../../index.ts";
import { readTolerantly } from "./reader.ts";
import { roughView } from "./rough.ts";

const raw = String.raw;

// biome-ignore format: one case a line
test.each([
  ["Python", "{'a': u'x', 'b': (1,), 'c': {1, 2}, 'd': Decimal('1.50'), 'e': <Foo at 0x1>}", '{"a":"x","b":[1],"c":[1,2],"d":"1.50","e":"<Foo at 0x1>"}'],
  ["a shell that ate the quotes", "{name:Ada Lovelace,url:http://x.org/a?b=1,at:2024-01-01T10:00:00Z}", '{"name":"Ada Lovelace","url":"http://x.org/a?b=1","at":"2024-01-01T10:00:00Z"}'],
  ["Java", "{a=1, b=[x, y]}", '{"a":1,"b":["x","y"]}'],
  ["Ruby", '{:a=>1, "b"=>nil, :c=>:d}', '{"a":1,"b":null,"c":"d"}'],
  ["PHP", "array('a' => 1, 'b' => [2])", '{"a":1,"b":[2]}'],
  ["the MongoDB shell", '{"_id": ObjectId("5f"), "n": NumberLong(5)}', '{"_id":"5f","n":5}'],
  ["Node.js", "{ a: [Object], b: [ 1, ... 98 more items ], c: 10n }", '{"a":"[Object]","b":[1],"c":10}'],
  ["a browser console", "Object {a: Array(2) [1, 2]}", '{"a":[1,2]}'],
  ["JavaScript", "const x = {a: `b`, c: 'd' + 'e', f: x => x};", '{"a":"b","c":"de","f":"x => x"}'],
  ["JSONP", 'callback({"a":1});', '{"a":1}'],
  ["curl", `curl -d '{"a":1}' http://x`, '{"a":1}'],
  ["an HTTP response", 'HTTP/1.1 200 OK\r\nVary: *\r\n\r\n{"a":1}', '{"a":1}'],
  ["a chat answer", 'Here it is:\n```json\n{"a": [1,]}\n```\nAsk for [more] {help}.', '{"a":[1]}'],
  ["log lines", '[INFO] got {"a":1}\n[WARN] got {"a":2}\n', '[{"a":1},{"a":2}]'],
  ["an escaped log field", raw`msg="{\"a\":\"x\\\"y\"}"`, raw`{"a":"x\"y"}`],
  ["a CSV cell", '"{""a"":""b""}"', '{"a":"b"}'],
  ["HTML entities", "{&quot;a&quot;:&quot;x &amp; y&quot;}", '{"a":"x & y"}'],
  ["a URL parameter", "%7B%22a%22%3A1%7D", '{"a":1}'],
  ["a quoted mail", '> {\n>   "a": 1\n> }', '{"a":1}'],
  ["line numbers", '1 {\n2   "a": 1\n3 }', '{"a":1}'],
  ["terminal colours", '\x1b[1m{\x1b[0m"a": \x1b[32m1\x1b[0m}', '{"a":1}'],
  ["a Chinese keyboard", '｛"a"：1，"b"：［2］｝', '{"a":1,"b":[2]}'],
  ["a word processor", "{„a“: «b», ‘c’: “it’s”, “d”: −5}", '{"a":"b","c":"it’s","d":-5}'],
  ["members with no braces", '"a": 1, "b": 2', '{"a":1,"b":2}'],
  ["a line break in a string", '{"a": "one\ntwo"}', raw`{"a":"one\ntwo"}`],
  ["JSON in a string", '{"body":"{"k":"v","m":1}","z":1}', raw`{"body":"{\"k\":\"v\",\"m\":1}","z":1}`],
  ["a path that ends in a backslash", raw`{"d":"C:\temp\","e":1}`, raw`{"d":"C:\\temp\\","e":1}`],
  ["a regular expression in a string", raw`["\d+\.\w"]`, raw`["\\d+\\.\\w"]`],
  ["a lost ] on one line", '{"a":[1,2,"b":3}', '{"a":[1,2],"b":3}'],
  ["a lost } on one line", '[{"a":1,{"a":2}]', '[{"a":1},{"a":2}]'],
  ["a record that is not closed", '{"a":1}\n{"a":2\n{"a":3}', '[{"a":1},{"a":2},{"a":3}]'],
  ["two lost closers", '{\n  "a": {\n    "b": {\n      "c": 1,\n  "d": 2\n}', '{"a":{"b":{"c":1}},"d":2}'],
  ["lost closing quotes on one line", '{"a":"one,"b":2,"c:"three"}', '{"a":"one","b":2,"c":"three"}'],
  ["lost opening quotes on one line", '{a":1,"b":two"}', '{"a":1,"b":"two"}'],
  ["a list with no commas at all", "[{} {} {} {} {} {} {} 1 2 3 4]", "[{},{},{},{},{},{},{},1,2,3,4]"],
  ["a key with no value", '{\n  "a"\n  "b":\n  "c": 2\n}', '{"a":null,"b":null,"c":2}'],
  ["a comment that is never closed", '{\n  "a": 1, /* note\n  "b": 2\n}', '{"a":1,"b":2}'],
  ["values that look like comments", '{"a": src/*.js, "b": //x.org/y, "c": 1}', '{"a":"src/*.js","b":"//x.org/y","c":1}'],
  ["templates and expressions", '{"a": {{ v }}, "b": x[0], "c": y ? 1 : 2, "d": 1,234.50}', '{"a":"{{ v }}","b":"x[0]","c":"y ? 1 : 2","d":"1,234.50"}'],
  ["a lost start", 'a": 1, "b": {"c": 2}}', '{"a":1,"b":{"c":2}}'],
  ["Python bytes", raw`b'{\n"a":"x\\ny \xc3\xa9"}\n'`, raw`{"a":"x\ny é"}`],
  ["pprint", "{'a': ('one '\n       'two')}", '{"a":"one two"}'],
  ["LaTeX", raw`["\frac \alpha\n"]`, raw`["\\frac \\alpha\n"]`],
  ["a log with times", '12:00 got {"a":1}\n12:01 got [1,2]', '[{"a":1},[1,2]]'],
  ["a cut-off chat answer", 'Here: {"b": [1, 2\n\nLet me know if you need more.', '{"b":[1,2]}'],
  ["a truncated log field", '{"b":2... (truncated)', '{"b":2}'],
  ["shorthand, computed keys and methods", "{a, b: 1, ...c, [d]: 2, e(x) { return x, 1 }}", '{"a":"a","b":1,"...c":"...c","[d]":2,"e":"e(x) { return x, 1 }"}'],
  ["expressions", "{a: 'x' + y, b: 60 * 60, c: new Date().getTime(), d: y || 'z'}", `{"a":"'x' + y","b":"60 * 60","c":"new Date().getTime()","d":"y || 'z'"}`],
  ["tuple keys and collections", "{(1, 2): set(), 'a': frozenset({3}), 'b': OrderedDict({'c': 4})}", '{"(1, 2)":[],"a":[3],"b":{"c":4}}'],
  ["a method that returns a brace", '{a: 1, f() { return "}"; }, b: 2}', raw`{"a":1,"f":"f() { return \"}\"; }","b":2}`],
  ["bare text with commas", "{note: Hello, world, n: 1}", '{"note":"Hello, world","n":1}'],
  ["an empty list with a wrong half", '[{"a": {]}, {"a": [1]}]', '[{"a":[]},{"a":[1]}]'],
  ["a missing value", '{"a":,"b":1}', '{"a":null,"b":1}'],
  ["a cut in a literal", '{"a":[tr', '{"a":[true]}'],
  ["a cut in a key", '{"a":1,"b', '{"a":1,"b":null}'],
])("repairs what comes from %s", (_, input, expected) => {
  expect(format(repair(input).text, { minify: true })).toBe(expected);
});

test.each([
  "hello world",
  "404 Not Found",
  "See [1] for {more} details.",
  "a: 1\nb: []",
  "body { color: red; }",
  "{see the attachment}",
  "[object Object]",
  "[ERROR] Connection refused",
  "[server]\nports = [80, 443]",
  'id: 1\ntags: ["a","b"]',
  '"Hello," she said.',
  "'Tis the season",
  "3, 4], [5, 6]]",
  '1, "name": "x", "z": 3}',
  '<html><script>f({"a":1})</script>',
])("refuses %j as not JSON", async (input) => {
  expect(await refusal(() => repair(input))).toBe("not-json 1:1");
});

test("repair keeps the layout, and flags guesses and removals", () => {
  const { text, fixes } = repair("{\r\n\t// note\r\n\t'a' :  010,\r\n}\r\n");
  expect(text).toBe('{\r\n\t"a" :  10\r\n}\r\n');
  expect(fixes.map(({ code, guess, removes }) => [code, guess, removes])).toEqual([
    ["comment", false, true],
    ["single-quotes", false, false],
    ["bad-number", true, false],
    ["trailing-comma", false, false],
  ]);
});

test("independent errors are each listed once, at their causes", () => {
  const input = '{\n  "a": "one,\n  "b": [1 2],\n  c:\u200b3,\n  "d": {\n    "e": 1,\n  "f": 2,\n}';
  const { problems } = validate(input);
  expect(problems.map(brief)).toEqual([
    "unterminated-string 2:8",
    "missing-comma 3:10",
    "unquoted-key 4:3",
    "invisible-character 4:5",
    "missing-bracket 6:11",
    "trailing-comma 7:9",
  ]);
  expect(problems[3].message).toContain("zero-width space (U+200B)");
});

test("the list of problems has a limit and counts the rest, while repair mends them all", () => {
  const input = `[${"1 ".repeat(2501)}]`;
  const { problems, unlisted } = validate(input);
  expect([problems.length, unlisted, repair(input).fixes.length]).toEqual([1000, 1500, 2500]);
});

test("most slips of the hand are restored and reported in place", () => {
  const value = {
    id: 7,
    owner: { name: "Ada L.", site: null, tags: ["a", "b"] },
    rows: [
      { id: 1, at: [1.5, 2] },
      { id: 2, at: [] },
    ],
    done: true,
  };
  const makeSlip = slipMaker(JSON.stringify(value, null, 2));
  const random = seeded(3);
  const slips = Array.from({ length: 600 }, () => makeSlip(random)).filter((slip) => !isJson(slip.text));
  const restored = slips.filter((slip) => JSON.stringify(JSON.parse(repair(slip.text).text)) === JSON.stringify(value));
  const near = slips.filter((slip) => Math.abs(validate(slip.text).problems[0].line - slip.line) <= 1);
  expect(restored.length / slips.length).toBeGreaterThanOrEqual(0.95);
  expect(near.length / slips.length).toBeGreaterThanOrEqual(0.95);
});

test.each([1, 2, 3, 4, 5])("the invariants hold for damaged and random input, with seed %i", (seed) => {
  const random = seeded(seed);
  for (let run = 0; run < 500; run++) {
    const input = mutated(random);
    expect(() => checkInvariants(input), JSON.stringify(input)).not.toThrow();
  }
});

test("the reader finds nothing in any valid document, in any dialect", () => {
  const check = (input, dialect) => {
    expect(readTolerantly(input, dialect).found).toMatchObject({ errors: [], conversions: [] });
  };
  fc.assert(fc.property(text, fc.constantFrom("json", "jsonc", "loose"), check), { ...SEEDED, numRuns: 1500 });
});

test("one fault does not make the reader doubt the valid text around it", () => {
  const check = (input) => {
    expect(validate(`[${input},]`).problems.map(({ code }) => code)).toEqual(["trailing-comma"]);
  };
  fc.assert(fc.property(text, check), { ...SEEDED, numRuns: 1500 });
});

test("the best-effort view indents, and keeps values apart", () => {
  expect(roughView('{"a":[1 2,tru e]/*c*/"b"}', "  ", []).text).toBe(
    '{\n  "a": [\n    1\n    2,\n    tru e\n  ]\n  /*c*/\n  "b"\n}',
  );
});

describe("a dialect", () => {
  test.each([
    ["[1,] // c", "jsonc"],
    [raw`{a: '\x41', b: +.5, c: -Infinity, \u0064: 0xF}`, "json5"],
    ["{'a': (True, None), b-c: [1 2 x], d: 010} # c", "loose"],
    ['{"a":1}\n{\n"a":2}', "loose"],
  ])("allows %j from %s on", (input, least) => {
    const dialects = ["json", "jsonc", "json5", "loose"];
    expect(dialects.filter((dialect) => validate(input, { dialect }).valid)).toEqual(
      dialects.slice(dialects.indexOf(least)),
    );
  });

  test("allows a sequence of containers only", () => {
    expect(validate("1 {}", { dialect: "loose" }).valid).toBe(false);
  });

  test("ends a JSON5 comment at any line terminator, and wants a digit by a point", () => {
    expect(format("[1,//x\u20282,\n3]", { dialect: "json5", minify: true })).toBe("[1,2,3]");
    expect(validate("[.e1]", { dialect: "json5" }).valid).toBe(false);
  });

  test("loose keeps placeholders as written", () => {
    const template = `{"a":{{name}},"b":[\${N},{{$id}}],"c":{{host}}/v1,"d":"{{x}}","e":\${H}:\${P}}`;
    expect(format(template, { dialect: "loose", minify: true })).toBe(template);
  });

  test("warns that 010 is read as octal", () => {
    expect(validate("[010]", { dialect: "loose" }).problems).toMatchObject([
      { code: "bad-number", severity: "warning" },
    ]);
  });

  test("JSON Lines has its errors by line", () => {
    const { problems } = validate('{"a":1}\n{"a":\n\n[1,]\n2 3\n', { dialect: "jsonl" });
    expect(problems.map(brief)).toEqual(["unexpected-end 2:6", "trailing-comma 4:3", "multiple-documents 5:3"]);
  });

  test("keeps a comment wherever it stands, and formats it the same again", () => {
    const output = format(
      '/* head */\n{"a" /* k */ : /* v */ 1, "b": [ // none\n], "c": 2 // last\n// end\n} // tail\n// foot',
      { dialect: "jsonc" },
    );
    expect(output).toBe(
      '/* head */\n{\n  "a": /* k */ /* v */ 1,\n  "b": [\n    // none\n  ],\n  "c": 2 // last\n  // end\n} // tail\n// foot',
    );
    expect(format(output, { dialect: "jsonc" })).toBe(output);
  });

  test("has the stats that strict JSON would", () => {
    const { bytes, characters, ...counts } = validate('{"a":[1,"x",null],"b":{}}').stats;
    expect(validate("{a:[1,'x',null,],b:{}}", { dialect: "json5" }).stats).toMatchObject(counts);
  });
});
