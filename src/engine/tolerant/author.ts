/* A text has one author. What the whole of it shows decides what one place cannot. */

/** Habits show early, and a bound keeps this quick on a large text. */
const SAMPLE = 20_000;
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;

export interface Author {
  /** Single quotes or Python's literals, and no bare key. */
  isPython: boolean;
  /** `True`, `False` or `None`, in a text that has its commas. */
  isSurelyPython: boolean;
  /** Double quotes only, and round the keys too. */
  writesJson: boolean;
  /** As when a shell or `toString` has dropped them all. */
  hasNoQuotes: boolean;
  /** Some backslash is no language's escape, so the author does not escape them. */
  hasRawBackslashes: boolean;
}

export function hasRawBackslashes(text: string, writesJson: boolean): boolean {
  const escapes = /\\(?:(["'`$/\\_bfnrt\r\n]|u[\da-f{]|U00|u[\dA-F]{4}|$)|(x[\da-fA-F]{2}|[0-7v]))?/g;
  for (const { 1: known, 2: foreign, index } of text.matchAll(escapes)) {
    if (known !== undefined || /^\\u?$/.test(text.slice(index, index + 3))) continue;
    if (!foreign || (writesJson && /^(?:x[3-7]|[1-9v])/.test(foreign))) return true;
  }
  return false;
}

export function findAuthor(text: string, from: number): Author {
  const sample = text.slice(from, from + SAMPLE);
  const outline = sample.replace(STRING, (string) => string[0]);
  const count = (pattern: RegExp): number => outline.match(pattern)?.length ?? 0;
  const [bareKeys, doubles] = [count(/[{,]\s*[A-Za-z_$][\w$]*\s*:/g), count(/"\s*:/g)];
  const singles = count(/[[{(,:]\s*[ub]?'/g);
  const hasLiterals = /\b(?:True|False|None)\b/.test(outline);
  const isPython = bareKeys === 0 && (singles > doubles || hasLiterals);
  const writesJson = !isPython && singles + bareKeys <= doubles;
  return {
    isPython,
    isSurelyPython: isPython && hasLiterals && outline.includes(","),
    writesJson,
    hasNoQuotes: !/["']/.test(outline.replace(/\w'\w/g, "")),
    hasRawBackslashes: hasRawBackslashes(text, writesJson),
  };
}
