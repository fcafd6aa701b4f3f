/* Files can be dropped or pasted anywhere, and text pasted wherever there is no field for it. */
import type { Documents, OpenDocument } from "../../document/document.ts";
import { arriving, openFile, pasteText } from "../../document/open.ts";
import { writes } from "../../document/state.ts";
import { isEmpty } from "../../document/version.ts";
import { changeSettings, useSettings } from "../../settings/store.ts";
import { isTextField } from "../../ui/keys.ts";
import { notifyError } from "../../ui/notices.ts";
import { filesOf, foldersOf } from "../../ui/transfer.ts";

/** The document whose pane has `target`. Elsewhere it is the Input, unless a comparison has that already. */
function receiverAt({ input, other, schema }: Documents, target: EventTarget | null): OpenDocument {
  const pane = target instanceof Element ? target.closest<HTMLElement>("[data-pane]")?.dataset.pane : undefined;
  if (pane === "schema") return schema;
  if (useSettings.getState().mode !== "compare" || pane === "input") return input;
  return pane === "other" || !isEmpty(input.getState().input) ? other : input;
}

export function openSchema(doc: OpenDocument, files: File[]): Promise<void> {
  const open = async (): Promise<void> => (await import("../../document/schema-files.ts")).openSchemaFiles(doc, files);
  return arriving(doc, open).catch(notifyError);
}

/** Returns false if `data` brings no file. */
function openFiles(documents: Documents, receiver: OpenDocument, data: DataTransfer | null): boolean {
  const folders = foldersOf(data);
  const files = filesOf(data).filter(({ name }) => !folders.includes(name));
  const [first, second] = files;
  if (first && receiver.role === "schema") openSchema(receiver, files);
  else if (files.length === 2) {
    changeSettings({ mode: "compare" });
    openFile(documents.input, first);
    openFile(documents.other, second);
  } else if (first)
    openFile(
      receiver,
      first,
      second && `Opened ${first.name}, the first of ${files.length} files. To compare, drop exactly two.`,
    );
  else if (folders.length > 0) notifyError(new Error(`${folders[0]} is a folder. Drop one of the files in it.`));
  return files.length + folders.length > 0;
}

/** The style sheet draws it over the pane of that role, or over the whole page. */
function showDropZone(zone: string | undefined): void {
  const { dataset } = document.body;
  if (zone === undefined) delete dataset.dropZone;
  else if (zone !== dataset.dropZone) dataset.dropZone = zone;
}

export function acceptPastesAndDrops(documents: Documents): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  const take = (event: Event, data: DataTransfer | null): void => {
    const { target } = event;
    const receiver = receiverAt(documents, target);
    if (openFiles(documents, receiver, data)) event.preventDefault();
    else if (!isTextField(target) && !(target instanceof Element && target.closest("dialog"))) {
      const text = data?.getData("text/plain");
      if (text) pasteText(receiver, text);
    }
  };
  window.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    const hasTwoDocuments = !writes(useSettings.getState());
    const count = [...(event.dataTransfer?.items ?? [])].filter(({ kind }) => kind === "file").length;
    const { role } = receiverAt(documents, event.target);
    // The schema's pane takes drops too, so the zone must not cover it.
    showDropZone(count === 2 && role !== "schema" ? "both" : hasTwoDocuments ? role : "page");
  });
  window.addEventListener("dragleave", (event) => event.relatedTarget || showDropZone(undefined));
  // Before an editor has the event, since its change can take the event's target out of the page.
  const early = { capture: true };
  window.addEventListener(
    "drop",
    (event) => {
      showDropZone(undefined);
      if (!hasFiles(event)) return;
      if (!isTextField(event.target)) event.preventDefault();
      take(event, event.dataTransfer);
    },
    early,
  );
  // The tree and the table listen on the window, and so can keep a paste for their selection.
  document.addEventListener("paste", (event) => take(event, event.clipboardData), early);
}
