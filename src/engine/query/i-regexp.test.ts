import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "../../../test/arbitraries.ts";
import { format } from "../../index.ts";
import { compilePattern } from "./i-regexp.ts";

/** The mapping of RFC 9485, section 5.3. */
function native(pattern, isWhole) {
  const source = pattern.replace(/\[(?:\\.|[^\\\]])*\]|\\.|\./gsu, (token) =>
    token === "." ? "[^\\n\\r]" : token === "\\-" ? "-" : token,
  );
  try {
    const anywhere = new RegExp(source, "u");
    return isWhole ? new RegExp(`^(?:${source})$`, "u") : anywhere;
  } catch {
    return undefined;
  }
}

function expectAsNative(pattern, texts) {
  for (const isWhole of [true, false]) {
    const results = (compiled) => compiled && texts.map((text) => compiled.test(text));
    expect(results(compilePattern(pattern, isWhole)), pattern).toEqual(results(native(pattern, isWhole)));
  }
}

const joined = (item, maxLength) => fc.array(item, { maxLength }).map((items) => items.join(""));
const character = fc.constantFrom(..."aaabbAé1 -,:\n\r\t\u2028\0😀😁", "\ud83d", "\ude00");
const escaped = fc.constantFrom("\\n", "\\r", "\\t", "\\-", "\\.", "\\\\", "\\]", "\\^", "\\p{Ll}", "\\P{L}", "\\p{C}");
const range = fc.constantFrom("a-b", "\\t-\\r", "😀-😁", "\ud800-\udbff", "[:alpha:", "^", "$", ".", "*?", "(?");
const characterClass = fc
  .tuple(fc.constantFrom("[", "[^"), joined(fc.oneof(character, escaped, range), 3))
  .map(([start, items]) => `${start}${items}]`);
const quantifier = fc.constantFrom(
  "",
  "",
  "",
  "",
  "*",
  "+",
  "?",
  "{0}",
  "{2}",
  "{02}",
  "{0,}",
  "{2,}",
  "{0,2}",
  "{1,3}",
);

function patterns(depth) {
  const groups = depth > 0 ? [patterns(depth - 1).map((inner) => `(${inner})`)] : [];
  const atom = fc.oneof(character, character, fc.constant("."), escaped, characterClass, ...groups);
  const piece = fc.tuple(atom, quantifier).map((parts) => parts.join(""));
  return joined(fc.oneof({ arbitrary: piece, weight: 3 }, fc.constantFrom("|", "|", "^", "$")), 4);
}

test("a pattern gives the results of JavaScript's own", () => {
  const texts = fc.array(joined(fc.oneof(character, fc.constantFrom(..."ab.\\]^")), 4), {
    minLength: 30,
    maxLength: 30,
  });
  fc.assert(fc.property(patterns(2), texts, expectAsNative), { ...SEEDED, numRuns: 3000 });
});

test.each(["\ud83d", "\ude00", "a\ud83d", "\ude00a", "[\ude00]a*", "(\ud83d)(\ude00)"])(
  "%j does not match half of a pair",
  (pattern) => expectAsNative(pattern, ["😀", "a😀a", "a\ud83d", "\ude00a", "\ud83d", "\ude00"]),
);

const CATEGORIES =
  "L Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps Z Zl Zp Zs S Sc Sk Sm So C Cc Cf Cn Co";
const everyCharacter = Array.from({ length: 0x110000 }, (_, point) => String.fromCodePoint(point));

test.each(CATEGORIES.split(" "))("the category %s has the characters that it has in JavaScript", (name) => {
  const [ours, theirs] = [compilePattern(`\\p{${name}}`, true), native(`\\p{${name}}`, true)];
  // Every character up to U+3000, and beyond it both sides of each edge.
  const members = everyCharacter.map((each) => theirs.test(each));
  const isTried = (at) => at < 0x3000 || members[at] !== members[at - 1] || members[at] !== members[at + 1];
  expect(everyCharacter.filter((each, at) => isTried(at) && ours.test(each) !== members[at])).toEqual([]);
});

test.each([
  ["a{1001}", 1001, 1001],
  ["a{2000}", 2000, 2000],
  ["a{2500,}", 2500, Number.POSITIVE_INFINITY],
  ["a{0,2000}", 0, 2000],
  ["[ab]{1200,3700}", 1200, 3700],
  ["(a{40}){40}", 1600, 1600],
  ["(a{1,600}){2,3}", 2, 1800],
  ["(a{600}|a){0,2}a{0,599}", 0, 1799],
  ["((a{11}){11}){11}", 1331, 1331],
  ["(a{1001}){0}a", 1, 1],
  [".{1,65535}", 1, 65_535],
])("%s matches from %d to %d letters", (pattern, least, most) => {
  const edges = [0, 1000, 2000, least, least + 1000, least + 2000, Math.min(most, 70_000)];
  const lengths = edges.flatMap((edge) => [edge - 1, edge, edge + 1]).filter((length) => length >= 0);
  const compiled = compilePattern(pattern, true);
  expect(lengths.filter((length) => compiled.test("a".repeat(length)))).toEqual(
    lengths.filter((length) => length >= least && length <= most),
  );
});

test.each([
  "\\d",
  "(?i)a",
  "(?:a)",
  "a*?",
  "a**",
  "a{2,1}",
  "a{,2}",
  "[b-a]",
  "[a",
  "a)(b",
  "\\p{Yi}",
  "a{999999999}(",
])("%s is not I-Regexp", (pattern) => expect(compilePattern(pattern, false)).toBeUndefined());

test.each([
  ["a count", "a{1000000000}"],
  ["a count past every number", `a{0,${"9".repeat(400)}}`],
  ["a product of counts", "((a{100}){100}){100}"],
  ["a sum of counts", "a{150000}b{150000}"],
  ["a run of categories", "\\p{L}".repeat(30_000)],
  ["nesting", `${"(a".repeat(2000)}${")*".repeat(2000)}`],
])("%s that is too large is a limit, not a miss", (_, pattern) => {
  expect(() => format(JSON.stringify([pattern]), { query: "$[?match('a', @)]" })).toThrow(
    expect.objectContaining({ problems: [expect.objectContaining({ code: "limit" })] }),
  );
});

test.each([
  ["([a-z]+ ?)*", true, `${"the quick brown fox ".repeat(50)}!`, false],
  [".*b", false, "a".repeat(2_000_000), false],
  [".*", true, "é😀".repeat(9_000_000), true],
])("%s ends on a text that backtracking would not get through", (pattern, isWhole, text, expected) => {
  expect(compilePattern(pattern, isWhole).test(text)).toBe(expected);
});
