import type { Options } from "../../../engine/options/types.ts";

export const PRESETS: Record<string, Options> = {
  Standard: {},
  Compact: { inlineLimit: 80 },
  // The records are the items of the root array, or of the arrays in a root object.
  "One record per line": { rules: [{ path: "$..[0:]", arrays: "inline", objects: "inline" }] },
  JavaScript: { quotes: "single", quoteKeys: "needed", inlineLimit: 60, padObjects: true },
  JSON5: { quoteKeys: "needed" },
  "JSON Lines": { jsonLines: true },
};
