/* Each flag and exit status of release 0.1.0. */
import { beforeEach, expect, test } from "vitest";
import { read, run, write } from "../command.ts";
import { STYLE_FILE } from "./stored.ts";

const PRETTY = '{\n  "pw": 1.0,\n  "a10": 2,\n  "a9": 3\n}\n';

beforeEach(() => {
  write("a.json", '{"pw":1.0,"a10":2,"a9":3}');
  write("pretty.json", PRETTY);
  write("bad.json", "[1,]");
  write("style.json", STYLE_FILE);
  for (const name of ["a.jsonc", "a.json5"]) write(name, "[1,]");
  for (const name of ["a.jsonl", "a.ndjson"]) write(name, "[ 1 ]\n[ 2 ]\n");
});

test.each([
  ["a.json", PRETTY],
  ["-", "[\n  0\n]\n"],
  ["--minify -- a.json -", '{"pw":1.0,"a10":2,"a9":3}\n[0]\n'],
  ["--indent 1", "[\n 0\n]\n"],
  ["--indent tab", "[\n\t0\n]\n"],
  ["--minify --sort-keys a.json", '{"a10":2,"a9":3,"pw":1.0}'],
  ["--minify --sort-keys=descending a.json", '{"pw":1.0,"a9":3,"a10":2}'],
  ["--minify --sort-keys=natural a.json", '{"a9":3,"a10":2,"pw":1.0}'],
  ["--minify --dialect loose bad.json", "[1]"],
  ["--minify a.jsonc a.json5 a.jsonl a.ndjson", "[1]\n[1]\n[1]\n[2]\n[1]\n[2]\n"],
  ["a.jsonl", "[\n  1\n]\n[\n  2\n]\n"],
  ["--minify --query $.pw a.json", "[1.0]"],
  ["--minify --query $.none a.json", "[]"],
  ["--minify --style style.json a.json", "{'pw':'***','a10':2,'a9':3}"],
  ["--minify --repair bad.json", "[1]"],
  ["--minify --output -", "[0]"],
  ["--validate a.json", ""],
  ["--check pretty.json", ""],
  ["--stats", expect.stringMatching(/^{\n {2}"rootType": "array",\n {2}"nodes": 2,/)],
  ["--stats a.json -", expect.stringMatching(/^{\n {2}"file": "a.json",/)],
  ["--help", expect.stringMatching(/^Usage: verbatim-json/)],
  ["-h", expect.stringMatching(/^Usage: verbatim-json/)],
  ["--version", expect.stringMatching(/^\d+\.\d+\.\d+\n$/)],
])("%s exits with 0", (args, stdout) => {
  expect(run(args.split(" "), "[0]")).toMatchObject({ status: 0, stdout });
});

test.each([
  ["--write a.json", "a.json"],
  ["a.json --output b.json", "b.json"],
])("%s exits with 0, and writes %s", (args, name) => {
  expect(run(args.split(" "))).toMatchObject({ status: 0, stdout: "" });
  expect(read(name)).toBe(PRETTY);
});

test.each([
  ["bad.json", 1],
  ["--validate a.json bad.json", 1],
  ["--check a.json", 1],
  ["--write bad.json", 1],
  ["--validate bad.json missing.json", 2],
  ["--nope", 2],
  ["--indent 41", 2],
  ["--query a", 2],
  ["--check --write a.json", 2],
  ["--port 1", 2],
  ["serve --port x", 2],
])("%s exits with %i", (args, status) => {
  expect(run(args.split(" "), "[0]")).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(/\S/) });
});
