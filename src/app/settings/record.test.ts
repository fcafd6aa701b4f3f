import { expect, test } from "vitest";
import { DEFAULT_SETTINGS, parseSettings } from "./record.ts";

test("a version 1 record opens whole", () => {
  const stored =
    '{"version":1,"mode":"minify","style":{"indent":"\\t","rules":[{"path":"$..pw","mask":true}]},"theme":"dark","wrap":true,"split":30,"keepInput":true}';
  const { version, ...settings } = JSON.parse(stored);
  expect(parseSettings(stored)).toEqual(settings);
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
