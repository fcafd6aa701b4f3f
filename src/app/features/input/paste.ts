import type { EditorView } from "@codemirror/view";
import { KB, LIMITS } from "../../../engine/limits.ts";
import { fromString, hasLongLine, toBlob } from "../../document/slices.ts";
import { notifyError } from "../../document/store.ts";
import { openFile, replaceWithBlob } from "./open.ts";

/** CodeMirror takes a paste up to this size within a frame or two. */
const DIRECT_LENGTH = 256 * KB;

async function insertLarge(view: EditorView, text: string): Promise<void> {
  const { doc, selection } = view.state;
  const { from, to } = selection.main;
  if (doc.length - (to - from) + text.length > LIMITS.editableBytes || hasLongLine(text)) {
    await replaceWithBlob(await toBlob(doc.slice(0, from), text, doc.slice(to)), "Pasted");
    return;
  }
  const insert = await fromString(text);
  view.dispatch(view.state.replaceSelection(insert), { userEvent: "input.paste" });
}

/** Returns true if it takes the paste or the drop over from CodeMirror. */
export function interceptLargeInsert(view: EditorView, data: DataTransfer | null): boolean {
  if (!data || data.files.length > 0) return Boolean(data);
  const text = data.getData("text/plain");
  if (text.length <= DIRECT_LENGTH) return false;
  insertLarge(view, text).catch(notifyError);
  return true;
}

/** Files can be dropped or pasted anywhere, and text pasted wherever there is no field for it. */
export function acceptPastesAndDrops(view: EditorView): void {
  const { classList } = document.body;
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  window.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    classList.add("is-dropping");
  });
  window.addEventListener("dragleave", (event) => event.relatedTarget || classList.remove("is-dropping"));
  window.addEventListener("drop", (event) => {
    classList.remove("is-dropping");
    if (!hasFiles(event)) return;
    event.preventDefault();
    openFirst(event.dataTransfer?.files);
  });
  window.addEventListener("paste", ({ clipboardData, target }) => {
    if (clipboardData?.files.length) return openFirst(clipboardData.files);
    if (view.dom.contains(target as Node) || (target as Element).closest?.("input, textarea, dialog")) return;
    const text = clipboardData?.getData("text/plain");
    if (text)
      toBlob(text)
        .then((blob) => replaceWithBlob(blob, "Pasted"))
        .catch(notifyError);
  });
}

function openFirst(files: FileList | undefined): void {
  if (files?.[0])
    openFile(files[0], files.length > 1 ? `Opened ${files[0].name}, the first of ${files.length} files.` : undefined);
}
