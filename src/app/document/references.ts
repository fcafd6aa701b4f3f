/* The other files that a schema refers to. They stay while it is revised, and end when another takes its place. */
import { formatBytes, LIMITS } from "../../engine/limits.ts";
import { dialectOfFile } from "../../engine/options/resolve.ts";
import { notifyError } from "../ui/notices.ts";
import type { OpenDocument } from "./document.ts";
import type { Reference } from "./version.ts";

let lastId = 0;

/** A copy is taken, since the file on disk may change. */
export async function readReference(file: File, uri?: string): Promise<Reference> {
  if (file.size > LIMITS.schemaBytes)
    throw new Error(`${file.name} was not added. A schema has a limit of ${formatBytes(LIMITS.schemaBytes)}.`);
  const text = new Uint8Array(await file.arrayBuffer());
  const name = uri ?? encodeURIComponent(file.name);
  return { id: ++lastId, name, fileName: file.name, text, dialect: dialectOfFile(file.name) };
}

export function mergeReferences(before: Reference[], added: Reference[]): Reference[] {
  return [...before.filter(({ name }) => added.every((file) => file.name !== name)), ...added];
}

/** One file alone is taken for the `wanted` URI, whatever its own name. Otherwise its `$id` or its name tells. */
export async function addReferences(doc: OpenDocument, files: File[], wanted?: string): Promise<void> {
  const { documentId } = doc.getState().input;
  try {
    const added = await Promise.all(files.map((file) => readReference(file, files.length === 1 ? wanted : undefined)));
    const { input } = doc.getState();
    if (added.length === 0 || input.documentId !== documentId) return;
    doc.changes.setReferences(mergeReferences(input.references, added));
  } catch (error) {
    notifyError(error);
  }
}

/** Whether `file` is one that the schema has asked for, or has been given to refer to. */
export function isReferenced(doc: OpenDocument, { name }: File): boolean {
  const { review, input } = doc.getState();
  const isAskedFor = review?.missing?.some((uri) => [name, encodeURIComponent(name)].includes(uri.replace(/.*\//, "")));
  return isAskedFor || input.references.some(({ fileName, isCandidate }) => fileName === name && !isCandidate);
}

/** With the URI that it was taken for, if its own name does not say that. */
export function labelOf({ name, fileName }: Reference): string {
  if (name === encodeURIComponent(fileName)) return fileName;
  return name.endsWith(`/${fileName}`) ? name : `${fileName} (as ${name})`;
}
