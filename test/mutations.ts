/* Damaged and random input, and what must hold for all of it. The tests and the fuzzer share this. */
import assert from "node:assert/strict";
import { applyEdits, sortEdits } from "../src/engine/text/edits.ts";
import { readTolerantly } from "../src/engine/tolerant/reader.ts";
import { roughView } from "../src/engine/tolerant/rough.ts";
import { format, JsonError, parse, repair, validate } from "../src/index.ts";
import { pick, type Random } from "./random.ts";

const SEEDS = [
  '{"a":[1,2.5e3,{"b":null}],"c":"x\\n\\u00e9","d":{},"e":[true,false],"f":["",",","\\"",":"]}',
  JSON.stringify(
    { id: 7, tags: ["a b", "it's"], deep: { rows: [{ n: 1 }, { n: -2 }], none: [] }, at: "C:\\x" },
    null,
    2,
  ),
  "// note\n{a: 'b', /* c */ d: [0x1F, .5, NaN,], e: /x+/g, f: (1, None)}",
  '{"n":1}\n{"n":[2]}\nstray\n{"n":"x"}\n',
  'Here:\n```json\n{"code": "f("a", b)", "n": (5)}\n```\nDone [1].',
  '10:01 a | {\n10:02 a |   "k": "C:\\t\\d"\n10:03 a | }',
  "<think>{'a': 1}</think>{{'k': ('one '\n 'two'), 's': {1, 2L}}}",
];
const PIECES = [
  ..."{}[](),:;=\"'`\\/*#+-._ \n\r\t019eExun“”\u00a0\u2028\0😀é",
  "true",
  "null",
  "//",
  "/*",
  "*/",
  "=>",
  "```",
  "...",
  '\\"',
  "\ud83d",
  "&quot;",
  "new X(",
];

export function mutated(random: Random): string {
  let text = random() < 0.2 ? "" : pick(random, SEEDS);
  for (let count = Math.ceil(random() ** 2 * (text ? 5 : 20)); count > 0; count--) {
    const at = Math.floor(random() * (text.length + 1));
    const kind = random();
    if (kind < 0.05) text = text.slice(0, at);
    else text = text.slice(0, at) + (kind < 0.7 ? pick(random, PIECES) : "") + text.slice(at + (kind < 0.45 ? 0 : 1));
  }
  return text;
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function orRefused<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof JsonError) return undefined;
    throw error;
  }
}

const RESPELLING = ["bad-number", "bad-literal", "bad-escape", "non-json-value", "escaped-document", "single-quotes"];

/** The first letter or digit that is not in the result, nor in a fix that removes it or says that it respells it. */
export function findUnaccounted(input: string, { text, fixes }: ReturnType<typeof repair>): string | undefined {
  const said = fixes.filter(
    ({ code, removes, message }) => removes || RESPELLING.includes(code) || /^Removed (?:“\\|a terminal)/.test(message),
  );
  const blanked = applyEdits(
    input,
    sortEdits(said.flatMap(({ edits }) => edits.map((edit) => ({ ...edit, insert: "" })))),
  );
  let at = 0;
  for (const { 0: character, index } of blanked.matchAll(/[\p{L}\p{N}]/gu)) {
    at = text.indexOf(character, at) + 1;
    if (at === 0) return blanked.slice(index, index + 20);
  }
}

/** Throws if an invariant fails. Returns whether the text was valid or could be repaired. */
export function checkInvariants(text: string): boolean {
  const isValid = isJson(text);
  assert.equal(validate(text).valid, isValid, "the scanner agrees with JSON.parse");
  assert.equal(readTolerantly(text, "json").found.errors.length === 0, isValid, "the reader agrees with the scanner");

  const repaired = orRefused(() => repair(text));
  if (isValid) assert.deepEqual(repaired, { text, fixes: [] }, "valid input comes back untouched");
  else if (repaired)
    assert.ok(isJson(repaired.text) && repaired.fixes.length > 0, "what repair returns is valid, and listed");
  if (repaired?.fixes.length === 1)
    assert.equal(applyEdits(text, sortEdits(repaired.fixes[0].edits)), repaired.text, "a fix's edits give the repair");

  if (repaired) assert.equal(findUnaccounted(text, repaired), undefined, "no letter or digit goes unsaid");

  const withoutBlanks = (some: string): string => some.replace(/[ \t\r\n]/g, "");
  assert.equal(
    withoutBlanks(roughView(text, "  ", [])?.text ?? text),
    withoutBlanks(text),
    "the best-effort view drops nothing",
  );

  for (const dialect of ["jsonc", "json5", "jsonl", "loose"] as const) {
    const output = orRefused(() => format(text, { dialect }));
    assert.equal(output !== undefined, validate(text, { dialect }).valid, `format and validate agree in ${dialect}`);
    if (output === undefined || dialect === "jsonl") continue;
    assert.deepEqual(parse(output, { dialect }), parse(text, { dialect }), `formatting keeps the value in ${dialect}`);
  }
  return repaired !== undefined;
}
