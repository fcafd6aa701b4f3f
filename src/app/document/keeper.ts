/* "Keep my input on this device": off unless asked for, and erased as soon as it is turned off. */
import { KB } from "../../engine/limits.ts";
import { useSettings } from "../settings/store.ts";
import { isAborted, notifyError } from "../ui/notices.ts";
import type { OpenDocument } from "./document.ts";
import type { KeptCopy } from "./kept-copy.ts";
import { sizeOf } from "./version.ts";

/** A longer text is saved once the keys pause. */
const EAGER_LENGTH = 100 * KB;
const PAUSE_MS = 400;

const isOn = (): boolean => useSettings.getState().keepInput;

export function keepOnDevice(doc: OpenDocument): void {
  let copy: KeptCopy | undefined;
  /** Saves and erasures run in turn, so that a slow save cannot bring back what was erased. */
  let queue: Promise<void> = Promise.resolve();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastWarning: string | undefined;

  const loadCopy = async (): Promise<KeptCopy> => (copy ??= new (await import("./kept-copy.ts")).KeptCopy(doc));

  const warn = (message: string | undefined): void => {
    if (message && message !== lastWarning) notifyError(new Error(message));
    lastWarning = message;
  };

  const store = async (): Promise<void> => {
    // Someone who never kept anything has nothing to erase, and gets neither a database nor its code.
    if (isOn() || (await indexedDB.databases?.())?.length !== 0) warn(await (await loadCopy()).update());
  };

  const save = (): void => {
    clearTimeout(timer);
    queue = queue.then(store).catch(() => {
      if (isOn()) warn("The browser's storage is blocked or full, so your input is not being kept.");
    });
  };

  if (!isOn()) save();
  else {
    const signal = doc.changes.claim();
    queue = loadCopy()
      .then((loaded) => loaded.restore(signal))
      .catch((error) => {
        if (!isAborted(error)) warn("The kept input could not be read from the browser's storage.");
      });
  }
  useSettings.subscribe(({ keepInput }, before) => keepInput !== before.keepInput && save());
  doc.subscribe(({ input }, before) => {
    if (input === before.input || copy?.isRestoring || !isOn()) return;
    clearTimeout(timer);
    if (sizeOf(input) < EAGER_LENGTH) save();
    else timer = setTimeout(save, PAUSE_MS);
  });
}
