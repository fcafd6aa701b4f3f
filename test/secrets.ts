/* Documents with a marker planted where a rule hides it, in every dialect, sound and damaged. */
import type { Dialect, Rule } from "../src/index.ts";
import { pick, type Random } from "./random.ts";

/** Any part of a planted marker. A message may quote only a few characters, or give one as its code point. */
export const MARKER = /Zq|qZ|777|Ж|0416/;

export interface Planted {
  text: string;
  dialect: Dialect;
  rules: Rule[];
}

const STRICT = [
  '"ZqZq"',
  '"ЖЖ Zq"',
  "7777",
  "7777.7777e7777",
  '["Zq", 7777, "Zq"]',
  '{"Zq": "Zq", "Zq": 7777}',
  '{"qZ": {"Zq": [7777]}}',
  '"{\\"Zq\\": 7777}"',
];
const JSON5 = ["'ZqZq'", "+7777", ".7777", "0x7777", '"\\Zq\\Ж"', "{Zq: 'Zq', Zq: 1,}", "[7777, /* Zq */ 1] // Zq\n"];
const LOOSE = ["07777", "7777n", "`Zq`", "/Zq/g", "Zq(7777)", "{{Zq}}", "('Zq',)", "b'Zq'", "7_7777", "Zq.Zq"];
const BROKEN = [
  "ZqZq",
  "Ж",
  "Zq Zq",
  '"Zq"Zq"',
  '"Zq',
  'Zq"',
  '"Zq\nZq"',
  '"\\uZqZq"',
  "“Zq”",
  "7777.",
  "7777Zq",
  "7,777",
];
// biome-ignore format: a table
const YAML = [
  ...STRICT, "ZqZq", "07777", "+7777", "7777.", "7_7777", "!Zq Zq", "!!int Zq", "!!binary ZqZq", "*Zq", "&Zq Zq",
  "@Zq", "Zq: Zq", '"\\Ж"', '"Zq', "[Zq", "Zq # Zq", "{[Zq]: 1}", "{7777: 1}", "{<<: Zq}", "|Ж", "!<Zq Zq", "&Zq [*Zq]",
];
const CSV = ["ZqZq", "7777", '"7,777"', "7.777", '"Zq"Zq"', '"Zq', '"Zq\\"Zq"', '"Zq\nZq"', "=Zq()", "07777"];

/** Values in view that have something to report, so that a message is about the text beside the secret. */
const NEIGHBOURS = {
  json: ["1", '"a"', '{"k": 1, "k": 2}', "[1, 1]", "010", "'a'", "[1,]", "tru"],
  yaml: ["1", "a", "010", "!t a", "{k: 1, k: 2}", ".inf"],
  csv: ["1", "a", '"1,234"', '"a"b"'],
};

const HIDING: Rule[] = [
  { path: "$..pw", mask: true },
  { path: "$..pw", omit: true },
  { path: "$[*].pw", mask: true },
  { path: "$[?@.id].pw", omit: true },
  { path: "$[*]", pick: ["id", "a", "b"] },
];

type Row = [a: string, pw: string, b: string];

function writeJson(random: Random, rows: Row[], dialect: Dialect): string {
  const gap = dialect === "jsonl" ? " " : pick(random, ["", " ", "\n  "]);
  const records = rows.map(([a, pw, b]) => `{"id": 1,${gap}"a": ${a},${gap}"pw": ${pw},${gap}"b": ${b}}`);
  return dialect === "jsonl" ? records.join("\n") : `[${records.join(`,${gap}`)}]`;
}

function writeYaml(random: Random, rows: Row[]): string {
  const isFlow = random() < 0.3;
  const records = rows.map(([a, pw, b]) =>
    isFlow ? `- {id: 1, a: ${a}, pw: ${pw}, b: ${b}}\n` : `- id: 1\n  a: ${a}\n  pw: ${pw}\n  b: ${b}\n`,
  );
  return pick(random, ["", "", "%YAML 1.1\n---\n"]) + records.join("");
}

function writeCsv(random: Random, rows: Row[]): string {
  const delimiter = pick(random, [",", ";"]);
  return [["id", "a", "pw", "b"], ...rows.map((row) => ["1", ...row])].map((row) => row.join(delimiter)).join("\n");
}

const DAMAGES: ((text: string, at: number, random: Random) => string)[] = [
  (text, at) => text.slice(0, at),
  (text, at) => text.slice(at),
  (text, at) => text.slice(0, at) + text.slice(at + 1),
  (text, at, random) => text.slice(0, at) + pick(random, "\"',:{}[]\\\n#\u00a0\u0001") + text.slice(at),
  (text) => `Here it is:\n\`\`\`json\n${text}\n\`\`\`\n${text}`,
  (text) => JSON.stringify(text).slice(1, -1),
  (text) => text.replaceAll(",", ""),
];

/** Two versions of one document, which differ in their secrets and beside them. */
export function plant(random: Random, dialect: Dialect): [Planted, Planted] {
  const kind = dialect === "yaml" || dialect === "csv" ? dialect : "json";
  const own = { json5: JSON5, loose: LOOSE }[dialect as string] ?? STRICT;
  const isSound = random() < 0.5;
  const secrets = { json: isSound ? own : [...STRICT, ...JSON5, ...LOOSE, ...BROKEN], yaml: YAML, csv: CSV }[kind];
  const neighbours = NEIGHBOURS[kind].slice(0, isSound && own === STRICT && kind === "json" ? 4 : undefined);
  const rules = [pick(random, HIDING)];
  const version = (): Planted => {
    const row = (): Row => [pick(random, neighbours), pick(random, secrets), pick(random, neighbours)];
    const rows = Array.from({ length: pick(random, [1, 1, 2, 7]) }, row);
    const text = { json: writeJson, yaml: writeYaml, csv: writeCsv }[kind](random, rows, dialect);
    const isDamaged = !isSound && random() < 0.5;
    const at = Math.floor(random() * text.length);
    return { text: isDamaged ? pick(random, DAMAGES)(text, at, random) : text, dialect, rules };
  };
  return [version(), version()];
}

const REFUSALS = [
  { type: "boolean" },
  { enum: ["Zed", 1, ["a"], { a: 1 }] },
  { const: { id: 2 } },
  { maxLength: 1, pattern: "^x", format: "email", maximum: 1, multipleOf: 2, uniqueItems: true, required: ["Zed"] },
  { additionalProperties: false, propertyNames: { maxLength: 1 }, items: { type: "null" } },
  { additionalProperties: { type: "null", additionalProperties: false } },
  { anyOf: [{ type: "null" }, { const: true }, { format: "date", type: "string" }] },
  { oneOf: [{ properties: { pw: { const: 1 } } }, { properties: { pw: { const: 2 } } }] },
  { not: {} },
];

/** A schema that the secret fails, or the record or the array round it. */
export function schemaAgainstSecrets(random: Random): string {
  const refusal = pick(random, REFUSALS);
  const secret = { items: { properties: { pw: refusal } } };
  return JSON.stringify(pick(random, [secret, secret, { items: refusal }, refusal]));
}
