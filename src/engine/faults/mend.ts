/* Repair of an input of any size, as parts that a host joins. */
import type { Dialect } from "../options/types.ts";
import { refuseOverLimit, repairWhole } from "../repair.ts";
import type { Source } from "../source.ts";
import { offsetMover } from "../text/edits.ts";
import { placeFinder } from "../text/position.ts";
import { encodeText } from "../text/utf8.ts";
import type { ByteSource } from "../view/byte-source.ts";
import { Buffered } from "./buffered.ts";
import { SIZES, type Sizes } from "./limits.ts";
import { mendLarge } from "./mend-large.ts";
import type { Mending } from "./mender.ts";

export type { Mending } from "./mender.ts";

/** Mends what `dialect` does not allow, or throws a `JsonError`. It yields the byte offset reached. */
export function* mendFaults(
  given: ByteSource | Source,
  dialect: Dialect,
  encoding: string,
  fixLimit: number,
  sizes: Sizes = SIZES,
): Generator<number, Mending> {
  const input = new Buffered(given, encoding);
  refuseOverLimit(input.size, dialect);
  const mending = yield* mendLarge({ input, dialect, fixLimit, sizes });
  if (mending) return mending;
  const { text, edits, fixes, unlisted } = repairWhole(input.whole(), dialect, fixLimit);
  const [placeOf, move] = [placeFinder(text), offsetMover(edits)];
  const places = fixes.map(({ from }) => placeOf(Math.min(move(from - input.bomUnits), text.length)));
  return { parts: [edits.length > 0 ? encodeText(text) : { from: 0, to: input.size }], fixes, unlisted, places };
}
