import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { SEEDED, text } from "../../../test/arbitraries.ts";
import { parse } from "../../index.ts";

const DIALECTS = ["json", "jsonc", "json5", "jsonl", "loose"];
const deep = (levels) => "[".repeat(levels) + "]".repeat(levels);

function outcome(input, options) {
  try {
    return { value: parse(input, options) };
  } catch ({ name, problems }) {
    return { name, problems };
  }
}

/** A reviver makes `parse` read through the index. */
function expectAsWithReviver(input) {
  for (const dialect of DIALECTS)
    expect(outcome(input, { dialect })).toEqual(outcome(input, { dialect, reviver: (_, value) => value }));
}

test("with no reviver, values and errors are the same in every dialect and encoding", () => {
  const noise = fc.constantFrom("\n", "\n", "\r\n", "\r", " ", "\t", "\ufeff", "\u00a0", ",", "[", "]", '"\ud800"');
  const inputs = fc.array(fc.oneof(text, noise), { maxLength: 4 }).map((parts) => parts.join(""));
  const check = (input) => {
    for (const form of [input, Buffer.from(input), Buffer.from(input, "utf16le")]) expectAsWithReviver(form);
  };
  fc.assert(fc.property(inputs, check), SEEDED);
});

test.each([
  ["two BOMs", "\ufeff\ufeff1"],
  ["two BOMs in bytes", Buffer.from("\ufeff\ufeff1")],
  ["a byte that is not UTF-8", Uint8Array.of(0x22, 0xe9, 0x22)],
  ["a surrogate in bytes", Uint8Array.of(0x22, 0xed, 0xa0, 0x80, 0x22)],
  ["blank lines alone", "\n \n"],
  ["a record with a CR in it", "[1,\r2]\n3"],
  ["a line of other space", "1\n\u00a0\n2"],
])("%s is read as it is with a reviver", (_, input) => expectAsWithReviver(input));

test.each([
  ["arrays", deep(10_001)],
  ["objects", `${'{"a":'.repeat(10_001)}1${"}".repeat(10_001)}`],
  ["a member that a duplicate key replaces", `{"a":${deep(10_000)},"a":1}`],
  ["arrays after brackets in a string", `["\\"]]]",${deep(10_000)}]`],
  ["arrays after an escaped backslash", `["\\\\",${deep(10_000)}]`],
])("the limit of nesting holds for %s", (_, input) => {
  for (const dialect of DIALECTS) expect(() => parse(input, { dialect })).toThrow("limit of 10,000 levels");
});

test.each([
  ["json", '\ufeff{"a":null}', { a: null }],
  ["json", `["${"[".repeat(10_001)}"]`, ["[".repeat(10_001)]],
  ["json5", "null", null],
  ["jsonl", "1\r\n\n[2]\n", [1, [2]]],
])("a strict string is not encoded (%s, case %#)", (dialect, input, expected) => {
  const encode = vi.spyOn(TextEncoder.prototype, "encode");
  const value = parse(input, { dialect });
  const calls = encode.mock.calls.length;
  encode.mockRestore();
  expect([value, calls]).toEqual([expected, 0]);
});
