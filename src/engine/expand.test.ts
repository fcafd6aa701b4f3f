import fc from "fast-check";
import { expect, test } from "vitest";
import { document, SEEDED } from "../../test/arbitraries.ts";
import { encode, refusal, streamed } from "../../test/helpers.ts";
import { format, stringify } from "../index.ts";

const options = { expandStrings: true, minify: true };
const held = (text) => JSON.stringify(text);

test.each([
  [`{"body":${held('{"a": 1.50,\n"id":7300000000000000111}')}}`, '{"body":{"a":1.50,"id":7300000000000000111}}'],
  [held(`[${held(' {"é":"\\u00e9"}\n')}]`), '[{"é":"\\u00e9"}]'],
  ['"[\\"\\u00e9\\ud83d\\ude00\\/\\"]"', '["é😀/"]'],
  [`{${held("{}")} :${held("[]")}}`, '{"{}":[]}'],
  ['"\\u007b\\"a\\":\\"\\ud800\\"}"', '{"a":"\\ud800"}'],
  [`[${held(held('{"a":1.0}'))},${held(` ${held(held("[2]"))}\n`)}]`, '[{"a":1.0},[2]]'],
  [held(held('{"a":1}').replaceAll('\\"', "\\u0022").replace("{", "\\u007b")), '{"a":1}'],
])("%s becomes %s", (input, output) => expect(format(input, options)).toBe(output));

test.each(["1", "true", '"a"', "[INFO] ready", "[1,]", "{a:1}", "{} {}", "[1", "\u00a0[1]", '"[1]" x', '"[1"'])(
  "%j stays a string",
  (text) => {
    expect(format(held(text), options)).toBe(held(text));
  },
);

test("it comes before rules and the filter", () => {
  const input = `{"body":${held('{"pw":"secret","n":1}')}}`;
  const rules = [{ path: "$..pw", mask: true }];
  expect(format(input, { ...options, rules, query: "$[?@.n==1]" })).toBe('[{"pw":"***","n":1}]');
});

test.each([
  ["jsonl", `${held("[\n1]")}\n2`, "[1]\n2"],
  ["json5", `{'{}' /* "[1]" */: '[1]', b: NaN}`, '{"{}":[1],"b":NaN}'],
  ["csv", 'a\n"{""b"":1}"', '[{"a":{"b":1}}]'],
])("it works in %s", (dialect, input, output) => expect(format(input, { ...options, dialect })).toBe(output));

test("it works on live values", () => expect(stringify({ a: "[1]" }, options)).toBe('{"a":[1]}'));

test("any container comes back from a string as it was written", () => {
  fc.assert(
    fc.property(document, ({ text, minified }) => {
      expect(format(`[${held(`[${text}]`)}]`, options)).toBe(`[${format(`[${minified}]`, options)}]`);
    }),
    SEEDED,
  );
});

test("strings are found across the pages of a long input, and keys are left", async () => {
  const record = (at, wrap) => `{"[${at}]":${wrap(`{"n":"${"x".repeat(at === 500 ? 600_000 : at % 90)}"}`)}}`;
  const all = (wrap) => `[${Array.from({ length: 30_000 }, (_, at) => record(at, wrap))}]`;
  expect((await streamed([encode(all(held))], options)) === all(String)).toBe(true);
});

test("the limit on nesting counts what is expanded", async () => {
  const nest = (inner) => "[".repeat(6000) + inner + "]".repeat(6000);
  expect(await refusal(() => format(nest(held(nest(""))), options))).toBe("limit 1:1");
});
