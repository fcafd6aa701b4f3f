/* What the page does in a browser that lacks something, and when a new version is served. */
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { format } from "../src/index.ts";
import { expect, inWorkers, test } from "./app.ts";

const LARGE = JSON.stringify(Array.from({ length: 700_000 }, (_, id) => ({ id, name: `é ${id}` })));

test.describe("with no service worker", () => {
  test.use({ serviceWorkers: "block" });

  test("with no BYOB reader, a large file is read whole", async ({ app, page }) => {
    await inWorkers(page, () => {
      const { getReader } = ReadableStream.prototype;
      ReadableStream.prototype.getReader = function (options) {
        if (options?.mode !== "byob") return getReader.call(this);
        console.info("refused BYOB");
        throw new TypeError("No BYOB here");
      };
    });
    const refused = page.waitForEvent("console", (message) => message.text() === "refused BYOB");
    await app.open("large.json", LARGE);
    await refused;
    await expect(app.result).toHaveText("Valid JSON");
    expect((await app.download()).text === `${format(LARGE)}\n`).toBe(true);
  });

  test("with no room for a download, Save as writes it to the file that is picked", async ({ app, page }) => {
    await page.addInitScript(() => {
      window.showSaveFilePicker = async ({ suggestedName }) =>
        (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true });
    });
    await inWorkers(page, () => {
      Blob.prototype.arrayBuffer = () => Promise.reject(new DOMException("No room", "NotReadableError"));
    });
    await app.paste("[1.50]");
    await app.button("Download").click();
    await expect(app.toast).toContainText("no room");
    await app.button("Save as…").click();
    await expect(app.toast).toContainText("Saved formatted.json.");
    const saved = await page.evaluate(async () => {
      const handle = await (await navigator.storage.getDirectory()).getFileHandle("formatted.json");
      return (await handle.getFile()).text();
    });
    expect(saved).toBe("[\n  1.50\n]\n");
  });
});

test("with no Clipboard API, Copy still copies", async ({ app, page }) => {
  await page.addInitScript(() => {
    window.readClipboard = navigator.clipboard.readText.bind(navigator.clipboard);
    Object.defineProperty(navigator, "clipboard", { value: undefined });
  });
  await page.reload();
  await app.editor.fill("[1.50]");
  await app.button("Copy").click();
  await expect(app.toast).toContainText("Copied the output.");
  expect(await page.evaluate(() => window.readClipboard())).toBe("[\n  1.50\n]");
});

/** The built page as a later version: every script and style sheet has another name. */
function nextVersion(folder) {
  cpSync("dist/page", folder, { recursive: true });
  const assets = readdirSync(join(folder, "assets"));
  const renamed = (name) => name.replace(/\.\w+$/, "2$&");
  for (const path of ["index.html", "sw.js", ...assets.map((name) => `assets/${name}`)]) {
    let text = readFileSync(join(folder, path), "utf8").replace("<title>", "<title>Next ");
    for (const name of assets) text = text.replaceAll(name, renamed(name));
    writeFileSync(join(folder, path), text.replace(/(revision\W+)([\da-f]{32})/g, "$1next$2"));
  }
  for (const name of assets) renameSync(join(folder, "assets", name), join(folder, "assets", renamed(name)));
  return folder;
}

test("an update leaves an open tab its files, and takes over once that has closed", async ({ context }, testInfo) => {
  let answer = sirv("dist/page");
  const server = createServer((request, response) => answer(request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}/`;
  const visit = async () => {
    const page = await context.newPage();
    await page.goto(url);
    return page;
  };
  const expectTree = async (page) => {
    await page.getByRole("button", { name: "Sample" }).click();
    await page.getByRole("tab", { name: "Tree" }).click();
    await expect(page.getByRole("tree")).toContainText("shipped");
  };
  const registration = (page, name) =>
    page.evaluate(async (name) => (await navigator.serviceWorker.ready)[name]?.state, name);
  const old = await visit();
  await old.waitForFunction(() => navigator.serviceWorker.controller);

  answer = sirv(nextVersion(testInfo.outputPath("next")));
  const fresh = await visit();
  await expect(fresh).toHaveTitle(/^Next/);
  await fresh.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect.poll(() => registration(fresh, "waiting")).toBe("installed");
  await expectTree(old);

  server.close().closeAllConnections();
  await Promise.all([old.close(), fresh.close()]);
  await expect(async () => {
    const page = await visit();
    const title = await page.title();
    await page.close();
    expect(title).toMatch(/^Next/);
  }).toPass({ intervals: [1000] });
  await expectTree(await visit());
});
