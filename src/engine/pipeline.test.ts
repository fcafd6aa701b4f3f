import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED, text } from "../../test/arbitraries.ts";
import { fed, run, style, styleFields, tinyGrain } from "../../test/pipeline.ts";
import { path, value } from "../../test/queries.ts";
import { format } from "../index.ts";
import { ALL_STAGES } from "./all-stages.ts";
import { advance, advanceToGap, START } from "./text/position.ts";
import { finish } from "./work.ts";
import { PagedOutput } from "./writer/paged.ts";

const keys = fc.uniqueArray(fc.constantFrom("a", "b", "c", "10"), { maxLength: 3 });
const actions = {
  omit: fc.boolean(),
  mask: fc.boolean(),
  pick: keys,
  keyOrder: keys,
  blankLineBefore: fc.boolean(),
  commentBefore: fc.constant("x"),
  commentAfter: fc.constant("y"),
};
const some = (fields, maxLength) =>
  fc
    .subarray(Object.keys(fields), { maxLength })
    .chain((names) => fc.record(Object.fromEntries(names.map((name) => [name, fields[name]]))));
const anyPath = fc.oneof(
  path,
  fc.constantFrom("$..*", "$..a", "$.*.*", "$[-2]", "$..[-2:]", "$..[3:0:-2]", "$..[?@ == $[0]]", "$..[?@.a == @.b]"),
  fc.constantFrom(
    "$..[?count(@..*) > 2]",
    "$[?length($) > length(@)]",
    "$..[?@[?@ == 1]]",
    "$..[?@[-1] == value($..a)]",
  ),
);
const rule = fc
  .tuple(anyPath, some(actions, 2), some(styleFields, 2))
  .map(([path, ...rest]) => Object.assign({ path }, ...rest));
const whole = {
  query: anyPath,
  maxDepth: fc.nat(3),
  unwrapRoot: fc.boolean(),
  jsonLines: fc.boolean(),
  finalNewline: fc.boolean(),
  baseIndent: fc.constant(" "),
  newline: fc.constant("\r\n"),
};
const options = fc
  .tuple(
    fc.oneof(style, some(styleFields, 3)),
    some(whole, 2),
    fc.option(anyPath, { freq: 2 }),
    fc.array(rule, { maxLength: 3 }),
  )
  .map(([top, others, query, rules]) => ({ ...top, query, ...others, rules }));

const one = fc.oneof(
  text,
  fc.array(value, { minLength: 2, maxLength: 5 }).map((each) => JSON.stringify(each)),
  fc.record({ a: value, c: value, b: value }).map((each) => JSON.stringify(each, null, 1)),
);
const input = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(one, fc.constant("json")) },
  fc
    .array(one, { minLength: 1, maxLength: 4 })
    .map((all) => [all.map((each) => format(each, { minify: true })).join("\n \r\n"), "jsonl"]),
);

test("with pieces of a few bytes, every option, rule and filter gives the same bytes and findings as with one", () => {
  const check = ([text, dialect], given, grain) =>
    void expect(run(text, { ...given, dialect }, grain)).toEqual(run(text, { ...given, dialect }));
  fc.assert(fc.property(input, options, tinyGrain, check), { ...SEEDED, numRuns: 4000 });
});

test("the tiny grain does cut a document into many pieces", () => {
  const { pipeline } = fed(
    '{"a":[1,2,3,4],"b":{"c":[5,6]},"d":7}',
    { sortKeys: "ascending" },
    { longBytes: 4, runBytes: 1, chunks: [1] },
  );
  finish(pipeline.end());
  const seen = [];
  const { pieces } = pipeline.styling.plan;
  finish(pieces.walk(true, ({ index }) => seen.push(Buffer.from(index.bytes).toString())));
  expect(seen).toEqual(["{}", '"a":[]', "1,", "2,", "3,", "4", '"b":{}', '"c":[]', "5,", "6", '"d":7']);
});

test("duplicate keys are the same in pieces of a few bytes, and in several passes", () => {
  const members = fc.array(fc.tuple(fc.constantFrom('"a"', '"\\u0061"', '"😀"', '"b"', '"c"'), text), { maxLength: 8 });
  const check = (pairs, grain) => {
    const object = `{${pairs.map((pair) => pair.join(":"))}}`;
    const { pipeline } = fed(object, {}, grain, { wants: "verdict" });
    finish(pipeline.end());
    expect(finish(new ALL_STAGES.DuplicateSearch(pipeline.open(ALL_STAGES)).finish(2))).toEqual(
      run(object, {}, undefined, "warnings").warnings,
    );
  };
  fc.assert(fc.property(members, tinyGrain, check), SEEDED);
});

test("a preview from part of the scan is a start of the output", () => {
  const check = ([text, dialect], given, grain, share) => {
    const styled = { ...given, dialect, rules: [{ path: "$" }, ...given.rules] };
    const start = Buffer.from(finish(fed(text, styled, grain, { share }).pipeline.preview()));
    expect(Buffer.from(run(text, styled).output).subarray(0, start.length)).toEqual(start);
  };
  fc.assert(fc.property(input, options, tinyGrain, fc.constantFrom(0.4, 0.7, 0.9), check), {
    ...SEEDED,
    numRuns: 1000,
  });
});

test.each([
  ['[{"b":1,"a":2},{"d":3,"c":4},{"f":5,', { sortKeys: "ascending" }, '[{"a":2,"b":1},{"c":4,"d":3}'],
  ['{"x":[{"a":1},{"a":2},{"a":3},{"a', { query: "$.x[*].a" }, "[1,2,3"],
  ['{"z":[1,2,3,4,5,6,7,8,9],"b":1,', { sortKeys: "ascending" }, "{"],
])("the preview of %s with %j is %s", (text, given, known) => {
  const { pipeline } = fed(text, { ...given, minify: true }, { longBytes: 14, runBytes: 1, chunks: [1] });
  expect(Buffer.from(finish(pipeline.preview())).toString()).toBe(known);
});

test("any range of the styled output, and any of its entries, is made again from the bookmarks", () => {
  const check = ([text, dialect], given, grain, pageBytes, from, length) => {
    const { pipeline } = fed(text, { ...given, dialect, rules: [{ path: "$" }, ...given.rules] }, grain);
    finish(pipeline.end());
    const { plan } = pipeline.styling;
    const starts = [];
    const onEntry = (_, byteOffset, number) => (starts[number] = byteOffset);
    const paged = new PagedOutput(plan, { onEntry }, { pageBytes, readBytes: 20, heldBytes: 0 });
    const output = Buffer.concat(Array.from(paged.write(), (chunk) => Buffer.from(chunk)));
    const expected = [...starts];
    expect(Buffer.from(paged.read(from, from + length))).toEqual(output.subarray(from, from + length));
    expect(Buffer.concat(Array.from(paged.chunks(from), (chunk) => Buffer.from(chunk)))).toEqual(output.subarray(from));
    expect(expected.map((_, number) => paged.entryNumber(number).byteOffset)).toEqual(expected);
    expect(paged.entryAt(from)?.number ?? -1).toBe(expected.findLastIndex((start) => start <= from));
  };
  const sizes = [fc.integer({ min: 1, max: 15 }), fc.nat(40), fc.nat(90)];
  fc.assert(fc.property(input, options, tinyGrain, ...sizes, check), { ...SEEDED, numRuns: 1000 });
});

test("a bookmark inside a short container leads on to the same output", () => {
  const rows = Array.from(
    { length: 9000 },
    (_, at) => `"k${(at * 7919) % 9001}":[[${at}],{"b":"${"é".repeat(at % 50)}","a":1}]`,
  );
  const { pipeline } = fed(`[{${rows}}]`, { sortKeys: "natural", inlineLimit: 40, keyWidth: "align" });
  finish(pipeline.end());
  const paged = new PagedOutput(pipeline.styling.plan, {}, { pageBytes: 1, readBytes: 1, heldBytes: 0 });
  const chunks = Array.from(paged.write(), (chunk) => Buffer.from(chunk));
  expect(chunks.length).toBeGreaterThan(4);
  expect(Buffer.concat(chunks).equals(paged.read(0, paged.size))).toBe(true);
});

test("the quick count of a writer's lines and characters is exact", () => {
  const check = (first, second) => {
    const start = advance(START, Buffer.from(first));
    expect(advanceToGap(start, Buffer.from(second))).toEqual({
      ...advance(start, Buffer.from(second)),
      inString: false,
    });
  };
  fc.assert(
    fc.property(
      text,
      fc.oneof(
        text,
        text.map((each) => each.replaceAll("\r", "")),
      ),
      check,
    ),
    SEEDED,
  );
});
