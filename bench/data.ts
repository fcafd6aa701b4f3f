import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pick, seeded } from "../test/random.ts";

/** The library as it ships, not as the TypeScript loader rewrites it. */
export const library: typeof import("../src/index.ts") = await import(
  new URL("../dist/lib/index.js", import.meta.url).href
);

export const scratch = mkdtempSync(join(tmpdir(), "verbatim-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export interface Sample {
  name: string;
  minified: Buffer;
}

function generate(): string {
  const random = seeded(1);
  const words = (count: number): string =>
    Array.from({ length: count }, () => pick(random, ["order", "naïve", "東京", 'say "hi"', "status", "a/b"])).join(
      " ",
    );
  const record = (_: unknown, id: number): unknown => ({
    id,
    title: words(6),
    isOpen: random() < 0.5,
    owner: { name: words(2), karma: Math.floor(random() * 1e6), site: null },
    position: [random() * 180, random() * 90],
    tags: words(3).split(" "),
  });
  return JSON.stringify(Array.from({ length: 40 }, () => ({ records: Array.from({ length: 50 }, record) })));
}

export function loadSamples(files: string[]): Sample[] {
  const minify = (input: string | Buffer): Buffer => Buffer.from(library.format(input, { minify: true }));
  if (files.length === 0) return [{ name: "generated", minified: minify(generate()) }];
  return files.map((file) => ({ name: basename(file), minified: minify(readFileSync(file)) }));
}

/** Writes an array of copies of the sample, of at least `bytes`. Returns its path and the number of copies. */
export function writeRepeated({ minified }: Sample, bytes: number, lastItem = ""): { path: string; copies: number } {
  const path = join(scratch, `${bytes}.json`);
  const file = openSync(path, "w");
  const copies = Math.ceil(bytes / minified.length);
  for (let copy = 0; copy < copies; copy++) {
    writeFileSync(file, copy === 0 ? "[" : ",");
    writeFileSync(file, minified);
  }
  writeFileSync(file, `${lastItem && `,${lastItem}`}]`);
  closeSync(file);
  return { path, copies };
}
