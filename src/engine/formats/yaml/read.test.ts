import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { SEEDED } from "../../../../test/arbitraries.ts";
import { fed } from "../../../../test/pipeline.ts";
import { ALL_STAGES } from "../../all-stages.ts";
import { LIMIT_MESSAGES } from "../../limit-messages.ts";
import { LIMITS } from "../../limits.ts";
import { JsonError } from "../../problem.ts";
import { Source } from "../../source.ts";
import { inputOf } from "../../task.ts";
import { decodeText } from "../../text/utf8.ts";
import { HeldBytes } from "../../view/byte-source.ts";
import { finish } from "../../work.ts";
import { readYaml } from "./read.ts";

function read(yaml) {
  const translation = finish(readYaml(inputOf(new Source(yaml))));
  finish(translation.write());
  const json = decodeText(translation.bytes.read(0, translation.bytes.size));
  return { json, translation, ...translation.cautions };
}

function errorOf(yaml) {
  try {
    finish(readYaml(inputOf(new Source(yaml))));
  } catch (error) {
    if (error instanceof JsonError) return error.problems[0];
    throw error;
  }
}

const placeOf = ({ line, column }) => `${line}:${column}`;

// biome-ignore format: one case a line
test.each([
  ["digits are kept", "[7300000000000000111, 6.50, 1e3, -0, 1.0E-7]", "[7300000000000000111,6.50,1e3,-0,1.0E-7]"],
  ["numbers are respelt only as JSON needs", "[0x1F, 0xFFFFFFFFFFFFFFFFF, 0o17, +1, .5, -.5e1, 1., 1.e2]", "[31,295147905179352825855,15,1,0.5,-0.5e1,1.0,1.0e2]"],
  ["what only 1.1 resolves is a string", "[NO, on, y, 1_000, 1:30, 2001-01-01, 0b1, ., -a, 1.2.3]", '["NO","on","y","1_000","1:30","2001-01-01","0b1",".","-a","1.2.3"]'],
  ["words have three spellings", "- ~\n- Null\n-\n- TRUE\n- False\n- tRUE\n- 'true'", '[null,null,null,true,false,"tRUE","true"]'],
  ["standard tags decide the type", '[!!str 1, !!int "2", !!float 3, !!bool yes, !!null "", ! 4, !!seq [], !<tag:yaml.org,2002:str> 5]', '["1",2,3,true,null,"4",[],"5"]'],
  ["a %TAG line names standard tags", "%TAG !y! tag:yaml.org,2002:\n---\n!y!str 1", '"1"'],
  ["blocks are folded and chomped", "a: |\n  x # y\n  z\nb: >-\n  x\n  y\nc: |+\n  x\n\n", '{"a":"x # y\\nz\\n","b":"x y","c":"x\\n\\n"}'],
  ["escapes are decoded", '["\\x41\\U0001F600\\e\\ud800", \'it\'\'s #1\']', '["A😀\\u001b\\ud800","it\'s #1"]'],
  ["an escaped line break keeps the empty lines after it", '"a \\\n  b\\\r\n\r\n  c\\\\\n\n d"', '"a b\\nc\\\\\\nd"'],
  ["CRLF and CR end lines", "a: |\r\n  x\r\n  y\r\nb:\r  - 1\r  - 2", '{"a":"x\\ny\\n","b":[1,2]}'],
  ["a BOM is skipped", "\ufeffa: 1", '{"a":1}'],
  ["tabs separate", 'a:\t1\nb:\t[2,\t3]\nc: "x\ty"\nd: x\ty\ne: |\n  x\ty', '{"a":1,"b":[2,3],"c":"x\\ty","d":"x\\ty","e":"x\\ty\\n"}'],
  ["a bracket may close under its key", "a: [\n  1,\n]\nb:\n  c: {\n    d: 2\n  }\ne: |\n  {\n  }\n", '{"a":[1],"b":{"c":{"d":2}},"e":"{\\n}\\n"}'],
  ["a block may start with a bracket", "a: [\n  1\n]\nb: |\n  }\n  c\n", '{"a":[1],"b":"}\\nc\\n"}'],
  ["a non-breaking space in text is kept", "a: 1\u00a0km\nb: |\n  \u00a0c", '{"a":"1\u00a0km","b":"\u00a0c\\n"}'],
  ["an alias is its latest anchor", "[&a 1, *a, &a [2], *a, {&k b: 3}, {*k : 4}]", '[1,1,[2],[2],{"b":3},{"b":4}]'],
  ["own keys win over merged ones, wherever they are", "- &a {x: 1, y: 1, z: 1}\n- {z: 2, <<: *a, x: 2}", '[{"x":1,"y":1,"z":1},{"z":2,"y":1,"x":2}]'],
  ["earlier merges win", "- &a {x: 1}\n- &b {<<: *a, y: 2}\n- <<: [{y: 3}, *b]\n  <<: {x: 4}", '[{"x":1},{"x":1,"y":2},{"y":3,"x":1}]'],
  ["a quoted << is an ordinary key", '"<<": {a: 1}', '{"<<":{"a":1}}'],
  ["duplicate keys are both kept", "a: 1\n__proto__: 2\na: 3", '{"a":1,"__proto__":2,"a":3}'],
  ["several documents are an array", "a: 1\n---\nb: 2\n...\n--- null\n", '[{"a":1},{"b":2},null]'],
  ["markers round one document make no array", "---\n---\na: 1\n---\n", '{"a":1}'],
  ["a workflow keeps its on and its expressions", "on: [push]\nif: $" + "{{ a && 'b' }}\nports:\n- 22:22", '{"on":["push"],"if":"$' + '{{ a && \'b\' }}","ports":["22:22"]}'],
])("%s", (_title, yaml, json) => expect(read(yaml)).toMatchObject({ json, problems: [], unlisted: 0 }));

// biome-ignore format: one case a line
test.each([
  ["comments", "a: b#c # one\n# two # still two\nd: | # three\n  # text\ne: ' # text'", '{"a":"b#c","d":"# text\\n","e":" # text"}', "1:8", "all 3 are left out"],
  ["a colour that is a comment", "a: #fff", '{"a":null}', "1:4", "this one is left out"],
  ["an unknown tag", "a: !Ref Bucket", '{"a":"Bucket"}', "1:4", "!Ref is left out"],
  ["an unknown tag on a list", "😀: !Join\n  - a", '{"😀":["a"]}', "1:4", "!Join is left out"],
  ["a number as a key", "a:\n  0x10: b", '{"a":{"0x10":"b"}}', "2:3", 'becomes "0x10"'],
  ["a list as a key", "? [a, 1]\n: b", '{"[\\"a\\",1]":"b"}', "1:3", "not a string"],
  ["an alias of a number as a key", "a: &n 1\n*n : b", '{"a":1,"1":"b"}', "2:1", "not a string"],
  ["infinity", "- -.inf", '["-.inf"]', "1:3", "becomes a string"],
  ["a leading zero", "mode: 0644", '{"mode":644}', "1:7", "octal, which is 420"],
  ["a postcode", "zip: 08540", '{"zip":8540}', "1:6", "no leading zero. Put it"],
  ["a telephone number", "tel: +4930123456", '{"tel":4930123456}', "1:6", "no plus"],
  ["binary", "!!binary |\n  aGVs\n  bG8=", '"aGVsbG8="', "2:1", "Base64"],
  ["a timestamp", "!!timestamp 2001-01-01", '"2001-01-01"', "1:13", "kept as a string"],
  ["a set", "!!set {a, b}", '{"a":null,"b":null}', "1:1", "!!set"],
  ["a value that does not fit its tag", "!!int 1.5", '"1.5"', "1:7", "not a !!int"],
  ["a boolean of a 1.1 document", "%YAML 1.1\n---\ny: yes\nb: 'no'", '{"y":"yes","b":"no"}', "3:4", "true in YAML 1.1"],
  ["a merge of a scalar", "<<: 1", '{"<<":1}', "1:1", "ordinary key"],
  ["an empty document between others", "a\n---\n---\nb", '["a","b"]', "4:1", "empty document"],
  ["an item that is indented too far", "- a\n  - b", '["a - b"]', "1:3", "dash"],
  ["lines that are one string", "a:1\nb:2", '"a:1 b:2"', "1:1", "one string"],
  ["a non-breaking space after a colon", "- a:\u00a01", '["a:\u00a01"]', "1:3", "special space"],
  ["what follows a bracket under its key", "a: [\n  1\n]\nb: .nan", '{"a":[1],"b":".nan"}', "4:4", "becomes a string"],
])("there is one warning for %s", (_title, yaml, json, place, words) => {
  const result = read(yaml);
  expect(result.json).toBe(json);
  expect(result.problems.map(placeOf)).toEqual([place]);
  expect(result.problems[0]).toMatchObject({ code: "yaml", severity: "warning", message: expect.stringContaining(words) });
});

test("warnings past the limit of the list are counted", () => {
  const { problems, unlisted } = read(`${"- .inf\n".repeat(1200)}# a`);
  expect([problems.length, problems.at(-1).line, unlisted]).toEqual([1000, 1000, 201]);
});

// biome-ignore format: one case a line
test.each([
  ["a non-breaking space as indent", "a:\n\u00a0\u00a0b: 1", "2:1", "non-breaking space (U+00A0)"],
  ["a non-breaking space after spaces", "a:\n  b: 1\n \u00a0c: 2", "3:2", "non-breaking space"],
  ["the BOM of a file that was appended", "a: 1\n---\n\ufeffb: 2", "3:1", "U+FEFF"],
  ["an unknown alias", "a: *.js", "1:4", "has no anchor"],
  ["an alias of another document", "&a 1\n---\n*a", "3:1", "has no anchor"],
  ["a recursive alias", "&a {b: [*a]}", "1:9", "contains itself"],
  ["a template as a value", "a: {{ .Values.b }}", "1:4", "template"],
])("an error names %s and its place", (_title, yaml, place, words) => {
  const problem = errorOf(yaml);
  expect([problem.code, placeOf(problem), problem.message]).toEqual(["yaml", place, expect.stringContaining(words)]);
});

test("a range counts UTF-16 units and the BOM of the caller's string", () => {
  expect(errorOf("\ufeff😀: *b")).toMatchObject({ line: 1, column: 4, from: 5, to: 7 });
});

test.each(["", " \n", "# a\n", "---\n...\n---\n"])("%j is empty", (yaml) => expect(errorOf(yaml).code).toBe("empty"));

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at + 1)).join("\n");

// biome-ignore format: one case a line
test.each([
  ["an alias bomb", `a0: &a0 lol\n${lines(30, (at) => `a${at}: &a${at} [${`*a${at - 1},`.repeat(9)}]`)}`, LIMIT_MESSAGES.aliasBytes],
  ["a bomb of merges", `a0: &a0 {a: 1}\n${lines(40, (at) => `a${at}: &a${at} {b: {<<: *a${at - 1}}, c: {<<: *a${at - 1}}}`)}`, LIMIT_MESSAGES.aliasBytes],
  ["a bomb of keys", `${"? ".repeat(60)}a`, LIMIT_MESSAGES.complexKeyBytes],
  ["deep brackets", "[".repeat(100_000), LIMIT_MESSAGES.yamlDepth],
  ["one level too many", `${"- ".repeat(LIMITS.yamlDepth + 1)}[]`, LIMIT_MESSAGES.yamlDepth],
  ["depth by aliases", `- &a0 1\n${lines(30, (at) => `- &a${at} ${"[".repeat(400)}*a${at - 1}${"]".repeat(400)}`)}`, "10,000 levels"],
  ["too many entries", `[${"1,".repeat(LIMITS.yamlEntries)}]`, LIMIT_MESSAGES.yamlEntries],
])("%s is over a limit", (_title, yaml, words) => {
  expect(errorOf(yaml)).toMatchObject({ code: "limit", message: expect.stringContaining(words) });
});

test("nesting up to the limit is read", () => {
  const { yamlDepth } = LIMITS;
  expect(read(`${"- ".repeat(yamlDepth)}1`).json).toBe(`${"[".repeat(yamlDepth)}1${"]".repeat(yamlDepth)}`);
});

test("one large anchor may be merged into thousands of mappings", () => {
  const yaml = `- &base\n${lines(100, (at) => `  key${at}: a value of some length`)}\n${"- <<: *base\n".repeat(5000)}`;
  const { json, translation } = read(yaml);
  expect(JSON.parse(json)[5000].key100).toBe("a value of some length");
  expect(translation.reached).toBe(yaml.length);
});

test("a duplicate key is placed where it was written, once, however many aliases repeat it", () => {
  const yaml = 'é: &a [\n  {b: 1, "b": 2}\n]\nc: *a\né: 3';
  const { json, translation } = read(yaml);
  const { pipeline } = fed(json, {}, undefined, { wants: "verdict" });
  finish(pipeline.end());
  const original = new HeldBytes(new Source(yaml).bytes);
  const document = { ...pipeline.open(ALL_STAGES), original, toOriginal: (offsets) => translation.toOriginal(offsets) };
  const { problems } = finish(new ALL_STAGES.DuplicateSearch(document).finish());
  expect(problems.map((each) => [placeOf(each), yaml.slice(each.from, each.to)])).toEqual([
    ["2:10", '"b"'],
    ["5:1", "é"],
  ]);
});

test("what another library writes, in any style, is read as the same value", () => {
  const style = fc.record({
    collectionStyle: fc.constantFrom("block", "flow"),
    defaultStringType: fc.constantFrom("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_LITERAL"),
    defaultKeyType: fc.constant("QUOTE_DOUBLE"),
    indentSeq: fc.boolean(),
    lineWidth: fc.constantFrom(0, 30),
  });
  const check = (value, options) => {
    const yaml = stringify([value], options);
    expect(JSON.parse(read(yaml).json), yaml).toEqual(JSON.parse(JSON.stringify([value])));
  };
  fc.assert(fc.property(fc.jsonValue(), style, check), SEEDED);
});

test("any text gives JSON whose every offset has a place, or an error inside the text", () => {
  const token = fc.constantFrom(
    ..."\n\n\t[]{},'\"|>#é",
    "\n  ",
    "- ",
    ": ",
    "? ",
    "a",
    "1",
    "&a ",
    "*a ",
    "<<: ",
    "!t ",
    "---",
  );
  const check = (tokens) => {
    const yaml = tokens.join("");
    const error = errorOf(yaml);
    if (error) return void expect(error.from >= 0 && error.from <= error.to && error.to <= yaml.length).toBe(true);
    const { json, translation } = read(yaml);
    JSON.parse(json);
    const offsets = Array.from({ length: translation.bytes.size + 1 }, (_, at) => at);
    for (const offset of translation.toOriginal(offsets)) expect(offset).toBeLessThanOrEqual(Buffer.byteLength(yaml));
  };
  fc.assert(fc.property(fc.array(token, { maxLength: 10 }), check), { ...SEEDED, numRuns: 5000 });
});
