import fc from "fast-check";
import { CORE_SCHEMA, load, YAML11_SCHEMA } from "js-yaml";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { document, SEEDED } from "../../../../test/arbitraries.ts";
import { planOf, run, tinyGrain } from "../../../../test/pipeline.ts";
import { path } from "../../../../test/queries.ts";
import { Workspace } from "../../pieces/workspace.ts";
import { ByteBuffer } from "../../text/byte-buffer.ts";
import { decodeText } from "../../text/utf8.ts";
import { finish } from "../../work.ts";
import { Cursor } from "../cursor.ts";
import { spellString } from "./spelling.ts";
import { prepareYaml } from "./write.ts";

function drive(scribe, cursor, bytes, onChunk = undefined) {
  let text = "";
  for (const out = new ByteBuffer(); scribe.fill(cursor, out, bytes); out.length = 0) {
    text += decodeText(out.view());
    onChunk?.(text);
  }
  return text;
}

function write(json, options = {}, grain = undefined) {
  const plan = planOf(json, options, grain);
  const scribe = finish(prepareYaml(plan));
  return { text: drive(scribe, new Cursor(plan, new Workspace()), 1024), losses: scribe.losses };
}

const READERS = [
  (text) => parse(text, { version: "1.1" }),
  (text) => parse(text, { version: "1.2", merge: true }),
  (text) => load(text, { schema: CORE_SCHEMA }),
  (text) => load(text, { schema: YAML11_SCHEMA }),
];

function expectRoundTrip(json, options = {}) {
  const { text } = write(json, options);
  for (const read of READERS)
    for (const ending of ["", options.newline ?? "\n"]) expect(read(text + ending), text).toEqual(JSON.parse(json));
}

// biome-ignore format: one case a line
test.each([
  ["an item holds its first member on its own line", '[{"a":1,"b":[2,[3,4]]},null]', {}, "- a: 1\n  b:\n    - 2\n    - - 3\n      - 4\n- null"],
  ["empty containers are in flow style", '{"a":[],"b":{},"c":[[],{}]}', {}, "a: []\nb: {}\nc:\n  - []\n  - {}"],
  ["an empty root stands alone", "{}", {}, "{}"],
  ["the indent does not widen a dash", '{"a":[{"b":{"c":1},"d":2}]}', { indent: 4 }, "a:\n    - b:\n          c: 1\n      d: 2"],
  ["an indent that YAML cannot use is two spaces", '{"a":{"b":1}}', { indent: "\t", minify: true }, "a:\n  b: 1"],
  ["the line ending is used in blocks too", '{"a":"x\\ny","b":1}', { newline: "\r\n" }, "a: |-\r\n  x\r\n  y\r\nb: 1"],
  ["digits are kept", "[7300000000000000111,6.50,-0]", {}, "- 7300000000000000111\n- 6.50\n- -0"],
  ["an exponent gets a point and a sign", "[1e5,1.50E-7,2E+3]", {}, "- 1.0e+5\n- 1.50E-7\n- 2.0E+3"],
  ["lines are a literal block", '["a\\n\\n  b\\n","c\\nd"]', {}, "- |\n  a\n\n    b\n- |-\n  c\n  d"],
  ["an end marker holds the break of a last block", '{"a":"x\\ny\\n"}', {}, "a: |\n  x\n  y\n..."],
  ["lines that a block would change are quoted", '[" a\\nb","a \\nb","a\\r\\nb","a\\nb\\n\\n"]', {}, '- " a\\nb"\n- "a \\nb"\n- "a\\r\\nb"\n- "a\\nb\\n\\n"'],
  ["a root string is never a block", '"a\\nb"', {}, '"a\\nb"'],
  ["what cannot be printed is escaped", '"\x7f\x85\u2028\ufeff\\udc4d\\u0000"', {}, '"\\u007f\\u0085\\u2028\\ufeff\\udc4d\\u0000"'],
  ["escapes that only JSON has are decoded", '"a\\/\\ud83d\\ude00"', {}, "a/😀"],
  ["a mask is a string", '{"a":[1],"b":{"c":[]}}', { rules: [{ path: "$.a", mask: true }], maxDepth: 1 }, 'a: "***"\nb: "[Object]"'],
  ["records are a list", '{"a":1}\n2', { dialect: "jsonl" }, "- a: 1\n- 2"],
  ["comments are left out", "[1, /* c */ 2]", { dialect: "jsonc" }, "- 1\n- 2"],
])("%s", (_title, json, options, text) => expect(write(json, options)).toEqual({ text, losses: [] }));

// biome-ignore format: a list of words
const AMBIGUOUS = ["NO", "y", "on", "Off", "~", "null", "", "1_000", "0o7", "0x1F", "0b1", "007", "1:30", "2001-01-01", "2001-12-14 21:59:43 -5", "<<", "=", "1e3", "e5", ".5", "+1", ".inf", ".NaN", "1.2.3", "---", "...", "-", "- a", "a: b", "a:", "a #b", " a", "a ", "*a", "&a", "!a", "%a", "@a", "`a", "[a", "{a", "|", ">", "'a", "? a", "\u00a0a"];

test.each(AMBIGUOUS)("%j is quoted, as a key and as a value", (word) => {
  const json = JSON.stringify({ [word]: word });
  expect(write(json).text).toBe(`"${word}": "${word}"`);
  expectRoundTrip(json);
});

test.each(["Norway", "a b", "http://a/b#c", "--force", "100Mi", "v1.2", "é😀", 'say "hi"', "C:\\dir", "a, [b]", "./a"])(
  "%j is plain",
  (word) => expect(write(JSON.stringify(word)).text).toBe(word),
);

test.each([1022, 1023, 1024, 1025, 3000])("a key of %i characters reads back wherever it is", (length) => {
  const key = "k".repeat(length);
  expect(write(`{"${key}":1}`).text).toBe(length > 1024 ? `? ${key}\n: 1` : `${key}: 1`);
  expectRoundTrip(JSON.stringify([{ [key]: { a: [], [key]: [1] }, [`${key}:`]: "a\nb" }]));
});

test("NaN and Infinity are YAML's own, and other values that JSON lacks are counted strings", () => {
  expect(write("[NaN, Infinity, -Infinity, undefined]", { dialect: "loose" })).toEqual({
    text: "- .nan\n- .inf\n- -.inf\n- undefined",
    losses: [{ kind: "unwritable", count: 1 }],
  });
});

const TINY = { longBytes: 0, runBytes: 1, chunks: [1] };

// biome-ignore format: one case a line
test.each([
  ["are numbered in order", '{"id":1,"\\u0069d":2,"id":3}', {}, "id: 1\nid_2: 2\nid_3: 3", 2],
  ["pass over names that the object has", '{"a":1,"a":2,"a_2":3,"a_2":4}', {}, "a: 1\na_3: 2\na_2: 3\na_2_2: 4", 2],
  ["are judged in each object alone", '{"a":{"a":1,"a":2},"a":{"a":3}}', {}, "a:\n  a: 1\n  a_2: 2\na_2:\n  a: 3", 2],
  ["are quoted if the new name needs it", '{"1":1,"1":2}', {}, '"1": 1\n"1_2": 2', 1],
  ["follow the sorted order", '{"b":1,"a":2,"b":3}', { sortKeys: "ascending" }, "a: 2\nb: 1\nb_2: 3", 1],
  ["stay if a rule omits the other", '{"a":1,"a":2}', { rules: [{ path: "$[?@ == 1]", omit: true }] }, "a: 2", 0],
  ["do not count outside the filter", '{"a":{"b":1,"b":2},"c":3}', { query: "$.c" }, "- 3", 0],
  ["count in each match", '[{"b":1,"b":2}]', { query: "$[0,0]" }, "- b: 1\n  b_2: 2\n- b: 1\n  b_2: 2", 2],
])("duplicate keys %s", (_title, json, options, text, count) => {
  const losses = count > 0 ? [{ kind: "duplicates", count }] : [];
  for (const grain of [undefined, TINY]) expect(write(json, options, grain)).toEqual({ text, losses });
});

const fragment = fc.constantFrom(
  ...AMBIGUOUS,
  ..."\n\n\n\t\r :#-_.,e0 19abxé😀\\\"'\0\x85\u2028\u3000\ufeff\uffff",
  "\ud800",
);
const string = fc.array(fragment, { maxLength: 5 }).map((parts) => parts.join(""));
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    string,
    fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.constantFrom(true, null)),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(string, tie("value"), { maxKeys: 3 }),
  ),
}));
const layout = fc.record({ indent: fc.integer({ min: 2, max: 9 }), newline: fc.constantFrom("\n", "\r\n") });

test("readers of 1.1 and 1.2 read the value back, with or without a final line break", () => {
  const check = (each, options) => expectRoundTrip(JSON.stringify(each), options);
  fc.assert(fc.property(value, layout, check), { ...SEEDED, numRuns: 1500 });
});

test("a string is spelt the same from its bytes as once decoded", () => {
  const check = (each) => void expect(write(JSON.stringify(each)).text).toBe(spellString(each));
  fc.assert(fc.property(string, check), { ...SEEDED, numRuns: 2000 });
});

const record = document.map(({ minified }) => minified);
const inputs = fc.oneof(
  fc.tuple(record, fc.constant("json")),
  fc.array(record, { minLength: 1, maxLength: 3 }).map((lines) => [lines.join("\n"), "jsonl"]),
);
const anyPath = fc.oneof(path, fc.constantFrom("$.*", "$..*", "$..a", "$..[?@ == true]"));
const rule = fc.tuple(anyPath, fc.constantFrom("omit", "mask")).map(([path, action]) => ({ path, [action]: true }));
const selections = fc.record(
  { query: anyPath, maxDepth: fc.nat(3), sortKeys: fc.constant("descending"), rules: fc.array(rule, { maxLength: 2 }) },
  { requiredKeys: [] },
);

test("rules, the filter and sorting give the YAML of the JSON that they give", () => {
  const check = ([json, dialect], options) => {
    fc.pre(dialect === "json");
    const { output } = run(json, options);
    if (output) expect(write(json, options)).toEqual(write(output));
  };
  fc.assert(fc.property(inputs, selections, check), SEEDED);
});

test("tiny pieces, and a start from any mark, give the same text", () => {
  const check = ([json, dialect], given, grain) => {
    const plan = planOf(json, { ...given, dialect }, grain);
    const scribe = finish(prepareYaml(plan));
    const [cursor, marks] = [new Cursor(plan, new Workspace()), []];
    const text = drive(scribe, cursor, 1, (before) => marks.push([before, cursor.mark()]));
    expect({ text, losses: scribe.losses }).toEqual(write(json, { ...given, dialect }));
    for (const [before, mark] of marks.reverse())
      if (mark) expect(before + drive(scribe, new Cursor(plan, new Workspace(), mark), 64)).toBe(text);
  };
  fc.assert(fc.property(inputs, selections, tinyGrain, check), SEEDED);
});
