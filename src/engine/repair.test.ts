import { expect, test } from "vitest";
import { DAMAGES, isRestored } from "../../test/damage.ts";
import { findUnaccounted, isJson } from "../../test/mutations.ts";
import { pick, seeded } from "../../test/random.ts";
import { JsonError, repair } from "../index.ts";
import { repairSource } from "./repair.ts";
import { Source } from "./source.ts";

const TEXTS = [
  'eslint "src/**/*.ts" --fix',
  "C:\\Users\\me\\notes",
  "^\\d+\\.\\w*$",
  "One.\nTwo.",
  "naïve 東京",
  "a, b: [c]",
  "",
  "it's",
];

function makeValue(random, depth = 0) {
  const kind = depth === 0 ? 1 : depth > 2 ? random() * 0.7 : random();
  if (kind < 0.7) return kind < 0.45 ? pick(random, TEXTS) : pick(random, [12345678, -0.5, true, null]);
  const values = Array.from({ length: depth === 0 ? 8 : pick(random, [0, 2, 3]) }, () => makeValue(random, depth + 1));
  return kind < 0.85 ? values : Object.fromEntries(values.map((value, at) => [`key${depth}${at}`, value]));
}

function orRefused(input) {
  try {
    return repair(input);
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
  }
}

test.each(Object.keys(DAMAGES))("%s: most are restored, and nothing goes wrong or missing unsaid", (kind) => {
  const random = seeded(12);
  let [count, restored] = [0, 0];
  while (count < 80) {
    const value = makeValue(random);
    const input = DAMAGES[kind](value, random);
    const text = Buffer.from(input).toString();
    if (isJson(text)) continue;
    count++;
    const result = orRefused(input);
    if (!result) continue;
    if (isRestored(kind, text, result.text, value)) restored++;
    else
      expect(
        result.fixes.filter(({ guess, removes }) => guess || removes),
        text,
      ).not.toEqual([]);
    expect(findUnaccounted(text, result), text).toBeUndefined();
  }
  expect(restored / count).toBeGreaterThanOrEqual(kind.includes("slips") ? 0.7 : 0.9);
});

test("from any start in a document, no member is removed as surrounding text", () => {
  const random = seeded(5);
  for (let run = 0; run < 400; run++) {
    const text = JSON.stringify(makeValue(random), null, pick(random, [0, 2]));
    const input = text.slice(Math.ceil(random() * text.length));
    const around = orRefused(input)?.fixes.filter(({ code }) => code === "surrounding-text") ?? [];
    for (const { from, to } of around) expect(input.slice(from, to), input).not.toMatch(/"key\d+":/);
  }
});

test("each fix says what was done", () => {
  expect(repair("x = {a: [1 2L], 'b': None, /* c */ \"d\": (5)").fixes.map(({ message }) => message)).toEqual([
    "Removed the text “x =”.",
    "Put quotes round the key a.",
    "Added a comma.",
    "Replaced “2L” with 2.",
    "Replaced the single quotes of 'b' with double ones.",
    "Replaced “None” with null.",
    "Removed the comment “/* c */”.",
    "Removed the parentheses round a value.",
    "Added } at the end, to close what was open.",
  ]);
});

test.each(["[2L]", "[+4930123]", '{"n": (5)}', '{"a": 3,25}', String.raw`["\x1b"]`])("%s is a guess", (input) => {
  expect(repair(input).fixes).toMatchObject([{ guess: true }]);
});

test("a full list still has its guesses and removals", () => {
  const { fixes, unlisted } = repairSource(new Source(`[${"1 ".repeat(20)}010]`), "json", 3);
  expect([fixes.map(({ guess }) => guess), unlisted]).toEqual([[false, false, true], 18]);
});

test("bytes that end inside a character lose that part of it", () => {
  const { text, fixes } = repair(Buffer.from('["a東').subarray(0, -1));
  expect([text, fixes.at(-1)]).toMatchObject(['["a"]', { code: "encoding", removes: true }]);
});
