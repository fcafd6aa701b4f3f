/* The document's own text as a download, which is how an edit in place keeps its layout. */
import { offerFile } from "../ui/offer-file.ts";
import type { OpenDocument } from "./document.ts";
import { toBlob } from "./slices.ts";
import type { Version } from "./version.ts";

/** In UTF-8, and not packed. */
export async function inputAsFile(version: Version): Promise<{ blob: Blob; name: string }> {
  const { large, name, dialect, hasBom } = version;
  const bare = large?.blob ?? (await toBlob(version));
  const blob = hasBom ? new Blob(["\ufeff", bare]) : bare;
  return { blob, name: name?.replace(/\.gz$/i, "") ?? `input.${dialect === "loose" ? "txt" : dialect}` };
}

export async function downloadInput(doc: OpenDocument): Promise<void> {
  const { input } = doc.getState();
  const { blob, name } = await inputAsFile(input);
  offerFile(new Blob([blob], { type: "application/octet-stream" }), name);
  doc.changes.markTaken(input);
}
