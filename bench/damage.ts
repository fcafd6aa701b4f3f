/* Repair of real documents that are damaged throughout. docs/performance.md has the method. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { jsonrepair } from "jsonrepair";
import { globSync } from "tinyglobby";
import { DAMAGES, isRestored } from "../test/damage.ts";
import { isJson } from "../test/mutations.ts";
import { seeded } from "../test/random.ts";
import { excerptsOf } from "../test/slips.ts";
import { library, type Sample } from "./data.ts";
import { figure, section } from "./report.ts";

const SEED = 2026;
/** These keep one large file, or the many called package.json, from being most of the documents. */
const PER_FILE = 60;
const PER_NAME = 200;
const PER_KIND = 400;

export type Half = "development" | "report";

export interface Trial {
  kind: string;
  input: string | Uint8Array;
  original: unknown;
}

const hash = (text: string): string => createHash("sha256").update(text).digest("hex");
const shuffled = (texts: string[]): string[] =>
  texts
    .map((text) => hash(text) + text)
    .sort()
    .map((text) => text.slice(64));
const asText = (input: Trial["input"]): string => (typeof input === "string" ? input : Buffer.from(input).toString());

/** The files of one package are alike, so a package goes to one half whole. */
function documentsOf(samples: Sample[], half: Half): unknown[] {
  const isInHalf = (name: string): boolean => hash(name) < "8" === (half === "development");
  const excerpts = (text: string): string[] => (isJson(text) ? shuffled(excerptsOf(JSON.parse(text))) : []);
  const texts = samples.flatMap(({ minified }) => excerpts(minified.toString()).filter(isInHalf).slice(0, PER_FILE));
  const counts = new Map<string, number>();
  for (const path of shuffled(globSync("node_modules/**/*.json"))) {
    const count = counts.get(basename(path)) ?? 0;
    if (count >= PER_NAME || !isInHalf(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] as string)) continue;
    const found = excerpts(readFileSync(path, "utf8")).slice(0, PER_FILE);
    counts.set(basename(path), count + found.length);
    texts.push(...found);
  }
  return shuffled([...new Set(texts)]).map((text) => JSON.parse(text));
}

function printedByPython(documents: unknown[]): string[] {
  const script =
    "import json,pprint,sys; json.dump([pprint.pformat(v,sort_dicts=False) for v in json.load(sys.stdin.buffer)],sys.stdout)";
  const { status, stdout } = spawnSync("python3", ["-c", script], {
    input: JSON.stringify(documents),
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) console.log("python3 did not run, so pprint is left out.");
  return status === 0 ? JSON.parse(stdout.toString()) : [];
}

/** For each kind, the documents that it makes invalid. */
export function makeTrials(samples: Sample[], half: Half): Trial[][] {
  const documents = documentsOf(samples, half);
  const inputs = Object.entries(DAMAGES).map(([kind, damage]): [string, Trial["input"][]] => {
    const random = seeded(SEED);
    return [kind, documents.map((value) => damage(value, random))];
  });
  inputs.push(["Printed by pprint", printedByPython(documents.slice(0, PER_KIND))]);
  return inputs
    .map(([kind, all]) => all.map((input, at) => ({ kind, input, original: documents[at] })))
    .map((trials) => trials.filter(({ input }) => !isJson(asText(input))).slice(0, PER_KIND))
    .filter((trials) => trials.length > 0);
}

const OUTCOMES = ["restored", "refused", "flagged", "unflagged"] as const;
type Mend = (input: Trial["input"]) => { text: string; fixes: { guess: boolean; removes: boolean }[] };

export function outcomeOf({ kind, input, original }: Trial, mend: Mend): (typeof OUTCOMES)[number] {
  let result: ReturnType<Mend>;
  try {
    result = mend(input);
  } catch {
    return "refused";
  }
  if (isJson(result.text) && isRestored(kind, asText(input), result.text, original)) return "restored";
  return result.fixes.some(({ guess, removes }) => guess || removes) ? "flagged" : "unflagged";
}

function percentages(trials: Trial[], mend: Mend): number[] {
  const outcomes = trials.map((trial) => outcomeOf(trial, mend));
  return OUTCOMES.map((outcome) => (100 * outcomes.filter((one) => one === outcome).length) / trials.length);
}

export function benchDamage(samples: Sample[], half: Half): void {
  const kinds = makeTrials(samples, half);
  const theirs: Mend = (input) => ({ text: jsonrepair(asText(input)), fixes: [] });
  const rows = kinds.map((trials) => [...percentages(trials, library.repair), ...percentages(trials, theirs)]);
  const means = rows[0].map((_, column) => rows.reduce((sum, row) => sum + row[column], 0) / rows.length);
  const cells = (row: number[]): string =>
    [0, 1, 2, 3, 4, 5, 7].map((column) => `${row[column].toFixed(1)}%`).join(" | ");

  console.log(`\nWhole-text damage, the ${half} half\n`);
  console.log(
    "| Damage | Texts | Restored | Refused | Wrong, flagged | Wrong, unflagged | jsonrepair: restored | Refused | Wrong |",
  );
  console.log(`|${" --- |".repeat(9)}`);
  for (const [at, trials] of kinds.entries())
    console.log(`| ${trials[0].kind} | ${trials.length} | ${cells(rows[at])} |`);
  console.log(`| Mean of the kinds | | ${cells(means)} |`);
  section("Its targets");
  figure("Whole-text damage, restored", means[0], "%", { atLeast: 90 }, `jsonrepair ${means[4].toFixed(1)}%`);
  figure("Whole-text damage, wrong with no flag", means[3], "%", { atMost: 0 }, `jsonrepair ${means[7].toFixed(1)}%`);
}
