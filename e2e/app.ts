/* The page as a user sees it: things found by role and name. */
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";

export function describePage(page, testInfo) {
  const input = page.getByRole("region", { name: "Input" });
  const output = page.getByRole("region", { name: "Output" });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const editor = input.getByRole("textbox", { name: "JSON to format" });
  const linesOf = (pane) =>
    pane
      .locator(".cm-line")
      .allTextContents()
      .then((lines) => lines.join("\n"));
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  return {
    input,
    output,
    editor,
    button,
    result: page.getByRole("status", { name: "Result" }),
    toast: page.locator(".toast"),
    tree: page.getByRole("tree"),
    selectedRow: page.getByRole("treeitem", { selected: true }),
    field: (name) => page.getByRole("textbox", { name, exact: true }),
    choose: (role, name) => page.getByRole(role, { name, exact: true }).click(),
    expectInput: (text) => expect.poll(() => linesOf(input)).toBe(text),
    expectOutput: (text) => expect.poll(() => linesOf(output)).toBe(text),
    async expectCopied(name, text) {
      await button(name).click();
      await expect.poll(clipboard).toBe(text);
    },
    undo: () => input.getByRole("button", { name: "Undo" }).click(),
    async toggleKeep() {
      await button("More").click();
      await page.getByRole("checkbox", { name: "Keep my input on this device" }).click();
      await page.keyboard.press("Escape");
    },
    /** The texts in the browser's storage. */
    kept: () =>
      page.evaluate(async () => {
        const result = (request) =>
          new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
        if ((await indexedDB.databases()).length === 0) return [];
        const store = (await result(indexedDB.open("keyval-store"))).transaction("keyval").objectStore("keyval");
        return (await result(store.getAll())).map(({ bytes }) => new TextDecoder().decode(bytes));
      }),
    async paste(text) {
      await page.evaluate((text) => navigator.clipboard.writeText(text), text);
      await editor.press("ControlOrMeta+a");
      await editor.press("ControlOrMeta+v");
    },
    /** From a real file on disk. Returns its path. */
    async open(name, content) {
      const path = testInfo.outputPath(name);
      writeFileSync(path, content);
      await input.locator("input[type=file]").setInputFiles(path);
      return path;
    },
    async download(name = "Download", encoding = "utf8") {
      const [file] = await Promise.all([page.waitForEvent("download", { timeout: 90_000 }), button(name).click()]);
      return { name: file.suggestedFilename(), text: readFileSync(await file.path(), encoding) };
    },
    /** With `latin1`, each character of the text is one byte of the file. */
    async saveInput(encoding) {
      const save = button("Save this text as a file");
      if (!(await save.isVisible())) await input.getByRole("button", { name: "More" }).click();
      return this.download("Save this text as a file", encoding);
    },
  };
}

/** Runs `patch` at the start of each worker, and loads the page again. The service worker must be blocked. */
export async function inWorkers(page, patch) {
  await page.context().route("**/assets/main-*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${patch})();${await response.text()}` });
  });
  await page.reload();
}

/** Every test also fails on an uncaught error, a console error, or a request to another origin. */
export const test = base.extend({
  app: async ({ page, context, baseURL }, use, testInfo) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on(
      "request",
      (request) => request.url().replace("blob:", "").startsWith(baseURL) || faults.push(request.url()),
    );
    await page.goto("/");
    await use(describePage(page, testInfo));
    expect(faults).toEqual([]);
    if (testInfo.status === "passed") rmSync(testInfo.outputDir, { recursive: true, force: true });
  },
});

export { expect };
