/* Makes the app icons from icon.svg, and the manual's screenshots from the built page. */
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { launchOptions, servePage } from "./browser.ts";

const browser = await chromium.launch(launchOptions());
for (const size of [192, 512]) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<body style="margin:0;line-height:0">${readFileSync("public/icon.svg", "utf8")}`);
  await page.screenshot({ path: `public/icon-${size}.png`, omitBackground: true });
}

const server = await servePage();
const page = await browser.newPage({ viewport: { width: 1440, height: 600 } });
await page.goto(server.url);
await page.getByRole("button", { name: "Sample" }).click();
await page.getByRole("region", { name: "Output" }).getByText("49.00").click();
await page.getByText("$.items[0].price").waitFor();
await page.screenshot({ path: "docs/screenshot.png" });
await page.setViewportSize({ width: 1440, height: 900 });
await page.getByRole("radio", { name: "Compare" }).click();
await page.getByRole("region", { name: "Other" }).getByRole("button", { name: "Sample" }).click();
await page.getByRole("row").first().waitFor();
await page.screenshot({ path: "docs/compare.png" });
await browser.close();
server.stop();
