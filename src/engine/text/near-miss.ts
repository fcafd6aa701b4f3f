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

/** `inactive` is close to `active`, and no slip for it. */
function negates(a: string, b: string): boolean {
  return a.endsWith(b) && /^(?:[iu]n|im|de|dis|no[nt]?)$/.test(a.slice(0, a.length - b.length));
}

function nearest(word: string, candidates: Iterable<string>, measure: typeof slipsBetween): string | undefined {
  if (word.length > MOST_CHARACTERS) return undefined;
  const typed = plain(word);
  let [best, least]: [string | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
  for (const candidate of candidates) {
    if (candidate === word || candidate.length > MOST_CHARACTERS) continue;
    const known = plain(candidate);
    const slips = negates(typed, known) || negates(known, typed) ? Number.POSITIVE_INFINITY : measure(typed, known);
    if (slips < least) [best, least] = [candidate, slips];
  }
  return best;
}

/** The candidate that `word` is a wrong spelling of, if any is close. */
export function misspelling(word: string, candidates: Iterable<string>): string | undefined {
  return nearest(word, candidates, slipsBetween);
}

/** The same, or if nothing is nearer a longer or shorter form, such as `description` for `desc`. */
export function nearMiss(word: string, candidates: Iterable<string>): string | undefined {
  return nearest(word, candidates, (a, b) => {
    const isShortened = Math.min(a.length, b.length) > 3 && (a.startsWith(b) || b.startsWith(a));
    return Math.min(slipsBetween(a, b), isShortened ? 4 : Number.POSITIVE_INFINITY);
  });
}
