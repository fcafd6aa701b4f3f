import { expect, test } from "vitest";
import { validate } from "../../index.ts";

function refusal(options) {
  try {
    return validate("1", options);
  } catch (error) {
    expect(error).toBeInstanceOf(TypeError);
    return error.message;
  }
}

// biome-ignore format: one case a line
test.each([
  ['{"type":"string",}', /comma.*line 1, column 17/],
  ['{\n "type": "strnig"}', /Did you mean "string"\? \(line 2, column 2\)/],
  ['{"type": ["int"]}', /Did you mean "integer"\? \(line 1, column 11\)/],
  ['{"minimum":"5"}', /Expected a number, but found the string "5"/],
  ['{"minLength":-1}', /not negative/],
  ['{"multipleOf":0}', /more than 0/],
  ['{"properties":{"a":{"required":true}}}', /List the key in "required".*column 21/],
  ['{"properties":{"a":"string"}}', /Did you mean \{"type": "string"\}/],
  ['{"items":[{}]}', /prefixItems.*draft 7/],
  ['{"exclusiveMinimum":true}', /draft 4/],
  ['{"pattern":"(a"}', /not a regular expression.*column 2/],
  ['{"$defs":{"unused":{"type":5}}}', /the name of a type.*column 21/],
  ['{"$ref":"#/$defs/adress","$defs":{"address":{}}}', /no "adress" in #\/\$defs\. Did you mean "address"/],
  ['{"$ref":"common/a.json#/x"}', /refers to common\/a\.json, which was not supplied/],
  ['{"$id":"https://example.com/s/","$ref":"a.json"}', /refers to https:\/\/example\.com\/s\/a\.json/],
  ['{"$ref":"#"}', /circle.*column 2/],
  ['{"$ref":"#/$defs/a","$defs":{"a":{"allOf":[{"$ref":"#/$defs/b"}]},"b":{"not":{"$ref":"#/$defs/a"}}}}', /circle/],
  ['{"$schema":"http://json-schema.org/draft-03/schema#"}', /Draft 3 is not supported/],
  ["[]", /Expected a schema/],
  ["", /In the schema: /],
])("the schema %s is refused", (schema, message) => expect(refusal({ schema })).toMatch(message));

test.each([
  [{ schema: {} }, /"schema" must be JSON text/],
  [{ schema: "{}", draft: 7 }, /"draft" must be one of "4"/],
  [{ schema: "{}", references: [] }, /"references" must map/],
  [{ schema: '{"$ref":"a.json"}', references: { "a.json": '{\n"type":1}' } }, /^In a\.json: .*line 2, column 1/],
  [{ schema: '{"$ref":"a.json"}', references: { "a.json": "{" } }, /^In a\.json: /],
])("the options %j are refused", (options, message) => expect(refusal(options)).toMatch(message));

test.each([
  ["its URI", "https://example.com/a", { "https://example.com/a#": '{"type":"string"}' }],
  ["its own $id", "urn:a", { "other.json": '{"$id":"urn:a","type":"string"}', "broken.json": "{" }],
  ["the name of its file", "https://example.com/v1/a.json", new Map([["a.json", Buffer.from('{"type":"string"}')]])],
  ["its name, as YAML", "a.yaml#/a", { "a.yaml": "a:\n  type: string" }],
  ["being a meta-schema", "http://json-schema.org/draft-07/schema#", {}],
])("a reference is found by %s", (_, $ref, references) => {
  expect(validate("1", { schema: JSON.stringify({ $ref }), references }).problems[0].keyword).toBe("type");
});

test("$schema wins over the option draft", () => {
  const schema = { minimum: 1, exclusiveMinimum: true };
  const own = JSON.stringify({ $schema: "https://json-schema.org/draft-04/schema", ...schema });
  expect(validate("1", { schema: JSON.stringify(schema), draft: "4" }).valid).toBe(false);
  expect(validate("1", { schema: own, draft: "7" }).valid).toBe(false);
});

test.each([
  ["a/common.json", "b/common.json", "a/common.json"],
  ["a/common.json", "b/common.json", "common.json"],
  ["a/common.json", "common.json", "common.json"],
  ["https://example.com/1/a.json", "https://example.com/2/a.json", "a.json"],
])("%s and %s are not both taken to be %s", (first, second, name) => {
  const schema = JSON.stringify({ allOf: [{ $ref: first }, { $ref: second }] });
  expect(refusal({ schema, references: { [name]: "{}" } })).toContain(`${second}, which was not supplied`);
});
