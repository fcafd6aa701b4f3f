/* From shapes to types: equal objects become one, a dictionary has one type of value, and a tree refers to itself. */
import type { Shape } from "../shape/shape.ts";
import { type Census, HAS_FRACTION, HAS_HUGE, IS_CUT } from "./census.ts";
import { areIds } from "./ids.ts";

export type Part =
  | { kind: "string" | "number" | "integer" | "boolean" | "null" }
  | { kind: "array" | "record"; of: Type }
  | { kind: "object"; model: Model };

/** A union. With no parts nothing is known, as of the items of `[]`. */
export interface Type {
  parts: Part[];
  /** It has an integer that a double would round, itself or in its items or values. */
  hasHuge: boolean;
}

export interface Field {
  key: string;
  type: Type;
  isOptional: boolean;
}

/** Where a type stands: under which key, and whether as one of many there. */
export interface Use {
  key: string | undefined;
  within: "array" | "record" | undefined;
  /** That of the object which has the key. */
  outer?: Use;
}

/** An object with known keys. */
export interface Model {
  id: number;
  fields: Field[];
  uses: Use[];
}

/** The model that is being made, and the shapes that are its own kind inside it. */
interface Making {
  model: Model;
  own: Set<Shape>;
}

function count(shapes: Shape[], type: Parameters<Shape["countOf"]>[0]): number {
  return shapes.reduce((sum, shape) => sum + shape.countOf(type), 0);
}

function membersOf(objects: Iterable<Shape>): Map<string, Shape[]> {
  const members = new Map<string, Shape[]>();
  for (const object of objects)
    for (const member of object.members)
      if (!members.get(member.key as string)?.push(member)) members.set(member.key as string, [member]);
  return members;
}

function areAlike(members: Shape[]): boolean {
  const keysOf = (shape: Shape): string => JSON.stringify(shape.members.map(({ key }) => key).sort());
  const first = members[0]?.members.length > 0 && keysOf(members[0]);
  return members.every((member) => member.countOf("object") === member.count && keysOf(member) === first);
}

/** The member itself, its items, their items and so on. */
function chainOf(member: Shape): Shape[] {
  const chain = [member];
  for (const { items } of chain) if (items) chain.push(items);
  return chain;
}

/** False where a key comes again for plain data, as in `{"results":[{"results":[1,2]}]}`. */
function mayBranch(member: Shape): boolean {
  const hasData = (shapes: Shape[]): boolean => count(shapes, "string") + count(shapes, "number") > 0;
  const chain = chainOf(member);
  return !hasData([member]) && (count(chain, "object") > 0 || !hasData(chain));
}

export class Modeller {
  private readonly census: Census;
  private readonly tellsIntegers: boolean;
  private readonly models = new Map<string, Model>();
  private lastId = 0;

  /** TypeScript has one type of number, so there two objects that differ only in that are equal. */
  constructor(census: Census, tellsIntegers: boolean) {
    this.census = census;
    this.tellsIntegers = tellsIntegers;
  }

  /** It recurses no deeper than the census went. */
  typeOf(shapes: Shape[], use: Use = { key: undefined, within: undefined }, making?: Making): Type {
    const flags = shapes.reduce((all, { id }) => all | this.census.flags[id], 0);
    if (flags & IS_CUT || count(shapes, "other") > 0) return { parts: [], hasHuge: false };
    const parts: Part[] = [];
    if (count(shapes, "string") > 0) parts.push({ kind: "string" });
    if (count(shapes, "number") > 0)
      parts.push({ kind: this.tellsIntegers && !(flags & HAS_FRACTION) ? "integer" : "number" });
    if (count(shapes, "boolean") > 0) parts.push({ kind: "boolean" });
    const objects = shapes.filter((shape) => shape.countOf("object") > 0);
    const others = objects.filter((shape) => !making?.own.has(shape));
    if (making && others.length < objects.length) {
      parts.push({ kind: "object", model: making.model });
      making.model.uses.push(use);
    }
    if (others.length > 0) parts.push(this.objectOf(others, use));
    if (count(shapes, "array") > 0) {
      const items = shapes.flatMap((shape) => shape.items ?? []);
      parts.push({ kind: "array", of: this.typeOf(items, { ...use, within: "array" }, making) });
    }
    if (count(shapes, "null") > 0) parts.push({ kind: "null" });
    return { parts, hasHuge: (flags & HAS_HUGE) !== 0 || parts.some((part) => "of" in part && part.of.hasHuge) };
  }

  private objectOf(objects: Shape[], use: Use): Part {
    const members = membersOf(objects);
    const values = [...members.values()].flat();
    const pools = objects.flatMap((object) => this.census.pools.get(object) ?? []);
    if (members.size === 0 || pools.length > 0 || areIds([...members.keys()], areAlike(values)))
      return { kind: "record", of: this.typeOf([...values, ...pools], { ...use, within: "record" }) };

    const making: Making = { model: { id: ++this.lastId, fields: [], uses: [use] }, own: this.kin(objects, members) };
    const all = [...objects, ...making.own];
    const total = count(all, "object");
    for (const [key, shapes] of membersOf(all)) {
      const present = shapes.reduce((sum, shape) => sum + (shape.use === 1 ? shape.count : 0), 0);
      const type = this.typeOf(shapes, { key, within: undefined, outer: use }, making);
      making.model.fields.push({ key, type, isOptional: present < total });
    }
    return { kind: "object", model: this.share(making.model) };
  }

  /**
   * The objects below these that are of their kind, as in a tree. A key leads to such once it has led to one that has
   * all of their keys, itself among them. After that, a leaf may lack some keys or have others.
   */
  private kin(objects: Shape[], members: Map<string, Shape[]>): Set<Shape> {
    const [own, branching] = [new Set<Shape>(), new Set<string>()];
    const pending = members.size > 1 ? [...objects] : [];
    for (const object of pending)
      for (const member of object.members)
        for (const shape of chainOf(member)) {
          const key = member.key as string;
          const shared = shape.members.filter((each) => each.use === 1 && members.has(each.key as string)).length;
          if (shared === 0 || 2 * shared < shape.members.length || this.census.pools.has(shape)) continue;
          const again = shape.member(key);
          if (again && shared === members.size && mayBranch(again)) branching.add(key);
          if (!branching.has(key)) continue;
          pending.push(shape);
          own.add(shape);
        }
    return own;
  }

  private share(model: Model): Model {
    const spell = ({ parts }: Type): unknown =>
      parts.map((part) =>
        "of" in part
          ? [part.kind, spell(part.of)]
          : "model" in part
            ? part.model !== model && part.model.id
            : part.kind,
      );
    const fields = model.fields.toSorted((a, b) => (a.key < b.key ? -1 : 1));
    const signature = JSON.stringify(fields.map(({ key, type, isOptional }) => [key, spell(type), isOptional]));
    const known = this.models.get(signature);
    if (!known) {
      this.models.set(signature, model);
      return model;
    }
    for (const use of model.uses) known.uses.push(use);
    const huge = new Set(fields.flatMap(({ key, type }) => (type.hasHuge ? key : [])));
    for (const { key, type } of known.fields) type.hasHuge ||= huge.has(key);
    return known;
  }
}
