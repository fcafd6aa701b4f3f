/* Work that waits on the browser must end, whenever the garbage collector runs. Here it runs all the time. */
import { gzipSync } from "node:zlib";
import { launchOptions } from "../scripts/browser.ts";
import { expect, inWorkers, test } from "./app.ts";

const LARGE = JSON.stringify(Array.from({ length: 17_000 }, (_, id) => ({ id, text: "x".repeat(1000) })));

const options = launchOptions();
test.use({ serviceWorkers: "block", launchOptions: { ...options, args: [...options.args, "--js-flags=--expose-gc"] } });

test.beforeEach(async ({ app: _, page }) => {
  await inWorkers(page, () => setInterval(() => gc({ type: "major", execution: "async" }), 20));
});

for (const [name, pack] of [
  ["large.json", (text) => text],
  ["one-member.json.gz", gzipSync],
  ["two-members.json.gz", (text) => Buffer.concat([gzipSync(text.slice(0, 99)), gzipSync(text.slice(99))])],
])
  test(`${name} is checked, shown as a tree, downloaded and measured`, async ({ app, page }) => {
    await app.choose("radio", "Minify");
    await app.open(name, pack(LARGE));
    await expect(app.result).toHaveText("Valid JSON");
    expect(await page.workers()[0].evaluate(() => typeof gc)).toBe("function");
    await app.choose("tab", "Tree");
    await expect(app.tree).toContainText("17,000 items");
    expect((await app.download()).text === LARGE).toBe(true);
    await expect(app.output).toContainText(/gzip \d/);
  });
