import fc from "fast-check";
import { expect, test } from "vitest";
import { chunkSizes, SEEDED, split } from "../../../test/arbitraries.ts";
import { format } from "../../index.ts";
import { encodeText } from "../text/utf8.ts";
import { HeldBytes } from "./byte-source.ts";
import { Search } from "./search.ts";

const CSV = { format: "csv", delimiter: ",", hasBackslashes: false, isPadded: false };
const QUOTINGS = { csv: CSV, backslashes: { ...CSV, hasBackslashes: true } };

function searched(input, query, matchCase, sizes, format = "json") {
  const bytes = encodeText(input);
  const search = new Search(new HeldBytes(bytes), query, matchCase, QUOTINGS[format] ?? { format });
  for (const chunk of split(bytes, sizes)) search.write(chunk);
  search.write(new Uint8Array(0), true);
  return search;
}

function hitsIn(...args) {
  const search = searched(...args);
  return Array.from({ length: search.count }, (_, number) => search.hit(number));
}

// biome-ignore format: one case a line
test.each([
  ["json", '"caf\\u00E9 CAFÉ cafe"', "café", '"«caf\\u00E9» «CAFÉ» cafe"'],
  ["json", '"\\ud83d\\ude00 😀"', "😀", '"«\\ud83d\\ude00» «😀»"'],
  ["json", '"\\ud83d\\ude00 \\ude00"', "\\ude00", '"\\ud83d\\ude00 «\\ude00»"'],
  ["json", '"\\ud83d\\ude00 \\ud83d"', "\\ud83d", '"\\ud83d\\ude00 «\\ud83d»"'],
  ["json", '"a\\/b a/b a\\\\/b"', "/b", '"a«\\/b» a«/b» a\\\\«/b»"'],
  ["json", '"\\\\u00e9"', "é", '"\\\\u00e9"'],
  ["json", '"\\u00e9"', "\\u00e9", '"«\\u00e9»"'],
  ["json", '["00e9","caf\\u00e9"]', "00e9", '["«00e9»","caf\\u00e9"]'],
  ["json", '"\\n \\\\n n"', "n", '"\\n \\\\«n» «n»"'],
  ["json", `"${"\\".repeat(201)}n"`, "n", `"${"\\".repeat(201)}n"`],
  ["json", '"\\n \\\\"', "\\", '"\\n «\\\\»"'],
  ["json", '"C:\\\\x"', "c:\\x", '"«C:\\\\x»"'],
  ["json", "[7]", "]", "[7«]»"],
  ["json5", "['\\x41', '\\u{41}', 41]", "a", "['«\\x41»', '«\\u{41}»', 41]"],
  ["json5", "['//\\n'] // \\n\n/* \\n */ '\\n'", "n", "['//\\n'] // \\«n»\n/* \\«n» */ '\\n'"],
  ["csv", 'a\\/b,"\\n"', "/", 'a\\«/»b,"\\n"'],
  ["csv", 'a\\/b,"\\n"', "n", 'a\\/b,"\\«n»"'],
  ["csv", '"5"" disk",5" disk,5"" disk', '5" d', '"«5"" d»isk",«5" d»isk,5"" disk'],
  ["backslashes", '"\\"x\\\\",\\\\', "\\", '"\\"x«\\\\»",«\\»«\\»'],
  ["yaml", `a: \\n\nb: '\\n'\nc: "\\n" # \\n`, "n", `a: \\«n»\nb: '\\«n»'\nc: "\\n" # \\«n»`],
  ["yaml", 'a: "x\n  \\n"\nb: x\n  "\\n"', "n", 'a: "x\n  \\n"\nb: x\n  "\\«n»"'],
  ["yaml", '- a: |\n    "\\n"\n  b: "\\n"', "n", '- a: |\n    "\\«n»"\n  b: "\\n"'],
  ["yaml", '--- !t [x "\\n", {"a":"\\n"}]', "n", '--- !t [x "\\«n»", {"a":"\\n"}]'],
  ["yaml", "- 'it''s'\n- it''s\n- \"it\\x27s\"", "it's", "- '«it''s»'\n- it''s\n- \"«it\\x27s»\""],
  ["text", "C:\\new", "n", "C:\\«n»ew"],
])("in %s %j, search for %j finds %j", (format, input, query, expected) => {
  for (const size of [1, 1000]) {
    const bytes = Buffer.from(input);
    const cuts = hitsIn(input, query, false, [size], format).flatMap(({ from, to }) => [from, to]);
    const parts = [0, ...cuts].map((from, at) => bytes.subarray(from, cuts[at]).toString());
    expect(parts.map((part, at) => (at % 2 ? `«${part}»` : part)).join("")).toBe(expected);
  }
});

test("Match case holds for escapes too", () => {
  expect(hitsIn('"caf\\u00e9 caf\\u00c9 CAFÉ"', "café", true, [1])).toEqual([{ from: 1, to: 10 }]);
});

test("search finds what indexOf finds, however the text is split", () => {
  const letters = (maxLength) =>
    fc.string({ unit: fc.constantFrom("a", "b", "c"), minLength: 1, maxLength, size: "max" });
  const check = (input, query, sizes) => {
    expect(hitsIn(input, query, true, sizes).map(({ from }) => from)).toEqual(
      [...input.matchAll(new RegExp(query, "g"))].map(({ index }) => index),
    );
  };
  fc.assert(fc.property(letters(300), letters(3), chunkSizes, check), SEEDED);
});

test.each(["json", "yaml", "csv"])("written as %s, strings have the hits that their values have", (to) => {
  const string = fc.string({ unit: fc.constantFrom(..."n1\\\n\x01\"' #:é"), maxLength: 12 });
  const check = (strings, query, sizes) => {
    const written = format(JSON.stringify(strings.map((k) => ({ k }))), { to, guardFormulas: false });
    expect(hitsIn(written, query, true, sizes, to)).toHaveLength(strings.join(" ").split(query).length - 1);
  };
  const strings = fc.array(string, { minLength: 1, maxLength: 20, size: "max" });
  fc.assert(fc.property(strings, fc.constantFrom("n", "1", "\\", "n1"), chunkSizes, check), SEEDED);
});

test.each([1, 5, 100])("the first hit from a cursor on is found, in chunks of %i", (size) => {
  const search = searched(`a${"-".repeat(30)}a-a${"-".repeat(30)}`, "a", true, [size]);
  expect([0, 1, 31, 32, 33, 34].map((at) => search.firstFrom(at))).toEqual([0, 1, 1, 2, 2, undefined]);
});
