import fc from "fast-check";
import jsonPatch from "fast-json-patch";
import { expect, test } from "vitest";
import { text as anyText, SEEDED } from "../../../test/arbitraries.ts";
import { tinyGrain } from "../../../test/pipeline.ts";
import { relatedTexts, sceneOf } from "../../../test/scenes.ts";
import { chunksToString } from "../format.ts";
import { finish } from "../work.ts";
import { listDifferences } from "./list.ts";
import { writePatch } from "./patch.ts";

/** One text for all documents that are equal, by a plain recursive reading with exact fractions. */
function canonical(text, { ignoreOrder, exact, ignore }) {
  const tokens = text.match(/"(?:[^"\\]|\\.)*"|[^\s"[\]{}:,]+|[[\]{}]/g);
  const read = () => {
    const token = tokens.shift();
    if (token !== "[" && token !== "{") return exact ? token : scalar(token);
    const entries = [];
    while (!/^[\]}]/.test(tokens[0])) entries.push([token === "{" ? read() : "", read()]);
    tokens.shift();
    const kept = entries.filter(([key]) => ignore.length === 0 || JSON.parse(key || '""') !== "t");
    const by = token === "[" ? ignoreOrder && 1 : !exact && 0;
    if (by !== false) kept.sort((a, b) => Number(a[by] > b[by]) - Number(a[by] < b[by]));
    return `${token}${kept.map((entry) => entry.join(":"))})`;
  };
  return read();
}

function scalar(token) {
  const [, whole, fraction = "", power = 0] = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(token) ?? [];
  if (whole === undefined) return JSON.stringify(JSON.parse(token));
  return String(BigInt(whole + fraction) * 10n ** BigInt(200 + Number(power) - fraction.length));
}

const pairs = fc.oneof({ weight: 8, arbitrary: relatedTexts }, { weight: 1, arbitrary: fc.tuple(anyText, anyText) });
const grain = fc.option(tinyGrain, { nil: undefined, freq: 3 });
const settings = fc.record({
  grains: fc.tuple(grain, grain),
  ignoreOrder: fc.boolean(),
  exact: fc.constantFrom(false, false, true),
  ignore: fc.constantFrom([], [], ["$..t"]),
  matchBy: fc.constantFrom(null, null, "a"),
  caps: fc.record({
    hashMask: fc.constantFrom(-1, 1, 0),
    anchorNodes: fc.constantFrom(1, 3, 64),
    likened: fc.constantFrom(1, 100),
    steps: fc.constantFrom(2, 1e6),
  }),
});
const RUNS = { ...SEEDED, numRuns: 3000 };

const isEqual = (left, right, options) => finish(listDifferences(sceneOf(left, right, options))).summary.total === 0;

function patched(left, right, options) {
  const patch = JSON.parse(chunksToString(writePatch(sceneOf(left, right, options))));
  return JSON.stringify(jsonPatch.applyPatch(JSON.parse(left), patch, true).newDocument);
}

test("the verdict is that of a naive exact comparison, in any pieces and with colliding hashes", () => {
  const verdicts = [];
  fc.assert(
    fc.property(pairs, settings, ([left, right], options) => {
      verdicts.push(canonical(left, options) === canonical(right, options));
      expect(isEqual(left, right, options)).toBe(verdicts.at(-1));
    }),
    RUNS,
  );
  expect(new Set(verdicts).size).toBe(2);
});

test("the patch, applied by another library, turns left into what equals right", () => {
  fc.assert(
    fc.property(pairs, settings, ([left, right], options) => {
      fc.pre(!(left + right).includes("__proto__"));
      const loosely = { ...options, exact: false };
      const expected = canonical(JSON.stringify(JSON.parse(right)), loosely);
      expect(canonical(patched(left, right, options), loosely)).toBe(expected);
    }),
    RUNS,
  );
});

test("the patch of a list is right when it is cut into stretches, and steps over ignored items", () => {
  const list = fc.array(fc.nat(9), { maxLength: 30, size: "max" });
  fc.assert(
    fc.property(
      list,
      list,
      tinyGrain,
      fc.constantFrom(2, 5, 99),
      fc.constantFrom(1, 3),
      (left, right, grain, held, anchorNodes) => {
        const options = { grains: [grain, grain], caps: { held, anchorNodes }, ignore: ["$[?@==0]"] };
        const result = JSON.parse(patched(JSON.stringify(left), JSON.stringify(right), options));
        expect(result.filter(Boolean)).toEqual(right.filter(Boolean));
        expect(result.length - right.filter(Boolean).length).toBe(left.length - left.filter(Boolean).length);
      },
    ),
    { ...SEEDED, numRuns: 1000 },
  );
});
