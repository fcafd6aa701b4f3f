/* What a rule hides appears in nothing that the library, the command or the page says or writes. */

import { describe, expect, test } from "vitest";
import { createStore } from "zustand";
import { repair } from "../src/app/document/rewrites.ts";
import { shareHiding } from "../src/app/document/shared-hiding.ts";
import { currentRepair, listedProblems } from "../src/app/document/state.ts";
import { Comparison } from "../src/app/features/compare/comparison.ts";
import { Checking } from "../src/app/features/schema/checking.ts";
import { fillFromInput } from "../src/app/features/schema/commands.ts";
import { parseCommand } from "../src/cli/arguments.ts";
import { writeReport } from "../src/cli/compare-report.ts";
import { recipeFor } from "../src/cli/recipe.ts";
import { startWork } from "../src/cli/work.ts";
import { ALL_STAGES } from "../src/engine/all-stages.ts";
import { setScene } from "../src/engine/compare/compare.ts";
import { findDoubts } from "../src/engine/compare/doubts.ts";
import { DEFAULT_CRITERIA } from "../src/engine/compare/options.ts";
import { decodeText, encodeText } from "../src/engine/text/utf8.ts";
import { finish } from "../src/engine/work.ts";
import { format, JsonError, parse, repair as repairText, validate } from "../src/index.ts";
import { LONG, run, write } from "./command.ts";
import { newDocument, notice } from "./documents.ts";
import { fed } from "./pipeline.ts";
import { pick, seeded } from "./random.ts";
import { MARKER, plant, schemaAgainstSecrets } from "./secrets.ts";

const DIALECTS = ["json", "jsonc", "json5", "jsonl", "loose", "csv", "yaml"];
const FORMATS = ["json", "csv", "yaml", "typescript", "schema"];
const MASK = [{ path: "$..pw", mask: true }];
/** For each host and dialect. `RUNS=2000` searches further. */
const RUNS = Number(process.env.RUNS ?? 40);

function formatted(text, options) {
  const warnings = [];
  try {
    return { output: format(text, { ...options, onWarning: (message) => warnings.push(message) }), warnings };
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    return { warnings, ...error, message: error.message };
  }
}

/** The command's own work on one input, in this process. */
async function commanded(flags, { text, dialect, rules }, schema = undefined) {
  const command = await parseCommand([...flags, "--dialect", dialect]);
  const { task } = recipeFor({ ...command, options: { ...command.options, rules } }, "in");
  const texts = schema && { main: { name: "", text: schema, dialect: "json" }, references: [] };
  const reports = await startWork({ name: "in", content: encodeText(text), encoding: "UTF-8", task, schema: texts });
  const said = { stdout: "", stderr: "" };
  for (const report of reports) {
    if (report instanceof Uint8Array) said.stdout += decodeText(report);
    else if (Array.isArray(report)) said.stderr += report.map((line) => `${line}\n`).join("");
  }
  return said;
}

/** Damage can move a marker from under its rule, as when it cuts the key off. It is then no secret. */
function isHidden({ text, dialect, rules }) {
  if (dialect === "csv" && MARKER.test(text.split("\n")[0])) return false;
  return [dialect, "json5"].every((dialect) => {
    const { output } = formatted(text, { dialect, rules });
    return output === undefined || (!MARKER.test(output) && MARKER.test(format(text, { dialect })));
  });
}

/** An offset or a column may happen to have the marker's digits. */
function withoutPlaces(said) {
  const text = JSON.stringify(said, (_key, value) => (typeof value === "number" ? undefined : value));
  return text.replace(/(?:column |\d:)\d+/g, "");
}

const isValid = ({ text, dialect }) => validate(text, { dialect }).valid;

/** What `call` throws, if anything. */
function faultOf(call) {
  try {
    call();
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    return { ...error, message: error.message };
  }
}

/** The text and the edits are Repair's result, which no rule changes. */
function repairMessages(text, { rules }) {
  const messages = [];
  return faultOf(() => messages.push(repairText(text, { rules }).fixes.map(({ message }) => message))) ?? messages;
}

async function byLibrary([{ text, ...options }], random) {
  const style = {
    to: pick(random, FORMATS),
    expandStrings: random() < 0.3,
    sortKeys: pick(random, [false, "ascending"]),
  };
  const schema = schemaAgainstSecrets(random);
  return [
    formatted(text, { ...options, ...style }),
    validate(text, options),
    validate(text, { ...options, schema }),
    faultOf(() => parse(text, options)),
    options.dialect === "json" && repairMessages(text, options),
  ];
}

async function byCommand([planted], random) {
  const said = [
    await commanded(["--to", pick(random, FORMATS)], planted),
    await commanded([pick(random, ["--validate", "--stats"])], planted, schemaAgainstSecrets(random)),
  ];
  if (planted.dialect === "csv" || planted.dialect === "yaml") return said;
  const repaired = await commanded(["--repair"], planted);
  const checked = await commanded(["--repair", "--validate"], planted, schemaAgainstSecrets(random));
  // Repair may put a marker under another key, but must not quote it as well.
  return [...said, repaired.stderr, MARKER.test(repaired.stdout) ? "" : checked];
}

async function byComparing(sides, random) {
  if (!sides.every(isValid)) return [];
  const documents = sides.map(({ text, dialect }) => {
    const { pipeline } = fed(text, { dialect }, undefined, { wants: "verdict" });
    finish(pipeline.end());
    return pipeline.open(ALL_STAGES);
  });
  const criteria = { ...DEFAULT_CRITERIA, ignoreOrder: random() < 0.3, exact: random() < 0.3 };
  const scene = setScene(documents, criteria, { rules: sides[0].rules, expandStrings: false }, ALL_STAGES.compile);
  return [finish(writeReport(scene, ["a", "b"], false)), finish(findDoubts(scene, ["a", "b"]))];
}

/** The three documents, joined as the page joins them. */
function newPage(mode, rules) {
  const input = newDocument(createStore(() => ({ mode, style: { rules } })));
  const [other, schema] = [0, 1].map(() => newDocument(createStore(() => ({ mode: "compare", style: {} }))));
  const documents = { input: input.doc, other: other.doc, schema: schema.doc };
  shareHiding(documents);
  return { input, other, schema, documents };
}

/** Resolves once the warnings, which follow the result, are there too. */
async function reportOf({ doc }) {
  await doc.jobs.settled();
  await until(doc, ({ result }) => !result?.report.isPartial);
  const { result } = doc.getState();
  return [result?.report, result?.text?.toString(), listedProblems(doc.getState())];
}

function until(store, isDone) {
  return new Promise((resolve) => {
    const check = () => isDone(store.getState()) && resolve(undefined);
    store.subscribe(check);
    check();
  });
}

async function byPage(sides, random) {
  const mode = pick(random, ["beautify", "validate", "compare"]);
  const { input, other, schema, documents } = newPage(mode, sides[0].rules);
  for (const [at, side] of [input, other].entries()) {
    side.paste(sides[at].text);
    side.doc.changes.setDialect(sides[at].dialect);
  }
  schema.paste(schemaAgainstSecrets(random));
  const said = [];
  if (mode === "validate") {
    const checking = new Checking(documents, input.connect);
    await Promise.all([input, schema].map(reportOf));
    await until(checking.store, ({ phase }) => phase !== "running");
  } else if (mode === "compare") {
    const comparison = new Comparison(documents, input.connect);
    const state = await comparison.settled();
    said.push(state.failure, state.result?.summary, state.result?.doubts, await reportOf(other));
    if (state.result?.drawn) said.push(await comparison.ask("page", 0, 500), await comparison.ask("detail", 0));
  }
  said.push(await reportOf(input));
  await repair(input.doc);
  return [...said, currentRepair(input.doc.getState()), notice()];
}

describe.each([
  ["the library", byLibrary, RUNS],
  ["the command", byCommand, RUNS],
  ["a comparison", byComparing, RUNS],
  ["the page", byPage, RUNS / 4],
])("%s", (_host, saidOf, runs) => {
  test.each(DIALECTS)("never shows a marker that is planted in %s", async (dialect) => {
    const random = seeded(DIALECTS.indexOf(dialect));
    for (let count = 0; count < runs; count++) {
      const sides = plant(random, dialect);
      if (sides.every(isHidden))
        expect(withoutPlaces(await saidOf(sides, random)), JSON.stringify(sides)).not.toMatch(MARKER);
    }
  });
});

describe("with a mask, the command", () => {
  const stderrOf = async (text, dialect = "json", rules = MASK, flags = ["--validate"], schema = undefined) =>
    (await commanded(flags, { text, dialect, rules }, schema)).stderr;

  test("keeps a message about a value in view, and cuts its excerpt at the secrets on either side", async () => {
    expect(await stderrOf('[{"pw":"Zq"},{"k":1,"k":2,"pw":"Zq"}]')).toMatchInlineSnapshot(`
      "in:1:21: warning: The key "k" is also at line 1, column 15. Both are kept here, but most programs keep only the last.
          …{"k":1,"k":2,"pw"…
                  ^
      "
    `);
  });

  test("tells the cause and the place of a fault in a secret", async () => {
    expect(await stderrOf("a: 010\npw: 07777\n", "yaml")).toMatchInlineSnapshot(`
      "in:1:4: warning: 010 is read as the number 10, with no leading zero. YAML 1.1 reads it as octal, which is 8. Put it in quotes if it is text.
          a: 010
             ^
      in:2:5: warning: This is read as a number, with no leading zero. Put it in quotes if it is text.
      "
    `);
    const schema = '{"additionalProperties":{"type":"number"}}';
    expect(await stderrOf('{"a":"x",\n"pw":"Zq"}', "json", MASK, ["--validate"], schema)).toMatchInlineSnapshot(`
      "in:1:2: /a: Expected a number, but found the string "x".
          {"a":"x",
           ^
      in:2:1: /pw: Expected a number, but found a hidden string.
      "
    `);
  });

  test("quotes nothing of broken text whose paths are in doubt", async () => {
    expect(await stderrOf('{"a":tru, "pw" "Zq"}')).toMatchInlineSnapshot(`
      "in:1:6: Expected true, false, null or a string in double quotes.
      in:1:15: A colon is missing after this key. Add it.
      "
    `);
  });

  test("quotes what is in view if the only faults are of spelling", async () => {
    expect(await stderrOf("{name:1,\n\"pw\":'Zq'}")).toMatchInlineSnapshot(`
      "in:1:2: The key name needs double quotes. Add them.
          {name:1,
           ^
      in:2:6: JSON strings take double quotes.
      in: This is valid JSON5. To read it so, use --dialect json5.
      "
    `);
  });

  test("quotes nothing once Repair has moved the values from under the rule", async () => {
    const rules = [{ path: "$.pw", mask: true }];
    const stderr = await stderrOf(
      '{"pw":"Zq"}{"pw":"Zq"}',
      "json",
      rules,
      ["--repair", "--validate"],
      '{"items":{"const":1}}',
    );
    expect(stderr).toMatch(/Expected 1/);
    expect(stderr).not.toMatch(MARKER);
  });

  test("finds the secrets inside a long container", async () => {
    const text = `[${'{"a":1,"pw":"Zq"},'.repeat(70_000)}{"k":1,"k":2,"pw":{"Zq":1,"Zq":2}}]`;
    const stderr = await stderrOf(text);
    expect(stderr).toMatch(/The key "k" is also at.*"k":2,"pw"….*This key is also at/s);
    expect(stderr).not.toMatch(MARKER);
  });

  test.each([
    ["a pipe that it streams", [], `${LONG.slice(0, -2)}{"pw":ZqZq}]`],
    ["a line that it skips", ["--skip-invalid"], '{"a":1}\n{"pw":1Ж}\n'],
    ["an invalid side of a comparison", ["--compare", "b.json"], '{"pw":ZqZq}'],
    ["a warning about a side of a comparison", ["--dialect", "loose", "--compare", "b.json"], "{pw:07777}"],
  ])("does not quote %s", (_what, flags, input) => {
    write("style.json", JSON.stringify({ rules: MASK }));
    write("b.json", "{}");
    expect(run(flags, input).stderr).toMatch(MARKER);
    const { stderr } = run([...flags, "--style", "style.json"], input);
    expect(stderr).toMatch(/^<stdin>:\d+:\d+: /);
    expect(stderr).not.toMatch(MARKER);
  });

  test("hides a key that is not picked from a comparison", () => {
    write("style.json", JSON.stringify({ rules: [{ path: "$", pick: ["a"] }] }));
    write("b.json", '{"a":1,"Zq":2}');
    const { stdout } = run(["--compare", "b.json", "--style", "style.json"], '{"a":1}');
    expect(stdout).toMatch(/^added +\$\['\*\*\*'\] /);
  });

  test("masks a string in a comparison if the style would expand it and mask a part", () => {
    write("style.json", JSON.stringify({ rules: MASK, expandStrings: true }));
    write("b.json", '{"body":"{\\"pw\\":\\"Zq\\"}"}');
    const { stdout } = run(["--compare", "b.json", "--style", "style.json"], '{"body":"{\\"pw\\":7777}"}');
    expect(stdout).toContain('- "***"\n  + "***"');
  });
});

test("a problem in a secret keeps its edits only if they write nothing but punctuation", () => {
  const problemIn = (text) => formatted(text, { rules: MASK }).problems[0];
  expect(problemIn('{"pw":"Zq" "a":1}').edits).toEqual([{ from: 10, to: 10, insert: "," }]);
  expect(problemIn('{"pw":0x7777}')).not.toHaveProperty("edits");
});

describe("parse and repair", () => {
  test.each([
    ["json", '{"pw":ZqZq}'],
    ["json", "{name:1,pw:'Zq'}"],
    ["yaml", "pw: *ZqZq"],
  ])("parse throws the problems that validate lists for %s %s", (dialect, text) => {
    const options = { dialect, rules: MASK };
    expect(faultOf(() => parse(text, options)).problems).toEqual(validate(text, options).problems);
  });

  test.each(["json", "yaml"])("parse gives the real values of %s, even under a bad path", (dialect) => {
    for (const rules of [MASK, [{ path: "$[", mask: true }]])
      expect(parse('{"pw":"Zq"}', { dialect, rules })).toEqual({ pw: "Zq" });
  });

  test.each([[MASK], [[{ path: "$..pw", mask: "yes" }]], ["pw"]])("%j changes only the messages of repair", (rules) => {
    const { text, fixes } = repairText('{"pw":ZqZq}');
    expect(fixes[0].message).toMatch(MARKER);
    const reworded = [{ ...fixes[0], message: "Made a JSON value of a bare word." }];
    expect(repairText('{"pw":ZqZq}', { rules })).toEqual({ text, fixes: reworded });
  });

  test("repair refuses no second argument", () => {
    expect(["[a]"].map(repairText)).toEqual([repairText("[a]", { unknown: 1, rules: null })]);
  });
});

describe("on the page", () => {
  test.each([
    ["input", "other"],
    ["other", "input"],
  ])("a rule of %s holds for the messages of %s", async (owner, borrower) => {
    const page = newPage("compare", []);
    page[borrower].paste('{"pw":ZqZq}');
    expect(JSON.stringify(await reportOf(page[borrower]))).toMatch(MARKER);
    page[owner].paste("{}");
    page[owner].doc.changes.setRules(MASK);
    expect(JSON.stringify(await reportOf(page[borrower]))).not.toMatch(MARKER);
  });

  test("a new rule takes back the warnings and the list of repairs that came before it", async () => {
    const { input } = newPage("beautify", []);
    const said = async () =>
      [await reportOf(input), currentRepair(input.doc.getState())].map((each) => JSON.stringify(each));
    input.paste('{"pw":{"Zq":ZqZq,"Zq":1}}');
    await repair(input.doc);
    expect(await said()).toEqual([expect.stringMatching(/The key \\"Zq/), expect.stringMatching(MARKER)]);
    input.doc.changes.setRules(MASK);
    expect(String(await said())).not.toMatch(MARKER);
  });

  test("a comparison hides the key of a member that is left out", async () => {
    const { input, other, documents } = newPage("compare", [{ path: "$.keys.*", omit: true }]);
    input.paste('{"keys":{"Zq1":1,"Zq2":2}}');
    other.paste('{"keys":{"Zq1":1,"Zq2":3}}');
    const comparison = new Comparison(documents, input.connect);
    await comparison.settled();
    expect(await comparison.ask("detail", 0)).toMatchObject({ paths: ["$.keys['***']"], field: undefined });
    expect(JSON.stringify(await comparison.ask("page", 0, 500))).not.toMatch(MARKER);
  });

  test("a comparison warns of an alias that shows what is masked", async () => {
    const { input, other, documents } = newPage("compare", [{ path: "$.a", mask: true }]);
    input.paste("a: &p 1\nb: *p");
    input.doc.changes.setDialect("yaml");
    other.paste('{"a":1}');
    const { result } = await new Comparison(documents, input.connect).settled();
    expect(result.doubts).toEqual([expect.stringContaining("still shows at $.b.")]);
  });

  const CARDS = '{"u":"ann","cards":{"Zq1":["Zq2"]},"all":[{"pw":"Zq3"}],"body":"{\\"pw\\":7777}"}';

  // biome-ignore format: one case a line
  test.each([
    [{ path: "$.cards", omit: true }, "Zq2", ["cards"], undefined],
    [{ path: "$.cards", mask: true }, "Zq2", ["cards"], undefined],
    [{ path: "$.cards.*", mask: true }, "Zq2", ["cards", "Zq1"], undefined],
    [{ path: "$", pick: ["u"] }, "Zq2", [], undefined],
    [MASK[0], "Zq3", ["all", 0, "pw"], undefined],
    [MASK[0], "all", ["all"], undefined],
    [MASK[0], "body", ["body"], undefined],
    [MASK[0], "ann", ["u"], '"ann"'],
    [MASK[0], "Zq1", ["cards", "Zq1"], '["Zq2"]'],
  ])("under %j, a cursor at %s in the input has the path %j and the value %s", async (rule, word, path, value) => {
    for (const dialect of ["json", "jsonl"]) {
      const isRecord = dialect === "jsonl";
      const { input } = newPage("beautify", [{ ...rule, path: rule.path.replace("$", isRecord ? "$[*]" : "$") }]);
      input.paste(CARDS);
      input.doc.changes.setDialect(dialect);
      await input.doc.jobs.settled();
      const pointer = { view: "input", place: { line: 1, column: CARDS.indexOf(word) + 2 } };
      expect(await input.doc.explore("path", pointer)).toEqual(isRecord ? [0, ...path] : path);
      const copied = await input.doc.explore("value", pointer).catch(({ message }) => message);
      expect(copied).toEqual(value ?? expect.stringContaining("A rule may hide data"));
    }
  });

  test("Infer says nothing of a hidden value", async () => {
    const { input, schema, documents } = newPage("validate", MASK);
    input.paste('{"a":1,"pw":{"Zq":1}}');
    await fillFromInput(documents);
    expect(JSON.parse(schema.text()).properties).toEqual({ a: { type: "integer" } });
  });

  test("the filter offers no keys while a rule has a bad path", async () => {
    const { input } = newPage("beautify", []);
    const offered = async () => {
      await input.doc.jobs.settled();
      return JSON.stringify(await input.doc.engine.call((api) => api.completeFilter("$.pw.")));
    };
    input.paste('{"pw":{"Zq":1}}');
    expect(await offered()).toMatch(MARKER);
    input.doc.changes.setRules([{ path: "$.pw[", mask: true }]);
    expect(await offered()).toBe("[]");
  });
});
