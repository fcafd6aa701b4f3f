import { expect, test } from "vitest";
import { SETTINGS_1 } from "../../../test/release/stored.ts";
import { DEFAULT_SETTINGS, mergeSettings, parseSettings } from "./record.ts";

test("a version 1 record opens whole", () => {
  const { version, ...settings } = JSON.parse(SETTINGS_1);
  expect(parseSettings(SETTINGS_1)).toEqual(settings);
});

test.each([
  null,
  "{",
  "[]",
  '{"version":2}',
  '{"version":1,"mode":"shout"}',
  '{"version":1,"split":"wide"}',
  '{"version":1,"style":{"indent":-1}}',
])("%s gives the defaults", (stored) => {
  expect(parseSettings(stored)).toEqual(DEFAULT_SETTINGS);
});

test("one bad field does not cost the others", () => {
  const stored = '{"version":1,"theme":"sepia","style":{"indent":4},"keepInput":true}';
  expect(parseSettings(stored)).toEqual({ ...DEFAULT_SETTINGS, style: { indent: 4 }, keepInput: true });
});

const [a, b, c] = ["$.a", "$.b", "$.c"].map((path) => ({ path, mask: true }));

// biome-ignore format: one case a line
test.each([
  ["another field", { keepInput: true }, {}, { theme: "dark" }, { keepInput: true, theme: "dark" }],
  ["the same field", { theme: "light" }, {}, { theme: "dark" }, { theme: "dark" }],
  ["another option", { style: { indent: 4 } }, {}, { style: { radix: 2 } }, { style: { indent: 4, radix: 2 } }],
  ["an option back to its default", { style: { indent: 4, radix: 2 } }, { style: { radix: 2 } }, { style: {} }, { style: { indent: 4 } }],
  ["a rule added in each", { style: { rules: [a] } }, {}, { style: { rules: [b] } }, { style: { rules: [a, b] } }],
  ["a rule removed there", { style: { rules: [b] } }, { style: { rules: [a, b] } }, { style: { rules: [a, b, c] } }, { style: { rules: [b, c] } }],
  ["a rule removed here", { style: { rules: [a, b] } }, { style: { rules: [a] } }, { style: {} }, { style: { rules: [b] } }],
  ["rules in a new order", { style: { rules: [a, b] } }, { style: { rules: [a, b] } }, { style: { rules: [b, a] } }, { style: { rules: [b, a] } }],
])("a change merges with what another tab stored: %s", (_, stored, before, change, merged) => {
  const whole = (fields) => ({ ...DEFAULT_SETTINGS, ...fields });
  expect(mergeSettings(whole(stored), whole(before), change)).toEqual(whole(merged));
});
