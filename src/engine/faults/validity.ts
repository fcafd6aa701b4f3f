/* Whether a large input is valid in a dialect, with nothing kept. */
import { LIMITS } from "../limits.ts";
import { isStreamed } from "../options/resolve.ts";
import type { Dialect } from "../options/types.ts";
import { JsonError } from "../problem.ts";
import type { Buffered } from "./buffered.ts";
import { Head } from "./head.ts";
import type { Sizes } from "./limits.ts";
import { feed, scannerFor } from "./scanning.ts";
import { Walk } from "./walk.ts";

/** `changed` is valid, but with a value that the dialect reads as other than it looks. */
export type Validity = "valid" | "changed" | "invalid";

function* scan(input: Buffered, records: boolean): Generator<number, Validity> {
  const scanner = scannerFor(input, records);
  for (const chunk of input.chunks()) {
    feed(scanner, chunk);
    if (scanner.fault) return "invalid";
    yield scanner.source.byteOffset;
  }
  for (const _piece of scanner.end());
  return scanner.fault ? "invalid" : "valid";
}

export function* checkIn(input: Buffered, dialect: Dialect, sizes: Sizes): Generator<number, Validity> {
  if (isStreamed(dialect)) return yield* scan(input, dialect === "jsonl");
  if (input.size > LIMITS.indexedBytes) return "invalid";
  const walk = new Walk(input, new Head(input), dialect, true, sizes);
  let validity: Validity = "valid";
  try {
    for (const stretch of walk.stretches()) {
      if (typeof stretch === "number") continue;
      if (stretch.window?.changes.length) return "invalid";
      if (stretch.window?.warnings.length) validity = "changed";
      yield stretch.toByteOffset;
    }
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
  }
  return walk.isDone ? validity : "invalid";
}
