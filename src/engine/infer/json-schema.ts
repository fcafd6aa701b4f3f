/* A type as a JSON Schema of draft 2020-12. An object that stands in several places is defined once. */
import { quoteString } from "../text/strings.ts";
import type { Model, Part, Type } from "./model.ts";
import { nameModels, rootModelOf } from "./names.ts";

type Json = string | Json[] | Map<string, Json>;
type Keywords = [string, Json][];

const DRAFT = "https://json-schema.org/draft/2020-12/schema";
const HUGE = "Has integers past 2^53, which many programs round.";
const LINE_WIDTH = 100;

function schemaOf(root: Type): Json {
  const names = nameModels(root);
  const rootModel = rootModelOf(root);
  const isShared = ({ uses }: Model): boolean => uses.length > 1;
  const ofModel = ({ fields }: Model): Keywords => {
    const required = fields.flatMap(({ key, isOptional }) => (isOptional ? [] : key));
    const properties = new Map(fields.map(({ key, type }) => [key, new Map(ofType(type))]));
    return required.length > 0
      ? [
          ["properties", properties],
          ["required", required],
        ]
      : [["properties", properties]];
  };
  const ofPart = (part: Part): Keywords => {
    if (part.kind === "object") return ofModel(part.model);
    if (!("of" in part) || part.of.parts.length === 0) return [];
    return [[part.kind === "array" ? "items" : "additionalProperties", new Map(ofType(part.of))]];
  };
  const ofInline = (parts: Part[]): Keywords => {
    const types = parts.map(({ kind }) => (kind === "record" ? "object" : kind));
    return parts.length === 0 ? [] : [["type", types.length > 1 ? types : types[0]], ...parts.flatMap(ofPart)];
  };
  const ofType = ({ parts, hasHuge }: Type): Keywords => {
    const shared = parts.flatMap((part) => (part.kind === "object" && isShared(part.model) ? part.model : []));
    const inline = ofInline(parts.filter((part) => part.kind !== "object" || !isShared(part.model)));
    const uriOf = (model: Model): string =>
      model === rootModel ? "#" : `#/$defs/${encodeURI(names.get(model) as string)}`;
    const branches = [
      ...shared.map((model): Keywords => [["$ref", uriOf(model)]]),
      ...(inline.length > 0 ? [inline] : []),
    ];
    const isOwnHuge = hasHuge && parts.some(({ kind }) => kind === "integer" || kind === "number");
    const keywords: Keywords =
      branches.length > 1 ? [["anyOf", branches.map((each) => new Map(each))]] : (branches[0] ?? []);
    return isOwnHuge ? [...keywords, ["$comment", HUGE]] : keywords;
  };
  const defined = [...names].filter(([model]) => isShared(model) && model !== rootModel);
  const definitions = new Map(defined.map(([model, name]) => [name, new Map(ofInline([{ kind: "object", model }]))]));
  const schema = new Map<string, Json>([["$schema", DRAFT], ...(rootModel ? ofInline(root.parts) : ofType(root))]);
  return definitions.size > 0 ? schema.set("$defs", definitions) : schema;
}

function entriesOf(json: Exclude<Json, string>, colon: string): [lead: string, value: Json][] {
  return Array.isArray(json)
    ? json.map((item) => ["", item])
    : [...json].map(([key, value]) => [quoteString(key) + colon, value]);
}

function oneLine(json: Json, space: string): string {
  if (typeof json === "string") return quoteString(json);
  const text = entriesOf(json, `:${space}`)
    .map(([lead, value]) => lead + oneLine(value, space))
    .join(`,${space}`);
  return Array.isArray(json) ? `[${text}]` : text ? `{${space}${text}${space}}` : "{}";
}

/** `{ "type": "string" }` and a list of keys stay on one line, if that is short. */
function isFlat(json: Json, depth: number): boolean {
  if (typeof json === "string") return true;
  if (!Array.isArray(json) && json.size > 2) return false;
  return depth > 0 && [...json.values()].every((value) => isFlat(value, depth - 1));
}

/** Its lines. With no `indent` it is minified. */
export function writeJsonSchema(root: Type, indent: string | undefined): string[] {
  const schema = schemaOf(root);
  if (indent === undefined) return [oneLine(schema, "")];
  const lines: string[] = [];
  const write = (json: Json, margin: string, lead: string, end: string, isNames = false): void => {
    const short =
      lines.length > 0 && !isNames && isFlat(json, 2) ? margin + lead + oneLine(json, " ") + end : undefined;
    if (typeof json === "string" || (short !== undefined && short.length <= LINE_WIDTH))
      return void lines.push(short as string);
    const entries = entriesOf(json, ": ");
    lines.push(margin + lead + (Array.isArray(json) ? "[" : "{"));
    for (const [at, [key, value]] of entries.entries())
      write(value, margin + indent, key, at < entries.length - 1 ? "," : "", !isNames && key === '"properties": ');
    lines.push(margin + (Array.isArray(json) ? "]" : "}") + end);
  };
  write(schema, "", "", "");
  return lines;
}
