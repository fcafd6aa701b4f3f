/**
 * Registers the service worker. A new one waits until every tab of the old one has closed, so an
 * update never reloads the page, and never takes away the files that an open tab still needs.
 */
export async function workOffline(): Promise<void> {
  if (!import.meta.env.PROD) return;
  try {
    await navigator.serviceWorker.register("./sw.js");
  } catch {
    // No service workers here, as on plain HTTP or with storage blocked. The page works online.
  }
}
