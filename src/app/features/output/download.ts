import { MB } from "../../../engine/limits.ts";
import type { Syntax } from "../../../engine/writer/syntax.ts";
import { withActivity } from "../../document/activity.ts";
import { engine } from "../../document/bridge.ts";
import { settled } from "../../document/runner.ts";
import { getState, notify, notifyError, setState } from "../../document/store.ts";
import { hasOutput } from "./clipboard.ts";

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
};
const SCRATCH_PREFIX = "verbatim-download-";

function fileName(): string {
  return `formatted.${EXTENSIONS[getState().result?.report.output?.syntax ?? "json"]}`;
}

/** A page cannot tell when a download has ended. This allows for a disk that writes 10 MB a second. */
function lifetimeOf(blob: Blob): number {
  return 30_000 + (blob.size / (10 * MB)) * 1000;
}

export function offerFile(blob: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), lifetimeOf(blob));
}

/** Deletes what large downloads left in the origin's private storage, except what a tab is still using. */
export async function sweepScratchFiles(): Promise<void> {
  try {
    const folder = await navigator.storage.getDirectory();
    for await (const name of folder.keys()) {
      if (name.startsWith(SCRATCH_PREFIX))
        await navigator.locks.request(name, { ifAvailable: true }, (lock) => lock && folder.removeEntry(name));
    }
  } catch {
    // The storage is blocked or absent, so nothing was left in it.
  }
}

/** Returns a function that lets the scratch file of this name be deleted. */
function reserve(name: string): () => void {
  let release = (): void => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  navigator.locks?.request(name, () => released).then(sweepScratchFiles, () => {});
  return release;
}

function offerPicker(): void {
  const pick = (): void =>
    void window.showSaveFilePicker?.({ suggestedName: fileName() }).then(downloadOutput, notifyError);
  const cure = window.showSaveFilePicker
    ? "It can be written straight to disk instead."
    : "Free some disk space, leave private browsing, or use the command line.";
  const action = window.showSaveFilePicker && { label: "Save as…", run: pick };
  setState({
    notice: {
      text: `The browser has no room to prepare a download of this size, so nothing was saved. ${cure}`,
      isError: true,
      action,
    },
  });
}

export async function downloadOutput(picked?: FileSystemFileHandle): Promise<void> {
  const state = await settled();
  if (!hasOutput(state)) return notifyError(new Error("There is no valid output to download."));
  const { mode, style } = state.settings;
  const name = fileName();
  const ending = mode === "beautify" ? (style.newline ?? "\n") : "";
  const scratchName = `${SCRATCH_PREFIX}${Date.now()}-${Math.random()}`;
  const release = reserve(scratchName);
  let blob: Blob | undefined;
  try {
    const activity = { label: "Preparing the download", cancel: () => engine.interrupt("save") };
    blob = await withActivity(activity, (progress) =>
      engine.call((api) => api.save(ending, { picked, scratchName }, progress)),
    );
    if (blob) offerFile(blob, name);
    else notify(`Saved ${picked?.name}.`);
  } catch (error) {
    if ((error as Error).name === "QuotaExceededError" && !picked) offerPicker();
    else if ((error as Error).name === "AbortError") notify("The download was stopped. Nothing was saved.");
    else notifyError(error);
  }
  setTimeout(release, blob ? lifetimeOf(blob) : 0);
}
