/* The strict scanner as a checker, whose output is not wanted. */
import { MINIFIED, Scanner } from "../scanner/scanner.ts";
import { BEFORE_ROOT, type Checkpoint } from "../scanner/state.ts";
import { START } from "../text/position.ts";
import type { Buffered } from "./buffered.ts";
import type { Rest } from "./rest.ts";

export function scannerFor(input: Buffered, records: boolean, from?: Checkpoint): Scanner {
  return new Scanner({ ...MINIFIED, records, allowSurrogates: input.allowsSurrogates }, from);
}

/** Its positions count from the rest. */
export function checkpointAt({ state, open }: Pick<Rest, "state" | "open">): Checkpoint {
  return { state, closers: Uint8Array.from(open), roots: Number(state !== BEFORE_ROOT), source: START, output: START };
}

export function feed(scanner: Scanner, bytes: Uint8Array): void {
  for (const _piece of scanner.write(bytes));
}
