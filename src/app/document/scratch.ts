/* The files in the origin's private storage in which large downloads are prepared. */

const PREFIX = "verbatim-download-";

/** Deletes those that were left behind, except what a tab is still using. */
export async function sweepScratchFiles(): Promise<void> {
  try {
    const folder = await navigator.storage.getDirectory();
    for await (const name of folder.keys()) {
      if (name.startsWith(PREFIX))
        await navigator.locks.request(name, { ifAvailable: true }, (lock) => lock && folder.removeEntry(name));
    }
  } catch {
    // The storage is blocked or absent, so nothing was left in it.
  }
}

/** A name for one, and a function that lets it be deleted. */
export function reserveScratchFile(): { scratchName: string; release: () => void } {
  const scratchName = `${PREFIX}${Date.now()}-${Math.random()}`;
  let release = (): void => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  navigator.locks?.request(scratchName, () => released).then(sweepScratchFiles, () => {});
  return { scratchName, release };
}
