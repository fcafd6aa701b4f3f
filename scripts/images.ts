/* Makes the app icons from icon.svg, and the manual's screenshots from the built page. */
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { SAMPLE, SAMPLE_SCHEMA } from "../src/app/document/sample.ts";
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
await page.setViewportSize({ width: 1440, height: 600 });
await page.getByRole("radio", { name: "Validate" }).click();
await page.getByRole("textbox", { name: "JSON Schema" }).fill(SAMPLE_SCHEMA);
const faulty = SAMPLE.replace("shipped", "shiped").replace('"quantity":3', '"quantiy":3').replace("86.50", "86.505");
await page.getByRole("textbox", { name: "JSON to format" }).fill(faulty);
await page.getByRole("button", { name: "enum" }).click();
await page.screenshot({ path: "docs/schema.png" });
const CITIES = ["Lisbon", "Osaka", "Lagos", "Osaka", "Quito", "Lisbon", "Osaka"];
const orders = Array.from({ length: 240 }, (_, at) => ({
  id: 1001 + at,
  ship: { city: CITIES[(at * at) % 7], zip: `0${(at * 7919) % 9000}` },
  total: ((at * 3571) % 20_000) / 100,
  ...(at % 3 > 0 && { coupon: [null, "", "SPRING", null][at % 4] }),
  tags: ["gift", "rush"].slice(at % 3),
}));
await page.setViewportSize({ width: 1440, height: 600 });
await page.getByRole("radio", { name: "Beautify" }).click();
await page.locator("input[type=file]").setInputFiles({
  name: "orders.json",
  mimeType: "application/json",
  buffer: Buffer.from(JSON.stringify({ page: 1, orders }, null, 2)),
});
await page.getByRole("tab", { name: "Table" }).click();
await page.getByRole("separator").press("Home");
await page.getByRole("columnheader", { name: "total" }).click();
await page.getByRole("button", { name: "Summary" }).click();
await page.getByRole("gridcell", { name: "Osaka" }).first().click();
await page.getByRole("list", { name: "Commonest values" }).waitFor();
await page.getByRole("region", { name: "Output" }).screenshot({ path: "docs/table.png" });
await browser.close();
server.stop();
