/* npm run bench -- [--only=PART,...] [--develop] [files...]. docs/performance.md describes each measure. */
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { benchCompare } from "./compare.ts";
import { benchConvert } from "./convert.ts";
import { benchDamage } from "./damage.ts";
import { loadSamples, type Sample } from "./data.ts";
import { benchCli, benchEngine, benchGrowth, benchStyles } from "./engine.ts";
import { benchExpand } from "./expand.ts";
import { benchConvertLimits, benchLimits } from "./limits.ts";
import { benchHuge, benchPage, benchPastes, benchTrace } from "./page.ts";
import { benchRepair } from "./repair.ts";
import { missed } from "./report.ts";
import { benchSchema, benchSchemaLimits } from "./schema.ts";
import { benchHugeCommand, benchSizes, benchStyledPage } from "./sizes.ts";
import { benchTable } from "./table.ts";

const PARTS: Record<string, (samples: Sample[]) => unknown> = {
  engine: benchEngine,
  styles: benchStyles,
  growth: benchGrowth,
  cli: benchCli,
  repair: benchRepair,
  damage: (samples) => benchDamage(samples, values.develop ? "development" : "report"),
  pastes: benchPastes,
  page: benchPage,
  trace: benchTrace,
  sizes: benchSizes,
  convert: benchConvert,
  expand: benchExpand,
  schema: benchSchema,
  table: benchTable,
  styled: benchStyledPage,
  compare: benchCompare,
  huge: (samples) => benchHuge(samples).then(() => benchHugeCommand(samples)),
  limits: benchLimits,
  "convert-limits": benchConvertLimits,
  "schema-limits": benchSchemaLimits,
};

const { values, positionals } = parseArgs({
  options: { only: { type: "string" }, develop: { type: "boolean" } },
  allowPositionals: true,
});
const names = values.only?.split(",") ?? Object.keys(PARTS);
if (names.some((name) => !(name in PARTS))) throw new Error(`--only takes some of: ${Object.keys(PARTS).join(", ")}.`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
const samples = loadSamples(positionals);
for (const name of names) await PARTS[name](samples);
console.log(missed.length === 0 ? "\nEvery target was met." : `\nMissed: ${missed.join("; ")}.`);
