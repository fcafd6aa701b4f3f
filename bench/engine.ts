import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { Formatter } from "fracturedjsonjs";
import { findOnPath } from "../scripts/browser.ts";
import { PRESETS } from "../src/app/features/style/presets.ts";
import { KB, MB } from "../src/engine/limits.ts";
import type { Options } from "../src/index.ts";
import { library, type Sample, writeRepeated } from "./data.ts";
import { section, speedUp, time, timeRatio } from "./report.ts";

const { createFormatStream, format, repair, validate } = library;

async function stream(bytes: Uint8Array, options: Options): Promise<void> {
  let at = 0;
  const source = new ReadableStream<Uint8Array>({
    pull(controller) {
      if (at >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(at, at + 256 * KB));
      at += 256 * KB;
    },
  });
  await source.pipeThrough(createFormatStream(options)).pipeTo(new WritableStream());
}

function sorted(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(sorted);
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(value).sort()) copy[key] = sorted((value as typeof copy)[key]);
  return copy;
}

function native(bytes: Uint8Array, indent: number, change = (value: unknown): unknown => value): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(change(JSON.parse(new TextDecoder().decode(bytes))), null, indent));
}

export async function benchEngine(samples: Sample[]): Promise<void> {
  section("createFormatStream on 50 MB, against decode + JSON.parse + JSON.stringify + encode");
  for (const sample of samples) {
    const bytes = readFileSync(writeRepeated(sample, 50 * MB).path);
    speedUp(`${sample.name}, beautify`, await time(() => stream(bytes, {})), await time(() => native(bytes, 2)), 6);
    speedUp(
      `${sample.name}, minify`,
      await time(() => stream(bytes, { minify: true })),
      await time(() => native(bytes, 0)),
      6,
    );
    speedUp(
      `${sample.name}, sorted keys`,
      await time(() => stream(bytes, { sortKeys: "ascending" })),
      await time(() => native(bytes, 2, sorted)),
      2,
    );
  }
}

export async function benchStyles(samples: Sample[]): Promise<void> {
  section("The Compact preset, against fracturedjsonjs");
  for (const { name, minified } of samples) {
    const text = minified.toString();
    speedUp(
      name,
      await time(() => format(text, PRESETS.Compact), 15, false),
      await time(() => new Formatter().Reformat(text), 15, false),
      3,
    );
  }
}

/** Linear work takes 4 times as long, a sort a little more, and quadratic work 16 times. */
export async function benchGrowth([sample]: Sample[]): Promise<void> {
  section("Growth: four times the input, against the input");
  const list = (count: number, item: (at: number) => string, separator = ","): string =>
    Array.from({ length: count }, (_, at) => item(at)).join(separator);
  const keys = (scale: number): string => `{${list(250_000 * scale, (at) => `"k${(at * 7919) % 1_000_003}":1`)}}`;
  const nests = (scale: number): string => `[${list(50, () => "[".repeat(2499 * scale) + "]".repeat(2499 * scale))}]`;
  const cases: [string, (scale: number) => string, (text: string) => unknown][] = [
    ["1,000,000 keys, validate", keys, validate],
    ["1,000,000 keys, sort", keys, (text) => format(text, { sortKeys: "ascending" })],
    ["Nests 10,000 deep, minify", nests, (text) => format(text, { minify: true })],
    ["Nests 10,000 deep, Compact with no indent", nests, (text) => format(text, { ...PRESETS.Compact, indent: 0 })],
    ["80,000,000 escapes", (scale) => `"${"\\\\".repeat(20_000_000 * scale)}"`, format],
    [
      `Compact, ${sample.name} × 16`,
      (scale) => `[${list(4 * scale, () => sample.minified.toString())}]`,
      (text) => format(text, PRESETS.Compact),
    ],
    [
      "Repair of 100,000 faults",
      (scale) => `[\n${list(6250 * scale, (at) => `  {id: ${at}, "a": 'x' "b": [1,]}`, ",\n")}\n]`,
      repair,
    ],
    [
      "Repair of 40,000 strings with inner quotes",
      (scale) => `[${list(10_000 * scale, (at) => `{"id": ${at}, "code": "f("x", y)"}`)}]`,
      repair,
    ],
  ];
  for (const [name, make, work] of cases) {
    const [small, large] = [make(1), make(4)];
    timeRatio(name, await time(() => work(large), 5), await time(() => work(small), 5), 7);
  }
}

export async function benchCli(samples: Sample[]): Promise<void> {
  section("The command line on 50 MB, against jq .");
  const jq = findOnPath(["jq"]);
  if (!jq) return console.log("Not measured: jq is not on PATH.");
  const run = (command: string, ...args: string[]): void => {
    if (spawnSync(command, args, { stdio: ["ignore", "ignore", "inherit"] }).status !== 0)
      throw new Error(`${command} failed.`);
  };
  for (const sample of samples) {
    const { path } = writeRepeated(sample, 50 * MB);
    speedUp(
      sample.name,
      await time(() => run(process.execPath, "dist/lib/cli/main.js", path)),
      await time(() => run(jq, ".", path)),
      3,
    );
  }
}
