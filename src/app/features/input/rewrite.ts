/* The commands that rewrite the input, each on request and each one step to undo. */
import type { Fix } from "../../../engine/problem.ts";
import type { Command } from "../../../worker/inspect.ts";
import { withActivity } from "../../document/activity.ts";
import { clerk, engine } from "../../document/bridge.ts";
import { contentOf, handOver, settled } from "../../document/runner.ts";
import { currentReport, getState, notify, notifyError, setState } from "../../document/store.ts";
import { changeInput } from "./editor.ts";
import { replaceWithBlob, undoReplacement } from "./open.ts";

const WORDS: Record<Command, [doing: string, done: string]> = {
  repair: ["Repairing", "Repaired"],
  unescape: ["Unescaping", "Unescaped the string."],
  escape: ["Escaping", "Escaped the document as a string."],
};

export async function rewriteInput(command: Command): Promise<void> {
  const { input, dialect } = getState();
  const [label, done] = WORDS[command];
  try {
    const content = await contentOf(input);
    const { change, fixes, unlisted } = await withActivity({ label, cancel: () => clerk.end() }, () =>
      clerk.call((api) => api.rewrite(command, handOver(content, content), dialect)),
    );
    if (getState().input !== input) throw new Error("The input changed meanwhile, so it was left as it is.");
    if (command === "repair" && fixes.length === 0) return notify("There is nothing to repair.");
    if (change instanceof Blob) await replaceWithBlob(change);
    else changeInput(change);
    if (command === "repair")
      setState({ repaired: { inputId: getState().input.id, fixes, unlisted }, notice: undefined });
    else notify(done, { label: "Undo", run: undoReplacement });
  } catch (error) {
    const isRefusal = (error as Error).name === "JsonError";
    notifyError(
      isRefusal
        ? new Error(`Repair cannot make valid JSON of this, so nothing was changed. ${(error as Error).message}`)
        : error,
    );
  }
}

/** A fix holds offsets, so it applies only to the text that it was found in. */
export function applyFix(fix: Fix): void {
  if (currentReport(getState())?.problems.includes(fix)) changeInput(fix.edits);
}

/** Makes the beautified text of one long line the input, where it can be edited. */
export async function editFormatted(): Promise<void> {
  const { input } = await settled();
  try {
    const blob = await engine.call((api) => api.beautifiedInput());
    if (getState().input !== input) return;
    await replaceWithBlob(blob);
    notify("The input is now the formatted text.", { label: "Undo", run: undoReplacement });
  } catch (error) {
    notifyError(error);
  }
}
