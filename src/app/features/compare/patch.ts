/* Copy and Download, which in a comparison give the patch. */
import { describePatch } from "../../../engine/compare/words.ts";
import { LIMITS } from "../../../engine/limits.ts";
import type { Patch } from "../../../worker/comparer.ts";
import { copyText } from "../../ui/clipboard.ts";
import { isAborted, notify, notifyError } from "../../ui/notices.ts";
import { offerFile } from "../../ui/offer-file.ts";
import type { Comparison } from "./comparison.ts";

const NAME = "patch.json";

async function makePatch(comparison: Comparison, clipboardBytes?: number): Promise<Patch> {
  if ((await comparison.settled()).phase !== "done") throw new Error("There is no comparison to make a patch of.");
  const activity = { label: "Writing the patch", cancel: () => comparison.worker.interrupt("save") };
  return comparison.documents.input.track(activity, (progress) => comparison.ask("patch", clipboardBytes, progress));
}

/** Tells that the patch was taken, as `done`, with what it lacks or shows. With `isQuiet`, only if there is any. */
function reportTaken({ store }: Comparison, patch: Patch, done: string, isQuiet = false): void {
  const { ignore, ignoreOrder } = store.getState().criteria;
  const warnings = [
    ...describePatch(patch),
    ...(ignore.length > 0 && !patch.overwritesIgnored && !patch.shiftsIgnored
      ? ["It leaves the ignored paths as they are."]
      : []),
    ...(ignoreOrder && patch.summary.overlooked.itemOrder ? ["It does not put arrays in order."] : []),
  ];
  if (warnings.length > 0) notify({ text: [done, ...warnings].join(" "), tone: "warning" });
  else if (!isQuiet) notify(done);
}

export function copyPatch(comparison: Comparison): Promise<void> {
  const patch = makePatch(comparison, LIMITS.clipboardBytes);
  const text = patch.then(({ blob }) => blob.text());
  return copyText(text, async () => reportTaken(comparison, await patch, "Copied the patch."));
}

export async function downloadPatch(comparison: Comparison): Promise<void> {
  try {
    const patch = await makePatch(comparison);
    offerFile(new Blob([patch.blob, "\n"], { type: "application/octet-stream" }), NAME);
    // The browser itself tells of a download.
    reportTaken(comparison, patch, `Downloaded ${NAME}.`, true);
  } catch (error) {
    if (isAborted(error)) notify("The download was stopped. Nothing was saved.");
    else notifyError(error);
  }
}
