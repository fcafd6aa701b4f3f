/* "Keep my input on this device": off unless asked for, and erased as soon as it is turned off. */
import { del, get, set } from "idb-keyval";
import { formatBytes, KB, LIMITS } from "../../../engine/limits.ts";
import { isRecord } from "../../../engine/options/resolve.ts";
import { DOCUMENT_OPTIONS } from "../../../engine/options/table.ts";
import type { Dialect } from "../../../engine/options/types.ts";
import { toBlob } from "../../document/slices.ts";
import { getState, isEmpty, notifyError, type State, setState, subscribe } from "../../document/store.ts";
import { replaceWithBlob } from "./open.ts";

const KEY = "verbatim.input";
const VERSION = 1;

/** Saves and erasures run in turn, so that a slow save cannot bring back what was erased. */
let queue: Promise<void> = Promise.resolve();
let lastWarning = "";

async function store({ input, dialect, settings }: State): Promise<void> {
  if (!settings.keepInput || isEmpty(input)) return del(KEY);
  const blob = input.large?.blob ?? (input.doc.length <= LIMITS.keptInputBytes ? await toBlob(input.doc) : undefined);
  if (blob && blob.size <= LIMITS.keptInputBytes) {
    await set(KEY, { version: VERSION, bytes: await blob.arrayBuffer(), dialect });
    lastWarning = "";
    return;
  }
  await del(KEY);
  warn(`This input is over ${formatBytes(LIMITS.keptInputBytes)}, so it is not kept on this device.`);
}

function warn(message: string): void {
  if (message !== lastWarning) notifyError(new Error(message));
  lastWarning = message;
}

function save(): void {
  queue = queue
    .then(() => store(getState()))
    .catch(() => {
      if (getState().settings.keepInput)
        warn("The browser's storage is blocked or full, so your input is not being kept.");
    });
}

async function restore(): Promise<void> {
  const record: unknown = await get(KEY);
  if (
    !isRecord(record) ||
    record.version !== VERSION ||
    !(record.bytes instanceof ArrayBuffer) ||
    !isEmpty(getState().input)
  )
    return;
  const dialect = record.dialect as Dialect;
  if (DOCUMENT_OPTIONS.dialect.choices.includes(dialect)) setState({ dialect });
  await replaceWithBlob(new Blob([record.bytes]));
}

export function keepInput(): void {
  if (getState().settings.keepInput)
    queue = restore().catch(() => warn("The kept input could not be read from the browser's storage."));
  let timer: ReturnType<typeof setTimeout> | undefined;
  subscribe(({ settings, input, dialect }, before) => {
    const isToggled = settings.keepInput !== before.settings.keepInput;
    if (!isToggled && !(settings.keepInput && (input !== before.input || dialect !== before.dialect))) return;
    clearTimeout(timer);
    if (isToggled || input.doc.length < 100 * KB) save();
    else timer = setTimeout(save, 400);
  });
}
