/* The document's own text as a download, which is how an edit in place keeps its layout. */
import { notify } from "../ui/notices.ts";
import { offerFile } from "../ui/offer-file.ts";
import { blobOf } from "./content.ts";
import type { OpenDocument } from "./document.ts";
import { extensionOf } from "./file-names.ts";
import { type Saving, saveFile } from "./saving.ts";
import type { Version } from "./version.ts";

/** In UTF-8, and not packed. `delimiter` is the one that was found in CSV. */
export async function inputAsFile(version: Version, delimiter?: string): Promise<{ blob: Blob; name: string }> {
  const { name, dialect, reading, form } = version;
  const parts = [form.hasBom ? "\ufeff" : "", await blobOf(version)];
  const extension = extensionOf(dialect === "loose" ? "text" : dialect, reading.delimiter ?? delimiter);
  return {
    blob: new Blob(parts, { type: "application/octet-stream" }),
    name: name?.replace(/\.gz$/i, "") ?? `input.${extension}`,
  };
}

/** In the encoding of its file, unless that cannot hold the text. */
export async function downloadInput(doc: OpenDocument, picked?: FileSystemFileHandle): Promise<void> {
  // Edits on their way belong in the file. Another encoding is the worker's to write, and a job that started meanwhile would stop it.
  const { input: asked, pendingEdits } = doc.getState();
  if (pendingEdits > 0 || asked.form.encoding !== "UTF-8") await doc.jobs.settled();
  const { input, result } = doc.getState();
  const { encoding } = input.form;
  const { blob, name } = await inputAsFile(input, result?.report.csv?.delimiter);
  if (encoding === "UTF-8") {
    offerFile(blob, name);
    return doc.changes.markTaken(input);
  }
  let isUtf8 = false;
  const saving: Saving = {
    name,
    prepare: (destination, progress) =>
      doc.engine
        .call((api) => api.encode(blob, encoding, destination, progress))
        .catch((error) => {
          if ((error as Error).name !== "EncodingError") throw error;
          isUtf8 = true;
          return blob;
        }),
    onSaved(done, isQuiet) {
      doc.changes.markTaken(input);
      if (isUtf8)
        notify({ text: `${done} It is in UTF-8, as not all of it can be written in ${encoding}.`, tone: "warning" });
      else if (!isQuiet) notify(done);
    },
    onPicked: (handle) => downloadInput(doc, handle),
  };
  return saveFile(doc, saving, picked);
}
