/* What the page does in a browser that lacks something. */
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
