import { Validator } from "@cfworker/json-schema";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "../../../test/arbitraries.ts";
import { reviewed, STRAINS } from "../../../test/schemas.ts";
import { validate } from "../../index.ts";

const key = fc.constantFrom("a", "b", "ab");
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, 1, 2.5, "", "a", "ab", true, null),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(key, tie("value"), { noNullPrototype: true }),
  ),
}));
const small = fc.nat(2);
const type = fc.constantFrom("object", "array", "string", "number", "integer", "null");
const { schema } = fc.letrec((tie) => {
  const [one, some] = [tie("schema"), fc.array(tie("schema"), { minLength: 1, maxLength: 3 })];
  const of = (keywords) => fc.oneof(...Object.entries(keywords).map(([name, each]) => fc.record({ [name]: each })));
  const merged = (keywords) =>
    fc.array(of(keywords), { minLength: 1, maxLength: 3 }).map((all) => Object.assign({}, ...all));
  // biome-ignore format: by kind
  return { schema: fc.oneof({ maxDepth: 3 }, fc.boolean(),
    merged({ type, minimum: small, maxLength: small, minItems: small, maxProperties: small, enum: fc.array(fc.constantFrom(0, 1, "a", null), { minLength: 1 }), required: fc.uniqueArray(key) }),
    merged({ allOf: some, anyOf: some, oneOf: some, not: one, items: one, prefixItems: some, contains: one, properties: fc.dictionary(key, one), additionalProperties: one, patternProperties: fc.record({ "^a": one }), propertyNames: one }),
  ) };
});

test("the verdict is an independent validator's, by every way through the document", () => {
  fc.assert(
    fc.property(schema, fc.array(value, { minLength: 4, maxLength: 4 }), (schema, values) => {
      const options = { schema: JSON.stringify(schema) };
      const other = new Validator(JSON.parse(options.schema), "2020-12");
      for (const text of values.map((each) => JSON.stringify(each))) {
        const verdicts = [
          validate(text, options).valid,
          ...STRAINS.map((strain) => reviewed(text, options, strain).length === 0),
        ];
        expect(verdicts).toEqual(verdicts.map(() => other.validate(JSON.parse(text)).valid));
      }
    }),
    { ...SEEDED, numRuns: 600 },
  );
});

const nest = (depth, inner) => "[".repeat(depth) + inner + "]".repeat(depth);

test("a fault 10,000 levels down is found, under branches that both recurse", () => {
  const branch = { type: "array", items: { $ref: "#" } };
  const schema = JSON.stringify({ anyOf: [{ ...branch, uniqueItems: true }, branch] });
  expect(validate(nest(10_000, ""), { schema }).valid).toBe(true);
  expect(validate(nest(10_000, "1"), { schema }).problems).toMatchObject([
    { column: 10_001, path: "/0".repeat(10_000) },
  ]);
});

test("a schema may be 10,000 levels deep", () => {
  expect(validate("1", { schema: `${'{"not":'.repeat(9999)}{}${"}".repeat(9999)}` }).valid).toBe(false);
});

test("references that double at each of 60 steps are followed once", () => {
  const steps = Array.from({ length: 60 }, (_, at) => [
    at,
    { allOf: [0, 1].map(() => ({ $ref: `#/$defs/${at + 1}` })) },
  ]);
  const schema = JSON.stringify({ $ref: "#/$defs/0", $defs: { ...Object.fromEntries(steps), 60: { minimum: 1 } } });
  expect([0, 1].map((data) => validate(String(data), { schema }).problems.length)).toEqual([1, 0]);
});

test("one repeat is found in a long array, and duplicate keys in the same pass", () => {
  const items = Array.from({ length: 150_000 }, (_, at) => `{"id":${at}}`);
  const schema = '{"uniqueItems":true,"items":{"required":["id"]}}';
  expect(validate(`[${items},{"id":7.0}]`, { schema }).problems).toMatchObject([
    { path: "/150000", message: expect.stringContaining("index 7.") },
  ]);
  expect(validate(`[{"id":-1,"id":-1},${items}]`, { schema }).problems).toMatchObject([{ code: "duplicate-key" }]);
});

test("the first repeats are the same however many passes find them", () => {
  const text = JSON.stringify([..."abcdefgh", ..."hgfedcba"]);
  for (const strain of STRAINS)
    expect(reviewed(text, { schema: '{"uniqueItems":true}' }, strain).map(({ path }) => path)).toEqual(
      [8, 9, 10, 11, 12].map((at) => `/${at}`),
    );
});
