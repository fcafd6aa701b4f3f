import { expect, test } from "vitest";
import { dialectOfFile } from "../options/resolve.ts";
import { findRoots } from "./roots.ts";

const to = (...uris) => JSON.stringify({ allOf: uris.map(($ref) => ({ $ref })) });

// biome-ignore format: one case a line
test.each([
  ["by name", { "a.json": "{}", "z.json": to("a.json#/x") }, ["z.json"]],
  ["in a chain", { "a.json": "{}", "b.json": to("a.json"), "z.json": to("b.json") }, ["z.json"]],
  ["from another folder", { "a b.json": "{}", "z.json": to("https://x.test/lib/a%20b.json") }, ["z.json"]],
  ["by $id", { "a.json": '{"$id":"urn:x:box"}', "z.json": to("urn:x:box") }, ["z.json"]],
  ["by an inner $id", { "a.json": '{"$defs":{"b":{"$id":"https://x.test/b"}}}', "z.json": '{"not":{"$id":"https://x.test/z","$ref":"b"}}' }, ["z.json"]],
  ["in YAML, outside any keyword", { "a.json": "{}", "z.yaml": "components:\n  A: {$ref: a.json}" }, ["z.yaml"]],
  ["to itself", { "a.json": to("#", "a.json"), "z.json": to("#", "z.json", "a.json") }, ["z.json"]],
  ["in a cycle below", { "a.json": to("b.json"), "b.json": to("a.json"), "z.json": to("b.json") }, ["z.json"]],
  ["in a cycle at the top", { "a.json": "{}", "y.json": to("z.json"), "z.json": to("y.json", "a.json") }, ["y.json", "z.json"]],
  ["from only one of two", { "a.json": "{}", "b.json": "{}", "z.json": to("a.json") }, ["z.json", "b.json"]],
  ["only in a description", { "a.json": "{}", "z.json": '{"description":"a.json","properties":{"$ref":{}}}' }, ["a.json", "z.json"]],
  ["in a broken file", { "a.json": "{}", "z.json": '{"$ref":"a.json",,}' }, ["z.json", "a.json"]],
  ["to a broken file", { "a.json": "{", "z.json": to("a.json") }, ["z.json"]],
])("with references %s, the order of the files does not matter", (_, files, expected) => {
  const texts = Object.entries(files).map(([name, text]) => ({ name, text, dialect: dialectOfFile(name) }));
  for (const given of [texts, texts.toReversed()]) expect(findRoots(given).map((at) => given[at].name)).toEqual(expected);
});
