/* Files can be dropped or pasted anywhere, and text pasted wherever there is no field for it. */
import type { OpenDocument } from "../../document/document.ts";
import { openFile, pasteText } from "../../document/open.ts";
import { isTextField } from "../../ui/keys.ts";
import { notifyError } from "../../ui/notices.ts";
import { filesOf, foldersOf } from "../../ui/transfer.ts";

/** Returns false if `data` brings no file. */
function openFirst(doc: OpenDocument, data: DataTransfer | null): boolean {
  const folders = foldersOf(data);
  const files = filesOf(data).filter(({ name }) => !folders.includes(name));
  const [first] = files;
  if (first)
    openFile(doc, first, files.length > 1 ? `Opened ${first.name}, the first of ${files.length} files.` : undefined);
  else if (folders.length > 0) notifyError(new Error(`${folders[0]} is a folder. Drop one of the files in it.`));
  return files.length + folders.length > 0;
}

export function acceptPastesAndDrops(doc: OpenDocument): void {
  const { classList } = document.body;
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  const take = (event: Event, data: DataTransfer | null): void => {
    const { target } = event;
    if (openFirst(doc, data)) event.preventDefault();
    else if (!isTextField(target) && !(target instanceof Element && target.closest("dialog"))) {
      const text = data?.getData("text/plain");
      if (text) pasteText(doc, text);
    }
  };
  window.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    classList.add("is-dropping");
  });
  window.addEventListener("dragleave", (event) => event.relatedTarget || classList.remove("is-dropping"));
  // Before an editor has the event, since its change can take the event's target out of the page.
  const early = { capture: true };
  window.addEventListener(
    "drop",
    (event) => {
      classList.remove("is-dropping");
      if (!hasFiles(event)) return;
      if (!isTextField(event.target)) event.preventDefault();
      take(event, event.dataTransfer);
    },
    early,
  );
  window.addEventListener("paste", (event) => take(event, event.clipboardData), early);
}
