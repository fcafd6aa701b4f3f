import { formatBytes, LIMITS } from "../../../engine/limits.ts";
import { engine } from "../../document/bridge.ts";
import { settled } from "../../document/runner.ts";
import { notify, notifyError, type State } from "../../document/store.ts";

export function hasOutput({ result, settings, phase }: State): boolean {
  const { verdict, output } = result?.report ?? {};
  return verdict === "valid" && output !== undefined && settings.mode !== "validate" && phase !== "failed";
}

/** Without HTTPS there is no Clipboard API, only the old command. */
function copyByCommand(text: string): void {
  const onCopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopPropagation();
  };
  document.addEventListener("copy", onCopy, { capture: true });
  const isDone = document.execCommand("copy");
  document.removeEventListener("copy", onCopy, { capture: true });
  if (!isDone) throw new Error("The command was refused.");
}

async function write(pending: Promise<string>): Promise<void> {
  if (!navigator.clipboard) return copyByCommand(await pending);
  // Safari allows a write only during the click, but takes a promise for the content.
  if (navigator.vendor.startsWith("Apple")) {
    return navigator.clipboard.write([
      new ClipboardItem({ "text/plain": pending.then((text) => new Blob([text], { type: "text/plain" })) }),
    ]);
  }
  return navigator.clipboard.writeText(await pending);
}

export async function copyText(pending: Promise<string>, what: string): Promise<void> {
  const [text, written] = await Promise.allSettled([pending, write(pending)]);
  if (text.status === "rejected") notifyError(text.reason);
  else if (written.status === "rejected")
    notifyError(new Error("The browser did not allow copying. Use Download instead."));
  else notify(`Copied ${what}.`);
}

export function copyOutput(): Promise<void> {
  const text = settled().then((state) => {
    const bytes = state.result?.report.output?.size.bytes ?? 0;
    if (!hasOutput(state)) throw new Error("There is no valid output to copy.");
    if (bytes > LIMITS.clipboardBytes) {
      throw new Error(
        `The output is ${formatBytes(bytes)}, over the clipboard limit of ${formatBytes(LIMITS.clipboardBytes)}. Use Download instead.`,
      );
    }
    return engine.call((api) => api.outputText());
  });
  return copyText(text, "the output");
}
