import fc from "fast-check";
import { expect, test } from "vitest";
import { chunkSizes, SEEDED, split, text } from "../../../test/arbitraries.ts";
import { encode } from "../../../test/helpers.ts";
import { format } from "../../index.ts";
import { plainLayout, resolveOptions } from "../options/resolve.ts";
import { Scanner } from "../scanner/scanner.ts";
import { finish } from "../work.ts";
import { HeldBytes } from "./byte-source.ts";
import { foldBlock, foldBrackets } from "./folds.ts";
import { MarkedText } from "./marked-text.ts";
import { ReplayedOutput } from "./replay.ts";
import { readWindow } from "./rows.ts";

/** Scans as the worker does, but with a checkpoint every few bytes. */
function scan(input, sizes, options) {
  const settings = { ...plainLayout(resolveOptions(options)), records: false, allowSurrogates: false };
  const source = new HeldBytes(encode(input));
  const scanner = new Scanner(settings);
  const replay = new ReplayedOutput(source, settings, sizes[0]);
  const texts = { input: new MarkedText(source), output: new MarkedText(replay), replay };
  const follow = (isLast) => {
    if (!replay.follow(scanner, isLast)) return;
    texts.input.mark(scanner.source);
    texts.output.mark(scanner.output);
  };
  for (const chunk of split(encode(input), sizes)) for (const _ of scanner.write(chunk)) follow(false);
  Array.from(scanner.end());
  follow(true);
  return texts;
}

const placesOf = (character) => (character.length > 1 ? 2.5 : /[\u2300-\uffff]/.test(character) ? 2 : 1);

/** A row takes what fits, and one starts at each sixteenth width of a line. */
function allRows(whole, width) {
  return whole.split(/\r\n?|\n/).flatMap((line, at) => {
    const rows = [{ line: at + 1, column: 1, text: "" }];
    let filled = 0;
    for (const [count, character] of [...line].entries()) {
      filled += placesOf(character);
      if (count > 0 && (filled > width || count % (16 * width) === 0)) {
        rows.push({ line: at + 1, column: count + 1, text: "" });
        filled = placesOf(character);
      }
      rows.at(-1).text += character;
    }
    return rows;
  });
}

const layouts = fc.constantFrom({}, { minify: true }, { indent: "\t", newline: "\r\n" });

test("any window equals the same rows of the whole text, for input and output", () => {
  const check = (input, sizes, options, width, pick, before, after) => {
    const texts = scan(input, sizes, options);
    for (const [marked, whole] of [
      [texts.output, format(input, options)],
      [texts.input, input],
    ]) {
      const rows = allRows(whole, width);
      const anchor = pick % rows.length;
      const window = readWindow(marked, { at: rows[anchor], before, after, width });
      expect(window.rows).toMatchObject(rows.slice(Math.max(anchor - before, 0), anchor + after + 1));
      expect(window.reachesEnd).toBe(anchor + after + 1 >= rows.length);
      expect(readWindow(marked, { at: window.rows[window.anchor].byteOffset, before, after, width })).toEqual(window);
    }
  };
  fc.assert(
    fc.property(text, chunkSizes, layouts, fc.integer({ min: 1, max: 30 }), fc.nat(), fc.nat(5), fc.nat(5), check),
    SEEDED,
  );
});

test("a window deep in a long text, and in one long string, is right", () => {
  const input = JSON.stringify([Array.from({ length: 20_000 }, (_, n) => ({ n })), "é😀x".repeat(50_000)]);
  const rows = allRows(format(input), 70);
  const { output } = scan(input, [50_001], {});
  for (const anchor of [30_000, 60_002, 61_000, rows.length - 1]) {
    const window = readWindow(output, { at: rows[anchor], before: 300, after: 300, width: 70 });
    expect(window.rows).toMatchObject(rows.slice(anchor - 300, anchor + 301));
    expect(window.rows[300].inString).toBe(anchor === 61_000);
  }
});

test("an offset in the output leads to the same token in the input", () => {
  const check = (input, sizes, options, pick) => {
    const [source, output] = [encode(input), encode(format(input, options))];
    const solid = (bytes) => [...bytes.keys()].filter((at) => bytes[at] > 0x20);
    const number = pick % solid(output).length;
    expect(scan(input, sizes, options).replay.toSourceOffset(solid(output)[number])).toBe(solid(source)[number]);
  };
  fc.assert(fc.property(text, chunkSizes, layouts, fc.nat(), check), SEEDED);
});

test("a window passes over folds, from either side", () => {
  const whole = '[\n  [ // ]\n    "]\\"]"\n  ],\n  {"a": [\n1]},\n  2\n]';
  const marked = new MarkedText(new HeldBytes(encode(whole)));
  marked.extend(encode(whole));
  const folds = [whole.indexOf("[", 1), whole.indexOf("{")].map((at) =>
    finish(foldBrackets(marked.source, at, () => {})),
  );
  const rows = ["[", "  [", "  ],", "  {", "},", "  2", "]"];
  const read = (at, before, after) =>
    readWindow(marked, { at, before, after, width: 80, folds }).rows.map(({ text }) => text);
  expect([read(0, 0, 9), read(whole.length, 9, 0), read(whole.indexOf("],"), 1, 2)]).toEqual([
    rows,
    rows,
    rows.slice(1, 5),
  ]);
});

test("a block of YAML folds up to the next key", () => {
  const whole = "a:\n  b:\n  - 1\n\n  -  c: 2\n  d: 3";
  const { to } = finish(foldBlock(new HeldBytes(encode(whole)), whole.indexOf("b:") + 2, 2, () => {}));
  expect(whole.slice(to)).toBe("  d: 3");
});
