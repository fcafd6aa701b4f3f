import { expect, test } from "vitest";
import { newDocument } from "../../../../test/documents.ts";
import { takenByTab } from "./offers.ts";

const MANY = Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`n${at}`, at]));
const DATA = { id_str: "1", id: 1, items: [{ id_str: "1", id: 1 }], "a-b-c": 1, "a-b": 1, ...MANY, n: 1 };

// biome-ignore format: one case a line
test.each([
  ["$.id", "$.id", undefined],
  ["id", "id", undefined],
  ["/id", "/id", undefined],
  ["$..id", "$..id", undefined],
  ["items[?@.id", "items[?@.id", undefined],
  ["a-b", "a-b", undefined],
  ["$.a-b", "$.a-b", undefined],
  ["$.n", "$.n", undefined],
  ["$.items[0]", "$.items[0]", undefined],
  ["$.id_", "$.id_", "$.id_str"],
  ["$.ITE", "$.ITE", "$.items"],
  ["$['id", "$['id", "$.id"],
  ["items.", "items.", "items[*]"],
  ["$.id", "$.i", undefined],
  ["$.it", "$.i", "$.items"],
  ["$.ix", "$.i", undefined],
  ["$.items[0].i", "$.i", undefined],
  ["i", "", undefined],
])("at %j, with the offers for %j, Tab takes %j", async (text, typed, expected) => {
  const { doc, paste } = newDocument();
  paste(JSON.stringify(DATA));
  await doc.jobs.settled();
  const found = await doc.engine.call((api) => api.completeFilter(typed));
  expect(takenByTab(text, { typed, found })?.text).toBe(expected);
});
