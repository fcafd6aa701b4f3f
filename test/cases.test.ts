import { describe, expect, test } from "vitest";
import { format, JsonError, repair, validate } from "../src/index.ts";
import { cases } from "./helpers.ts";

describe.each(["format", "dialects", "styles"])("%s.json", (file) => {
  test.each(cases(file))("$name", ({ input, options, output }) => {
    expect(format(input, options)).toBe(output);
  });
});

describe("problems.json", () => {
  test.each(cases("problems"))("$name", ({ input, code, line, column, repaired, severity = "error" }) => {
    expect(validate(input).problems[0]).toMatchObject({ code, line, column, severity });
    if (repaired) expect(format(repair(input).text, { minify: true })).toBe(repaired);
    else if (severity === "error") expect(() => repair(input)).toThrow(JsonError);
  });

  test.each(cases("repairs"))("$name: $input", ({ input, repaired }) => {
    expect(format(repair(input).text, { minify: true })).toBe(repaired);
  });
});
