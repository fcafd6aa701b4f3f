import { cpSync, rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { servePage } from "../scripts/browser.ts";

/** A copy of the build, from which files can be removed. It is beside the first, so it finds the same packages. */
async function serveCopy() {
  const copy = `node_modules/.cache/verbatim-serve-${process.pid}`;
  cpSync("dist", `${copy}/dist`, { recursive: true });
  cpSync("package.json", `${copy}/package.json`);
  const { url, stop } = await servePage(`${copy}/dist/lib/cli/main.js`);
  onTestFinished(() => {
    stop();
    rmSync(copy, { recursive: true, maxRetries: 5 });
  });
  return { url, page: `${copy}/dist/page` };
}

test("it gives the built files alone, with the security headers", async () => {
  const { url } = await serveCopy();
  const page = await fetch(`${url}?ref=x`);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await page.text()).toContain("<title>Verbatim");
  expect(page.headers.get("content-security-policy")).toContain("default-src 'none'");
  expect(page.headers.get("x-content-type-options")).toBe("nosniff");
  for (const path of ["package.json", "..%2flib%2findex.js", "assets", "assets/"])
    expect((await fetch(url + path)).status).toBe(404);
});

test("a bad request or a file that has gone gets an error, and the server lives on", async () => {
  const { url, page } = await serveCopy();
  const status = async (path, headers) => (await fetch(url + path, { headers })).status;
  rmSync(`${page}/icon.svg`);
  expect([
    await status("icon.svg"),
    await status("", { Range: "bytes=10-5" }),
    await status("", { Range: "bytes=999999-" }),
    await status("%"),
    await status("%00"),
    await status("", { Range: "bytes=0-5" }),
  ]).toEqual([404, 416, 416, 400, 400, 206]);
});
