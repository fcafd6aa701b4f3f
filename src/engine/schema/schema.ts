/* A schema as it is applied: every reference is resolved, and the drafts no longer differ. */
import type { SpanIndex } from "../spans/span-index.ts";
import type { SchemaFile } from "./file.ts";
import type { Key, KeyTable } from "./key-table.ts";
import { ANY } from "./kinds.ts";
import type { Literals } from "./literals.ts";
import type { Pattern } from "./pattern.ts";

/* What a value comes to. `&` gives the worse of two. A doubt is a wrong `format`, which fails nothing. */
export const FAILS = 0;
export const DOUBTED = 1;
export const PASSES = 3;

/** A keyword that needs nothing but the value itself. */
export interface Assertion {
  keyword: string;
  /** The types that it is about. */
  kinds: number;
  holds(index: SpanIndex, node: number): boolean;
  /** What a value for which it does not hold comes to. */
  otherwise: number;
  /** To follow "Expected", and to follow "but found" if the value alone does not show the fault. */
  expected: string;
  found?(index: SpanIndex, node: number): string;
}

export interface Bounds {
  least: number;
  most: number;
}

export interface Choice {
  keyword: "anyOf" | "oneOf";
  branches: Schema[];
}

/** `if`, and each dependency too: if the object has this key, then that. */
export interface Condition {
  test: Schema;
  ifSo: Schema | undefined;
  ifNot: Schema | undefined;
}

export const UNBOUNDED: Bounds = { least: 0, most: Number.POSITIVE_INFINITY };

export function isWithin({ least, most }: Bounds, count: number): boolean {
  return count >= least && count <= most;
}

/** Shared by all the schemas that have none of something, so it is replaced and never added to. */
const NONE: readonly never[] = [];

export class Schema {
  readonly id: number;
  readonly file: SchemaFile;
  readonly node: number;
  /** The keyword that it stands under, which is to blame if it is `false`. */
  holder = "not";
  /** With no type at all, it is `false`. */
  kinds = ANY;
  /** In draft 4, `1.0` is no integer. */
  goesBySpelling = false;
  literals: readonly Literals[] = NONE;
  assertions: readonly Assertion[] = NONE;

  prefixItems: readonly Schema[] = NONE;
  items: Schema | undefined = undefined;
  itemCount = UNBOUNDED;
  uniqueItems = false;
  contains: (Bounds & { schema: Schema; evaluates: boolean }) | undefined = undefined;
  unevaluatedItems: Schema | undefined = undefined;

  keys: KeyTable<Schema> | undefined = undefined;
  required: readonly Key<Schema>[] = NONE;
  /** For the keys that a dependency requires: its keyword, and the key that calls for them. */
  dependency: { keyword: string; key: string } | undefined = undefined;
  patterns: readonly { pattern: Pattern; schema: Schema }[] = NONE;
  additionalProperties: Schema | undefined = undefined;
  propertyNames: Schema | undefined = undefined;
  memberCount = UNBOUNDED;
  unevaluatedProperties: Schema | undefined = undefined;

  /** Those of `allOf` and of the references. */
  all: readonly Schema[] = NONE;
  choices: readonly Choice[] = NONE;
  not: Schema | undefined = undefined;
  conditions: readonly Condition[] = NONE;

  /* The rest is worked out once all schemas have been read. */
  /** The one that does all of its work, if it is only a reference. */
  same: Schema = this;
  /** The types whose values all pass, those of which some may, and those whose entries it looks at. */
  sure = 0;
  possible = ANY;
  enters = 0;
  /** It has others for the value itself. */
  isCompound = false;
  /** It may apply several schemas to one value, and several schemas may lead to it. Both make work repeat. */
  isFork = false;
  uses = 0;

  constructor(id: number, file: SchemaFile, node: number) {
    this.id = id;
    this.file = file;
    this.node = node;
  }

  /** Those that apply to the value itself. */
  get inPlace(): Schema[] {
    const conditional = this.conditions.flatMap(({ test, ifSo, ifNot }) => [test, ifSo, ifNot]);
    const others = [this.not, ...conditional].filter((each) => each !== undefined);
    return [...this.all, ...this.choices.flatMap(({ branches }) => branches), ...others];
  }

  itemSchema(number: number): Schema | undefined {
    return number < this.prefixItems.length ? this.prefixItems[number] : this.items;
  }

  /** Those for the member with this key, but for `unevaluatedProperties`. */
  memberSchemas(key: string): Schema[] {
    const matching = this.patterns.filter(({ pattern }) => pattern.test(key)).map(({ schema }) => schema);
    const own = this.keys?.get(key)?.schema ?? (matching.length > 0 ? undefined : this.additionalProperties);
    return own ? [own, ...matching] : matching;
  }

  /** An annotation, such as `description`. */
  text(keyword: string): string | undefined {
    return this.file.string(this.file.entry(this.node, keyword));
  }
}
