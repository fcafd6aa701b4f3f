import fc from "fast-check";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { text as anyText, SEEDED } from "../../../test/arbitraries.ts";
import { format } from "../../index.ts";
import { ALL_STAGES } from "../all-stages.ts";
import { DEFAULTS } from "../options/resolve.ts";
import { Pipeline } from "../pipeline.ts";
import { Source } from "../source.ts";
import { inputOf } from "../task.ts";
import { decodeText } from "../text/utf8.ts";
import { SplicedBytes } from "../view/byte-source.ts";
import { finish } from "../work.ts";
import { Editor, toSplices } from "./editor.ts";
import { carryRules } from "./rules.ts";
import { entryAt } from "./site.ts";

const TINY = { longBytes: 8, runBytes: 4 };

function open(text, dialect, grain) {
  const source = new Source(text);
  const pipeline = new Pipeline(
    { options: { ...DEFAULTS, dialect, nestKeys: true }, wants: "verdict" },
    ALL_STAGES,
    inputOf(source),
    grain,
  );
  for (let at = 0; at < source.bytes.length; at++) finish(pipeline.write(source.bytes.subarray(at, at + 1)));
  finish(pipeline.end());
  const document = pipeline.open(ALL_STAGES);
  return { document, editor: new Editor(document, dialect, pipeline.translation?.layout) };
}

/** `places` lead to the entry, each its number in its container. */
function edited(text, dialect, places, command, grain) {
  const { document, editor } = open(text, dialect, grain);
  const { pieces, original } = document;
  const { piece, node } = places.reduce((at, place) => [...pieces.entriesOf(at)][place], {
    piece: pieces.top,
    node: 0,
  });
  const entry = entryAt(pieces, places.length > 0 ? piece.offsetOf(piece.index.startOf(node)) : -1);
  if (!command) return editor.textOf(entry);
  const bytes = new SplicedBytes(original, toSplices(original.size, editor.edit(entry, command).edits));
  return decodeText(bytes.read(0, bytes.size));
}

const value = (text) => ({ kind: "value", text });
const key = (key) => ({ kind: "key", key });
const after = (text, key) => ({ kind: "after", text, key });
const inside = (text, key) => ({ kind: "inside", text, key });
const [DELETE, DUPLICATE] = [{ kind: "delete" }, { kind: "duplicate" }];
const NOTED = '{\n  "a": 1, // one\n  "b": 2 // two\n}';
const YAML = "# top\nname: 'a' # note\nlist:\n  - id: 1\n    on: [1, 2]\n  - x\ntext: |\n  one\n  two\nnone:\n";
const CSV = 'id;name\r\n1;"a;b"\r\n2;c';

// biome-ignore format: one case a line
test.each([
  ["json", '{"a":6.50, "b":41}', [1], value("42"), '{"a":6.50, "b":42}'],
  ["json", '["é",1]', [1], value('say "hi"'), '["é","say \\"hi\\""]'],
  ["json", "[1]", [0], value("007"), '["007"]'],
  ["json", " 1 ", [], value("[ 1.0 ]"), " [ 1.0 ] "],
  ["json", '{"a" : 1}', [0], key('b"'), '{"b\\"" : 1}'],
  ["json", "[1, 2, 3]", [0], DELETE, "[2, 3]"],
  ["json", "[1, 2, 3]", [1], DELETE, "[1, 3]"],
  ["json", "[ 1, 2 ]", [1], DELETE, "[ 1 ]"],
  ["json", "[\n  1\n]", [0], DELETE, "[]"],
  ["json", "[\r\n\t1,\r\n\t2\r\n]", [0], DELETE, "[\r\n\t2\r\n]"],
  ["json", "[\r\n\t1,\r\n\t2\r\n]", [1], DELETE, "[\r\n\t1\r\n]"],
  ["json", "[\r\n\t1.0\r\n]", [0], DUPLICATE, "[\r\n\t1.0,\r\n\t1.0\r\n]"],
  ["json", '{"a":[1],"a_copy":2}', [0], DUPLICATE, '{"a":[1],"a_copy2":[1],"a_copy":2}'],
  ["json", '{"a": 1}', [], inside("x", "b"), '{"a": 1, "b": "x"}'],
  ["json", '{"a":{}}', [0], inside("null", "b"), '{"a":{"b":null}}'],
  ["json", '[{"a": 1}]', [0], { kind: "fill", keys: ["b", "c"], text: "x" }, '[{"a": 1, "b": {"c": "x"}}]'],
  ["jsonl", "1\r\n[2]\r\n", [1], after("[\n  3\n]"), "1\r\n[2]\r\n[3]\r\n"],
  ["jsonl", "1\n2\n", [1], DELETE, "1\n"],
  ["jsonc", NOTED, [0], after("3", "c"), '{\n  "a": 1, // one\n  "c": 3,\n  "b": 2 // two\n}'],
  ["jsonc", NOTED, [1], DUPLICATE, '{\n  "a": 1, // one\n  "b": 2, // two\n  "b_copy": 2\n}'],
  ["jsonc", NOTED, [1], DELETE, '{\n  "a": 1 // one\n  // two\n}'],
  ["jsonc", "[1, // one\n2]", [1], DELETE, "[1 // one\n]"],
  ["jsonc", "[1, 2,]", [1], value("3"), "[1, 3,]"],
  ["json5", "{a: 'x', b: +1,}", [0], value("it's"), "{a: 'it\\'s', b: +1,}"],
  ["json5", "{a: 'x', b: +1,}", [1], after("0xFF", "c"), "{a: 'x', b: +1, c: 0xFF,}"],
  ["json5", "{a: 'x', b: +1,}", [1], value("2"), "{a: 'x', b: 2,}"],
  ["json5", "{a: 'x', b: 1}", [1], after("y", "c d"), "{a: 'x', b: 1, 'c d': 'y'}"],
  ["json", '[{"a":1}]', [0], { kind: "fill", keys: ["b", "c"], text: "5" }, '[{"a":1,"b":{"c":5}}]'],
  ["json5", "{a: 1}", [0], key("a b"), '{"a b": 1}'],
  ["loose", "{'a': None, 'b': ObjectId(\"f\")}", [1], value("True"), "{'a': None, 'b': True}"],
  ["yaml", YAML, [0], value("b: c"), YAML.replace("'a'", "'b: c'")],
  ["yaml", "a: x", [0], value("b: c"), 'a: "b: c"'],
  ["yaml", "a: 'NO'", [0], value("no"), "a: 'no'"],
  ["yaml", "a: 'x'", [0], value("5"), "a: 5"],
  ["yaml", 'a: "x"', [0], value("it's"), 'a: "it\'s"'],
  ["yaml", YAML, [2], value('"one\\ntwin\\n"'), YAML.replace("two", "twin")],
  ["yaml", YAML, [2], value("zero\n\none\n  two"), YAML.replace("|\n  one\n  two", "|-\n  zero\n\n  one\n    two")],
  ["yaml", YAML, [2], value('" x"'), YAML.replace("|\n  one\n  two", '" x"')],
  ["yaml", "a: >- # c\n  one two\n  three\nb: 1", [0], value("one too three"), "a: >- # c\n  one too\n  three\nb: 1"],
  ["yaml", "- |\r\n  a\r\n- x", [0], value('"a\\nb\\n"'), "- |\r\n  a\r\n  b\r\n- x"],
  ["yaml", "- |\n  a\n- x", [0], value("1"), "- 1\n- x"],
  ["yaml", "- |\n  a\n- x", [0], DELETE, "- x"],
  ["yaml", "- |\n  a\n- x", [0], DUPLICATE, "- |\n  a\n- |\n  a\n- x"],
  ["yaml", "a: &x\n  n: &y 1\nb: *x", [0], DUPLICATE, "a: &x\n  n: &y 1\na_copy:\n  n: 1\nb: *x"],
  ["yaml", "a: 'n: &y'", [0], DUPLICATE, "a: 'n: &y'\na_copy: 'n: &y'"],
  ["yaml", YAML, [0], key("title"), YAML.replace("name", "title")],
  ["yaml", YAML, [0], DELETE, YAML.replace("name: 'a' # note\n", "")],
  ["yaml", YAML, [1, 0, 0], DELETE, YAML.replace("id: 1\n    ", "")],
  ["yaml", YAML, [1, 0], DUPLICATE, YAML.replace("  - x", "  - id: 1\n    on: [1, 2]\n  - x")],
  ["yaml", YAML, [1, 0, 1, 1], after("3"), YAML.replace("2]", "2, 3]")],
  ["yaml", YAML, [1], DELETE, YAML.replace(/list.*- x\n/s, "")],
  ["yaml", YAML, [1, 0, 1], value("[3]"), YAML.replace("1, 2", "3")],
  ["yaml", "a:\n- 1\n\n# b\nb: {}", [0], after("2", "c"), "a:\n- 1\nc: 2\n\n# b\nb: {}"],
  ["yaml", "b: {}", [0], inside("2", "c"), 'b: {c: 2}'],
  ["yaml", YAML, [1], inside("y z"), YAML.replace("- x\n", "- x\n  - y z\n")],
  ["yaml", YAML, [2], value("1.50"), YAML.replace("|\n  one\n  two", "1.50")],
  ["yaml", YAML, [2], DUPLICATE, YAML.replace("none", "text_copy: |\n  one\n  two\nnone")],
  ["yaml", YAML, [3], value("1"), YAML.replace("none:", "none: 1")],
  ["yaml", "a:\n- 1\nb: 2", [0, 0], DELETE, "a: []\nb: 2"],
  ["yaml", "a: &x 1\nb: *x", [1], value("2"), "a: &x 1\nb: 2"],
  ["csv", CSV, [0, 1], value("x"), 'id;name\r\n1;"x"\r\n2;c'],
  ["csv", CSV, [1, 1], value('x"'), 'id;name\r\n1;"a;b"\r\n2;"x"""'],
  ["csv", CSV, [1, 1], key("title"), CSV.replace("name", "title")],
  ["csv", CSV, [0], DELETE, "id;name\r\n2;c"],
  ["csv", CSV, [1], DUPLICATE, `${CSV}\r\n2;c`],
])("%s %j at %j with %j", (dialect, text, places, command, expected) => {
  expect(edited(text, dialect, places, command)).toBe(expected);
});

// biome-ignore format: one case a line
test.each([
  ["a: SE", [0], value("no"), 'a: "no"'],
  ["a: SE", [0], value("1_000"), 'a: "1_000"'],
  ["a: SE", [0], value("22:30"), 'a: "22:30"'],
  ["a: SE", [0], value("2001-01-01"), 'a: "2001-01-01"'],
  ["a: SE", [0], value("007"), 'a: "007"'],
  ["a: SE", [0], value("0o17"), 'a: "0o17"'],
  ["a: SE", [0], value("+4930123456"), 'a: "+4930123456"'],
  ["a: SE", [0], value("1e5"), "a: 1.0e+5"],
  ["a: SE", [0], value("0x1E"), "a: 0x1E"],
  ["a: SE", [0], value("~"), "a: ~"],
  ["a: SE", [0], value("!important"), 'a: "!important"'],
  ["a: SE", [0], value("&b c"), 'a: "&b c"'],
  ["a: SE", [0], value("|"), 'a: "|"'],
  ["a: SE", [0], value(" x "), 'a: " x "'],
  ["a: SE", [0], value("'x'"), "a: 'x'"],
  ['a: "\\u00e9"', [0], value('"\\u00e9s"'), 'a: "\\u00e9s"'],
  ["a: SE\nb: 'x'", [0], value("no"), "a: 'no'\nb: 'x'"],
  ['a: "x"', [0], value("b\u2028c"), 'a: "b\\u2028c"'],
  ["a: 'x'", [0], value("b\u0085c"), 'a: "b\\u0085c"'],
  ["a: |\n  x\n", [0], value("b\u2028c"), 'a: "b\\u2028c"\n'],
  ["a: yes", [0], value("no"), "a: no"],
  ["a: yes", [0], value('"no"'), 'a: "no"'],
  ["a: 2001-01-01", [0], value("2024-12-31"), "a: 2024-12-31"],
  ["a: 0644", [0], value("0755"), "a: 0755"],
  ["a: 644", [0], value("0755"), 'a: "0755"'],
  ["a: 1.2.3", [0], value("1.10"), "a: 1.10"],
  ["a: True", [0], value("false"), "a: False"],
  ["a: [on]", [0], value("[on, no, {y: 1e5}, 'off', not on]"), `a: [on, "no", {"y": 1.0e+5}, 'off', not on]`],
  ["a: [x]", [0, 0], value("b, c"), 'a: ["b, c"]'],
  ["- SE", [0], after("no"), '- SE\n- "no"'],
  ["- 'SE'", [0], after("DK"), "- 'SE'\n- 'DK'"],
  ["a: yes", [0], after("no", "on"), 'a: yes\n"on": "no"'],
  ["a: {b: 1}", [0], inside("no", "on"), 'a: {b: 1, "on": "no"}'],
  ["- {}", [0], inside("b, c", "d"), '- {d: "b, c"}'],
  ['{"a":1}', [0], after("2", "b"), '{"a":1,"b":2}'],
  ["a: {b: 1}", [0, 0], key("c,d"), 'a: {"c,d": 1}'],
  ["'a': 1", [0], key("b"), "'b': 1"],
  ["y: 1", [0], key("n"), '"n": 1'],
  ["- a: 1", [0], { kind: "fill", keys: ["b", "c"], text: "no, yes" }, '- a: 1\n  b: {"c": "no, yes"}'],
])("YAML %j at %j with %j reads back as typed, in 1.1 too", (text, places, command, expected) => {
  expect(edited(text, "yaml", places, command)).toBe(expected);
});

// biome-ignore format: one case a line
test.each([
  ["a;b\nx;1,5\ny;2,5", [0, 1], value("1.7"), "a;b\nx;1,7\ny;2,5"],
  ["a;b\nx;1,5\ny;2,5", [0, 1], value(" 1,7 "), "a;b\nx;1,7\ny;2,5"],
  ["a;b\nx;1,5\ny;2,5", [0, 1], value("1.234"), "a;b\nx;1,234\ny;2,5"],
  ["a;b\nx;1,5\ny;2", [0, 1], value("1.234"), "a;b\nx;1,2340\ny;2"],
  ["a;b\nx;1,5\ny;2,250", [0, 1], value("3"), "a;b\nx;3,0\ny;2,250"],
  ["a;b\nx;1.234\ny;2.000,5", [0, 1], value("1.235"), "a;b\nx;1.235\ny;2.000,5"],
  ["a;b\nx;1,5\ny;2,5", [0, 1], value("n/a"), "a;b\nx;n/a\ny;2,5"],
  ["a;b\nx;1,5\ny;2,5", [0, 0], value("1.7"), "a;b\n1.7;1,5\ny;2,5"],
  ["a;b\n1;1,5\n2;2,5", [0, 0], value("1.7"), "a;b\n1,7;1,5\n2;2,5"],
  ["a;b\n1;1.5\n2;2.5", [0, 1], value("1,7"), "a;b\n1;1.7\n2;2.5"],
  ["a,b\n1,1.5\n2,2.5", [0, 1], value("1,7"), 'a,b\n1,"1,7"\n2,2.5'],
  ["a,b\nx,TRUE\ny,", [1, 1], value("false"), "a,b\nx,TRUE\ny,FALSE"],
  ['a,b\n1,"x"\n2,', [1, 1], value("y"), 'a,b\n1,"x"\n2,"y"'],
  ['"a","b"\n"1","x"', [0, 1], DELETE, '"a","b"\n"1",""'],
  ['a, b, c\n1, "x, y", z', [0, 2], value("w"), 'a, b, c\n1, "x, y", w'],
  ["a, b\n1, x", [0, 1], value(" y"), 'a, b\n1, " y"'],
  ['a,b\n"\\"x\\"",z\n1,2', [0, 1], value('\\"'), 'a,b\n"\\"x\\"","\\\\\\""\n1,2'],
  ['a;b;c\n"x";1,5;True', [0], after("y;2.5;false"), 'a;b;c\n"x";1,5;True\n"y";2,5;False'],
  ["a,b\n1,x", [0], after('2,"y\nz"'), 'a,b\n1,x\n2,"y\nz"'],
  ['"a\nb",c\n1,2', [0, 1], key("d.e"), '"a\nb",d\\.e\n1,2'],
])("CSV %j at %j with %j is written as its column is", (text, places, command, expected) => {
  expect(edited(text, "csv", places, command)).toBe(expected);
});

test.each([
  ["yaml", "- a: x\n  b: 1", ["1.1", "1.2"]],
  ["yaml", "- {a: 'x', b: 1}", ["1.1", "1.2"]],
  ["csv", "a;b\nx;1\n", []],
  ["csv", 'a, b\n"x", 1\n', []],
])("any text that is typed into %s %j reads back", (dialect, text, versions) => {
  const part = fc.constantFrom(..." \t\n,;:#'\\-?&*!|>%]}.=_x\u2028", "no", "1:30", '"', "<<");
  const typed = fc.array(part, { maxLength: 4 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(
      typed.filter((each) => !/^\s*["']/.test(each)),
      (a) => {
        const result = edited(text, dialect, [0, 0], value(a));
        expect(JSON.parse(format(result, { dialect }))).toEqual([{ a, b: 1 }]);
        for (const version of versions) expect(parseYaml(result, { version })).toEqual([{ a, b: 1 }]);
      },
    ),
    SEEDED,
  );
});

test.each([
  ["json", '{"a":1,"b":2}', [0], key("b"), /has the key "b" already/],
  ["json", "[1]", [0], value('{"a":'), /put it in quotes/],
  ["json", '{"a":"[1,2]"}', [0], inside("3"), /no object or array/],
  ["json", "[12]", [0], inside("3"), /no object or array/],
  ["yaml", "a: '[1]'", [0], inside("3"), /no object or array/],
  ["json", "[1]", [], DELETE, /whole document/],
  ["yaml", "a: &x {n: 1}\nb: *x", [1, 0], value("2"), /changing other data/],
  ["csv", "a,b\n1,2", [0], after('3,"x'), /every quote closed/],
  ["csv", "a,b\n1,2", [0, 0], DUPLICATE, /same columns/],
  ["csv", "a,b,c\n1,2,3\n4,5,6\n7", [2], { kind: "fill", keys: ["c"], text: "x" }, /ends before/],
])("%s %j at %j refuses %j", (dialect, text, places, command, message) => {
  expect(() => edited(text, dialect, places, command)).toThrow(message);
});

test.each([
  ["json5", "[0x10]", [0], "0x10"],
  ["yaml", YAML, [0], "'a'"],
  ["yaml", YAML, [2], '"one\\ntwo\\n"'],
  ["csv", CSV, [0, 1], "a;b"],
])("a field for %s %j at %j starts with %j", (dialect, text, places, expected) => {
  expect(edited(text, dialect, places)).toBe(expected);
});

test("an edit does just that to the data, in any layout, with comments, and in long containers", () => {
  const command = fc.constantFrom(value("1.0"), DELETE, DUPLICATE, after("[ ]"));
  const noted = fc.tuple(
    anyText,
    fc.constantFrom("", " ", "/* , */", " // ,\n"),
    fc.constantFrom("", "/**/ ", "// x\n"),
  );
  fc.assert(
    fc.property(
      fc.array(noted, { minLength: 1, maxLength: 4 }),
      fc.nat(),
      command,
      fc.boolean(),
      (all, pick, command, hasComments) => {
        const items = all.map(([text]) => format(text, { minify: true }));
        const text = `[[${all.map(([text, behind, before]) => (hasComments ? before + text + behind : text))}], 0]`;
        const at = pick % items.length;
        const added = { value: ["1.0"], delete: [], duplicate: [items[at], items[at]], after: [items[at], "[]"] }[
          command.kind
        ];
        const dialect = hasComments ? "jsonc" : "json";
        const result = edited(text, dialect, [0, at], command);
        expect(format(result, { dialect, minify: true })).toBe(`[[${items.toSpliced(at, 1, ...added)}],0]`);
        expect(edited(text, dialect, [0, at], command, TINY)).toBe(result);
        for (const comment of ["/* , */", "// ,", "/**/", "// x"])
          expect(result.split(comment).length).toBeGreaterThanOrEqual(text.split(comment).length);
      },
    ),
    SEEDED,
  );
});

test.each([
  [["a", 0], "delete", undefined, ["$.a[0].pw", "$.ab"]],
  [["a", 1], "delete", undefined, ["$.ab"]],
  [["a", 1], "duplicate", undefined, ["$.a[1].pw", "$.a[2].pw", "$.ab"]],
  [["a", 0], "after", undefined, ["$.a[2].pw", "$.ab"]],
  [["a", 1], "after", undefined, ["$.a[1].pw", "$.ab"]],
  [["a"], "key", "b c", ["$['b c'][1].pw", "$.ab"]],
])("a rule follows its value when %j gets %s", (path, kind, key, paths) => {
  const rules = ["$.a[1].pw", "$.ab"].map((path) => ({ path, mask: true }));
  expect(carryRules(rules, path, kind, key).map(({ path }) => path)).toEqual(paths);
});
