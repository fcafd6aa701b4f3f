import { expect, test } from "vitest";
import { colourAs } from "./colouring.ts";

const coloured = (notation, text) =>
  colourAs(notation, text, false).map(
    ({ from, to, className }) => `${className.slice(6)} ${text.slice(from, to).trim()}`,
  );

test("CSV is coloured by column, and a quoted cell is one", () => {
  expect(coloured("csv;", 'a;b\n"x;""y""\nz";1,5\n;2')).toEqual([
    "key a",
    "string b",
    'key "x;""y""\nz"',
    "string 1,5",
    "string 2",
  ]);
});

test.each([
  ["a b: it's 5 # note", ["key a b", "string it's 5", "comment # note"]],
  ['- "k: #": "v # w"', ['key "k: #"', 'string "v # w"']],
  ["- - 1e3\n- NO\n- null", ["number 1e3", "string NO", "literal null"]],
  ["url: http://x/#y", ["key url", "string http://x/#y"]],
  ["- t: |\n    a: 1\n  u: [2]", ["key t", "string a: 1", "key u", "number 2"]],
  ["---\n# only", ["comment # only"]],
])("YAML %j is coloured", (text, colours) => {
  expect(coloured("yaml", text)).toEqual(colours);
});
