/* The options of `validate` that give a schema. */
import { dialectOfFile, isRecord, OptionError } from "../options/resolve.ts";
import { type Input, isBytes } from "../source.ts";
import { compileSchema } from "./compile.ts";
import { DRAFTS, type Draft, isDraft } from "./drafts.ts";
import type { Schema } from "./schema.ts";

export interface SchemaOptions {
  /** The text of a JSON Schema. */
  schema?: Input;
  /** The other files that it refers to, by their URIs. Nothing is fetched. */
  references?: Record<string, Input> | Map<string, Input>;
  /** For schemas with no `$schema`. */
  draft?: Draft;
}

function textOf(name: string, value: unknown): Input {
  if (typeof value === "string" || isBytes(value)) return value;
  throw new OptionError(`Option "${name}" must be JSON text or its bytes. For an object, use JSON.stringify.`);
}

/** Throws a `TypeError` for a bad option, and for a fault in the schema. */
export function schemaOf({ schema, references = {}, draft }: SchemaOptions): Schema | undefined {
  if (draft !== undefined && !isDraft(draft))
    throw new OptionError(`Option "draft" must be one of ${DRAFTS.map((name) => `"${name}"`).join(", ")}.`);
  if (!isRecord(references)) throw new OptionError('Option "references" must map each URI to JSON text or its bytes.');
  if (schema === undefined) return undefined;
  const entries: [string, unknown][] = references instanceof Map ? [...references] : Object.entries(references);
  return compileSchema({
    main: { name: "", text: textOf("schema", schema) },
    references: entries.map(([name, text]) => ({
      name,
      text: textOf(`references[${name}]`, text),
      dialect: dialectOfFile(name),
    })),
    draft,
  });
}
