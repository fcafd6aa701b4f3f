/* Has the worker prepare a file of any size, and hands that to the browser. */
import type { Destination } from "../../worker/deliver.ts";
import type { OnProgress } from "../../worker/protocol.ts";
import { isAborted, notify, notifyError } from "../ui/notices.ts";
import { lifetimeOf, offerFile } from "../ui/offer-file.ts";
import type { OpenDocument } from "./document.ts";
import { reserveScratchFile } from "./scratch.ts";

declare global {
  interface Window {
    showSaveFilePicker?: (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;
  }
}

export interface Saving {
  name: string;
  /** Gives nothing if the file went straight to the picked place. */
  prepare(destination: Destination, onProgress: OnProgress): Promise<Blob | undefined>;
  /** `isQuiet` when the browser itself tells of it. */
  onSaved(done: string, isQuiet: boolean): void;
  /** Starts afresh, since the document may change while a place is being picked. */
  onPicked(picked: FileSystemFileHandle): unknown;
}

function offerPicker({ name: suggestedName, onPicked }: Saving): void {
  const pick = (): void => void window.showSaveFilePicker?.({ suggestedName }).then(onPicked, notifyError);
  const cure = window.showSaveFilePicker
    ? "It can be written straight to disk instead."
    : "Free some disk space, leave private browsing, or use the command line.";
  notify({
    text: `The browser has no room to prepare a download of this size, so nothing was saved. ${cure}`,
    tone: "error",
    action: window.showSaveFilePicker && { label: "Save as…", run: pick },
  });
}

export async function saveFile(doc: OpenDocument, saving: Saving, picked?: FileSystemFileHandle): Promise<void> {
  const { scratchName, release } = reserveScratchFile();
  let blob: Blob | undefined;
  try {
    const activity = { label: "Preparing the download", cancel: () => doc.engine.interrupt("save") };
    blob = await doc.track(activity, (progress) => saving.prepare({ picked, scratchName }, progress));
    if (blob) offerFile(blob, saving.name);
    saving.onSaved(blob ? `Downloaded ${saving.name}.` : `Saved ${picked?.name}.`, blob !== undefined);
  } catch (error) {
    if ((error as Error).name === "QuotaExceededError" && !picked) offerPicker(saving);
    else if (isAborted(error)) notify("The download was stopped. Nothing was saved.");
    else notifyError(error);
  }
  setTimeout(release, blob ? lifetimeOf(blob) : 0);
}
