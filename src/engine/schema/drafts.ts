/* The five drafts, and what differs between them. */

export const DRAFTS = ["4", "6", "7", "2019-09", "2020-12"] as const;

export type Draft = (typeof DRAFTS)[number];

const META_SCHEMA = /^https?:\/\/json-schema\.org\/(?:draft-0(\d)|draft\/(\d{4}-\d\d))\/(?:hyper-)?schema#?$/;

/** The name of the draft that a `$schema` stands for, which may be none of the five. */
export function draftNamedBy(uri: string): string | undefined {
  const [, number, date] = META_SCHEMA.exec(uri.trim()) ?? [];
  return number ?? date;
}

export function isDraft(name: unknown): name is Draft {
  return DRAFTS.some((draft) => draft === name);
}

export function isAtLeast(draft: Draft, least: Draft): boolean {
  return DRAFTS.indexOf(draft) >= DRAFTS.indexOf(least);
}

/** The keywords that came after draft 4, with the first draft that has each, and the last if it has gone. */
const LIVES: Record<string, [first: Draft, last?: Draft]> = {
  const: ["6"],
  contains: ["6"],
  propertyNames: ["6"],
  if: ["7"],
  dependentRequired: ["2019-09"],
  dependentSchemas: ["2019-09"],
  minContains: ["2019-09"],
  maxContains: ["2019-09"],
  unevaluatedItems: ["2019-09"],
  unevaluatedProperties: ["2019-09"],
  $anchor: ["2019-09"],
  $recursiveAnchor: ["2019-09", "2019-09"],
  $recursiveRef: ["2019-09", "2019-09"],
  additionalItems: ["4", "2019-09"],
  prefixItems: ["2020-12"],
  $dynamicAnchor: ["2020-12"],
  $dynamicRef: ["2020-12"],
};

export function hasKeyword(draft: Draft, keyword: string): boolean {
  if (!Object.hasOwn(LIVES, keyword)) return true;
  const [first, last = draft] = LIVES[keyword];
  return isAtLeast(draft, first) && isAtLeast(last, draft);
}

/** The keywords whose value is a schema or a list of them, and those whose value has one under each key. */
export const HOLDS_SCHEMAS: ReadonlySet<string> = new Set(
  `allOf anyOf oneOf not if then else items prefixItems additionalItems contains unevaluatedItems
  additionalProperties propertyNames unevaluatedProperties contentSchema`.split(/\s+/),
);
export const NAMES_SCHEMAS: ReadonlySet<string> = new Set(
  "properties patternProperties dependencies dependentSchemas $defs definitions".split(" "),
);

export function vocabularyOf(keyword: string, draft: Draft): string {
  if (keyword.startsWith("$") || keyword === "definitions" || keyword === "format") return "core";
  if (keyword.startsWith("unevaluated") && draft === "2020-12") return "unevaluated";
  return HOLDS_SCHEMAS.has(keyword) || NAMES_SCHEMAS.has(keyword) ? "applicator" : "validation";
}
