import { gzipSync } from "node:zlib";
import jsonPatch from "fast-json-patch";
import { beforeEach, expect, test } from "vitest";
import { LONG, read, run, write } from "./command.ts";

const OLD = '{\n "users": [\n  {"id": 1, "mail": "ada@example.org"},\n  {"id": 2},\n  {"id": 3}\n ],\n "at": 1\n}';
const NEW = '{"at":2,"users":[{"id":4},{"id":1,"mail":"ada@example.com"},{"id":3},{"id":2}]}';
const compared = (...args) => run(["old.json", "--compare", "new.json", ...args]);

beforeEach(() => {
  write("old.json", OLD);
  write("new.json", NEW);
});

test("the report has each path, both places, and the old and the new value", () => {
  expect(compared()).toEqual({
    status: 1,
    stderr: "",
    stdout: `changed $.at (old.json:7:2, new.json:1:2)
  - 1
  + 2
added   $.users[0] (new.json:1:18)
  + {"id":4}
changed $.users[0].mail -> $.users[1].mail (old.json:3:13, new.json:1:35)
  - "ada@example.org"
  + "ada@example.com"
moved   $.users[1] -> $.users[3] (old.json:4:3, new.json:1:70)
    {"id":2}
4 differences: 1 added, 2 changed, 1 moved
Records were paired by "id".
`,
  });
});

test("colour marks the part of a string that changed, and no control code of the input gets out", () => {
  const { stdout } = run(["old.json", "--compare", "new.json"], "", { env: { FORCE_COLOR: "1" } });
  expect(stdout).toContain("\x1b[7mcom\x1b[0m");
  expect(run(["old.json", "--compare", "-"], '{"\x7f\u009b":"\u202e"}').stdout).not.toMatch(/[\x7f\u009b\u202e]/);
});

test.each([
  [["--ignore", "$.at", "--ignore", "$.users"], 0, "Equal, apart from what is ignored"],
  [["--ignore-order"], 1, "3 differences: 1 added, 2 changed"],
  [["--exact"], 1, "5 differences"],
])("%j gives status %i", (flags, status, words) => {
  expect(compared(...flags)).toMatchObject({ status, stdout: expect.stringContaining(words) });
});

test("a key that paired nothing is warned of", () => {
  expect(compared("--match-by", "Id").stderr).toContain('paired by "Id"');
  expect(compared("--match-by", "id").stderr).toBe("");
});

test("the patch turns the one into the other, on standard output or in a file", () => {
  const { status, stdout } = compared("--patch");
  expect([status, jsonPatch.applyPatch(JSON.parse(OLD), JSON.parse(stdout)).newDocument]).toEqual([1, JSON.parse(NEW)]);
  expect([compared("--patch", "--output", "patch.json").status, read("patch.json")]).toEqual([1, stdout]);
  expect(run(["old.json", "--compare", "old.json", "--patch"])).toMatchObject({ status: 0, stdout: "[]\n" });
});

test("either side may be standard input, of any length, and each has its own dialect and encoding", () => {
  write("long.json.gz", gzipSync(LONG));
  expect(run(["--compare", "long.json.gz"], `[1,${LONG.slice(1)}`).stdout).toMatch(/^removed \$\[0\] \(<stdin>:1:2\)/);
  write("a.json5", Buffer.from("\ufeff{b: 1.0, a: 'é'} // note", "utf16le"));
  expect(run(["a.json5", "--compare", "-"], '{"a":"é","b":1}')).toMatchObject({
    status: 0,
    stdout: "Equal. Only key order and spelling differ.\n",
  });
});

test("a mask that misses is warned of once for each side", () => {
  write("style.json", '{"rules":[{"path":"$..pw","mask":true}]}');
  write("old.json", JSON.stringify(['{"pw":1}']));
  write("new.json", JSON.stringify(['{"pw":2}']));
  const warning = "warning: The rule for $..pw cannot look inside the value at $[0], so it hides nothing there.";
  expect(compared("--style", "style.json").stderr).toBe(`old.json: ${warning}\nnew.json: ${warning}\n`);
});

test("masks hold in the report, and the patch says that it cannot honour them", () => {
  write("style.json", '{"rules":[{"path":"$..mail","mask":true}]}');
  const { stdout } = compared("--style", "style.json");
  expect(stdout).toContain('  - "***"\n  + "***"');
  expect(stdout).not.toContain("example");
  expect(compared("--style", "style.json", "--patch").stderr).toContain("cannot honour the masks");
});

test.each([
  [["old.json", "--compare", "-"], "[1,", /<stdin>:1:\d/],
  [["old.json", "--compare", "gone.json"], "", /gone.json: no such file/],
  [["--compare", "-"], "", /Only one side/],
  [["old.json", "new.json", "--compare", "new.json"], "", /takes two files/],
  [["old.json", "--compare", "new.json", "--write"], "", /--write and --compare/],
  [["old.json", "--compare", "new.json", "--ignore", "at["], "", /JSONPath/],
  [["old.json", "--compare", "new.json", "--output", "new.json"], "", /would replace/],
  [["old.json", "--patch"], "", /--patch goes with --compare/],
])("%j is trouble", (args, input, message) => {
  expect(run(args, input)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});
