import { readFileSync } from "node:fs";
import semver from "semver";
import { expect, test } from "vitest";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

test("every package of the build supports each Node version that `engines` names", () => {
  const { node } = readJson("package.json").engines;
  const lacking = Object.entries(readJson("package-lock.json").packages).filter(
    ([, { engines, optional }]) => engines?.node && !optional && !semver.subset(node, engines.node),
  );
  expect(lacking.map(([path]) => path)).toEqual([]);
});
