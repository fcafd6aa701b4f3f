import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SEEDED } from "../../../../test/arbitraries.ts";
import { LIMITS } from "../../limits.ts";
import type { ReadOptions } from "../../options/types.ts";
import { JsonError, type Problem } from "../../problem.ts";
import { Source } from "../../source.ts";
import { inputOf } from "../../task.ts";
import { decodeText, encodeText } from "../../text/utf8.ts";
import type { Translation } from "../format.ts";
import type { CsvLayout } from "./layout.ts";
import { readCsv } from "./read.ts";
import type { CsvSizes } from "./rows.ts";

type Text = string | Uint8Array;
type CsvOptions = Omit<ReadOptions, "dialect">;
type Options = Partial<CsvOptions>;

const DEFAULTS: CsvOptions = { delimiter: null, header: true, inferTypes: true, nestKeys: false };
const TINY: Partial<CsvSizes> = { blockBytes: 1, pageBytes: 1, heldBytes: 0 };

function read(
  text: Text,
  options: Options = {},
  sizes?: Partial<CsvSizes>,
): { json: string; warnings: Problem[]; translation: Translation & { layout: CsvLayout } } {
  const steps = readCsv(inputOf(new Source(text)), { ...DEFAULTS, ...options }, sizes);
  let step = steps.next();
  while (!step.done) step = steps.next();
  const json = Array.from(step.value.write(), (chunk) => decodeText(chunk)).join("");
  return { json, warnings: step.value.cautions.problems, translation: step.value };
}

function outcome(text: Text, options?: Options, sizes?: Partial<CsvSizes>): Problem | [string, Problem[]] {
  try {
    const { json, warnings } = read(text, options, sizes);
    return [json, warnings];
  } catch (error) {
    if (error instanceof JsonError) return error.problems[0];
    throw error;
  }
}

function expectReading(text: string, json: string, warnings: string[] = [], options: Options = {}): void {
  const problems = warnings.map((part) => expect.objectContaining({ message: expect.stringContaining(part) }));
  expect(outcome(text, options)).toEqual([json, problems]);
  expect(outcome(text, options, TINY)).toEqual([json, problems]);
}

describe("a file as people save it", () => {
  test.each<[string, string, string[]?]>([
    ["commas", "sku,kg\nk1,1.5\nø,20\n"],
    ["tabs and no last line end", "sku\tkg\nk1\t1.5\nø\t20"],
    ["mixed line ends", "sku|kg\r\nk1|1.5\rø|20\n"],
    ["a BOM, a sep line and decimal commas", "\ufeffsep=;\r\nsku;kg\r\nk1;1,5\r\n\r\nø;20\r\n"],
    ["a quoted sep line with a rare delimiter", '"sep=§"\nsku§kg\nk1§1.5\nø§20'],
    ["every cell quoted", '"sku","kg"\n"k1","1.5"\n"ø","20"'],
    ["blank rows", "\n,\nsku,kg\n\nk1,1.5\n,\n  \nø,20\n,\n"],
    ["a delimiter at the end of every line", "sku,kg,\nk1,1.5,\nø,20,\n"],
    ["a delimiter at the end of the data rows", "sku,kg\nk1,1.5,\nø,20,,\n"],
    ["Ctrl-Z and NULs at the end", `sku,kg\nk1,1.5\nø,20\r\n\x1a${"\0".repeat(500)}`],
    ["padding", 'sku , kg\n"k1", 1.5\nø   , "20"', ["spaces round all cells were dropped"]],
    ["padding in the data alone", "sku,kg\nk1, 1.5\nø, 20", ["spaces round all cells were dropped"]],
    ["titles", "Stock report,\nMay,\n,\nsku,kg\nk1,1.5\nø,20", ['2 title rows above the header: "Stock report"']],
  ])("with %s equals the clean file", (_, text, warnings) => {
    expectReading(text, '[{"sku":"k1","kg":1.5},{"sku":"ø","kg":20}]', warnings);
  });

  // biome-ignore format: a table
  test.each<[string, string, string, string[]?, Options?]>([
    ["a lone header gives no rows", "a,b\n", "[]"],
    ["short rows lack keys", "a,b\n1\n2,3\n4", '[{"a":1},{"a":2,"b":3},{"a":4}]', ["same goes for 1 more row."]],
    ["long rows lose nothing", "a,b\n1,2,\n3,4,5", '[{"a":1,"b":2},{"a":3,"b":4,"column_3":5}]', ["has 3 cells"]],
    ["odd names lose nothing", ",a,a\nx,y,z", '[{"column_1":"x","a":"y","a_2":"z"}]', ["no name", "repeated"]],
    ["a total is kept", "id,n\n1,2\nTotal,2", '[{"id":"1","n":2},{"id":"Total","n":2}]', ["looks like a total"]],
    ["a second header is kept", "a\n1\na", '[{"a":"1"},{"a":"a"}]', ["repeats the header"]],
    ["a header of numbers is doubted", "1,2\n3,4", '[{"1":3,"2":4}]', ["turn the header off"]],
    ["__proto__ is a name like any other", "__proto__.a,b\n1,2", '[{"__proto__":{"a":1},"b":2}]', [], { nestKeys: true }],
    ["special characters are escaped", 'a,"b""\n"\n5" \\,"\t\x01\r\n한"', String.raw`[{"a":"5\" \\","b\"\n":"\t\u0001\r\n한"}]`],
    ["half a surrogate pair is escaped", "\ud800,b\nx\udc00y,1", String.raw`[{"\ud800":"x\udc00y","b":1}]`],
    ["stray quotes are kept", 'a,b\n"Big" Jim,1', String.raw`[{"a":"\"Big\" Jim","b":1}]`, ["kept as written"]],
    ["backslashes escape where they must", 'a,b\n"x \\"y\\", z","5\\""', String.raw`[{"a":"x \"y\", z","b":"5\""}]`, ["backslash"]],
    ["backslashes are text where they can be", 'a,b\n"C:\\","\\\\x"', String.raw`[{"a":"C:\\","b":"\\\\x"}]`],
    ["backslashes are text where escapes do not help", 'a,b\n"x\\"y",1\n"C:\\",2', String.raw`[{"a":"\"x\\\"y\"","b":1},{"a":"C:\\","b":2}]`, ["kept as written"]],
    ["spaces in one row alone are kept", "a,b\nx, y ", '[{"a":"x","b":" y "}]'],
    ["a quoted empty string is a row", 'a\n""\n\nx', '[{"a":""},{"a":"x"}]'],
    ["one column may have decimal commas", "kg\n1,5\n2", '[{"kg":1.5},{"kg":2}]'],
    ["a comma file has no decimal commas", 'a,b\n"1,5",x', '[{"a":"1,5","b":"x"}]'],
    ["rows are arrays without a header", "1,a,\n2\n,b,", '[[1,"a"],[2],[null,"b"]]', [], { header: false }],
    ["cells are strings without types", "a;b;c\n1,234;true;", '[{"a":"1,234","b":"true","c":""}]', [], { inferTypes: false }],
    ["a given delimiter wins", "sep=,\na,b;c\nx,y;z", '[{"a,b":"x,y","c":"z"}]', [], { delimiter: ";" }],
    ["a control code may be the delimiter", "a\x01b\x01c\nx\x01y\x01z", '[{"a":"x","b":"y","c":"z"}]', [], { delimiter: "\x01" }],
    ["brackets in a header are not JSON", "[id],[n]\n1,2", '[{"[id]":1,"[n]":2}]'],
    ["a short row leaves objects out", "u.a.x,id,v.c,u.b\n1,2,3,4\n5,6", '[{"u":{"a":{"x":1},"b":4},"id":2,"v":{"c":3}},{"u":{"a":{"x":5}},"id":6}]', ["has 2 cells"], { nestKeys: true }],
    ["a dot among decimal commas is doubted", "a;b\n1,5;1.234", '[{"a":1.5,"b":1.234}]', ["may separate thousands"]],
    ["so is one among semicolons", "a;b\nx;1.234\ny;980", '[{"a":"x","b":1.234},{"a":"y","b":980}]', ["may separate thousands"]],
    ["but not beside a clear decimal point", "a;b\n2.5;1.234", '[{"a":2.5,"b":1.234}]'],
    ["nor among tabs", "a\tb\nx\t1.234", '[{"a":"x","b":1.234}]'],
    ["a title that passes for the header is doubted", "Client;Lee\nsku;n\nk;1\nl;2", '[{"Client":"sku","Lee":"n"},{"Client":"k","Lee":"1"},{"Client":"l","Lee":"2"}]', ["looks like a header"]],
    ["a missing value is no header", "a,b\nx,n/a\ny,1\nz,2", '[{"a":"x","b":"n/a"},{"a":"y","b":"1"},{"a":"z","b":"2"}]'],
  ])("%s", (_, text, json, warnings, options) => {
    expectReading(text, json, warnings, options);
  });

  test("the layout says what was found", () => {
    const layout = { delimiter: ";", hasHeader: true, titleRows: 1, hasDecimalCommas: true, rows: 2, columns: 2 };
    expect(read("Catch\n\nname;kg;\nSei;1,5;\n\nLyr;2;").translation.layout).toMatchObject(layout);
  });
});

test.each<[string[], string, string?]>([
  [
    ["7300000000000000111", "6.50", "-0", "1E+400", "", '""', "null"],
    "7300000000000000111,6.50,-0,1E+400,null,null,null",
  ],
  [["TRUE", "False", "", "null"], "true,false,null,null"],
  [["null", ""], "null,null"],
  [["", '""'], '"",""'],
  [["x", "null", ""], '"x","null",""'],
  [["1", "true"], '"1","true"'],
  ...["007", "+4930", "1.", ".5", "1e", "-", "NULL", "2024-01-31", "1,2,3", "1.234.567"].map(
    (cell): [string[], string] => [["1", cell], `"1","${cell}"`],
  ),
  [["1,5", "-20", "1,234", "2,5E-3", "null", ""], "1.5,-20,1.234,2.5E-3,null,null"],
  [["0,123", "1,234"], "0.123,1.234"],
  [["1234,567"], "1234.567"],
  [["1.234,5", "2.000", "1.000.000"], "1234.5,2000,1000000"],
  [["1,234", "12"], '"1,234","12"', "may have a decimal comma or a thousands separator"],
  [["1,234.5", "1,234,567"], '"1,234.5","1,234,567"', "seems to have a thousands separator"],
  [["1,5", "2.5"], '"1,5","2.5"', "mixes decimal commas and dots"],
  [["1,5", "2.500"], '"1,5","2.500"', "mixes decimal commas and dots"],
])("the column %j is %s", (cells, values, warning) => {
  const { json, warnings } = read(cells.map((cell) => `k;${cell}\n`).join(""), { header: false, delimiter: ";" });
  expect(json.replace(/\["k",|\]/g, "").slice(1)).toBe(values);
  expect(warnings).toMatchObject(warning ? [{ message: expect.stringContaining(warning) }] : []);
});

test("the last row of a long file still decides a column's type", () => {
  expect(read(`a,b\n${"1,2\n".repeat(100_000)}x,2`).json.slice(0, 17)).toBe('[{"a":"1","b":2},');
});

describe("problems", () => {
  const latin1 = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));

  test.each<[string, Text, Partial<Problem>]>([
    ["nothing", "", { code: "empty" }],
    ["blank rows", "sep=,\n\n,,\n", { code: "empty" }],
    ["JSON", '[\n{"a":1,"b":2}]', { code: "csv", message: expect.stringContaining("looks like JSON") }],
    ["JSON Lines", '{"a":1,"b":2}\n{"a":3,"b":4}', { code: "csv" }],
    ["a web page", "<!DOCTYPE html>\n<p>a,b", { code: "csv" }],
    ["a binary file", latin1("ab\x01\x02\x03\x04\x05c"), { code: "encoding", from: 0, to: 0 }],
    ["a legacy byte", latin1("a,b\n1,\xa35\n"), { code: "encoding", line: 2, column: 3, from: 6, to: 7 }],
    ["a legacy byte in a title", latin1("K\xf8b\n\na,b\n1,2"), { code: "encoding", line: 1, column: 2 }],
    ["an unclosed quote", '\ufeffa,b\r😀,"x\r1,2', { code: "unterminated-string", line: 2, column: 3, from: 8, to: 9 }],
    ["a long row", `a,b\n1,${"x".repeat(39)}\n1,2`, { code: "limit", line: 2, column: 1 }],
    ["a long last row", `a,b\n1,${"x".repeat(39)}`, { code: "limit", line: 2, column: 1 }],
    ["a quote that stays open for long", `a,b\n1,"${"x,y\n".repeat(99)}`, { code: "limit", line: 2, column: 3 }],
  ])("%s is an error with its place", (_, text, problem) => {
    for (const sizes of [{}, TINY])
      expect(outcome(text, {}, { ...sizes, rowBytes: 40 })).toMatchObject({ severity: "error", ...problem });
  });

  test("a row may be as long as the limit", () => {
    expect(read(`a\r\n${"x".repeat(40)}\r\ny`, {}, { ...TINY, rowBytes: 40 }).translation.layout.rows).toBe(2);
  });

  test("a row may be as wide as the limit, and no wider", () => {
    const row = `${"1,".repeat(LIMITS.columns - 1)}1`;
    const options = { header: false, delimiter: "," };
    expect(read(row, options).json).toBe(`[[${row}]]`);
    expect(outcome(`1,2\n${row},1`, options)).toMatchObject({ code: "limit", line: 2 });
  });

  test("warnings have their places, and those past the limit are counted", () => {
    const { problems, unlisted } = read(`\ufeffé,${"a,".repeat(LIMITS.problems + 5)}a`).translation.cautions;
    expect(problems[0]).toMatchObject({ code: "duplicate-key", severity: "warning", column: 5, from: 5, to: 6 });
    expect([problems.length, unlisted]).toEqual([LIMITS.problems, 5]);
  });
});

test.each([{}, TINY])("an offset in the JSON leads to its row or cell, with the sizes %j", (sizes) => {
  const text = 'Title\n\nu.a,n,u.b\nx,1,y\n\n"p\nq",22,z\n';
  const { json, translation } = read(text, { nestKeys: true }, sizes);
  const offsets = ["[", '{"u":{"a":"x', '"y"', '"n":1', '"p', '"b":"z"', "22"].map((part) => json.indexOf(part));
  const originals = ["u.a", "x", "y", "1", '"p', "z", "22"].map((part) => text.indexOf(part));
  expect(translation.toOriginal(offsets)).toEqual(originals);
});

test("both passes pause in a long run of blank rows", () => {
  const steps = readCsv(inputOf(new Source(`a,b\n${"\n".repeat(1000)}1,2`)), DEFAULTS, {
    blockBytes: 100,
    pageBytes: 100,
  });
  let [step, pauses] = [steps.next(), 0];
  for (; !step.done; step = steps.next()) pauses++;
  expect(Math.min(pauses, [...step.value.write()].length)).toBeGreaterThanOrEqual(5);
  expect(step.value.reached).toBe(1007);
});

describe("for any input", () => {
  const textOf = (units: string[], maxLength: number): fc.Arbitrary<string> =>
    fc.string({ unit: fc.constantFrom(...units), maxLength, size: "max" });
  const noise = textOf([...'ab1.,,;\t""\\ \r\n\né😀', "true", "1,5"], 40);
  const options = fc.record({
    header: fc.boolean(),
    nestKeys: fc.boolean(),
    delimiter: fc.constantFrom(null, ",", "é"),
  });
  const small = fc.integer({ min: 1, max: 30 });
  const sizes = fc.record({ blockBytes: small, pageBytes: small, heldBytes: small });

  test("the cells of sound CSV are those that csv-parse finds", () => {
    const cell = fc.tuple(textOf([...'a1,;\t|"\\ \r\né😀→'], 6), fc.boolean());
    const rows = fc.array(fc.tuple(cell, cell, fc.constantFrom("\n", "\r\n", "\r")), { minLength: 1 });
    const property = fc.property(rows, fc.constantFrom(...",;\t|→"), sizes, (table, delimiter, tiny) => {
      const spell = ([text, isQuoted]: [string, boolean]): string =>
        isQuoted || /["\r\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
      const text = table.map(([a, b, end]) => [spell(a), "x", spell(b), "y"].join(delimiter) + end).join("");
      const { json } = read(encodeText(text), { delimiter, header: false, inferTypes: false }, tiny);
      expect(JSON.parse(json)).toEqual(parse(text, { delimiter, record_delimiter: ["\r\n", "\n", "\r"] }));
    });
    fc.assert(property, SEEDED);
  });

  test("the result is JSON or an error, and the same for blocks of any size", () => {
    const property = fc.property(noise, options, sizes, (text, given, tiny) => {
      const result = outcome(text, given);
      if (Array.isArray(result)) JSON.parse(result[0]);
      expect(outcome(text, given, tiny)).toEqual(result);
    });
    fc.assert(property, SEEDED);
  });

  test("any range of the bytes is what was written", () => {
    const property = fc.property(noise, options, sizes, fc.nat(60), fc.nat(60), (text, given, tiny, from, length) => {
      fc.pre(Array.isArray(outcome(text, given)));
      const { json, translation } = read(text, given, tiny);
      const written = encodeText(json);
      expect(translation.bytes.size).toBe(written.length);
      expect(translation.bytes.read(from, from + length)).toEqual(written.subarray(from, from + length));
      expect(translation.bytes.read(0, written.length)).toEqual(written);
    });
    fc.assert(property, SEEDED);
  });
});
