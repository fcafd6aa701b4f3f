/* What people expect from other formatters: folders, conventions, code pages, messy logs and colour. */
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { Painter, wantsColour } from "../src/cli/colour.ts";
import { LineSieve } from "../src/cli/skip-invalid.ts";
import { split } from "./arbitraries.ts";
import { IS_WINDOWS, pathOf, read, run, start, write } from "./command.ts";
import { encode } from "./helpers.ts";

const PRETTY = "[\n  1\n]\n";

describe("folders and globs", () => {
  const NAMES = [
    "a.json",
    ".hidden/b.jsonc",
    "deep/er/C.JSON5",
    "log.ndjson",
    "notes.txt",
    "node_modules/p/d.json",
    "deep/.git/e.json",
  ];
  const found = (...args) => {
    for (const name of NAMES) write(`root/${name}`, "[ 1 ]");
    return [...run(["--check", ...args]).stderr.matchAll(/root.(.*): not formatted/g)].map(([, name]) =>
      name.replaceAll("\\", "/"),
    );
  };

  test.each([
    [["root"], [".hidden/b.jsonc", "a.json", "deep/er/C.JSON5", "log.ndjson"]],
    [["root/**/*.json"], ["a.json"]],
    [["root/*.{txt,json}"], ["a.json", "notes.txt"]],
    [["root/node_modules"], ["node_modules/p/d.json"]],
    [["root/node_modules/*/*.json"], ["node_modules/p/d.json"]],
    [["root/*.json", "root/a.json", "root/a.*"], ["a.json"]],
  ])("%j finds its files", (args, names) => {
    expect(found(...args)).toEqual(names);
  });

  test("a file's name is no glob, and a search with no file is an error", () => {
    write("[id].json", "1");
    write("i.json", "2");
    write("empty/notes.txt", "");
    expect(run(["[id].json"]).stdout).toBe("1\n");
    expect(run(["*.none"])).toMatchObject({ status: 2, stderr: "verbatim-json: *.none: no file matches\n" });
    expect(run(["empty"])).toMatchObject({ status: 2, stderr: expect.stringContaining("no JSON files") });
  });

  test.skipIf(IS_WINDOWS)("a search does not follow links out of its folder", () => {
    write("in/a.json", "[1]");
    write("out/b.json", "[1]");
    symlinkSync("../out", pathOf("in/link"));
    symlinkSync("../out/b.json", pathOf("in/b.json"));
    expect(run(["--write", "in"])).toMatchObject({ status: 0, stderr: expect.stringContaining("in/b.json: skipped") });
    expect([read("in/a.json"), read("out/b.json")]).toEqual([PRETTY, "[1]"]);
  });

  test("--check and --write end with one line about all the files", () => {
    for (const [name, text] of Object.entries({ "a.json": "[1]", "b.json": PRETTY, "c.json": "[" })) write(name, text);
    const summary = (flag) => run([flag, "."]).stderr.split("\n").at(-2);
    expect(["--check", "--write", "--check"].map(summary)).toEqual([
      "3 files: 1 not formatted, 1 formatted, 1 invalid",
      "3 files: 1 changed, 1 unchanged, 1 invalid",
      "3 files: 2 formatted, 1 invalid",
    ]);
  });
});

test.each(["tsconfig.json", "app/tsconfig.base.json", "jsconfig.json", ".vscode/settings.json"])(
  "%s is JSONC",
  (name) => {
    write(name, "[1,] // c");
    expect([run(["--write", name]).status, read(name)]).toEqual([0, "[\n  1\n] // c\n"]);
  },
);

test.each([
  ["[1] // c", "--dialect jsonc"],
  ['{"a":1,}', "--dialect jsonc"],
  ["{a: 'b'}", "--dialect json5"],
  ["{'a': None}", "--dialect loose"],
  ["{}\n{}", "--dialect jsonl"],
  ["{}\n".repeat(3_000_000), "--dialect jsonl"],
  ["[1 2]", undefined],
  [String.raw`["C:\Users",]`, undefined],
])("input in another dialect gets a hint: case %#", (text, flag) => {
  const { status, stderr } = run(["--validate"], text);
  expect([status, /--dialect \w+/.exec(stderr)?.[0]]).toEqual([1, flag]);
});

describe("--encoding", () => {
  const bytes = (text) => Buffer.from(text, "latin1");

  test.each([
    ["windows-1252", bytes('"caf\xe9 \x80"'), '"café €"'],
    ["CP850", bytes('"caf\x82"'), '"café"'],
    ["shift_jis", bytes('"\x95\x5c"'), '"表"'],
    ["utf-16be", Buffer.from('"表"', "utf16le").swap16(), '"表"'],
    ["windows-1251", Buffer.from('\ufeff"é"'), '"é"'],
  ])("reads %s", (name, input, stdout) => {
    expect(run(["--minify", "--encoding", name], input)).toEqual({ status: 0, stdout, stderr: "" });
  });

  test("is named for a bad byte, and names a byte that its code page lacks", () => {
    expect(run([], bytes('"caf\xe9"')).stderr).toMatch(/^<stdin>:1:5: .*0xE9.*--encoding/);
    expect(run(["--encoding", "cp1252"], bytes('[\n"\x81"]'))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^<stdin>:2:2: .*no character in cp1252/),
    });
    for (const name of ["klingon", "base64"]) expect(run(["--encoding", name], "1").status).toBe(2);
  });

  test("warns of lines that are UTF-8 among others", () => {
    const mixed = Buffer.concat([bytes('["caf\xe9",\n'), Buffer.from('"café"]')]);
    expect(run(["--encoding", "latin1"], mixed).stderr).toContain("warning: some of this is valid UTF-8");
  });

  test("does not garble a file that an earlier run has converted", () => {
    write("a.json", bytes('"caf\xe9"'));
    const convert = () => run(["--write", "--encoding", "latin1", "a.json"]);
    expect(convert()).toMatchObject({ status: 0, stderr: "a.json: was latin1, and is now UTF-8\n" });
    expect(convert()).toMatchObject({ status: 1, stderr: expect.stringContaining("valid UTF-8") });
    expect(read("a.json")).toBe('"café"\n');
  });
});

describe("--skip-invalid", () => {
  const LOG = 'start\r\n{"a": 1}\r\n\r\n{"a":\r\n[1] [2]\n  \n"é"\r2 x\n{"cut';

  test("leaves out each bad line, and names it", () => {
    const { status, stdout, stderr } = run(["--skip-invalid", "--minify"], LOG);
    expect([status, stdout]).toEqual([0, '{"a":1}\n"é"']);
    expect(stderr.match(/^<stdin>:\d+(?=:\d+: skipped: )/gm).map((place) => place.slice(8))).toEqual([
      "1",
      "4",
      "5",
      "8",
      "9",
    ]);
    expect(run(["--skip-invalid", "--minify", "--query", "$[*].a"], LOG).stdout).toBe("[1]");
  });

  test.each([1, 2, 3, 7])("names the same lines in chunks of %i bytes", async (size) => {
    const lines = [];
    const sieve = new LineSieve((faults) => lines.push(...faults.map(({ line }) => line)));
    let kept = "";
    for await (const chunk of sieve.sift(split(encode(LOG), [size]))) kept += Buffer.from(chunk);
    expect([lines, kept]).toEqual([[1, 4, 5, 8, 9], '\r\n{"a": 1}\r\n\r\n\r\n\n  \n"é"\r\n']);
  });

  test("streams", async () => {
    const child = start("--skip-invalid", "--minify");
    child.stdin.write('noise\n{"a": 1}\n');
    expect(String((await once(child.stdout, "data"))[0])).toBe('{"a":1}');
    child.stdin.end();
    await once(child, "exit");
  });

  test("does not take a JSON file apart, or empty a file of text", () => {
    write("a.json", PRETTY);
    write("a.jsonl", PRETTY);
    write("a.log", "only\ntext\n");
    expect(["a.json", "a.jsonl", "a.log"].map((name) => run(["--skip-invalid", "--write", name]))).toMatchObject([
      { status: 2, stderr: expect.stringContaining("--dialect jsonl") },
      { status: 1, stderr: expect.stringContaining("records span lines") },
      { status: 1, stderr: expect.stringContaining("No line is a JSON record") },
    ]);
    expect(["a.json", "a.jsonl", "a.log"].map(read)).toEqual([PRETTY, PRETTY, "only\ntext\n"]);
  });
});

describe("colour", () => {
  test.each([
    [{}, true, true],
    [{}, false, false],
    [{ NO_COLOR: "1" }, true, false],
    [{ NO_COLOR: "" }, true, true],
    [{ TERM: "dumb" }, true, false],
    [{ FORCE_COLOR: "1" }, false, true],
    [{ FORCE_COLOR: "0" }, true, false],
  ])("with %j on a terminal (%s) is %s", (env, isTerminal, expected) => {
    expect(wantsColour(env, isTerminal)).toBe(expected);
  });

  test("goes to standard output, and never into a file", () => {
    const env = { FORCE_COLOR: "1" };
    expect(run(["--minify"], "[1]", { env }).stdout).toBe("[\x1b[33m1\x1b[0m]");
    write("a.json", "[1]");
    for (const args of [["--output", "b.json"], ["--write"]]) run([...args, "a.json"], "", { env });
    expect([read("a.json"), read("b.json")]).toEqual([PRETTY, PRETTY]);
  });

  test.each([1, 3, 1000])("tells the tokens apart in pieces of %i bytes", (size) => {
    const text = `{"k":["é\\"\\\\",-1,{b:null}],/* " */'s':true // }\n}`;
    const painter = new Painter();
    const pieces = [...split(encode(text), [size])].map((piece) => painter.paint(piece).slice());
    const painted = Buffer.concat([...pieces, painter.end()]).toString();
    expect(stripVTControlCharacters(painted)).toBe(text);
    expect([...painted.matchAll(/\x1b\[([\d;]+)m(.*?)\x1b\[0m/g)].map(([, code, token]) => `${code} ${token}`)).toEqual(
      [
        ...['1;34 "k"', '32 "é\\"\\\\"', "33 -1", "1;34 b", "35 null"],
        ...['2 /* " */', "1;34 's'", "35 true", "2 // }"],
      ],
    );
  });
});
