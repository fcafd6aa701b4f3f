/* The words in which the page, the command and the library tell of a comparison. */
import { formatCount, plural } from "../limits.ts";
import { type Criteria, KINDS, type Summary } from "./options.ts";

export const COARSE =
  "An array has too many changes to align in the best way, so there may be more differences here than were needed. The verdict is exact.";

function listOf(items: string[]): string {
  return new Intl.ListFormat("en-GB").format(items);
}

/** "3 differences: 1 added, 2 changed", or "Equal" with whatever did not count. */
export function describeSummary({ total, counts, overlooked }: Summary, { ignore }: Criteria): string {
  if (total > 0) {
    const kinds = KINDS.filter((kind) => counts[kind] > 0).map((kind) => `${formatCount(counts[kind])} ${kind}`);
    return `${plural(total, "difference")}: ${kinds.join(", ")}`;
  }
  const ways = [
    overlooked.keyOrder && "key order",
    overlooked.itemOrder && "array order",
    overlooked.spelling && "spelling",
  ].filter((way) => way !== false);
  const apart = ignore.length > 0 ? ", apart from what is ignored" : "";
  return `Equal${apart}${ways.length > 0 ? `. Only ${listOf(ways)} ${ways.length > 1 ? "differ" : "differs"}.` : ""}`;
}

export function describeUnmasked(count: number): string {
  return `The patch cannot honour the masks: it would be wrong without the real values, so it shows ${plural(count, "hidden value")}.`;
}

export function describeNotJson(count: number): string {
  return `The patch is not strict JSON: it has ${plural(count, "value")} that JSON lacks, such as NaN, as written.`;
}
