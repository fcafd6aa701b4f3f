/* The moment when the person takes the output, at which whatever it lacks is said. */
import { describeLeak } from "../../engine/leak.ts";
import { describeLosses, type Loss } from "../../engine/loss.ts";
import { infersType } from "../../engine/options/resolve.ts";
import { notify } from "../ui/notices.ts";
import type { OpenDocument } from "./document.ts";
import { leaksOf, MAY_HAVE_MOVED } from "./doubts.ts";
import { type DocumentState, hasOutput } from "./state.ts";
import { mayHaveMoved } from "./version.ts";

export function lossesOf({ result }: DocumentState): Loss[] {
  return result?.report.output?.losses ?? [];
}

/** `state` is that of the output that was taken. Edits count as saved only if all of the data went. */
function markTaken(doc: OpenDocument, state: DocumentState): void {
  const isWhole = lossesOf(state).every(({ kind }) => kind === "comments" || kind === "changed" || kind === "cautions");
  if (isWhole && !infersType(state) && hasOutput(state) && state.phase === "done") doc.changes.markTaken(state.input);
}

/** Tells that data of the result in `state` was taken, as `done`, with what it lacks. With `isQuiet`, only if it lacks something. */
export function reportLosses({ result, input }: DocumentState, losses: Loss[], done: string, isQuiet = false): void {
  const warnings = result && [
    ...(losses.length > 0 ? [`It ${describeLosses(losses, result.options)}.`] : []),
    ...(losses.some(({ rule = -1 }) => mayHaveMoved(input, result.options.rules[rule])) ? [MAY_HAVE_MOVED] : []),
    ...leaksOf(result, input)
      .slice(0, 1)
      .map((leak) => describeLeak(leak, result.options)),
  ];
  if (warnings?.length) notify({ text: [done, ...warnings].join(" "), tone: "warning" });
  else if (!isQuiet) notify(done);
}

/** The same for the whole output. */
export function reportTaken(doc: OpenDocument, state: DocumentState, done: string, isQuiet = false): void {
  markTaken(doc, state);
  reportLosses(state, lossesOf(state), done, isQuiet);
}
