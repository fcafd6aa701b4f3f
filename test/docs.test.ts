/* Keeps the manual true: its examples are run, and its tables are compared with the source. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatBytes, formatCount, LIMITS } from "../src/engine/limits.ts";
import { ACTION_OPTIONS, DOCUMENT_OPTIONS, describeAllowed, STYLE_OPTIONS } from "../src/engine/options/table.ts";
import { wordsFor } from "../src/engine/options/words.ts";
import { repair, validate } from "../src/index.ts";

const read = (path) => readFileSync(path, "utf8");
const EXAMPLE = /```(js|sh)\n((?:(?!```)[\s\S])*)```\n\n```text\n([\s\S]*?)```/g;

const examples = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
].flatMap((page) =>
  [...read(page).matchAll(EXAMPLE)].map(([, language, code, printed], at) => ({
    name: `${page}, example ${at + 1}`,
    language,
    code,
    printed,
  })),
);

/** The examples keep to one form, so that they can be run where there is no such shell. */
const COMMAND = /^(?:echo (["'])(?<input>.*)\1 \| )?verbatim-json (?<args>[^>]*?)(?<quiet> 2>\/dev\/null)?\n$/;

test.each(examples)("$name prints what it says", ({ language, code, printed }) => {
  const { input = "", args, quiet } = language === "sh" ? COMMAND.exec(code).groups : {};
  const all = args ? ["dist/lib/cli/main.js", ...args.split(" ")] : ["--input-type=module", "-e", code];
  const env = { ...process.env, FORCE_COLOR: "0" };
  const { stdout, stderr } = spawnSync(process.execPath, all, { input: `${input}\n`, encoding: "utf8", env });
  expect((stdout + (quiet ? "" : stderr)).trimEnd()).toBe(printed.trimEnd());
});

const fixes = [...read("docs/errors-and-repair.md").matchAll(/^\| `([\w-]+)` \| `(.+)` \| `(.+)` \|$/gm)].map((match) =>
  match.slice(1),
);

test.each(fixes)("the example of %s has that code and that fix", (code, input, fixed) => {
  expect([validate(input).problems[0].code, repair(input).text]).toEqual([code, fixed]);
});

test("the examples are found", () => {
  expect(examples.filter(({ name }) => name.startsWith("docs/styles.md"))).toHaveLength(8);
  expect(fixes.length).toBeGreaterThan(20);
});

test("the table of limits has each limit, in order", () => {
  const listed = [...read("docs/limits.md").matchAll(/\| (\d[\d,]*(?: [KMG]B)?) \|$/gm)].map(([, value]) => value);
  expect(listed).toEqual(
    Object.entries(LIMITS).map(([name, value]) => (name.endsWith("Bytes") ? formatBytes(value) : formatCount(value))),
  );
});

test("the reference of options follows from their table", async () => {
  const cell = (text) => text.replace(/"[^"]*"|\\[a-z]|\/\* 0 \*\//g, "`$&`");
  const section = (title, about, options) => {
    const rows = Object.entries(options).map(
      ([name, spec]) =>
        `| \`${name}\` | ${cell(describeAllowed(spec))} | ${cell(JSON.stringify(spec.default))} | ${cell(wordsFor(name).help)} |\n`,
    );
    return `\n## ${title}\n\n${about}\n\n| Option | Values | Default | Meaning |\n| --- | --- | --- | --- |\n${rows.join("")}`;
  };
  const page =
    "# Options\n\nAn unknown name or value is an error. [Styles](styles.md) has examples.\n" +
    section(
      "Document",
      "These hold for the whole document, as does `rules`, an array of [rules](styles.md#rules).",
      DOCUMENT_OPTIONS,
    ) +
    section("Style", "A rule can also set these, for its matches and all that is inside them.", STYLE_OPTIONS) +
    section(
      "Actions",
      "Only a rule has these. They hold for its matches alone, unless they say otherwise.",
      ACTION_OPTIONS,
    );
  await expect(page).toMatchFileSnapshot("../docs/options.md");
});
