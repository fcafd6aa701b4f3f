import { describe, expect, test, vi } from "vitest";
import { isRestored } from "../../../test/damage.ts";
import { encode } from "../../../test/helpers.ts";
import { findUnaccounted, isJson, mutated } from "../../../test/mutations.ts";
import { pick, seeded } from "../../../test/random.ts";
import { makeRecords } from "../../../test/records.ts";
import { slipMaker } from "../../../test/slips.ts";
import { pythonStyle, STYLES } from "../../../test/styles.ts";
import { convert } from "../convert.ts";
import { LIMITS, MB } from "../limits.ts";
import { JsonError } from "../problem.ts";
import { repairSource } from "../repair.ts";
import { Source } from "../source.ts";
import { buildIndex } from "../spans/build.ts";
import { applyEdits, sortEdits } from "../text/edits.ts";
import { HeldBytes } from "../view/byte-source.ts";
import { finish } from "../work.ts";
import { SIZES } from "./limits.ts";
import { listFaults } from "./list.ts";
import { mendFaults } from "./mend.ts";

vi.setConfig({ testTimeout: 120_000 });

const WHOLE = { ...SIZES, wholeBytes: Number.POSITIVE_INFINITY };
/** Nothing is read whole. */
const TINY = { wholeBytes: 0, rereadBytes: 0, denseBytes: 0, behindBytes: 16, aheadBytes: 16, stepBytes: 256 };

const held = (input) => new HeldBytes(typeof input === "string" ? encode(input) : input);
const list = (input, dialect, sizes) => finish(listFaults(held(input), dialect, "UTF-8", sizes));

function mend(input, dialect, sizes, fixLimit = 1000) {
  const source = held(input);
  const { parts, ...rest } = finish(mendFaults(source, dialect, "UTF-8", fixLimit, sizes));
  const bytes = parts.map((part) => ("from" in part ? source.read(part.from, part.to) : part));
  return { text: Buffer.concat(bytes).toString(), ...rest };
}

function orProblems(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    return { problems: error.problems };
  }
}

const LAYOUTS = [
  (records) => JSON.stringify(records),
  (records) => JSON.stringify(records, null, 2),
  (records) => JSON.stringify({ meta: { n: 1 }, data: { rows: records } }, null, "\t").replaceAll("\n", "\r\n"),
];

describe.each(Object.keys(STYLES))("%s throughout", (name) => {
  const textOf = (seed, count) => STYLES[name]({ rows: makeRecords(seeded(seed), count) });

  // In `loose`, the pieces of a string are valid as items, and a stretch that is valid is left as it is.
  test.each(["json", "jsonc", "json5", ...(name === "pprint" ? [] : ["loose"])])(
    "is mended in %s as the whole text is",
    (dialect) => {
      for (let seed = 0; seed < 6; seed++) {
        const text = textOf(seed, 60);
        const [whole, stretched] = [WHOLE, TINY].map((sizes) => mend(text, dialect, sizes, 5));
        expect(stretched.text).toBe(whole.text);
        expect(stretched.unlisted).toBe(whole.unlisted);
      }
    },
  );

  test("has the same list of errors, and the same offer", () => {
    const text = textOf(7, 700);
    const whole = list(text, "json", WHOLE);
    expect(whole.unlisted).toBeGreaterThan(0);
    // A fix that reaches out of its window is listed without its edits.
    const brief = (all) => ({ ...all, problems: all.problems.map(({ edits, guess, removes, ...rest }) => rest) });
    expect(brief(list(text, "json", TINY))).toEqual(brief(whole));
  });

  test("has the same fixes, where all are listed", () => {
    const source = new Source(`\ufeff${textOf(8, 40)}`);
    const [whole, stretched] = [WHOLE, TINY].map((sizes) => repairSource(source, "json", undefined, sizes));
    expect(stretched).toEqual(whole);
  });

  test.each(["jsonc", "json5", "loose"])("has the same normal form in %s, and the same offsets", (dialect) => {
    for (let seed = 0; seed < 6; seed++) {
      const source = new Source(textOf(seed, 60));
      const [whole, stretched] = [WHOLE, TINY].map((sizes) =>
        orProblems(() => {
          const { toSourceOffsets, normal, ...rest } = convert(source, dialect, sizes);
          const { from, size } = buildIndex(normal, rest.nodes, rest.isSequence);
          const offsets = toSourceOffsets([...from.subarray(0, size)]);
          return { ...rest, spare: rest.nodes - size, text: Buffer.from(normal).toString(), offsets };
        }),
      );
      expect(stretched).toEqual(whole);
      expect(stretched.spare ?? 0).toBe(0);
    }
  });
});

test.each([
  ["Python", "json", pythonStyle],
  ["Python", "jsonl", pythonStyle],
  ["Python", "loose", pythonStyle],
  ["JSON", "json", JSON.stringify],
])("%s records, one a line, are mended in %s as the whole text is", (_, dialect, write) => {
  const text = makeRecords(seeded(3), 80)
    .map((record) => `${write(record)}\n`)
    .join("");
  const [whole, stretched] = [WHOLE, TINY].map((sizes) => mend(text, dialect, sizes, 5));
  expect([stretched.text, stretched.unlisted]).toEqual([whole.text, whole.unlisted]);
  const { fixes, edits } = repairSource(new Source(text), dialect, undefined, TINY);
  const mended = mend(text, dialect, WHOLE, Number.POSITIVE_INFINITY).text;
  expect(applyEdits(text, edits)).toBe(mended);
  expect(applyEdits(text, sortEdits(fixes.flatMap((fix) => fix.edits)))).toBe(mended);
});

test.each([
  ["A prefix on every line", (records) => records.map((one) => `12:00:01 INFO ${pythonStyle(one)}\n`).join("")],
  ["Escaping", (records) => JSON.stringify(`${JSON.stringify(records).slice(0, -1)},]`).slice(1, -1)],
  ["Reasoning", (records) => `<think>{"draft": 1}</think>\n${pythonStyle(records)}`],
])("%s is taken off, and what it held is mended as in the whole text", (_, write) => {
  const text = write(makeRecords(seeded(3), 80));
  const sizes = { ...TINY, denseBytes: MB };
  const brief = (all) => all.map(({ edits, guess, removes, ...rest }) => rest);
  const [whole, stretched] = [WHOLE, sizes].map((some) => mend(text, "json", some, Number.POSITIVE_INFINITY));
  expect({ ...stretched, fixes: brief(stretched.fixes) }).toEqual({ ...whole, fixes: brief(whole.fixes) });
  expect(brief(list(text, "json", sizes).problems)).toEqual(brief(list(text, "json", WHOLE).problems));
  expect(applyEdits(text, repairSource(new Source(text), "json", 50, sizes).edits)).toBe(whole.text);
});

test("a cut at any byte is listed and mended as in the whole text", () => {
  const random = seeded(1);
  for (let run = 0; run < 300; run++) {
    const text = pick(random, LAYOUTS)(makeRecords(random, 30));
    const bytes = encode(text).subarray(0, 1 + Math.floor(random() * (encode(text).length - 1)));
    const mended = mend(bytes, "json", TINY);
    expect(mended).toEqual(mend(bytes, "json", WHOLE));
    expect(list(bytes, "json", TINY)).toEqual(list(bytes, "json", WHOLE));
  }
});

test("a cut inside a string of megabytes is closed there", () => {
  const text = `{"rows":[1,{"image":"${"ab,\\né".repeat(MB / 2)}`;
  const mended = mend(text, "json", TINY);
  expect(mended.text === `${text}"}]}`).toBe(true);
  expect(mended.fixes).toMatchObject([{ code: "unterminated-string", guess: true, to: text.length }]);
});

test("a slip is mended about as often as in the whole text, and a wrong mend is flagged", () => {
  const random = seeded(2);
  const restored = { whole: 0, stretched: 0 };
  for (let run = 0; run < 400; run++) {
    const text = JSON.stringify(makeRecords(random, 40), null, 2);
    const slip = slipMaker(text)(random);
    if (!slip || isJson(slip.text)) continue;
    const isRight = (result) => result.text !== undefined && isRestored("", slip.text, result.text, JSON.parse(text));
    const [whole, stretched] = [WHOLE, TINY].map((sizes) => orProblems(() => mend(slip.text, "json", sizes)));
    restored.whole += Number(isRight(whole));
    restored.stretched += Number(isRight(stretched));
    if (!isRight(stretched) && stretched.fixes)
      expect(
        stretched.fixes.some(({ guess }) => guess),
        slip.text,
      ).toBe(true);
  }
  expect(restored.whole).toBeGreaterThan(200);
  expect(restored.stretched).toBeGreaterThanOrEqual(0.98 * restored.whole);
});

test.each([
  ["A lost closer", "\n    ],\n    [\n      700,", "\n    ,\n    [\n      700,"],
  ["A lost opener", "\n    [\n      700,", "\n    \n      700,"],
])("%s among lists is found by the indentation, long before it is a fault", (_, sound, damaged) => {
  const value = { points: Array.from({ length: 20_000 }, (_, at) => [at, "é😀"]) };
  const text = JSON.stringify(value, null, 2).replace(sound, damaged);
  const mended = mend(text, "json", { ...TINY, stepBytes: 2048, aheadBytes: 64 });
  expect(mended.fixes).toMatchObject([{ code: "missing-bracket", guess: true }]);
  expect(mended.fixes).toEqual(mend(text, "json", WHOLE).fixes);
});

test("bad lines of a log are listed and mended as in the whole text", () => {
  const random = seeded(4);
  const damages = [
    (line) => line.slice(0, 1 + Math.floor(random() * line.length)).toWellFormed(),
    (line) => `12:00 INFO ${line}`,
    (line) => JSON.stringify(JSON.parse(line), null, 2),
    (line) => line + line,
    (line) => pythonStyle(JSON.parse(line)),
    () => "Connection lost",
    () => "",
  ];
  for (let run = 0; run < 60; run++) {
    const lines = makeRecords(random, 60).map((record) => JSON.stringify(record));
    const damaged = lines.map((line) => (random() < 0.1 ? pick(random, damages)(line) : line));
    const text = `${damaged.join(pick(random, ["\n", "\r\n"]))}\nThe end`;
    expect(mend(text, "jsonl", TINY)).toEqual(mend(text, "jsonl", WHOLE));
    expect(list(text, "jsonl", TINY)).toEqual(list(text, "jsonl", WHOLE));
  }
});

test.each([
  ["Fetched 3 pages:\n", ""],
  ["", "\nDone in 3 s.\n"],
  ["```json\n", "\n```\n"],
  ["callback(", ");"],
  ["var rows = ", ";\n"],
])("the text %j before and %j after is removed", (before, after) => {
  for (const layout of LAYOUTS) {
    const text = layout(makeRecords(seeded(5), 200));
    const mended = mend(before + text + after, "json", TINY);
    expect(mended.text.trim()).toBe(text);
    expect(mended.fixes.every(({ removes }) => removes)).toBe(true);
  }
});

test("any damage in a long text is refused, or mended to valid JSON with nothing lost unsaid", () => {
  const random = seeded(6);
  let mendedCount = 0;
  for (let run = 0; run < 500; run++) {
    const [before, after] = [0, 1].map(() => pick(random, [JSON.stringify, pythonStyle])(makeRecords(random, 8)));
    const text = `[${before}, ${mutated(random)}, ${after}]`;
    const result = orProblems(() => repairSource(new Source(text), "json", undefined, TINY));
    if (result.problems) continue;
    mendedCount++;
    expect(isJson(result.text), text).toBe(true);
    expect(findUnaccounted(text, result), text).toBeUndefined();
    expect(applyEdits(text, result.edits), text).toBe(result.text);
    // With no room in the list, the lane takes all that it can.
    const unlisted = orProblems(() => repairSource(new Source(text), "json", 1, TINY));
    if (!unlisted.problems) expect(applyEdits(text, unlisted.edits), text).toBe(unlisted.text);
  }
  expect(mendedCount).toBeGreaterThan(400);
});

test.each([9, 10, 11])(
  "damaged text is valid in a dialect just when the whole text is, in the same form: %i",
  (seed) => {
    const random = seeded(seed);
    const sound = JSON.stringify(makeRecords(random, 3));
    let valid = 0;
    for (let run = 0; run < 1000; run++) {
      const source = new Source(`[${sound}, {a: ${mutated(random)}\n}, ${sound}]`);
      const dialect = pick(random, ["json5", "loose"]);
      const [whole, stretched] = [WHOLE, TINY].map((sizes) =>
        orProblems(() => {
          const { normal, cautions, isStrict } = convert(source, dialect, sizes);
          return { text: Buffer.from(normal).toString(), cautions, isStrict };
        }),
      );
      valid += Number(!whole.problems);
      expect(stretched, source.text()).toEqual(whole);
    }
    expect(valid).toBeGreaterThan(35);
  },
);

describe("over the size for dense faults", () => {
  const sizes = { ...SIZES, wholeBytes: 0, rereadBytes: 0, denseBytes: 0 };

  test("too many faults get a limit, after those found so far", () => {
    const text = `[${"{a: 1},".repeat(2 * LIMITS.fewFaults)}1]`;
    expect(orProblems(() => mend(text, "json", sizes)).problems).toMatchObject([{ code: "limit" }]);
    const { problems, isComplete, offer } = list(text, "json", sizes);
    expect([problems[0].code, problems.at(-1).code, isComplete]).toEqual(["unquoted-key", "limit", false]);
    expect(offer).toEqual({ dialect: "json5", isValid: true });
  });

  test("JSON Lines that is read as JSON has one error, and an offer", () => {
    expect(list('{"a":1}\n'.repeat(3 * LIMITS.fewFaults), "json", sizes)).toMatchObject({
      problems: [{ code: "multiple-documents", line: 2 }],
      unlisted: 0,
      isComplete: true,
      offer: { dialect: "jsonl", isValid: true },
    });
  });

  test("members outside the document are refused, with their place", () => {
    const text = `${LAYOUTS[1](makeRecords(seeded(1), 300))}\nand then\n  "a": 1,\n  "b": 2,\n`;
    const line = text.split("\n").indexOf("and then") + 1;
    expect(orProblems(() => mend(text, "json", sizes)).problems).toMatchObject([{ code: "not-json", line }]);
  });
});

test("a long indented record is put on one line, not cut into pieces", () => {
  const records = makeRecords(seeded(1), 4000);
  const { text, fixes } = mend(JSON.stringify(records, null, 2), "jsonl", TINY);
  expect([fixes.length, JSON.parse(text)]).toEqual([1, records]);
});

test("a text that must be read in one piece has a limit on its faults", () => {
  const line = `[${"None,".repeat(600_000)}1]`;
  expect(orProblems(() => mend(line, "jsonl", SIZES)).problems).toMatchObject([{ code: "limit" }]);
});

test("whitespace alone is empty from its start", () => {
  expect(list(" \n".repeat(MB), "json", TINY)).toMatchObject({ problems: [{ code: "empty", line: 1, to: 0 }] });
});

test("offsets pass 2^32", () => {
  const block = encode(`${" ".repeat(1018)}"é", `.repeat(4096));
  const size = 2 ** 32 + MB - 2;
  const read = (from, to) =>
    from > 0 ? block.subarray(from % MB, (from % MB) + to - from) : Buffer.concat([encode("["), block.subarray(1, to)]);
  const { parts, fixes } = finish(mendFaults({ size, read }, "json", "UTF-8", 10));
  expect(parts).toEqual([{ from: 0, to: size }, encode("]")]);
  const units = size - (size + 2) / 1024;
  expect(fixes).toMatchObject([{ code: "unexpected-end", line: 1, column: units + 1, from: units }]);
});

test("valid input is kept as one range", () => {
  const text = LAYOUTS[1](makeRecords(seeded(1), 100));
  expect(finish(mendFaults(held(text), "json", "UTF-8", 10, TINY))).toEqual({
    parts: [{ from: 0, to: encode(text).length }],
    fixes: [],
    places: [],
    unlisted: 0,
  });
});

test("a byte that is not text is the one error, with its place", () => {
  const bytes = encode(pythonStyle(makeRecords(seeded(1), 300)));
  bytes[bytes.lastIndexOf(0xc3)] = 0xff;
  expect(list(bytes, "json", TINY)).toEqual(list(bytes, "json", WHOLE));
});
