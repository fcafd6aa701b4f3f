import { expect, test } from "vitest";
import { readPasted } from "./pasted.ts";

test.each([
  ["12\r\n", "cell", "7", "12"],
  ["12", "cell", '"07"', '"12"'],
  ['6" nail', "cell", '"a"', '"6\\" nail"'],
  ['"b"', "cell", '"a"', '"b"'],
  ['"say ""hi""\nagain"\n', "cell", "7", '"say \\"hi\\"\\nagain"'],
  ['{\n\t"a": 1\n}', "cell", '"a"', '{\n\t"a": 1\n}'],
  ['{"a":1}', "row", "{}", '{"a":1}'],
  ["12", "value", '"a"', "12"],
])("%j over the %s %s is typed as %j", (pasted, over, current, text) => {
  expect(readPasted(pasted, over, current)).toEqual({ text });
});

test.each([
  ["1\t2", "cell", "several cells"],
  ["1\n2\n", "cell", "several cells"],
  ["fig", "row", "whole row"],
])("%j over a %s is in doubt", (pasted, over, doubt) => {
  expect(readPasted(pasted, over, "0").doubt).toContain(doubt);
});
