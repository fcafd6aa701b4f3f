/* What a comparison is asked, and what it answers. */
import { checkOptions, isRecord, OptionError } from "../options/resolve.ts";
import type { Dialect } from "../options/types.ts";

export interface Criteria {
  /** Arrays are multisets. */
  ignoreOrder: boolean;
  /** The key that pairs the records of two arrays. Null is automatic. */
  matchBy: string | null;
  /** JSONPaths to leave out of both sides. */
  ignore: string[];
  /** Key order and spelling count too. */
  exact: boolean;
}

export type CompareOptions = Partial<Criteria & { dialect: Dialect }>;

export const DEFAULT_CRITERIA: Criteria = { ignoreOrder: false, matchBy: null, ignore: [], exact: false };

export const KINDS = ["added", "removed", "changed", "moved"] as const;
export type Kind = (typeof KINDS)[number];

export interface Summary {
  counts: Record<Kind, number>;
  total: number;
  /** The keys that paired records. */
  keys: string[];
  /** A cap on the cost has made some alignment coarser. */
  isCoarse: boolean;
  /** Ways in which the sides differ that did not count. */
  overlooked: Record<"keyOrder" | "itemOrder" | "spelling", boolean>;
}

const isFlag = (value: unknown): boolean => typeof value === "boolean";
const CHECKS: Record<keyof Criteria, [allowed: string, test: (value: unknown) => boolean]> = {
  ignoreOrder: ["false or true", isFlag],
  matchBy: ["a key or null", (value) => value === null || typeof value === "string"],
  ignore: ["an array of JSONPaths", (value) => Array.isArray(value) && value.every((path) => typeof path === "string")],
  exact: ["false or true", isFlag],
};

/** `names` are the criteria that the caller may set. */
export function resolveCompareOptions(options: unknown, names: (keyof Criteria)[]): Criteria & { dialect: Dialect } {
  if (!isRecord(options)) throw new OptionError("The options must be an object.");
  const { dialect, ...rest } = options;
  const given = Object.entries(rest).filter(([, value]) => value !== undefined) as [keyof Criteria, unknown][];
  for (const [name, value] of given) {
    if (!names.includes(name))
      throw new OptionError(`Unknown option "${name}". The options are: ${["dialect", ...names].join(", ")}.`);
    const [allowed, test] = CHECKS[name];
    if (!test(value)) throw new OptionError(`Option "${name}" must be ${allowed}.`);
  }
  return { ...DEFAULT_CRITERIA, ...Object.fromEntries(given), dialect: checkOptions({ dialect }).dialect ?? "json" };
}
