import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { chunkSizes, document, SEEDED, split, text } from "../../../test/arbitraries.ts";
import { brief, encode, refusal, streamed } from "../../../test/helpers.ts";
import { isJson, mutated } from "../../../test/mutations.ts";
import { seeded } from "../../../test/random.ts";
import { format, validate } from "../../index.ts";
import { MINIFIED, Scanner } from "./scanner.ts";

function scan(chunks, records = false) {
  const scanner = new Scanner({ ...MINIFIED, records, allowSurrogates: false });
  for (const chunk of chunks) Array.from(scanner.write(chunk));
  Array.from(scanner.end());
  return scanner;
}

describe("for any document", () => {
  test("every token survives, and formatting twice changes nothing", () => {
    const check = ({ text, minified }, indent) => {
      const pretty = format(text, { indent });
      expect(format(pretty, { minify: true })).toBe(minified);
      expect(format(pretty, { indent })).toBe(pretty);
    };
    fc.assert(fc.property(document, fc.constantFrom(0, 2, 40, "\t"), check), SEEDED);
  });

  test("the layout is that of JSON.stringify", () => {
    const check = (value) => {
      expect(format(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
    };
    fc.assert(fc.property(fc.jsonValue(), check), SEEDED);
  });

  test("any split into chunks gives the same bytes", async () => {
    const check = async (input, sizes, options) => {
      expect(await streamed(split(encode(input), sizes), options)).toBe(format(input, options));
    };
    const options = fc.constantFrom(
      {},
      { minify: true },
      { newline: "\r\n", finalNewline: true },
      { sortKeys: "ascending" },
    );
    await fc.assert(fc.asyncProperty(text, chunkSizes, options, check), SEEDED);
  });

  test("the sizes are those of the text", () => {
    const check = (input, sizes) => {
      const expected = {
        bytes: encode(input).length,
        characters: [...input].length,
        lines: input.split(/\r\n?|\n/).length,
      };
      expect(scan(split(encode(input), sizes)).stats()).toMatchObject(expected);
    };
    fc.assert(fc.property(text, chunkSizes, check), SEEDED);
  });
});

test("it accepts exactly what JSON.parse accepts, and names the same fault however it is split", () => {
  const random = seeded(1);
  for (let run = 0; run < 3000; run++) {
    const input = mutated(random).toWellFormed();
    const { fault } = scan([encode(input)]);
    expect(fault === undefined, input).toBe(isJson(input));
    expect(scan(split(encode(input), [1 + (run % 7)])).fault, input).toEqual(fault);
  }
});

test.each([
  ["[1,\r\n  2,\r\n]", "trailing-comma 2:4"],
  ['["é😀"\n\n 1]', "missing-comma 1:6"],
  ['{"a" 1}', "missing-colon 1:5"],
  ["[1}", "mismatched-bracket 1:3"],
  ["[1]]", "extra-bracket 1:4"],
  ["[01]", "bad-number 1:3"],
  ['["\\x"]', "bad-escape 1:3"],
  ["[1] [2]", "multiple-documents 1:5"],
  ["[1, 2\n", "unexpected-end 1:6"],
  [" ", "empty 1:2"],
])("by itself it explains %j as %s", (input, expected) => {
  expect(brief(scan(split(encode(input), [1])).fault.problem)).toBe(expected);
});

test.each([
  ["an overlong form", [0xc0, 0xaf]],
  ["an overlong three-byte form", [0xe0, 0x9f, 0x80]],
  ["a surrogate", [0xed, 0xa0, 0x80]],
  ["a point past U+10FFFF", [0xf4, 0x90, 0x80, 0x80]],
  ["a cut character", [0xe2, 0x82]],
])("UTF-8 with %s is refused at its place", (_, bytes) => {
  expect(brief(validate(Uint8Array.from([0x22, 0x61, ...bytes, 0x22])).problems[0])).toBe("encoding 1:3");
});

test("half a surrogate pair in a string input comes out as it went in", () => {
  expect(format('["a\ud83d"]', { minify: true })).toBe('["a\ud83d"]');
});

test("stats count values, keys and depth", () => {
  expect(validate('{"a":[1,"é",null,true],"b":{}}').stats).toEqual({
    ...{ rootType: "object", nodes: 7, keys: 2, leaves: 4, maxDepth: 2, bytes: 31, characters: 30, lines: 1 },
    ...{ objects: 2, arrays: 1, strings: 1, numbers: 1, booleans: 1, nulls: 1 },
  });
  expect(validate("1").stats).toMatchObject({ rootType: "number", maxDepth: 0 });
});

test.each([{}, { sortKeys: "ascending" }, { dialect: "json5" }])(
  "nesting stops at its limit with %j",
  async (options) => {
    const nest = (depth) => "[".repeat(depth) + "]".repeat(depth);
    expect(format(nest(10_000), { ...options, minify: true })).toBe(nest(10_000));
    expect(await refusal(() => format(nest(10_001), { ...options, minify: true }))).toBe("limit 1:10001");
  },
);

test("output many times larger than a step's buffer is whole", async () => {
  const input = `${"[".repeat(700)}${"1,".repeat(400)}1${"]".repeat(700)}`;
  const expected = JSON.stringify(JSON.parse(input), null, 10);
  expect(format(input, { indent: 10 }) === expected).toBe(true);
  expect((await streamed(split(encode(input), [3]), { indent: 10 })) === expected).toBe(true);
});

test("a stream too long to keep still names its first error", async () => {
  expect(await refusal(() => streamed(split(encode(`[\n${"1,\n".repeat(500_000)}]`), [65_536])))).toBe(
    "trailing-comma 500001:2",
  );
});

test("a duplicate key is a warning that points to the first, however it is spelled", () => {
  const { valid, problems } = validate('{"é":1,\n "x":{"é":2},\n "\\u00e9":3}');
  expect([valid, ...problems.map(brief)]).toEqual([true, "duplicate-key 3:2"]);
  expect(problems[0].message).toContain("line 1, column 2");
});
