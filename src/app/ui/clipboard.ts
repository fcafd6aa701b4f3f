import { notifyError } from "./notices.ts";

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

/** Tells of a failure itself, and leaves it to `onCopied` to tell of success. */
export async function copyText(
  pending: Promise<string>,
  onCopied: () => void,
  onFailed: (error: Error) => void = notifyError,
): Promise<void> {
  const [text, written] = await Promise.allSettled([pending, write(pending)]);
  if (text.status === "rejected") onFailed(text.reason);
  else if (written.status === "rejected")
    onFailed(new Error("The browser did not allow copying. Use Download instead."));
  else onCopied();
}
