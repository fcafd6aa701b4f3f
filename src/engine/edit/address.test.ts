import { expect, test } from "vitest";
import { addressAfter, effectOf, inverseOf } from "./address.ts";

test.each([
  ["delete", [1], [0, 5], [0, 5]],
  ["delete", [1], [1, 5], undefined],
  ["delete", [1], [2, 5], [1, 5]],
  ["delete", [1, 0], [2, 5], [2, 5]],
  ["delete", [1, 0], [1], [1]],
  ["after", [1], [1, 5], [1, 5]],
  ["after", [1], [2, 5], [3, 5]],
  ["inside", [1], [2], [2]],
  ["value", [1], [1], [1]],
  ["value", [1], [1, 0], undefined],
  ["key", [1], [1, 0], [1, 0]],
])("the edit %s at %j takes %j to %j, and its undoing takes that back", (kind, edited, address, expected) => {
  const effect = effectOf(kind, edited);
  expect(addressAfter(address, effect)).toEqual(expected);
  if (expected) expect(addressAfter(expected, inverseOf(effect))).toEqual(address);
});
