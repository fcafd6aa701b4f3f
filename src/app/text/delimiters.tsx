import type { ReactElement } from "react";

const NAMES = new Map([
  [",", "Comma"],
  [";", "Semicolon"],
  ["\t", "Tab"],
  ["|", "Pipe"],
]);
/** They are never detected, but files have them. */
const RARE_NAMES = new Map([
  [":", "Colon"],
  [" ", "Space"],
]);

export function nameOfDelimiter(delimiter: string): string {
  return NAMES.get(delimiter) ?? RARE_NAMES.get(delimiter) ?? delimiter;
}

/** For a select. `chosen` may be any character, if it came from a style file. */
export function delimiterOptions(chosen: string | null | undefined, hasRare = false): ReactElement[] {
  const all = new Set([...NAMES.keys(), ...(hasRare ? RARE_NAMES.keys() : []), ...(chosen ? [chosen] : [])]);
  return [...all].map((delimiter) => (
    <option key={delimiter} value={delimiter}>
      {nameOfDelimiter(delimiter)}
    </option>
  ));
}
