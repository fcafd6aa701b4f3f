/* The moment when the person takes the output, at which whatever it lacks is said. */
import { describeLosses, type Loss } from "../../../engine/loss.ts";
import type { OpenDocument } from "../../document/document.ts";
import { type DocumentState, hasOutput } from "../../document/state.ts";
import { notify } from "../../ui/notices.ts";

function lossesOf({ result }: DocumentState): Loss[] {
  return result?.report.output?.losses ?? [];
}

/** `state` is that of the output that was taken. Edits count as saved only if all of the data went. */
function markTaken(doc: OpenDocument, state: DocumentState): void {
  const isWhole = lossesOf(state).every(({ kind }) => kind === "comments" || kind === "changed");
  if (isWhole && hasOutput(state) && state.phase === "done") doc.changes.markTaken(state.input);
}

/** Tells that the output was taken, as `done`, with what it lacks. With `isQuiet`, only if it lacks something. */
export function reportTaken(doc: OpenDocument, state: DocumentState, done: string, isQuiet = false): void {
  markTaken(doc, state);
  const losses = lossesOf(state);
  if (state.result && losses.length > 0)
    notify({ text: `${done} It ${describeLosses(losses, state.result.options)}.`, tone: "warning" });
  else if (!isQuiet) notify(done);
}
