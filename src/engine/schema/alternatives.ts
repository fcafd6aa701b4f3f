/* For a value that fails every branch of `anyOf` or `oneOf`: the branch that was evidently meant, or one fault for all. */
import type { Located } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import { nearMiss } from "../text/near-miss.ts";
import { hasType, PATTERN_WORDS } from "./assertions.ts";
import { CHOICE_DEPTH, certainFamily, literalsOf, wholeFamily } from "./family.ts";
import { found, foundHidden, keysOf, kindAt, missingKey, notListed, sampleOf, spellAll } from "./faults.ts";
import { ANY, INTEGER, NUMBER, OBJECT } from "./kinds.ts";
import { type Choice, FAILS, type Schema } from "./schema.ts";
import type { Fault, Visit } from "./violations.ts";
import { describeKeys, describeKinds, hintAtLiteral, hintAtQuotes, listed, mismatch, quoted } from "./words.ts";

/** What a member says for a branch. A value that the branch fixes, such as `"kind": "cat"`, outweighs all else. */
const WEIGHTS = { fixed: 100, listed: 4, passes: 3, declared: 2, nearMiss: 1, stray: -1, missing: -1 };
/** Of an array, the items that are weighed. */
const WEIGHED_ITEMS = 5;
/** A fixed value is looked for this many keys down. */
const TAG_DEPTH = 3;

/** Undefined if that is not known at once. */
type Passes = (schema: Schema, value: Located) => boolean | undefined;

/** The branches, with those that are themselves only a choice replaced by their own. */
function leavesOf(branches: Schema[], depth = CHOICE_DEPTH): Schema[] {
  const leaves = branches.flatMap(({ same }) => {
    const { choices, inPlace, enters, assertions, literals, kinds } = same;
    const isPlain = enters === 0 && assertions.length + literals.length === 0 && kinds === ANY;
    const isOnlyChoice = isPlain && choices.length === 1 && inPlace.length === choices[0].branches.length;
    return isOnlyChoice && depth > 0 ? leavesOf(choices[0].branches, depth - 1) : same;
  });
  return [...new Set(leaves)];
}

function schemaOfKey(branch: Schema, key: string): Schema | undefined {
  const schemas = certainFamily(branch).flatMap(({ keys }) => keys?.get(key)?.schema ?? []);
  // A branch narrows what its base allows.
  const sizeOf = (schema: Schema): number => literalsOf(schema)?.length ?? Number.MAX_SAFE_INTEGER;
  return schemas.sort((a, b) => sizeOf(a) - sizeOf(b))[0];
}

function kindsOf(branch: Schema): number {
  const isWhole = certainFamily(branch).some(({ kinds }) => (kinds & (NUMBER | INTEGER)) === INTEGER);
  return isWhole ? (branch.possible & ~NUMBER) | INTEGER : branch.possible & ~INTEGER;
}

export class Alternatives {
  private readonly pieces: Pieces;
  private readonly passes: Passes;
  /** The branches that are being weighed. */
  private rivals: Schema[] = [];
  private readonly tags = new Map<string, boolean>();

  constructor(pieces: Pieces, passes: Passes) {
    this.pieces = pieces;
    this.passes = passes;
  }

  explain(schema: Schema, { keyword, branches }: Choice, at: Visit): Schema | Fault[] {
    // A nested `oneOf` can fail although a branch of it passes.
    const nested = leavesOf(branches);
    const leaves = nested.some((leaf) => this.passes(leaf, at)) ? branches : nested;
    const fitting = leaves.filter(({ possible }) => possible & kindAt(at));
    const open = fitting.filter((leaf) => !literalsOf(leaf));
    if (fitting.length === 1 && open.length === 1) return open[0];
    if (open.length === 0 || !at.piece.index.isContainer(at.node)) {
      const describe = (): string => describeAll(leaves, fitting, at);
      const describeHidden = (): string => describeAll(leaves, fitting, at, true);
      const isUnlisted = open.length < fitting.length;
      return [{ at, schema, keyword, detail: String(kindAt(at)), isUnlisted, describe, describeHidden }];
    }
    const unknown = kindAt(at) === OBJECT && open.length > 1 && this.unknownTag(schema, keyword, open, at);
    if (unknown) return [unknown];
    this.rivals = open;
    this.tags.clear();
    const weights = open.map((branch) => this.weigh(branch, at, CHOICE_DEPTH));
    const most = weights.reduce((a, b) => Math.max(a, b));
    const best = open.filter((_, number) => weights[number] === most);
    return (best.length > 1 && kindAt(at) === OBJECT && this.missingInAll(schema, keyword, best, at)) || best[0];
  }

  /** A key by which every branch is told apart, with a value that none of them has. */
  private unknownTag(schema: Schema, keyword: string, branches: Schema[], parent: Visit): Fault | undefined {
    for (const member of sampleOf(this.pieces, parent)) {
      const step = member.piece.index.key(member.node);
      const isUnknown = (branch: Schema): boolean => {
        const own = schemaOfKey(branch, step);
        return own !== undefined && literalsOf(own) !== undefined && this.passes(own, member) === false;
      };
      if (!branches.every(isUnknown)) continue;
      const lists = branches.map((branch) => literalsOf(schemaOfKey(branch, step) as Schema) as Located[]);
      if (lists.every((list) => String(spellAll(list)) === String(spellAll(lists[0])))) continue;
      return notListed(schema, keyword, () => lists.flat(), { ...member, parent, step, entry: schema });
    }
    return undefined;
  }

  /** A fixed value tells branches apart only if more than one of them has a key at its path. */
  private isTag(path: string[]): boolean {
    const within = (schemas: Schema[], key: string): Schema[] =>
      schemas.flatMap((schema) => wholeFamily(schema)).flatMap(({ keys }) => keys?.get(key)?.schema ?? []);
    const name = JSON.stringify(path);
    if (!this.tags.has(name))
      this.tags.set(name, this.rivals.filter((rival) => path.reduce(within, [rival]).length > 0).length !== 1);
    return this.tags.get(name) as boolean;
  }

  /** What the fixed values at `path` and below it say, as in `"meta": {"kind": "cat"}`. */
  private weighTags(schema: Schema, value: Located, path: string[]): number {
    if (literalsOf(schema)?.length === 1)
      return this.isTag(path) ? (this.passes(schema, value) === false ? -WEIGHTS.fixed : WEIGHTS.fixed) : 0;
    if (path.length === TAG_DEPTH || kindAt(value) !== OBJECT) return 0;
    let weight = 0;
    for (const member of sampleOf(this.pieces, value)) {
      const key = member.piece.index.key(member.node);
      const own = schemaOfKey(schema, key);
      if (own) weight += this.weighTags(own, member, [...path, key]);
    }
    return weight;
  }

  private weigh(branch: Schema, value: Located, depth: number): number {
    if ((branch.possible & kindAt(value)) === 0) return -WEIGHTS.fixed;
    if (depth === 0 || !value.piece.index.isContainer(value.node)) return 0;
    const family = certainFamily(branch);
    const best = ({ branches }: Choice): number =>
      branches.reduce((most, each) => Math.max(most, this.weigh(each, value, depth - 1)), Number.NEGATIVE_INFINITY);
    const own = kindAt(value) === OBJECT ? this.weighMembers(family, value) : this.weighItems(family, value, depth);
    return family.flatMap(({ choices }) => choices).reduce((sum, choice) => sum + best(choice), own);
  }

  private weighItems(family: Schema[], array: Located, depth: number): number {
    let weight = 0;
    for (const [number, item] of sampleOf(this.pieces, array).slice(0, WEIGHED_ITEMS).entries())
      for (const own of family.flatMap((each) => each.itemSchema(number) ?? []))
        weight += this.passes(own, item) ? WEIGHTS.fixed : this.weigh(own, item, depth - 1);
    return weight;
  }

  private weighMembers(family: Schema[], object: Located): number {
    const [branch] = family;
    const members = new Map(sampleOf(this.pieces, object).map((each) => [each.piece.index.key(each.node), each]));
    const missing = family.flatMap(({ required }) => required.flatMap(({ name }) => (members.has(name) ? [] : name)));
    // However many are missing, a key that is there says more.
    let weight = missing.length > 0 ? WEIGHTS.missing : 0;
    for (const [key, member] of members) {
      const own = schemaOfKey(branch, key);
      const [other] = own ? [] : family.flatMap((each) => each.memberSchemas(key));
      if (own) {
        const [passes, count] = [this.passes(own, member) !== false, literalsOf(own)?.length];
        weight +=
          this.weighTags(own, member, [key]) ||
          (passes ? (count ? WEIGHTS.listed : WEIGHTS.passes) : count ? WEIGHTS.nearMiss : WEIGHTS.declared);
      } else if (family.some(({ keys }) => keys?.get(key))) weight += WEIGHTS.passes;
      else if (nearMiss(key, missing) !== undefined) weight += WEIGHTS.nearMiss;
      else if (other) weight += this.passes(other, member) === false ? WEIGHTS.stray : WEIGHTS.nearMiss;
    }
    return weight;
  }

  /** Where nothing speaks for one branch, it is the keys that would tell them apart that are missing. */
  private missingInAll(schema: Schema, keyword: string, branches: Schema[], at: Visit): Fault[] | undefined {
    const present = new Set(keysOf(this.pieces, at));
    const lists = branches.map((branch) => [
      ...new Set(
        certainFamily(branch).flatMap(({ required }) =>
          required.flatMap(({ name }) => (present.has(name) ? [] : name)),
        ),
      ),
    ]);
    if (lists.some((list) => list.length === 0)) return undefined;
    const common = lists[0].filter((name) => lists.every((list) => list.includes(name)));
    const ownerOf = (name: string): Schema =>
      certainFamily(branches[0]).find(({ keys }) => keys?.get(name)?.isRequired) as Schema;
    if (common.length > 0) return common.map((name) => missingKey(this.pieces, ownerOf(name), name, at));
    const describe = (): string =>
      lists.every((list) => list.length === 1)
        ? `One of the keys ${listed([...new Set(lists.flat())].map(quoted), "or")} is required, and none is there.`
        : `Keys are missing. Expected ${listed(lists.map(describeKeys), "or")}.`;
    return [{ at, schema, keyword, describe, describeHidden: describe }];
  }
}

/** The first thing that a branch of the right type wants and does not get. */
function demandOf(branch: Schema, at: Visit): string {
  const { index } = at.piece;
  for (const each of certainFamily(branch)) {
    if (!hasType(each, index, at.node)) return listed(describeKinds(each.kinds), "or");
    const unmet = each.assertions.find(({ kinds, holds }) => kinds === kindAt(at) && !holds(index, at.node));
    if (unmet) return unmet.expected;
  }
  return branch.text("title") ?? "what another alternative allows";
}

function describeAll(leaves: Schema[], fitting: Schema[], at: Visit, isHidden = false): string {
  const literals = leaves.flatMap((leaf) => literalsOf(leaf) ?? []);
  const open = leaves.filter((leaf) => !literalsOf(leaf));
  const kinds = open.filter((leaf) => !fitting.includes(leaf)).reduce((bits, leaf) => bits | kindsOf(leaf), 0);
  const demands = open.filter((leaf) => fitting.includes(leaf)).map((leaf) => demandOf(leaf, at));
  // Beside a list of values, a pattern is nearly always the same values in any case.
  const others = demands.filter((demand) => literals.length < 3 || !demand.startsWith(PATTERN_WORDS));
  const all = [...new Set([...others, ...spellAll(literals), ...describeKinds(kinds)])];
  const expected = all.toSorted((a, b) => Number(a === "null") - Number(b === "null"));
  if (expected.length === 0) return "The schema allows no value here.";
  if (isHidden) return mismatch(listed(expected, "or"), foundHidden(at));
  const hint = hintAtLiteral(at, literals) || hintAtQuotes(at, kinds);
  return mismatch(listed(expected, "or"), found(at, fitting.length === 0), hint);
}

/** For a `oneOf` that several branches pass. `verdicts` has one for each branch. */
export function ambiguous(schema: Schema, { keyword, branches }: Choice, verdicts: number[], at: Visit): Fault {
  const describe = (): string => {
    const passed = branches.filter((_, number) => verdicts[number] !== FAILS);
    const keys = passed.map(({ same }) => (same.keys?.declared.length === 0 ? same.required : []));
    if (kindAt(at) === OBJECT && keys.every((list) => list.length === 1))
      return `Only one of ${describeKeys(keys.map(([{ name }]) => name))} may be there.`;
    const names = passed.map((branch) => {
      const name = branch.text("title") ?? branch.same.text("title") ?? branch.text("$ref")?.replace(/.*\//, "");
      return name === undefined ? `alternative ${branches.indexOf(branch) + 1}` : quoted(name);
    });
    return `Exactly one alternative must match, but ${passed.length} do: ${listed(names, "and")}.`;
  };
  return { at, schema, keyword, detail: "several", describe, describeHidden: describe };
}

/** For a string that several branches would pass but for their `format`. */
export function inNoFormat(schema: Schema, branches: Schema[], at: Visit): Fault {
  const expected = (): string => listed([...new Set(leavesOf(branches).map((each) => demandOf(each, at)))], "or");
  const describe = (): string => mismatch(expected(), found(at));
  const describeHidden = (): string => mismatch(expected(), foundHidden(at));
  return { at, schema, keyword: "format", isWarning: true, describe, describeHidden };
}
