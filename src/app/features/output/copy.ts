import { formatBytes, LIMITS } from "../../../engine/limits.ts";
import type { OpenDocument } from "../../document/document.ts";
import { hasOutput } from "../../document/state.ts";
import { reportTaken } from "../../document/taken.ts";
import { copyText } from "../../ui/clipboard.ts";

export function copyOutput(doc: OpenDocument): Promise<void> {
  const settled = doc.jobs.settled();
  const text = settled.then((state) => {
    const bytes = state.result?.report.output?.size.bytes ?? 0;
    if (!hasOutput(state)) throw new Error("There is no valid output to copy.");
    if (bytes > LIMITS.clipboardBytes) {
      throw new Error(
        `The output is ${formatBytes(bytes)}, over the clipboard limit of ${formatBytes(LIMITS.clipboardBytes)}. Use Download instead.`,
      );
    }
    return doc.engine.call((api) => api.outputText());
  });
  return copyText(text, async () => reportTaken(doc, await settled, "Copied the output."));
}
