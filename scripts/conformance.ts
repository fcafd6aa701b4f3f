/* npm run conformance -- FOLDER, where FOLDER is a copy of Nicolas Seriot's JSONTestSuite. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { format, validate } from "../src/index.ts";

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Give the folder that holds test_parsing/ and test_transform/.");

function keepsTokens(bytes: Buffer): boolean {
  const { valid, problems } = validate(bytes);
  if (!valid) return problems[0].code === "encoding";
  const tokens = (text: string): string => text.replace(/("(?:[^"\\]|\\.)*")|\s+/g, "$1");
  return tokens(format(bytes)) === tokens(bytes.toString());
}

function isAnswered(bytes: Buffer, name: string): boolean {
  const { valid, problems } = validate(bytes);
  if (name.startsWith("y_")) return valid && keepsTokens(bytes);
  return name.startsWith("n_") ? !valid : valid || problems.length > 0;
}

const results = Object.entries({ test_parsing: isAnswered, test_transform: keepsTokens }).flatMap(([part, check]) =>
  readdirSync(join(folder, part)).map((name) => ({
    name,
    passes: check(readFileSync(join(folder, part, name)), name),
  })),
);
const failures = results.filter(({ passes }) => !passes);
for (const { name } of failures) console.error(`Failed: ${name}`);
console.log(`conformance: ${results.length - failures.length} passed, ${failures.length} failed`);
process.exitCode = failures.length > 0 || results.length === 0 ? 1 : 0;
