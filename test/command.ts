/* Runs the built command as a user would, in a folder that is new for each test. */
import { spawn, spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterEach, beforeEach } from "vitest";

export const CLI = resolve("dist/lib/cli/main.js");
/** More than the command reads whole. */
export const LONG = `[${'{"n":1234567890},\n'.repeat(600_000)}0]`;
export const IS_WINDOWS = process.platform === "win32";
let folder = "";

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "verbatim-cli-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

const { NO_COLOR, FORCE_COLOR, ...plainEnv } = process.env;

export const pathOf = (name = "") => join(folder, name);
export const read = (name) => readFileSync(pathOf(name), "utf8");
export const list = (name = "") => readdirSync(pathOf(name)).sort();
export const start = (...args) => spawn(process.execPath, [CLI, ...args], { cwd: folder, env: plainEnv });

export function write(name, content) {
  mkdirSync(dirname(pathOf(name)), { recursive: true });
  writeFileSync(pathOf(name), content);
}

export function run(args, input = "", { env = {}, main = CLI, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [main, ...args], {
    cwd: folder,
    input,
    encoding: "utf8",
    maxBuffer: 1e9,
    env: { ...plainEnv, ...env },
    ...options,
  });
  return { status, stdout, stderr };
}

/** Permissions do not bind root, who therefore runs the command as another user, from a copy that anyone can read. */
export function runAsUser(args, groups = []) {
  if (process.getuid() !== 0) return run(args);
  const copy = mkdtempSync(join(tmpdir(), "verbatim-user-"));
  chmodSync(copy, 0o755);
  const { packages: locked } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  const packages = Object.keys(locked).filter((path) => path && !locked[path].dev && !locked[path].optional);
  for (const path of ["package.json", "dist/lib", ...packages]) cpSync(path, join(copy, path), { recursive: true });
  const main = join(copy, "main.js");
  const becomeUser = `process.setgroups(${JSON.stringify(groups)}); process.setgid(65534); process.setuid(65534);`;
  writeFileSync(main, `${becomeUser} await import("./dist/lib/cli/main.js");`);
  try {
    return run(args, "", { main });
  } finally {
    rmSync(copy, { recursive: true });
  }
}
