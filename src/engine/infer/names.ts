/* Names the objects of a type after their keys. */
import pluralize from "pluralize";
import type { Model, Type, Use } from "./model.ts";

/** A type of one of these names would hide JavaScript's own. */
const TAKEN =
  "Root Array Boolean Date Error Function JSON Map Math Number Object Partial Promise Record RegExp Set String Symbol";
const LONGEST_KEY = 60;
/** `Datum` and `Medium` would puzzle a reader. */
const STAYS_PLURAL = /^(?:(?:meta)?data|media)$/i;

/** The library would make `Cooky` and `Cach` of them. */
const LOSES_ONLY_S = /(?:cookie|cache|calorie|selfie|niche|base|cause|lease|uri|api|sku|cpu|gpu|menu)s$/i;

function wordsOf(key: string): string[] {
  const words =
    key.slice(0, LONGEST_KEY).match(/\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[\p{Ll}\p{Lo}]+\d*|\d+/gu) ?? [];
  // TypeScript's tables of letters lag behind the browser's, but agree on the basic plane.
  const usable = words.filter((word) => /^[\p{ID_Continue}]+$/u.test(word) && !/[^\0-\ud7ff]/.test(word));
  return usable.map((word) => word[0].toUpperCase() + word.slice(1).toLowerCase());
}

function wordsFor({ key, within, outer }: Use): string[] {
  // `200` in `responses` is a `Response200`.
  const lead = /^\d+$/.test(key ?? "") && outer?.key ? wordsFor({ key: outer.key, within: "record" }) : [];
  const words = key === undefined ? ["Root"] : [...lead, ...wordsOf(key)];
  const last = words.at(-1) ?? "";
  if (within === undefined) return words;
  const singular = STAYS_PLURAL.test(last)
    ? last
    : LOSES_ONLY_S.test(last)
      ? last.slice(0, -1)
      : pluralize.singular(last);
  return singular && singular !== last
    ? [...words.slice(0, -1), singular]
    : [...words, within === "array" ? "Item" : "Value"];
}

/** `small` and `large` in `sizes` are each a `Size`. */
function nameFromOuter(uses: Use[]): string | undefined {
  const [{ outer }] = uses;
  if (outer?.key === undefined || outer.within || uses.some((use) => use.outer?.key !== outer.key)) return undefined;
  return wordsFor({ ...outer, within: "record" }).join("");
}

/** `billingAddress` and `shippingAddress` give `Address`. With nothing in common, `author` and `tags` give `AuthorOrTag`. */
function nameOf(model: Model): string {
  const named = model.uses.filter(({ key }) => key !== undefined);
  const uses = named.length > 0 ? named : model.uses;
  const [first, ...others] = uses.map(wordsFor);
  let shared = 0;
  while (shared < first.length && others.every((words) => words.at(-1 - shared) === first.at(-1 - shared))) shared++;
  const common = first.slice(first.length - shared).join("");
  const distinct = [...new Set([first, ...others].map((words) => words.join("")))];
  const fromOuter = distinct.length > 1 ? nameFromOuter(uses) : undefined;
  const fallback =
    fromOuter?.endsWith("Value") === false ? fromOuter : distinct.slice(0, distinct.length > 3 ? 1 : 3).join("Or");
  const name = /^(?:|Item|Value|\d.*)$/.test(common) ? fallback : common;
  return /^\p{L}/u.test(name) ? name : `Item${name}`;
}

function modelsIn({ parts }: Type): Model[] {
  return parts.flatMap((part) => ("model" in part ? part.model : "of" in part ? modelsIn(part.of) : []));
}

/** The object that the root is, if it is only that. */
export function rootModelOf({ parts: [only, other] }: Type): Model | undefined {
  return only?.kind === "object" && !other ? only.model : undefined;
}

/** In the order of first use. A name that is taken gets that of its parent before it, or else a number. */
export function nameModels(root: Type): Map<Model, string> {
  const names = new Map<Model, string>();
  const counts = new Map(TAKEN.split(" ").map((name) => [name, 1]));
  const choose = (own: string, parent: string): string => {
    const stem = counts.has(own) && !own.startsWith(parent) && parent.length < LONGEST_KEY ? parent + own : own;
    let name = stem;
    while (counts.has(name)) name = stem + counts.set(stem, (counts.get(stem) as number) + 1).get(stem);
    counts.set(name, 1);
    return name;
  };
  const visit = (type: Type, parent: string): void => {
    for (const model of modelsIn(type)) {
      if (names.has(model)) continue;
      const name = model === rootModelOf(root) ? "Root" : choose(nameOf(model), parent);
      names.set(model, name);
      for (const field of model.fields) visit(field.type, name);
    }
  };
  visit(root, "Root");
  return names;
}
