/* The library as release 0.1.0 gave it. Additions pass; a change or a removal fails. */
import { expect, test } from "vitest";
import * as library from "../../dist/lib/index.js";
import { cases } from "../helpers.ts";
import { STYLE_FILE } from "./stored.ts";

const { JsonError, createFormatStream, format, parse, repair, stringify, validate } = library;
/** The outputs are the release's own. */
const { input, defaults, ruleDefaults, rows } = cases("release-options");

test.each(["JsonError", "createFormatStream", "format", "parse", "repair", "stringify", "validate"])(
  "%s is exported",
  (name) => expect(library).toHaveProperty(name, expect.any(Function)),
);

test.each(rows.map(({ options, output }) => [options, output]))("%j writes what it did", async (options, output) => {
  expect(format(input, options)).toBe(output);
  expect(await new Response(new Blob([input]).stream().pipeThrough(createFormatStream(options))).text()).toBe(output);
});

test("each option takes its default by name, in a rule too", () => {
  expect(format(input, { ...defaults, rules: [{ path: "$", ...ruleDefaults }] })).toBe(rows[0].output);
});

test("an exported style file is an options object", () => {
  expect(format('{"pw":1}', JSON.parse(STYLE_FILE))).toBe("{\n 'pw': '***'\n}");
});

test("validate gives the verdict, the problems and the counts", () => {
  expect(validate(new TextEncoder().encode('{a:[1,"é",true,null],a:{}}'), { dialect: "json5" })).toMatchObject({
    valid: true,
    problems: [{ code: "duplicate-key", severity: "warning", line: 1, column: 22, from: 21, to: 22 }],
    stats: {
      ...{ rootType: "object", nodes: 7, keys: 2, leaves: 4, maxDepth: 2, bytes: 27, characters: 26, lines: 1 },
      ...{ objects: 2, arrays: 1, strings: 1, numbers: 1, booleans: 1, nulls: 1 },
    },
  });
  expect(validate(`[${"01,".repeat(1002)}1]`)).toMatchObject({ valid: false, unlisted: 2 });
});

test("repair gives the text and each fix", () => {
  expect(repair("[1,]")).toMatchObject({
    text: "[1]",
    fixes: [{ code: "trailing-comma", edits: [{ from: 2, to: 3, insert: "" }], guess: false, removes: false }],
  });
});

test("parse and stringify take their own options", () => {
  expect(parse("[1.50,]", { dialect: "jsonc", reviver: (_, value, { source }) => source ?? value })).toEqual(["1.50"]);
  const options = {
    minify: true,
    literals: true,
    replacer: ["a", "b", "c"],
    filter: (_, key) => key !== "b",
    transform: (_, key, text) => (key === "c" ? `[${text}]` : text),
  };
  expect(stringify({ a: /x/, b: 1, c: 2, d: 3 }, options)).toBe('{"a":/x/,"c":[2]}');
});

test("a fault in the input is a JsonError, and one in the options a TypeError", () => {
  expect(() => format("[1,]")).toThrow(JsonError);
  expect(() => format("[1,]")).toThrow(expect.objectContaining({ problems: [expect.objectContaining({ column: 3 })] }));
  for (const options of [{ nope: 1 }, { indent: -1 }, { query: "a" }])
    expect(() => format("1", options)).toThrow(TypeError);
});
