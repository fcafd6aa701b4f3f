/* npm run infer-corpus -- FILES: each file must fit its inferred schema, under Ajv too, and its inferred types. */
import { readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import { format, validate } from "../src/index.ts";
import { compilerErrors } from "../test/types.ts";

const paths = process.argv.slice(2);
if (paths.length === 0) throw new Error("Give some JSON files.");

const faults = paths.flatMap((path) => {
  const text = readFileSync(path, "utf8");
  const schema = format(text, { to: "schema" });
  return [
    !validate(text, { schema }).valid && "fails its schema",
    !new Ajv2020({ allowUnionTypes: true }).validate(JSON.parse(schema), JSON.parse(text)) &&
      "fails its schema under Ajv",
    compilerErrors([text]),
  ].flatMap((fault) => (fault ? `${path}: ${fault}` : []));
});
for (const fault of faults) console.error(fault);
console.log(`inference: ${paths.length} files, ${faults.length} faults`);
process.exitCode = Number(faults.length > 0);
