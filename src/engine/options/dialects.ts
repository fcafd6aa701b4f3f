import type { Dialect, Format } from "./types.ts";

export const DIALECT_NAMES: Record<Dialect, string> = {
  json: "JSON",
  jsonc: "JSONC",
  json5: "JSON5",
  jsonl: "JSON Lines",
  loose: "Loose",
  csv: "CSV",
  yaml: "YAML",
};

export const FORMAT_NAMES: Record<Format, string> = {
  json: "JSON",
  csv: "CSV",
  yaml: "YAML",
  typescript: "TypeScript",
  schema: "JSON Schema",
};

/** As it reads after "valid". */
export function describeDialect(dialect: Dialect): string {
  return dialect === "loose" ? "loose JSON" : DIALECT_NAMES[dialect];
}

/** Why a command that changes JSON text, such as Repair, leaves a foreign dialect alone. */
export function describeJsonOnly(command: string, dialect: Dialect): string {
  return `${command} is for JSON, and this is read as ${DIALECT_NAMES[dialect]}.`;
}
