/* Sorts the files that are chosen for a schema into the schema itself and those that it refers to. It loads on first use. */
import { plural } from "../../engine/limits.ts";
import { notifyError } from "../ui/notices.ts";
import { blobOf } from "./content.ts";
import type { OpenDocument } from "./document.ts";
import { openFile, withClerk } from "./open.ts";
import { addReferences, isReferenced, mergeReferences, readReference } from "./references.ts";
import type { Reference } from "./version.ts";

async function add(doc: OpenDocument, files: File[]): Promise<void> {
  const before = doc.getState().input;
  await addReferences(doc, files);
  const { documentId, references, name = "the schema" } = doc.getState().input;
  if (documentId === before.documentId && references !== before.references)
    doc.changes.announce(`Added ${files[1] ? plural(files.length, "file") : files[0].name} for ${name} to refer to.`);
}

async function openSeveral(doc: OpenDocument, files: File[]): Promise<void> {
  const signal = doc.changes.claim();
  const all = await Promise.all(files.map((file) => readReference(file)));
  const roots = await withClerk(doc, "Opening", signal, () => doc.clerk.call<number[]>((api) => api.schemaRoots(all)));
  const { input } = doc.getState();
  const reopened = roots.find((at) => files[at].name === input.name);
  const hasOpenOne = files.some(({ name }) => name === input.name);
  if (!hasOpenOne && roots.some((at) => isReferenced(doc, files[at]))) return add(doc, files);

  const main = reopened ?? roots[0];
  const others = all.flatMap((file, at) => (at === main ? [] : { ...file, isCandidate: roots.includes(at) }));
  const notice = `Opened ${files[main].name} as the schema, with ${plural(others.length, "file")} for it to refer to.`;
  await openFile(doc, files[main], notice, mergeReferences(reopened === undefined ? [] : input.references, others));
}

/** Files that the open schema refers to are added to it. Of others, the one that no other refers to is the schema. */
export function openSchemaFiles(doc: OpenDocument, files: File[]): Promise<void> {
  if (files.length > 1) return openSeveral(doc, files).catch(notifyError);
  return isReferenced(doc, files[0]) ? add(doc, files) : openFile(doc, files[0]);
}

/** Exchanges the schema, as it is now, with one of the files that were chosen with it. */
export async function makeSchema(doc: OpenDocument, chosen: Reference): Promise<void> {
  const { input } = doc.getState();
  const signal = doc.changes.claim();
  try {
    const own = await readReference(new File([await blobOf(input)], input.name ?? ""));
    signal.throwIfAborted();
    const former = { ...own, dialect: input.dialect, isCandidate: true };
    const references = input.references.map((each) => (each === chosen ? former : each));
    const file = new File([chosen.text], chosen.fileName);
    await openFile(doc, file, `${file.name} is now the schema.`, references);
  } catch (error) {
    notifyError(error);
  }
}
