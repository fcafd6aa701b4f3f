/* The one loss that plain formatting can have. It is apart from the words for losses, which the worker does not need. */
import type { Loss } from "./loss.ts";
import { isForeign } from "./options/resolve.ts";
import type { ResolvedOptions } from "./options/types.ts";

/** The number of warnings about the input, as a loss. Those of CSV and YAML are not one for each changed value. */
export function lossOfReading(count: number, { dialect }: ResolvedOptions): Loss[] {
  return count > 0 ? [{ kind: isForeign(dialect) ? "cautions" : "changed", count }] : [];
}
