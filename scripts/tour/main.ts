/* npm run tour -- [firefox] [webkit]: takes the built page through every mode in those browsers, or in both. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { servePage } from "../browser.ts";
import type { Launch } from "./driver.ts";
import { launchFirefox } from "./firefox.ts";
import { tour } from "./tour.ts";
import { launchWebKit } from "./webkit.ts";

const BROWSERS: Record<string, [launch: Launch, debianPackages: string]> = {
  firefox: [launchFirefox, "firefox-esr"],
  webkit: [launchWebKit, "webkit2gtk-driver xvfb xauth"],
};

async function tourIn(name: string, url: string, folder: string): Promise<void> {
  if (!Object.hasOwn(BROWSERS, name)) throw new Error("The browsers are firefox and webkit.");
  const [launch, packages] = BROWSERS[name];
  const driver = await launch(folder);
  if (!driver) throw new Error(`It is not installed. On Debian: apt-get install ${packages}`);
  try {
    await tour(driver, url, folder);
  } catch (error) {
    const picture = join(tmpdir(), `verbatim-${name}.png`);
    writeFileSync(picture, await driver.screenshot());
    throw new Error(`${(error as Error).message} The page is in ${picture}.`);
  } finally {
    await driver.close();
  }
}

const server = await servePage();
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BROWSERS)) {
  const folder = mkdtempSync(join(tmpdir(), "verbatim-tour-"));
  await tourIn(name, server.url, folder).catch(({ message }) => {
    console.error(`${name}: ${message}`);
    process.exitCode = 1;
  });
  rmSync(folder, { recursive: true, maxRetries: 5 });
}
server.stop();
