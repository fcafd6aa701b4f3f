/* Runs the built command as a user would, in a folder that is new for each test. */
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterEach, beforeEach } from "vitest";

export const CLI = resolve("dist/lib/cli/main.js");
/** More than the command reads whole. */
export const LONG = `[${'{"n":1234567890},\n'.repeat(600_000)}0]`;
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

export function run(args, input = "", { env = {}, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd: folder,
    input,
    encoding: "utf8",
    maxBuffer: 1e9,
    env: { ...plainEnv, ...env },
    ...options,
  });
  return { status, stdout, stderr };
}
