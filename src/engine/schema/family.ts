/* The schemas that apply to one value together with a given one. */
import type { Located } from "../pieces/piece.ts";
import { FAILS, PASSES, type Schema } from "./schema.ts";

function closure(start: Schema, next: (schema: Schema) => Iterable<Schema | undefined>): Schema[] {
  const found = new Set([start]);
  for (const schema of found) for (const each of next(schema)) if (each) found.add(each);
  return [...found];
}

/** Itself, and all that it always brings in. */
export function certainFamily(schema: Schema): Schema[] {
  return closure(schema, ({ all }) => all);
}

/** Also those that apply to some values only, less the branches and conditions that `mayHold` rules out. */
export function wholeFamily(schema: Schema, mayHold = (_branch: Schema): boolean => true): Schema[] {
  return closure(schema, ({ all, choices, conditions }) => [
    ...all,
    ...choices.flatMap(({ branches }) => (branches.some(mayHold) ? branches.filter(mayHold) : branches)),
    ...conditions.flatMap(({ test, ifSo, ifNot }) => [mayHold(test) ? ifSo : undefined, ifNot]),
  ]);
}

/** All that apply to the value or to anything in it. */
export function reachOf(schema: Schema): Schema[] {
  return closure(schema, (each) => [
    ...each.inPlace,
    ...each.prefixItems,
    ...each.patterns.map((pattern) => pattern.schema),
    ...(each.keys?.declared.map((name) => each.keys?.get(name)?.schema) ?? []),
    ...[each.items, each.contains?.schema, each.unevaluatedItems],
    ...[each.additionalProperties, each.propertyNames, each.unevaluatedProperties],
  ]);
}

/** Choices inside choices are followed this far, to put a schema into words or to weigh it. */
export const CHOICE_DEPTH = 3;

/** The only values that it allows, if it lists them. */
export function literalsOf(schema: Schema, depth = CHOICE_DEPTH): Located[] | undefined {
  const family = certainFamily(schema);
  const [own] = family.flatMap(({ literals }) => literals);
  if (own || depth === 0) return own?.values;
  for (const { branches } of family.flatMap(({ choices }) => choices)) {
    const lists = branches.map((branch) => literalsOf(branch, depth - 1));
    if (lists.every((list) => list !== undefined)) return lists.flat();
  }
  return undefined;
}

/**
 * Those whose keywords count as having evaluated an entry, for `unevaluated*`. It yields each schema whose verdict on
 * the value it needs. Where the value fails anyway, all that it might have passed count, so no entry is blamed twice.
 */
export function* appliedFamily(start: Schema): Generator<Schema, Schema[], number> {
  const found = new Set([start]);
  for (const { all, choices, conditions } of found) {
    for (const each of all) found.add(each);
    for (const { branches } of choices) {
      const passed: Schema[] = [];
      for (const branch of branches) if ((yield branch) !== FAILS) passed.push(branch);
      for (const branch of passed.length > 0 ? passed : branches) found.add(branch);
    }
    for (const { test, ifSo, ifNot } of conditions) {
      const met = yield test;
      for (const each of [met !== FAILS && test, met !== FAILS && ifSo, met !== PASSES && ifNot])
        if (each) found.add(each);
    }
  }
  return [...found];
}

/** `family[0]` is the one that asks. */
export function evaluatesMember(family: Schema[], key: string): boolean {
  return family.some(
    ({ keys, patterns, additionalProperties, unevaluatedProperties }, at) =>
      keys?.get(key)?.schema ||
      additionalProperties ||
      (at > 0 && unevaluatedProperties) ||
      patterns.some(({ pattern }) => pattern.test(key)),
  );
}

/** How many items at the start are evaluated, and the schemas that evaluate a later one if it passes them. */
export function evaluatedItems(family: Schema[]): { count: number; tests: Schema[] } {
  const counts = family.map(({ items, prefixItems, unevaluatedItems }, at) =>
    items || (at > 0 && unevaluatedItems) ? Number.POSITIVE_INFINITY : prefixItems.length,
  );
  const tests = family.flatMap(({ contains }) => (contains?.evaluates ? contains.schema : []));
  return { count: counts.reduce((a, b) => Math.max(a, b)), tests };
}
