/* Reasons to doubt that the rules hide what the person thinks that they hide. */
import type { Leak } from "../../engine/leak.ts";
import type { Result } from "./state.ts";
import type { Version } from "./version.ts";

export const MAY_HAVE_MOVED = "The input has changed since the rule was made, so check that this is still the item.";

/** A saved rule matches nothing in most documents. That is only worth a word if a path like it would match. */
export function leaksOf({ report, options }: Result, { rules }: Version): Leak[] {
  const matters = (leak: Leak): boolean =>
    leak.kind !== "unmatched" || leak.suggestion !== undefined || rules.includes(options.rules[leak.rule]);
  return report.output?.leaks.filter(matters) ?? [];
}
