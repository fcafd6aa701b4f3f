/* Finds what a reference leads to, among the files that were given and the meta-schemas. Nothing is ever fetched. */
import { ROOT } from "../spans/span-index.ts";
import { nearMiss } from "../text/near-miss.ts";
import { type Draft, draftNamedBy, HOLDS_SCHEMAS, hasKeyword, isAtLeast, isDraft, NAMES_SCHEMAS } from "./drafts.ts";
import { SchemaError, SchemaFile, type SchemaText } from "./file.ts";
import { metaSchemaText } from "./meta-schemas.ts";

/** The folder of a file that has no URI of its own. It is never shown. */
const HERE = "https://schemas.invalid/";

/** A schema with a URI of its own, and all in it that has none. */
export interface Resource {
  uri: string;
  file: SchemaFile;
  node: number;
  draft: Draft;
  /** Undefined for all of the draft's. */
  vocabularies: Set<string> | undefined;
  anchors: Map<string, number>;
  /** `$recursiveAnchor` is one with no name. */
  dynamicAnchors: Map<string, number>;
  /** The other resources of its file, by their nodes. */
  others: Map<number, Resource>;
}

export interface Target {
  resource: Resource;
  node: number;
  /** The reference names a dynamic anchor. */
  anchor?: string;
}

/** Why a reference leads nowhere. */
export interface Miss {
  message: string;
  missing?: string;
}

/** The URIs that a file and its parts go by, and those that it refers to. */
export interface Links {
  own: string[];
  wanted: string[];
}

type Blame = (file: SchemaFile, node: number, message: string) => void;

function split(reference: string, base: string): [uri: string, fragment: string] | undefined {
  const at = reference.includes("#") ? reference.indexOf("#") : reference.length;
  const [address, fragment] = [reference.slice(0, at), reference.slice(at + 1)];
  if (address === "") return [base, decoded(fragment)];
  return URL.canParse(address, base) ? [new URL(address, base).href, decoded(fragment)] : undefined;
}

/** `100%` is often left as it is. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function fileNameOf(uri: string): string {
  return decoded(uri.replace(/[?#].*/, "").replace(/.*\/(?=.)/, ""));
}

/** A path that was given with its folder is not taken for one in another folder. */
function mayStandFor(given: string, wanted: string): boolean {
  if (!given.startsWith(HERE) || fileNameOf(given) !== fileNameOf(wanted)) return false;
  return !wanted.startsWith(HERE) || !given.includes("/", HERE.length);
}

export class Resources {
  readonly root: Resource;
  private readonly byUri = new Map<string, Resource>();
  private readonly given: Map<SchemaText, string>;
  private readonly files = new Map<SchemaText, SchemaFile>();
  private readonly standsFor = new Map<SchemaText, string>();
  private readonly blame: Blame;
  /** For a file with no `$schema`. */
  private draft: Draft;

  /** Without `draft`, the other files take that of the main one. */
  constructor(main: SchemaText, references: SchemaText[], draft: Draft | undefined, blame: Blame) {
    const uriOf = ({ name }: SchemaText): string => split(name, HERE)?.[0] ?? name;
    this.given = new Map(references.map((text) => [text, uriOf(text)]));
    this.blame = blame;
    this.draft = draft ?? "2020-12";
    this.root = this.add(new SchemaFile(main, true), uriOf(main));
    this.draft = draft ?? this.root.draft;
  }

  resolve(reference: string, from: Resource): Target | Miss {
    const [uri, fragment] = split(reference, from.uri) ?? [];
    if (uri === undefined || fragment === undefined) return { message: `"${reference}" is not a URI.` };
    const resource = uri === from.uri ? from : this.find(uri);
    if (!resource) {
      const missing = uri.startsWith(HERE) ? reference.replace(/#.*/, "") : uri;
      return { message: `This refers to ${missing}, which was not supplied. Nothing is ever fetched.`, missing };
    }
    if (fragment === "" || fragment[0] === "/") return follow(resource, fragment);
    const node = resource.anchors.get(fragment);
    if (node === undefined) {
      const hint = fragment.includes("/") ? ` Did you mean "#/${fragment}"?` : "";
      return { message: `There is no anchor named "${fragment}".${hint}` };
    }
    return { resource, node, anchor: resource.dynamicAnchors.has(fragment) ? fragment : undefined };
  }

  /** Of the main file. A reference counts wherever it stands, since a pointer can make a schema of any part. */
  links(): Links {
    const { file, others } = this.root;
    const wanted = new Set<string>();
    const pending: Target[] = [{ resource: this.root, node: ROOT }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const resource = others.get(next.node) ?? next.resource;
      const members = file.members(next.node);
      for (const keyword of ["$ref", "$dynamicRef"]) {
        const reference = file.string(members.get(keyword));
        const [uri] = (reference && split(reference, resource.uri)) || [];
        if (uri && uri !== resource.uri) wanted.add(uri);
      }
      for (const node of file.index.isArray(next.node) ? file.index.children(next.node) : members.values())
        pending.push({ resource, node });
    }
    return { own: [...others.values()].map(({ uri }) => uri), wanted: [...wanted] };
  }

  /** By the URI that it was given under, by its own `$id`, or else by the name of its file. */
  private find(uri: string): Resource | undefined {
    const { byUri, given, files, standsFor } = this;
    const unread = (): SchemaText[] => [...given.keys()].filter((text) => !files.has(text));
    const exact = [...given.keys()].find((text) => given.get(text) === uri);
    if (exact && !byUri.has(uri)) this.read(exact);
    // It has been taken for a file of the same name in another folder, and cannot be both.
    if (exact && (standsFor.get(exact) ?? uri) !== uri) return undefined;
    if (exact) standsFor.set(exact, uri);
    const bundled = byUri.has(uri) ? undefined : metaSchemaText(uri);
    if (bundled) this.add(new SchemaFile({ name: uri, text: bundled }), uri);
    if (byUri.has(uri)) return byUri.get(uri);

    const namesakes = [...given].flatMap(([text, own]) => (mayStandFor(own, uri) && !standsFor.has(text) ? text : []));
    for (const text of unread()) {
      try {
        this.read(text);
      } catch (error) {
        // A broken file that nothing refers to does no harm.
        if (!(error instanceof SchemaError) || namesakes.includes(text)) throw error;
        given.delete(text);
      }
      if (byUri.has(uri)) return byUri.get(uri);
    }
    if (namesakes.length !== 1) return undefined;
    standsFor.set(namesakes[0], uri);
    // Its own references start from where it was asked for.
    return this.add(files.get(namesakes[0]) as SchemaFile, uri);
  }

  private read(text: SchemaText): void {
    const file = new SchemaFile(text);
    this.files.set(text, file);
    this.add(file, this.given.get(text) as string);
  }

  /** Notes each `$id` and anchor that is where a schema stands, and so is not data. */
  private add(file: SchemaFile, uri: string): Resource {
    const { index } = file;
    const top = this.open({ uri, file, draft: this.draft, vocabularies: undefined, others: new Map() }, ROOT);
    if (!this.byUri.has(uri)) this.byUri.set(uri, top);
    const pending: Target[] = [{ resource: top, node: ROOT }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const members = file.members(next.node);
      const resource = this.identify(next, members);
      for (const [keyword, value] of members) {
        const isList = NAMES_SCHEMAS.has(keyword) || (HOLDS_SCHEMAS.has(keyword) && index.isArray(value));
        for (const node of isList ? index.children(value) : HOLDS_SCHEMAS.has(keyword) ? [value] : [])
          pending.push({ resource, node });
      }
    }
    return top;
  }

  private open(outer: Omit<Resource, "node" | "anchors" | "dynamicAnchors">, node: number): Resource {
    const { file } = outer;
    const resource = { ...outer, node, anchors: new Map(), dynamicAnchors: new Map() };
    resource.others.set(node, resource);
    const at = file.members(node).get("$schema");
    const uri = file.string(at);
    if (at === undefined || uri === undefined) return resource;
    const named = draftNamedBy(uri);
    if (isDraft(named)) return Object.assign(resource, { draft: named, vocabularies: undefined });
    if (named) this.blame(file, at, `Draft ${named} is not supported. The drafts are 4, 6, 7, 2019-09 and 2020-12.`);
    // A meta-schema that was not supplied is taken to mean the usual keywords.
    const meta = named ? undefined : this.find(split(uri, outer.uri)?.[0] ?? uri);
    return meta ? Object.assign(resource, { draft: meta.draft, vocabularies: vocabulariesOf(meta) }) : resource;
  }

  /** The resource that a schema is in, which may begin with it. */
  private identify({ resource: outer, node }: Target, members: Map<string, number>): Resource {
    const { file, draft } = outer;
    const isOld = !isAtLeast(draft, "2019-09");
    const at = isOld && members.has("$ref") && node !== ROOT ? undefined : members.get(draft === "4" ? "id" : "$id");
    const id = file.string(at);
    const [uri, fragment] = (id === undefined ? undefined : split(id, outer.uri)) ?? [outer.uri, ""];
    const resource = uri === outer.uri || node === ROOT ? outer : this.open(outer, node);
    resource.uri = uri;
    if (!this.byUri.has(uri)) this.byUri.set(uri, resource);
    const get = (keyword: string): number | undefined =>
      hasKeyword(resource.draft, keyword) ? members.get(keyword) : undefined;
    const dynamic = file.string(get("$dynamicAnchor"));
    for (const name of [fragment, file.string(get("$anchor")), dynamic]) if (name) resource.anchors.set(name, node);
    if (dynamic) resource.dynamicAnchors.set(dynamic, node);
    if (node === resource.node && file.isTrue(get("$recursiveAnchor"))) resource.dynamicAnchors.set("", node);
    return resource;
  }
}

function vocabulariesOf({ file, node }: Resource): Set<string> | undefined {
  const listed = file.entry(node, "$vocabulary");
  return listed === undefined ? undefined : new Set(["core", ...[...file.members(listed).keys()].map(fileNameOf)]);
}

function follow(start: Resource, pointer: string): Target | Miss {
  const { file, others } = start;
  let [resource, node, path] = [start, start.node, "#"];
  for (const step of pointer.split("/").slice(1)) {
    const name = step.replaceAll("~1", "/").replaceAll("~0", "~");
    const entry = file.entry(node, name);
    if (entry === undefined) {
      const other = { $defs: "definitions", definitions: "$defs" }[name];
      const keys = [...file.members(node).keys()];
      const near = keys.find((key) => key === other) ?? nearMiss(name, keys);
      const hint = near === undefined ? "" : ` Did you mean "${near}"?`;
      return { message: `This refers to nothing: there is no "${name}" in ${path}.${hint}` };
    }
    [resource, node, path] = [others.get(entry) ?? resource, entry, `${path}/${step}`];
  }
  return { resource, node, anchor: pointer === "" && resource.dynamicAnchors.has("") ? "" : undefined };
}
