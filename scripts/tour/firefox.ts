/* Firefox, through WebDriver BiDi. */
import { type ElementHandle, launch } from "puppeteer-core";
import { findOnPath } from "../browser.ts";
import type { Launch } from "./driver.ts";

export const launchFirefox: Launch = async (folder) => {
  const executablePath = findOnPath(["firefox-esr", "firefox"]);
  if (!executablePath) return undefined;
  const browser = await launch({
    browser: "firefox",
    executablePath,
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": folder },
    defaultViewport: { width: 1440, height: 900 },
  });
  const page = await browser.newPage();
  return {
    version: await browser.version(),
    open: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    click: (xpath) => page.click(`xpath/${xpath}`),
    type: (text) => page.keyboard.type(text),
    press: (key) => page.keyboard.press(key),
    upload: async (xpath, path) =>
      ((await page.$(`xpath/${xpath}`)) as ElementHandle<HTMLInputElement>).uploadFile(path),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
};
