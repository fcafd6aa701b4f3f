import { expect, test } from "vitest";
import { planOf } from "../../../test/pipeline.ts";
import { Cursor, OPEN } from "../formats/cursor.ts";
import { LIMIT_MESSAGES } from "../limit-messages.ts";
import { LIMITS } from "../limits.ts";
import { finish } from "../work.ts";
import { CellFinder } from "./cells.ts";
import { ShapePass } from "./pass.ts";
import { NO_COLUMN } from "./shape.ts";

function passOver(json, shapeOptions = {}, options = {}) {
  const pass = new ShapePass(shapeOptions);
  finish(pass.takeAll(new Cursor(planOf(json, options))));
  return pass;
}

test.each([
  ["keys come in the order first seen", '[{"u":{"a":1},"z":2},{"u":{"b":3}}]', ["u.a", "z", "u.b"]],
  ["a key is the same however it is spelt", '[{"a":1},{"\\u0061":2},{"a":3}]', ["a"]],
  ["dots and backslashes are escaped", '{"a.b":{"c\\\\":1}}', ["a\\.b.c\\\\"]],
  ["an object in one row may be a cell in another", '[{"a":{"b":1}},{"a":null},{"a":{}}]', ["a.b", "a"]],
  ["a repeated key gets a free number", '[{"a":1,"a":2,"a":{"x":3}},{"a_2":4}]', ["a", "a_3", "a_4.x", "a_2"]],
  ["a key that is in two objects is not repeated", '[{"a":{"a":1},"b":{"a":2}},{"a":{"a":3}}]', ["a.a", "b.a"]],
  ["a real key keeps the name value", '[1,{"value":2}]', ["value_2", "value"]],
  ["rows with no keys still have a column", "[{},{}]", ["value"]],
  ["no rows have none", "[]", []],
])("%s", (_, json, names) => {
  expect(passOver(json).names()).toEqual(names);
});

test("counts tell which keys are optional, and of which types", () => {
  const { root } = passOver('[{"a":1,"b":[{"c":"x"},{}]},{"a":null},7]', { entersArrays: true });
  const [a, b] = root.members;
  expect([root.count, root.countOf("object"), a.countOf("number"), a.countOf("null"), b.count]).toEqual([
    3, 2, 1, 1, 1,
  ]);
  expect([b.items.countOf("object"), b.items.member("c").countOf("string")]).toEqual([2, 1]);
});

test("entering arrays adds no columns, and is off by default", () => {
  const json = '[{"a":[{"b":1},[2]]}]';
  expect(passOver(json, { entersArrays: true }).names()).toEqual(["a"]);
  expect(passOver(json).root.members[0].items).toBeUndefined();
});

test("rows that are arrays can be spread", () => {
  expect(passOver('[[1,[2]],[3,4,{"a":5}]]', { spreadsRows: true }).names()).toEqual(["0", "1", "2.a"]);
});

test("a masked object is a string, and shows none of its keys", () => {
  const pass = passOver('[{"a":{"secret":1}}]', {}, { rules: [{ path: "$..a", mask: true }] });
  expect([pass.names(), pass.columns[0].countOf("string")]).toEqual([["a"], 1]);
});

test("rows can be fed one by one, and read while the columns are still growing", () => {
  const plan = planOf('{"x":{"a":1,"t":[1]},"y":{"b":2,"a":3}}');
  const rows = [...plan.pieces.entriesOf({ piece: plan.pieces.top, node: 0 })];
  const [cursor, pass] = [new Cursor(plan), new ShapePass()];
  const finder = new CellFinder(pass);
  const feed = (row) => {
    cursor.enter(row, 1);
    while (!pass.take(cursor, cursor.next()));
  };
  const read = (row) => {
    const cells = [];
    cursor.enter(row, 1);
    do {
      const event = cursor.next();
      const column = finder.take(cursor, event);
      if (column === NO_COLUMN) continue;
      cells.push(`${pass.names()[column]}=${cursor.index.text(cursor.node)}`);
      if (event === OPEN) cursor.skip();
    } while (finder.isInRow);
    return cells;
  };
  feed(rows[0]);
  expect(rows.map(read)).toEqual([["a=1", "t=[1]"], ["a=3"]]);
  feed(rows[1]);
  expect(read(rows[1])).toEqual(["b=2", "a=3"]);
});

test("an object that is keyed by too many ids is refused, with the advice to filter", () => {
  const keyed = (count) => `{${Array.from({ length: count }, (_, id) => `"${id}":1`)}}`;
  expect(passOver(keyed(LIMITS.columns)).columns).toHaveLength(LIMITS.columns);
  expect(() => passOver(keyed(LIMITS.columns + 1))).toThrow(LIMIT_MESSAGES.columns);
});

test("names that grow with the nesting are limited too", () => {
  const depth = 5000;
  expect(() => passOver(`${'{"a":1,"nested":'.repeat(depth)}1${"}".repeat(depth)}`)).toThrow(LIMIT_MESSAGES.columns);
});
