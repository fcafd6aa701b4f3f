/*
 * Reads the files of a schema into `Schema`s, from a list and with no recursion. A subschema is read once for each
 * dynamic scope that it can be reached in, so a `$dynamicRef` is an ordinary reference by the time that it is applied.
 */
import { LIMITS } from "../limits.ts";
import { limitError } from "../problem.ts";
import { ROOT } from "../spans/span-index.ts";
import { typeOf } from "../text/value-type.ts";
import { type Draft, hasKeyword, isAtLeast, vocabularyOf } from "./drafts.ts";
import { problemsAt, SchemaError, type SchemaFile, type SchemaText } from "./file.ts";
import { BadKeyword, type Reading, readKeyword } from "./keywords.ts";
import { KINDS } from "./kinds.ts";
import { type Resource, Resources, type Target } from "./resources.ts";
import { Schema } from "./schema.ts";
import { settle } from "./settle.ts";
import { describeValue, mismatch } from "./words.ts";

/** All that a check needs of a schema. It can cross between threads. */
export interface SchemaTexts {
  main: SchemaText;
  references: SchemaText[];
  /** For files with no `$schema`. */
  draft?: Draft;
}

/** For each dynamic anchor, the outermost on the way here. */
class Scope {
  readonly anchors: ReadonlyMap<string, Target>;
  readonly schemas = new Map<Resource, Map<number, Schema>>();
  private readonly inner = new Map<Resource, Scope>();

  constructor(anchors: ReadonlyMap<string, Target> = new Map()) {
    this.anchors = anchors;
  }

  enter(resource: Resource): Scope {
    let scope = this.inner.get(resource);
    if (scope) return scope;
    const own = [...resource.dynamicAnchors].map(([name, node]) => [name, { resource, node }] as const);
    const anchors = new Map([...own, ...this.anchors]);
    scope = anchors.size === this.anchors.size ? this : new Scope(anchors);
    this.inner.set(resource, scope);
    return scope;
  }
}

interface Unread {
  schema: Schema;
  resource: Resource;
  scope: Scope;
}

class Compiler {
  private readonly schemas: Schema[] = [];
  private readonly unread: Unread[] = [];
  private readonly definitions: (() => void)[] = [];
  private readonly faults = new Map<SchemaFile, Map<number, string>>();
  private readonly missing = new Set<string>();
  private readonly resources: Resources;
  /** False for definitions that nothing refers to, whose own references are not followed. */
  private isInUse = true;

  constructor({ main, references, draft }: SchemaTexts) {
    this.resources = new Resources(main, references, draft, (...fault) => this.blame(...fault));
  }

  run(): Schema {
    const root = this.schemaAt({ resource: this.resources.root, node: ROOT }, new Scope(), "not");
    this.readAll();
    const circular = settle(this.schemas);
    if (circular) {
      const message = "These references go round in a circle without entering the value, so a check would never end.";
      this.blame(circular.file, circular.file.entry(circular.node, "$ref") ?? circular.node, message);
    }
    this.isInUse = false;
    for (const define of this.definitions) {
      define();
      this.readAll();
    }
    this.refuseFaults();
    return root;
  }

  private blame(file: SchemaFile, node: number, message: string): void {
    const faults = this.faults.get(file) ?? new Map();
    this.faults.set(file, faults.size < LIMITS.problems ? faults.set(node, message) : faults);
  }

  private refuseFaults(): void {
    const { file: main } = this.resources.root;
    const [file] = this.faults.has(main) ? [main] : this.faults.keys();
    if (!file) return;
    const problems = problemsAt(file, this.faults.get(file) ?? new Map(), "error");
    throw new SchemaError(file.name, problems, [...this.missing]);
  }

  private blank(file: SchemaFile, node: number): Schema {
    if (this.schemas.length === LIMITS.subschemas) throw new SchemaError(undefined, limitError("subschemas").problems);
    const schema = new Schema(this.schemas.length, file, node);
    this.schemas.push(schema);
    return schema;
  }

  private schemaAt({ resource: outer, node }: Target, outerScope: Scope, holder: string): Schema {
    const resource = outer.others.get(node) ?? outer;
    const scope = outerScope.enter(resource);
    const known = scope.schemas.get(resource) ?? new Map<number, Schema>();
    let schema = known.get(node);
    if (!schema) {
      schema = Object.assign(this.blank(resource.file, node), { holder });
      scope.schemas.set(resource, known.set(node, schema));
      this.unread.push({ schema, resource, scope });
    }
    if (this.isInUse) schema.uses++;
    return schema;
  }

  private readAll(): void {
    for (const each of this.unread) this.read(each);
    this.unread.length = 0;
  }

  private read(unread: Unread): void {
    const { schema, resource, scope } = unread;
    const { file, node } = schema;
    const type = typeOf(file.index.firstByte[node]);
    if (type === "boolean" && !file.isTrue(node)) schema.kinds = 0;
    if (type !== "boolean" && type !== "object") {
      const name = file.string(node) ?? "";
      const hint = Object.hasOwn(KINDS, name) ? ` Did you mean {"type": "${name}"}?` : "";
      this.blame(file, node, mismatch("a schema, which is an object", describeValue(file.at(node), true), hint));
    }
    const subschema = (at: number, keyword: string): Schema => this.schemaAt({ resource, node: at }, scope, keyword);
    const reading: Reading = {
      schema,
      draft: resource.draft,
      members: keywordsOf(resource, node),
      subschema,
      blank: (at) => this.blank(file, at),
      refer: (at, isDynamic) => this.refer(unread, at, isDynamic),
      define: (at) => file.name === undefined && this.definitions.push(() => subschema(at, "$ref")),
    };
    for (const [keyword, value] of reading.members) {
      try {
        readKeyword(reading, keyword, value);
      } catch (error) {
        if (!(error instanceof BadKeyword)) throw error;
        this.blame(file, error.node, error.message);
      }
    }
  }

  private refer({ schema, resource, scope }: Unread, node: number, isDynamic: boolean): void {
    if (!this.isInUse) return;
    const target = this.resources.resolve(schema.file.index.string(node), resource);
    if ("message" in target) {
      if (target.missing) this.missing.add(target.missing);
      throw new BadKeyword(node, target.message);
    }
    const outermost = isDynamic && target.anchor !== undefined ? scope.anchors.get(target.anchor) : undefined;
    schema.all = [...schema.all, this.schemaAt(outermost ?? target, scope, "$ref")];
  }
}

/** Up to draft 7, what stands beside a `$ref` does not count. */
function keywordsOf({ file, draft, vocabularies }: Resource, node: number): Map<string, number> {
  const members = file.members(node);
  const isOnlyReference = members.has("$ref") && !isAtLeast(draft, "2019-09");
  for (const keyword of members.keys()) {
    const counts = isOnlyReference
      ? keyword === "$ref" || keyword === "definitions"
      : hasKeyword(draft, keyword) && vocabularies?.has(vocabularyOf(keyword, draft)) !== false;
    if (!counts) members.delete(keyword);
  }
  return members;
}

/** Throws a `SchemaError`. */
export function compileSchema(texts: SchemaTexts): Schema {
  return new Compiler(texts).run();
}
