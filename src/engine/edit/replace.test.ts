import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "../../../test/arbitraries.ts";
import { format } from "../../index.ts";
import { decodeText, encodeText } from "../text/utf8.ts";
import { lexerFor } from "../view/lexers.ts";
import { Matcher } from "../view/matcher.ts";
import { Replacer } from "./replace.ts";

const CSV = { format: "csv", delimiter: ",", hasBackslashes: false, isPadded: false };

function replaced(text, query, typed, quoting) {
  const bytes = encodeText(text);
  const contexts = lexerFor(quoting).readAll(bytes);
  const hits = new Matcher(query, true, quoting).findAll(bytes, contexts);
  let [result, done] = ["", 0];
  for (const { from, to, insert } of new Replacer(bytes, contexts, quoting, typed).replace(hits)) {
    result += decodeText(bytes, done, from) + insert;
    done = to;
  }
  return result + decodeText(bytes, done, bytes.length);
}

test.each([
  ["json", { escapes: "unicode" }, { format: "json" }],
  ["json5", { quotes: "single" }, { format: "json5" }],
  ["yaml", { to: "yaml" }, { format: "yaml" }],
  ["csv", { to: "csv", guardFormulas: false }, CSV],
])("in %s, a replacement in the text gives what it gives in the values", (dialect, style, quoting) => {
  const stringOf = (units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
  // The `x` keeps each hit a part of a string. It is at both ends of a block of YAML, where white space is layout.
  const value = stringOf("nué\\/\n\"' #:,[-").map((text) => (text.includes("\n") ? `x${text}x` : `${text}x`));
  const check = (values, query, typed) => {
    const rows = (change) => values.map((each) => ({ k: change(each), m: 1 }));
    const text = replaced(format(JSON.stringify(rows(String)), style), query, typed, quoting);
    expect(JSON.parse(format(text, { dialect, delimiter: "," }))).toEqual(
      rows((each) => each.split(query).join(typed)),
    );
  };
  const values = fc.array(value, { minLength: 1, maxLength: 5 });
  fc.assert(fc.property(values, fc.constantFrom(..."nué/"), stringOf("n\\\"' #:,[-&"), check), SEEDED);
});

test.each([
  ["email\nn/a\nb@x.org\n", "n/a", "", 'email\n""\nb@x.org\n'],
  ["email\r\nn/a\r\nn/a", "n/a", " ", 'email\r\n" "\r\n" "'],
  ["a,b,c\nn/a,,n/a\n,n/a, \n", "n/a", "", 'a,b,c\n,,""\n,"", \n'],
  ['a,b\nn/a,1\n1,n/a\n"",n/a\nn/a,"n/a"\n', "n/a", "", 'a,b\n,1\n1,\n"",\n,""\n'],
  ["email\nn/a\nb\n", "n/a\n", "", "email\nb\n"],
  ["email\n \nb\n", " ", "", "email\n\nb\n"],
])("in the CSV %j, replacing %j by %j neither blanks a row nor makes one", (text, query, typed, expected) => {
  expect(replaced(text, query, typed, CSV)).toBe(expected);
});
