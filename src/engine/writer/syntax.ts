import type { Format } from "../options/types.ts";

/** What written output turned out to be, from the strictest to the loosest. */
const SYNTAXES = ["json", "jsonl", "jsonc", "json5", "javascript", "text"] as const;

export type JsonSyntax = (typeof SYNTAXES)[number];
export type Syntax = JsonSyntax | Exclude<Format, "json">;

export function looserOf(a: JsonSyntax, b: JsonSyntax): JsonSyntax {
  if (a === b) return a;
  const [strict, loose] = SYNTAXES.indexOf(a) < SYNTAXES.indexOf(b) ? [a, b] : [b, a];
  // Several documents that are not JSON have no name.
  return strict === "jsonl" ? "text" : loose;
}

/** The syntax of a respelled scalar or key, or of a value that JSON lacks. */
export function syntaxOfToken(token: string): JsonSyntax {
  if (token[0] === '"' || token[0] === "'") {
    const escapes = token.includes("\\") ? token.replace(/\\\\/g, "") : "";
    if (/\\(?:[1-7]|0\d)/.test(escapes)) return "javascript";
    return token[0] === "'" || /\\[x0]/.test(escapes) ? "json5" : "json";
  }
  if (/^-?0[ob]/.test(token)) return "javascript";
  return /^-?\d[\d.eE+-]*$/.test(token) ? "json" : "json5";
}

export function syntaxOfRaw(text: string): JsonSyntax {
  return /^[+-]?(?:NaN|Infinity)$/.test(text) ? "json5" : "javascript";
}
