import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED, stringToken } from "../../../test/arbitraries.ts";
import { format } from "../../index.ts";

const plainKey = fc.stringMatching(/^[aAb0-2é]{0,7}$/).map((key) => `"${key}"`);
const order = fc.constantFrom("ascending", "descending", "natural", "natural-descending");
const objectOf = (keys) => `{${keys.map((key, at) => `${key}:${at}`)}}`;
const sorted = (text, sortKeys) => format(text, { sortKeys, minify: true });
const valuesOf = (text) => JSON.parse(format(text, { query: "$.*" }));

test("many keys are put in the order that each few of them get, and equal ones keep theirs", () => {
  const many = (key) => fc.array(key, { minLength: 1100, maxLength: 1100 });
  const check = (keys, sortKeys) => {
    const all = valuesOf(sorted(objectOf(keys), sortKeys));
    expect(new Set(all).size).toBe(keys.length);
    // Overlapping stretches, each few enough for the other sort.
    for (let at = 0; at < all.length; at += 400) {
      const some = all.slice(at, at + 500);
      const members = some.toSorted((a, b) => a - b).map((number) => `${keys[number]}:${number}`);
      expect(valuesOf(sorted(`{${members}}`, sortKeys))).toEqual(some);
    }
  };
  fc.assert(fc.property(fc.oneof(many(plainKey), many(stringToken)), order, check), { ...SEEDED, numRuns: 20 });
});

test("records whose keys have the same lengths but another order are each sorted", () => {
  const [first, second] = ["jihgfedcba", "acegibdfhj"].map((keys) => objectOf([...keys].map((key) => `"${key}"`)));
  expect(
    JSON.parse(sorted(`[${first},${second},${first}]`, "ascending")).map((each) => Object.keys(each).join("")),
  ).toEqual(Array(3).fill("abcdefghij"));
});

test("descending natural order is the reverse of natural order, but duplicate keys keep theirs", () => {
  expect(sorted('{"a2":0,"B":1,"a10":2,"a2":3,"A2":4}', "natural-descending")).toBe(
    '{"B":1,"a10":2,"a2":0,"a2":3,"A2":4}',
  );
});
