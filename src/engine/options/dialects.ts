import type { Dialect } from "./types.ts";

export const DIALECT_NAMES: Record<Dialect, string> = {
  json: "JSON",
  jsonc: "JSONC",
  json5: "JSON5",
  jsonl: "JSON Lines",
  loose: "Loose",
};

/** As it reads after "valid". */
export function describeDialect(dialect: Dialect): string {
  return dialect === "loose" ? "loose JSON" : DIALECT_NAMES[dialect];
}
