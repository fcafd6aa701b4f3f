/*
 * Ends the command on a signal, with no temporary file left. A listener runs only when the event
 * loop does, so while one is in place, work that cannot pause goes to another thread.
 */
import { rmSync } from "node:fs";
import { clearStatus } from "./terminal.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const temporaries = new Set<string>();
let isListening = false;
/** Set while a file is between its old content and its new. It holds the signal that came meanwhile. */
let deferred: { signal?: NodeJS.Signals } | undefined;

function removeTemporaries(): void {
  for (const path of temporaries) rmSync(path, { force: true });
}

function onSignal(signal: NodeJS.Signals): void {
  if (deferred) {
    deferred.signal ??= signal;
    return;
  }
  removeTemporaries();
  clearStatus();
  for (const each of SIGNALS) process.off(each, onSignal);
  // By the signal itself, so that a shell's loop stops too. Windows cannot send SIGHUP.
  process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : signal);
}

/** It lasts to the end of the process, since a signal that is on its way to a removed listener is lost. */
function listenForSignals(): void {
  if (isListening) return;
  isListening = true;
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on("exit", removeTemporaries);
}

export function listensForSignals(): boolean {
  return isListening;
}

/** Call it before the file is made. Returns a function that ends the watch. */
export function watchTemporary(path: string): () => void {
  listenForSignals();
  temporaries.add(path);
  return () => void temporaries.delete(path);
}

/** A signal takes effect only after `work`. */
export async function uninterrupted(work: () => Promise<void>): Promise<void> {
  const own: typeof deferred = {};
  deferred = own;
  try {
    await work();
  } finally {
    deferred = undefined;
    if (own.signal) onSignal(own.signal);
  }
}
