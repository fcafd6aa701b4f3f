import { expect, test } from "vitest";
import { validate } from "../index.ts";
import { listFaults } from "./faults/list.ts";
import { Source } from "./source.ts";
import { finish } from "./work.ts";

const raw = String.raw;

function offerFor(text, dialect = "json") {
  if (validate(text, { dialect }).valid) return "valid already";
  return finish(listFaults(new Source(text), dialect, "UTF-8")).offer?.dialect;
}

test.each([
  ["jsonc", '{"a": 1} // note'],
  ["jsonc", "[1] // note"],
  ["jsonc", '{"a": [1,],}'],
  ["json5", "{a: 1}"],
  ["json5", '{a: "x", b: "y"}'],
  ["json5", raw`{a: 'it\'s', b: '\x41',}`],
  ["json5", '{"a": NaN}'],
  ["json5", '{"a": 0xFF}'],
  ["loose", "{'a': None}"],
  ["loose", '{"a": (1, 2)}'],
  ["loose", '{"a": 1 "b": 2 "c": [1 2]}'],
  ["loose", '{\n"a": 1\n}\n{\n"a": 2\n}'],
  ["jsonl", '{"a":1}\n{"a":2}'],
  ["jsonl", 'starting\n{"a":1}\n# note\n{"a":2}\n{"a":3}\n{"a":'],
  ["loose", '{"id": {{id}}, "n": 2L}'],
  ["csv", "id,name\n1,Ann\n2,Bo"],
  ["csv", '"id"\t"name"\n1\t"Ann"'],
  ["csv", `id;name\n${"1;Ann Lee\n".repeat(40_000)}`],
  ["yaml", "a: 1\nb: true"],
  ["yaml", "# note\n- name: x\n  tags: [a, b]\n- name: y"],
])("%s is offered for case %#", (dialect, text) => {
  expect(offerFor(text)).toBe(dialect);
});

test.each([
  ["a path would lose its backslashes", raw`{"path":"C:\Users\me",}`],
  ["so would one among real signs", raw`{path: 'C:\Users\me', b: 1} // note`],
  ["so would a pattern", raw`{a: '\d+', b: 1}`],
  ["an escape alone is no sign", raw`{"dir": "bin\x64"}`],
  ["a leading zero would be read as octal", "{zip: 01234, city: 'x'}"],
  ["a misspelled literal would become text", "{'a': ture, 'b': None}"],
  ["one comma is missing", '{"a": 1 "b": 2}'],
  ["one comma is missing in JSON5", "{a: 1 b: 2}"],
  ["two of many commas are missing", "[1, 2 3, 4, 5 6]"],
  ["one comma trails", '{"id": 1,}'],
  ["one key is bare", '{"a": 1, b: 2}'],
  ["one value is bare", '{"a": yes}'],
  ["a plus would go", '{"phone": +4930}'],
  ["a tab is raw", '["a\tb"]'],
])("nothing is offered when %s", (_, text) => {
  expect(offerFor(text)).toBeUndefined();
});

test("JSON is offered for one document that is read as JSON Lines", () => {
  expect(offerFor("[\n1]", "jsonl")).toBe("json");
});

test.each([
  [raw`["C:\Users\me"]`, [expect.stringContaining(raw`\U is read as U`)]],
  [raw`['it\'s \x41 \"a\" \0', "\'"]`, []],
])("a dialect that was chosen warns of a backslash that it drops: %s", (text, messages) => {
  expect(validate(text, { dialect: "json5" }).problems.map(({ message }) => message)).toEqual(messages);
});
