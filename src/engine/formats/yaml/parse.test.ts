import { expect, test } from "vitest";
import { Source } from "../../source.ts";
import { finish } from "../../work.ts";
import { parseYaml } from "./parse.ts";

const parse = (yaml) => finish(parseYaml(new Source(yaml)));

// biome-ignore format: one case a line
test.each([
  ["a tab as indent", "a:\n\tb: 1", "2:1", "A tab cannot"],
  ["a tab before an item", "a:\n  - b\n\t- c", "3:1", "A tab cannot"],
  ["a second colon", "😀: b: c", "1:5", "second colon"],
  ["a key that is too far in", "a: 1\r\n  b: 2", "2:3", "Check its indentation"],
  ["a key between two levels", "a:\n    b: 1\n  c: 2", "3:3", "fits none"],
  ["an item among keys", "a: 1\n- b", "2:1", "fits none"],
  ["a line with no colon", "a: 1\nb\nc: 2", "2:1", "no colon"],
  ["a last line with no colon", "a: 1\nb:2\n", "2:1", "no colon"],
  ["an unclosed quote", 'a: "x \\" y\nb: "z"', "1:4", "quote is not closed"],
  ["an unclosed quote at the end", "a: 'it''s", "1:4", "quote is not closed"],
  ["an unclosed bracket", "a: [1, [2]\nb: 3", "1:4", "[ is not closed"],
  ["a stray bracket", "a: [\n  1\n]\nb: c\n]", "5:1", "fits none"],
  ["text after a quote", "a: 'it's'", "1:8", "Text follows"],
  ["a list on the line of its key", "a: - b", "1:4", "line below"],
  ["a reserved character", "a: @b", "1:4", "cannot start with @"],
  ["a Windows path", 'a: "C:\\dir"', "1:8", "Double the backslash"],
  ["a control character", "a: b\x1b", "1:5", "only as an escape"],
  ["a template in a value", "a: {{ .Values.b }}-c", "1:4", "template"],
  ["a template as a line", "a: 1\n{{- if .Values.b }}\nc: 2", "2:1", "template"],
  ["a template as the first line", "{{- if .Values.b }}\nc: 2", "1:1", "template"],
])("an error names %s and its place", (_title, yaml, place, words) => {
  const [line, column] = place.split(":").map(Number);
  const problem = expect.objectContaining({ code: "yaml", line, column, message: expect.stringContaining(words) });
  expect(() => parse(yaml)).toThrow(expect.objectContaining({ problems: [problem] }));
});

test("blanks change between tokens only, and offsets lead back to the input", () => {
  const yaml = "a: [\n  1,\t2\n]\nb: |\n  {\tc\n  }\nd: 3";
  const { text, findings } = parse(yaml);
  expect(text).toBe("a: [\n  1, 2\n ]\nb: |\n  {\tc\n  }\nd: 3");
  for (const token of "a]d") expect(findings.toInput(text.indexOf(token))).toBe(yaml.indexOf(token));
});
