/* Works out what follows from each schema and those that it applies to the same value. */
import { ANY, ARRAY, INTEGER, NUMBER, OBJECT } from "./kinds.ts";
import { type Schema, UNBOUNDED } from "./schema.ts";

function withIntegers(kinds: number): number {
  return kinds & NUMBER ? kinds | INTEGER : kinds;
}

/** Those in `inPlace` have been settled. */
function derive(schema: Schema, inPlace: Schema[]): void {
  const { kinds, literals, assertions, all, choices, contains, patterns } = schema;
  const isAboutItems = schema.items || schema.prefixItems.length > 0 || contains || schema.uniqueItems;
  const isAboutMembers = schema.keys || patterns.length > 0 || schema.additionalProperties || schema.propertyNames;
  if (isAboutItems || schema.unevaluatedItems || schema.itemCount !== UNBOUNDED) schema.enters |= ARRAY;
  if (isAboutMembers || schema.unevaluatedProperties || schema.memberCount !== UNBOUNDED) schema.enters |= OBJECT;
  schema.isCompound = inPlace.length > 0;

  const examined = assertions.reduce((bits, each) => bits | each.kinds, literals.length > 0 ? ANY : schema.enters);
  let sure = schema.not || schema.conditions.length > 0 ? 0 : kinds & ~withIntegers(examined);
  let possible = literals.reduce((bits, each) => bits & each.kinds, kinds & INTEGER ? kinds | NUMBER : kinds);
  for (const each of all) [sure, possible] = [sure & each.sure, possible & each.possible];
  for (const { keyword, branches } of choices) {
    let [once, twice, anySure] = [0, 0, 0];
    for (const each of branches)
      [once, twice, anySure] = [once | each.possible, twice | (once & each.possible), anySure | each.sure];
    [sure, possible] = [sure & anySure & (keyword === "oneOf" ? ~withIntegers(twice) : ANY), possible & once];
  }
  [schema.sure, schema.possible] = [sure, possible];

  if (kinds === ANY && examined === 0 && all.length === 1 && inPlace.length === 1) {
    schema.same = all[0].same;
    schema.same.uses += schema.uses - 1;
  } else schema.isFork = schema.isCompound || patterns.length > 0 || contains !== undefined;
}

/** Returns a schema that would apply itself to the same value for ever, if there is one. */
export function settle(schemas: Schema[]): Schema | undefined {
  const [NEW, OPEN, DONE] = [0, 1, 2];
  const states = new Uint8Array(schemas.length);
  const open: { schema: Schema; inPlace: Schema[]; at: number }[] = [];
  const enter = (schema: Schema): void => {
    states[schema.id] = OPEN;
    open.push({ schema, inPlace: schema.inPlace, at: 0 });
  };
  for (const start of schemas) {
    if (states[start.id] === NEW) enter(start);
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const next = top.inPlace[top.at++];
      if (!next) {
        derive(top.schema, top.inPlace);
        states[top.schema.id] = DONE;
        open.pop();
      } else if (states[next.id] === OPEN) return top.schema;
      else if (states[next.id] === NEW) enter(next);
    }
  }
  return undefined;
}
