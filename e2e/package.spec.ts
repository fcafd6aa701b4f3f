import { execFileSync, execSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { servePage } from "../scripts/browser.ts";

test("the packed package, installed elsewhere, formats a file, has types and serves the page", async ({ page }) => {
  const folder = mkdtempSync(join(tmpdir(), "verbatim-package-"));
  const options = { cwd: folder, encoding: "utf8", stdio: "pipe", env: { ...process.env, FORCE_COLOR: "0" } };
  const node = (...args) => execFileSync(process.execPath, args, options);
  // On Windows, npm and npx are scripts that only a shell can start.
  const shell = (command) => execSync(command, options);
  shell(`npm pack --ignore-scripts "${process.cwd()}"`);
  const [tarball] = readdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{"type":"module"}');
  shell(`npm install --prefer-offline ./${tarball}`);
  expect(readdirSync(join(folder, "node_modules")).join()).not.toMatch(/react|codemirror/);

  writeFileSync(join(folder, "a.json"), "[1.0]");
  expect(shell("npx --no verbatim-json a.json")).toBe("[\n  1.0\n]\n");
  writeFileSync(
    join(folder, "use.ts"),
    'import * as library from "verbatim-json";\nconst text: string = library.format("[ 1 ]", { minify: true });\nconsole.log(text, Object.keys(library).join());',
  );
  shell(`"${join(process.cwd(), "node_modules/.bin/tsc")}" --strict --module nodenext use.ts`);
  expect(node("use.js")).toBe(
    "[1] JsonError,compare,createFormatStream,createPatch,format,parse,repair,stringify,validate\n",
  );

  const { url, stop } = await servePage(join(folder, "node_modules/verbatim-json/dist/lib/cli/main.js"));
  try {
    await page.goto(url);
    await page.getByRole("button", { name: "Sample" }).click();
    await expect(page.getByRole("status", { name: "Result" })).toHaveText("Valid JSON");
  } finally {
    stop();
    rmSync(folder, { recursive: true, maxRetries: 5 });
  }
});
