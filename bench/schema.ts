/* The check against a schema: against JSON.parse with a compiled Ajv, against --minify, and on hard cases. */
import assert from "node:assert";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { GB, LIMITS, MB } from "../src/engine/limits.ts";
import { CLI, inTurns, measure, medianMs } from "./command.ts";
import { library, type Sample, scratch, writeRepeated } from "./data.ts";
import { figure, median, section, time, timeRatio } from "./report.ts";

function write(name: string, text: string): string {
  const path = join(scratch, name);
  writeFileSync(path, text);
  return path;
}

/** Both start from the file's bytes. Ajv is compiled beforehand, and our time includes reading the schema. */
async function benchAgainstAjv(sample: Sample, schema: string): Promise<void> {
  const { path } = writeRepeated(sample, 50 * MB);
  const bytes = readFileSync(path);
  const check = new Ajv2020({ strict: false }).compile(JSON.parse(schema));
  const [ours, theirs]: number[][] = [[], []];
  for (let run = 0; run < 5; run++) {
    ours.push(await time(() => assert(library.validate(bytes, { schema }).valid), 1));
    theirs.push(await time(() => assert(check(JSON.parse(bytes.toString()))), 1));
  }
  timeRatio("50 MB, against JSON.parse and Ajv", median(ours), median(theirs), 1);
  rmSync(path);
}

function benchGigabyte(sample: Sample, schema: string): void {
  const { path } = writeRepeated(sample, GB);
  const [plain, checked, inferred] = inTurns([
    { args: ["--minify", path] },
    { args: ["--schema", write("schema.json", schema), path] },
    { args: ["--to", "typescript", path] },
  ]);
  const peakOf = (runs: typeof plain): number => Math.max(...runs.map((run) => run.peakMegabytes));
  timeRatio("1 GB, against --minify", medianMs(checked), medianMs(plain), 5);
  figure("1 GB, peak memory", peakOf(checked), " MB", { atMost: 300 });
  timeRatio("Types of 1 GB, against --minify", medianMs(inferred), medianMs(plain));
  figure("Types of 1 GB, peak memory", peakOf(inferred), " MB", {});
  rmSync(path);
}

export async function benchSchema(samples: Sample[]): Promise<void> {
  for (const sample of samples) {
    section(`Checking ${sample.name} against its inferred schema`);
    const schema = library.format(`[${sample.minified}]`, { to: "schema" });
    await benchAgainstAjv(sample, schema);
    benchGigabyte(sample, schema);
  }
}

const joined = (count: number, entry: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => entry(at)).join();

/** `says` is what shows that the run ended as it should. */
function row(name: string, data: string, flags: string[], status: number, says = /^/): void {
  const { ms, peakMegabytes, ...run } = measure([CLI, ...flags, write("data.json", data)]);
  assert(run.status === status && says.test(run.stderr), `${name}: ${run.status} ${run.stderr.slice(0, 300)}`);
  figure(name, ms / 1000, " s", {}, `${Math.round(peakMegabytes)} MB`);
}

export function benchSchemaLimits(): void {
  section("Schemas and types: hard cases and limits");
  const under = (schema: string): string[] => ["--schema", write("schema.json", schema)];
  const nested = "[".repeat(LIMITS.depth) + "]".repeat(LIMITS.depth);
  const million = `[${joined(1e6, (at) => `{"id":${at},"name":"n${at}"}`)}]`;
  row("A cycle of references", "1", under('{"anyOf":[{"$ref":"#"}]}'), 2, /circle/);
  row("10,000 levels", nested, under('{"oneOf":[{"items":{"$ref":"#"}},{"items":{"$ref":"#"},"type":"null"}]}'), 0);
  row("uniqueItems on a million records", million, under('{"uniqueItems":true}'), 0);
  row("A fault in each of a million records", million, under('{"items":{"required":["age"]}}'), 1, /999,999 more/);
  row("^(a+)+$ on a megabyte that fails it", `"${"a".repeat(MB)}!"`, under('{"pattern":"^(a+)+$"}'), 1, /pattern/);

  const listing = (bytes: number): string =>
    `{"enum":[${joined(Math.floor((bytes - 10) / 8), (at) => String(1e6 + at))}]}`;
  row("An enum that fills a schema, just under", "1000000", under(listing(LIMITS.schemaBytes)), 0);
  row("Just over", "1000000", under(listing(LIMITS.schemaBytes + 16)), 2, /limit/);
  const keyed = (count: number): string =>
    `{"properties":{${joined(count - 1, (at) => `"k${at}":{"minimum":${at}}`)}}}`;
  row("Subschemas, just under", '{"k1":1}', under(keyed(LIMITS.subschemas)), 0);
  row("Just over", '{"k1":1}', under(keyed(LIMITS.subschemas + 1)), 2, /limit/);

  // No two objects have a key in common, so no type is shared and none is a dictionary.
  let serial = 0;
  const word = (): string => (serial++).toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[Number(digit)]);
  const tree = ([width, ...rest]: number[]): string =>
    width ? `{${joined(width, () => `"${word()}":${tree(rest)}`)}}` : "1";
  row("Paths for types, just under", tree([79, 79, 79]), ["--to", "typescript"], 0);
  row("Just over", tree([80, 79, 79]), ["--to", "typescript"], 1, /limit/);
}
