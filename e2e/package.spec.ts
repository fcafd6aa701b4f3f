import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { servePage } from "../scripts/browser.ts";

test("the packed package, installed elsewhere, formats a file, has types and serves the page", async ({ page }) => {
  const folder = mkdtempSync(join(tmpdir(), "verbatim-package-"));
  const run = (command, ...args) => execFileSync(command, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  run("npm", "pack", "--ignore-scripts", process.cwd());
  const [tarball] = readdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{"type":"module"}');
  run("npm", "install", "--prefer-offline", `./${tarball}`);
  expect(readdirSync(join(folder, "node_modules")).join()).not.toMatch(/react|codemirror/);

  writeFileSync(join(folder, "a.json"), "[1.0]");
  expect(run("node_modules/.bin/verbatim-json", "a.json")).toBe("[\n  1.0\n]\n");
  writeFileSync(
    join(folder, "use.ts"),
    'import * as library from "verbatim-json";\nconst text: string = library.format("[ 1 ]", { minify: true });\nconsole.log(text, Object.keys(library).join());',
  );
  run(join(process.cwd(), "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "use.ts");
  expect(run(process.execPath, "use.js")).toBe(
    "[1] JsonError,createFormatStream,format,parse,repair,stringify,validate\n",
  );

  const { url, stop } = await servePage(join(folder, "node_modules/.bin/verbatim-json"));
  try {
    await page.goto(url);
    await page.getByRole("button", { name: "Sample" }).click();
    await expect(page.getByRole("status", { name: "Result" })).toHaveText("Valid JSON");
  } finally {
    stop();
    rmSync(folder, { recursive: true });
  }
});
