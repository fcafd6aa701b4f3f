/* A type as TypeScript. */
import { quoteString, unicodeEscape } from "../text/strings.ts";
import type { Field, Model, Part, Type } from "./model.ts";
import { nameModels, rootModelOf } from "./names.ts";

const HUGE = "Has integers past 2^53, which JSON.parse rounds.";
/** Every object has these, so where such a key is absent TypeScript finds the inherited one. */
const INHERITED = /^(?:constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|toLocaleString|toString|valueOf)$/;

function spellKey(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key)
    ? key
    : quoteString(key).replace(/[\x7f-\x9f\u2028\u2029\p{Cf}]/gu, unicodeEscape);
}

/** Its lines. With `isOfRecords`, the root is one record of JSON Lines. */
export function writeTypeScript(root: Type, indent: string, isOfRecords: boolean): string[] {
  const names = nameModels(root);
  const spell = ({ parts }: Type): string => parts.map(spellPart).join(" | ") || "unknown";
  const spellPart = (part: Part): string => {
    if (part.kind === "object") return names.get(part.model) as string;
    if (part.kind === "record") return `Record<string, ${spell(part.of)}>`;
    if (part.kind !== "array") return part.kind;
    return part.of.parts.length > 1 ? `(${spell(part.of)})[]` : `${spell(part.of)}[]`;
  };
  const fieldLines = ({ key, type, isOptional }: Field): string[] => {
    const inherited = isOptional && type.parts.length > 0 && INHERITED.test(key) ? ` | Object["${key}"]` : "";
    const line = `${indent}${spellKey(key)}${isOptional ? "?" : ""}: ${spell(type)}${inherited};`;
    return type.hasHuge ? [`${indent}/** ${HUGE} */`, line] : [line];
  };
  const modelLines = ([{ fields }, name]: [Model, string]): string[] => [
    `export type ${name} = {`,
    ...fields.flatMap(fieldLines),
    "};",
  ];
  const notes = [isOfRecords && "One line of the JSON Lines.", root.hasHuge && HUGE].filter(Boolean);
  const blocks = [
    ...(rootModelOf(root) ? [] : [[`export type Root = ${spell(root)};`]]),
    ...[...names].map(modelLines),
  ];
  const lines = blocks.flatMap((block, at) => (at > 0 ? ["", ...block] : block));
  return notes.length > 0 ? [`/** ${notes.join(" ")} */`, ...lines] : lines;
}
