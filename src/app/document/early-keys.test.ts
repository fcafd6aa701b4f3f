import { expect, test } from "vitest";
import { afterEarlyKeys } from "./early-keys.ts";

test.each([
  [{ text: '"old"' }, "", { text: '"old"', focus: "text", from: 1, to: 4 }],
  [{ text: '"old"' }, "a 😀 Backspace b", { text: '"ab"', from: 3, to: 3 }],
  [{ text: '"old"' }, "Backspace Backspace Enter x", { text: '""', end: "apply" }],
  [{ text: '"old"' }, "Delete Delete x", { text: '"x"' }],
  [{ text: '"a😀"' }, "ArrowRight ArrowLeft b Delete", { text: '"ab"', from: 3 }],
  [{ text: "12" }, "End 3 Home Delete", { text: "23", from: 0, to: 0 }],
  [{ text: "12" }, "Home Backspace ArrowLeft -", { text: "-12" }],
  [{ key: "old" }, "k Enter", { key: "k", text: undefined, end: "apply" }],
  [{ key: "", text: "" }, "k Enter 5", { key: "k", text: "5", focus: "text", from: 1 }],
  [{ key: "", text: "" }, "k Enter 5 Enter", { key: "k", text: "5", end: "apply" }],
  [{ key: "", text: "" }, "k Escape", { end: "discard" }],
  [{ key: "", text: "" }, "k Tab 5 Blur", { key: "k", text: "5", end: "apply" }],
  [{ text: "one two" }, "End WordLeft 7 Home WordRight 8", { text: "one8 7two" }],
  [{ text: '"old"' }, "SelectAll 7", { text: "7" }],
])("the fields %j take the keys %j", (fields, keys, expected) => {
  expect(afterEarlyKeys(fields, keys.split(" ").filter(Boolean))).toMatchObject(expected);
});
