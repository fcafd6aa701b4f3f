/* What a schema offers at a cursor: the keys or the values that could stand there, and what it says of them. */
import type { Context, Level } from "./context.ts";
import { certainFamily, literalsOf, wholeFamily } from "./family.ts";
import { ANY, KINDS } from "./kinds.ts";
import type { Schema } from "./schema.ts";
import { clipped, contentOf, describeKinds, listed } from "./words.ts";

const MOST_SUGGESTIONS = 2000;
const DESCRIBED_CHARACTERS = 1000;

export interface Suggestion {
  /** A key, or a value as JSON. */
  text: string;
  isKey: boolean;
  isRequired?: boolean;
  /** Its type in a few words. */
  detail?: string;
  description?: string;
}

/** False if the object has a member that the branch does not list, such as `"kind": "dog"` for a cat. */
function mayBeMeant(branch: Schema, { members }: Level): boolean {
  return certainFamily(branch).every(({ keys }) =>
    [...members].every(([key, text]) => {
      const own = text === undefined ? undefined : keys?.get(key)?.schema;
      return (own && literalsOf(own)?.some((value) => contentOf(value) === text)) !== false;
    }),
  );
}

function familyAt(schemas: Schema[], level?: Level): Schema[] {
  return [
    ...new Set(schemas.flatMap((schema) => wholeFamily(schema, level && ((branch) => mayBeMeant(branch, level))))),
  ];
}

/** Those of the entry that the last of `levels` is at. */
function schemasAt(root: Schema, levels: Level[]): Schema[] {
  let schemas = [root];
  for (const level of levels) {
    const { step } = level;
    const family = familyAt(schemas, level);
    schemas = family.flatMap((each) =>
      typeof step === "string" ? each.memberSchemas(step) : (each.itemSchema(step) ?? []),
    );
  }
  return schemas;
}

function descriptionOf(family: Schema[]): string | undefined {
  const texts = ["description", "title"].flatMap((keyword) => family.flatMap((each) => each.text(keyword) ?? []));
  return texts.length > 0 ? clipped(texts[0], DESCRIBED_CHARACTERS) : undefined;
}

function detailOf(family: Schema[]): string {
  const kinds = family.reduce((bits, { kinds }) => (kinds === ANY ? bits : bits | kinds), 0);
  return listed(describeKinds(kinds), "or").replace(/\ban? /g, "");
}

function keysAt(root: Schema, levels: Level[]): Suggestion[] {
  const level = levels[levels.length - 1];
  const outer = schemasAt(root, levels.slice(0, -1));
  const family = familyAt(outer, level);
  const required = (schemas: Schema[]): string[] => schemas.flatMap((each) => each.required.map(({ name }) => name));
  const certain = new Set(required(outer.flatMap(certainFamily)));
  const names = new Set([...family.flatMap(({ keys }) => keys?.declared ?? []), ...required(family)]);
  return [...names].slice(0, MOST_SUGGESTIONS).flatMap((text) => {
    const own = family.flatMap(({ keys }) => keys?.get(text)?.schema ?? []);
    if (level.members.has(text) || (own.length > 0 && own.every(({ possible }) => possible === 0))) return [];
    const detail = detailOf(familyAt(own));
    return {
      text,
      isKey: true,
      isRequired: certain.has(text),
      detail,
      description: descriptionOf(own.flatMap(certainFamily)),
    };
  });
}

function valuesAt(root: Schema, levels: Level[]): Suggestion[] {
  const family = familyAt(schemasAt(root, levels));
  const found = new Map<string, string | undefined>();
  for (const schema of family)
    for (const { keyword, values } of schema.literals)
      for (const { piece, node } of values.slice(0, MOST_SUGGESTIONS))
        if (!piece.index.isContainer(node))
          found.set(piece.index.text(node), keyword === "const" ? descriptionOf([schema]) : undefined);
  const kinds = family.reduce(
    (bits, { kinds, literals }) => (kinds === ANY || literals.length > 0 ? bits : bits | kinds),
    0,
  );
  const words = [...(kinds & KINDS.boolean ? ["true", "false"] : []), ...(kinds & KINDS.null ? ["null"] : [])];
  for (const word of words) if (!found.has(word)) found.set(word, undefined);
  return [...found].map(([text, description]) => ({ text, isKey: false, description }));
}

export function suggest(root: Schema, { levels, isKey, mayBeItem }: Context): Suggestion[] {
  if (!isKey) return valuesAt(root, levels);
  return [...keysAt(root, levels), ...(mayBeItem ? valuesAt(root, levels.slice(0, -1)) : [])];
}

/** Of the key or the value at the cursor. */
export function describeAt(root: Schema, { levels }: Context): string | undefined {
  return descriptionOf(schemasAt(root, levels).flatMap(certainFamily));
}
