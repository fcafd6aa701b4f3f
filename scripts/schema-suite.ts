/* npm run schema-suite -- FOLDER [--verbose], where FOLDER is a copy of the JSON Schema Test Suite. */
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { DRAFTS, type Draft } from "../src/engine/schema/drafts.ts";
import { Source } from "../src/engine/source.ts";
import { indexWhole } from "../src/engine/values/whole-index.ts";
import { validate } from "../src/index.ts";
import { reviewed, STRAINS } from "../test/schemas.ts";

const [folder, flag] = process.argv.slice(2);
if (!folder) throw new Error("Give the folder that holds tests/ and remotes/.");

function filesIn(path: string): string[] {
  const names = readdirSync(path, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".json"));
  return names.map((name) => name.replaceAll(sep, "/")).sort();
}

const remotes = join(folder, "remotes");
const references = Object.fromEntries(
  filesIn(remotes).map((name) => [`http://localhost:1234/${name}`, readFileSync(join(remotes, name))]),
);

interface Case {
  name: string;
  schema: string;
  data: string;
  isValid: boolean;
}

/** Schemas and data are taken as they are written, since `JSON.parse` would round their numbers. */
function casesIn(path: string): Case[] {
  const index = indexWhole(new Source(readFileSync(path)), "json");
  const member = (node: number, key: string): number => index.children(node).find((at) => index.key(at) === key) ?? -1;
  const text = (node: number, key: string): string => index.text(member(node, key));
  return index.children(0).flatMap((group) =>
    index.children(member(group, "tests")).map((test) => ({
      name: `${text(group, "description")}: ${text(test, "description")}`,
      schema: text(group, "schema"),
      data: text(test, "data"),
      isValid: text(test, "valid") === "true",
    })),
  );
}

/** It must also pass when every container is long, and when nothing is left to the fast path. */
function passes({ schema, data, isValid }: Case, draft: Draft, countsWarnings: boolean): boolean {
  const options = { schema, references, draft };
  try {
    const { valid, problems } = validate(data, options);
    if (countsWarnings) return (problems.length === 0) === isValid;
    return valid === isValid && STRAINS.every((strain) => (reviewed(data, options, strain).length === 0) === isValid);
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

let hasFailed = false;
for (const draft of DRAFTS) {
  const tests = join(folder, "tests", `draft${draft}`);
  const counts = { required: [0, 0], optional: [0, 0], formats: [0, 0] };
  const shortfalls: string[] = [];
  for (const file of filesIn(tests)) {
    const isRequired = !file.startsWith("optional/") || file === "optional/bignum.json";
    const part = isRequired ? "required" : file.startsWith("optional/format") ? "formats" : "optional";
    const cases = casesIn(join(tests, file));
    const failures = cases.filter((each) => !passes(each, draft, part === "formats"));
    counts[part] = [counts[part][0] + cases.length - failures.length, counts[part][1] + cases.length];
    if (failures.length > 0) shortfalls.push(`${file.replace(/^optional\/|\.json$/g, "")} ${failures.length}`);
    if (isRequired || flag === "--verbose") for (const { name } of failures) console.error(`Failed: ${file}: ${name}`);
  }
  hasFailed ||= counts.required[0] < counts.required[1] || counts.required[1] === 0;
  const tallies = Object.entries(counts).map(([part, [passed, all]]) => `${part} ${passed} of ${all}`);
  console.log(`schema suite, draft ${draft}: ${tallies.join(", ")}`);
  if (shortfalls.length > 0) console.log(`  failures by file: ${shortfalls.join(", ")}`);
}
process.exitCode = Number(hasFailed);
