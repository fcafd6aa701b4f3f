import { expect, test } from "vitest";
import { run } from "../../../test/pipeline.ts";
import { describeLosses } from "../loss.ts";
import { resolveOptions } from "../options/resolve.ts";

const RECORDS = '[{"pw":1,"a":[2]},{"pw":3}]';

// biome-ignore format: one case a line
test.each([
  [RECORDS, { sortKeys: "ascending" }, ""],
  [RECORDS, { rules: [{ path: "$.none", omit: true }] }, ""],
  [RECORDS, { rules: [{ path: "$[0]", omit: true }] }, "omits 1 value at $[0]"],
  [RECORDS, { rules: [{ path: "$..pw", mask: true }, { path: "$[1].pw", mask: false }] }, "masks 1 value at $..pw"],
  [RECORDS, { rules: [{ path: "$[*]", pick: ["a"] }] }, "omits 2 keys at $[*]"],
  [RECORDS, { rules: [{ path: "$[1]", pick: ["pw"] }] }, ""],
  [RECORDS, { maxDepth: 1, inlineLimit: 80 }, "cuts 2 containers at depth 1"],
  [RECORDS, { query: "$..a", rules: [{ path: "$..pw", mask: true }] }, "holds only the filter's 1 match"],
  ["/* a */ [1] // b", { dialect: "jsonc" }, ""],
  ["/* a */ [010] // b", { dialect: "loose", minify: true }, "drops 2 comments and has 1 value that the dialect changed"],
])("%s with %j: %s", (input, given, said) => {
  expect(describeLosses(run(input, given).losses, resolveOptions(given))).toBe(said);
});
