/* CSV and YAML through the worker's own API. */
import { expect, test } from "vitest";
import { file } from "../../test/documents.ts";
import { encode } from "../../test/helpers.ts";
import { resolveOptions } from "../engine/options/resolve.ts";
import { format } from "../index.ts";
import { Api } from "./api.ts";

const ignore = () => {};

/** A worker that has the text as an editor's, or as a file. */
function workerWith(text, isFile = false) {
  const api = new Api();
  const content = isFile ? file("input", text) : [encode(text)];
  return {
    api,
    run: (options) => api.run({ content, contentId: 1, documentId: 1, options: resolveOptions(options) }, ignore),
    saved: async (packaging = {}) => (await api.save("", packaging, ignore)).content.toString(),
  };
}

const CSV = "Stock report\n\nsku;kg\nk1;1,5\nk2;20\n";

test("the report says what was detected, and the warnings have places in the input", async () => {
  const { api, run } = workerWith(CSV);
  expect(await run({ dialect: "csv", minify: true })).toMatchObject({
    verdict: "valid",
    csv: { delimiter: ";", hasHeader: true, titleRows: 1, hasDecimalCommas: true, rows: 2, columns: 2 },
    inputExtent: { bytes: CSV.length, lines: 6 },
    output: { syntax: "json", losses: [{ kind: "cautions", count: 1 }] },
  });
  expect((await api.warnings()).problems).toMatchObject([{ code: "csv", line: 1 }]);
});

test("each job on the same input follows its own options", async () => {
  const { api, run } = workerWith("a.b;c\n1;2\n");
  for (const options of [
    {},
    { minify: true },
    { to: "yaml" },
    { nestKeys: true, to: "yaml" },
    { nestKeys: true },
    { delimiter: "," },
  ]) {
    await run({ dialect: "csv", ...options });
    expect(api.outputText()).toBe(format("a.b;c\n1;2\n", { dialect: "csv", ...options }));
  }
});

test.each([
  ["csv", "a,b\nx,y\nz,w\n", {}, { line: 3, column: 3 }],
  ["csv", "b,a\nx,y\nz,w\n", { sortKeys: "ascending", to: "csv" }, { line: 3, column: 1 }],
  ["yaml", "- {a: x, b: y}\n- a: z\n  b: w\n", {}, { line: 3, column: 3 }],
  ["json", '[{"a":"x","b":"y"},\n{"a":"z","b":"w"}]', { to: "yaml" }, { line: 2, column: 10 }],
])("the tree of %s %j with %j shows the data and leads to the input", async (dialect, text, options, place) => {
  const { api, run } = workerWith(text);
  await run({ dialect, ...options });
  await api.explore("expandTo", [9]);
  const last = { view: "tree", row: await api.explore("lastRow", []) };
  expect(await api.explore("path", [last])).toEqual([1, "b"]);
  expect(await api.explore("inputPlace", [last])).toEqual(place);
});

test("a cursor has a path in JSON output, and none in CSV or YAML", async () => {
  const { api, run } = workerWith("a: 1\nb: 2");
  const pathAt = (view) => api.explore("path", [{ view, place: { line: 2, column: 3 } }]);
  await run({ dialect: "yaml" });
  expect([await pathAt("output"), await pathAt("input")]).toEqual([["a"], undefined]);
  await run({ dialect: "yaml", to: "yaml" });
  expect(await pathAt("output")).toBeUndefined();
});

test.each(["json", "csv", "yaml"])("a long CSV file can be read, searched and saved as %s", async (to) => {
  const rows = Array.from({ length: 60_000 }, (_, at) => `${at},"${"é, ".repeat(60)}",=n${at}`);
  const text = `id,text,name\n${rows.join("\n")}`;
  const { api, run, saved } = workerWith(text, true);
  const options = { dialect: "csv", to, sortKeys: to === "yaml" && "ascending" };
  const expected = format(text, options);
  const { output } = await run(options);
  expect(output).toMatchObject({ syntax: to, size: { bytes: Buffer.byteLength(expected) } });
  expect(output.losses).toEqual(to === "csv" ? [{ kind: "guarded", count: rows.length }] : []);
  const start = { view: "output", place: { line: 1, column: 1 } };
  expect((await api.search(start, "n59999", true, { format: "text" }, ignore)).count).toBe(1);
  const { from } = await api.explore("hit", [0]);
  expect(expected.split("\n")[from.line - 1].slice(from.column - 1)).toMatch(/^n59999/);
  expect((await saved()) === expected).toBe(true);
});

test("invalid YAML has its error, and no guesses from JSON", async () => {
  const { api, run } = workerWith("a: [1,\nb: {");
  const report = await run({ dialect: "yaml" });
  expect(report).toMatchObject({ verdict: "invalid", isPartial: false, problems: [{ code: "yaml" }] });
  expect(report.output).toBeUndefined();
  await expect(api.rewrite("repair", [[encode("a: [")], { dialect: "yaml" }], ignore)).rejects.toThrow(
    /Repair is for JSON/,
  );
});

test("too many columns leave the input valid, with the reason for having no output", async () => {
  const { run } = workerWith(`{${Array.from({ length: 100_001 }, (_, id) => `"${id}":1`)}}`);
  expect(await run({ to: "csv" })).toMatchObject({ verdict: "valid", failure: expect.stringContaining("filter") });
});

test("a download can start with a byte-order mark", async () => {
  const { run, saved } = workerWith('[{"a":"é"}]');
  await run({ to: "csv" });
  expect(await saved({ hasBom: true })).toBe("\ufeffa\né");
});

test.each([
  [{}, '{"a":{"b":1}}\n{"a":2}', [{ a: { b: 1 } }, { a: 2 }]],
  [{ quotes: "single" }, '{"a":{"b":1}}\n{"a":2}', [{ a: { b: 1 } }, { a: 2 }]],
  [{ maxDepth: 1 }, '{"a":"[Object]"}\n{"a":2}', [{ a: "[Object]" }, { a: 2 }]],
  [{ query: "$[*].a", rules: [{ path: "$..b", mask: true }] }, '{"b":"***"}\n2', [{ b: "***" }, 2]],
])("records with %j can be saved as lines or as one array, and the view stays", async (options, lines, array) => {
  const { api, run, saved } = workerWith('{"a":{"b":1}}\n{"a":2}');
  await run({ dialect: "jsonl", ...options });
  const shown = api.outputText();
  expect(await saved({ records: "lines" })).toBe(lines);
  expect(await saved({ records: "array" })).toBe(JSON.stringify(array, null, 2));
  expect(api.outputText()).toBe(shown);
});
