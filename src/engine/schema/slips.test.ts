import { expect, test } from "vitest";
import { schemaOf } from "./library.ts";
import { slipsIn } from "./slips.ts";

// biome-ignore format: one case a line
test.each([
  [{ type: "object", requried: ["a"] }, '/requried: "requried" is no keyword, and is ignored. Did you mean "required"?'],
  [{ items: { properties: { a: { min_length: 1 } } } }, /^\/items\/properties\/a\/min_length: .*"minLength"/],
  [{ anyOf: [{ $ref: "#/$defs/a" }], $defs: { a: { ref: "#" } } }, /^\/\$defs\/a\/ref: .*"\$ref"/],
  [{ openapi: "3.1.0", components: { schemas: {} } }, /^: Nothing at the top/],
  [{ $defs: { a: { type: "string" } } }, /^: Nothing at the top/],
  [{}, /^$/],
  [true, /^$/],
  [{ $schema: "http://json-schema.org/draft-07/schema#", title: "Anything" }, /^$/],
  [{ type: "object", types: 1, note: "", enumNames: [], "x-type": 1, properties: { requried: {} } }, /^$/],
])("the slips in %j", (schema, expected) => {
  const slips = slipsIn(schemaOf({ schema: JSON.stringify(schema) }));
  expect(slips.map(({ path, message }) => `${path}: ${message}`).join("\n")).toMatch(expected);
});
