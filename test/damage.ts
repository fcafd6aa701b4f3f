/* Ways in which a whole document gets damaged on its way to a paste. The benchmark and the tests share them. */
import { inspect } from "node:util";
import { pick, type Random } from "./random.ts";
import { slipMaker } from "./slips.ts";

export type Damage = (value: unknown, random: Random) => string | Uint8Array;

const STRING = /"(?:[^"\\]|\\.)*"/g;

const indented = (value: unknown): string => JSON.stringify(value, null, 2);
/** As Python's `json.dumps` writes it. */
const spaced = (value: unknown): string => indented(value).replace(/,\n */g, ", ").replace(/\n */g, "");
const oneLine = (value: unknown, random: Random): string => (random() < 0.5 ? JSON.stringify(value) : spaced(value));
const anyLayout = (value: unknown, random: Random): string =>
  random() < 0.5 ? indented(value) : oneLine(value, random);
const between = (random: Random, least: number, most: number): number =>
  least + Math.floor(random() * (most - least + 1));

function unescaped(text: string, raw: Record<string, string>): string {
  return text.replace(/\\./g, (pair) => raw[pair[1]] ?? pair);
}

const QUOTES = { '"': '"' };
const BACKSLASHES = { "\\": "\\" };
const BREAKS = { n: "\n", r: "\r" };

function withoutCommas(text: string): string {
  return text.replace(new RegExp(`${STRING.source}|,`, "g"), (token) => (token === "," ? "" : token));
}

function wrapped(value: unknown, random: Random): string {
  const width = random() < 0.5 ? pick(random, [80, 120]) : between(random, 60, 200);
  const rows = new RegExp(`[^\\n]{1,${width}}`, "gu");
  return (anyLayout(value, random).match(rows) as string[]).join("\n");
}

const PREFIXES: ((time: string, random: Random) => string)[] = [
  (time) => `${time} `,
  (time, random) => `${time.replace("T", " ").slice(0, -1)} ${pick(random, ["INFO ", "DEBUG"])} [main] c.e.Client - `,
  (time) => `[${time.slice(11, 19)}] `,
  (time) => `${time.slice(5, 23).replace("T", " ")}  4312  4377 D OkHttp  : `,
  (time) => `Mar  9 ${time.slice(11, 19)} edge-2 agent[812]: `,
  (time) => `${time.slice(0, 19)}+00:00 app[web.1]: `,
  () => "I/flutter ( 6120): ",
  () => "web-1  | ",
  () => "data: ",
];

function prefixed(value: unknown, random: Random): string {
  const prefix = pick(random, PREFIXES);
  let time = Date.UTC(2025, 2, 9, 9, 59, 58);
  return indented(value).replace(/^/gm, () => {
    time += between(random, 0, 300);
    return prefix(new Date(time).toISOString(), random);
  });
}

const OPENINGS = [
  "",
  "Sure! Here is the JSON you asked for:\n\n",
  "I've updated the file [as discussed] and kept the {placeholder} names:\n",
  '(1) The "name" field is required [1].\n(2) Lists such as [1, 2] keep their order.\n\n',
  "## Result\n\nSee [the guide](https://example.org/guide) first.\n\n",
  '<think>\nThe user wants JSON. Maybe {"draft": true}? No, they need all of it.\n</think>\n\n',
];
const FRAMES = [
  ["", ""],
  ["```json\n", "\n```"],
  ["```\n", "\n```"],
  ["```json ", " ```"],
  ["<result>\n", "\n</result>"],
  ["<tool_call>", "</tool_call>"],
];
const ENDINGS = [
  "",
  "\n\nLet me know if you'd like any changes!",
  '\n\nNote: "version" is a string, and an empty list is written as [].',
  "\n\n- [x] Keys are quoted\n- [ ] Check {your} paths",
  "\n\nTo use it, run:\n\n```bash\nnpm install --prefix [dir]\n```",
];

function inAnswer(value: unknown, random: Random): string {
  const [open, close] = pick(random, FRAMES);
  return pick(random, OPENINGS) + open + anyLayout(value, random) + close + pick(random, ENDINGS);
}

function cut(value: unknown, random: Random): Uint8Array {
  const bytes = new TextEncoder().encode(anyLayout(value, random));
  return bytes.subarray(0, between(random, 1, bytes.length - 1));
}

/** Each slip is made in the sound text, on a line of its own. */
function threeSlips(value: unknown, random: Random): string {
  const text = indented(value);
  const [lines, makeSlip] = [text.split("\n"), slipMaker(text)];
  const damaged = new Set<number>();
  while (damaged.size < Math.min(3, lines.length)) {
    const slip = makeSlip(random);
    if (!slip || damaged.has(slip.line)) continue;
    damaged.add(slip.line);
    lines[slip.line - 1] = slip.text.split("\n")[slip.line - 1];
  }
  return lines.join("\n");
}

export const CUT = "A cut at any byte";

export const DAMAGES: Record<string, Damage> = {
  "Inner quotes unescaped, indented": (value) => unescaped(indented(value), QUOTES),
  "Inner quotes unescaped, one line": (value, random) => unescaped(oneLine(value, random), QUOTES),
  "Backslashes unescaped, indented": (value) => unescaped(indented(value), BACKSLASHES),
  "Backslashes unescaped, one line": (value, random) => unescaped(oneLine(value, random), BACKSLASHES),
  "Line breaks unescaped, indented": (value) => unescaped(indented(value), BREAKS),
  "Line breaks unescaped, one line": (value, random) => unescaped(oneLine(value, random), BREAKS),
  "Every comma dropped": (value, random) => withoutCommas(random() < 0.5 ? indented(value) : spaced(value)),
  "Wrapped by a terminal": wrapped,
  "A prefix on every line": prefixed,
  "In a chat answer": inAnswer,
  "Printed by util.inspect": (value) => inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null }),
  [CUT]: cut,
  "Three slips at once": threeSlips,
};

/** Whether `result` is the start of `original`: all is equal but the last value or key, which may be short or null. */
function isStartOf(result: unknown, original: unknown): boolean {
  if (result === null) return true;
  if (typeof result !== "object" || typeof original !== "object" || original === null)
    return typeof result === typeof original && String(original).startsWith(String(result));
  const [kept, all] = [Object.entries(result), Object.entries(original)];
  const last = kept.pop();
  if (Array.isArray(result) !== Array.isArray(original)) return false;
  if (JSON.stringify(kept) !== JSON.stringify(all.slice(0, kept.length))) return false;
  if (!last) return true;
  const [key, value] = all[kept.length] ?? [];
  return last[0] === key ? isStartOf(last[1], value) : last[1] === null && key?.startsWith(last[0]) === true;
}

/** A cut text is restored if the result starts the original, and has every string that ended before the cut. */
export function isRestored(kind: string, input: string, repaired: string, original: unknown): boolean {
  // A prefix keeps keys such as "10" in the order of the text.
  const read = (text: string): unknown =>
    JSON.parse(
      text.replace(new RegExp(`${STRING.source}(\\s*:)?`, "g"), (all, colon) => (colon ? `"_${all.slice(1)}` : all)),
    );
  const [result, whole] = [read(repaired), read(JSON.stringify(original))];
  if (kind !== CUT) return JSON.stringify(result) === JSON.stringify(whole);
  const ended = input.match(/"(?:[^"\\]|\\.)*(?:"|\\?$)/g)?.filter((string) => /^"(?:[^"\\]|\\.)*"$/.test(string));
  return isStartOf(result, whole) && (repaired.match(STRING)?.length ?? 0) >= (ended?.length ?? 0);
}
