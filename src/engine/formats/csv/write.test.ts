import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { document, SEEDED } from "../../../../test/arbitraries.ts";
import { planOf, run } from "../../../../test/pipeline.ts";
import { format } from "../../../index.ts";
import { LIMIT_MESSAGES } from "../../limit-messages.ts";
import { LIMITS } from "../../limits.ts";
import { ShapePass } from "../../shape/pass.ts";
import { ByteBuffer } from "../../text/byte-buffer.ts";
import { decodeText } from "../../text/utf8.ts";
import { finish } from "../../work.ts";
import { Cursor } from "../cursor.ts";
import { RowCells } from "./row-cells.ts";
import { CellSpeller } from "./speller.ts";

const raw = String.raw;
const csv = (json, options = {}) => format(json, { to: "csv", ...options });

// biome-ignore format: one case a line
test.each([
  ["an object is one row", '{"a":1,"b":[]}', {}, "a,b\n1,[]"],
  ["a scalar is one row", '"x"', {}, "value\nx"],
  ["no rows give no text", "[]", { finalNewline: true }, ""],
  ["rows that are not objects", '[1,[2, "a"],null]', {}, 'value\n1\n"[2,""a""]"\nnull'],
  ["a value key beside such rows", '[1,{"value":2}]', {}, "value_2,value\n1,\n,2"],
  ["an empty row among others", '[{},{"a":1,"b":2}]', {}, "a,b\n,\n1,2"],
  ["nothing but empty rows", "[{},{}]", {}, "value\n{}\n{}"],
  ["keys in another order", '[{"a":1,"b":2,"c":3},{"c":6,"a":4}]', {}, "a,b,c\n1,2,3\n4,,6"],
  ["an object, a null and a scalar", '[{"a":{"b":1}},{"a":null},{"a":2}]', {}, "a.b,a\n1,\n,null\n,2"],
  ["duplicate keys", '[{"a":1,"a":2}]', {}, "a,a_2\n1,2"],
  ["an empty key", '{"":1}', {}, '""\n1'],
  ["escapes", raw`["\u00e9\ud83d\ude00\/\\", "a\rb"]`, {}, 'value\né😀/\\\n"a\rb"'],
  ["spaces at an end", '[" a","b ","c d"]', {}, 'value\n" a"\n"b "\nc d'],
  ["each start of a formula", raw`["@a","-1","\tx","\r","\u003d1,2",-1]`, {}, `value\n'@a\n'-1\n'\tx\n"'\r"\n"'=1,2"\n-1`],
  ["no guard", '{"=a":"=b"}', { guardFormulas: false }, "=a\n=b"],
  ["another delimiter", '{"a":"x,y","b":"x;y"}', { delimiter: ";" }, 'a;b\nx,y;"x;y"'],
  ["one that a number has", '{"a":1.5,"b":2}', { delimiter: "." }, 'a.b\n"1.5".2'],
  ["one of several bytes", '{"a":"¢","b":"¦","c":{}}', { delimiter: "¦" }, 'a¦b¦c\n¢¦"¦"¦{}'],
  ["line ends", "[1,2]", { newline: "\r\n", finalNewline: true }, "value\r\n1\r\n2\r\n"],
  ["no header", '[{"a":1},{"b":2}]', { header: false }, "1,\n,2"],
  ["arrays as rows, with no header", '[[1,"a"],[[2],null]]', { header: false }, "1,a\n[2],null"],
  ["records", '{"a":1}\n[2]', { dialect: "jsonl" }, "a,value\n1,\n,[2]"],
  ["CSV with dots in its header", "No.,u.n,a\\b\n1,2,3", { dialect: "csv" }, "No.,u.n,a\\b\n1,2,3"],
  ["CSV whose keys were nested", "u.n,a\\.b\n1,2", { dialect: "csv", nestKeys: true }, "u.n,a\\.b\n1,2"],
  ["sorted keys", '[{"b":[{"d":1,"c":2}],"a":3}]', { sortKeys: "ascending" }, 'a,b\n3,"[{""c"":2,""d"":1}]"'],
  ["masks", '[{"pw":{"a":1},"t":[{"pw":2}]}]', { rules: [{ path: "$..pw", mask: true }] }, 'pw,t\n***,"[{""pw"":""***""}]"'],
  ["omissions", '[{"a":1,"b":2}]', { rules: [{ path: "$..a", omit: true }] }, "b\n2"],
  ["the depth limit", '[{"a":{"b":1}}]', { maxDepth: 2 }, "a\n[Object]"],
])("CSV of %s", (_, json, options, expected) => {
  expect(csv(json, options)).toBe(expected);
});

// biome-ignore format: one case a line
test.each([
  ['[{"=a":"+1","b":-1}]', {}, [{ kind: "guarded", count: 2 }]],
  ["[1234567890123456,-0.1234567890123456e5]", {}, [{ kind: "digits", count: 2 }]],
  ['[123456789012345,1000000000000000000,0.000000000000000001,1.5e1234567890123456,"0","12345678901234567x"]', {}, []],
  ['["7300000000000000111","007"]', {}, [{ kind: "digits", count: 1 }, { kind: "zeros", count: 1 }]],
  ['[1.5,2,"a.b"]', { delimiter: ";" }, [{ kind: "points", count: 1 }]],
  ['{"data":[{"a":1}]}', { query: "$.data" }, [{ kind: "filter", count: 1 }, { kind: "lumped", count: 1 }]],
  ["[[1],[2]]", { header: false }, []],
  ['[{"a":1,"a":2},{"a":3,"a":4}]', {}, [{ kind: "duplicates", count: 2 }]],
  [raw`["\ud800",{"\udc00":1}]`, {}, [{ kind: "unwritable", count: 2 }]],
  ["[NaN,[NaN]] // note", { dialect: "json5" }, [{ kind: "comments", count: 1 }, { kind: "unwritable", count: 2 }]],
])("the losses of %s", (json, options, losses) => {
  expect(run(json, { to: "csv", ...options }).losses).toEqual(losses);
});

test("a program is warned of an array in one cell, and spared the tips for spreadsheets", () => {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  csv('[{"zip":"007","kg":1.5}]', { delimiter: ";", onWarning });
  csv('{"data":[{"a":1}]}', { query: "$.data", onWarning });
  expect(warnings).toEqual([expect.stringContaining("end the filter with [*]")]);
});

test("a root that is too long for one row is refused, with the advice to filter", () => {
  const json = `{"data":[${`"${"x".repeat(2 ** 16)}",`.repeat(LIMITS.writtenRowBytes / 2 ** 16)}0]}`;
  expect(() => csv(json)).toThrow(LIMIT_MESSAGES.writtenRowBytes);
});

test("some columns of some rows can be written alone, and only their cells are counted", () => {
  const plan = planOf('[{"a":"=1","b":[1],"c":"=2\\t"}]');
  const [pass, cursor, out] = [new ShapePass(), new Cursor(plan), new ByteBuffer()];
  finish(pass.takeAll(cursor));
  const speller = new CellSpeller("\t", true);
  const row = new RowCells(pass, speller, [2]);
  cursor.enter({ piece: plan.pieces.top, node: 1 }, 1);
  while (!row.take(cursor, cursor.next()));
  row.write(out);
  expect([decodeText(out.view()), speller.losses]).toEqual([`"'=2\t"`, [{ kind: "guarded", count: 1 }]]);
});

const TOKEN = /"(?:[^"\\]|\\.)*":?|[^[\]{},]+|./gsu;

/** The text of each cell that the rows should have, from their minified JSON and without the engine. */
function expectedCells(row) {
  const cells = [];
  let [arrays, array, previous] = [0, "", ""];
  for (const [token] of row.matchAll(TOKEN)) {
    if (token === "[") arrays++;
    if (arrays > 0) array += token;
    else if (token === "}" && previous === "{" && row !== "{}") cells.push("{}");
    else if (token[0] === '"' && token.at(-1) === '"') cells.push(JSON.parse(token).replace(/\p{Cs}/gu, "\\udc4d"));
    else if (!/^[{},]$|:$/.test(token)) cells.push(token);
    if (token === "]" && --arrays === 0) array = cells.push(array) && "";
    previous = token;
  }
  return cells;
}

test("an independent parser finds each scalar of a row in that row, and nothing else", () => {
  const rows = fc.array(document, { maxLength: 5 });
  const check = (documents, delimiter, newline) => {
    const all = [...documents, { text: '{"x":1,"y":2}', minified: '{"x":1,"y":2}' }];
    const text = csv(`[${all.map(({ text }) => text)}]`, { delimiter, newline, guardFormulas: false });
    const cast = (cell, { quoting }) => (cell === "" && !quoting ? null : cell);
    const [header, ...body] = parse(text, { delimiter, cast });
    expect(new Set(header).size).toBe(header.length);
    expect(body.map((cells) => cells.filter((cell) => cell !== null).sort())).toEqual(
      all.map(({ minified }) => expectedCells(minified).sort()),
    );
  };
  const delimiters = fc.constantFrom(",", ";", "\t", "7", "€");
  fc.assert(fc.property(rows, delimiters, fc.constantFrom("\n", "\r\n"), check), SEEDED);
});
