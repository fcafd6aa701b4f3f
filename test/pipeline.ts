import fc from "fast-check";
import { ALL_STAGES } from "../src/engine/all-stages.ts";
import { resolveOptions } from "../src/engine/options/resolve.ts";
import { STYLE_OPTIONS } from "../src/engine/options/table.ts";
import { Pipeline } from "../src/engine/pipeline.ts";
import { Source } from "../src/engine/source.ts";
import { inputOf } from "../src/engine/task.ts";
import { finish } from "../src/engine/work.ts";
import { Plan } from "../src/engine/writer/plan.ts";
import { split } from "./arbitraries.ts";

const valuesOf = ({ choices, range }) => fc.constantFrom(...choices, ...(range ? [range[0], 3, 12, 40] : []));
export const styleFields = Object.fromEntries(
  Object.entries(STYLE_OPTIONS).map(([name, spec]) => [name, valuesOf(spec)]),
);
export const style = fc.record(styleFields, { requiredKeys: [] });

/** Pieces of a few bytes. A cut can fall only where a chunk ends, so the chunks are as short. */
export const tinyGrain = fc.record({
  longBytes: fc.integer({ min: 0, max: 30 }),
  runBytes: fc.integer({ min: 1, max: 12 }),
  chunks: fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 3 }),
});

/** A pipeline that has been given the first `share` of `text`. */
export function fed(text, options, grain = undefined, { wants = "output", share = 1 } = {}) {
  const source = new Source(text);
  const pipeline = new Pipeline({ options: resolveOptions(options), wants }, ALL_STAGES, inputOf(source), grain);
  const bytes = source.bytes.subarray(0, Math.floor(share * source.bytes.length));
  const early = split(bytes, grain?.chunks ?? [bytes.length]).flatMap((chunk) =>
    Array.from(pipeline.write(chunk), (output) => Buffer.from(output ?? [])),
  );
  return { pipeline, early };
}

export function planOf(text, options = {}, grain = undefined) {
  const { pipeline } = fed(text, options, grain, { wants: "verdict" });
  finish(pipeline.end());
  return new Plan(pipeline.open(ALL_STAGES).pieces, resolveOptions(options), ALL_STAGES.compile);
}

/** The output and the outcome. */
export function run(text, options, grain = undefined, wants = "output") {
  const { pipeline, early: chunks } = fed(text, options, grain, { wants });
  for (const steps = pipeline.end(); ; ) {
    const { done, value } = steps.next();
    if (done) return { output: Buffer.concat(chunks).toString(), ...value };
    if (value instanceof Uint8Array) chunks.push(Buffer.from(value));
  }
}
