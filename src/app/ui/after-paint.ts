/** A pause longer than the next frames take. Work that nobody is waiting for goes after it. */
export function afterPaint(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 80));
}
