import { expect, test } from "vitest";
import { contextInJson, contextInYaml } from "./context.ts";
import { schemaOf } from "./library.ts";
import { describeAt, suggest } from "./suggest.ts";

const schema = schemaOf({
  schema: JSON.stringify({
    properties: {
      on: { type: "boolean", description: "Whether it runs." },
      tags: { items: { enum: ["x", 1] } },
      pets: { items: { $ref: "#/$defs/pet" } },
      gone: false,
    },
    $defs: {
      pet: {
        oneOf: [
          { properties: { kind: { const: "cat" }, lives: {} } },
          { properties: { kind: { const: "dog" }, breed: {} } },
        ],
      },
    },
  }),
});

function offered(find, marked) {
  const context = find(marked.replace("|", ""), marked.indexOf("|"));
  return (
    context &&
    suggest(schema, context)
      .map(({ text }) => text)
      .join(" ")
  );
}

test.each([
  ["{|", "on tags pets"],
  ['{"o|', "on tags pets"],
  ['{"on": true, |, "pets": []}', "tags"],
  ['{"on": true\n"|"}', "tags pets"],
  ['{"on": |}', "true false"],
  ['{tags: [1, /* ] */ "|"]}', '"x" 1'],
  ['{"pets":[{"kind":"cat"},{|}]}', "kind lives breed"],
  ['{"pets":[{"|", "kind":"dog"}]}', "breed"],
  ['{"pets":[{"kind":"c|at"}]}', '"cat" "dog"'],
  ['{"other":{|}}', ""],
  ["{ // |\n}", undefined],
])("%j is offered %j", (marked, expected) => expect(offered(contextInJson, marked)).toBe(expected));

test.each([
  ["t|\non: true", "tags pets"],
  ["on: |", "true false"],
  ["tags:\n- 1\n- |", '"x" 1'],
  ["pets:\n  - kind: cat\n  - kind: dog\n    |", "breed"],
  ["pets:\n- kind: cat\nt|", "on tags"],
  ["on: true # |", undefined],
])("in YAML, %j is offered %j", (marked, expected) => expect(offered(contextInYaml, marked)).toBe(expected));

test("a key and its value have the key's description", () => {
  expect([2, 8].map((at) => describeAt(schema, contextInJson('{"on": true}', at)))).toEqual(
    Array(2).fill("Whether it runs."),
  );
});
