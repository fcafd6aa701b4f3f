/* What each keyword makes of a schema, and what its value must be. Any other keyword is ignored. */
import { compareNumbers, isWhole } from "../exact/numbers.ts";
import { nearMiss } from "../text/near-miss.ts";
import { typeOf, type ValueType } from "../text/value-type.ts";
import { bound, formatted, length, matching, multiple } from "./assertions.ts";
import type { Draft } from "./drafts.ts";
import { KeyTable } from "./key-table.ts";
import { KINDS } from "./kinds.ts";
import { Literals } from "./literals.ts";
import { compilePattern, type Pattern } from "./pattern.ts";
import type { Assertion, Choice, Schema } from "./schema.ts";
import { describeValue, didYouMean, listed, mismatch, quoted } from "./words.ts";

/** The schema that is being read, and the ways to others. */
export interface Reading {
  schema: Schema;
  draft: Draft;
  /** The keywords that it has and that count in its draft. */
  members: Map<string, number>;
  subschema(node: number, keyword: string): Schema;
  /** One that no text stands for. */
  blank(node: number): Schema;
  refer(node: number, isDynamic: boolean): void;
  /** Notes a definition, which is only checked unless something refers to it. */
  define(node: number): void;
}

/** A fault in a keyword's value. */
export class BadKeyword extends Error {
  readonly node: number;

  constructor(node: number, message: string) {
    super(message);
    this.node = node;
  }
}

type Read = (reading: Reading, node: number, keyword: string) => void;

/** What other languages call the types. */
const OTHER_NAMES = new Map(
  Object.entries({
    integer: "int long",
    number: "float double decimal",
    boolean: "bool",
    string: "str text",
    array: "list",
    object: "dict map",
  }).flatMap(([type, names]) => names.split(" ").map((name) => [name, type])),
);

function typeAt({ schema }: Reading, node: number): ValueType {
  return typeOf(schema.file.index.firstByte[node]);
}

function refuse({ schema }: Reading, node: number, expected: string, hint = ""): never {
  throw new BadKeyword(node, mismatch(expected, describeValue(schema.file.at(node), true), hint));
}

function text(reading: Reading, node: number, expected = "a string"): string {
  return reading.schema.file.string(node) ?? refuse(reading, node, expected);
}

function numeral(reading: Reading, node: number, expected = "a number", hint = ""): string {
  return typeAt(reading, node) === "number"
    ? reading.schema.file.index.text(node)
    : refuse(reading, node, expected, hint);
}

function count(reading: Reading, node: number): number {
  const expected = "a whole number that is not negative";
  const value = numeral(reading, node, expected);
  return isWhole(value) && Number(value) >= 0 ? Number(value) : refuse(reading, node, expected);
}

function flag(reading: Reading, node: number): boolean {
  return typeAt(reading, node) === "boolean"
    ? reading.schema.file.isTrue(node)
    : refuse(reading, node, "true or false");
}

function items(reading: Reading, node: number, expected: string, hint = ""): number[] {
  return typeAt(reading, node) === "array"
    ? reading.schema.file.index.children(node)
    : refuse(reading, node, expected, hint);
}

function members(
  reading: Reading,
  node: number,
  expected = "an object with a schema for each key",
): [string, number][] {
  return typeAt(reading, node) === "object" ? [...reading.schema.file.members(node)] : refuse(reading, node, expected);
}

function schemas(reading: Reading, node: number, keyword: string): Schema[] {
  const nodes = items(reading, node, "an array of schemas");
  if (nodes.length === 0 && keyword.endsWith("Of"))
    throw new BadKeyword(node, `"${keyword}" needs at least one schema.`);
  return nodes.map((each) => reading.subschema(each, keyword));
}

function pattern(source: string, node: number): Pattern {
  try {
    return compilePattern(source);
  } catch (error) {
    const reason = (error as Error).message.replace(/^.*: /s, "");
    throw new BadKeyword(node, `This is not a regular expression: ${reason[0].toLowerCase()}${reason.slice(1)}.`);
  }
}

function kindOf(reading: Reading, node: number): number {
  const name = text(reading, node, typeAt(reading, node) === "null" ? '"null", in quotes' : "the name of a type");
  if (Object.hasOwn(KINDS, name)) return KINDS[name as keyof typeof KINDS];
  const names = Object.keys(KINDS);
  const hint = didYouMean(OTHER_NAMES.get(name.toLowerCase()) ?? nearMiss(name, names));
  throw new BadKeyword(node, mismatch(listed(names.map(quoted), "or"), quoted(name), hint));
}

function assert({ schema }: Reading, assertion: Assertion | undefined): void {
  if (assertion) schema.assertions = [...schema.assertions, assertion];
}

function requireKeys(schema: Schema, names: string[]): Schema {
  const keys = schema.keys ?? new KeyTable<Schema>();
  schema.keys = keys;
  schema.required = [...new Set(names)].map((name) => Object.assign(keys.add(name), { isRequired: true }));
  return schema;
}

function keyNames(reading: Reading, node: number): string[] {
  const hint = typeAt(reading, node) === "boolean" ? ' List the key in "required" of the object that has it.' : "";
  return items(reading, node, "an array of keys", hint).map((each) => text(reading, each, "a key"));
}

function needsDraft(draft: string): string {
  return ` If this is draft ${draft}, say so with "$schema": "http://json-schema.org/draft-0${draft}/schema#".`;
}

const readBound: Read = (reading, node, keyword) => {
  const isLower = keyword === "minimum";
  const exclusive = reading.members.get(isLower ? "exclusiveMinimum" : "exclusiveMaximum");
  const isExclusive = reading.draft === "4" && reading.schema.file.isTrue(exclusive);
  assert(reading, bound(keyword, numeral(reading, node), isLower, isExclusive));
};

const readExclusiveBound: Read = (reading, node, keyword) => {
  if (reading.draft === "4") return void flag(reading, node);
  const limit = numeral(reading, node, "a number", typeAt(reading, node) === "boolean" ? needsDraft("4") : "");
  assert(reading, bound(keyword, limit, keyword === "exclusiveMinimum", true));
};

const readLength: Read = (reading, node, keyword) =>
  assert(reading, length(keyword, count(reading, node), keyword === "minLength"));

const readCount: Read = (reading, node, keyword) => {
  const { schema } = reading;
  const field = keyword.endsWith("Items") ? "itemCount" : "memberCount";
  schema[field] = { ...schema[field], [keyword.startsWith("min") ? "least" : "most"]: count(reading, node) };
};

const readLiterals: Read = (reading, node, keyword) => {
  const { schema } = reading;
  const nodes = keyword === "const" ? [node] : items(reading, node, "an array of the allowed values");
  const values = nodes.map((each) => schema.file.at(each));
  schema.literals = [...schema.literals, new Literals(keyword as Literals["keyword"], values)];
};

const readSubschema: Read = ({ schema, subschema }, node, keyword) => {
  Object.assign(schema, { [keyword]: subschema(node, keyword) });
};

const readChoice: Read = (reading, node, keyword) => {
  const choice = { keyword: keyword as Choice["keyword"], branches: schemas(reading, node, keyword) };
  reading.schema.choices = [...reading.schema.choices, choice];
};

/** `dependencies` is read in the later drafts too, since a schema with no `$schema` often has it. */
const readDependencies: Read = (reading, node, keyword) => {
  const { schema, blank } = reading;
  const conditions = members(reading, node, "an object").map(([key, value]) => {
    const hasNames =
      keyword === "dependentRequired" || (keyword === "dependencies" && typeAt(reading, value) === "array");
    const ifSo = hasNames
      ? Object.assign(requireKeys(blank(value), keyNames(reading, value)), { dependency: { keyword, key } })
      : reading.subschema(value, keyword);
    return { test: Object.assign(requireKeys(blank(value), [key]), { kinds: KINDS.object }), ifSo, ifNot: undefined };
  });
  schema.conditions = [...schema.conditions, ...conditions];
};

const readReference: Read = (reading, node, keyword) => {
  text(reading, node, "a URI such as #/$defs/name");
  reading.refer(node, keyword !== "$ref");
};

const readDefinitions: Read = (reading, node) => {
  for (const [, value] of members(reading, node)) reading.define(value);
};

function sibling({ members, subschema }: Reading, keyword: string): Schema | undefined {
  const node = members.get(keyword);
  return node === undefined ? undefined : subschema(node, keyword);
}

const READERS: Record<string, Read> = {
  type(reading, node) {
    const { schema, draft } = reading;
    const nodes = typeAt(reading, node) === "array" ? schema.file.index.children(node) : [node];
    if (nodes.length === 0) throw new BadKeyword(node, '"type" needs at least one type.');
    schema.kinds = nodes.reduce((kinds, each) => kinds | kindOf(reading, each), 0);
    schema.goesBySpelling = draft === "4";
  },
  enum: readLiterals,
  const: readLiterals,
  minimum: readBound,
  maximum: readBound,
  exclusiveMinimum: readExclusiveBound,
  exclusiveMaximum: readExclusiveBound,
  multipleOf(reading, node) {
    const divisor = numeral(reading, node);
    assert(reading, compareNumbers(divisor, "0") > 0 ? multiple(divisor) : refuse(reading, node, "more than 0"));
  },
  minLength: readLength,
  maxLength: readLength,
  pattern: (reading, node) => assert(reading, matching(pattern(text(reading, node), node))),
  format: (reading, node) => assert(reading, formatted(text(reading, node))),

  prefixItems(reading, node, keyword) {
    reading.schema.prefixItems = schemas(reading, node, keyword);
  },
  items(reading, node, keyword) {
    const { schema, draft } = reading;
    if (typeAt(reading, node) !== "array") return readSubschema(reading, node, keyword);
    if (draft === "2020-12")
      refuse(reading, node, "one schema for all items", ` In 2020-12, a list goes in "prefixItems".${needsDraft("7")}`);
    schema.prefixItems = schemas(reading, node, keyword);
    schema.items = sibling(reading, "additionalItems");
  },
  minItems: readCount,
  maxItems: readCount,
  uniqueItems(reading, node) {
    reading.schema.uniqueItems = flag(reading, node);
  },
  contains(reading, node, keyword) {
    const [least = 1, most = Number.POSITIVE_INFINITY] = ["minContains", "maxContains"]
      .map((name) => reading.members.get(name))
      .map((at) => (at === undefined ? undefined : count(reading, at)));
    const evaluates = reading.draft === "2020-12";
    reading.schema.contains = { schema: reading.subschema(node, keyword), least, most, evaluates };
  },
  unevaluatedItems: readSubschema,

  properties(reading, node, keyword) {
    const { schema, subschema } = reading;
    schema.keys ??= new KeyTable();
    for (const [name, value] of members(reading, node)) schema.keys.add(name).schema = subschema(value, keyword);
  },
  patternProperties(reading, node, keyword) {
    reading.schema.patterns = members(reading, node).map(([source, value]) => ({
      pattern: pattern(source, value),
      schema: reading.subschema(value, keyword),
    }));
  },
  required: (reading, node) => void requireKeys(reading.schema, keyNames(reading, node)),
  additionalProperties: readSubschema,
  propertyNames: readSubschema,
  minProperties: readCount,
  maxProperties: readCount,
  unevaluatedProperties: readSubschema,
  dependencies: readDependencies,
  dependentRequired: readDependencies,
  dependentSchemas: readDependencies,

  allOf(reading, node, keyword) {
    reading.schema.all = [...reading.schema.all, ...schemas(reading, node, keyword)];
  },
  anyOf: readChoice,
  oneOf: readChoice,
  not: readSubschema,
  if(reading, node, keyword) {
    const { schema, subschema } = reading;
    const condition = {
      test: subschema(node, keyword),
      ifSo: sibling(reading, "then"),
      ifNot: sibling(reading, "else"),
    };
    schema.conditions = [...schema.conditions, condition];
  },
  $ref: readReference,
  $dynamicRef: readReference,
  $recursiveRef: readReference,
  $defs: readDefinitions,
  definitions: readDefinitions,
};

/** Those that are read for themselves, in any draft. */
export const KEYWORDS: readonly string[] = Object.keys(READERS);

/** Throws a `BadKeyword`. */
export function readKeyword(reading: Reading, keyword: string, node: number): void {
  if (Object.hasOwn(READERS, keyword)) READERS[keyword](reading, node, keyword);
}
