import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED, text } from "../../../test/arbitraries.ts";
import { run, style, styleFields } from "../../../test/pipeline.ts";
import { format, parse } from "../../index.ts";

const comment = fc
  .array(fc.constantFrom("*/", "*", "/", "\n", "\r", "\u2028", '"', "x", "\\", ",9"), { maxLength: 5 })
  .map((parts) => parts.join(""));
const annotations = {
  blankLineBefore: fc.boolean(),
  commentBefore: comment,
  commentAfter: comment,
  commentStyle: fc.constantFrom("line", "block"),
};
const rule = fc.record(
  { path: fc.constantFrom("$", "$.*", "$..*", "$..a", "$..[0]"), ...annotations, ...styleFields },
  { requiredKeys: ["path"] },
);
const options = fc
  .tuple(style, fc.array(rule, { maxLength: 2 }), fc.constantFrom("\n", "\r\n"))
  .map(([top, rules, newline]) => ({ ...top, rules, newline }));

test("in any style, with any comments, the output reads back as the input's value", () => {
  const check = (input, given) => {
    const output = format(input, given);
    expect(parse(output, { dialect: "loose" })).toEqual(parse(input));
    // Also as JavaScript reads it, where __proto__ in a literal is no ordinary key.
    if (!input.includes("__proto__")) expect(new Function(`return (\n${output}\n)`)()).toEqual(JSON.parse(input));
  };
  fc.assert(fc.property(text, options, check), { ...SEEDED, numRuns: 1000 });
});

test("output that the writer calls JSON, JSONC or JSON5 is that", () => {
  const check = (input, given) => {
    const { output, syntax } = run(input, given);
    const dialect = syntax === "javascript" ? "loose" : syntax;
    expect(parse(output, { dialect })).toEqual(parse(input));
  };
  fc.assert(fc.property(text, options, check), SEEDED);
});

test("the styled writer equals the scanner wherever both apply", () => {
  const plain = fc.record({
    minify: fc.boolean(),
    indent: fc.constantFrom(0, 2, 7, "\t"),
    newline: fc.constantFrom("\n", "\r\n"),
    finalNewline: fc.boolean(),
  });
  const check = (inputs, given) => {
    const lines = inputs.map((input) => format(input, { minify: true })).join("\n");
    // A rule that does nothing is enough to call for the styled writer.
    const styled = { ...given, rules: [{ path: "$" }] };
    expect(format(inputs[0], styled)).toBe(format(inputs[0], given));
    expect(format(lines, { ...styled, dialect: "jsonl" })).toBe(format(lines, { ...given, dialect: "jsonl" }));
  };
  fc.assert(fc.property(fc.array(text, { minLength: 1, maxLength: 3 }), plain, check), SEEDED);
});

test("trying a container on one line gives what measuring it does", () => {
  const layout = fc
    .tuple(style, fc.nat(60))
    .map(([{ quotes, escapes, radix, exponent, quoteKeys, minify, ...rest }, inlineLimit]) => ({
      ...rest,
      inlineLimit,
    }));
  const check = (input, given) =>
    void expect(format(input, given)).toBe(format(input, { ...given, rules: [{ path: "$" }] }));
  fc.assert(fc.property(text, layout, check), { ...SEEDED, numRuns: 1000 });
});

test("a container stays on one line exactly when that line fits", () => {
  const check = (input) => {
    const line = format(input, { arrays: "inline", objects: "inline" });
    const width = [...line].length;
    expect(format(input, { inlineLimit: width })).toBe(line);
    if (/^[[{]../s.test(line)) expect(format(input, { inlineLimit: width - 1 })).toContain("\n");
  };
  fc.assert(fc.property(text, check), SEEDED);
});

const SECRET = '{"a":{"key":"s3cret","id":1},"b":2}';

// biome-ignore format: one case a line
test.each([
  ["a short octal escape is padded before a digit", '"\\u00051\\u00008"', { escapes: "octal" }, '"\\0051\\0008"'],
  ["a long integer changes radix exactly", "7300000000000000111", { radix: 16 }, `0x${7300000000000000111n.toString(16)}`],
  ["ASCII output quotes a key that is not ASCII", '{"é":1}', { minify: true, quoteKeys: "needed", escapes: "unicode" }, '{"\\u00e9":1}'],
  ["keys sort by code point, not by UTF-16 unit", '{"😀":1,"\\uffff":2}', { minify: true, sortKeys: "ascending" }, '{"\\uffff":2,"😀":1}'],
  ["natural order compares long digit runs", '{"a100000000000000000001":1,"a100000000000000000000":2,"a9":3}', { minify: true, sortKeys: "natural" }, '{"a9":3,"a100000000000000000000":2,"a100000000000000000001":1}'],
  ["a later rule wins over a deeper one", "[[9]]", { minify: true, rules: [{ path: "$[0][0]", radix: 2 }, { path: "$[0]", radix: 8 }] }, "[[0o11]]"],
  ["a filter cannot reach into a mask", SECRET, { minify: true, query: "$..key", rules: [{ path: "$.a", mask: true }] }, "[]"],
  ["a filter cannot reach what pick leaves out", SECRET, { minify: true, query: "$.a.*", rules: [{ path: "$.a", pick: ["id"] }] }, "[1]"],
  ["a filter's match is masked", SECRET, { minify: true, query: "$..key", rules: [{ path: "$.a.key", mask: true }] }, '["***"]'],
  ["a comment keeps its container from going inline", "[[1]]", { inlineLimit: 80, rules: [{ path: "$[0][0]", commentAfter: "c" }] }, "[\n  [\n    1 // c\n  ]\n]"],
  ["a blank line comes with a break that a comment forces", "[1,2]", { arrays: "inline", rules: [{ path: "$[1]", blankLineBefore: true, commentBefore: "c" }] }, "[1,\n\n// c\n2]"],
  ["an unwrapped root has no indent", "[1,[2]]", { unwrapRoot: true }, "1,\n[\n  2\n]"],
  ["an unwrapped root keeps its comments", "// a\n[1] // b", { dialect: "jsonc", unwrapRoot: true }, "// a\n1\n// b"],
  ["paths see JSON Lines as an array", '{"a":1}\n{"a":2}', { dialect: "jsonl", query: "$[1].a", minify: true }, "[2]"],
])("%s", (_, input, given, expected) => {
  expect(format(input, given)).toBe(expected);
});

test.each([
  [{ indnt: 2 }, /Unknown option "indnt".*indent/],
  [{ indent: 41 }, /"indent" must be a whole number from 0 to 40 or a string, not 41/],
  [{ quotes: "curly" }, /"quotes" must be "double", "single" or "fewest"/],
  [{ rules: [{ path: "$", pick: "a" }] }, /"rules\[0\].pick" must be an array of strings/],
  [{ rules: [{ mask: true }] }, /"rules\[0\]" must be an object whose "path"/],
  [{ rules: [{ path: "$[" }] }, /Bad JSONPath at position 3/],
])("the bad option in %j names itself and what it allows", (given, message) => {
  expect(() => format("1", given)).toThrow(message);
});
