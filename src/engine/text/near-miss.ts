import { distance } from "fastest-levenshtein";

/** Longer text is hardly typed by hand. */
const MOST_CHARACTERS = 100;

/** `first_name`, `firstName` and `First Name` are one word. */
function plain(word: string): string {
  return word.toLowerCase().replace(/[\s_-]+/g, "");
}

function lettersOf(word: string): string {
  return [...word].sort().join("");
}

/** How many slips make one word of the other, or infinity if they are too many for its length. */
function slipsBetween(a: string, b: string): number {
  const length = Math.max(a.length, b.length);
  const allowed = length < 3 ? 0 : length < 7 ? 1 : length < 12 ? 2 : 3;
  if (Math.abs(a.length - b.length) > allowed) return Number.POSITIVE_INFINITY;
  const edits = distance(a, b);
  // Two letters that have changed places are one slip.
  const slips = edits === 2 && lettersOf(a) === lettersOf(b) ? 1 : edits;
  return slips <= allowed ? slips : Number.POSITIVE_INFINITY;
}

/** The candidate that `word` is most likely a slip for, if any is close. */
export function nearMiss(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > MOST_CHARACTERS) return undefined;
  const typed = plain(word);
  let [best, least]: [string | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
  for (const candidate of candidates) {
    if (candidate === word || candidate.length > MOST_CHARACTERS) continue;
    const known = plain(candidate);
    const isShortened =
      Math.min(typed.length, known.length) > 3 && (known.startsWith(typed) || typed.startsWith(known));
    // `desc` for `description` counts only if nothing is nearer.
    const slips = Math.min(slipsBetween(typed, known), isShortened ? 4 : Number.POSITIVE_INFINITY);
    if (slips < least) [best, least] = [candidate, slips];
  }
  return best;
}
