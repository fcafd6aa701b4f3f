/* Compiles documents against their inferred types, all in one run of the compiler. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { format } from "../src/index.ts";

/** What the compiler says, which is nothing if all is well. `values` stand in for the documents, to see it object. */
export function compilerErrors(documents: string[], values = documents): string {
  const folder = mkdtempSync(join(tmpdir(), "verbatim-types-"));
  try {
    for (const [at, text] of documents.entries()) {
      // A literal cannot have a key twice.
      const literal = JSON.stringify(JSON.parse(values[at]));
      writeFileSync(
        join(folder, `${at}.ts`),
        `${format(text, { to: "typescript" })}\nexport const data: Root = ${literal};`,
      );
    }
    writeFileSync(join(folder, "tsconfig.json"), '{"compilerOptions":{"strict":true,"noEmit":true,"types":[]}}');
    const { stdout, stderr, status } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", folder], {
      encoding: "utf8",
    });
    return status === 0 ? "" : `${status}: ${stdout}${stderr}`;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
