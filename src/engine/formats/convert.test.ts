/* CSV and YAML as the library and the pipeline give them. Each reader and writer has its own tests beside it. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { chunkSizes, document, SEEDED, split } from "../../../test/arbitraries.ts";
import { brief, cases, encode, refusal, streamed } from "../../../test/helpers.ts";
import { planOf, run, tinyGrain } from "../../../test/pipeline.ts";
import { compare, createPatch, format, parse, stringify, validate } from "../../index.ts";
import { ALL_STAGES } from "../all-stages.ts";
import { PagedText } from "../view/paged-text.ts";
import { finish } from "../work.ts";
import { Transcriber } from "./transcriber.ts";

test.each(cases("convert"))("$name", async ({ input, options, output }) => {
  expect(format(input, options)).toBe(output);
  expect(await streamed(split(encode(input), [1]), options)).toBe(output);
});

const rows = fc.array(document, { minLength: 1, maxLength: 4 }).map((all) => `[${all.map(({ text }) => text)}]`);
const target = fc.constantFrom("csv", "yaml");
const selections = fc.record(
  {
    query: fc.constantFrom("$[*]", "$..*", "$..a"),
    sortKeys: fc.constant("descending"),
    maxDepth: fc.nat(3),
    header: fc.boolean(),
    finalNewline: fc.boolean(),
    rules: fc.constantFrom([{ path: "$..a", mask: true }], [{ path: "$..b", omit: true }]),
  },
  { requiredKeys: [] },
);

test("pieces of any size give the same text and the same losses", () => {
  const check = (json, to, options, grain) => {
    expect(run(json, { to, ...options }, grain)).toEqual(run(json, { to, ...options }));
  };
  fc.assert(fc.property(rows, target, selections, tinyGrain, check), SEEDED);
});

test("any chunking of CSV or YAML gives the same result", async () => {
  const check = async (json, dialect, to, sizes) => {
    const text = format(json, { to: dialect });
    const options = { dialect, to, ...(dialect === "csv" && { delimiter: "," }) };
    fc.pre(validate(text, options).valid);
    expect(await streamed(split(encode(text), sizes), options)).toBe(format(text, options));
  };
  await fc.assert(fc.asyncProperty(rows, target, fc.constantFrom("json", "csv", "yaml"), chunkSizes, check), {
    ...SEEDED,
    numRuns: 100,
  });
});

test("any range of the text is made again from the bookmarks", () => {
  const check = (json, to, options, grain, from, length) => {
    const plan = planOf(json, { to, ...options }, grain);
    const first = new Transcriber(plan, finish(ALL_STAGES.scribes[to](plan)), 1);
    const paged = new PagedText(plan.pieces, () => first.fresh(), { pageBytes: 3, readBytes: 20, heldBytes: 0 });
    const whole = Buffer.concat(Array.from(paged.write(), (chunk) => Buffer.from(chunk)));
    expect(whole.toString()).toBe(run(json, { to, ...options }).output);
    expect(Buffer.from(paged.read(from, from + length))).toEqual(whole.subarray(from, from + length));
    expect(Buffer.concat(Array.from(paged.chunks(from), (chunk) => Buffer.from(chunk)))).toEqual(whole.subarray(from));
  };
  fc.assert(fc.property(rows, target, selections, tinyGrain, fc.nat(40), fc.nat(90), check), SEEDED);
});

test("written YAML reads back the same in 1.1, in 1.2 and here", () => {
  const words = fc.constantFrom("NO", "on", "1:20", "0o7", "010", "1e3", "~", "2001-01-01", "<<", "a: b", "a\nb\n", "");
  const check = (value) => {
    const json = JSON.stringify(value);
    const yaml = format(json, { to: "yaml" });
    for (const version of ["1.1", "1.2"]) expect(parseYaml(yaml, { version })).toEqual(JSON.parse(json));
    expect(parse(yaml, { dialect: "yaml" })).toEqual(JSON.parse(json));
  };
  fc.assert(fc.property(fc.dictionary(words, fc.oneof(words, fc.jsonValue({ maxDepth: 2 }))), check), SEEDED);
});

test.each([
  ["csv", "b,a\n1,x\n2,y\n"],
  ["yaml", "- {b: 1, a: x}\n- {b: 2, a: y}\n"],
])("rules, the filter and sorting act on %s", (dialect, text) => {
  const rules = [{ path: "$..a", mask: true }];
  expect(format(text, { dialect, rules, query: "$[?@.b>1]", sortKeys: "ascending", minify: true })).toBe(
    '[{"a":"***","b":2}]',
  );
  expect(format(text, { dialect, rules, to: "yaml" })).toBe('- b: 1\n  a: "***"\n- b: 2\n  a: "***"');
});

test("text that is also JSON is read in the dialect that was asked for", () => {
  expect(parse("1", { dialect: "csv", header: false })).toEqual([[1]]);
});

test("errors and warnings have their places in the input, and the sizes are the input's", async () => {
  expect(await refusal(() => format('a,b\n1,"x\n', { dialect: "csv" }))).toBe("unterminated-string 2:3");
  expect(validate("a: 1\n b: 2", { dialect: "yaml" }).problems.map(brief)).toEqual(["yaml 2:2"]);
  const { problems, stats } = validate("a: 1\nb: !Ref x\na: 2\n", { dialect: "yaml" });
  expect(problems.map(brief)).toEqual(["yaml 2:4", "duplicate-key 3:1"]);
  expect(stats).toMatchObject({ rootType: "object", keys: 3, bytes: 20, lines: 4 });
});

test.each([
  ["a: 1 # note", { dialect: "yaml" }, /comment.*\(line 1, column 6\)$/],
  ["a,a\nx,y", { dialect: "csv", sortKeys: "ascending" }, /"a" is repeated/],
  ['["=1"]', { to: "csv" }, /^The result has an apostrophe before 1 cell/],
  ['{"a":1,"a":2}', { to: "yaml" }, /^The result renames 1 duplicate key/],
  ["[1] // note", { dialect: "jsonc", to: "yaml" }, /^The result drops 1 comment/],
])("the listener hears once of %s with %j", (input, options, message) => {
  const heard = [];
  format(input, { ...options, onWarning: (each) => heard.push(each) });
  expect(heard).toEqual([expect.stringMatching(message)]);
});

test.each([{}, { sortKeys: "ascending" }])("warnings about the input count as a loss, with %j", (options) => {
  expect(run("a: 1 # note", { dialect: "yaml", ...options }).losses).toEqual([{ kind: "cautions", count: 1 }]);
});

test("parse gives a reviver all the digits of a cell", () => {
  const reviver = (key, value, { source }) => (key === "id" ? BigInt(source) : value);
  expect(parse("id\n7300000000000000111", { dialect: "csv", reviver })).toEqual([{ id: 7300000000000000111n }]);
});

test("comparison gives places in the CSV or YAML", () => {
  const place = (path, line, column) => ({ path, line, column });
  expect(compare("id,n\n1,5", "n;id\n6;1", { dialect: "csv" }).differences).toEqual([
    { kind: "changed", left: place("/0/n", 2, 3), right: place("/0/n", 2, 1) },
  ]);
  expect(JSON.parse(createPatch("a: 1", "a: 2", { dialect: "yaml" }))).toEqual([
    { op: "replace", path: "/a", value: 2 },
  ]);
});

test("stringify writes other formats, but not with a transform", () => {
  expect(stringify([{ a: 1n, m: new Map([[1, 2]]) }], { to: "csv", literals: true, minify: true })).toBe(
    'a,m\n1,"new Map([[1,2]])"',
  );
  expect(stringify({ a: "NO" }, { to: "yaml" })).toBe('a: "NO"');
  expect(() => stringify({}, { to: "yaml", transform: () => "" })).toThrow(/"transform"/);
});

test.each(["", ";;", '"', "\n", 1])("%j is refused as a delimiter", (delimiter) => {
  expect(() => format("1", { delimiter })).toThrow(/"delimiter" must be one character/);
});
