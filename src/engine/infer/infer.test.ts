import { Validator } from "@cfworker/json-schema";
import fc from "fast-check";
import { expect, test } from "vitest";
import { document, SEEDED } from "../../../test/arbitraries.ts";
import { streamed } from "../../../test/helpers.ts";
import { compilerErrors } from "../../../test/types.ts";
import { format, validate } from "../../index.ts";

const textOf = (value) => (typeof value === "string" ? value : JSON.stringify(value));
const typesOf = (value, options) =>
  format(textOf(value), { to: "typescript", ...options })
    .replace(/export type /g, "")
    .replace(/\s+/g, " ");
const keyed = (count, keyOf, valueAt) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [keyOf(at), valueAt(at)]));
const word = (at) => at.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);

// biome-ignore format: one case a line
const CASES = [
  ["1", "Root = number;"],
  [[], "Root = unknown[];"],
  [[1, "a", null, [true]], "Root = (string | number | boolean[] | null)[];"],
  [[{ a: 1, b: null }, { b: "x" }], "Root = RootItem[]; RootItem = { a?: number; b: string | null; };"],
  ['[{"a":1,"a":"x"},{}]', "Root = RootItem[]; RootItem = { a?: string | number; };"],
  [{ line_items: [{ a: 1 }], categories: [{ b: 1 }], data: [{ c: 1 }] }, "Root = { line_items: LineItem[]; categories: Category[]; data: DataItem[]; }; LineItem = { a: number; }; Category = { b: number; }; DataItem = { c: number; };"],
  [{ homeAddress: { a: 1, b: 1 }, work_address: { b: 1.5, a: 1 } }, "Root = { homeAddress: Address; work_address: Address; }; Address = { a: number; b: number; };"],
  [{ sizes: { small: { w: 1 }, large: { w: 1 } } }, "Root = { sizes: Sizes; }; Sizes = { small: Size; large: Size; }; Size = { w: number; };"],
  [{ record: { a: 1 }, "2fa": { b: 1 }, "": { c: {} } }, 'Root = { record: RootRecord; "2fa": Item2Fa; "": Item; }; RootRecord = { a: number; }; Item2Fa = { b: number; }; Item = { c: Record<string, unknown>; };'],
  [{ users: { 17: { a: 1 }, 23: { a: 1, b: 1 } } }, "Root = { users: Record<string, User>; }; User = { a: number; b?: number; };"],
  [{ "550e8400-e29b-41d4-a716-446655440000": 1 }, "Root = Record<string, number>;"],
  [{ line1: "a", line2: "b", sha256: "c" }, "Root = { line1: string; line2: string; sha256: string; };"],
  [keyed(3000, String, (at) => (at === 2999 ? null : at)), "Root = Record<string, number | null>;"],
  [keyed(3000, word, String), "Root = Record<string, string>;"],
  [{ name: "a", kids: [{ name: "b", kids: [{ name: "c" }] }] }, "Root = { name: string; kids?: Root[]; };"],
  [{ n: "r", kids: [{ n: "a", kids: [{ n: "b", size: 1 }] }, { n: "c", size: 3 }] }, "Root = { n: string; kids?: Root[]; size?: number; };"],
  [{ n: 1, results: [{ id: 1, n: 2, results: [1] }] }, "Root = { n: number; results: Result[]; }; Result = { id: number; n: number; results: number[]; };"],
  [{ tag: "p", kids: [{ tag: "b", kids: ["x", { tag: "i", kids: ["y"] }] }] }, "Root = { tag: string; kids: (string | Root)[]; };"],
  [{ cookies: [{ a: 1 }], URLs: [{ b: 1 }] }, "Root = { cookies: Cookie[]; URLs: Url[]; }; Cookie = { a: number; }; Url = { b: number; };"],
  [{ author: { id: 1 }, tags: [{ id: 1 }] }, "Root = { author: AuthorOrTag; tags: AuthorOrTag[]; }; AuthorOrTag = { id: number; };"],
  [{ cus_NffrFeUfNV2Hib: 1, U012AB3CD: 2 }, "Root = Record<string, number>;"],
  [{ sha256: "a", sha512: "b" }, "Root = { sha256: string; sha512: string; };"],
  [{ id: 1, user: { id: 2 } }, "Root = { id: number; user: User; }; User = { id: number; };"],
  ['{"a":9007199254740991,"b":[-9007199254740993]}', "Root = { a: number; /** Has integers past 2^53, which JSON.parse rounds. */ b: number[]; };"],
];

test.each(CASES.map((each, at) => [at, ...each]))("case %i reads as it would be written", (_, value, types) => {
  expect(typesOf(value)).toBe(types);
});

test("the type is of the data that rules and the filter leave, and of one record of JSON Lines", () => {
  const rules = [
    { path: "$..pin", mask: true },
    { path: "$..b", omit: true },
  ];
  expect(typesOf({ a: { pin: 1, b: 1 } }, { query: "$.a", rules })).toBe(
    "Root = RootItem[]; RootItem = { pin: string; };",
  );
  expect(typesOf('{"a":1}\n{}', { dialect: "jsonl" })).toBe(
    "/** One line of the JSON Lines. */ Root = { a?: number; };",
  );
});

test("a schema defines what is shared, and a stream gives the same", async () => {
  const text = '{"from":{"x":1.5},"to":[{"x":1.5},null],"n":1}';
  const schema = format(text, { to: "schema" });
  expect(JSON.parse(schema)).toEqual({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    type: "object",
    properties: {
      from: { $ref: "#/$defs/FromOrToItem" },
      to: { type: "array", items: { anyOf: [{ $ref: "#/$defs/FromOrToItem" }, { type: "null" }] } },
      n: { type: "integer" },
    },
    required: ["from", "to", "n"],
    $defs: { FromOrToItem: { type: "object", properties: { x: { type: "number" } }, required: ["x"] } },
  });
  expect(await streamed([Buffer.from(text)], { to: "schema" })).toBe(schema);
});

const AWKWARD = [
  ...[
    "constructor",
    "toString",
    "__proto__",
    "class",
    "new",
    "a-b",
    "1",
    "*/",
    '"',
    "\\",
    "\n",
    "\u2028",
    "\ud800",
    "😀",
    "名前",
    "ǅ",
    "ß",
    "$ref",
    "properties",
    "root",
    "string",
    "objects",
  ]
    .map((key) => JSON.stringify(key))
    .map((key) => `[{${key}:{${key}:1,"z":1},"y":{${key}:1,"z":1}},{}]`),
  "[".repeat(300) + "]".repeat(300),
  `${'{"a":1,"next":'.repeat(300)}null${"}".repeat(300)}`,
];
const DOCUMENTS = [
  ...CASES.map(([value]) => textOf(value)),
  ...AWKWARD,
  ...fc.sample(fc.array(document, { maxLength: 4 }), SEEDED).map((all) => `[${all.map(({ minified }) => minified)}]`),
];

test("an inferred schema accepts its document, under an independent validator too", () => {
  // The other validator cannot make a path of half a surrogate pair, and takes inherited keys for an object's own.
  const bare = (_, value) =>
    value && typeof value === "object" && !Array.isArray(value) ? Object.setPrototypeOf(value, null) : value;
  for (const text of DOCUMENTS) {
    const schema = format(text, { to: "schema" });
    expect(validate(text, { schema }).valid, text).toBe(true);
    const [own, data] = [schema, text].map((each) => JSON.parse(each.replace(/\\ud(?:800|c4d)/g, "?"), bare));
    expect(new Validator(own, "2020-12").validate(data).valid, text).toBe(true);
  }
});

test.each([
  ["jsonl", '{"a":1}\n[1]'],
  ["yaml", "a: .inf\nb: [1, x]"],
  ["json5", "{a: NaN, b: 0x10}"],
  ["csv", "a,b\n1,\n2,x"],
])("the schema of %s accepts it", (dialect, text) => {
  expect(validate(text, { dialect, schema: format(text, { dialect, to: "schema" }) }).valid).toBe(true);
});

test("inferred types compile strictly with their documents, and not with another", () => {
  expect(compilerErrors(DOCUMENTS)).toBe("");
  expect(compilerErrors(['{"a":1}'], ['{"a":null}'])).toContain("not assignable");
});

test("a document 10,000 levels deep is unknown below the limit", () => {
  expect(typesOf("[".repeat(10_000) + "]".repeat(10_000))).toBe(`Root = unknown${"[]".repeat(100)};`);
});
