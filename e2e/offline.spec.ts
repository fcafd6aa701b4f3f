/* The page with no server: after a first visit, and after an update. */
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { test as base, expect } from "@playwright/test";
import { describePage } from "./app.ts";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** The built page as a release in which every file has changed, so that it shares no asset with another. */
function release(tag) {
  const assets = readdirSync("dist/page/assets");
  const names = new RegExp(assets.map((name) => name.replaceAll(".", "\\.")).join("|"), "g");
  const retag = (text) => text.replace(names, `${tag}-$&`).replaceAll('"revision":"', `$&${tag}`);
  const paths = readdirSync("dist/page", { recursive: true }).filter(extname);
  return new Map(paths.map((path) => [`/${retag(path)}`, retag(readFileSync(`dist/page/${path}`, "latin1"))]));
}

/** A host whose files the browser's own cache never keeps, so only the service worker can stand in for it. */
const test = base.extend({
  host: async ({ page }, use) => {
    let files = release("old");
    const server = createServer(({ url }, response) => {
      const path = url === "/" ? "/index.html" : url;
      const headers = { "Cache-Control": "no-store", "Content-Type": TYPES[extname(path)] ?? "text/plain" };
      response.writeHead(files.has(path) ? 200 : 404, headers).end(files.get(path), "latin1");
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const url = `http://127.0.0.1:${server.address().port}/`;
    const stop = () => server.close().closeAllConnections();
    await page.goto(url);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await use({
      url,
      stop,
      update() {
        files = release("new");
      },
    });
    stop();
  },
});

const releaseOf = async (page) => /assets\/(old|new)-/.exec(await page.locator("script[src]").getAttribute("src"))[1];

const storedReleases = (page) =>
  page.evaluate(async () => {
    const requests = await (await caches.open((await caches.keys())[0])).keys();
    return [...new Set(requests.flatMap(({ url }) => /assets\/(old|new)-/.exec(url)?.[1] ?? []))].sort();
  });

/** Reloads, and waits until the browser has stored the update. */
async function takeUpdate(page, host) {
  host.update();
  await page.reload();
  await expect.poll(() => storedReleases(page)).toContain("new");
  await expect
    .poll(() => page.evaluate(async () => (await navigator.serviceWorker.ready).installing === null))
    .toBe(true);
}

/** Each of these loads code on first use, in the page and in a worker. */
async function useFeatures(page) {
  const app = describePage(page);
  await app.button("Sample").click();
  await app.choose("tab", "Table");
  await expect(page.getByRole("gridcell").first()).toBeVisible();
  await app.choose("tab", "Tree");
  await expect(page.getByRole("treeitem").first()).toBeVisible();
  await app.choose("tab", "Text");
  await page.getByRole("combobox", { name: "Format" }).selectOption("yaml");
  await app.editor.fill("{a: 1}");
  await app.button("Repair").click();
  await app.expectOutput("a: 1");
}

test("the tab of a first visit works on when the server has gone", async ({ page, host }) => {
  host.stop();
  await useFeatures(page);
});

test("a tab works offline after a hard reload", async ({ page, context, host }) => {
  const session = await context.newCDPSession(page);
  await Promise.all([page.waitForEvent("load"), session.send("Page.reload", { ignoreCache: true })]);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  host.stop();
  await useFeatures(page);
});

test("after an update and a reload, the new release works offline, and opens again", async ({ page, host }) => {
  await takeUpdate(page, host);
  host.stop();
  await useFeatures(page);
  await expect
    .poll(async () => {
      await page.reload();
      return releaseOf(page);
    })
    .toBe("new");
  await useFeatures(page);
});

test("a tab of the old release keeps its files, which go once every tab has closed", async ({
  page,
  context,
  host,
}) => {
  const open = async () => {
    const tab = await context.newPage();
    await tab.goto(host.url);
    return tab;
  };
  const updated = await open();
  await takeUpdate(updated, host);
  host.stop();
  await updated.close();
  await (await open()).close();
  expect(await releaseOf(page)).toBe("old");
  await useFeatures(page);
  await page.close();

  await expect
    .poll(async () => {
      const tab = await open();
      return storedReleases(tab).finally(() => tab.close());
    })
    .toEqual(["new"]);
  await useFeatures(await open());
});
