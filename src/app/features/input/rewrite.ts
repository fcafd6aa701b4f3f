/* The commands that rewrite the input, each on request and each one step to undo. */
import type { Fix } from "../../../engine/problem.ts";
import type { Change } from "../../../worker/rewrite.ts";
import { withActivity } from "../../document/activity.ts";
import { clerk } from "../../document/bridge.ts";
import { contentOf, handOver, settled } from "../../document/runner.ts";
import { currentReport, getState, notify, notifyError, setState } from "../../document/store.ts";
import { changeInput } from "./editor.ts";
import { replaceWithBlob, undoReplacement } from "./open.ts";

type Command = "repair" | "unescape" | "escape";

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
    const reply = await withActivity({ label, cancel: () => clerk.end() }, () =>
      clerk.call((api) =>
        api.rewrite(command === "repair" ? command : `${command}Document`, handOver([content, dialect], content)),
      ),
    );
    const { change, fixes, unlisted } =
      reply instanceof Blob
        ? { change: reply, fixes: [], unlisted: 0 }
        : (reply as { change: Change; fixes: Fix[]; unlisted: number });
    if (getState().input !== input) throw new Error("The input changed meanwhile, so it was left as it is.");
    if (command === "repair" && fixes.length === 0) return notify("There is nothing to repair.");
    if (change instanceof Blob) await replaceWithBlob(change);
    else changeInput(change);
    if (command === "repair")
      setState({ repaired: { inputId: getState().input.id, fixes, unlisted }, notice: undefined });
    else notify(done, { label: "Undo", run: undoReplacement });
  } catch (error) {
    notifyError(error);
  }
}

/** A fix holds offsets, so it applies only to the text that it was found in. */
export function applyFix(fix: Fix): void {
  if (currentReport(getState())?.problems.includes(fix)) changeInput(fix.edits);
}

/** Makes the beautified text of one long line the input, where it can be edited. */
export async function editFormatted(): Promise<void> {
  const { input, dialect } = await settled();
  try {
    const blob = (await clerk.call((api) => api.rewrite("beautifyForEditing", [input.large?.blob, dialect]))) as Blob;
    if (getState().input !== input) return;
    await replaceWithBlob(blob);
    notify("The input is now the formatted text.", { label: "Undo", run: undoReplacement });
  } catch (error) {
    notifyError(error);
  }
}
