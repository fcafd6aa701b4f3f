import { expect, test } from "vitest";
import { refusal } from "../../../test/helpers.ts";
import { repair, validate } from "../../index.ts";
import { repairSource } from "../repair.ts";
import { Source } from "../source.ts";

const LOG = 'starting up\n{"a":1}\n// note\n{"a":"cu\n{"a":3}\nme"}\n{"a":4}\n12:00\n{"a":5}\n{"a":6}\n';
const mendLines = (text) => repairSource(new Source(text), "jsonl");

test("each stray line is named for what it is", () => {
  const { problems } = validate(LOG, { dialect: "jsonl" });
  expect(problems.map(({ line, message }) => `${line} ${message.split(/[,.]/)[0]}`)).toEqual([
    "1 This line is text",
    "3 This line is a comment",
    "4 The line ends inside this string",
    "6 This line is a piece of a record",
    "8 This line is text",
  ]);
});

test("Repair mends a cut record and removes the other lines, each with its text", () => {
  const { text, fixes } = mendLines(LOG);
  expect(text).toBe('{"a":1}\n{"a":"cu"}\n{"a":3}\n{"a":4}\n{"a":5}\n{"a":6}\n');
  expect(fixes.map(({ removed }) => removed)).toEqual(["starting up", "// note", undefined, 'me"}', "12:00"]);
});

test("read as JSON, the same records make an array", () => {
  expect(JSON.parse(repair(LOG).text).map(({ a }) => a)).toEqual([1, "cu", 3, 4, 5, 6]);
});

test.each([
  ["an indented record is joined", '{"a":1}\n{\n  "a": [\n    2\n  ]\n}\n', '{"a":1}\n{"a": [2]}\n'],
  ["a line break in a string is escaped", '{"a":"x\ny"}\n{"a":2}', '{"a":"x\\ny"}\n{"a":2}'],
  ["a record after a cut one gets its own line", '{"a":1}\n{"a":"cu{"a":3}', '{"a":1}\n{"a":"cu"}\n{"a":3}'],
  ["a fence goes", '```json\n{"a":1}\n{"a":2}\n```', '{"a":1}\n{"a":2}\n'],
  ["a prefix goes", '10:01 {"a":1}\n10:02 {"a":2}', '{"a":1}\n{"a":2}'],
])("%s", (_, input, expected) => {
  expect(mendLines(input).text).toBe(expected);
});

test("text with no record is refused, not emptied", async () => {
  expect(await refusal(() => mendLines("one\ntwo"))).toBe("not-json 1:1");
});
