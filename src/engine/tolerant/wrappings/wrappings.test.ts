import { expect, test } from "vitest";
import { refusal } from "../../../../test/helpers.ts";
import { format, repair, validate } from "../../../index.ts";

const raw = String.raw;
const mended = (input) => format(repair(input).text, { minify: true });
const base64 = (text) => Buffer.from(text).toString("base64url");

// biome-ignore format: one case a line
test.each([
  ["times and levels that vary", '09:59:59.9 INFO  [main] Got: {\n10:00:00.01 DEBUG [pool-1]   "a": [\n10:00:00.02 WARN [x]     -5]\n10:00:01.0 INFO [x] }', '{"a":[-5]}'],
  ["logcat, cut off", 'D/Http ( 981): {\nD/Http (1204):   "a": 1,\nD/Http (1204):   "b": "x', '{"a":1,"b":"x"}'],
  ["a coloured prefix", '\x1b[36mweb |\x1b[0m {\n\x1b[36mweb |\x1b[0m "a": 1\n\x1b[36mweb |\x1b[0m }', '{"a":1}'],
  ["the number of a process", '[0] {\n[0]   "a": 1\n[0] }', '{"a":1}'],
  ["Python's prompts", '>>> {\n...   "a": 1\n... }', '{"a":1}'],
  ["a tag, though a string holds its end", '<result>["</result></think>"]</result>', '["</result></think>"]'],
  ["a shell's quotes", raw`curl x -d '{"a":"it'\''s"}'`, `{"a":"it's"}`],
  ["jq's colours", '\x1b[1m{\n  \x1b[34;1m"a"\x1b[0m: \x1b[32m"x"\x1b[0m\n}\x1b[0m', '{"a":"x"}'],
  ["a commented-out document", '// {\n//   "a": 1\n// }', '{"a":1}'],
  ["a prefix under a prefix", '> 1 {\n> 2   "a": 1\n> 3 }', '{"a":1}'],
  ["a wrap that dropped a space", '{"text":"one two three four\n five six seven eight nine\nten eleven twelve thirteen!\n!"}', '{"text":"one two three four five six seven eight nine ten eleven twelve thirteen!!"}'],
  ["a wrap inside an escape", `{"a":"${"x".repeat(73)}\\\nn"}`, raw`{"a":"${"x".repeat(73)}\n"}`],
  ["wraps by columns", '{"a":"一二三四五六七\n八九十一二三四五六七\n八九"}', '{"a":"一二三四五六七八九十一二三四五六七八九"}'],
  ["a chunk that ends inside a token", '7\r\n{"n":12\r\n3\r\n34}\r\n0\r\n\r\n', '{"n":1234}'],
  ["events that end with a mark", ': ping\n\ndata: {"a":\ndata: 1}\n\ndata: [DONE]\n', '{"a":1}'],
  ["reasoning with no opening tag", 'Maybe {"a":0}.\n</think>\n{"a":1}', '{"a":1}'],
  ["two tool calls", '<tool_call>\n{"a":1}\n</tool_call>\n<tool_call>{"a":2}</tool_call>', '[{"a":1},{"a":2}]'],
  ["a tag round a fence", 'Done.\n<answer>\n```json\n[1]\n```\n</answer>', "[1]"],
  ["a fence of another language", '```bash\ncurl -d \'{"q":1}\'\n```\ngives\n```json\n{"a":1}\n```', '{"a":1}'],
  ["a fence round lines", '```jsonl\n{"a":1}\n{"a":2}\n```', '[{"a":1},{"a":2}]'],
  ["a fence, and a document outside it", '{"a":1}\n\n```json\n{"a":2}\n```', '[{"a":1},{"a":2}]'],
  ["a fence inside the fenced text", raw`${"```"}json${"\n"}{"md":"${"```"}js\nx\n${"```"}"}${"\n```"}`, raw`{"md":"${"```"}js\nx\n${"```"}"}`],
  ["an example in a sentence", 'The form is {"a": "text"}. Here:\n{"a": "x"}\nUse [] for none.', '{"a":"x"}'],
  ["a command and its prompt", `$ curl -d '{"q":1}' x\n{"r":1}me@box:~$ `, '{"r":1}'],
  ["a prompt after a cut", '{\n  "a": 1\nPS C:\\Users\\me> ', '{"a":1}'],
  ["doubled braces in a list", '[{{"a": {{"b": "{x}"}}}}]', '[{"a":{"b":"{x}"}}]'],
  ["an escaped scalar", raw`\"done\"`, '"done"'],
  ["an escaped empty list", "%5B%5D", "[]"],
  ["Base64", Buffer.from('{"a":"é?>"}').toString("base64"), '{"a":"é?>"}'],
  ["a JWT", `Bearer ${base64('{"alg":"none"}')}.${base64('{"id":12345678901234567890}')}.c2ln`, '{"header":{"alg":"none"},"payload":{"id":12345678901234567890},"signature":"c2ln"}'],
])("takes off %s", (_, input, expected) => {
  expect(mended(input)).toBe(expected);
});

test.each([
  "<think>no</think> [1]",
  "<result>{}</result>",
  "```json [1] ```",
  '{{"a": 1}}',
  'data: {"a":1}',
  "eyJhIjoxfQ==",
])("a string that holds %s is left as it is", (string) => {
  expect(JSON.parse(repair(`{\n"a": ${JSON.stringify(string)},\n}`).text)).toEqual({ a: string });
});

test.each([
  ['lue", "b": {"c": 1}}', "not-json 1:1"],
  ['ue}, {"a": 1}, {"a": 2}]', "not-json 1:1"],
  ['{"a": 1} x "b": 2, "c": 3}', "not-json 1:10"],
  ['<think>Perhaps {"a": 1}', "not-json 1:1"],
])("refuses %s rather than return a fragment or a draft", async (input, place) => {
  expect(await refusal(() => repair(input))).toBe(place);
});

test.each([
  "a: {x:1}, b: 2",
  "id: 1,\ndata: {x:1},\nb: 2",
  "{x:1}, b:2, c:3}",
  '{"x":1}\nb: 2,\nc: 3\n}',
  '{"x":1}\n"b": 2',
])("the members after the bracket in %j are kept", (input) => expect(mended(input)).toMatch(/"x":1.*"b":2/));

test("a JWT is named, with a word about its signature", () => {
  const [{ message }] = validate(`${base64('{"alg":"HS256"}')}.${base64('{"a":1}')}.abc`).problems;
  expect(message).toMatch(/JWT.*signature is not checked/);
});

test("a fault inside a wrapping has its place in the input", () => {
  const { problems } = validate('web | {\nweb |   "a": 1,\nweb | }');
  expect(problems.at(-1)).toMatchObject({ code: "trailing-comma", line: 2, column: 15 });
});
