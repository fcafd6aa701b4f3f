import { jsonrepair } from "jsonrepair";
import { pick, seeded } from "../test/random.ts";
import { excerptsOf, slipMaker } from "../test/slips.ts";
import { library, type Sample } from "./data.ts";
import { figure, section } from "./report.ts";

const SLIPS = 2000;
const SEED = 2026;

function restores(mend: () => string, original: string): boolean {
  try {
    return JSON.stringify(JSON.parse(mend())) === JSON.stringify(JSON.parse(original));
  } catch {
    return false;
  }
}

/** Undefined if the text is valid, and NaN if V8's message has no position. */
function lineByV8(text: string): number | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    const position = /position (\d+)/.exec((error as Error).message)?.[1];
    return position ? text.slice(0, Number(position)).split("\n").length : Number.NaN;
  }
}

export function benchRepair(samples: Sample[]): void {
  section(`One slip of the hand in an indented document, ${SLIPS} times for each file`);
  for (const { name, minified } of samples) {
    const random = seeded(SEED);
    const documents = excerptsOf(JSON.parse(minified.toString())).map((text) => ({ text, makeSlip: slipMaker(text) }));
    const counts = { ours: 0, jsonrepair: 0, near: 0, nearV8: 0 };
    for (let done = 0; done < SLIPS; ) {
      const { text, makeSlip } = pick(random, documents);
      const slip = makeSlip(random);
      const v8Line = slip && lineByV8(slip.text);
      if (!slip || v8Line === undefined) continue;
      done++;
      counts.ours += Number(restores(() => library.repair(slip.text).text, text));
      counts.jsonrepair += Number(restores(() => jsonrepair(slip.text), text));
      counts.near += Number(Math.abs(library.validate(slip.text).problems[0].line - slip.line) <= 1);
      counts.nearV8 += Number(Math.abs(v8Line - slip.line) <= 1);
    }
    const percent = (count: number): number => (100 * count) / SLIPS;
    figure(
      `${name}, restored exactly`,
      percent(counts.ours),
      "%",
      { atLeast: 99 },
      `jsonrepair ${percent(counts.jsonrepair).toFixed(1)}%`,
    );
    figure(
      `${name}, reported within a line`,
      percent(counts.near),
      "%",
      { atLeast: 95 },
      `V8 ${percent(counts.nearV8).toFixed(1)}%`,
    );
  }
}
