/* Each way in which a value can fail, in plain words: what was expected, what was found, and the near miss. */
import { plural } from "../limits.ts";
import type { Located } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import { nearMiss } from "../text/near-miss.ts";
import { typeOf } from "../text/value-type.ts";
import { certainFamily, literalsOf, wholeFamily } from "./family.ts";
import { ANY, KIND_OF_BYTE, NUMBER } from "./kinds.ts";
import type { Repeat } from "./repeats.ts";
import { type Assertion, type Bounds, DOUBTED, type Schema } from "./schema.ts";
import type { Fault, Visit } from "./violations.ts";
import * as words from "./words.ts";

const { describeKeys, didYouMean, listed, mismatch, quoted } = words;

/** Of a larger container, only this many entries are looked at to word a message. */
const SAMPLED_ENTRIES = 200;

export function kindAt({ piece, node }: Located): number {
  return KIND_OF_BYTE[piece.index.firstByte[node]];
}

export function sampleOf(pieces: Pieces, container: Located): Located[] {
  const entries: Located[] = [];
  for (const entry of pieces.entriesOf(container)) if (entries.push(entry) === SAMPLED_ENTRIES) break;
  return entries;
}

export function keysOf(pieces: Pieces, object: Located, showsKey = (_member: Located) => true): string[] {
  return sampleOf(pieces, object)
    .filter(showsKey)
    .map(({ piece, node }) => piece.index.key(node));
}

export function spellAll(values: Located[]): string[] {
  return [...new Set(values.map(({ piece, node }) => words.spell(piece.index, node)))];
}

export function found(at: Visit, isTyped = false): string {
  return at.keyOf ? `the key ${quoted(String(at.step))}` : words.describeValue(at, isTyped);
}

/** `found`, with none of the text. */
export function foundHidden({ piece: { index }, node, keyOf }: Visit): string {
  const type = typeOf(index.firstByte[node]);
  if (index.isContainer(node)) return `an ${type}`;
  return `a hidden ${keyOf ? "key" : type === "string" || type === "number" ? type : "value"}`;
}

function declaredIn(family: Schema[]): string[] {
  return [...new Set(family.flatMap(({ keys }) => keys?.declared ?? []))];
}

export function wrongType(schema: Schema, at: Visit): Fault {
  const [literals] = schema.literals;
  const detail = String(kindAt(at));
  if (literals?.values.length)
    return { ...notListed(schema, "type", () => literals.values, at), detail, isUnlisted: false };
  const expected = (): string => listed(words.describeKinds(schema.kinds), "or");
  const describe = (): string => {
    const isFraction = kindAt(at) === NUMBER && (schema.possible & NUMBER) !== 0;
    return mismatch(expected(), found(at, !isFraction), isFraction ? "" : words.hintAtQuotes(at, schema.kinds));
  };
  return { at, schema, keyword: "type", detail, describe, describeHidden: () => mismatch(expected(), foundHidden(at)) };
}

export function notListed(schema: Schema, keyword: string, allowed: () => Located[], at: Visit): Fault {
  const against = (own: string, hint = ""): string =>
    allowed().length === 0
      ? "No value is allowed here: the schema's list of them is empty."
      : mismatch(listed(spellAll(allowed()), "or"), own, hint);
  const describe = (): string => {
    const values = allowed();
    const isAlike = values.some((value) => kindAt(value) === kindAt(at));
    const isShown = isAlike && at.piece.index.isContainer(at.node) && at.node !== at.piece.stub;
    const own = isShown ? words.spell(at.piece.index, at.node) : found(at, !isAlike);
    return against(own, values.length > 1 ? words.hintAtLiteral(at, values) : words.hintAtDifference(at, values));
  };
  return { at, schema, keyword, isUnlisted: true, describe, describeHidden: () => against(foundHidden(at)) };
}

export function unmet(schema: Schema, assertion: Assertion, at: Visit): Fault {
  const { keyword, expected, otherwise } = assertion;
  const describe = (): string => mismatch(expected, assertion.found?.(at.piece.index, at.node) ?? found(at));
  const describeHidden = (): string => mismatch(expected, foundHidden(at));
  return { at, schema, keyword, isWarning: otherwise === DOUBTED, describe, describeHidden };
}

export function miscounted(schema: Schema, noun: "item" | "key", bounds: Bounds, count: number, at: Visit): Fault {
  const keyword = `${count < bounds.least ? "min" : "max"}${noun === "item" ? "Items" : "Properties"}`;
  const describe = (): string =>
    mismatch(words.describeBounds(bounds, count, noun), count === 0 ? "none" : String(count));
  return { at, schema, keyword, describe, describeHidden: describe };
}

/** What a schema allows in a few words, if it is that simple. */
function summarise(schema: Schema): string | undefined {
  const literals = literalsOf(schema);
  if (literals) return listed(spellAll(literals), "or");
  const family = certainFamily(schema);
  if (family.some(({ enters, inPlace, all }) => enters !== 0 || inPlace.length > all.length)) return undefined;
  const kinds = family.find((each) => each.kinds !== ANY)?.kinds ?? 0;
  const demands = listed(
    family.flatMap(({ assertions }) => assertions.map(({ expected }) => expected)),
    "and",
  );
  const type = listed(words.describeKinds(kinds), "or");
  return (type && demands ? `${type} (${demands})` : type || demands) || undefined;
}

export function miscontained(schema: Schema, contains: Bounds & { schema: Schema }, count: number, at: Visit): Fault {
  const keyword = count > contains.most ? "maxContains" : contains.least > 1 ? "minContains" : "contains";
  const describe = (): string => {
    const wanted = summarise(contains.schema);
    const expected = `${words.describeBounds(contains, count, "item")} to ${wanted ? `be ${wanted}` : 'match "contains"'}`;
    return mismatch(expected, count === 0 ? "none" : String(count));
  };
  return { at, schema, keyword, describe, describeHidden: describe };
}

export function repeated(schema: Schema, { earlier }: Repeat, isLast: boolean, at: Visit): Fault {
  const about = (item: string): string =>
    `Expected unique items, but ${item} is also at index ${earlier}.${isLast ? " Later repeats in this array are not listed." : ""}`;
  const describe = (): string => about(at.piece.index.isContainer(at.node) ? "this one" : found(at));
  return { at, schema, keyword: "uniqueItems", describe, describeHidden: () => about("this one") };
}

export function missingKey(pieces: Pieces, schema: Schema, name: string, at: Visit): Fault {
  const { dependency } = schema;
  const describe = (showsKey?: (member: Located) => boolean): string => {
    const declared = new Set(declaredIn(wholeFamily(at.entry)));
    const strays = keysOf(pieces, at, showsKey).filter((key) => !declared.has(key) && !schema.keys?.get(key));
    const near = nearMiss(name, strays);
    const hint = near === undefined ? "" : ` Did you mean ${quoted(name)} instead of ${quoted(near)}?`;
    if (!dependency) return `The required key ${quoted(name)} is missing.${hint}`;
    return `The key ${quoted(name)} is missing, and is required when ${quoted(dependency.key)} is there.${hint}`;
  };
  return { at, schema, keyword: dependency?.keyword ?? "required", detail: name, describe, describeHidden: describe };
}

function describeUnknownKey(pieces: Pieces, owner: Schema, { holder }: Schema, key: string, object: Visit): string {
  const family = holder === "additionalProperties" ? [owner] : wholeFamily(owner);
  const [declared, present] = [declaredIn(family), new Set(keysOf(pieces, object))];
  const start = `The key ${quoted(key)} is not allowed here.`;
  if (declared.includes(key)) return `${start} It belongs to an alternative that does not apply to this object.`;
  const absent = declared.filter((name) => !present.has(name));
  const near = nearMiss(key, absent);
  const patterns = family.flatMap(({ patterns }) =>
    patterns.map(({ pattern }) => `a key that matches ${words.clipped(pattern.source)}`),
  );
  const allowed = [...declared.map(quoted), ...patterns];
  return (
    start + (near !== undefined || allowed.length === 0 ? didYouMean(near) : ` Expected ${listed(allowed, "or")}.`)
  );
}

/** For the schema `false`. `owner` is the one that gave it to this entry. */
export function forbidden(pieces: Pieces, schema: Schema, owner: Schema | undefined, at: Visit): Fault {
  const { holder } = schema;
  const { step, parent } = at;
  const isMember = parent !== undefined && typeof step === "string";
  const describe = (): string => {
    if (isMember && owner && /^(?:additional|unevaluated)Properties$/.test(holder))
      return describeUnknownKey(pieces, owner, schema, step, parent);
    if (isMember) return `The key ${quoted(step)} is not allowed here.`;
    if (owner?.items === schema)
      return `This item is one too many: the array may have ${plural(owner.prefixItems.length, "item")}.`;
    return parent ? "This item is not allowed here." : "The schema allows no value here.";
  };
  const describeHidden: Fault["describeHidden"] = (showsKey) =>
    isMember && !showsKey(at.keyOf ?? at) ? "This key is not allowed here." : describe();
  return { at, schema, keyword: holder, detail: isMember ? step : "", describe, describeHidden };
}

export function ruledOut(schema: Schema, not: Schema, at: Visit): Fault {
  const about = (own: string): string => {
    const keys = at.piece.index.isObject(at.node) && not.same.keys?.declared.length === 0 ? not.same.required : [];
    if (keys.length > 0)
      return `This object must not have ${describeKeys(keys.map(({ name }) => name))}${keys.length > 1 ? " together" : ""}.`;
    const summary = summarise(not);
    if (summary) return mismatch(`anything but ${summary}`, own);
    return `The schema rules this out: ${own} here must not match its "not".`;
  };
  return { at, schema, keyword: "not", describe: () => about(found(at)), describeHidden: () => about(foundHidden(at)) };
}
