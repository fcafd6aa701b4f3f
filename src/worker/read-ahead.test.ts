import fc from "fast-check";
import { expect, test } from "vitest";
import { SEEDED } from "../../test/arbitraries.ts";
import { ReadAhead } from "./read-ahead.ts";

const BYTES = Uint8Array.from({ length: 3000 }, (_, at) => (at * 31) % 251);

function counted(chunkBytes = 7) {
  const source = {
    size: BYTES.length,
    slowReads: 0,
    read(from, to) {
      source.slowReads++;
      return BYTES.slice(from, to);
    },
    async *chunks(from) {
      for (let at = from; at < BYTES.length; at += chunkBytes) yield BYTES.subarray(at, at + chunkBytes);
    },
  };
  return source;
}

test("any reads give the source's bytes", async () => {
  const moves = fc.array(
    fc.tuple(
      fc.oneof({ weight: 9, arbitrary: fc.integer({ min: -9, max: 9 }) }, fc.integer({ min: -900, max: 900 })),
      fc.nat(40),
    ),
    { minLength: 50, maxLength: 300 },
  );
  const check = async (steps, chunkBytes) => {
    const ahead = new ReadAhead(counted(chunkBytes), 50);
    let at = 0;
    for (const [jump, length] of steps) {
      const from = Math.abs(at + jump) % BYTES.length;
      at = from + length;
      expect(ahead.read(from, at)).toEqual(BYTES.slice(from, at));
      await ahead.keepAhead();
    }
  };
  await fc.assert(fc.asyncProperty(moves, fc.integer({ min: 1, max: 300 }), check), { ...SEEDED, numRuns: 100 });
});

test("two passes that take turns are each soon served from a stream", async () => {
  const source = counted();
  const ahead = new ReadAhead(source, 50);
  for (let turn = 0; turn < 1400; turn += 100)
    for (const start of [0, 1500])
      for (let at = start + turn; at < start + turn + 100; at += 20) {
        ahead.read(at, at + 20);
        await ahead.keepAhead();
      }
  expect(source.slowReads).toBeLessThan(10);
});
