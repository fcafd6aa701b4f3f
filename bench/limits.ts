/* Each limit, just under and just over, with a capped heap. Under it the work must end, and over it be refused. */
import { closeSync, openSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GB, KB, LIMITS, MB } from "../src/engine/limits.ts";
import { CLI, measure } from "./command.ts";
import { scratch } from "./data.ts";
import { benchPageLimits } from "./page-limits.ts";
import { missed } from "./report.ts";

const HEAP_MEGABYTES = 2048;

const INPUT = join(scratch, "limit.json");
const LIBRARY = new URL("../dist/lib/index.js", import.meta.url).href;

/** Writes `head`, then `count` items, then `tail`. */
function write(head: string, count: number, item: string | ((at: number) => string), tail: string): string {
  const file = openSync(INPUT, "w");
  writeFileSync(file, head);
  const step = Math.ceil(MB / (typeof item === "string" ? item : item(0)).length);
  for (let first = 0; first < count; first += step) {
    const length = Math.min(step, count - first);
    writeFileSync(
      file,
      typeof item === "string" ? item.repeat(length) : Array.from({ length }, (_, at) => item(first + at)).join(""),
    );
  }
  writeFileSync(file, tail);
  closeSync(file);
  return INPUT;
}

/** An array of just `bytes`, of copies of `record`. */
function fill(bytes: number, record: string): string {
  const count = Math.floor((bytes - 3) / (record.length + 1));
  return write("[", count, `${record},`, `${" ".repeat(bytes - 3 - count * (record.length + 1))}0]`);
}

/** Streams an array of about `bytes` through the library, with no file. */
function streamed(bytes: number, options: object): string[] {
  const script = `import { createFormatStream } from "${LIBRARY}";
    const block = Buffer.from('{"name":"Ada Lovelace","id":1815,"tags":["x","y"],"note":"none"},'.padEnd(128).repeat(2048));
    function* chunks() {
      yield Buffer.from("[");
      for (let left = ${bytes} - 3; left > 0; left -= block.length) yield left < block.length ? Buffer.alloc(left, " ") : block;
      yield Buffer.from("0]");
    }
    await ReadableStream.from(chunks()).pipeThrough(createFormatStream(${JSON.stringify(options)})).pipeTo(new WritableStream());`;
  return ["--input-type=module", "--eval", script];
}

function called(call: string, path: string): string[] {
  const script = `import * as library from "${LIBRARY}"; import { readFileSync } from "node:fs";
    const input = readFileSync(${JSON.stringify(path)}); library.${call};`;
  return ["--input-type=module", "--eval", script];
}

function sparse(bytes: number): string {
  writeFileSync(INPUT, "[0,");
  truncateSync(INPUT, bytes);
  return INPUT;
}

const scrambled = (at: number): string => ((at * 7919) % 50_000_017).toString(36);
const nested = (depth: number, count: number): string => write("[".repeat(depth), count, "1,", `1${"]".repeat(depth)}`);
const RECORD = '{"name":"Ada Lovelace","id":1815,"tags":["x","y"],"note":null}';
const withFiller = (faulty: string, count: number): string =>
  write(`[${faulty.repeat(count)}`, Math.ceil(LIMITS.repairBytes / RECORD.length), `${RECORD},`, "0]");
const DEEP_LINE = 40 * LIMITS.depth + 3;

/** `over` is 0 or 1. The pattern is what is said past the limit. */
type Trial = [name: string, args: (over: number) => string[], refusal: RegExp];

const TRIALS: Trial[] = [
  [
    "Input",
    (over) => (over ? [CLI, sparse(LIMITS.inputBytes + 1)] : streamed(LIMITS.inputBytes, { minify: true })),
    /64 GB/,
  ],
  [
    "Output",
    (over) => [
      CLI,
      "--indent",
      "40",
      nested(LIMITS.depth, Math.floor((LIMITS.outputBytes - (over ? 3 : 4) * GB) / DEEP_LINE)),
    ],
    /256 GB/,
  ],
  [
    "JSON5",
    (over) => [
      CLI,
      "--dialect",
      "json5",
      fill(LIMITS.indexedBytes + over, "{name:'Ada Lovelace',id:1815,tags:['x','y'],note:null}"),
    ],
    /512 MB/,
  ],
  [
    "JSONC with a comment in each record",
    (over) => [CLI, "--dialect", "jsonc", fill(LIMITS.indexedBytes + over, `\n// A person.\n${RECORD}`)],
    /512 MB/,
  ],
  ["A sorted stream", (over) => streamed(LIMITS.indexedBytes + over, { sortKeys: "ascending" }), /512 MB/],
  [
    "A string from the library",
    (over) => called("format(input, { minify: true })", fill(LIMITS.indexedBytes + (over ? 1024 : -1024), RECORD)),
    /512 MB/,
  ],
  [
    "A line under --skip-invalid",
    (over) => [CLI, "--skip-invalid", "--dialect", "jsonl", fill(LIMITS.indexedBytes + over, RECORD)],
    /512 MB/,
  ],
  [
    "One value",
    (over) => [CLI, "--sort-keys", write('{"b":"', LIMITS.valueBytes - 2 + over * 3 * MB, "x", '","a":1}')],
    /512 MB/,
  ],
  [
    "Keys of a sorted object",
    (over) => [CLI, "--sort-keys", write("{", LIMITS.sortedKeys - 1 + over, (at) => `"${scrambled(at)}":1,`, '"":1}')],
    /50,000,000 keys/,
  ],
  [
    "Their bytes",
    (over) => [
      CLI,
      "--sort-keys",
      write("{", LIMITS.sortedKeyBytes / 256 + (over ? 9 : -9), (at) => `"${scrambled(at).padEnd(254)}":1,`, '"":1}'),
    ],
    /1 GB/,
  ],
  [
    "Repair, with faults throughout",
    (over) => [
      CLI,
      "--repair",
      fill(LIMITS.repairBytes + over, "{'name': 'Ada Lovelace', 'id': 1815, 'tags': ['x', 'y'], 'note': None}"),
    ],
    /128 MB/,
  ],
  [
    "Faults past that size",
    (over) => [CLI, "--repair", withFiller("[1,],", LIMITS.fewFaults + over)],
    /limit of 100,000/,
  ],
  [
    "The text round them",
    (over) => [CLI, "--repair", withFiller(`'${"x".repeat(1021)}',`, (LIMITS.faultyBytes + (over ? MB : -MB)) / 1024)],
    /in 64 MB of the text/,
  ],
  [
    "Departures in one line of JSON Lines",
    (over) => [CLI, "--repair", "--dialect", "jsonl", write("1\n[", LIMITS.departures + over, "'a',", "1]")],
    /500,000 departures/,
  ],
  ["Nesting", (over) => [CLI, "--sort-keys", "--minify", nested(LIMITS.depth + over, 1_000_000)], /10,000 levels/],
  [
    "Problems listed",
    (over) => [CLI, "--validate", write("{", LIMITS.problems + over, '"a":1,', '"a":1}')],
    /1 more, past the limit/,
  ],
  [
    "Nodes selected in one piece",
    (over) => [CLI, "--minify", "--query", `$[${Array(500).fill("*")}]`, nested(1, LIMITS.matches / 500 - 1 + over)],
    /50,000,000 nodes/,
  ],
  [
    "A pattern",
    (over) => [CLI, "--query", `$[?match(@,"a{1,${LIMITS.patternCharacters + over}}")]`, write('["', 1000, "a", '"]')],
    /200,000 characters/,
  ],
];

const asCsv = (path: string): string[] => [CLI, "--dialect", "csv", path];
const asYaml = (path: string): string[] => [CLI, "--dialect", "yaml", path];
const YAML_RECORD = "- name: Ada Lovelace\n  id: 1815\n  note: ";

/** A block of `bytes`, and aliases of it that make about `total`. */
function aliased(bytes: number, total: number): string {
  return write(`- &a ${"x".repeat(bytes)}\n`, Math.floor(total / bytes), "- *a\n", "");
}

// biome-ignore format: one limit a line
const CONVERT_TRIALS: Trial[] = [
  ["A row of CSV", (over) => asCsv(write('a,b\n1,"', (LIMITS.rowBytes - 4) / 4 + over, 'x""\n', '"\n')), /16 MB/],
  ["Columns that are read", (over) => asCsv(write("", LIMITS.columns - 1 + over, (at) => `c${at},`, `z${`\n${"1,".repeat(LIMITS.columns - 1)}1`.repeat(100)}`)), /100,000 columns/],
  ["Columns that are written", (over) => [CLI, "--to", "csv", write("{", over ? 1_000_000 : LIMITS.columns - 1, (at) => `"${scrambled(at)}":1,`, '"":1}')], /100,000 columns/],
  ["A row that is written", (over) => [CLI, "--to", "csv", write('{"a":[', (LIMITS.writtenRowBytes + (over ? MB : -MB)) / 8, "1234567,", "0]}")], /One row/],
  ["YAML input", (over) => asYaml(write("", LIMITS.yamlBytes / 128 + over, `${YAML_RECORD.padEnd(127, "x")}\n`, "")), /128 MB/],
  ["Its keys and items", (over) => asYaml(write("", LIMITS.yamlEntries + (over ? 9 : -9), (at) => `k${at}: ${at}\n`, "")), /5,000,000 keys/],
  ["Its nesting", (over) => asYaml(write("", LIMITS.yamlDepth + over, "- ", "1")), /500 levels/],
  ["Aliases in a short input", (over) => asYaml(aliased(16 * KB, LIMITS.aliasFreeBytes + (over ? 48 : 16) * MB)), /aliases expand/],
  ["Aliases in a long one", (over) => asYaml(aliased(MB, LIMITS.aliasBytes + (over ? 2 : -2) * MB)), /aliases expand/],
  ["Merged keys", (over) => [...asYaml(write(`- &a {${Array.from({ length: 100 }, (_, at) => `k${at}: 1`).join(", ")}}\n`, Math.floor((LIMITS.mergedKeys / 100) * (over ? 1.02 : 0.98)), "- <<: *a\n", "")), "--minify"], /merges/],
  ["A list as a key", (over) => asYaml(write("? [", LIMITS.complexKeyBytes / 2 + (over ? 9 : -9), "1,", "1]\n: 1")), /used as a key/],
  ["Duplicate keys to YAML", (over) => [CLI, "--to", "yaml", write("{", LIMITS.renamedKeys + over, '"a":1,', '"a":1}')], /duplicate keys in large/],
];

function runTrials(title: string, trials: Trial[]): void {
  console.log(
    `\n${title}, with a heap of ${HEAP_MEGABYTES} MB\n\n| Limit | Just under | Just over |\n| --- | --- | --- |`,
  );
  for (const [name, argsFor, refusal] of trials) {
    const cells = [0, 1].map((over) => {
      const { ms, peakMegabytes, status, stderr } = measure([
        `--max-old-space-size=${HEAP_MEGABYTES}`,
        ...argsFor(over),
      ]);
      const isRight = over ? refusal.test(stderr) : status === 0 && !refusal.test(stderr);
      if (!isRight) missed.push(`${name}, just ${over ? "over" : "under"}`);
      return `${(ms / 1000).toFixed(1)} s, ${Math.round(peakMegabytes)} MB${isRight ? "" : ` MISSED: ${stderr.slice(0, 200)}`}`;
    });
    console.log(`| ${name} | ${cells.join(" | ")} |`);
  }
  rmSync(INPUT);
}

export function benchConvertLimits(): void {
  runTrials("Each limit of CSV and YAML", CONVERT_TRIALS);
}

export async function benchLimits(): Promise<void> {
  runTrials("Each limit", TRIALS);
  await benchPageLimits(HEAP_MEGABYTES);
}
