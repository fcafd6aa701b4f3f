import { describe, expect, test } from "vitest";
import { reviewed, STRAINS } from "../../../test/schemas.ts";
import { validate } from "../../index.ts";

const textOf = (value) => (typeof value === "string" ? value : JSON.stringify(value));
const brief = ({ path, keyword, message }) => `${path} ${keyword}: ${message}`.trim();

function told(schema, data) {
  const options = { schema: textOf(schema) };
  const { problems } = validate(textOf(data), options);
  const errors = problems.filter(({ severity }) => severity === "error");
  for (const strain of STRAINS.slice(1, 2))
    expect(reviewed(textOf(data), options, strain).length > 0).toBe(errors.length > 0);
  return problems.map(brief);
}

const cat = { properties: { kind: { const: "cat" }, lives: { type: "integer" } }, required: ["kind", "lives"] };
const dog = { properties: { kind: { const: "dog" }, breed: { type: "string" } }, required: ["kind", "breed"] };
const pet = { oneOf: [{ $ref: "#/$defs/cat" }, { $ref: "#/$defs/dog" }], $defs: { cat, dog } };
const card = { properties: { number: { type: "string" }, expiry: { type: "string" } }, required: ["number", "expiry"] };
const bank = { properties: { iban: { type: "string" } }, required: ["iban"] };
const named = { properties: { name: {}, email: {} }, additionalProperties: false };
const tagged = (kind, key) => ({
  properties: { meta: { properties: { kind: { const: kind } } }, [key]: {} },
  required: [key],
});
const long = "x".repeat(70);
const cut = `"${"x".repeat(59)}…"`;

// biome-ignore format: one case a line
describe.each(Object.entries({
  "a value": [
    [{ type: "integer" }, '"42"', 'type: Expected an integer, but found the string "42". Remove the quotes.'],
    [{ type: ["string", "null"] }, "42", "type: Expected a string or null, but found the number 42. Put it in quotes."],
    [{ type: "integer" }, "1.5", "type: Expected an integer, but found 1.5."],
    [{ type: "string", enum: ["a"] }, "5", 'type: Expected "a", but found the number 5.'],
    [{ enum: ["active", "closed"] }, '"actvie"', 'enum: Expected "active" or "closed", but found "actvie". Did you mean "active"?'],
    [{ enum: ["active", "closed"] }, '"inactive"', 'enum: Expected "active" or "closed", but found "inactive".'],
    [{ const: `${long}-role-a` }, `"${long}-role-b"`, `const: Expected ${cut}, but found ${cut}. It has "…xxxxxx-role-b" in place of "…xxxxxx-role-a".`],
    [{ enum: [1, `${long}-a`] }, `"${long}"`, `enum: Expected 1 or ${cut}, but found ${cut}. It has "…xxxxxxxxxxxx" in place of "…xxxxxxxxxxxx-a".`],
    [{ allOf: [{ type: "object" }, { type: "object" }] }, "null", "type: Expected an object, but found null."],
    [{ enum: [1, 2] }, '"2"', 'enum: Expected 1 or 2, but found the string "2". Did you mean 2?'],
    [{ enum: [..."abcdefghijkl"] }, '"z"', 'enum: Expected "a", "b", "c", "d", "e", "f", "g", "h" or one of 4 more, but found "z".'],
    ['{"maximum":9223372036854775807}', "9223372036854775808", "maximum: Expected at most 9223372036854775807, but found 9223372036854775808."],
    [{ exclusiveMinimum: 0 }, "0.0", "exclusiveMinimum: Expected more than 0, but found 0.0."],
    [{ multipleOf: 0.01 }, "19.999", "multipleOf: Expected a multiple of 0.01, but found 19.999."],
    [{ minLength: 3 }, '"😀\\u00e9"', 'minLength: Expected at least 3 characters, but found 2 in "😀\\u00e9".'],
    [{ pattern: "^a\\-b$" }, '"ab"', 'pattern: Expected text that matches the pattern ^a\\-b$, but found "ab".'],
    [{ format: "date" }, '"2023-02-29"', 'format: Expected a date such as 2024-01-31, but found "2023-02-29".'],
    [{ not: { enum: ["root"] } }, '"root"', 'not: Expected anything but "root", but found "root".'],
  ],
  "an object": [
    [{ required: ["name"] }, { nmae: 1 }, 'required: The required key "name" is missing. Did you mean "name" instead of "nmae"?'],
    [{ required: ["name"], properties: { game: {} } }, { game: 1 }, 'required: The required key "name" is missing.'],
    [{ required: ["a", "b"] }, '{"a":1,"a":2}', 'required: The required key "b" is missing.'],
    [named, { Email: 1 }, '/Email additionalProperties: The key "Email" is not allowed here. Did you mean "email"?'],
    [named, { name: 1, names: 1 }, '/names additionalProperties: The key "names" is not allowed here. Expected "name" or "email".'],
    [named, { "a/b": 1 }, '/a~1b additionalProperties: The key "a/b" is not allowed here. Expected "name" or "email".'],
    [{ dependentRequired: { card: ["cvc"] } }, { card: 1 }, 'dependentRequired: The key "cvc" is missing, and is required when "card" is there.'],
    [{ propertyNames: { pattern: "^[a-z]+$" } }, { Ab: 1 }, '/Ab pattern: Expected text that matches the pattern ^[a-z]+$, but found the key "Ab".'],
    [{ not: { required: ["a", "b"] } }, { a: 1, b: 1 }, 'not: This object must not have the keys "a" and "b" together.'],
    [{ allOf: [bank], unevaluatedProperties: false }, { iban: 1 }, "/iban type: Expected a string, but found the number 1. Put it in quotes."],
    [{ allOf: [{ $ref: "#/$defs/a" }, { $ref: "#/$defs/a" }], $defs: { a: bank } }, {}, 'required: The required key "iban" is missing.'],
  ],
  "an array": [
    [{ minItems: 1 }, [], "minItems: Expected at least 1 item, but found none."],
    [{ uniqueItems: true }, '[{"a":1,"b":2},3,{"b":2.0,"a":1}]', "/2 uniqueItems: Expected unique items, but this one is also at index 0."],
    [{ contains: { const: "admin" } }, ["user"], 'contains: Expected at least 1 item to be "admin", but found none.'],
    [{ prefixItems: [{}], items: false }, [1, 2], "/1 items: This item is one too many: the array may have 1 item."],
  ],
  "a choice": [
    [{ oneOf: [{ properties: { run: {}, shell: { const: "bash" } } }, bank] }, { run: 1, shell: "bsh" }, '/shell const: Expected "bash", but found "bsh".'],
    [{ anyOf: [{ pattern: "^[Aa]" }, { enum: [null, "warn", "off"] }] }, '"warning"', 'anyOf: Expected "warn", "off" or null, but found "warning". Did you mean "warn"?'],
    [pet, { kind: "dog", breed: 5, lives: 9 }, "/breed type: Expected a string, but found the number 5. Put it in quotes."],
    [pet, { kind: "dgo" }, '/kind oneOf: Expected "cat" or "dog", but found "dgo". Did you mean "dog"?'],
    [{ oneOf: [tagged("a", "x"), tagged("b", "y")] }, { meta: { kind: "b" }, x: 1 }, 'required: The required key "y" is missing.'],
    [pet, {}, 'required: The required key "kind" is missing.'],
    [{ anyOf: [bank, card] }, { number: "1" }, 'required: The required key "expiry" is missing.'],
    [{ anyOf: [card, bank] }, { ibna: "1" }, 'required: The required key "iban" is missing. Did you mean "iban" instead of "ibna"?'],
    [{ anyOf: [bank, card] }, {}, 'anyOf: Keys are missing. Expected the key "iban" or the keys "number" and "expiry".'],
    [{ anyOf: [{ type: "null" }, { type: "object", ...bank }] }, {}, 'required: The required key "iban" is missing.'],
    [{ anyOf: [{ type: "integer" }, { type: "null" }] }, '"1"', 'anyOf: Expected an integer or null, but found the string "1". Remove the quotes.'],
    [{ oneOf: [{ const: "red" }, { anyOf: [{ const: "green" }] }] }, '"gren"', 'oneOf: Expected "red" or "green", but found "gren". Did you mean "green"?'],
    [{ anyOf: [{ maximum: 5 }, { minimum: 10 }] }, "7", "anyOf: Expected at most 5 or at least 10, but found 7."],
    [{ anyOf: [{ items: { type: "number" } }, { items: { type: "string" } }] }, ["a", "b", true], "/2 type: Expected a string, but found true."],
    [{ oneOf: [{ required: ["a"] }, { required: ["b"] }] }, { a: 1, b: 1 }, 'oneOf: Only one of the keys "a" and "b" may be there.'],
    [{ oneOf: [{ title: "Low" }, {}] }, "1", 'oneOf: Exactly one alternative must match, but 2 do: "Low" and alternative 2.'],
    [{ oneOf: [{ format: "ipv4" }, { format: "ipv6" }] }, '"x"', 'format: Expected an IPv4 address or an IPv6 address, but found "x".'],
  ],
}))("the one fault of %s", (_, cases) => {
  test.each(cases)("%j on %j", (schema, data, expected) => expect(told(schema, data)).toEqual([expected]));
});

test.each([
  [{ multipleOf: 0.01 }, "19.99"],
  [{ multipleOf: 3 }, "3e1000000000"],
  [{ type: "integer" }, "1.0e2"],
  ['{"const":1e400}', "10e399"],
  [{ oneOf: [{ format: "ipv4" }, { format: "ipv6" }] }, '"::1"'],
  [{ anyOf: [{ format: "email" }, { type: "string" }] }, '"x"'],
  [{ not: { format: "email" } }, '"x"'],
  [{ contains: { format: "email" }, maxContains: 1 }, '["a@b.co","x"]'],
  [JSON.parse('{"if":{"format":"email"},"then":{"minLength":5},"else":{"maxLength":1}}'), '"x"'],
  [{ format: "no-such", "x-unknown": { type: 5 } }, '"x"'],
])("%j has nothing to say of %s", (schema, data) => expect(told(schema, data)).toEqual([]));

test("a wrong format is a warning, so the input is valid", () => {
  expect(validate('"x"', { schema: '{"format":"email"}' })).toMatchObject({
    valid: true,
    problems: [{ code: "schema", severity: "warning", keyword: "format", path: "" }],
  });
});

test("a fault that repeats is listed once, and a rare one beside it", () => {
  const records = Array.from({ length: 3000 }, (_, at) => `{"id":${at === 2500 ? '"x"' : at}}`);
  const schema = '{"required":["age"],"properties":{"id":{"type":"integer"}}}';
  expect(validate(records.join("\n"), { schema, dialect: "jsonl" }).problems).toMatchObject([
    { path: "/0", count: 3000, message: expect.stringMatching(/2,999 more places, next on lines 2, 3 and 4\.$/) },
    { path: "/2500/id", line: 2501, column: 2 },
  ]);
  expect(validate(records.slice(0, 5).join("\n"), { schema, dialect: "jsonl" }).problems).toHaveLength(5);
});

test.each([{ enum: ["warn"] }, { anyOf: [{ const: "warn" }, { type: "null" }] }])(
  "a rare value is named in a group of common ones, under %j",
  (schema) => {
    const lines = Array.from({ length: 3000 }, (_, at) => (at === 2500 ? '"fatal"' : '"wrn"'));
    expect(validate(lines.join("\n"), { schema: textOf(schema), dialect: "jsonl" }).problems).toMatchObject([
      { count: 3000, message: expect.stringMatching(/found "wrn".* and 4\. Among them is "fatal" \(line 2501\)\.$/) },
    ]);
  },
);

test.each([
  ["- a\n\n# c - d\n-\n- b\n", [4]],
  ["-\n-\n- a\n-", [1, 2, 4]],
  ["- [a]\n-\n- b:\n- # none\n- |\n  - c\n-\n", [2, 4, 7]],
])("the empty items of %j are at their own dashes", (text, lines) => {
  const { problems } = validate(text, { dialect: "yaml", schema: '{"items":{"not":{"type":"null"}}}' });
  expect(problems.filter(({ code }) => code === "schema").map(({ line }) => line)).toEqual(lines);
});

test("distinct faults past the limit are counted", () => {
  const data = JSON.stringify(Object.fromEntries(Array.from({ length: 5000 }, (_, at) => [`k${at}`, 1])));
  const { problems, unlisted } = validate(data, { schema: '{"additionalProperties":false}' });
  expect([problems.length, problems[0].path, unlisted]).toEqual([1000, "/k0", 4000]);
});

test.each([
  ["json", '\ufeff{"é😀": 1,\r\n  "age": "x"}', 2, 3, '"age": "x"'],
  ["jsonc", '{ // note\n /* a */ "age": "x", }', 2, 10, '"age": "x"'],
  ["json5", "{ a: 0x10, age: 'x' }", 1, 12, "age: 'x'"],
  ["yaml", "# note\nname: a\nage: x\n", 3, 1, "age"],
])("a place in %s is in its own text", (dialect, text, line, column, marked) => {
  const [problem] = validate(text, { dialect, schema: '{"properties":{"age":{"type":"integer"}}}' }).problems;
  expect([problem.line, problem.column, text.slice(problem.from, problem.to)]).toEqual([line, column, marked]);
});

test("a syntax error comes in place of the check", () => {
  expect(validate("[1,]", { schema: "false" }).problems.map(({ code }) => code)).toEqual(["trailing-comma"]);
});

test("CSV gets no advice about quotes", () => {
  const schema = '{"items":{"properties":{"zip":{"type":"string"}}}}';
  expect(validate('zip\n"12345"', { dialect: "csv", schema }).problems[0].message).toMatch(/12345\. Every cell/);
});
