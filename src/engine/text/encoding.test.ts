import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { split } from "../../../test/arbitraries.ts";
import { brief, streamed } from "../../../test/helpers.ts";
import { format, validate } from "../../index.ts";

const TEXT = '{"é":"€😀"}';
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const ENCODERS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-16LE": utf16,
  "UTF-16BE": (text) => utf16(text).swap16(),
  "UTF-32LE": utf32,
  "UTF-32BE": (text) => utf32(text).swap32(),
};

test.each(Object.keys(ENCODERS))("%s gives the same result with or without a BOM, split anywhere", async (name) => {
  for (const bom of ["", "\ufeff"]) {
    const bytes = ENCODERS[name](bom + TEXT);
    expect(format(bytes)).toBe(format(TEXT));
    expect(format(ENCODERS[name](`${bom}7`))).toBe("7");
    for (const size of [1, 3, 5]) expect(await streamed(split(bytes, [size]))).toBe(format(TEXT));
  }
});

test.each([
  ["Latin-1", Buffer.from('{\n"a":"caf\xe9"}', "latin1"), "encoding 2:9", "Windows-1252"],
  ["half a UTF-16 pair", utf16('["a\ud83d"]'), "encoding 1:4", "UTF-16LE"],
  ["gzip", gzipSync("[]"), "encoding 1:1", "gzip"],
  ["an image", Buffer.from("\x89PNG\r\n", "latin1"), "encoding 1:1", "not text"],
  ["other binary data", Buffer.from([0x90, 0x91, 0x92, 1, 2, 3, 0, 0, 4]), "encoding 1:1", "not text"],
])("%s is named, never replaced", (_, bytes, expected, word) => {
  const [problem] = validate(bytes).problems;
  expect(brief(problem)).toBe(expected);
  expect(problem.message).toContain(word);
});

test.each(["\n", "\r\n", "\r"])("%j ends one line", (newline) => {
  expect(brief(validate(["[", "1,", "  2,", "]"].join(newline)).problems[0])).toBe("trailing-comma 3:4");
});

test("a range counts a string's BOM, and a column does not", () => {
  expect(validate("\ufeff[1,]").problems[0]).toMatchObject({ column: 3, from: 3, to: 4 });
});

test.each([10, 400_000])(
  "a text of %i characters that is cut inside one is not taken for another encoding",
  (count) => {
    const bytes = Buffer.from(`["${"東".repeat(count)}`);
    expect(validate(bytes.subarray(0, -1)).problems[0].message).toContain("cut off");
    expect(validate(Buffer.concat([bytes, Buffer.from('é"]', "latin1")])).problems[0].message).toContain(
      "legacy encoding",
    );
  },
);
