import { once } from "node:events";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { format } from "../src/index.ts";
import { LONG, list, pathOf, read, run, start, write } from "./command.ts";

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
  expect(run(["--minify"], LONG.replace(/0]$/, "0 0]"))).toMatchObject({
    status: 1,
    stderr: "<stdin>:600001:2: A comma is missing here.\n    0 0]\n     ^\n",
  });
});

describe("an input that is too long to hold", () => {
  const ENVELOPE = `{"z":1,"rows":${LONG.replaceAll('"n":', '"b":22222222,"a":')},"y":0}`;
  const sorted = () => format(ENVELOPE, { sortKeys: "ascending", minify: true });

  test.each([
    ["a file", ENVELOPE],
    ["a file with a byte-order mark", `\ufeff${ENVELOPE}`],
    ["UTF-16", Buffer.from(`\ufeff${ENVELOPE}`, "utf16le")],
    ["gzip", gzipSync(ENVELOPE)],
  ])("is sorted from %s", (_, content) => {
    write("a.json", content);
    expect(run(["--sort-keys", "--minify", "a.json"]).stdout === sorted()).toBe(true);
  });

  test("is filtered from a pipe, and leaves no temporary file", () => {
    const env = { TMPDIR: pathOf(), TEMP: pathOf() };
    expect(run(["--query", "$.rows[-2:]", "--minify"], ENVELOPE, { env }).stdout).toBe(
      '[{"b":22222222,"a":1234567890},0]',
    );
    expect(list()).toEqual([]);
  });

  test("with no room for a copy, is refused for a sort and still validated", () => {
    const env = { TMPDIR: pathOf("none"), TEMP: pathOf("none") };
    expect(run(["--sort-keys"], ENVELOPE, { env })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("TMPDIR"),
    });
    expect(run(["--validate"], ENVELOPE, { env })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("duplicate keys are not"),
    });
    expect(run(["--validate"], `${ENVELOPE}]`, { env }).status).toBe(1);
  });

  test("has each of its errors listed, and is mended", () => {
    write("a.json", ENVELOPE.replace('"z":1,', '"z":1 ').slice(0, -30));
    expect(run(["--output", "b.json", "a.json"]).stderr.match(/^a.json:\d+/gm)).toEqual(["a.json:1", "a.json:600000"]);
    expect(run(["--repair", "--query", "$.z", "--minify", "a.json"]).stdout).toBe("[1]");
  });

  test("has its duplicate keys found", () => {
    expect(run(["--validate"], ENVELOPE.replace('"y"', '"z"')).stderr).toContain(
      '<stdin>:600001:4: warning: The key "z" is also at line 1, column 2.',
    );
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
