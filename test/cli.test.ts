import { once } from "node:events";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { format } from "../src/index.ts";
import { LONG, list, read, run, start, write } from "./command.ts";

test.each([
  [[], '{"b":1.0,"a":[]}', '{\n  "b": 1.0,\n  "a": []\n}\n'],
  [["--minify", "--sort-keys"], '{"b":1, "a":2}', '{"a":2,"b":1}'],
  [["--indent", "tab", "--sort-keys=descending"], '{"a":1,"b":2}', '{\n\t"b": 2,\n\t"a": 1\n}\n'],
  [["--dialect", "jsonl", "--minify"], "[ 1 ]\n[ 2 ]\n", "[1]\n[2]"],
  [["--query", "$..a", "--minify"], '[{"a":1}]', "[1]"],
  [["--minify"], gzipSync("[ 1 ]"), "[1]"],
  [["--validate"], "[]", ""],
  [["--version"], "", `${JSON.parse(readFileSync("package.json", "utf8")).version}\n`],
])("%j writes the result", (args, input, stdout) => {
  expect(run(args, input)).toEqual({ status: 0, stdout, stderr: "" });
});

test("each error has its place, an excerpt and a caret, and nothing is written", () => {
  write("a.json", '{\n\t"東": [1 2],\n}');
  const { status, stdout, stderr } = run(["a.json"]);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain('a.json:2:9: A comma is missing here. Add it.\n     "東": [1 2],\n             ^\n');
  expect(stderr).toContain("a.json:2:12: ");
});

test("a long stream is formatted, and an error at its end is shown in place", () => {
  expect(run([], LONG).stdout === `${format(LONG)}\n`).toBe(true);
  expect(run(["--validate"], LONG.replace(/0]$/, "0 0]"))).toMatchObject({
    status: 1,
    stderr: "<stdin>:600001:2: A comma is missing here.\n    0 0]\n     ^\n",
  });
});

test.each([
  ["--nope"],
  ["--indent", "x"],
  ["--sort-keys=up"],
  ["--query", "a"],
  ["--write"],
  ["--check", "--write", "a"],
  ["--style", "none"],
  ["missing.json"],
  ["."],
])("%s is a usage or I/O error", (...args) => {
  expect(run(args, "[]")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^verbatim-json: .+\n$/),
  });
});

test("--repair lists its changes, --stats counts, and --style takes a file", () => {
  expect(run(["--repair", "--minify"], "[01,]")).toMatchObject({
    status: 0,
    stdout: "[1]",
    stderr: expect.stringContaining("<stdin>:1:2: fixed (a guess): "),
  });
  expect(JSON.parse(run(["--stats"], "[[1]]").stdout)).toMatchObject({ nodes: 3, maxDepth: 2 });
  write("style.json", '{"indent":8,"quotes":"single"}');
  write("a.jsonc", '["x"] // c');
  expect(run(["--style", "style.json", "--indent", "1", "a.jsonc"]).stdout).toBe("[\n 'x'\n] // c\n");
});

test("--write leaves invalid files whole, and satisfies --check", () => {
  write("a.json", "[1]");
  write("bad.json", "[1");
  expect(run(["--check", "a.json"]).status).toBe(1);
  expect(run(["--write", "bad.json", "a.json"]).status).toBe(1);
  expect([read("a.json"), read("bad.json"), list()]).toEqual(["[\n  1\n]\n", "[1", ["a.json", "bad.json"]]);
  expect(run(["--check", "a.json"]).status).toBe(0);
});

test("--write keeps JSON Lines a record a line", () => {
  write("a.jsonl", '{ "a": 1 }\n[ 2 ]');
  expect([run(["--write", "a.jsonl"]).status, read("a.jsonl"), run(["--check", "a.jsonl"]).status]).toEqual([
    0,
    '{"a":1}\n[2]\n',
    0,
  ]);
});

test("a closed pipe ends it quietly", async () => {
  write("long.json", LONG);
  const child = start("long.json");
  const errors = child.stderr.toArray();
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect([(await once(child, "exit"))[0], await errors]).toEqual([0, []]);
});

test("records from a pipe are written as they come", async () => {
  const child = start("--dialect", "jsonl", "--minify");
  child.stdin.write('{"a": 1}\n');
  expect(String((await once(child.stdout, "data"))[0])).toBe('{"a":1}');
  child.stdin.end();
  await once(child, "exit");
});
