import fc from "fast-check";
import { query as reference } from "jsonpath-rfc9535";
import { expect, test } from "vitest";
import { SEEDED } from "../../../test/arbitraries.ts";
import { path, value } from "../../../test/queries.ts";
import { format } from "../../index.ts";

const select = (input, query) => format(input, { query, minify: true });

test("it agrees with the parser's own evaluator on ordinary documents", () => {
  const check = (document, query) => {
    // The RFC leaves the order of descendants partly open.
    const listed = (values) => (query.includes("..") ? values.map((each) => JSON.stringify(each)).sort() : values);
    expect(listed(JSON.parse(select(JSON.stringify(document), query)))).toEqual(listed(reference(document, query)));
  };
  fc.assert(fc.property(value, path, check), { ...SEEDED, numRuns: 1500 });
});

// biome-ignore format: one case a line
test.each([
  ["long ids compare exactly", "[7300000000000000111,7300000000000000112]", "$[?@ == 7300000000000000112]", "[7300000000000000112]"],
  ["so does their order", "[7300000000000000111,7300000000000000112]", "$[?7300000000000000112>@]", "[7300000000000000111]"],
  ["spellings of one number are equal", "[1.0,10e-1,1.01,1e400]", "$[?@==1]", "[1.0,10e-1]"],
  ["numbers past a double have an order", "[1e400,1e401]", "$[?@>2e400]", "[1e401]"],
  ["all of three conditions must hold", '[{"a":1,"b":1},{"a":1,"b":1,"c":1}]', "$[?@.a && @.b && @.c]", '[{"a":1,"b":1,"c":1}]'],
  ["&& binds tighter than ||", '[{"a":1,"c":1},{"d":1}]', "$[?@.a && @.b && @.c || @.d]", '[{"d":1}]'],
  ["an index works in a comparison", "[[1],[2]]", "$[?@[0]==2]", "[[2]]"],
  ["operators in a string are text", '["a && 1 == 2"]', "$[?@=='a && 1 == 2']", '["a && 1 == 2"]'],
  ["names match decoded keys, and duplicates", '{"\\u00e9":1,"é":2}', "$.é", "[1,2]"],
  ["a pattern outside I-Regexp matches nothing", '["1"]', "$[?match(@, '\\\\d')]", "[]"],
])("%s", (_, input, query, expected) => {
  expect(select(input, query)).toBe(expected);
});

test.each([
  ["a.b", /position 1 .*starts with \$/],
  ["$.a[?@.b=1]", /position 9/],
  ["$[?size(@)==1]", /position 4 .*size\(\) is unknown/],
  ["$[?length(@.*)==1]", /single value/],
  ["$[?count(@)]", /must be compared/],
  ["$[9007199254740992]", /position 3 .*out of range/],
])("%s is refused with its position", (query, message) => {
  expect(() => select("[]", query)).toThrow(message);
});
