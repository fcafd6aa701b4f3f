import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "../../../test/arbitraries.ts";
import { compilePattern } from "./pattern.ts";

test.each([
  ["^a\\-b\\_\\@$", "a-b_@", "ab"],
  ["^[\\w-.]+$", "a-.", "a,"],
  ["^{[a-z]+}$", "{a}", "a"],
  ["^a]$", "a]", "a"],
  ["\\Aab\\z", "ab", "abz"],
  ["(?i)^ab$", "aB", "ac"],
  ["^(?P<x>a)\\k<x>$", "aa", "a"],
  ["^(?!test).*$", "a", "test"],
  ["^\\p{Script=Greek}+?$", "αβ", "ab"],
  ["^[\\u0020-\\u007e]\\ud83d\\ude00$", "a😀", "é😀"],
  ["^.$", "😀", "\u2028"],
])("%s matches %j and not %j", (source, yes, no) => {
  const { test } = compilePattern(source);
  expect([test(yes), test(no)]).toEqual([true, false]);
});

test("a pattern that would backtrack for ever ends", () => {
  expect(compilePattern("^(\\w+\\s?)*$").test(`${"a".repeat(50_000)}!`)).toBe(false);
});

test("a valid pattern means what it does in JavaScript", () => {
  const atom = fc.constantFrom(
    ..."a b . \\d \\D \\w \\W \\s \\S \\. \\n \\x61 \\u00e9 \\cJ [^a] [\\D1] [^\\W_] [a\\-c] [\\b] [] [^] (a|1) (?:ab) 😀".split(
      " ",
    ),
  );
  const term = fc.oneof(
    fc.tuple(atom, fc.constantFrom("", "", "*", "+?", "?", "??", "{2}", "{1,2}?")).map((parts) => parts.join("")),
    fc.constantFrom("^", "$", "\\b", "|"),
  );
  const text = fc.string({ unit: fc.constantFrom(..."ab1_ .-\n\b\u00a0\ufeffé😀"), maxLength: 5 });
  fc.assert(
    fc.property(fc.array(term, { maxLength: 4 }), fc.array(text, { minLength: 8 }), (terms, texts) => {
      const [ours, native] = [compilePattern(terms.join("")), new RegExp(terms.join(""), "u")];
      expect(texts.map((each) => ours.test(each))).toEqual(texts.map((each) => native.test(each)));
    }),
    SEEDED,
  );
});
