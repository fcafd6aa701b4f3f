/* The words in which the page, the command and the library tell of a comparison. */
import { formatCount, plural } from "../limits.ts";
import { quoteString } from "../text/strings.ts";
import { type Criteria, KINDS, type Summary } from "./options.ts";
import type { PatchOutcome } from "./patch.ts";

export const COARSE =
  "An array has too many changes to align in the best way, so there may be more differences here than were needed. The verdict is exact.";

function listOf(items: string[]): string {
  return new Intl.ListFormat("en-GB").format(items);
}

/** "Only key order differs.", or nothing. */
export function describeOverlooked({ overlooked }: Summary): string {
  const ways = [
    overlooked.keyOrder && "key order",
    overlooked.itemOrder && "array order",
    overlooked.spelling && "spelling",
  ].filter((way) => way !== false);
  return ways.length > 0 ? `Only ${listOf(ways)} ${ways.length > 1 ? "differ" : "differs"}.` : "";
}

/** "3 differences: 1 added, 2 changed", or "Equal" with whatever did not count. */
export function describeSummary(summary: Summary, { ignore }: Criteria): string {
  const { total, counts } = summary;
  const equal = ignore.length > 0 ? "Equal, apart from what is ignored" : "Equal";
  if (total === 0) return [equal, describeOverlooked(summary)].filter(Boolean).join(". ");
  const kinds = KINDS.filter((kind) => counts[kind] > 0).map((kind) => `${formatCount(counts[kind])} ${kind}`);
  return `${plural(total, "difference")}: ${kinds.join(", ")}`;
}

/** Empty if no key paired any records. */
export function describeKeys({ keys }: Summary): string {
  return keys.length > 0 ? `Records were paired by ${listOf(keys.map((key) => quoteString(key)))}.` : "";
}

/** A key that was mistyped must not pass for the one that paired the records. Empty if there is nothing to say. */
export function describeUnusedKey({ keys, total }: Summary, { matchBy }: Criteria): string {
  if (matchBy === null || total === 0 || keys.includes(matchBy)) return "";
  return `No records that differ were paired by ${quoteString(matchBy)}. Check that both sides have that key.`;
}

/** What must be said when a patch is taken. */
export function describePatch({ unmasked, others, overwritesIgnored, shiftsIgnored }: PatchOutcome): string[] {
  return [
    unmasked > 0 &&
      `The patch cannot honour the masks: it would be wrong without the real values, so it shows ${plural(unmasked, "hidden value")}.`,
    others > 0 &&
      `The patch is not strict JSON: it has ${plural(others, "value")} that JSON lacks, such as NaN, as written.`,
    overwritesIgnored && "The patch replaces a value as a whole, and with it ignored values inside.",
    shiftsIgnored &&
      "The patch adds, removes or moves items in an array that has ignored ones. Those are kept, but may end up at other indexes, or beside their own new version.",
  ].filter((warning) => warning !== false);
}
