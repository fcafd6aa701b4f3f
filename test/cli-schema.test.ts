import { expect, test } from "vitest";
import { LONG, read, run, write } from "./command.ts";

const AGE = '{"properties":{"age":{"type":"integer"},"mail":{"format":"email"}}}';

test("a violation is shown at its place, and a wrong format is only a warning", () => {
  write("s.json", AGE);
  write("bad.yaml", "name: a\nage: old\n");
  expect(run(["--schema", "s.json"], '{"age":1}')).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(run(["--schema", "s.json"], '{"mail":"x"}')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("<stdin>:1:2: warning: /mail: Expected an email address"),
  });
  expect(run(["--schema", "s.json", "bad.yaml"])).toEqual({
    status: 1,
    stdout: "",
    stderr: 'bad.yaml:2:1: /age: Expected an integer, but found the string "old".\n    age: old\n    ^\n',
  });
});

test("a misspelt keyword is warned of at its place in the schema", () => {
  write("s.json", '{\n"requried":["a"]}');
  expect(run(["--schema", "s.json"], "{}")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^s\.json:2:1: warning: .*Did you mean "required"/),
  });
});

test("a long file and a long pipe are checked to their ends", () => {
  write("s.json", '{"items":{"type":"object"}}');
  write("long.json", LONG);
  for (const { status, stderr } of [run(["--schema", "s.json", "long.json"]), run(["--schema", "s.json"], LONG)])
    expect([status, stderr]).toEqual([1, expect.stringContaining(":600001:1: /600000: Expected an object")]);
});

test("another file is asked for by name, and taken from --reference", () => {
  write("schemas/main.json", '{\n  "$ref": "../shared defs/age.yaml"}');
  write("shared defs/age.yaml", "maximum: 5");
  const asked = run(["--schema", "schemas/main.json"], "6");
  expect([asked.status, asked.stderr]).toEqual([2, expect.stringMatching(/main\.json:2:3: .*age\.yaml.*--reference/s)]);
  const given = run(["--schema", "schemas/main.json", "--reference", "shared defs/age.yaml"], "6");
  expect([given.status, given.stderr]).toEqual([1, expect.stringContaining("at most 5")]);
});

test.each([
  [["--schema", "none.json"], "none.json: no such file"],
  [["--reference", "s.json"], "--reference goes with --schema"],
  [["--schema", "s.json", "--output", "a.json"], "--schema and --output"],
  [["--schema", "s.json", "--query", "$.a"], "--schema and --query"],
  [["--schema", "-"], "Only one file can be standard input"],
])("%j is refused", (args, message) => {
  expect(run(args, "1")).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("types are written by the name of the output, and never over their data", () => {
  write("a.json", '{"a":1}');
  expect(run(["a.json", "--output", "a.d.ts"])).toMatchObject({ status: 0, stderr: "" });
  expect(read("a.d.ts")).toBe("export type Root = {\n  a: number;\n};\n");
  expect(run(["a.json", "--to", "schema", "--output", "s.json"])).toMatchObject({ status: 0, stderr: "" });
  expect(run(["a.json", "--schema", "s.json"]).status).toBe(0);
  expect([run(["a.json", "--to", "schema", "--output", "a.json"]).status, read("a.json")]).toEqual([1, '{"a":1}']);
});
