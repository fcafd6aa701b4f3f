import { Text } from "@codemirror/state";
import { expect, test } from "vitest";
import { carryLines } from "./carry-folds.ts";

const pretty = (value, indent = 2) => Text.of(JSON.stringify(value, null, indent).split("\n"));
const BEFORE = { a: { x: 1 }, b: [{ y: 2 }, { z: 3 }], c: { w: 4 } };
const { a, b, c } = BEFORE;

/** The line that opens the object with `key` in it. */
const opening = (text, key) => text.toJSON().findIndex((line) => line.includes(`"${key}"`));

test.each([
  ["a value inside one changes", pretty({ ...BEFORE, a: { x: 100 } })],
  ["a member is put in front", pretty({ first: [0], ...BEFORE })],
  ["a member is added at the end", pretty({ ...BEFORE, last: {} })],
  ["both ends change", pretty({ first: 0, ...BEFORE, last: 0 })],
  ["the members are in another order", pretty({ c, b, a })],
  ["an item is put in front", pretty({ a, b: [0, ...b], c })],
  ["the indent changes", pretty(BEFORE, "\t")],
])("folds are found again when %s", (_, after) => {
  const before = pretty(BEFORE);
  const linesIn = (text) => ["x", "z", "w"].map((key) => opening(text, key)).sort((one, other) => one - other);
  expect(carryLines(before, linesIn(before), after)).toEqual(linesIn(after));
});

test("a fold whose line is gone is left out", () => {
  const before = pretty(BEFORE);
  expect(carryLines(before, [opening(before, "x")], pretty({ b, c }))).toEqual([]);
  expect(carryLines(before, [1, 2], Text.empty)).toEqual([]);
});
