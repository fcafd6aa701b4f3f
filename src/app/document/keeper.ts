/* "Keep my input on this device": off unless asked for, and erased as soon as it is turned off. */
import { formatBytes, KB, LIMITS } from "../../engine/limits.ts";
import { eraseKeptInputs, Slot } from "../settings/kept-input.ts";
import { isKeepingWithdrawn, useSettings } from "../settings/store.ts";
import { isAborted, notifyError } from "../ui/notices.ts";
import type { OpenDocument } from "./document.ts";
import { load } from "./open.ts";
import { toBlob } from "./slices.ts";
import { isEmpty, sizeOf } from "./version.ts";

/** A longer text is saved once the keys pause. */
const EAGER_LENGTH = 100 * KB;
const PAUSE_MS = 400;

export function keepOnDevice(doc: OpenDocument): void {
  const slot = new Slot();
  const isOn = (): boolean => useSettings.getState().keepInput;
  /** Saves and erasures run in turn, so that a slow save cannot bring back what was erased. */
  let queue: Promise<void> = Promise.resolve();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastWarning = "";
  let isRestoring = false;

  const warn = (message: string): void => {
    if (message !== lastWarning) notifyError(new Error(message));
    lastWarning = message;
  };

  const store = async (): Promise<void> => {
    const { input, takenEditIds } = doc.getState();
    const { large, text, dialect, reading, name, query, expandStrings, rules, handEditId } = input;
    const mayFit = isOn() && !isEmpty(input) && sizeOf(input) <= LIMITS.keptInputBytes;
    const bytes = mayFit ? await (large?.blob ?? (await toBlob(text))).arrayBuffer() : undefined;
    const isWanted = isOn() && !isKeepingWithdrawn();
    if (isWanted && bytes && bytes.byteLength <= LIMITS.keptInputBytes) {
      const isOnlyCopy = handEditId > 0 && !takenEditIds.includes(handEditId);
      await slot.write({ bytes, dialect, reading, name, query, expandStrings, rules, isOnlyCopy });
      lastWarning = "";
      return doc.setState({ keptEditId: handEditId });
    }
    doc.setState({ keptEditId: undefined });
    await (isWanted ? slot.erase() : eraseKeptInputs());
    if (isWanted && !isEmpty(input))
      warn(`This input is over ${formatBytes(LIMITS.keptInputBytes)}, so it is not kept on this device.`);
  };

  const save = (): void => {
    clearTimeout(timer);
    queue = queue.then(store).catch(() => {
      if (isOn()) warn("The browser's storage is blocked or full, so your input is not being kept.");
    });
  };

  /** Whatever the person has begun meanwhile wins, and goes to another slot. */
  const restore = async (signal: AbortSignal): Promise<void> => {
    const kept = await slot.open();
    if (!kept) return;
    const { bytes, dialect, reading, name, query, expandStrings, rules, isOnlyCopy } = kept;
    const { content } = await load(doc, new Blob([bytes]), signal);
    if (doc.getState().move) return slot.leave();
    isRestoring = true;
    doc.changes.restore(content, { dialect, reading, name, query, expandStrings, rules }, isOnlyCopy);
    isRestoring = false;
  };

  if (!isOn()) save();
  else
    queue = restore(doc.changes.claim())
      .catch((error) => {
        if (!isAborted(error)) warn("The kept input could not be read from the browser's storage.");
        slot.leave();
      })
      .catch(() => {});
  useSettings.subscribe(({ keepInput }, before) => keepInput !== before.keepInput && save());
  doc.subscribe(({ input }, before) => {
    if (input === before.input || isRestoring || !isOn()) return;
    clearTimeout(timer);
    if (sizeOf(input) < EAGER_LENGTH) save();
    else timer = setTimeout(save, PAUSE_MS);
  });
}
