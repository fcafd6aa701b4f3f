/* The formats that the drafts name. Any other is ignored. */
import { fullFormats } from "ajv-formats/dist/formats.js";
import { compilePattern } from "./pattern.ts";

type Test = (text: string) => boolean;

function testOf(name: keyof typeof fullFormats): Test {
  const format = fullFormats[name];
  const check = (typeof format === "object" && "validate" in format ? format.validate : format) as RegExp | Test;
  return (text) => {
    try {
      return check instanceof RegExp ? check.test(text) : check(text);
    } catch {
      // A `data:` URI of many megabytes is too much for the browser's patterns. That says nothing against it.
      return true;
    }
  };
}

/** The same with letters of any script, whose own rules are not checked. */
function international(test: Test): Test {
  return (text) => test(text.replace(/[^\0-\xa0]/gu, "x"));
}

function isPattern(text: string): boolean {
  try {
    return compilePattern(text) !== undefined;
  } catch {
    return false;
  }
}

export const FORMATS: ReadonlyMap<string, [expected: string, test: Test]> = new Map([
  ["date", ["a date such as 2024-01-31", testOf("date")]],
  ["time", ["a time with its zone, such as 09:30:00Z", testOf("time")]],
  ["date-time", ["a date and time with its zone, such as 2024-01-31T09:30:00Z", testOf("date-time")]],
  ["duration", ["a duration such as P1DT12H", testOf("duration")]],
  ["email", ["an email address", testOf("email")]],
  ["idn-email", ["an email address", international(testOf("email"))]],
  ["hostname", ["a host name", testOf("hostname")]],
  ["idn-hostname", ["a host name", international(testOf("hostname"))]],
  ["ipv4", ["an IPv4 address", testOf("ipv4")]],
  ["ipv6", ["an IPv6 address", testOf("ipv6")]],
  ["uri", ["a full URI such as https://example.com/a", testOf("uri")]],
  ["iri", ["a full IRI such as https://example.com/a", international(testOf("uri"))]],
  ["uri-reference", ["a URI or a relative one", testOf("uri-reference")]],
  ["iri-reference", ["an IRI or a relative one", international(testOf("uri-reference"))]],
  ["uri-template", ["a URI template", testOf("uri-template")]],
  ["uuid", ["a UUID", testOf("uuid")]],
  ["json-pointer", ["a JSON Pointer such as /a/0", testOf("json-pointer")]],
  ["relative-json-pointer", ["a relative JSON Pointer such as 1/a", testOf("relative-json-pointer")]],
  ["regex", ["a regular expression", isPattern]],
]);
