import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED, text } from "../../../test/arbitraries.ts";
import { parse, stringify } from "../../index.ts";

test("with no options, stringify equals JSON.stringify with two spaces", () => {
  const anything = fc.anything({
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withSparseArray: true,
    withTypedArray: true,
    stringUnit: "binary",
  });
  fc.assert(
    fc.property(anything, (value) => {
      expect(stringify(value)).toBe(JSON.stringify(value, null, 2));
    }),
    SEEDED,
  );
});

test("parse equals JSON.parse, and calls a reviver in the same order", () => {
  const check = (input) => {
    const calls = (read) => {
      const keys = [];
      return [read((key, value) => keys.push(key) && (value === null ? undefined : value)), keys];
    };
    expect(parse(input)).toEqual(JSON.parse(input));
    const plain = JSON.stringify(JSON.parse(input));
    expect(calls((reviver) => parse(plain, { reviver }))).toEqual(calls((reviver) => JSON.parse(plain, reviver)));
  };
  fc.assert(fc.property(text, check), SEEDED);
});

test("parse never touches a prototype", () => {
  const value = parse("{__proto__: {admin: true}, constructor: {prototype: {admin: true}}}", { dialect: "loose" });
  expect([value.admin, {}.admin, Object.keys(value)]).toEqual([undefined, undefined, ["__proto__", "constructor"]]);
});

const shared = { n: 1 };
const cycle = { a: shared, b: shared };
cycle.self = cycle;

// biome-ignore format: one case a line
test.each([
  ["a cycle, but not a repeat, is marked", cycle, {}, '{"a":{"n":1},"b":{"n":1},"self":"[Circular]"}'],
  ["a BigInt is its digits", [7300000000000000111n], {}, "[7300000000000000111]"],
  ["toJSON gets its key", { k: { toJSON: (key) => key } }, {}, '{"k":"k"}'],
  ["a replacer list picks keys", { a: 1, b: 2, 3: 4 }, { replacer: ["b", 3] }, '{"b":2,"3":4}'],
  ["a replacer function drops and changes", { a: 1, b: 2 }, { replacer: (key, value) => (key === "a" ? undefined : key ? value * 2 : value) }, '{"b":4}'],
  ["filter drops members and items", { a: [1, 2], b: 3 }, { filter: (holder, key) => key !== "b" && holder[key] !== 1 }, '{"a":[2]}'],
  ["transform gets written text, inner values first", { a: ["x"], pw: "y" }, { transform: (_, key, text) => (key === "pw" ? '"*"' : `<${text}>`) }, '{"a":<[<"x">]>,"pw":"*"}'],
  ["a mask reaches into a Set", [new Set([{ pw: 1 }])], { literals: true, rules: [{ path: "$..pw", mask: true }] }, '[new Set([{"pw":"***"}])]'],
  ["a method becomes a function", { f() { return 1; } }, { literals: true, transform: (_, __, text) => text.replace(/\s+/g, " ") }, '{"f":function () { return 1; }}'],
])("%s", (_, value, options, expected) => {
  expect(stringify(value, { ...options, minify: true })).toBe(expected);
});

test("with literals, parse is the inverse of stringify", () => {
  const value = {
    u: undefined,
    n: [Number.NaN, Number.NEGATIVE_INFINITY, -0],
    r: /a[/]"/gi,
    d: new Date(0),
    m: new Map([[{ k: ")" }, new Set([1])]]),
  };
  for (const style of [{}, { quotes: "single", quoteKeys: "needed" }]) {
    expect(parse(stringify(value, { literals: true, ...style }), { dialect: "loose" })).toStrictEqual(value);
  }
});

test("code comes back as text, and is never run", () => {
  expect(parse("[process.exit(1), () => { throw 1 }]", { dialect: "loose" })).toEqual([
    "process.exit(1)",
    "() => { throw 1 }",
  ]);
});

test("the deepest nesting goes both ways", () => {
  const input = "[".repeat(10_000) + "]".repeat(10_000);
  expect(stringify(parse(input), { minify: true })).toBe(input);
});

const nest = (levels, wrap, inner = 1) => Array.from({ length: levels }).reduce((value) => wrap(value), inner);
const inMap = (value) => new Map([["k", value]]);
const inSet = (value) => new Set([value]);
const TOO_DEEP = "Nesting is deeper than the limit of 10,000 levels.";

test.each([
  ["Maps", 10_000, inMap, 'new Map([["k",', "]])"],
  ["Sets", 10_000, inSet, "new Set([", "])"],
  ["Maps and arrays", 5000, (value) => inMap([value]), 'new Map([["k",[', "]]])"],
])("%s nest up to the limit, and no further", (_, levels, wrap, before, after) => {
  const [deepest, options] = [nest(levels, wrap), { literals: true, minify: true }];
  expect(stringify(deepest, options)).toBe(`${before.repeat(levels)}1${after.repeat(levels)}`);
  expect(() => stringify([deepest], options)).toThrow(TOO_DEEP);
});

test("a replacer that makes Maps without end meets the limit", () => {
  expect(() => stringify(1, { literals: true, replacer: () => new Map() })).toThrow(TOO_DEEP);
});

const [A, B] = ["a".repeat(300), "b".repeat(300)];

// biome-ignore format: one case a line
test.each([
  ["transform sees its text", [inSet(A)], { transform: (_, __, text) => text.replace(/new Set|"a/, (found) => found.toUpperCase()) }, `[NEW SET(["A${A.slice(1)}"])]`],
  ["a filter compares its text", [[inSet(A), inSet(A)], [inSet(A), inSet(B)]], { rules: [{ path: "$..[?@[0] == @[1] && length(@) == 2 && !@[0][0]]", mask: true }] }, `["***", [new Set(["${A}"]), new Set(["${B}"])]]`],
  ["inlineLimit measures its text", [inSet(A)], { rules: [{ path: "$..[?count(@.*) == 1]", arrays: "expanded", inlineLimit: 100 }] }, `[\n  new Set(["${A}"])\n]`],
])("of a long Set inside a Set, %s", (_, inner, options, expected) => {
  expect(stringify(inSet(inner), { ...options, literals: true, onWarning() {} })).toBe(`new Set([${expected}])`);
});
