/* Finds a Chromium for the browser tests and the benchmark, and installs one if there is none. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type LaunchOptions } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];

export function findOnPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

function find(): string | undefined {
  return (
    process.env.VERBATIM_BROWSER || findOnPath(NAMES) || [chromium.executablePath()].find((path) => existsSync(path))
  );
}

function install(): void {
  const isDebianRoot = process.getuid?.() === 0 && existsSync("/etc/debian_version");
  console.error(
    `No Chromium on PATH, and VERBATIM_BROWSER is not set. Installing ${isDebianRoot ? "Debian's" : "Playwright's"}.`,
  );
  const options = { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } } as const;
  if (isDebianRoot) {
    execFileSync("apt-get", ["update", "-qq"], options);
    execFileSync(
      "apt-get",
      ["install", "-y", "-qq", "--no-install-recommends", "chromium", "fonts-dejavu-core"],
      options,
    );
  } else execFileSync(process.execPath, ["node_modules/@playwright/test/cli.js", "install", "chromium"], options);
}

export function launchOptions(): LaunchOptions {
  if (!find()) install();
  const executablePath = find();
  if (!executablePath) throw new Error("No Chromium was found. Set VERBATIM_BROWSER to the path of one.");
  return { executablePath, args: ["--disable-quic"] };
}

/** Serves the built page, from `cli` if it is given, on a free port. */
export async function servePage(cli = "dist/lib/cli/main.js"): Promise<{ url: string; stop: () => void }> {
  const server = spawn(process.execPath, [cli, "serve", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const [line] = await Promise.race([once(server.stdout, "data"), once(server.stdout, "end")]);
  if (!line) throw new Error("The server did not start.");
  return { url: String(line).trim(), stop: () => server.kill() };
}
