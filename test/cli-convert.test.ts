import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { LONG, read, run, write } from "./command.ts";

const RECORDS = '[{"a":1,"b":"x"}]';

test.each([
  ["a.csv", "a,b\n1,x\n"],
  ["a.TSV", "a\tb\n1\tx\n"],
  ["a.yaml", "- a: 1\n  b: x\n"],
  ["a.yml.gz", gzipSync("- {a: 1, b: x}")],
  ["excel.csv", Buffer.from("\ufeffa;b\r\n1;x\r\n", "utf16le")],
])("%s is read by its name", (name, content) => {
  write(name, content);
  expect(run(["--minify", name])).toEqual({ status: 0, stdout: RECORDS, stderr: "" });
});

test.each([
  ["b.csv", "a,b\n1,x\n"],
  ["b.tsv", "a\tb\n1\tx\n"],
  ["b.yml", "- a: 1\n  b: x\n"],
  ["b.jsonl", '{"a":1,"b":"x"}\n'],
])("%s is written by its name", (name, expected) => {
  write("a.csv", "a;b\n1;x\n");
  expect(run(["a.csv", "--output", name])).toMatchObject({ status: 0, stderr: "" });
  expect(read(name)).toBe(expected);
});

test("--delimiter reads the input, and a .tsv still gets tabs", () => {
  write("a.csv", "a:b\n1:x\n");
  run(["a.csv", "--delimiter", ":", "--output", "b.tsv"]);
  expect(read("b.tsv")).toBe("a\tb\n1\tx\n");
  expect(run(["--validate", "a.csv", "--delimiter", ":"]).stderr).toBe("");
});

test("--to wins over the name, with a warning", () => {
  expect(run(["--to", "csv", "--output", "b.json"], RECORDS).stderr).toMatch(/the result is CSV, which is not/);
});

test("what the format changes is said, and the output has no colours", () => {
  expect(run(["--to", "csv", "--delimiter", "tab"], '{"a":"=1","b":2}', { env: { FORCE_COLOR: "1" } })).toEqual({
    status: 0,
    stdout: "a\tb\n'=1\t2\n",
    stderr: "<stdin>: the result has an apostrophe before 1 cell that a spreadsheet would run as a formula\n",
  });
});

test.each([
  [["--write", "a.yaml"], 2, /--write is for JSON, and this is read as YAML/],
  [["--check", "a.yaml"], 2, /--check is for JSON/],
  [["--repair", "a.yaml"], 2, /--repair is for JSON/],
  [["--write", "--to", "yaml", "a.yaml"], 2, /--write keeps each file's format/],
  [["a.yaml", "--output", "a.yaml"], 1, /left as it was/],
  [["--to", "csv", "a.yaml", "b.json"], 2, /takes one input/],
  [["--write", "."], 0, /1 file: 1 changed/],
])("%j leaves a YAML file alone", (args, status, message) => {
  write("a.yaml", "a: 1 # note\n");
  write("b.json", RECORDS);
  expect(run(args)).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
  expect(read("a.yaml")).toBe("a: 1 # note\n");
});

test.each([
  ["id,name\n1,Ann\n2,Bo\n", "This looks like CSV. To read it so, use --dialect csv."],
  ["name: Ann\ntags:\n  - x\n", "This looks like YAML. To read it so, use --dialect yaml."],
])("%j gets a hint", (input, hint) => {
  expect(run([], input)).toMatchObject({ status: 1, stderr: expect.stringContaining(hint) });
});

test("an error shows its line of the CSV, and nothing is written", () => {
  const { status, stdout, stderr } = run(["--dialect", "csv"], 'a,b\n1,"x\n');
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/^<stdin>:2:3: This quote is not closed.*\n {4}1,"x\n {6}\^\n$/);
});

test("a long pipe goes to CSV and back", () => {
  const csv = run(["--to", "csv", "--query", "$[?@.n]"], LONG).stdout;
  expect(csv === `n\n${"1234567890\n".repeat(600_000)}`).toBe(true);
  const json = run(["--dialect", "csv", "--minify"], csv + csv.slice(2)).stdout;
  expect(json === `[${Array(1_200_000).fill('{"n":1234567890}')}]`).toBe(true);
});

test("a comparison reads each side by its name", () => {
  write("a.csv", "a,b\n1,x\n");
  write("b.yaml", "- {b: x, a: 1.0}");
  expect(run(["a.csv", "--compare", "b.yaml"]).status).toBe(0);
});
