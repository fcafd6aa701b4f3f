import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "../../../../test/arbitraries.ts";
import { tinyGrain } from "../../../../test/pipeline.ts";
import { relatedTexts, sceneOf } from "../../../../test/scenes.ts";
import { compare, validate } from "../../../index.ts";
import { finish } from "../../work.ts";
import { Sheet } from "./sheet.ts";

const json = JSON.stringify;
const SIGNS = { same: " ", added: "+", removed: "-", changed: "~", moved: ">" };

function sheetOf(left, right, options, most) {
  const sheet = new Sheet(sceneOf(left, right, options), most);
  finish(sheet.draw());
  return sheet;
}

const rowsOf = (sheet, isStacked = false) => sheet.page(0, Number.MAX_SAFE_INTEGER, isStacked).rows;
const picture = (sheet, isStacked) =>
  rowsOf(sheet, isStacked).map(({ kind, left, right, fold, note }) =>
    [SIGNS[kind], fold ? `${fold.words} ${fold.path}` : `${left?.text ?? ""} | ${right?.text ?? ""}`, note ?? ""]
      .join(" ")
      .trimEnd(),
  );

function openAll(sheet) {
  for (let at = 0; at >= 0; at = rowsOf(sheet).findIndex(({ fold }) => fold)) sheet.open(at, false);
  return sheet;
}

test("both sides are aligned row by row, each as it is spelt, with equal stretches folded", () => {
  const left = '{"n":1.0,"list":[{"id":1},{"id":2},{"id":3,"v":"a"}],"gone":[1]}';
  const right = '{"list":[{"id":0},{"id":1},{"id":2},{"id":3,"v":null}],"n":1}';
  expect(picture(sheetOf(left, right))).toEqual([
    "  { | {",
    '  "list": [ | "list": [',
    "+  | {",
    '+  | "id": 0',
    "+  | },",
    "  2 unchanged items $.list[1:3]",
    "  { | {",
    '  "id": 3, | "id": 3,',
    '~ "v": "a" | "v": null',
    "  } | }",
    "  ], | ],",
    '- "gone": [ |',
    "- 1 |",
    "- ], |",
    '  "n": 1.0 | "n": 1',
    "  } | }",
  ]);
});

test("a move is drawn at both places, and each leads to the one difference", () => {
  const sheet = sheetOf('["a","b","c"]', '["b","c","a"]');
  expect(picture(sheet).filter((row) => row[0] === ">")).toEqual(['> "a", |  moved to [2]', '>  | "a" moved from [0]']);
  expect(rowsOf(sheet).flatMap(({ difference }) => difference ?? [])).toEqual([0, 0]);
  expect(sheet.detail(0, false)).toEqual({ kind: "moved", row: 4, paths: ["$[0]", "$[2]"], field: undefined });
});

test("in one column a change takes two rows, and the next difference is found from any row", () => {
  const sheet = sheetOf('{"l":[{"a b":1,"c":[1]}]}', '{"l":[{"a b":2,"c":[2]}]}');
  expect(picture(sheet, true).slice(3, 5)).toEqual(['~ "a b": 1, |', '~  | "a b": 2,']);
  expect([0, 1].map((number) => sheet.detail(number, true))).toMatchObject([
    { row: 3, field: "$.l[*]['a b']" },
    { row: 6, field: "$.l[*].c" },
  ]);
  expect([0, 3, 5, 6, 9].map((row) => sheet.neighbour(row, 1, true))).toEqual([0, 1, 1, 0, 0]);
  expect([0, 4, 5, 9].map((row) => sheet.neighbour(row, -1, true))).toEqual([1, 1, 0, 1]);
});

test("the changed part of a long string is marked, and brought into sight", () => {
  const [{ left, right }] = rowsOf(sheetOf(...["cat", "dog"].map((word) => json(`${"é ".repeat(9000)}${word} end`))));
  expect([left, right].map(({ text, marks }) => marks.map(({ from, to }) => text.slice(from, to)))).toEqual([
    ["cat"],
    ["dog"],
  ]);
  expect(right.text.length).toBeLessThan(60);
});

const markedParts = (...texts) => {
  const [{ left, right }] = rowsOf(sheetOf(...texts.map((text) => json(text))));
  return [left, right].map(({ text, marks }) => marks.map(({ from, to }) => text.slice(from, to)));
};

test("changes that are far apart are each marked, and what cannot be shown is told of", () => {
  const filler = Array.from({ length: 3000 }, (_, at) => `w${at}`).join(" ");
  const story = (...words) => words.join(` ${filler} `);
  expect(markedParts(story("cat", "sun", "red"), story("dog", "big moon", "blue"))).toEqual([
    ["cat", "sun", "red"],
    ["dog", "big moon", "blue"],
  ]);
  expect(markedParts("a".repeat(50_000), "b").at(0).at(-1)).toMatch(/^a+‹4\d(\.\d)? KB more, with further changes›$/);
});

test("a value of a line or two is shown whole", () => {
  const address = (page) => json(`https://example.org/${"section/".repeat(16)}?page=${page}`);
  expect(rowsOf(sheetOf(address(1), address(2)))[0].right.text).toBe(address(2));
});

test.each([
  ["a b", "a\u00a0b", [[" "], ["‹U+00A0›"]]],
  ["1", "1\u200b", [[], ["‹U+200B›"]]],
  ["\u00e9", "e\u0301", [["‹U+00E9›"], ["e‹U+0301›"]]],
  ["é", "è", [["é"], ["è"]]],
])("%s and %s can be told apart", (left, right, parts) => {
  expect(markedParts(left, right)).toEqual(parts);
});

test("an item that was added is no field to ignore", () => {
  expect(sheetOf('{"l":[1]}', '{"l":[1,2]}').detail(0, false).field).toBeUndefined();
});

test("a long fold opens from both ends", () => {
  const numbers = Array.from({ length: 5000 }, (_, at) => at);
  const sheet = sheetOf(json(numbers), json([...numbers, 1]));
  sheet.open(3, false);
  expect(picture(sheet).filter((row) => row.includes("$"))).toEqual(["  4,796 unchanged items $[102:4898]"]);
});

test("past the limit the view ends, and says how many are left", () => {
  const sheet = sheetOf("[[1,2,3,4,5],6]", "[[],7]", {}, 2);
  expect(picture(sheet).slice(2)).toEqual([
    "- 1, |",
    "- 2 |",
    "   |  The view ends here. The patch also has the 4 more differences.",
    "  ] | ]",
    "  ] | ]",
  ]);
});

test.each([
  [
    "$..pin",
    '{"pin":"s1","l":[{"pin":"s2"}],"m":{"pin":["s3"]}}',
    '{"pin":"s4","l":[],"m":{"pin":["s3"]},"n":{"pin":"s5"}}',
  ],
  ["$[0].pin", '[{"id":1,"pin":"s1"},{"id":2},{"id":3}]', '[{"id":2},{"id":3},{"id":1,"pin":"s1"}]'],
  ["$[2].pin", '[{"id":1,"pin":"s1"},{"id":2},{"id":3}]', '[{"id":2},{"id":3},{"id":1,"pin":"s1"}]'],
  ["$[0].pin", '[{"id":1,"pin":"s1"}]', '[0,{"id":1,"pin":"s1"}]'],
  ["$.a", '{"a":{"s1":1}}', '{"a":{"s2":1}}'],
])("a mask at %s holds on both sides", (path, left, right) => {
  for (const action of ["mask", "omit"])
    expect(picture(openAll(sheetOf(left, right, { rules: [{ path, [action]: true }] }))).join()).not.toMatch(/s\d/);
});

test("with every fold open, each column is a document that equals its side", () => {
  const grain = fc.option(tinyGrain, { nil: undefined });
  const settings = fc.record({ grains: fc.tuple(grain, grain), ignoreOrder: fc.boolean() });
  fc.assert(
    fc.property(relatedTexts, settings, (texts, options) => {
      const sheet = openAll(sheetOf(...texts, options));
      const { counts, total } = sheet.scene.summary;
      // A move is drawn in brief, and duplicate keys are drawn where their partners are.
      fc.pre(total > 0 && counts.moved === 0 && validate(texts[0]).problems.length === 0);
      for (const [at, side] of ["left", "right"].entries()) {
        const column = rowsOf(sheet).map((row) => row[side]?.text ?? "");
        expect(compare(column.join(""), texts[at], { ignoreOrder: options.ignoreOrder }).equal).toBe(true);
      }
    }),
    { ...SEEDED, numRuns: 300 },
  );
});
