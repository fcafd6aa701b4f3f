import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { AxeBuilder } from "@axe-core/playwright";
import sirv from "sirv";
import { expect, test } from "./app.ts";

test("it works offline after one visit, with the parts that load on use", async ({ app, page, context }) => {
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await context.setOffline(true);
  await page.reload();
  await app.paste('{"a":[1]}');
  await app.field("Filter").fill("$.a");
  await app.choose("tab", "Tree");
  await expect(app.tree).toContainText("$.a: [ 1 item ]");
});

test("another app at the same address wins, and with no server the page opens whatever the query", async ({ page }) => {
  let answer = sirv("dist/page");
  const server = createServer((request, response) => answer(request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}/`;
  await page.goto(url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);

  answer = (_, response) => response.writeHead(200, { "Cache-Control": "no-store" }).end("Another app");
  for (const path of ["?a", "index.html", "icon.svg", ""]) {
    await page.goto(url + path);
    await expect(page.locator("body")).toHaveText("Another app");
  }
  server.close().closeAllConnections();
  await page.goto(`${url}?ref=x#top`);
  await page.getByRole("button", { name: "Sample" }).click();
  await expect(page.getByRole("status", { name: "Result" })).toHaveText("Valid JSON");
});

test("it runs under a sub-path of a plain host, on at most 250 KB of gzipped JavaScript", async ({ browser }) => {
  const scripts = new Set();
  const files = sirv("dist/page");
  const server = createServer((request, response) => {
    if (!request.url.startsWith("/tools/json/")) return response.writeHead(404).end();
    request.url = request.url.replace("/tools/json", "");
    if (request.url.endsWith(".js")) scripts.add(request.url);
    files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(`http://127.0.0.1:${server.address().port}/tools/json/`);
  await page.getByRole("button", { name: "Sample" }).click();
  await expect(page.getByRole("status", { name: "Result" })).toHaveText("Valid JSON");
  // The search for duplicate keys loads just after the result, unasked, so it counts too.
  await expect.poll(() => [...scripts].join()).toContain("/indexes-");
  await page.close();
  server.close();
  expect([...scripts].join()).not.toMatch(/Tree|Style|diagnose|Problems|lint|pako|compile|explorer|writer|kept/);
  expect(
    [...scripts].reduce((sum, path) => sum + gzipSync(readFileSync(`dist/page${path}`)).length, 0),
  ).toBeLessThanOrEqual(250_000);
});

test("the input is kept only on request, and Clear or turning it off erases it", async ({ app, page }) => {
  const kept = async () => (await app.kept()).length;
  await app.paste('["é"]');
  expect(await kept()).toBe(0);
  await app.toggleKeep();
  await expect.poll(kept).toBe(1);
  await page.reload();
  await app.expectInput('["é"]');
  await app.button("Clear").click();
  await expect.poll(kept).toBe(0);
  await app.paste("[2]");
  await expect.poll(kept).toBe(1);
  await app.toggleKeep();
  await expect.poll(kept).toBe(0);
});

test("a reload that is slow to start still owns its kept input, so Clear erases it", async ({ app, page }) => {
  await app.paste("[1]");
  await app.toggleKeep();
  await expect.poll(app.kept).toEqual(["[1]"]);
  await page.addInitScript(() => {
    const request = navigator.locks.request.bind(navigator.locks);
    navigator.locks.request = (...args) => {
      const granted = request(...args);
      for (const end = Date.now() + 600; Date.now() < end; );
      return granted;
    };
    AbortSignal.timeout = () => AbortSignal.abort();
  });
  await page.reload();
  await app.expectInput("[1]");
  await app.button("Clear").click();
  await expect.poll(app.kept).toEqual([]);
});

test("it works with storage blocked", async ({ app, page }) => {
  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException("Blocked", "SecurityError");
    };
    for (const name of ["localStorage", "indexedDB"]) Object.defineProperty(window, name, { get: refuse });
  });
  await page.reload();
  await app.paste("[ 1 ]");
  await app.choose("radio", "Minify");
  await app.expectOutput("[1]");
  await app.button("More").click();
  await app.choose("checkbox", "Keep my input on this device");
  await expect(page.getByRole("alert")).toContainText("blocked or full");
});

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 1440],
  ["light", 360],
  ["dark", 720],
]) {
  test(`no view has an accessibility violation or overflows: ${colorScheme}, ${width} px`, async ({ app, page }) => {
    const check = async (view) => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(
        violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${view}: ${id}: ${html.slice(0, 150)}`)),
      ).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBeLessThanOrEqual(width);
    };
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: width === 720 ? 450 : 900 });
    await check("empty");
    await app.paste("{a: 'text', // c\n b: [1, null,]}");
    await expect(app.result).toHaveText(/^Invalid/);
    await check("invalid");
    await app.button("Repair").click();
    await expect(app.result).toHaveText("Valid JSON");
    await app.field("Search").fill("text");
    await expect(app.output).toContainText("1 of 1");
    await app.button("More").click();
    await check("repaired");
    await app.button("Find and replace").click();
    await check("replace");
    await page.keyboard.press("Escape");
    await app.field("Search").fill("text");
    await app.choose("tab", "Tree");
    await app.button("Read in full").click();
    await check("string");
    await page.keyboard.press("Escape");
    await app.button("Mask").click();
    await app.button("Style").click();
    await app.button("Add rule").click();
    for (const group of ["Spacing", "Spelling", "Shape"]) await page.getByText(group, { exact: true }).click();
    await check("tree and style");
    await app.button("Close").click();
    await app.choose("tab", "Text");
    await app.open("line.json", JSON.stringify(Array(600_000).fill("x")));
    await expect(app.input.locator(".row").first()).toBeVisible();
    await app.choose("radio", "Validate");
    await expect(app.output).toContainText("This is valid");
    await check("windowed and validate");
    await page.keyboard.press("F1");
    await check("shortcuts");
  });
}

test("the page ships the notices of its libraries, those of its workers too", async ({ app, page }) => {
  await app.button("More").click();
  await app.button("Keyboard shortcuts").click();
  const response = await page.request.get(await page.getByRole("link", { name: /^Licences/ }).getAttribute("href"));
  const names = [...(await response.text()).matchAll(/^(\S+) \d+\.\d+\S* \(.+\)$/gm)].map(([, name]) => name);
  expect(names).toEqual(
    expect.arrayContaining(["react", "@codemirror/view", "re2js", "js-yaml", "ajv-formats", "workbox-core"]),
  );
});

test("the first screen has 0.1.0's 23 controls, and no more than Compare, Table, Format and undo", async ({
  app,
  page,
}) => {
  const controls = page.locator("button, select, input, [aria-orientation]").filter({ visible: true });
  await expect(controls).toHaveCount(23 + 4);
  await app.button("Sample").click();
  await expect(app.result).toHaveText("Valid JSON");
  await expect(controls).toHaveCount(23 + 5);
});

test("on a phone, two thirds of the height are text", async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  // The widest of the fonts that a system may give.
  await page.evaluate(() => document.documentElement.style.setProperty("--sans", '"DejaVu Sans", sans-serif'));
  await app.button("Sample").click();
  await expect(app.result).toHaveText("Valid JSON");
  const heights = await page.locator(".pane-body").evaluateAll((all) => all.map(({ clientHeight }) => clientHeight));
  expect(heights[0] + heights[1]).toBeGreaterThan((2 / 3) * 640);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(640);
});
