import { formatBytes, formatCount, KB, MB } from "../../limits.ts";
import { JsonError, wholeInputProblem } from "../../problem.ts";

export const YAML_LIMITS = {
  /** The parser takes the text whole, and copies it. */
  yamlBytes: 128 * MB,
  /** The parser's events take up to 250 bytes for an entry, however short its text. */
  yamlEntries: 5_000_000,
  /** The parser recurses, and a worker's stack is smaller than a page's. */
  yamlDepth: 500,
  /** What aliases may make of any input, how much more for each of its bytes, and the most, since it is held. */
  aliasFreeBytes: 16 * MB,
  aliasGrowth: 1000,
  aliasBytes: 512 * MB,
  /** Each is looked at even if another key overrides it, so the size of the result does not bound the work. */
  mergedKeys: 20_000_000,
  /** A key inside such a key is escaped again, which doubles its backslashes at each level. */
  complexKeyBytes: 64 * KB,
  /** The repeated keys of a long object are held, to find names that are free. */
  renamedKeys: 5_000_000,
} as const;

export const YAML_LIMIT_MESSAGES = {
  yamlBytes: `YAML input has a limit of ${formatBytes(YAML_LIMITS.yamlBytes)}.`,
  yamlEntries: `YAML input has a limit of ${formatCount(YAML_LIMITS.yamlEntries)} keys and items, counted by their punctuation.`,
  yamlDepth: `Nesting is deeper than the limit of ${formatCount(YAML_LIMITS.yamlDepth)} levels for YAML input.`,
  aliasBytes: `The aliases expand past the limit: ${formatBytes(YAML_LIMITS.aliasFreeBytes)} plus ${formatCount(YAML_LIMITS.aliasGrowth)} times the size of the input, and ${formatBytes(YAML_LIMITS.aliasBytes)} at most.`,
  mergedKeys: `The merges (<<) take more than the limit of ${formatCount(YAML_LIMITS.mergedKeys)} keys.`,
  complexKeyBytes: `A list or mapping that is used as a key is over the limit of ${formatBytes(YAML_LIMITS.complexKeyBytes)}.`,
  renamedKeys: `Writing YAML has a limit of ${formatCount(YAML_LIMITS.renamedKeys)} duplicate keys in large objects.`,
} as const;

export function yamlLimitError(limit: keyof typeof YAML_LIMIT_MESSAGES): JsonError {
  return new JsonError([wholeInputProblem("limit", YAML_LIMIT_MESSAGES[limit])]);
}
