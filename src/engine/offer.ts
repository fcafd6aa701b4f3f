import { ReadError } from "./diagnose.ts";
import type { Dialect } from "./options/types.ts";
import type { JsonError } from "./problem.ts";
import type { Source } from "./source.ts";
import { JSON5, JSONC, LOOSE } from "./tolerant/departures.ts";
import { readTolerantly } from "./tolerant/reader.ts";

const DIALECT_OF_LEVEL: Record<number, Dialect> = { [JSONC]: "jsonc", [JSON5]: "json5", [LOOSE]: "loose" };

/** The strictest other dialect in which the input is valid. */
export function findValidDialect(source: Source, dialect: Dialect, error: JsonError): Dialect | undefined {
  if (!(error instanceof ReadError)) return undefined;
  const other = dialect === "jsonl" ? "json" : "jsonl";
  if (!source.scanner(other === "jsonl").check(source.bytes).fault) return other;
  const { errors, neededLevel } = error.reading.found;
  const candidate = DIALECT_OF_LEVEL[neededLevel];
  // Another dialect would accept `"C:\Users"`, `0123` and `ture`, but not as what their writer meant.
  const isSlip = errors.every(({ code, guess }) => guess && code.startsWith("bad-"));
  if (!candidate || isSlip) return undefined;
  return readTolerantly(source.text(), candidate).found.errors.length === 0 ? candidate : undefined;
}
