/* What users stored with release 0.1.0 opens whole. */
import { KEPT_INPUT_1, SETTINGS_1, STYLE_FILE } from "../test/release/stored.ts";
import { expect, test } from "./app.ts";

test("version 1 settings and kept input open as they were left", async ({ app, page }) => {
  await page.evaluate(
    async ([settings, kept]) => {
      localStorage.setItem("verbatim.settings", settings);
      const request = indexedDB.open("keyval-store");
      request.onupgradeneeded = () => request.result.createObjectStore("keyval");
      await new Promise((resolve) => request.addEventListener("success", resolve));
      const transaction = request.result.transaction("keyval", "readwrite");
      transaction.objectStore("keyval").put({ ...kept, bytes: Uint8Array.from(kept.bytes).buffer }, "verbatim.input");
      await new Promise((resolve) => transaction.addEventListener("complete", resolve));
    },
    [SETTINGS_1, KEPT_INPUT_1],
  );
  await page.reload();
  await app.expectInput("{pw:'x',\na:'é'}");
  await expect(app.result).toHaveText("Valid JSON5");
  await app.expectOutput('{"a":"é","pw":"***"}');
  expect(await app.saveInput()).toEqual({ name: "input.json5", text: "{pw:'x',\na:'é'}" });
  await expect(page.getByLabel("Indent")).toHaveValue("tab");
  await expect(page.getByLabel("Order")).toHaveValue("natural");
  await expect(page.getByLabel("Theme")).toHaveValue("dark");
  await expect(app.button("Wrap lines")).toHaveAttribute("aria-pressed", "true");
  await expect(page.getByRole("separator")).toHaveAttribute("aria-valuenow", "31");
});

test("a style file is imported, and exported again to the letter", async ({ app, page }) => {
  await app.paste('{"pw":1}');
  await app.button("Style").click();
  await page
    .getByRole("complementary", { name: "Style" })
    .locator("input[type=file]")
    .setInputFiles({ name: "verbatim-style.json", mimeType: "application/json", buffer: Buffer.from(STYLE_FILE) });
  await app.expectOutput("{\n 'pw': '***'\n}");
  expect(await app.download("Export")).toEqual({ name: "verbatim-style.json", text: STYLE_FILE });
});
