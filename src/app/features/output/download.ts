import type { Syntax } from "../../../engine/writer/syntax.ts";
import type { OpenDocument } from "../../document/document.ts";
import { hasOutput } from "../../document/state.ts";
import { isAborted, notify, notifyError } from "../../ui/notices.ts";
import { lifetimeOf, offerFile } from "../../ui/offer-file.ts";
import { reserveScratchFile } from "./scratch.ts";
import { reportTaken } from "./taken.ts";

declare global {
  interface Window {
    showSaveFilePicker?: (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;
  }
}

const EXTENSIONS: Record<Syntax, string> = {
  json: "json",
  jsonl: "jsonl",
  jsonc: "jsonc",
  json5: "json5",
  javascript: "js",
  text: "txt",
  csv: "csv",
  yaml: "yaml",
};

function offerPicker(doc: OpenDocument, suggestedName: string): void {
  const pick = (): void =>
    void window.showSaveFilePicker?.({ suggestedName }).then((picked) => downloadOutput(doc, picked), notifyError);
  const cure = window.showSaveFilePicker
    ? "It can be written straight to disk instead."
    : "Free some disk space, leave private browsing, or use the command line.";
  notify({
    text: `The browser has no room to prepare a download of this size, so nothing was saved. ${cure}`,
    tone: "error",
    action: window.showSaveFilePicker && { label: "Save as…", run: pick },
  });
}

export async function downloadOutput(doc: OpenDocument, picked?: FileSystemFileHandle): Promise<void> {
  const state = await doc.jobs.settled();
  if (!hasOutput(state)) return notifyError(new Error("There is no valid output to download."));
  const { mode, style, result } = state;
  const name = `formatted.${EXTENSIONS[result?.report.output?.syntax ?? "json"]}`;
  const ending = mode === "beautify" ? (style.newline ?? "\n") : "";
  const { scratchName, release } = reserveScratchFile();
  let blob: Blob | undefined;
  try {
    const activity = { label: "Preparing the download", cancel: () => doc.engine.interrupt("save") };
    blob = await doc.track(activity, (progress) =>
      doc.engine.call((api) => api.save(ending, { picked, scratchName }, progress)),
    );
    if (blob) offerFile(blob, name);
    // The browser itself tells of a download.
    reportTaken(doc, state, blob ? `Downloaded ${name}.` : `Saved ${picked?.name}.`, blob !== undefined);
  } catch (error) {
    if ((error as Error).name === "QuotaExceededError" && !picked) offerPicker(doc, name);
    else if (isAborted(error)) notify("The download was stopped. Nothing was saved.");
    else notifyError(error);
  }
  setTimeout(release, blob ? lifetimeOf(blob) : 0);
}
