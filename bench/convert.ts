/* CSV in both directions, against --minify of the same size and against jq. */
import assert from "node:assert";
import { spawnSync } from "node:child_process";
import { closeSync, openSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GB, MB } from "../src/engine/limits.ts";
import { CLI, inTurns, measure, medianMs } from "./command.ts";
import { library, type Sample, scratch, writeRepeated } from "./data.ts";
import { figure, median, section, speedUp, time, timeRatio } from "./report.ts";

/** Where the rows of an array of copies of a sample are, as a JSONPath and in jq's language. */
interface Rows {
  query: string;
  jq: string;
}

/** For twitter.json and for the generated sample. */
function rowsOf({ minified }: Sample): Rows | undefined {
  if (minified.includes('"statuses":')) return { query: "$[*].statuses[*]", jq: ".[].statuses[]" };
  return minified.includes('"records":') ? { query: "$[*][*].records[*]", jq: ".[][].records[]" } : undefined;
}

function csvOf({ minified }: Sample, { query }: Rows): { header: string; body: string } {
  const text = library.format(`[${minified}]`, { to: "csv", query, finalNewline: true });
  const bodyStart = text.indexOf("\n") + 1;
  return { header: text.slice(0, bodyStart), body: text.slice(bodyStart) };
}

function writeCsv(sample: Sample, rows: Rows, bytes: number): string {
  const { header, body } = csvOf(sample, rows);
  const [path, block] = [join(scratch, "rows.csv"), Buffer.from(body)];
  const file = openSync(path, "w");
  writeFileSync(file, header);
  for (let written = 0; written < bytes; written += block.length) writeFileSync(file, block);
  closeSync(file);
  return path;
}

function benchGigabyte(sample: Sample, rows: Rows): void {
  const [json, csv] = [writeRepeated(sample, GB).path, writeCsv(sample, rows, GB)];
  const [plain, ...others] = inTurns([
    { args: ["--minify", json] },
    { args: ["--to", "csv", "--query", rows.query, json] },
    { args: ["--minify", csv] },
  ]);
  for (const [at, name] of ["1 GB to CSV", "1 GB of CSV to JSON"].entries()) {
    timeRatio(name, medianMs(others[at]), medianMs(plain), 8);
    figure(`${name}, peak memory`, Math.max(...others[at].map((run) => run.peakMegabytes)), " MB", { atMost: 300 });
  }
  for (const path of [json, csv]) rmSync(path);
}

/** jq is given the columns, which the command has to find. */
async function benchAgainstJq(sample: Sample, rows: Rows): Promise<void> {
  if (spawnSync("jq", ["--version"]).status !== 0) return console.log("| 50 MB to CSV: jq is not installed |");
  const { path } = writeRepeated(sample, 50 * MB);
  const names = csvOf(sample, rows).header.trimEnd().split(",");
  const cells = names.map((name) => `.${name.replace(/[^.]+/g, '"$&"')}`);
  const program = `${rows.jq} | [${cells}] | map(if type == "array" or type == "object" then tojson else . end) | @csv`;
  const runJq = (): void => assert.equal(spawnSync("jq", ["-r", program, path], { stdio: "ignore" }).status, 0);
  const [ours, theirs]: number[][] = [[], []];
  for (let run = 0; run < 3; run++) {
    const { ms, status, stderr } = measure([CLI, "--to", "csv", "--query", rows.query, path]);
    assert.equal(status, 0, stderr);
    ours.push(ms);
    theirs.push(await time(runJq, 1));
  }
  speedUp("50 MB to CSV, against jq's @csv", median(ours), median(theirs), 2);
  rmSync(path);
}

export async function benchConvert(samples: Sample[]): Promise<void> {
  for (const sample of samples) {
    const rows = rowsOf(sample);
    if (!rows) continue;
    section(`Converting ${sample.name}, against --minify`);
    benchGigabyte(sample, rows);
    await benchAgainstJq(sample, rows);
  }
}
