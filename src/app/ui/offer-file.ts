import { MB } from "../../engine/limits.ts";

/** A page cannot tell when a download has ended. This allows for a disk that writes 10 MB a second. */
export function lifetimeOf(blob: Blob): number {
  return 30_000 + (blob.size / (10 * MB)) * 1000;
}

export function offerFile(blob: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), lifetimeOf(blob));
}
