import { expect, test } from "vitest";
import { LIMITS } from "../../limits.ts";
import { chooseKeys } from "./keys.ts";

function choose(names: string[], nestKeys: boolean): { paths: string[]; codes: string[] } {
  const header = names.map((name) => ({ name, from: 0, to: 0 }));
  const { keys, findings } = chooseKeys(header, names.length, nestKeys);
  return { paths: keys.map(({ path }) => path.join("/")), codes: findings.map(({ code }) => code) };
}

test.each<[string, string[], boolean, string[], string[]]>([
  ["dots and backslashes are text", ["a.b", "a\\.b"], false, ["a.b", "a\\.b"], []],
  ["a repeat gets a suffix", ["a", "a", "a"], false, ["a", "a_2", "a_3"], ["duplicate-key", "duplicate-key"]],
  ["a suffix takes no real name", ["a", "a", "a_2"], false, ["a", "a_3", "a_2"], ["duplicate-key"]],
  ["a number takes no real name", ["", "column_1"], false, ["column_1_2", "column_1"], ["csv"]],
  ["the members of an object come together", ["u.a.x", "id", "u.b"], true, ["u/a/x", "u/b", "id"], []],
  ["a backslash escapes a dot or itself", ["a\\.b", "c\\\\.d", "e\\f"], true, ["a.b", "c\\/d", "e\\f"], []],
  ["a name with an empty part is no path", ["No.", "a..b"], true, ["No.", "a..b"], []],
  ["a value wins over an object", ["a.b", "a"], true, ["a.b", "a"], ["csv"]],
  ["a name that cannot nest takes no real one", ["a", "a.b", "a\\.b"], true, ["a", "a.b_2", "a.b"], ["csv"]],
  ["a repeated path stays in its object", ["a.b", "a.b"], true, ["a/b", "a/b_2"], ["duplicate-key"]],
])("%s", (_, names, nestKeys, paths, codes) => {
  expect(choose(names, nestKeys)).toEqual({ paths, codes });
});

test("a name with too many levels stays one key", () => {
  const name = `${"a.".repeat(LIMITS.keyLevels)}a`;
  expect(choose([name], true)).toEqual({ paths: [name], codes: ["csv"] });
  expect(choose([name.slice(2)], true).codes).toEqual([]);
});
